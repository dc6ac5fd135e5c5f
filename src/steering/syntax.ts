import { InputError } from '../errors.js';
import { attemptOf } from './rehearsal.js';

/** One value, as it was written. */
export interface Word {
  readonly text: string;
  readonly line: number;
  /** Set when a slash touches a value that has no quotes, as in 1/3 or in/geo.slf: the text with what surrounds it. */
  readonly slashed?: string;
}

export interface Assignment {
  readonly name: string;
  readonly line: number;
  readonly words: readonly Word[];
}

export interface Command {
  /** Such as ETA, for &ETA. */
  readonly command: string;
  readonly line: number;
}

/** TELEMAC reads lines of this width, so a string that runs on to the next line is padded to it. */
const CARD_WIDTH = 72;
const LONGEST_PATH = 256;
/** Word processors replace straight quotes with curved ones. */
const CLOSING_QUOTES: Readonly<Record<string, string>> = {
  "'": "'",
  '"': '"',
  '‘': '’',
  '’': '’',
  '“': '”',
  '”': '”',
  '„': '“',
  '«': '»',
};
const QUOTING_RULE = 'Text that holds spaces or / : = & goes between apostrophes, and an apostrophe in it is doubled.';

/**
 * The statements of a steering file up to &FIN. A value may be on a later line than its keyword, so `isKeyword` is
 * needed to tell a value from the next statement. One that fails its `attempt` comes as an assignment with no words.
 */
export function* parseStatements(
  file: string,
  text: string,
  isKeyword: (name: string) => boolean,
  attempt = attemptOf(),
): Generator<Assignment | Command> {
  const scanner = new Scanner(file, text.split('\n'), isKeyword);
  while (scanner.skipBlanks()) {
    const statement = attempt(() => scanner.statement()) ?? scanner.skipStatement();
    if ('command' in statement && statement.command === 'FIN') return;
    yield statement;
  }
}

class Scanner {
  private row = 0;
  private column = 0;
  /** Where the latest statement began. */
  private start = { row: 0, column: 0 };

  constructor(
    private readonly file: string,
    private readonly lines: readonly string[],
    private readonly isKeyword: (name: string) => boolean,
  ) {}

  /** Moves past spaces and comments. False at the end of the file. */
  skipBlanks(): boolean {
    for (; this.row < this.lines.length; this.row++, this.column = 0) {
      if (this.lines[this.row].startsWith('/')) continue;
      while (this.take(/\s+|\/[^/]*\/?/y));
      if (this.next !== undefined) return true;
    }
    return false;
  }

  statement(): Assignment | Command {
    const line = this.row + 1;
    this.start = { row: this.row, column: this.column };
    // Only the first three letters of a command count: &STOP is &STO.
    if (this.accept('&')) return { command: this.take(/\w*/y).slice(0, 3).toUpperCase(), line };
    const name = this.take(/[^=:/]*/y).trim();
    if (name === '') throw this.error(line, `"${this.next}" has no keyword before it.`, QUOTING_RULE);
    if (!this.skipBlanks() || !(this.accept('=') || this.accept(':'))) throw this.strayText(name, line);
    return { name, line, words: this.words(name, line) };
  }

  /** Moves from a statement that cannot be read to the next line that may start one. */
  skipStatement(): Assignment {
    const { row, column } = this.start;
    const [name] = this.lines[row].slice(column).split(/[=:/]/);
    [this.row, this.column] = [row + 1, 0];
    while (this.row < this.lines.length && !/^[^/]*[=:]|^\s*[&A-Za-z]/.test(this.lines[this.row])) this.row++;
    return { name, line: row + 1, words: [] };
  }

  private words(name: string, line: number): Word[] {
    const words: Word[] = [];
    do {
      const previousRow = this.row;
      const atEnd = !this.skipBlanks() || this.next === '&' || (this.row > previousRow && this.atAssignment());
      if (atEnd) break;
      if (this.next === ';') throw this.error(this.row + 1, `${name} lacks a value before a semicolon.`);
      words.push(this.word());
    } while (this.skipBlanks() && this.accept(';'));
    if (words.length === 0) throw this.error(line, `${name} has no value.`, 'Give it one, or remove the keyword.');
    return words;
  }

  private word(): Word {
    const line = this.row + 1;
    const closingQuote = CLOSING_QUOTES[this.next ?? ''];
    if (closingQuote) return { text: this.quoted(closingQuote), line };
    const before = this.commentBefore();
    const text = this.take(/[^\s;/]*/y);
    const after = this.peek(/\/\S*/y);
    return before || after ? { text, line, slashed: before + text + after } : { text, line };
  }

  /** What looked like a comment and touches the next value, as the folders of /home/geo.slf do. */
  private commentBefore(): string {
    const source = this.lines[this.row];
    if (source[this.column - 1] !== '/') return '';
    const near = source.slice(Math.max(0, this.column - LONGEST_PATH), this.column);
    return /\/\S*\/$/.exec(near)?.[0] ?? '';
  }

  private quoted(closingQuote: string): string {
    const line = this.row + 1;
    let text = '';
    this.column++;
    for (;;) {
      const source = this.lines[this.row];
      const end = source.indexOf(closingQuote, this.column);
      if (end >= 0) {
        text += source.slice(this.column, end);
        this.column = end + 1;
        if (!this.accept(closingQuote)) return text.trim();
        text += closingQuote;
      } else {
        text += source.padEnd(CARD_WIDTH).slice(this.column);
        this.row++;
        this.column = 0;
        if (this.row === this.lines.length || this.atAssignment()) {
          throw this.error(line, `the text that starts here has no closing ${closingQuote}.`, QUOTING_RULE);
        }
      }
    }
  }

  private atAssignment(): boolean {
    return this.isKeyword(this.peek(/[^=:/]+(?=[=:])/y));
  }

  private strayText(text: string, line: number): InputError {
    if (this.isKeyword(text)) return this.error(line, `${text} is not followed by = and a value.`);
    const shown = text.length > 60 ? `${text.slice(0, 60)}...` : text;
    const remedy = `Comments start with a slash, and the values of a list are separated by semicolons.\n${QUOTING_RULE}`;
    return this.error(line, `"${shown}" is not of the form KEYWORD = value.`, remedy);
  }

  private get next(): string | undefined {
    return this.lines[this.row][this.column];
  }

  private accept(character: string): boolean {
    if (this.next !== character) return false;
    this.column++;
    return true;
  }

  private peek(sticky: RegExp): string {
    sticky.lastIndex = this.column;
    return sticky.exec(this.lines[this.row])?.[0] ?? '';
  }

  private take(sticky: RegExp): string {
    const text = this.peek(sticky);
    this.column += text.length;
    return text;
  }

  private error(line: number, cause: string, remedy?: string): InputError {
    return new InputError({ file: this.file, line }, cause, remedy);
  }
}
