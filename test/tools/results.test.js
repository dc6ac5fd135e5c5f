import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSelafin } from 'telemac2d-wasm';
import { describe, expect, test } from 'vitest';
import { compareResults } from '#dist/src/tools/diff.js';
import { scratchFolder, telemac2d } from '../cli/command.js';
import { mesh, plane, writeResults } from './files.js';

test('info tells the mesh, the frames and the range of each variable', async () => {
  const folder = scratchFolder();
  writeResults(folder, 'a.slf', { 'WATER DEPTH': plane }, { title: 'A\x9bTITLE', date: [2020, 1, 2, 3, 4, 5] });
  const { stdout } = await telemac2d(folder, 'info', 'a.slf');
  for (const text of ['A TITLE', '45 nodes, 64 triangles', '2020-01-02 03:04:05', '2, from 0 to 10 s'])
    expect(stdout).toContain(text);
  expect(stdout).toMatch(/WATER DEPTH +M +10 +90/);
});

describe('diff', () => {
  const compare = (variables, description, options) => {
    const folder = scratchFolder();
    const files = [
      writeResults(folder, 'a', { 'WATER DEPTH': plane }),
      writeResults(folder, 'b', variables, description),
    ];
    const { agree, lines } = compareResults(...files.map(openSelafin), { tolerance: 0.1, ...options });
    return [agree, lines.join('\n')];
  };
  const bump = (height) => (x, y, time) => plane(x, y, time) + (x === 40 && y === 0 && time === 10 ? height : 0);

  test.each([
    [{ "HAUTEUR D'EAU": plane }, { doublePrecision: false }, {}, true, /agree within 0.1, over 2/],
    [{ 'WATER DEPTH': bump(0.25) }, {}, {}, false, /WATER DEPTH +0.25 +0.02635 +node \d+ at \(40, 0\), t = 10 s/],
    [{ 'WATER DEPTH': bump(NaN) }, {}, { tolerance: 1e300 }, false, /Infinity/],
    [{ 'WATER DEPTH': plane, DYE: plane }, {}, {}, false, /Only .*b has DYE/],
    [{ DYE: plane, 'WATER DEPTH': plane }, {}, { variables: ['h'] }, true, /agree/],
    [{ 'WATER DEPTH': plane }, { times: [0, 5, 10] }, {}, false, /b has 1 frame\(s\) at times/],
    [{ 'WATER DEPTH': plane }, { times: [5, 10] }, { last: true }, true, /over 1 frame/],
    [{ 'WATER DEPTH': plane }, { times: [] }, { last: true }, false, /no values in common/],
  ])('%# finds whether files agree, and says where not', (variables, description, options, agree, text) => {
    expect(compare(variables, description, options)).toEqual([agree, expect.stringMatching(text)]);
  });

  test('has the exit codes of cmp', async () => {
    const folder = scratchFolder();
    writeResults(folder, 'a', { H: plane });
    writeResults(folder, 'b', { H: bump(0.25) });
    writeResults(folder, 'moved', { H: plane }, { x: mesh.x.map((x) => x + 1) });
    const runs = [
      ['a', 'b', '--tolerance=0.25'],
      ['a', 'b'],
      ['a', 'moved'],
    ].map((args) => telemac2d(folder, 'diff', ...args));
    expect((await Promise.all(runs)).map(({ code }) => code)).toEqual([0, 1, 2]);
  });
});

describe('extract', () => {
  const folderWith = (variables, description) => {
    const folder = scratchFolder();
    writeResults(folder, 'a.slf', variables, description);
    return folder;
  };

  test('gives the series at a point, which is exact for a plane, with names as text', async () => {
    const folder = folderWith({ '=1+1,"x"': plane }, { origin: [1000, 0] });
    const { stdout } = await telemac2d(folder, 'extract', 'a.slf', '--at', '1012.5,3');
    expect(stdout).toBe(`TIME (S),"'=1+1,""x"" (M)"\n0,18.5\n10,28.5\n`);
  });

  test('gives one frame as Selafin', async () => {
    const folder = folderWith({ BOTTOM: () => 1, 'WATER DEPTH': plane }, { times: [0, 10, 20] });
    await telemac2d(folder, 'extract', 'a.slf', '--time=12', '--variables=H', '-o', 'one.slf');
    const [whole, one] = ['a.slf', 'one.slf'].map((name) => openSelafin(join(folder, name)));
    expect([one.times, one.variables.length, one.read(0, 0)]).toEqual([[10], 1, whole.read(1, 1)]);
  });

  test('gives one frame as VTU, with the velocity as a vector and names as text', async () => {
    const folder = folderWith({ 'VELOCITY U': plane, 'VELOCITY V': () => 7, '"><a': plane });
    await telemac2d(folder, 'extract', 'a.slf', '-o', 'a.vtu');
    const xml = readFileSync(join(folder, 'a.vtu'), 'utf8');
    const bytes = Buffer.from(/Name="VELOCITY" [^>]*>([^<]*)/.exec(xml)[1], 'base64');
    expect([bytes.readUInt32LE(0), bytes.readDoubleLE(4), bytes.readDoubleLE(12)]).toEqual([45 * 24, 10, 7]);
    expect(xml).toContain('Name="&#34;&#62;&#60;a"');
  });

  test.each([
    [['--at=99,1'], /\(99, 1\) is outside the mesh.\nIt spans x from 0 to 40/],
    [['--frame=3', '-o', 'b.slf'], /there is no frame 3/],
    [['-o', './a.slf'], /would overwrite a.slf/],
  ])('refuses %j', async (args, message) => {
    expect(await telemac2d(folderWith({ H: plane }), 'extract', 'a.slf', ...args)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(message),
    });
  });
});

test.each([
  [['durée', 'calcul'], /^DURATION\n +In French +DUREE DU CALCUL/],
  [['TREATMENT OF THE LINEAR SYSTME'], /Default in 8.4 +2/],
])('keywords finds %j', async (words, text) =>
  expect((await telemac2d('.', 'keywords', ...words)).stdout).toMatch(text),
);
