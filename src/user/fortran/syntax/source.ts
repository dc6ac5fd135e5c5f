// From the lines of a file to its statements: comments dropped, continuations joined, labels set apart.
import { InputError, type Place } from '../../../errors.js';

export interface SourceFile {
  readonly file: string;
  readonly text: string;
}

/** Blanks mean nothing in Fortran. Outside quotes, `text` has none, and is in upper case. */
export interface SourceStatement {
  readonly place: Place;
  readonly label?: number;
  readonly text: string;
}

export type Warn = (place: Place, message: string) => void;

const LABEL_COLUMNS = 5;
const CODE_COLUMNS = 66;

/** Gathers the characters of statements, line after line. */
class Joiner {
  readonly statements: SourceStatement[] = [];
  /** The quote that opened the string in which the last line ended. */
  quote = '';
  private text = '';
  private line = 0;
  private label?: number;

  constructor(private readonly file: string) {}

  get started(): boolean {
    return this.line > 0;
  }

  start(line: number, label?: number): void {
    this.finish();
    this.line = line;
    this.label = label;
  }

  /** Returns whether the line ends in a comment. */
  add(code: string, line: number): boolean {
    for (const character of code) {
      if (this.quote) {
        this.text += character;
        if (character === this.quote) this.quote = '';
      } else if (character === '!') return true;
      else if (character === ';') this.start(line);
      else if (!/\s/.test(character)) {
        if (character === "'" || character === '"') this.quote = character;
        this.text += character >= 'a' && character <= 'z' ? character.toUpperCase() : character;
      }
    }
    return false;
  }

  /** Takes off the ampersand that continues a line of free form, if there is one. */
  dropAmpersand(): boolean {
    const trimmed = this.text.trimEnd();
    if (!trimmed.endsWith('&')) return false;
    this.text = trimmed.slice(0, -1);
    return true;
  }

  finish(): void {
    const place = { file: this.file, line: this.line };
    if (this.quote) throw new InputError(place, 'a string has no closing quote.');
    if (this.text) this.statements.push({ place, label: this.label, text: this.text });
    this.text = '';
  }
}

function readFixedLine(joiner: Joiner, text: string, place: Required<Place>, warn: Warn): void {
  if (/^[cCdD*]/.test(text)) return;
  // A tab among the first columns stands for the rest of them, and a digit after it marks a continuation.
  const line = text
    .replace(/^ {0,5}\t([1-9])/, '     $1')
    .replace(/^([ \d]{0,5})\t/, (_, label: string) => label.padEnd(LABEL_COLUMNS + 1));
  const first = line.search(/\S/);
  if (first >= LABEL_COLUMNS + 1 + CODE_COLUMNS && /^\s*\w{0,8}\s*$/.test(line)) return;
  if (line[first] === '!' && first !== LABEL_COLUMNS) return;
  const label = line.slice(0, LABEL_COLUMNS).replace(/\s/g, '');
  if (!/^\d*$/.test(label)) {
    throw new InputError(
      place,
      'only a label may stand in columns 1 to 5.',
      'In fixed form a statement starts in column 7. A file in free form must be named *.f90.',
    );
  }
  if (/[^\s0]/.test(line.charAt(LABEL_COLUMNS))) {
    if (!joiner.started) throw new InputError(place, 'column 6 marks a continuation, but no statement comes before.');
  } else joiner.start(place.line, label ? Number(label) : undefined);
  const end = LABEL_COLUMNS + 1 + CODE_COLUMNS;
  const commented = joiner.add(line.slice(LABEL_COLUMNS + 1, end).padEnd(CODE_COLUMNS), place.line);
  const surplus = line.slice(end).trim();
  if (!commented && !/^(!|&?$)/.test(surplus)) warn(place, 'the text after column 72 is ignored, as compilers do.');
}

/** Files named *.f90 and the like are in free form, and all others in fixed form. */
export function readStatements({ file, text }: SourceFile, warn: Warn): SourceStatement[] {
  const free = /\.f(90|95|03|08)$/i.test(file);
  const joiner = new Joiner(file);
  let continued = false;
  text.split('\n').forEach((line, index) => {
    const place = { file, line: index + 1 };
    if (line.trim() === '') return;
    if (/^\s*#/.test(line) && (free || line.indexOf('#') !== LABEL_COLUMNS)) {
      throw new InputError(place, 'preprocessor lines are not supported.', 'Keep the branch that you need.');
    }
    if (!free) return readFixedLine(joiner, line, place, warn);
    if (/^\s*!/.test(line)) return;
    const [lead, label] = (continued ? /^(?:\s*&)?/ : /^\s*(\d{1,5}(?=\s))?/).exec(line) ?? [''];
    if (!continued) joiner.start(place.line, label ? Number(label) : undefined);
    joiner.add(line.slice(lead.length), place.line);
    continued = joiner.dropAmpersand();
  });
  joiner.finish();
  return joiner.statements;
}
