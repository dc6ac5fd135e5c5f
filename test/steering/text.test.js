import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { readSteering } from '../../src/steering/steering.js';
import { parseInteger, parseReal, readText } from '../../src/steering/text.js';
import { ELEMENTS } from './helpers.js';

const folder = mkdtempSync(join(tmpdir(), 'steering-'));
afterAll(() => rmSync(folder, { recursive: true }));

function save(bytes) {
  const file = join(folder, 'case.cas');
  writeFileSync(file, bytes);
  return file;
}

describe('readText', () => {
  const text = ["TITLE = 'Marée de l’île'", ...ELEMENTS, ''].join('\n');
  const utf16 = (string) => Buffer.from(string, 'utf16le');

  test.each([
    ['UTF-8', text],
    ['UTF-8 with a byte-order mark', `\ufeff${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['a final Ctrl-Z', `${text}\x1a`],
    ['Windows-1252', Buffer.from(text.replace('’', '\x92'), 'latin1')],
    ['UTF-16 LE', utf16(`\ufeff${text}`)],
    ['UTF-16 BE', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 LE without a mark', utf16(text)],
    ['UTF-16 BE without a mark', utf16(text).swap16()],
  ])('reads %s', (_, bytes) => {
    const file = save(bytes);
    expect(readText(file)).toBe(text);
    expect(readSteering(file).settings.TITLE).toBe('Marée de l’île');
  });

  test('says why a file cannot be read, and where it was named', () => {
    const missing = join(folder, 'tide.liq');
    expect(() => readText(missing)).toThrow(`${missing}: the file does not exist.`);
    expect(() => readText(missing, { file: 'a.cas', line: 4 })).toThrow(`a.cas, line 4: ${missing} does not exist.`);
    expect(() => readText(folder)).toThrow('is a folder');
    expect(() => readText(save(Buffer.from([0, 0, 0, 80, 65, 66])))).toThrow('binary data');
  });
});

describe('Fortran numbers', () => {
  test.each([
    ['10', 10],
    ['10.', 10],
    ['-.5', -0.5],
    ['+1.E-3', 0.001],
    ['1.d-3', 0.001],
    ['2D2', 200],
    ['0.1-100', 1e-101],
  ])('%s is a real', (word, value) => expect(parseReal(word)).toBe(value));

  test.each(['', '.', 'E5', '1E', '1.2.3', '0x10', 'NaN', 'Infinity', '1E999', '1 2', '5-3'])(
    '"%s" is no real',
    (word) => expect(parseReal(word)).toBeUndefined(),
  );

  test('every finite double comes back from its D form', () => {
    const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
    const comesBack = (value) => parseReal(value.toExponential().replace('e', 'D')) === value;
    fc.assert(fc.property(doubles, comesBack), { seed: 1 });
  });

  test('integers have 32 bits and no fraction', () => {
    expect(['06', '+7', '12.', '-2147483648'].map(parseInteger)).toEqual([6, 7, 12, -2147483648]);
    for (const word of ['', '1.5', '1E3', '2147483648']) expect(parseInteger(word)).toBeUndefined();
  });
});
