import { readFileSync, statSync } from 'node:fs';
import { InputError, type Place } from '../errors.js';
import { checkLimit, LIMITS } from '../limits.js';
import { adviceOnKind } from './file-kinds.js';

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EISDIR: 'is a folder, not a file',
  EACCES: 'may not be read (permission denied)',
};

/**
 * The text of a file, with "\n" as its line end. Every text input is read here. `namedAt` is where the user named the
 * file, for the error.
 */
export function readText(file: string, namedAt?: Place): string {
  const fail = (cause: string, remedy?: string): InputError =>
    new InputError(namedAt ?? { file }, `${namedAt ? file : 'the file'} ${cause}.`, remedy);
  let bytes: Buffer;
  try {
    const status = statSync(file);
    if (status.isCharacterDevice()) throw fail('is a device, not a file');
    checkLimit({ file }, 'bytes in a text file', status.size);
    bytes = readFileSync(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw fail(READ_FAILURES[code] ?? `cannot be read (${message})`);
  }
  const advice = adviceOnKind(bytes);
  const text = advice ? '' : decodeCharacters(bytes);
  if (advice || text.includes('\0')) throw fail('holds binary data or markup where text is expected', advice);
  checkLines(text, file);
  return plainText(text);
}

function plainText(text: string): string {
  return (
    text
      // Line ends that were converted twice have two carriage returns.
      .replace(/\r\r?\n|[\r\x85\u2028\u2029]/g, '\n')
      // Byte-order marks are also found inside files that were joined, and pasted text brings other invisible marks.
      .replace(/[\ufeff\u200b-\u200f\u2060\xad]/g, '')
      // DOS editors end a file with Ctrl-Z.
      // eslint-disable-next-line no-control-regex
      .replace(/\x1a\s*$/, '')
      // Word processors turn a minus sign into a dash.
      .replace(/\u2212|(?<![\d\p{L}])[\u2010-\u2013](?=\.?\d)/gu, '-')
  );
}

function checkLines(text: string, file: string): void {
  const mark = text.includes('\n') ? '\n' : '\r';
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = (text.indexOf(mark, start) + 1 || text.length + 1) - 1;
    if (line > LIMITS.lines) checkLimit({ file }, 'lines', line);
    if (end - start > LIMITS['characters in a line']) checkLimit({ file, line }, 'characters in a line', end - start);
    start = end + 1;
  }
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
const REAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[de]([+-]?\d+)|([+-]\d{3}))?$/i;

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
