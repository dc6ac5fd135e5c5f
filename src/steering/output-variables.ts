import type { Draft } from './draft.js';

const KEYWORD = 'VARIABLES FOR GRAPHIC PRINTOUTS';

/** In the order of TELEMAC's results files. */
const WRITTEN = ['U', 'V', 'C', 'H', 'S', 'B', 'F', 'Q', 'D', 'I', 'J', 'M', 'W'];
const REFUSED = ['A', 'G', 'L', 'N', 'O', 'R', 'Z', 'MAXZ', 'TMXZ', 'MAXV', 'TMXV', 'US'];
/** Of tracers, k-epsilon, weather, secondary currents and Fourier analysis, which TELEMAC omits when they are off. */
const OF_ABSENT_FEATURES = /^([KEXYP]|(T|AMPL|PHAS)[\d*]*|OMEGA|TAU_S|1\/R)$/;

/** Rewrites the list of variables as those to write, in TELEMAC's order, separated by commas. */
export function resolveOutputVariables(draft: Draft): void {
  const patterns = draft.settings[KEYWORD].toUpperCase().match(/[^\s,;]+/g) ?? [];
  const asked = (mnemonic: string): boolean => patterns.some((pattern) => matches(pattern, mnemonic));

  const refused = REFUSED.filter(asked);
  if (refused.length > 0) {
    throw draft.error(
      KEYWORD,
      `${KEYWORD} asks for ${refused.join(', ')}, which cannot be written.`,
      `The supported variables are ${WRITTEN.join(', ')}.`,
    );
  }
  const written = WRITTEN.filter(asked);
  const unmatched = patterns.filter((pattern) => !written.some((mnemonic) => matches(pattern, mnemonic)));
  const absent = unmatched.filter((pattern) => OF_ABSENT_FEATURES.test(pattern));
  const unknown = unmatched.filter((pattern) => !absent.includes(pattern));
  const place = draft.placeOf(KEYWORD);
  if (absent.length > 0) draft.notes.push(`${KEYWORD}: the model does not compute ${absent.join(', ')}.`);
  if (unknown.length > 0) draft.warn(place, `${KEYWORD}: release 7.0 has no variable ${unknown.join(' or ')}.`);
  if (written.length === 0) draft.warn(place, `${KEYWORD} names no variable that the model computes.`);
  draft.set(KEYWORD, written.join(','));
}

/** A star stands for one character or, at the end, for none. */
function matches(pattern: string, mnemonic: string): boolean {
  return (
    pattern.length >= mnemonic.length && [...pattern].every((letter, i) => letter === '*' || letter === mnemonic[i])
  );
}
