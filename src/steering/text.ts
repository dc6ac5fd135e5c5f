import { readFileSync } from 'node:fs';
import { InputError, type Place } from '../errors.js';

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EISDIR: 'is a folder, not a file',
  EACCES: 'may not be read (permission denied)',
};

/** The text of a file, with "\n" as its line end. `namedAt` is where the user named the file, for the error. */
export function readText(file: string, namedAt?: Place): string {
  const fail = (cause: string): InputError =>
    namedAt ? new InputError(namedAt, `${file} ${cause}.`) : new InputError({ file }, `the file ${cause}.`);
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw fail(READ_FAILURES[code] ?? `cannot be read (${message})`);
  }
  const text = decode(bytes);
  if (text.includes('\0')) throw fail('holds binary data where text is expected');
  return text;
}

function decode(bytes: Buffer): string {
  return (
    decodeCharacters(bytes)
      .replace(/\r\n?/g, '\n')
      // Byte-order marks are also found inside files that were joined; DOS editors end a file with Ctrl-Z.
      // eslint-disable-next-line no-control-regex
      .replace(/\ufeff|\x1a\s*$/g, '')
  );
}

function decodeCharacters(bytes: Buffer): string {
  const wide = utf16Encoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Accents saved in Windows-1252 or Latin-1 are not valid UTF-8. Streaming keeps Node off a shortcut that takes the
    // first for the second, which lacks the curved quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** UTF-16 shows in a byte-order mark or, without one, in first characters that each have one zero byte. */
function utf16Encoding(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes.length < 2) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const zerosAt = (parity: number): boolean =>
    bytes.subarray(0, 4).every((byte, i) => (byte === 0) === (i % 2 === parity));
  if (zerosAt(1)) return 'utf-16le';
  return zerosAt(0) ? 'utf-16be' : undefined;
}

/** The line, from 1, of a position in a text. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let end = text.indexOf('\n'); end >= 0 && end < position; end = text.indexOf('\n', end + 1)) line++;
  return line;
}

/** The comment that, from release 8, dates a series. Its group is what follows the word. */
export const REFERENCE_DATE = /^[^\S\n]*"?#REFDATE\b(.*)/im;

// Fortran writes the exponent with E or D, and drops the letter when the exponent has three digits: 0.1-100.
const REAL = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[de]([+-]?\d+)|([+-]\d{3}))?$/i;

/** A finite number as Fortran writes it (10, 10., .5, 1.E-3, 1.D-3), or undefined. */
export function parseReal(word: string): number | undefined {
  const match = REAL.exec(word);
  if (!match) return undefined;
  const exponent = match[2] ?? match[3];
  const value = Number(exponent === undefined ? match[1] : `${match[1]}e${exponent}`);
  return Number.isFinite(value) ? value : undefined;
}

/** A 32-bit whole number (12, +012, 12., 12.0), or undefined. */
export function parseInteger(word: string): number | undefined {
  if (!/^[+-]?\d+(\.0*)?$/.test(word)) return undefined;
  const value = Number(word);
  return value === (value | 0) ? value | 0 : undefined;
}
