// No steering file says which release it is for, so what it uses has to.
import { statSync } from 'node:fs';
import { InputError } from '../errors.js';
import { fileNovelty } from './file-novelties.js';
import { KEYWORDS } from './keywords/index.js';
import { canonical, findKeyword, isSpellingOf7 } from './names.js';
import { pathFrom } from './paths.js';
import type { Release } from './release.js';
import type { Assignment } from './syntax.js';
import { parseInteger } from './text.js';

export interface ReleaseChoice {
  readonly release: Release;
  /** For the listing. */
  readonly note: string;
}

/** Something in the model that release 7.0 lacks. */
interface Novelty {
  readonly release: Release;
  readonly what: string;
  readonly line: number;
  /** Whether it has a meaning only with that release's conventions. */
  readonly binding?: boolean;
}

export function chooseRelease(file: string, assignments: readonly Assignment[], asked?: Release): ReleaseChoice {
  const novelties = assignments.flatMap((assignment) => noveltyOf(file, assignment, assignments) ?? []);
  const newest = novelties.find(({ release }) => release === '9.0') ?? novelties.at(0);
  const following = (release: Release, why: string): ReleaseChoice => ({
    release,
    note: `The defaults and conventions are those of TELEMAC ${release}, ${why}.`,
  });
  const tooNew = asked && novelties.find(({ release, binding = true }) => binding && release > asked);
  if (tooNew) {
    throw new InputError(
      { file, line: tooNew.line },
      `${tooNew.what} came after release ${asked}.`,
      `Run the model with --release=${tooNew.release}, or without --release.`,
    );
  }
  if (asked) return following(asked, 'as --release asks');
  if (newest) return following(newest.release, `because ${newest.what} (line ${newest.line}) is of that release`);
  return following('7.0', 'because the model uses nothing later. If it was made for release 8, add --release=8.4');
}

function noveltyOf(file: string, assignment: Assignment, all: readonly Assignment[]): Novelty | undefined {
  const { name: written, line, words } = assignment;
  const name = findKeyword(written);
  if (!name) return undefined;
  const { since8, since9, anyRelease, support, choices8 = [] } = KEYWORDS[name];
  if (!isSpellingOf7(written)) {
    const binding = Boolean(since8 ?? since9) && !anyRelease && support.kind !== 'inert';
    return { release: since9 ? '9.0' : '8.4', what: canonical(written), line, binding };
  }
  const word = words.find(({ text }) => choices8.includes(parseInteger(text) ?? text));
  if (word) return { release: '8.4', what: `the value ${word.text} of ${name}`, line };
  if (name === 'FORTRAN FILE' && words[0].text && isFolder(pathFrom(file, words[0].text))) {
    return { release: '8.4', what: 'a folder as FORTRAN FILE', line };
  }
  const what = fileNovelty(file, name, words, all);
  return what ? { release: '8.4', what, line } : undefined;
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
