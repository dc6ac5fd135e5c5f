import { describePlace, InputError, type Place } from '../../errors.js';
import { readScalar } from '../assignment.js';
import { asList, formatValue, type Keyword, type Value } from '../keyword.js';
import { canonical, closest, findKeyword } from '../names.js';
import { alternatives, faultOf, listOf } from '../support.js';
import { type Assignment, type Command, parseStatements } from '../syntax.js';
import {
  EXTINCTION_METHOD,
  QUALITY_KEYWORDS,
  QUALITY_TOPICS,
  type QualityName,
  type QualitySettings,
  SELECTED_BY,
} from './keywords.js';
import type { Process } from './processes.js';

const ENTRIES = Object.entries(QUALITY_KEYWORDS) as [QualityName, Keyword][];

/** 7.0's WAQ STEERING FILE or 8.4's WAQTEL STEERING FILE. */
export class QualitySteering {
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  private readonly values: Record<string, Value> = {};
  private readonly lines = new Map<QualityName, number>();
  private readonly spellings = new Map<string, QualityName>();

  constructor(
    readonly file: string,
    text: string,
    readonly isWaqtel: boolean,
  ) {
    for (const [name, keyword] of ENTRIES) {
      this.values[name] = (isWaqtel ? keyword.default8 : undefined) ?? keyword.default;
      for (const spelling of [name, keyword.alias, keyword.french, keyword.french8])
        if (spelling) this.spellings.set(spelling, name);
    }
    for (const statement of parseStatements(file, text, (name) => this.spellings.has(canonical(name)))) {
      if ('command' in statement) this.runCommand(statement);
      else this.assign(statement);
    }
    if (this.lines.size === 0) this.warn({ file }, 'the file gives no keyword, so the defaults hold for all.');
    // Release 7.0 has no keyword for the method: a Secchi depth, if there is one, gives the extinction.
    if (!isWaqtel && !this.isGiven(EXTINCTION_METHOD) && this.settings['SECCHI DEPTH'] === 0)
      this.values[EXTINCTION_METHOD] = 2;
  }

  get settings(): QualitySettings {
    return this.values as QualitySettings;
  }

  isGiven(name: QualityName): boolean {
    return this.lines.has(name);
  }

  placeOf(name: QualityName): Place {
    const line = this.lines.get(name);
    return line === undefined ? { file: this.file } : { file: this.file, line };
  }

  warn(place: Place, text: string): void {
    this.warnings.push(`${describePlace(place)}: ${text}`);
  }

  /** Throws if a keyword has a value that means nothing, or that is not supported. */
  checkValue(name: QualityName): void {
    const keyword: Keyword = QUALITY_KEYWORDS[name];
    const { support } = keyword;
    const value = this.values[name];
    const refuse = (cause: string, remedy?: string): InputError =>
      new InputError(this.placeOf(name), `${name} = ${formatValue(value)}${cause}.`, remedy);
    const fault = faultOf(keyword, value, this.isWaqtel ? '8.4' : '7.0');
    if (fault) throw refuse(fault.cause, fault.remedy);
    if (support.kind === 'refused' && value !== keyword.default)
      throw refuse(' is not supported', 'Remove it if the model can do without it.');
    if (support.kind === 'some' && !asList(value).every((each) => support.values.includes(each)))
      throw refuse(' is not supported', `It can be ${alternatives(support.values)}.`);
  }

  /** Checks the keywords that act with these processes, and notes those that are given and do not. */
  check(processes: readonly Process[]): void {
    const withoutEffect = new Map<string, QualityName[]>();
    for (const topic of QUALITY_TOPICS) {
      for (const name of Object.keys(topic.keywords) as QualityName[]) {
        const reason = this.whyIdle(name, topic.processes, processes);
        if (!reason) this.checkValue(name);
        else if (this.isGiven(name)) withoutEffect.set(reason, [...(withoutEffect.get(reason) ?? []), name]);
      }
    }
    for (const [reason, names] of withoutEffect)
      this.notes.push(
        `In ${this.file}, ${listOf(names, 'and')} ${names.length > 1 ? 'have' : 'has'} no effect${reason}.`,
      );
  }

  private whyIdle(name: QualityName, needed: readonly Process[] | undefined, running: readonly Process[]): string {
    const { support } = QUALITY_KEYWORDS[name];
    if (support.kind === 'inert') return `: ${support.reason}`;
    if (needed && !needed.some((process) => running.includes(process))) return ` without ${listOf(needed, 'or')}`;
    if (name === 'WATER TEMPERATURE' && running.includes('THERMIC')) return ' with THERMIC, which computes it';
    const [selector, ...choices] = SELECTED_BY[name] ?? [];
    const isSelected = !selector || choices.some((choice) => choice === this.values[selector]);
    return isSelected ? '' : ` unless ${selector} = ${alternatives(choices)}`;
  }

  private assign({ name: written, line, words }: Assignment): void {
    const place = { file: this.file, line };
    const name = this.spellings.get(canonical(written));
    if (!name) throw this.unknown(canonical(written), place);
    const keyword: Keyword = QUALITY_KEYWORDS[name];
    const scalars = words.map((word) => readScalar(this, name, keyword, word));
    let value: Value = scalars[0];
    if (typeof keyword.default === 'object') {
      const { size = Infinity } = keyword;
      if (scalars.length > size) this.warn(place, `${name} takes ${size} values; those after them are not used.`);
      value = [...scalars.slice(0, size), ...keyword.default.slice(scalars.length)];
    } else if (keyword.support.kind !== 'inert' && scalars.some((scalar) => scalar !== scalars[0])) {
      throw new InputError(place, `${name} takes one value, not a list.`);
    }
    if (this.isGiven(name) && formatValue(value) !== formatValue(this.values[name]))
      this.notes.push(`${describePlace(place)}: ${name} replaces the value of line ${this.lines.get(name)}.`);
    this.values[name] = value;
    this.lines.set(name, line);
  }

  private unknown(name: string, place: Place): InputError {
    const guess = closest(name, [...this.spellings.keys()]);
    const hint = guess ? `Did you mean ${guess}?` : 'Its keywords are listed in docs/keywords.md.';
    const remedy = findKeyword(name) ? 'Move it to the main steering file.' : hint;
    return new InputError(place, `${name} is not a keyword of the water quality steering file.`, remedy);
  }

  private runCommand({ command, line }: Command): void {
    const place = { file: this.file, line };
    if (['ETA', 'LIS', 'IND', 'DOC'].includes(command)) {
      const rows = ENTRIES.map(([name]) => `${name} = ${formatValue(this.values[name])}`.trim());
      this.notes.push([`${describePlace(place)}: the keywords and their values:`, ...rows].join('\n  '));
    } else if (command !== 'DYN') {
      const cause = command === 'STO' ? '&STO stops the program here.' : `&${command} is not a command.`;
      throw new InputError(place, cause, 'Remove it, or write &FIN to skip the rest of the file.');
    }
  }
}
