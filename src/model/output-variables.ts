import { InputError } from '../errors.js';
import type { Steering } from '../steering/steering.js';
import type { Remarks } from './remarks.js';

const KEYWORD = 'VARIABLES FOR GRAPHIC PRINTOUTS';

/** In the order of TELEMAC's results files. */
const OFFERED = ['U', 'V', 'C', 'H', 'S', 'B', 'F', 'Q', 'D', 'I', 'J', 'M', 'W'];

/** TELEMAC would write these. */
const NOT_OFFERED: Readonly<Record<string, string>> = {
  A: 'drift along x',
  G: 'drift along y',
  L: 'Courant number',
  N: 'private variable 1',
  O: 'private variable 2',
  R: 'private variable 3',
  Z: 'private variable 4',
  MAXZ: 'highest level',
  TMXZ: 'time of the highest level',
  MAXV: 'highest speed',
  TMXV: 'time of the highest speed',
  US: 'friction velocity',
  TAU_S: 'stress of secondary currents',
  '1/R': 'curvature of the flow',
};

/** TELEMAC leaves these out of a model without k-epsilon, wind, air pressure, tracers or a Fourier analysis. */
const OF_ABSENT_FEATURES = /^([KEXYP]|OMEGA|(T|AMPL|PHAS)[\d*]*)$/;

/** The mnemonics that the keyword selects. */
export function selectOutputVariables(steering: Steering, { notes }: Remarks): string[] {
  const place = steering.placeOf(KEYWORD);
  const remedy = `Choose among ${OFFERED.join(', ')}.`;
  const words = steering.settings[KEYWORD].toUpperCase().match(/[^\s,;]+/g) ?? [];
  for (const word of words) {
    const refused = Object.keys(NOT_OFFERED).filter((mnemonic) => matches(word, mnemonic));
    if (refused.length > 0) {
      const names = refused.map((mnemonic) => `${mnemonic} (${NOT_OFFERED[mnemonic]})`).join(', ');
      const through = word.includes('*') ? `, through ${word},` : '';
      throw new InputError(place, `${KEYWORD} asks${through} for what is not supported: ${names}.`, remedy);
    }
    if (OFFERED.some((mnemonic) => matches(word, mnemonic))) continue;
    if (!OF_ABSENT_FEATURES.test(word))
      throw new InputError(place, `${word} in ${KEYWORD} is not a known variable.`, remedy);
    notes.push(`${word} in ${KEYWORD} is not written: this model has no such variable.`);
  }
  return OFFERED.filter((mnemonic) => words.some((word) => matches(word, mnemonic)));
}

/** A star stands for one character or, at the end, for none. */
function matches(word: string, mnemonic: string): boolean {
  const width = Math.max(word.length, mnemonic.length);
  return [...word.padEnd(width)].every((letter, i) => letter === '*' || letter === (mnemonic[i] ?? ' '));
}
