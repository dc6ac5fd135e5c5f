import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSelafin } from 'telemac2d-wasm';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder, start, telemac2d } from '../cli/command.js';
import { listed } from '../support/run.js';
import { check } from './canal.js';

/** Checks and runs a copy. `last` gives a variable of the last frame. */
async function runExample(name) {
  const folder = scratchFolder();
  cpSync(join(ROOT, 'examples', name), folder, { recursive: true });
  expect(await check(join(folder, `${name}.cas`))).toMatchObject({ errors: [], warnings: [] });
  const { code, stdout, stderr } = await telemac2d(folder, `${name}.cas`);
  expect([code, stderr]).toEqual([0, '']);
  const { x, times, variables, read } = openSelafin(join(folder, 'results', `${name}.slf`));
  const last = (wanted) =>
    read(
      times.length - 1,
      variables.findIndex(({ name }) => name === wanted),
    );
  return { listing: stdout, x, last };
}

test.each(['dam-break', 'river'])('the mesh of %s is what its script writes', async (name) => {
  const folder = scratchFolder();
  await start(ROOT, [process.execPath, 'dist/bench/models/write-example.js', name, folder]).ended;
  expect(readdirSync(folder)).toContain('geo.slf');
  for (const file of readdirSync(folder))
    expect(readFileSync(join(folder, file)).equals(readFileSync(join(ROOT, 'examples', name, file))), file).toBe(true);
});

test('the dam break keeps its water, and most of it leaves the valley', async () => {
  const { listing, last } = await runExample('dam-break');
  expect(Math.abs(listed(listing, 'RELATIVE ERROR CUMULATED ON VOLUME'))).toBeLessThan(1e-12);
  expect(listed(listing, 'FINAL VOLUME') / listed(listing, 'INITIAL VOLUME')).toBeLessThan(0.5);
  expect(Math.min(...last('WATER DEPTH'))).toBe(0);
});

test('the river stands at the head of its weir, and carries the whole spill away', async () => {
  const { listing, x, last } = await runExample('river');
  // q = m sqrt(2 g) H^1.5. The surface tilts by a few millimetres across the bend.
  const head = (20 / 30 / (0.4 * Math.sqrt(2 * 9.81))) ** (2 / 3);
  for (const level of last('FREE SURFACE').filter((_, node) => x[node] === 300)) expect(level).toBeCloseTo(2 + head, 2);
  // 60 m3 at 500 g/m3, of which a trace is still on its way.
  expect(listed(listing, 'QUANTITY ENTERED THROUGH BOUNDARIES') / -30_000).toBeCloseTo(1, 3);
});
