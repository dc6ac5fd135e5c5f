// Files as spreadsheets, word processors and other systems save them, and files beyond the limits.
import { closeSync, mkdirSync, openSync, truncateSync, writeFileSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { parseLiquidBoundaries } from '../../src/formats/liquid-boundaries.js';
import { parseSections } from '../../src/formats/sections.js';
import { openSelafin } from '../../src/formats/selafin-read.js';
import { encodeSelafinFrame, encodeSelafinHeader } from '../../src/formats/selafin-write.js';
import { inputPath } from '../../src/steering/input-path.js';
import { readText } from '../../src/steering/text.js';
import { write } from '../support/run.js';

const mesh = gridMesh({ width: 1, height: 1, columns: 1, rows: 1 });
const save = (content) => join(dirname(write({ mesh, bottom: () => 0, files: { a: content } })), 'a');
function series(content) {
  const { times, columns } = parseLiquidBoundaries(readText(save(content)), 'a.liq');
  return [times, ...columns.map(({ values }) => values)].map((values) => [...values]);
}

describe('a series', () => {
  test.each([
    ['semicolons and decimal commas', 'sep=;\r\nT;SL(1)\r\ns;m\r\n0;-0,5\r\n1200;1,125\r\n;\r\n'],
    ['tabs and decimal commas', 'T\tSL(1)\ns\tm\n0,0\t-5,0E-1\n1200,0\t1,125'],
    ['blanks and decimal commas', 'T SL(1)\ns m\n0 -0,5\n1200 1,125'],
    ['decimal commas in quotes', 'T,SL(1)\ns,m\n0,"-0,5"\n1200,"1,125"'],
    ['every cell in quotes', '"T","SL(1)"\n"s","m"\n"0","-0,5"\n"1200","1,125"'],
    ['every line in quotes', '"T,SL(1)"\n"s,m"\n"0,-0.5"\n"1200,1.125"'],
    ['pasted signs and spaces', '“T”\xa0SL(1)\u2028s m\u20280\xa0\u22120.5\u200b\u20281200\u20031.125'],
    ['full-width signs', 'T SL（1）\ns m\n０，－0.5\n1200，1．125'],
    ['a dash for a minus, and line ends converted twice', 'T SL(1)\r\r\ns m\r\r\n0 \u2013.5\r\r\n1200 1.125'],
  ])('is the same with %s', (_, text) =>
    expect(series(text)).toEqual([
      [0, 1200],
      [-0.5, 1.125],
    ]),
  );

  test.each([
    ['0;1\n5;1,200', /line 4: "1,200" has a comma/],
    ['0;1.5\n5;1,5', /line 4: "1,5" has a comma/],
    ['0;1\n5;1.200,5', /line 4: "1.200,5" has a comma/],
    ['0,1\n5,"1,200"', /line 4: "1,200" is not a plain number/],
    ['0;1\n3 600;2', /line 4: "3 600" may be one number or several/],
    ['0\t1\n3\u202f600\t2', /line 4: .* may be one number or several/],
    ['0,1\n5,#N/A', /line 4: #N\/A is not a plain number/],
    ['0;1\n5;#WERT!', /line 4: #WERT! is not/],
  ])('is refused with %j', (rows, message) => expect(() => series(`T SL(1)\ns m\n${rows}`)).toThrow(message));
});

test('pairs of coordinates are not taken for decimal commas', () => {
  const [{ ends }] = parseSections('title\n1 0\nbridge\n0,0 10,5', 'a', () => {});
  expect(ends).toEqual([
    { x: 0, y: 0 },
    { x: 10, y: 5 },
  ]);
});

test.each([
  ['PK\x03\x04', /workbook/],
  ['{\\rtf1 T SL(1)', /rich text/],
  ['version https://git-lfs.github.com/spec/v1', /git lfs pull/],
])('a file that starts with %j is named for what it is', (content, message) => {
  expect(() => readText(save(content))).toThrow(message);
  expect(() => openSelafin(save(content))).toThrow(message);
});

test('a name in another letter case is found, unless two files fit it', () => {
  const steeringFile = save('');
  const folder = join(dirname(steeringFile), 'Data');
  mkdirSync(folder);
  for (const name of ['Mare\u0301e.liq', 'geo.slf', 'GEO.slf']) writeFileSync(join(folder, name), name);
  expect(readText(inputPath(steeringFile, 'DATA\\mar\xe9e.LIQ'))).toBe('Mare\u0301e.liq');
  if (process.platform !== 'linux') return;
  expect(inputPath(steeringFile, 'data/geo.slf')).toBe(join(folder, 'geo.slf'));
  expect(() => inputPath(steeringFile, 'Data/Geo.slf')).toThrow(/could be GEO.slf or geo.slf/);
});

describe('limits', () => {
  const header = (source, variables = []) =>
    encodeSelafinHeader({ ...source, title: '', variables, doublePrecision: true, origin: [0, 0] });

  test('a text file of a gigabyte, or with an endless line, is refused', () => {
    const file = save('');
    truncateSync(file, 1e9);
    expect(() => readText(file)).toThrow(/1,000,000,000 bytes in a text file are more than the limit/);
    expect(() => readText(save(`T\n${'1'.repeat(1e6 + 1)}`))).toThrow(/line 2: 1,000,001 characters in a line/);
  });

  test('a header that claims billions of nodes is refused', () => {
    const bytes = Buffer.from(header(mesh));
    // After the title, the number of variables, the parameters and the number of triangles.
    bytes.writeInt32BE(2e9, 88 + 16 + 48 + 8);
    expect(() => openSelafin(save(bytes))).toThrow(/2,000,000,000 nodes are more than the limit/);
  });

  test('the last frame of a Selafin file of 5 GB is read', () => {
    const large = gridMesh({ width: 1, height: 1, columns: 99, rows: 99 });
    const variables = Array.from({ length: 2000 }, (_, k) => ({ name: `V${k}`, unit: '' }));
    const start = header(large, variables);
    const fieldBytes = 8 * large.x.length + 8;
    const frameBytes = 16 + variables.length * fieldBytes;
    // Only the times and the very last field are written: the rest is a hole, which takes no room.
    const file = save(start);
    const descriptor = openSync(file, 'r+');
    const put = (bytes, position) => writeSync(descriptor, bytes, 0, bytes.length, start.length + position);
    for (let frame = 0; frame < 32; frame++) put(encodeSelafinFrame(frame, [], true), frame * frameBytes);
    put(encodeSelafinFrame(0, [large.y], true).subarray(16), 32 * frameBytes - fieldBytes);
    closeSync(descriptor);
    const { times, read } = openSelafin(file);
    expect(times).toEqual([...Array(32).keys()]);
    expect(read(31, 1999)).toEqual(large.y);
  });
});
