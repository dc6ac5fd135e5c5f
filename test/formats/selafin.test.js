import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { openSelafin } from '../../src/formats/selafin-read.js';
import { encodeSelafinFrame, encodeSelafinHeader } from '../../src/formats/selafin-write.js';

const folder = mkdtempSync(join(tmpdir(), 'selafin-'));
afterAll(() => rmSync(folder, { recursive: true }));

function open(...parts) {
  const file = join(folder, 'test.slf');
  writeFileSync(file, Buffer.concat(parts));
  return openSelafin(file);
}

const square = {
  title: 'Square',
  variables: [{ name: 'BOTTOM', unit: 'M' }],
  doublePrecision: false,
  x: [0, 2, 2, 0],
  y: [0, 0, 1, 1],
  corners: [0, 1, 2, 0, 2, 3],
  boundaryNodes: [1, 2, 3, 0],
  origin: [500, -7],
  date: [2001, 0, 3, 4, 5, 6],
};
const header = encodeSelafinHeader(square);
const frame = (time) => encodeSelafinFrame(time, [[1, 2, 3, time]], false);

/** The square and its frame at 9 s, laid out from the format's description without the writer. */
function referenceBytes({ order = 'BE', width = 4, tag = 'SERAFIN ' } = {}) {
  const numbers = (type, size, values) => {
    const bytes = Buffer.alloc(size * values.length);
    values.forEach((value, i) => bytes[`write${type}${order}`](value, size * i));
    return bytes;
  };
  const ints = (...values) => numbers('Int32', 4, values);
  const reals = (...values) => numbers(width === 4 ? 'Float' : 'Double', width, values);
  const payloads = [
    Buffer.from('Square'.padEnd(72) + tag),
    ints(1, 0),
    Buffer.from('BOTTOM'.padEnd(16) + 'M'.padEnd(16)),
    ints(1, 0, 500, -7, 0, 0, 0, 0, 0, 1),
    ints(2001, 0, 3, 4, 5, 6),
    ints(2, 4, 3, 1),
    ints(1, 2, 3, 1, 3, 4),
    ints(4, 1, 2, 3),
    reals(0, 2, 2, 0),
    reals(0, 0, 1, 1),
    reals(9),
    reals(1, 2, 3, 9),
  ];
  return Buffer.concat(payloads.flatMap((payload) => [ints(payload.length), payload, ints(payload.length)]));
}

describe('the writer', () => {
  test.each([
    [false, { width: 4, tag: 'SERAFIN ' }],
    [true, { width: 8, tag: 'SERAFIND' }],
  ])('gives the bytes of the format (double precision: %s)', (doublePrecision, layout) => {
    const parts = [
      encodeSelafinHeader({ ...square, doublePrecision }),
      encodeSelafinFrame(9, [[1, 2, 3, 9]], doublePrecision),
    ];
    expect(Buffer.concat(parts)).toEqual(referenceBytes(layout));
  });

  test('keeps a title to 72 characters of one byte', () => {
    const { title } = open(encodeSelafinHeader({ ...square, title: `Été 🌊 ${'x'.repeat(99)}` }));
    expect(title).toBe(`Été ? ${'x'.repeat(66)}`);
  });

  test('leaves the fields as they were', () => {
    const field = Float64Array.of(1, 2, 3);
    encodeSelafinFrame(0, [field], true);
    expect([...field]).toEqual([1, 2, 3]);
  });
});

describe('the reader', () => {
  test('returns what was written', () => {
    const value = fc.double({ noNaN: true });
    const field = fc.array(value, { minLength: 4, maxLength: 4 });
    const frames = (count) => fc.array(fc.tuple(value, fc.array(field, { minLength: count, maxLength: count })));
    const contents = fc.nat(3).chain((count) => fc.tuple(fc.constant(count), frames(count)));
    const property = fc.property(contents, field, fc.boolean(), ([count, written], x, doublePrecision) => {
      const stored = (number) => (doublePrecision ? number : Math.fround(number));
      const variables = Array.from({ length: count }, (_, i) => ({ name: `SIXTEEN LETTERS${i}`, unit: 'M/S' }));
      const file = open(
        encodeSelafinHeader({ ...square, x, variables, doublePrecision, date: undefined }),
        ...written.map(([time, fields]) => encodeSelafinFrame(time, fields, doublePrecision)),
      );
      expect(file).toMatchObject({ variables, doublePrecision, date: undefined, warnings: [] });
      expect([...file.x]).toEqual(x.map(stored));
      const read = file.times.map((time, i) => [time, variables.map((_, j) => [...file.read(i, j)])]);
      expect(read).toEqual(written.map(([time, fields]) => [stored(time), fields.map((f) => f.map(stored))]));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test.each([
    { order: 'LE' },
    { order: 'LE', width: 8, tag: 'SERAFIND' },
    { width: 8, tag: 'SERAFIN ' },
    { width: 4, tag: 'SERAFIND' },
    { tag: '' },
  ])('trusts the record lengths alone: %o', (layout) => {
    const file = open(referenceBytes(layout));
    const { title, variables, origin, date } = square;
    expect(file).toMatchObject({ title, variables, origin, date, times: [9], warnings: [] });
    expect([[...file.x], [...file.y], [...file.corners]]).toEqual([square.x, square.y, square.corners]);
    expect([...file.read(0, 0)]).toEqual([1, 2, 3, 9]);
  });

  test('skips a last frame that is cut anywhere, with a warning', () => {
    for (let length = 1; length < frame(2).length; length++) {
      const file = open(header, frame(1), frame(2).subarray(0, length));
      expect(file.times).toEqual([1]);
      expect(file.warnings).toEqual([expect.stringContaining(`(${length} of `)]);
    }
  });

  test('skips padding that is longer than a frame', () => {
    expect(open(header, frame(1), Buffer.alloc(512)).times).toEqual([1]);
  });

  test('says that a header cut anywhere is truncated', () => {
    for (let length = 4; length < header.length; length++) {
      expect(() => open(header.subarray(0, length))).toThrow(/test\.slf: the file is truncated/);
    }
  });

  test('does not take the frames before a damaged one for the whole file', () => {
    expect(() => open(header, frame(1), Buffer.from('slip'), frame(2), frame(3))).toThrow(/damaged.*frame 2/);
  });

  test('meets any damaged byte with a message, never a crash', () => {
    const bytes = referenceBytes();
    const property = fc.property(fc.nat(bytes.length - 1), fc.nat(255), (position, byte) => {
      try {
        const file = open(Buffer.from(bytes).fill(byte, position, position + 1));
        if (file.times.length > 0) expect(file.read(0, 0)).toHaveLength(4);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });

  test('names a file of another kind, a missing file and a frame that is not there', () => {
    expect(() => open(Buffer.from('T SL(1)\n'))).toThrow(/not a Selafin file/);
    expect(() => open()).toThrow(/is empty/);
    expect(() => openSelafin(join(folder, 'nowhere.slf'))).toThrow(/nowhere\.slf: the file cannot be read/);
    expect(() => open(header, frame(1)).read(1, 0)).toThrow(RangeError);
  });
});
