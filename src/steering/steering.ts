import { InputError, type Place } from '../errors.js';
import { adjust, resolveAdvection } from './adjustments.js';
import { assign } from './assignment.js';
import { chooseRelease } from './choose-release.js';
import { checkCombinations } from './combinations.js';
import { runCommand } from './commands.js';
import { Draft } from './draft.js';
import { findKeyword } from './names.js';
import { resolveOutputVariables } from './output-variables.js';
import type { Release } from './release.js';
import { addQualityTracers } from './rules/quality.js';
import { addSecondaryCurrentTracer } from './rules/turbulence.js';
import type { KeywordName, Settings } from './settings.js';
import { checkSupport } from './support.js';
import { parseStatements } from './syntax.js';
import { readText } from './text.js';

/** A steering file whose every keyword is honoured or has no effect. */
export interface Steering {
  readonly file: string;
  readonly settings: Settings;
  isGiven(name: KeywordName): boolean;
  /** The line of a keyword, or the file alone if it was not given. */
  placeOf(name: KeywordName): Place;
  /** For the listing: which release was chosen, and why. */
  readonly releaseNote: string;
  /** For the listing: keywords without effect, values that were adjusted, and what the & commands print. */
  readonly notes: string[];
  /** What the user should look at. */
  readonly warnings: string[];
}

export interface SteeringOptions {
  /** Without it, the release is 7.0 unless the model uses something later. */
  readonly release?: Release;
}

/** Reads and checks a steering file. Throws an InputError that names any keyword or value that is not honoured. */
export function readSteering(file: string, options?: SteeringOptions): Steering {
  return parseSteering(file, readText(file), options);
}

export function parseSteering(file: string, text: string, options: SteeringOptions = {}): Steering {
  const statements = [...parseStatements(file, text, (name) => findKeyword(name) !== undefined)];
  const assignments = statements.filter((statement) => 'words' in statement);
  const { release, note } = chooseRelease(file, assignments, options.release);
  const draft = new Draft(file, release);
  for (const statement of statements) {
    if ('command' in statement) runCommand(draft, statement);
    else assign(draft, statement);
  }
  if (draft.lines.size === 0) throw new InputError({ file }, 'the steering file holds no keyword.');
  resolveAdvection(draft);
  addQualityTracers(draft);
  addSecondaryCurrentTracer(draft);
  checkSupport(draft);
  checkCombinations(draft);
  resolveOutputVariables(draft);
  adjust(draft);
  const { settings, notes, warnings } = draft;
  return {
    file,
    settings,
    releaseNote: note,
    notes,
    warnings,
    isGiven: (name) => draft.isGiven(name),
    placeOf: (name) => draft.placeOf(name),
  };
}
