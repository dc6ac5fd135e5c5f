import type { Draft } from './draft.js';
import type { Settings } from './settings.js';

/** In the order of TELEMAC's results files. */
const MNEMONICS =
  'U V C H S B F Q K E D I J M X Y P W A G L N O R Z MAXZ TMXZ MAXV TMXV US TAU_S 1/R WDIST VISCSA'.split(' ');
/** Those that hold zeros, and why. */
const UNFILLED = [
  [['A', 'G'], 'only Lagrangian drifts fill'],
  [['N', 'O', 'R', 'Z'], 'only user code fills'],
] as const;
/** Of tracers, k-epsilon, weather, secondary currents and Fourier analysis, which TELEMAC omits when they are off. */
export const OF_ABSENT_FEATURES = /^([KEXYP]|(T|AMPL|PHAS|FAMP|FPHA)[\d*]*|OMEGA|WDIST|VISCSA|TAU_S|1\/R)$/;

type ListKeyword = 'VARIABLES FOR GRAPHIC PRINTOUTS' | 'VARIABLES TO BE PRINTED';

export type AskedVariables = Readonly<Record<ListKeyword, readonly string[]>>;

/** Rewrites each list of variables as those to give, in TELEMAC's order, separated by commas. */
export function resolveOutputVariables(draft: Draft): AskedVariables {
  const [graphic, printed] = ['VARIABLES FOR GRAPHIC PRINTOUTS', 'VARIABLES TO BE PRINTED'] as const;
  // As in TELEMAC, a Fourier analysis is written whether or not it is asked for.
  const asked = {
    [graphic]: resolveList(draft, graphic, ofEachPeriod(draft.settings, 'AMPL', 'PHAS')),
    [printed]: resolveList(draft, printed, []),
  };
  if (!draft.settings[graphic] && !draft.hasUserCode)
    draft.warn(draft.placeOf(graphic), `${graphic} names no variable that the model computes.`);
  return asked;
}

function resolveList(draft: Draft, keyword: ListKeyword, forced: readonly string[]): string[] {
  const patterns = draft.settings[keyword].toUpperCase().match(/[^\s,;]+/g) ?? [];
  const chosen = computedVariables(draft.settings).filter(
    (mnemonic) => forced.includes(mnemonic) || patterns.some((pattern) => matches(pattern, mnemonic)),
  );
  const unmatched = patterns.filter((pattern) => !chosen.some((mnemonic) => matches(pattern, mnemonic)));
  const absent = unmatched.filter((pattern) => OF_ABSENT_FEATURES.test(pattern));
  const unknown = unmatched.filter((pattern) => !absent.includes(pattern));
  const place = draft.placeOf(keyword);
  if (absent.length > 0) draft.notes.push(`${keyword}: the model does not compute ${absent.join(', ')}.`);
  draft.set(keyword, chosen.join(','));
  // User code may name and fill more variables.
  if (draft.hasUserCode) return patterns;
  if (unknown.length > 0) draft.warn(place, `${keyword}: there is no variable ${unknown.join(' or ')}.`);
  for (const [mnemonics, filler] of UNFILLED) {
    const zeros = mnemonics.filter((mnemonic) => chosen.includes(mnemonic));
    if (zeros.length > 0) draft.warn(place, `${keyword}: zeros are given for ${zeros.join(', ')}, which ${filler}.`);
  }
  return patterns;
}

export function computedVariables(settings: Settings): string[] {
  const absent = [
    ...(settings.WIND ? [] : ['X', 'Y']),
    ...(settings['AIR PRESSURE'] ? [] : ['P']),
    ...(settings['TURBULENCE MODEL'] === 3 ? [] : ['K', 'E']),
    ...(settings['TURBULENCE MODEL'] === 6 ? [] : ['WDIST', 'VISCSA']),
    ...(settings['SECONDARY CURRENTS'] ? [] : ['TAU_S', '1/R']),
  ];
  return [
    ...MNEMONICS.filter((mnemonic) => !absent.includes(mnemonic)),
    ...Array.from({ length: settings['NUMBER OF TRACERS'] }, (_, k) =>
      settings['SECONDARY CURRENTS'] && k + 1 === settings['NUMBER OF TRACERS'] ? 'OMEGA' : `T${k + 1}`,
    ),
    ...ofEachPeriod(settings, 'AMPL', 'PHAS'),
    ...ofEachPeriod(settings, 'FAMP', 'FPHA'),
  ];
}

function ofEachPeriod(settings: Settings, ...stems: string[]): string[] {
  return settings['FOURIER ANALYSIS PERIODS'].flatMap((_, k) => stems.map((stem) => `${stem}${k + 1}`));
}

/** A star stands for one character or, at the end, for none. */
export function matches(pattern: string, mnemonic: string): boolean {
  return (
    pattern.length >= mnemonic.length && [...pattern].every((letter, i) => letter === '*' || letter === mnemonic[i])
  );
}
