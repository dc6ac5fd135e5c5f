import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runOnThisThread } from '#dist/bench/one-thread.js';
import { loadCase } from '#dist/src/model/load-case.js';
import { checkSubdomainSize, estimateMemory } from '#dist/src/run/memory.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { startEngine } from '#dist/src/wasm/kernels.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { inShell, telemac2d, writeCanal } from '../cli/command.js';
import { ELEMENTS, friction, LIMITED_FLUXES, steps, write } from '../support/run.js';

const WAVE = { ...ELEMENTS, ...LIMITED_FLUXES, 'DIFFUSION OF VELOCITY': true };
const VOLUMES = { EQUATIONS: 'SAINT-VENANT FV', 'FINITE VOLUME SCHEME': 5, 'VARIABLE TIME-STEP': true, DURATION: 0.1 };

function pond(cells, steering) {
  const mesh = gridMesh({ width: 1000, height: 1000, columns: cells, rows: cells });
  return loadCase(
    readSteering(write({ mesh, bottom: () => -1, steering: { ...steps(1, 0.1), ...friction(3, 40), ...steering } })),
  );
}

function bytesAfterOneStep(model) {
  const engine = startEngine();
  runOnThisThread(model, engine, () => undefined);
  return engine.heap.allocate(0);
}

test.each([
  ['the wave equation', WAVE],
  ['the primitive equations', {}],
  ['tracers and k-epsilon', { ...WAVE, 'NUMBER OF TRACERS': 2, 'TURBULENCE MODEL': 3, ...friction(3, 40) }],
  ['finite volumes', VOLUMES],
  ['second-order volumes', { ...VOLUMES, 'FINITE VOLUME SCHEME': 2 }],
])('the estimate for %s is near what the kernels take', (_, steering) => {
  const model = pond(120, steering);
  const ratio = estimateMemory(model, 1).subdomainBytes / bytesAfterOneStep(model);
  // These tiles have a quarter of the nodes of a large mesh's, so their halos take a tenth more of the whole.
  expect(ratio).toBeGreaterThan(0.9);
  expect(ratio).toBeLessThan(1.5);
});

test('a subdomain over 4 GiB is refused, with the fewest workers that would do', () => {
  const small = pond(4, WAVE);
  const model = { ...small, mesh: { ...small.mesh, nodeCount: 20e6 } };
  // 20 million nodes of 800 bytes make 14.9 GiB.
  expect(() => checkSubdomainSize(model, 3)).toThrow(
    /20,000,000 nodes would take about 5.1 GiB.*\nRun with --ncsize=4 /,
  );
  expect(() => checkSubdomainSize(model, 2, true)).toThrow('Start 4 ranks or more');
  expect(() => checkSubdomainSize(model, 4)).not.toThrow();
});

describe.runIf(process.platform === 'linux')('under ulimit -v', () => {
  const limited = (folder, kilobytes, options = '') =>
    inShell(folder, `ulimit -v ${kilobytes}; NODE_OPTIONS=${options} "$@" --ncsize=2 case.cas`);

  test('each remedy that the message gives lets the run give its usual bytes', async () => {
    const folder = writeCanal();
    const { code, stderr } = await limited(folder, 4e6);
    expect(code).toBe(1);
    const [, option, enough] = /Set NODE_OPTIONS=(\S+) .* raise the limit to (\d+) kB/.exec(stderr);
    await telemac2d(folder, 'case.cas');
    const usual = readFileSync(join(folder, 'result.slf'));
    const remedies = [[enough], ...(process.allowedNodeEnvironmentFlags.has(option) ? [[4e6, option]] : [])];
    for (const remedy of remedies) {
      expect(await limited(folder, ...remedy)).toMatchObject({ code: 0, stderr: '' });
      expect(readFileSync(join(folder, 'result.slf')).equals(usual)).toBe(true);
    }
  });
});
