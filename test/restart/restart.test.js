import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openSelafin, simulate } from 'telemac2d-wasm';
import { describe, expect, test, vi } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { COMMAND, start, writeCanal } from '../cli/command.js';
import { breach, culvert, pools, boundaryWeir } from '../structures/pools.js';
import { ELEMENTS, friction, LIMITED_FLUXES, listed, steps, write } from '../support/run.js';
import { volumes } from '../volumes/schemes.js';

const SAVING = { 'RESTART MODE': true, 'RESTART FILE': 'restart.slf' };
const CONTINUING = { 'COMPUTATION CONTINUED': true, 'PREVIOUS COMPUTATION FILE': 'restart.slf' };
// A loose solver leaves the mark of its first guess, which is part of the state.
const LOOSE = { ...ELEMENTS, ...friction(3, 30), ...steps(1000, 0.7), 'SOLVER ACCURACY': 1e-4 };
const DYE = { 'NUMBER OF TRACERS': 2, 'INITIAL VALUES OF TRACERS': [0, 1], 'PRESCRIBED TRACERS VALUES': [0, 0, 5, 3] };
const ALL_VARIABLES = { 'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,B,K,E,T*,MAXZ,TMXV', 'MASS-BALANCE': true };

const mesh = gridMesh({ width: 200, height: 60, columns: 20, rows: 6, jitter: 0.1 });
const river = (steering) => ({
  mesh,
  bottom: (x, y) => -2 + y / 100,
  codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === 200 ? PRESCRIBED_LEVEL : WALL),
  steering: { 'PRESCRIBED ELEVATIONS': [0, 0], 'PRESCRIBED FLOWRATES': [0, 30], ...ALL_VARIABLES, ...steering },
});

/** A passing wave starts the breach, which is half open when the run stops. */
function dyke(steering) {
  const axis = [15, 25, 35, 45].map((y) => [105, y]);
  const grid = gridMesh({ width: 200, height: 60, columns: 20, rows: 6 });
  const gauge = 1 + grid.x.findIndex((x, node) => x === 20 && grid.y[node] === 30);
  const part = breach({ width: 18, start: [3, gauge, 2.01], duration: 10, floor: 0.5, axis });
  return {
    mesh: grid,
    bottom: (x) => (x > 95 && x < 115 ? 2.2 : 0),
    initial: (x) => ({ depth: x < 15 ? 2.3 : x < 95 ? 2 : 0 }),
    steering: { ...ALL_VARIABLES, ...steering, ...part.steering },
    files: part.files,
  };
}

const digest = (values) => createHash('sha1').update(values).digest('hex');

/** Runs until the end of step `last`, counted from the start of the first run. */
async function runUntil(file, last, workers, keywords) {
  const [warnings, lines] = [[], []];
  const hooks = { beforeStep: (model) => void (model.step === last && model.stop('enough')) };
  const report = { listing: (text) => lines.push(text), warning: (text) => warnings.push(text) };
  await simulate(file, { release: '7.0', workers, keywords, hooks, ...report });
  const { times, variables, read } = openSelafin(join(dirname(file), 'result.slf'));
  const state = [times.at(-1), ...variables.map((_, k) => digest(read(times.length - 1, k)))];
  return { state, warnings, listing: lines.join('') };
}

test.each([
  ['characteristics and tracers', river({ ...LOOSE, ...DYE })],
  ['k-epsilon', river({ ...LOOSE, 'TURBULENCE MODEL': 3, 'DIFFUSION OF VELOCITY': true })],
  ['the primitive equations', river({ ...LOOSE, 'TREATMENT OF THE LINEAR SYSTEM': 1, SOLVER: 7 })],
  ['quasi-bubble velocities', river({ ...LOOSE, 'DISCRETIZATIONS IN SPACE': [12, 11] })],
  ['a variable step', river({ ...LOOSE, 'VARIABLE TIME-STEP': true, 'DESIRED COURANT NUMBER': 0.03 })],
  ['a breach', dyke({ ...LOOSE, ...LIMITED_FLUXES })],
  ['a culvert and a weir', pools([2, 1], { ...LOOSE, ...ALL_VARIABLES }, culvert(), boundaryWeir(1.5))],
  ['finite volumes', river(volumes('HLLC', 1000, { ...DYE, 'NEWMARK TIME INTEGRATION COEFFICIENT': 0.5 }))],
  ['finite volumes and a breach', dyke(volumes('kinetic', 1000))],
])('with %s, a run stopped and continued on other workers ends on the same bytes', async (_, model) => {
  const file = write(model);
  const whole = await runUntil(file, 20, 1);
  const half = await runUntil(file, 9, 2, SAVING);
  const continued = await runUntil(file, 20, 1, CONTINUING);
  expect(half.state).not.toEqual(whole.state);
  expect(continued.listing).toContain('goes on exactly');
  expect(continued.state).toEqual(whole.state);
  const lost = ({ listing }) => listed(listing, 'TOTAL VOLUME LOST');
  expect(lost(continued)).toBe(lost(whole));
});

describe('the restart file', () => {
  const saved = async (keywords) => {
    const file = write(river(LOOSE));
    await runUntil(file, 9, 1, { ...SAVING, ...keywords });
    return { file, restart: join(dirname(file), 'restart.slf') };
  };

  test('is a Selafin file of one frame in double precision, and may replace the file that the run started from', async () => {
    const { file, restart } = await saved();
    await runUntil(file, 12, 1, { ...SAVING, ...CONTINUING });
    const { times, doublePrecision, variables, warnings } = openSelafin(restart);
    expect({ times, doublePrecision, warnings }).toEqual({ times: [12 * 0.7], doublePrecision: true, warnings: [] });
    expect(variables.map(({ name }) => name)).toEqual(expect.arrayContaining(['VELOCITY U', 'WATER DEPTH', 'BOTTOM']));
    expect(readdirSync(dirname(file)).filter((name) => name.startsWith('restart'))).toEqual(['restart.slf']);
  });

  // Users keep such files, so this one is never written again: a new layout gets a new file beside it.
  test('of version 1, as it was stored, goes on from its whole state', async () => {
    const file = write(river({ ...LOOSE, ...DYE }));
    const whole = await runUntil(file, 12, 1);
    copyFileSync(new URL('version-1.slf', import.meta.url), join(dirname(file), 'restart.slf'));
    const continued = await runUntil(file, 12, 2, CONTINUING);
    expect(continued.warnings).toEqual(whole.warnings);
    expect(continued.listing).toContain('goes on exactly');
    expect(continued.state[0]).toBe(whole.state[0]);
    // The listing's seven digits of a total that the stored steps have a part in.
    const entered = ({ listing }) => listed(listing, 'VOLUME THAT ENTERED THE DOMAIN');
    expect(entered(continued) / entered(whole)).toBeCloseTo(1, 6);
  });

  test('holds the step that RECORD NUMBER IN RESTART FILE names', async () => {
    const { restart } = await saved({ 'RECORD NUMBER IN RESTART FILE': 4, 'RESTART FILE PRINTOUT PERIOD': 3 });
    expect(openSelafin(restart).times).toEqual([4 * 0.7]);
  });

  test('is that of the last period when the run fails', async () => {
    const file = write(river({ ...LOOSE, ...SAVING, 'RESTART FILE PRINTOUT PERIOD': 3 }));
    const afterStep = ({ step }) => void (step === 8 && null.fails);
    await expect(simulate(file, { hooks: { afterStep } })).rejects.toThrow('afterStep failed in step 8');
    expect(openSelafin(join(dirname(file), 'restart.slf')).times).toEqual([6 * 0.7]);
  });

  test('gives only its variables to a run with other keywords, which says so', async () => {
    const { file } = await saved();
    const { warnings, state } = await runUntil(file, 2, 1, { ...CONTINUING, 'TIME STEP': 1 });
    expect(warnings).toEqual([
      expect.stringMatching(/not from its whole state: TIME STEP was 0.7, and is now its default/),
    ]);
    expect(state[0]).toBe(9 * 0.7 + 2);
  });

  test('gives only its variables once another program has edited them', async () => {
    const { file, restart } = await saved();
    const bytes = readFileSync(restart);
    const depth = Buffer.alloc(8);
    depth.writeDoubleBE(openSelafin(restart).read(0, 2)[30]);
    bytes.writeDoubleBE(2.5, bytes.indexOf(depth));
    writeFileSync(restart, bytes);
    const { warnings } = await runUntil(file, 1, 1, CONTINUING);
    expect(warnings).toEqual([expect.stringContaining('its variables have been edited')]);
  });
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s finishes the step and saves it', async (signal, code) => {
  const folder = writeCanal({ ...SAVING, 'NUMBER OF TIME STEPS': 1e7, 'GRAPHIC PRINTOUT PERIOD': 1e6 });
  const { child, printed, ended } = start(folder, [...COMMAND, '--ncsize=2', 'case.cas']);
  await vi.waitUntil(() => /ITERATION +10 /.test(printed.stdout), { timeout: 60_000, interval: 5 });
  child.kill(signal);
  expect(await ended).toMatchObject({ code, stdout: expect.stringContaining('restart.slf holds the state') });
  const [restart, results] = ['restart.slf', 'result.slf'].map((name) => openSelafin(join(folder, name)));
  expect(restart.times[0]).toBeGreaterThanOrEqual(20);
  expect(restart.times).toEqual([results.times.at(-1)]);
});
