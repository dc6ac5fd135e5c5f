// One READ statement: formatted, list-directed or unformatted.
import { type BasicType, typeName } from '../../host.js';
import { refit } from '../operations.js';
import { type Edit, FormatCursor, moved } from './format.js';
import { RADIX, readReal } from './numbers.js';
import { TransferFault } from './status.js';
import { BYTES, checkEdit } from './writers.js';

export interface Reader {
  /** The new value of an item. An empty field of a list leaves the old one. */
  get(type: BasicType, old: unknown): unknown;
  finish(): void;
}

export interface TextSource {
  /** Throws at the end of the file. */
  nextLine(): string;
  /** Where the last line is, for a message. */
  where(): string;
}

function parseField(source: TextSource, type: BasicType, text: string, edit?: Edit, scale?: number): unknown {
  let value: unknown;
  if (type === 'logical') value = /^\.?[TF]/i.test(text) ? /^\.?T/i.test(text) : undefined;
  else if (type === 'double' || type === 'real') value = readReal(text, edit?.digits, scale);
  else if (edit && RADIX[edit.code] !== 10)
    value = /^[\da-f]+$/i.test(text) ? parseInt(text, RADIX[edit.code]) | 0 : undefined;
  else if (/^[+-]?\d+$/.test(text) && Math.abs(Number(text)) < (type === 'long' ? 2 ** 53 : 2 ** 31))
    value = Number(text) + 0;
  if (value !== undefined) return type === 'real' ? Math.fround(value as number) : value;
  throw new TransferFault(`${JSON.stringify(text)}, in ${source.where()}, cannot be read as ${typeName(type)}.`, 5010);
}

const LIST_ITEM = /(?:(\d+)\*)?(?:('(?:[^']|'')*'|"(?:[^"]|"")*")|([^\s,/]*))\s*/y;

export function listReader(source: TextSource): Reader {
  let line = source.nextLine();
  let at = 0;
  /** Whether a comma has come since the last value: a second one makes an empty field. */
  let separated = true;
  let [text, repeats] = [undefined as string | undefined, 0];

  const advance = (): void => {
    [text, repeats] = [undefined, 1];
    for (; ; at++) {
      while (at >= line.length) [line, at] = [source.nextLine(), 0];
      if (line[at] === '/') return void (repeats = Infinity);
      if (line[at] === ',' && separated) return void at++;
      if (line[at] === ',') separated = true;
      else if (!/\s/.test(line[at])) break;
    }
    LIST_ITEM.lastIndex = at;
    const [all, count = '1', quoted, bare] = LIST_ITEM.exec(line) ?? [''];
    text = quoted ? quoted.slice(1, -1).replaceAll(quoted[0].repeat(2), quoted[0]) : bare || undefined;
    [at, repeats, separated] = [at + all.length, Number(count), false];
  };

  return {
    get(type, old) {
      if (repeats <= 0) advance();
      repeats--;
      if (text === undefined) return old;
      return typeof old === 'string' ? refit(text, old) : parseField(source, type, text);
    },
    finish() {},
  };
}

export function formattedReader(source: TextSource, format: readonly Edit[]): Reader {
  let [line, column, scale, blank] = [source.nextLine(), 0, 0, ''];
  const cursor = new FormatCursor(format, (edit) => {
    if (edit.code === '/') [line, column] = [source.nextLine(), 0];
    else if (edit.code === 'P') scale = edit.width ?? 0;
    else if (edit.code.startsWith('B')) blank = edit.code === 'BZ' ? '0' : '';
    else column = moved(column, edit);
  });
  return {
    get(type, old) {
      const edit = cursor.next();
      checkEdit(type, edit);
      const width = edit.width ?? (typeof old === 'string' ? old.length : line.length);
      const field = line.slice(column, column + width);
      // A comma ends a number's field early.
      const comma = typeof old === 'string' ? -1 : field.indexOf(',');
      column += comma < 0 ? width : comma + 1;
      if (typeof old === 'string') return refit(field.slice(Math.max(width - old.length, 0)), old);
      const text = (comma < 0 ? field : field.slice(0, comma)).trimStart().replace(/\s/g, blank);
      return parseField(source, type, text || '0', edit, scale);
    },
    finish: () => cursor.finish(),
  };
}

export function binaryReader(record: Buffer, littleEndian: boolean): Reader {
  const view = new DataView(record.buffer, record.byteOffset, record.length);
  let end = 0;
  return {
    get(type, old) {
      const at = end;
      end += typeof old === 'string' ? old.length : BYTES[type];
      if (end > record.length) throw new TransferFault(`READ asks for more than the record's ${record.length} bytes.`);
      if (type === 'character') return record.toString('latin1', at, end);
      if (type === 'double') return view.getFloat64(at, littleEndian);
      if (type === 'real') return view.getFloat32(at, littleEndian);
      return type === 'long' ? Number(view.getBigInt64(at, littleEndian)) : view.getInt32(at, littleEndian);
    },
    finish() {},
  };
}
