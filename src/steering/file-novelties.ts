// Features of release 8 that show in no new keyword, but in a file or in the way that an old keyword is used.
import { InputError } from '../errors.js';
import { isYes } from './assignment.js';
import { inputPath } from './input-path.js';
import { findKeyword } from './names.js';
import type { KeywordName } from './settings.js';
import type { Assignment, Word } from './syntax.js';
import { parseInteger, readText, REFERENCE_DATE } from './text.js';

/** What, in the use of this keyword, release 7.0 lacks. */
export function fileNovelty(
  steeringFile: string,
  name: KeywordName,
  words: readonly Word[],
  assignments: readonly Assignment[],
): string | undefined {
  const { text } = words[0];
  const isGiven = (other: KeywordName): boolean => assignments.some((given) => findKeyword(given.name) === other);
  switch (name) {
    case 'LIQUID BOUNDARIES FILE':
    case 'SOURCES FILE':
      return text && isDated(steeringFile, text) ? `#REFDATE in the ${name}` : undefined;
    case 'FRICTION DATA':
      // In 7.0 the zones may also be numbered by the user's Fortran.
      return isYes(text) && !isGiven('ZONES FILE') && !isGiven('FORTRAN FILE')
        ? 'FRICTION DATA without a ZONES FILE'
        : undefined;
    case 'OPTION FOR TIDAL BOUNDARY CONDITIONS':
      return new Set(words.map((word) => parseInteger(word.text))).size > 1 ? `a list as ${name}` : undefined;
    case 'RECORD NUMBER FOR RESTART':
      return parseInteger(text) === -1 ? `the value -1 of ${name}` : undefined;
    default:
      return undefined;
  }
}

function isDated(steeringFile: string, written: string): boolean {
  try {
    return REFERENCE_DATE.test(readText(inputPath(steeringFile, written)));
  } catch (error) {
    // The loading of the model reports it, with the keyword's line.
    if (error instanceof InputError) return false;
    throw error;
  }
}
