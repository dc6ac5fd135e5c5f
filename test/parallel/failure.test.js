import { join } from 'node:path';
import { openSelafin, UserError } from 'telemac2d-wasm';
import { expect, test } from 'vitest';
import { ROOT, start, writeCanal } from '../cli/command.js';
import { ELEMENTS, run } from '../support/run.js';

test.each([
  ['throws', /RangeError: a fault in one worker/],
  ['exits', /exited with code: 7/],
])('a worker that %s ends the others, and is named as the cause', async (fault, cause) => {
  const folder = writeCanal({ 'NUMBER OF TIME STEPS': 1e8 });
  // The fault is planted in a module, so this runs the command as it is before bundling.
  const [node, main] = [process.execPath, join(ROOT, 'dist/src/cli/main.js')];
  const preload = `--import=${new URL(`fault.js?worker=${fault}`, import.meta.url)}`;
  const { code, stdout, stderr } = await start(folder, [node, preload, main, '--ncsize=3', 'case.cas']).ended;
  expect(code).toBe(1);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/Aborted/);
  expect(stdout).toContain('THE RUN DID NOT FINISH');
  expect(openSelafin(join(folder, 'result.slf')).warnings).toEqual([]);
});

test('a fault of the mesh that one worker alone meets reaches the user', async () => {
  // A fan of triangles round node 1, which only the worker that owns it has to hold in one tile.
  const SPOKES = 22_000;
  const rim = Int32Array.from({ length: SPOKES }, (_, k) => k + 1);
  const angle = (node) => (2 * Math.PI * (node - 1)) / SPOKES - 0.75 * Math.PI;
  const mesh = {
    x: Float64Array.of(0, ...Array.from(rim, (node) => 1000 * Math.cos(angle(node)))),
    y: Float64Array.of(0, ...Array.from(rim, (node) => 1000 * Math.sin(angle(node)))),
    corners: Int32Array.from([...rim].flatMap((node) => [0, node, (node % SPOKES) + 1])),
    boundaryNodes: rim,
  };
  const error = await run({ mesh, bottom: () => -1, steering: ELEMENTS }, { workers: 3 }).catch((cause) => cause);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toMatch(/^Thousands of triangles meet at node 1 /);
});
