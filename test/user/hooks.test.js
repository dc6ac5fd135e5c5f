import { describe, expect, test } from 'vitest';
import { integral } from '../support/measures.js';
import { run } from '../support/run.js';
import { hump, mesh, pond } from './pond.js';

const raise = ({ depth, mesh: { x } }) => x.forEach((at, node) => (depth[node] += hump(at)));
const withModule = (text, steering) => pond({ 'FORTRAN FILE': 'user.mjs', ...steering }, { 'user.mjs': text });

describe('hooks that set the model up', () => {
  test('give the results of files that hold the same bottom and initial state', async () => {
    const slope = (x) => -2 + x / 100;
    const files = await run({ ...pond(), bottom: slope, initial: (x) => ({ depth: -slope(x) + hump(x) }) });
    const bottom = (model) => model.bottom.set(model.mesh.x.map(slope));
    const hooked = await run(pond(), { hooks: { bottom, initialState: raise } });
    expect(hooked.bytes).toEqual(files.bytes);
  });

  test('move the nodes, and set the time', async () => {
    const coordinates = ({ mesh: { x } }) => x.forEach((at, node) => (x[node] = 2 * at));
    const initialState = (model) => void (model.time = 100);
    const { last, listing } = await run(pond({ 'MASS-BALANCE': true }), { hooks: { coordinates, initialState } });
    expect(last.time).toBe(103);
    expect(listing).toMatch(/INITIAL WATER VOLUME IN THE DOMAIN: +16000\.0/);
  });

  test('name and fill private variables', async () => {
    const text = `
      export const variables = (model, list) =>
        Object.assign(list.find(({ id }) => id === 'N'), { mnemonic: 'SUM', name: 'SUM OF LEVELS', unit: 'M' });
      export function beforeOutput(model) {
        const [sum, surface] = [model.output('N'), model.output('S')];
        surface.forEach((level, node) => (sum[node] += level + 1));
      }`;
    const { last, warnings } = await run(withModule(text, { 'VARIABLES FOR GRAPHIC PRINTOUTS': 'H,SUM' }));
    expect(warnings).toEqual([]);
    expect(new Set(last['SUM OF LEVELS'])).toEqual(new Set([7]));
  });
});

test('a hook between steps sees and changes the whole mesh, with the same bytes on any number of workers', async () => {
  const volumes = [];
  const hooks = {
    beforeStep: (model) => void (model.step === 3 && raise(model)),
    afterStep: ({ depth }) => void volumes.push(integral(mesh, depth)),
  };
  const [one, three] = [await run(pond(), { hooks }), await run(pond(), { hooks, workers: 3 })];
  expect(three.bytes).toEqual(one.bytes);
  const added = integral(mesh, mesh.x.map(hump));
  // The solver's accuracy is 1e-13.
  volumes.slice(7).forEach((volume, step) => expect(volume).toBeCloseTo(8000 + (step >= 3 ? added : 0), 8));
  expect(Math.max(...one.last.u)).toBeGreaterThan(0.05);
});

test('a hook can end the run, whose last step is saved', async () => {
  const hooks = { afterStep: (model) => void (model.step === 2 && model.stop('the level is right.')) };
  const { last, summary } = await run(pond(), { hooks });
  expect([last.time, summary.steps, summary.stopReason]).toEqual([1, 2, 'the level is right.']);
});

test.each([
  ['export function afterstep() {}', /user.mjs: afterstep is not a hook.\nDid you mean afterStep/],
  ['export const bottom = 3;', /bottom must be a function/],
  ['export function bottom( {', /user.mjs: the module cannot be loaded/],
  [
    '\nexport function afterStep(m) { if (m.step === 2) m.nothing(); }',
    /user.mjs, line 2: .*afterStep failed in step 2/,
  ],
  ['export function bottom(m) { m.bottom[4] = NaN; }', /set the bottom to NaN at node 5/],
  ['export function bottom(m) { m.depth[0] = 1; }', /model.depth has not been read yet/],
  ['export function beforeStep(m) { m.u[7] = 1 / 0; }', /set entry 7 .* of model.u to Infinity in step 1/],
  ['export function afterStep(m) { m.inflows; m.time = 3; }', /model.time can be set only with the initial state/],
])('a faulty module is named: %j', async (text, message) => {
  await expect(run(withModule(text), { workers: 2 })).rejects.toThrow(message);
});

test("INITIAL CONDITIONS = 'SPECIAL' needs the hook", async () => {
  await expect(run(pond({ 'INITIAL CONDITIONS': 'SPECIAL' }))).rejects.toThrow(/line \d+: .*needs user code/);
});
