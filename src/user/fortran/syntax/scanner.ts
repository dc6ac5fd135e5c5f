// The lexer. Fortran reserves no word and ignores blanks, so the parser asks for the kind of token that it expects.
import { InputError, type Place } from '../../../errors.js';
import type { SourceStatement } from './source.js';

const NAME = /[A-Z][A-Z0-9_]*/y;
const DIGITS = /\d+/y;
// In 1.EQ.2 the first point belongs to the operator.
const NUMBER = /(?:\d+(?:\.(?![A-Z]+\.)\d*)?|\.\d+)(?:[ED][+-]?\d+)?/y;
const STRING = /'(?:[^']|'')*'|"(?:[^"]|"")*"/y;
const STRINGS = /'[^']*'|"[^"]*"/g;

export class Scanner {
  readonly place: Place;
  private readonly text: string;
  /** The text with its strings blanked, in which brackets and commas can be searched for. */
  private readonly outline: string;
  private position = 0;

  constructor({ text, place }: SourceStatement) {
    this.text = text;
    this.place = place;
    this.outline = text.replace(STRINGS, (quoted) => ' '.repeat(quoted.length));
  }

  get done(): boolean {
    return this.position >= this.text.length;
  }

  /** What is left, with its strings blanked. */
  get ahead(): string {
    return this.outline.slice(this.position);
  }

  /** What is left, without its strings and whatever stands in brackets: A(I,J)=B(1) gives A()=B(). */
  get skeleton(): string {
    let depth = 0;
    let kept = '';
    for (const character of this.ahead) {
      if (character === ')' || character === ']') depth--;
      if (depth <= 0) kept += character;
      if (character === '(' || character === '[') depth++;
    }
    return kept;
  }

  sees(token: string | RegExp): boolean {
    if (typeof token === 'string') return this.text.startsWith(token, this.position);
    token.lastIndex = this.position;
    return token.test(this.text);
  }

  accept(token: string): boolean {
    const found = this.sees(token);
    if (found) this.position += token.length;
    return found;
  }

  /** The pattern must be sticky. */
  match(pattern: RegExp): string | undefined {
    if (!this.sees(pattern)) return undefined;
    const token = this.text.slice(this.position, pattern.lastIndex);
    this.position = pattern.lastIndex;
    return token;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.expected(`"${token}"`);
  }

  optionalName(): string | undefined {
    return this.match(NAME);
  }

  name(): string {
    return this.optionalName() ?? this.expected('a name');
  }

  digits(): number | undefined {
    const digits = this.match(DIGITS);
    return digits === undefined ? undefined : Number(digits);
  }

  label(): number {
    return this.digits() ?? this.expected('a label');
  }

  number(): string | undefined {
    return this.match(NUMBER);
  }

  string(): string | undefined {
    const quoted = this.match(STRING);
    return quoted?.slice(1, -1).replaceAll(quoted[0].repeat(2), quoted[0]);
  }

  rest(): string {
    const rest = this.text.slice(this.position);
    this.position = this.text.length;
    return rest;
  }

  /** One or more items with commas between them. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** A list in round brackets, which may be empty. */
  bracketed<T>(item: () => T): T[] {
    this.expect('(');
    const items = this.sees(')') ? [] : this.list(item);
    this.expect(')');
    return items;
  }

  end(): void {
    if (!this.done) this.expected('the end of the statement');
  }

  expected(what: string): never {
    const found = this.text.slice(this.position, this.position + 24).replace(/\p{C}/gu, '?');
    return this.fail(`expected ${what}, but ${found ? `found "${found}"` : 'the statement ends'}.`);
  }

  fail(cause: string): never {
    throw new InputError(this.place, cause);
  }
}
