import { describePlace, InputError } from '../errors.js';
import { checkLimit } from '../limits.js';
import { parseInteger, parseReal } from '../steering/text.js';
import { fieldsFor, numberIn, splitFields, type TextRow, textRows } from './text-rows.js';

/** A value as it was written, and what it is for, so that an error can name both. */
export class Entry {
  constructor(
    readonly row: TextRow,
    private readonly field: string,
    readonly name: string,
  ) {}

  real(): number {
    return numberIn(this.row, this.field, this.name);
  }

  positive(): number {
    return this.check(this.real(), (value) => value > 0, 'above 0');
  }

  atLeast(least: number): number {
    return this.check(this.real(), (value) => value >= least, `at least ${least}`);
  }

  integer(least = -Infinity): number {
    const value = numberIn(this.row, this.field, this.name, parseInteger);
    return this.check(value, () => value >= least, `at least ${least}`);
  }

  /** One of the numbered meanings. */
  choice(meanings: Readonly<Record<number, string>>): number {
    const choices = Object.entries(meanings).map(([value, meaning]) => `${value} (${meaning})`);
    return this.check(this.integer(), (value) => value in meanings, choices.join(' or '));
  }

  check(value: number, isValid: (value: number) => boolean, expected: string): number {
    if (isValid(value)) return value;
    throw new InputError(this.row, `${this.name} should be ${expected}, and is ${this.field}.`);
  }
}

const isNumber = (field: string | undefined): boolean => parseReal(field ?? '') !== undefined;
/** Spreadsheets pad short rows with separators. */
const filledFields = (row: TextRow): string[] =>
  splitFields({ ...row, text: row.text.replace(/(?<![\s,;])[\s,;]+$/, '') });

/** A file in which lines of free text announce lines of values, as those of weirs, culverts, tubes and breaches do. */
export class CaptionedFile {
  private readonly rows: readonly TextRow[];
  private readonly lines: readonly string[];
  private next = 0;

  constructor(
    text: string,
    readonly file: string,
  ) {
    this.rows = textRows(text, file);
    this.lines = text.split('\n');
  }

  /** Passes the place of `count` lines of text. They may say anything, be blank or missing, or have more added. */
  caption(count = 1): this {
    const isTitle = this.next === 0;
    for (let owed = count; this.next < this.rows.length; this.next++, owed--) {
      const row = this.rows[this.next];
      const passed = this.lines.slice(this.rows[this.next - 1]?.line ?? 0, row.line - 1);
      const comments = passed.filter((line) => line.includes('#')).length;
      const fields = filledFields(row);
      // One word alone may be a mistyped value, except among the titles.
      const isProse = fields.length > 1 ? !fields.slice(0, 2).some(isNumber) : isTitle && !/\d/.test(row.text);
      const isValues = fields.every(isNumber) || (isNumber(fields[0]) && passed.length >= owed);
      owed -= comments;
      if (!isProse && (owed <= 0 || isValues)) break;
    }
    return this;
  }

  /** The next line, which has an entry for each name. Whatever follows them is a comment. */
  line(owner: string, ...names: string[]): Entry[] {
    const row = this.take(`${names.length > 2 ? 'the line' : names.join(' and ')}${owner}`);
    const fields = fieldsFor(row, names.length, `The line${owner} holds: ${names.join(', ')}.`);
    return names.map((name, column) => new Entry(row, fields[column], `${name}${owner}`));
  }

  /** A caption, then a line with one value. */
  value(name: string): Entry {
    return this.caption().line('', name)[0];
  }

  /** A caption, then `count` values on as many lines as they take. As in Fortran, 3*0.4 stands for three values. */
  list(name: string, count: number): Entry[] {
    const entries: Entry[] = [];
    this.caption();
    while (entries.length < count) {
      const row = this.take(name);
      for (const field of filledFields(row)) {
        const [, repeats = '1', value] = /^(?:(\d{1,6})\*)?(.*)$/.exec(field) ?? [];
        if (!isNumber(value) && entries.length >= count) break;
        if (!isNumber(value) && entries.length > 0 && row.text.startsWith(field) && field) {
          throw new InputError(
            entries[entries.length - 1].row,
            `${name} has ${entries.length} of its ${count} values.`,
          );
        }
        for (let k = 0; k < Number(repeats); k++) entries.push(new Entry(row, value, name));
        checkLimit(row, 'values in a list', entries.length);
      }
      if (entries.length > count) {
        const remedy = 'Give one for each point, and write numbers with a decimal point.';
        throw new InputError(row, `${name} has ${entries.length} values for ${count} points.`, remedy);
      }
    }
    return entries;
  }

  /** A warning for values that are left over, given what says how many are read. */
  leftOver(reason: string): string[] {
    const row = this.rows.slice(this.next).find((candidate) => isNumber(splitFields(candidate)[0]));
    return row ? [`${describePlace(row)}: the values from here on are not read, as ${reason}.`] : [];
  }

  private take(what: string): TextRow {
    if (this.next < this.rows.length) return this.rows[this.next++];
    throw new InputError(this.rows.at(-1) ?? { file: this.file }, `the file ends before ${what}.`);
  }
}
