import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { writeSuite } from '../../bench/models/suite.js';
import { findCases, timeCase } from '../../bench/time-models.js';
import { loadCase } from '../../src/model/load-case.js';
import { readSteering } from '../../src/steering/steering.js';
import { ROOT, scratchFolder, start, writeCanal } from '../cli/command.js';

const bench = (...args) => start(ROOT, [process.execPath, 'dist/bench/main.js', ...args]).ended;

test('the generated models are found, and load without a warning', () => {
  const folder = scratchFolder();
  writeSuite(folder);
  const cases = findCases(folder);
  expect(cases.map(({ name }) => name)).toEqual(['dam-break/elements', 'dam-break/volumes', 'estuary/tide']);
  expect(cases.flatMap(({ steeringFile }) => loadCase(readSteering(steeringFile)).warnings)).toEqual([]);
});

test('commands take turns, each in a fresh copy of the model', async () => {
  const folder = writeCanal();
  const log = join(scratchFolder(), 'log');
  writeFileSync(join(folder, 'peer.sh'), `test ! -e used && touch used && echo "$@" >> "${log}"`);
  await timeCase(join(folder, 'case.cas'), ['sh peer.sh a', 'sh peer.sh b'], 3, 2);
  expect(readFileSync(log, 'utf8')).toBe('a --ncsize=3 case.cas\nb --ncsize=3 case.cas\n'.repeat(2));
  expect(existsSync(join(folder, 'used'))).toBe(false);
});

test('each case has a row with a ratio, and a peer that fails gets no time', async () => {
  const folder = writeCanal();
  const { stdout } = await bench(folder, '--ncsize=1', '--peer', 'true');
  expect(stdout).toMatch(/workers +ours s +ours MB +peer 1 s +peer 1 MB +ratio/);
  expect(stdout).toMatch(new RegExp(`^${basename(folder)}/case +1( +[\\d.-]+){5}$`, 'm'));
  expect(stdout).toMatch(/^ {2}conjugateGradientSweep +[\d.]+ +\d+ %$/m);
  expect(stdout).toMatch(/over 512 MiB +[\d.]+ GB\/s/);
  expect(await bench(folder, '--ncsize=1', '--peer', 'false')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('false --ncsize=1 case.cas ended with 1'),
  });
  expect((await bench(folder, '--filter', 'no-such-case')).stderr).toMatch(/no steering file .* "no-such-case"/);
});

test('the size series refines the mesh, and reads every figure from the listing', async () => {
  const steeringFile = join(writeCanal(), 'case.cas');
  const command = [process.execPath, 'dist/bench/sizes.js', steeringFile, '--sizes=2', '--steps=3', '--ncsize=1'];
  const { stdout } = await start(ROOT, command).ended;
  const [coarse, fine] = stdout.match(/^ *\d.*/gm).map((row) => row.trim().split(/ +/).map(Number));
  // Each edge gives a node, and a mesh has between two and three edges a node.
  expect(Math.floor(fine[0] / coarse[0])).toBe(3);
  expect(fine.filter(Number.isFinite)).toHaveLength(8);
});
