import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { openSelafin } from 'telemac2d-wasm';
import { expect, test } from 'vitest';
import { COMMAND, ROOT, scratchFolder, start } from '../cli/command.js';
import { integral, sum } from '../support/measures.js';
import { listed } from '../support/run.js';

/** Runs a command in a copy of an example, beside which the package is installed. */
async function inExample(name, command, results) {
  const root = scratchFolder();
  for (const each of [name, 'river']) cpSync(join(ROOT, 'examples', each), join(root, each), { recursive: true });
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(ROOT, join(root, 'node_modules/telemac2d-wasm'));
  const { code, stdout, stderr } = await start(join(root, name), command).ended;
  expect([code, stderr]).toEqual([0, '']);
  const file = openSelafin(join(root, name, 'results', results));
  const field = (wanted, frame = file.times.length - 1) =>
    file.read(
      frame,
      file.variables.findIndex(({ name }) => name === wanted),
    );
  return { stdout, file, field };
}

test('the hooks of the flood give its wave, its reeds and its hazard', async () => {
  const { stdout, file, field } = await inExample('hooks', [...COMMAND, '--ncsize=2', 'flood.cas'], 'flood.slf');
  // The depth moves within a step, after the inflow has been scaled to it.
  expect(listed(stdout, 'GREATEST INFLOW SO FAR')).toBeCloseTo(45, 1);
  expect(new Set(field('BOTTOM FRICTION'))).toEqual(new Set([35, 12]));
  const inlet = field('HAZARD').filter((_, node) => file.x[node] === 0);
  // The banks' nodes stand for half as much of the 30 m as the others.
  expect(sum(inlet) / inlet.length / (45 / 30)).toBeCloseTo(1, 0.5);
});

test("the library's example finds the rating of the weir", async () => {
  const { stdout } = await inExample('library', [process.execPath, 'rating-curve.mjs'], 'flow-30.slf');
  const rows = stdout
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  expect(rows.map(([discharge]) => discharge)).toEqual([10, 20, 30]);
  // q = m sqrt(2 g) H^1.5. The surface tilts by a few millimetres between the gauge and the crest.
  for (const [discharge, level] of rows)
    expect(level).toBeCloseTo(2 + (discharge / 30 / (0.4 * Math.sqrt(2 * 9.81))) ** (2 / 3), 1.7);
});

test('the sand hump keeps its volume, and moves at its exact speed', async () => {
  const { file, field } = await inExample('sand-hump', [process.execPath, 'sand-hump.mjs'], 'sand-hump.slf');
  const [first, last] = [field('BOTTOM', 0), field('BOTTOM')].map((bottom) => bottom.map((level) => level + 2));
  const centre = (hump) =>
    integral(
      file,
      hump.map((height, node) => height * file.x[node]),
    ) / integral(file, hump);
  // Bernoulli's equation gives the depth over each height, for 1 m2/s.
  const head = (depth) => depth + 1 / (2 * 9.81 * depth ** 2);
  const depthOver = (height) => Array.from({ length: 9 }).reduce((depth) => depth + head(2) - height - head(depth), 2);
  // Each height travels unchanged, so the centre moves at the excess of the sand's discharge over the hump's volume.
  const excess = integral(
    file,
    first.map((height) => 0.1 * (depthOver(height) ** -3 - 2 ** -3)),
  );
  const speed = excess / (1 - 0.4) / integral(file, first);
  // The flow is steady only to the hump's speed over that of a wave, which is 0.7 %.
  expect(Math.abs((centre(last) - centre(first)) / file.times.at(-1) / speed - 1)).toBeLessThan(0.007);
  expect(Math.abs(integral(file, last) / integral(file, first) - 1)).toBeLessThan(0.007);
});
