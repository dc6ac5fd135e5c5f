import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSelafin, simulate } from 'telemac2d-wasm';
import { expect, test } from 'vitest';
import { loadCase } from '#dist/src/model/load-case.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { refine } from '#dist/src/tools/refine.js';
import { scratchFolder, telemac2d, writeCanal } from '../cli/command.js';
import { integral } from '../support/measures.js';
import { mesh, plane, writeResults } from './files.js';

test('refining keeps the area, a linear field, the old nodes and the liquid boundaries', async () => {
  const folder = writeCanal();
  const { stdout } = await telemac2d(folder, 'refine', 'geo.slf', 'geo.cli', '--times=2', '-o', 'fine.slf');
  expect(stdout).toContain(`${161 * 41} nodes and ${16 * 800} triangles`);
  const load = (keywords) => loadCase(readSteering(join(folder, 'case.cas'), { keywords }));
  const [coarse, fine] = [load(), load({ 'GEOMETRY FILE': 'fine.slf', 'BOUNDARY CONDITIONS FILE': 'fine.cli' })];
  expect(fine.mesh.x.subarray(0, 451)).toEqual(coarse.mesh.x);
  expect(integral(fine.mesh, fine.bottom)).toBeCloseTo(-2.2 * 400 * 50, 7);
  expect(fine.liquidBoundaries.map(({ points, level }) => [points.length, Boolean(level)])).toEqual([
    [41, true],
    [41, false],
  ]);
});

test('refining keeps the numbers of zones whole, and takes double precision where single would blur it', () => {
  const variables = { FRIC_ID: (x) => (x < 20 ? 1 : 4), H: plane };
  const refined = (east) => {
    const description = { doublePrecision: false, x: mesh.x.map((x) => x + east) };
    return refine({ results: openSelafin(writeResults(scratchFolder(), 'a', variables, description)) }).results;
  };
  expect(new Set(refined(0).read(1, 0))).toEqual(new Set([1, 4]));
  expect([refined(0).doublePrecision, refined(6e6).doublePrecision]).toEqual([false, true]);
});

test('the report on a partition counts every node once, and a ghost for each end of the cut', async () => {
  const { stdout } = await telemac2d(writeCanal(), 'partition', 'geo.slf', '--ncsize=1,2', '--json');
  const [one, two] = JSON.parse(stdout);
  expect(one).toMatchObject({ cut: 0, imbalance: 0, nodes: [451], ghosts: [0] });
  expect([two.nodes[0] + two.nodes[1], two.neighbours]).toEqual([451, [1, 1]]);
  // A strip of triangles across the canal has one edge fewer than it has nodes.
  expect(two.ghosts[0] + two.ghosts[1]).toBe(two.cut + 1);
});

test('a given partition is followed, and leaves the bytes as they are', async () => {
  const folder = writeCanal();
  const [file, partition, results] = ['case.cas', 'parts', 'result.slf'].map((name) => join(folder, name));
  await simulate(file, { workers: 1 });
  const bytes = readFileSync(results);
  writeFileSync(partition, Array.from(openSelafin(results).x, (x) => (x < 100 ? 0 : 1)).join('\r\n'));
  const { subdomainNodes } = await simulate(file, { workers: 2, partition });
  // A quarter of the nodes, give or take a tile of 19 or two.
  expect(Math.abs(subdomainNodes[0] - 113)).toBeLessThan(38);
  expect(readFileSync(results)).toEqual(bytes);
  await expect(simulate(file, { workers: 1, partition })).rejects.toThrow('the partition has 2 parts, not 1');
  writeFileSync(partition, '0\nx\n');
  await expect(simulate(file, { workers: 1, partition })).rejects.toThrow(/parts, line 2: /);
});
