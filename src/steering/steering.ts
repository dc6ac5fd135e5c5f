import { InputError, type Place } from '../errors.js';
import { adjust, resolveAdvection } from './adjustments.js';
import { assign } from './assignment.js';
import { chooseRelease } from './choose-release.js';
import { checkCombinations } from './combinations.js';
import { runCommand } from './commands.js';
import { Draft } from './draft.js';
import { asList, type Value } from './keyword.js';
import { findKeyword, isFrench } from './names.js';
import { type AskedVariables, resolveOutputVariables } from './output-variables.js';
import { type Attempt, attemptOf, type Rehearsal } from './rehearsal.js';
import type { Release } from './release.js';
import { checkCoupledPrograms } from './rules/coupling.js';
import { addQualityTracers } from './rules/quality.js';
import { addSecondaryCurrentTracer } from './rules/turbulence.js';
import type { KeywordName, Settings } from './settings.js';
import { checkSupport } from './support.js';
import { type Assignment, parseStatements } from './syntax.js';
import { readText } from './text.js';

/** A steering file whose every keyword is honoured or has no effect. */
export interface Steering {
  readonly file: string;
  readonly settings: Settings;
  isGiven(name: KeywordName): boolean;
  /** The line of a keyword, or the file alone if it was not given. */
  placeOf(name: KeywordName): Place;
  /** The lists of variables as they were written, for user code that gives variables other letters. */
  readonly askedVariables: AskedVariables;
  /** For the listing: which release was chosen, and why. */
  readonly releaseNote: string;
  /** For the listing: keywords without effect, values that were adjusted, and what the & commands print. */
  readonly notes: string[];
  /** What the user should look at. */
  readonly warnings: string[];
  /** Takes a step of loading that the rest can do without: see `Rehearsal`. In a run it returns or throws as the step does. */
  readonly attempt: Attempt;
  readonly isRehearsal: boolean;
}

export interface SteeringOptions {
  /** Without it, the release is 7.0 unless the model uses something later. */
  readonly release?: Release;
  /** Values that replace those of the file, by the English or French name of their keyword. */
  readonly keywords?: Readonly<Record<string, Value>>;
  /** If there are any, the model counts as having a FORTRAN FILE. */
  readonly hooks?: object;
}

/** Reads and checks a steering file. Throws an InputError that names any keyword or value that is not honoured. */
export function readSteering(file: string, options?: SteeringOptions, rehearsal?: Rehearsal): Steering {
  return parseSteering(file, readText(file), options, rehearsal);
}

export function parseSteering(
  file: string,
  text: string,
  options: SteeringOptions = {},
  rehearsal?: Rehearsal,
): Steering {
  const attempt = attemptOf(rehearsal);
  const statements = [...parseStatements(file, text, (name) => findKeyword(name) !== undefined, attempt)];
  for (const [name, value] of Object.entries(options.keywords ?? {})) statements.push(override(file, name, value));
  const assignments = statements.filter((statement) => 'words' in statement).filter(({ words }) => words.length > 0);
  const { release, note } =
    attempt(() => chooseRelease(file, assignments, options.release)) ?? chooseRelease(file, assignments);
  const draft = new Draft(file, release, options.hooks !== undefined, rehearsal);
  for (const statement of statements) {
    if ('command' in statement) attempt(() => runCommand(draft, statement));
    else assign(draft, statement);
  }
  if (draft.lines.size === 0) throw new InputError({ file }, 'the steering file holds no keyword.');
  checkCoupledPrograms(draft);
  continueInRelease9(draft);
  resolveAdvection(draft);
  attempt(() => addQualityTracers(draft));
  attempt(() => addSecondaryCurrentTracer(draft));
  checkSupport(draft);
  checkCombinations(draft);
  const askedVariables = resolveOutputVariables(draft);
  chooseLanguage(draft, assignments);
  adjust(draft);
  const { settings, notes, warnings } = draft;
  return {
    file,
    settings,
    askedVariables,
    releaseNote: note,
    notes,
    warnings,
    attempt,
    isRehearsal: rehearsal !== undefined,
    isGiven: (name) => draft.isGiven(name),
    placeOf: (name) => draft.placeOf(name),
  };
}

/** Line 0 stands for no line of the file. */
function override(file: string, name: string, value: Value): Assignment {
  const words = asList(value).map((scalar) => ({ text: String(scalar), line: 0 }));
  if (words.length === 0) throw new InputError({ file }, `the keyword ${name} is overridden with an empty list.`);
  return { name, line: 0, words };
}

/** As with TELEMAC's launcher, a steering file in French gives results whose variables have French names. */
function chooseLanguage(draft: Draft, assignments: readonly Assignment[]): void {
  if (draft.isGiven('LANGUAGE')) return;
  const french = assignments.filter(({ name }) => isFrench(name)).length;
  draft.set('LANGUAGE', 2 * french > assignments.length ? 1 : 2);
}

/** Release 9 has no COMPUTATION CONTINUED: naming the file is enough. */
function continueInRelease9(draft: Draft): void {
  const { release, 'PREVIOUS COMPUTATION FILE': previous } = draft.settings;
  if (release === '9.0' && previous && !draft.isGiven('COMPUTATION CONTINUED'))
    draft.set('COMPUTATION CONTINUED', true);
}
