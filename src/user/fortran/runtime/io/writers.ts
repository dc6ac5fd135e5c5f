// One WRITE statement: formatted, list-directed or unformatted.
import { fault } from '../../fault.js';
import { type BasicType, typeName } from '../../host.js';
import { type Edit, FormatCursor, moved } from './format.js';
import { formatInteger, formatReal, RADIX, type Style } from './numbers.js';

export interface Writer {
  put(type: BasicType, value: unknown): void;
  finish(): void;
}

/** Takes a record, or the start of one. */
export type TextSink = (text: string, ended: boolean) => void;

/** What gfortran's list-directed output amounts to. */
const LIST_EDITS: Readonly<Record<BasicType, Edit>> = {
  integer: { code: 'I', repeat: 1, width: 11 },
  long: { code: 'I', repeat: 1, width: 20 },
  real: { code: 'G', repeat: 1, width: 16, digits: 9, exponent: 2 },
  double: { code: 'G', repeat: 1, width: 25, digits: 17, exponent: 3 },
  logical: { code: 'L', repeat: 1, width: 1 },
  character: { code: 'A', repeat: 1 },
};

export function checkEdit(type: BasicType, { code }: Edit): void {
  const suits = {
    integer: code in RADIX,
    long: code in RADIX,
    real: /^[FEDG]/.test(code),
    double: /^[FEDG]/.test(code),
    logical: code === 'L' || code === 'G',
    character: code === 'A' || code === 'G',
  };
  if (!suits[type]) fault(`the format's descriptor ${code} meets an item that is ${typeName(type)}.`);
}

function field(type: BasicType, value: unknown, edit: Edit, style: Style): string {
  checkEdit(type, edit);
  if (type === 'logical') return (value ? 'T' : 'F').padStart(edit.width ?? 2);
  if (typeof value === 'string') return value.slice(0, edit.width || undefined).padStart(edit.width ?? 0);
  if (type === 'integer' || type === 'long') return formatInteger(value as number, edit, style);
  return formatReal(value as number, { ...edit, digits: edit.digits ?? LIST_EDITS[type].digits }, style);
}

export function listWriter(sink: TextSink): Writer {
  let line = '';
  let afterText = false;
  return {
    put(type, value) {
      let text = field(type, value, LIST_EDITS[type], { scale: 1, plus: false });
      // With an exponent there is one digit fewer after the point, so that as many are significant.
      if ((type === 'real' || type === 'double') && text.includes('E')) {
        const edit = LIST_EDITS[type];
        text = field(type, value, { ...edit, code: 'ES', digits: (edit.digits ?? 1) - 1 }, { scale: 0, plus: false });
      }
      line +=
        (afterText && type === 'character' ? '' : ' ') + (type === 'character' ? text : text.replace('+Inf', ' Inf'));
      afterText = type === 'character';
    },
    finish: () => sink(line, true),
  };
}

export function formattedWriter(sink: TextSink, format: readonly Edit[], advancing: boolean): Writer {
  const style: Style = { scale: 0, plus: false };
  let [line, column, ended] = ['', 0, advancing];
  const place = (text: string): void => {
    line = line.slice(0, column).padEnd(column) + text + line.slice(column + text.length);
    column += text.length;
  };
  const cursor = new FormatCursor(format, (edit) => {
    if (edit.text !== undefined) place(edit.text);
    else if (edit.code === 'P') style.scale = edit.width ?? 0;
    else if (edit.code.startsWith('S')) style.plus = edit.code === 'SP';
    else if (edit.code === '$') ended = false;
    else if (edit.code !== '/') column = moved(column, edit);
    else {
      sink(line, true);
      [line, column] = ['', 0];
    }
  });
  return {
    put(type, value) {
      const edit = cursor.next();
      place(field(type, value, edit, style));
    },
    finish() {
      cursor.finish();
      sink(ended ? line : line.padEnd(column), ended);
    },
  };
}

export const BYTES: Readonly<Record<BasicType, number>> = {
  integer: 4,
  long: 8,
  real: 4,
  double: 8,
  logical: 4,
  character: 1,
};

/** Big-endian, as TELEMAC is built to write. */
export function binaryWriter(sink: (record: Buffer) => void): Writer {
  const parts: Buffer[] = [];
  return {
    put(type, value) {
      const bytes = typeof value === 'string' ? Buffer.from(value, 'latin1') : Buffer.alloc(BYTES[type]);
      if (type === 'double') bytes.writeDoubleBE(value as number);
      else if (type === 'real') bytes.writeFloatBE(value as number);
      else if (type === 'long') bytes.writeBigInt64BE(BigInt(value as number));
      else if (type !== 'character') bytes.writeInt32BE(Number(value));
      parts.push(bytes);
    },
    finish: () => sink(Buffer.concat(parts)),
  };
}
