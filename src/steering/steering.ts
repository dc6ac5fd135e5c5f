import { InputError, type Place } from '../errors.js';
import { adjust, resolveAdvection } from './adjustments.js';
import { assign } from './assignment.js';
import { checkCombinations } from './combinations.js';
import { runCommand } from './commands.js';
import { Draft } from './draft.js';
import { findKeyword } from './names.js';
import { resolveOutputVariables } from './output-variables.js';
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
  /** For the listing: keywords without effect, values that were adjusted, and what the & commands print. */
  readonly notes: string[];
  /** What the user should look at. */
  readonly warnings: string[];
}

/** Reads and checks a steering file. Throws an InputError that names any keyword or value that is not honoured. */
export function readSteering(file: string): Steering {
  return parseSteering(file, readText(file));
}

export function parseSteering(file: string, text: string): Steering {
  const draft = new Draft(file);
  for (const statement of parseStatements(file, text, (name) => findKeyword(name) !== undefined)) {
    if ('command' in statement) runCommand(draft, statement);
    else assign(draft, statement);
  }
  if (draft.lines.size === 0) throw new InputError({ file }, 'the steering file holds no keyword.');
  resolveAdvection(draft);
  checkSupport(draft);
  checkCombinations(draft);
  resolveOutputVariables(draft);
  adjust(draft);
  const { settings, notes, warnings } = draft;
  return {
    file,
    settings,
    notes,
    warnings,
    isGiven: (name) => draft.isGiven(name),
    placeOf: (name) => draft.placeOf(name),
  };
}
