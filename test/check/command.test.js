import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { makeSketch } from '#dist/src/tools/check/draw.js';
import { ROOT, telemac2d } from '../cli/command.js';
import { write } from '../support/run.js';
import { canal, check } from './canal.js';

const folderOf = (steering) => dirname(write(canal({ steering })));
const SWAPPED = { 'PRESCRIBED FLOWRATES': [20, 0] };

test.each([
  [{}, ['--strict'], 0, /0 errors, 0 warnings. The model can be run.\n$/],
  [SWAPPED, [], 0, /0 errors, 1 warning/],
  [SWAPPED, ['--strict'], 1, /0 errors, 1 warning/],
  [{ SOLVER: 99 }, [], 1, /SOLVER = 99 is not an option[^]*1 error, 0 warnings. A run would be refused/],
  [{}, ['--no-such-flag'], 2, /^$/],
])('%j with %j exits with %d', async (steering, flags, code, printed) => {
  const ended = await telemac2d(folderOf(steering), 'check', 'case.cas', ...flags);
  expect(ended).toMatchObject({ code, stdout: expect.stringMatching(printed) });
});

test('--json prints JSON alone, even for a steering file that is not there', async () => {
  const { code, stdout } = await telemac2d(folderOf({}), 'check', 'other.cas', '--json');
  expect(code).toBe(1);
  const findings = [{ severity: 'error', text: 'other.cas: the file does not exist.' }];
  expect(JSON.parse(stdout)).toMatchObject({ errors: 1, warnings: 0, findings });
});

test('a title cannot steer the terminal, and --html draws a model with errors too', async () => {
  const folder = folderOf({ TITLE: 'A\x1b[2JB', SOLVER: 99 });
  const { code, stdout } = await telemac2d(folder, 'check', 'case.cas', '--html', 'out/model.html');
  expect([code, stdout.split('\n')[0]]).toEqual([1, 'case.cas: A [2JB']);
  expect(existsSync(join(folder, 'out/model.html'))).toBe(true);
});

test('--html overwrites no file of the model', async () => {
  const folder = folderOf({});
  const before = readFileSync(join(folder, 'geo.cli'));
  const ended = await telemac2d(folder, 'check', 'case.cas', '--html', 'geo.cli');
  expect(ended).toMatchObject({ code: 2, stderr: expect.stringContaining('would overwrite') });
  expect(readFileSync(join(folder, 'geo.cli'))).toEqual(before);
});

test('the sketch of the river has its boundaries, outfall, weir and subdomains', async () => {
  const { checked } = await check(join(ROOT, 'examples/river/river.cas'), { ncsize: 3 });
  const { mesh, boundaries, sources, structures, subdomains } = makeSketch(checked);
  const distinct = (values) => [...new Set(values)].sort();
  expect(boundaries.map(({ type, nodes }) => [type, distinct(nodes.map((node) => mesh.x[node]))])).toEqual([
    ['discharge', [0]],
    ['level', [600]],
  ]);
  expect(Math.abs(mesh.x[sources[0].nodes[0]] - 75)).toBeLessThan(2.5);
  expect(structures.map(({ kind, lines }) => [kind, lines.map((line) => distinct(line.map(([x]) => x)))])).toEqual([
    ['weir', [[300], [305]]],
  ]);
  expect(distinct(subdomains.ofNode)).toEqual([0, 1, 2]);
});
