import { InputError, type Place } from '../errors.js';
import { type Condition, evaluateConditions, type Idleness, namesUserCode, reasonOf } from './conditions.js';
import type { Draft } from './draft.js';
import { asList, formatValue, type Keyword, type Scalar, type Value } from './keyword.js';
import { KEYWORDS } from './keywords/index.js';
import { KEYWORD_ENTRIES, closest } from './names.js';
import { isRelease8, type Release } from './release.js';
import type { KeywordName, Settings } from './settings.js';

export const listOf = (items: readonly string[], conjunction: string): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;

export const alternatives = (values: readonly Scalar[]): string => listOf(values.map(formatValue), 'or');

/** Sorts every keyword into honoured, without effect (noted if it was given), or refused (thrown). */
export function checkSupport(draft: Draft): void {
  const holds = evaluateConditions(draft.settings, draft.hasUserCode);
  const withoutEffect = new Map<string, KeywordName[]>();
  const note = (reason: string, name: KeywordName): void => {
    if (draft.isGiven(name)) withoutEffect.set(reason, [...(withoutEffect.get(reason) ?? []), name]);
  };
  const refused: [KeywordName, Keyword][] = [];
  const acting: KeywordName[] = [];

  for (const [name, keyword] of KEYWORD_ENTRIES) {
    const idle = idleness(keyword, draft.settings, holds);
    if (idle && !keyword.unless?.holds(draft.settings)) {
      note(` ${reasonOf(idle)}`, name);
      continue;
    }
    checkValue(draft, name, keyword);
    acting.push(name);
    if (keyword.support.kind === 'inert') note(`: ${keyword.support.reason}`, name);
    else if (!isSupported(keyword, draft.settings[name], draft.defaultOf(name))) refused.push([name, keyword]);
  }

  if (refused.length > 0) draft.refuse(refusal(draft, refused), ...refused.map(([name]) => name));
  noteChangedDefaults(draft, acting);
  for (const [reason, names] of withoutEffect) {
    draft.notes.push(`${listOf(names, 'and')} ${names.length > 1 ? 'have' : 'has'} no effect${reason}.`);
  }
}

/** The first condition under which a keyword has no effect, of those that hold. */
function idleness(keyword: Keyword, settings: Settings, holds: Record<Condition, boolean>): Idleness | undefined {
  return keyword.idle?.find((condition) =>
    typeof condition === 'string' ? holds[condition] : condition.holds(settings),
  );
}

/** Those that are neither idle nor inert in a model. */
export function actingKeywords(settings: Settings): KeywordName[] {
  const holds = evaluateConditions(settings, namesUserCode(settings));
  return KEYWORD_ENTRIES.filter(
    ([, keyword]) => keyword.support.kind !== 'inert' && !idleness(keyword, settings, holds),
  ).map(([name]) => name);
}

function noteChangedDefaults(draft: Draft, acting: readonly KeywordName[]): void {
  if (!isRelease8(draft.settings)) return;
  const changed = acting
    .filter((name) => !draft.isGiven(name) && KEYWORDS[name].default8 !== undefined)
    .map((name) => `${statement(draft, name)}, not ${formatValue(KEYWORDS[name].default)}`);
  const subject = `Release ${draft.settings.release} changes`;
  draft.notes.push(
    changed.length > 0
      ? [`${subject} these defaults of 7.0 for this model:`, ...changed].join('\n  ')
      : `${subject} no default of 7.0 that this model uses.`,
  );
}

function isSupported({ support }: Keyword, value: Value, byDefault: Value): boolean {
  if (support.kind === 'refused') return formatValue(value) === formatValue(byDefault);
  if (support.kind !== 'some') return true;
  return asList(value).every((scalar) => support.values.includes(scalar));
}

/** Rejects the values that mean nothing to TELEMAC either. */
function checkValue(draft: Draft, name: KeywordName, keyword: Keyword): void {
  if (draft.overfilled.has(name)) return draft.refuse(draft.error(name, `${name} takes one value, not a list.`), name);
  const fault = faultOf(keyword, draft.settings[name], draft.settings.release);
  if (!fault) return;
  const source = sourceOf(draft, name);
  draft.refuse(draft.error(source, `${statement(draft, source)}${fault.cause}.`, fault.remedy), name);
}

/** What is wrong with a value, if anything. The cause follows the statement. */
export function faultOf(
  keyword: Keyword,
  given: Value,
  release: Release,
): { cause: string; remedy?: string } | undefined {
  const { min, max, above, choices8 = [] } = keyword;
  const choices = keyword.choices && [...keyword.choices, ...(isRelease8({ release }) ? choices8 : [])];
  for (const value of asList(given)) {
    if (choices && !choices.includes(value)) {
      const guess = typeof value === 'string' && closest(value, choices.map(String));
      const remedy = guess ? `Did you mean '${guess}'?` : `The options are ${alternatives(choices)}.`;
      return { cause: ` is not an option of release ${release}`, remedy };
    }
    if (typeof value !== 'number') continue;
    if (min !== undefined && value < min) return { cause: `, but it must be at least ${min}` };
    if (max !== undefined && value > max) return { cause: `, but it must be at most ${max}` };
    if (above !== undefined && value <= above) return { cause: `, but it must be greater than ${above}` };
  }
  return undefined;
}

/** The keyword by which the user set a value. */
export function sourceOf(draft: Draft, name: KeywordName): KeywordName {
  return name === 'SCHEME FOR ADVECTION OF VELOCITIES' && !draft.isGiven(name) ? 'TYPE OF ADVECTION' : name;
}

export function statement(draft: Draft, name: KeywordName): string {
  return `${name} = ${formatValue(draft.settings[name])}`;
}

/** One message for all that is refused, so that a model is not put right one run at a time. */
function refusal(draft: Draft, refused: [KeywordName, Keyword][]): InputError {
  // The keyword that switches a feature on says it all: its details are left out if there is anything else to report.
  const switches = refused.filter(([, { support, idle }]) => support.kind !== 'refused' || !isDetail(idle));
  const reports = (switches.length > 0 ? switches : refused)
    .map(([name, keyword]) => describeRefusal(draft, name, keyword))
    .sort((a, b) => (a.place.line ?? Number.MAX_VALUE) - (b.place.line ?? Number.MAX_VALUE));
  const [first, ...others] = reports;
  const more = others.map(
    ({ place, cause, remedy }) => `  ${place.line ? `line ${place.line}: ` : ''}${cause} ${remedy}`,
  );
  return new InputError(
    first.place,
    first.cause,
    [first.remedy, ...(more.length > 0 ? ['Also:', ...more] : [])].join('\n'),
  );
}

/** Whether a keyword waits on a feature, rather than only on the choice of method. */
function isDetail(idle: Keyword['idle'] = []): boolean {
  return idle.some((condition) => condition !== 'volumes' && condition !== 'elements');
}

interface Refusal {
  readonly place: Place;
  readonly cause: string;
  readonly remedy: string;
}

function describeRefusal(draft: Draft, name: KeywordName, { support }: Keyword): Refusal {
  const byDefault = draft.defaultOf(name);
  const source = sourceOf(draft, name);
  const place = draft.placeOf(source);
  const cause = `${statement(draft, source)} is not supported.`;
  if (support.kind !== 'some') {
    const unset = ['', "''"].includes(formatValue(byDefault));
    return {
      place,
      cause,
      remedy: `Remove it${unset ? '' : `, or give its default, ${formatValue(byDefault)},`} if the model can do without it.`,
    };
  }
  const subject = source === name ? 'It' : 'Its first value';
  return { place, cause, remedy: `${subject} can be ${alternatives(support.values)}.` };
}
