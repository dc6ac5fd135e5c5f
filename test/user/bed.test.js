import { describe, expect, test } from 'vitest';
import { PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { friction, run } from '../support/run.js';
import { channel, distance, EVERY_METHOD, farthest, hump, mesh, METHODS, pond } from './pond.js';

const SECOND_ORDER = { ...METHODS['finite volumes'], 'FINITE VOLUME SCHEME': 2, 'TIME STEP': 0.1 };
const VARIABLES = { 'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,S,B,W' };
const bump = (x) => -2 + 3 * hump(x) + x / 200;
const strickler = (x) => 10 + x / 5;

describe.each([...EVERY_METHOD, ['second-order finite volumes', SECOND_ORDER]])('with %s', (_, method) => {
  test('a bed and a flow set before the first step act as if the model had been read with them', async () => {
    const model = channel(WALL, PRESCRIBED_LEVEL, {
      ...method,
      ...VARIABLES,
      ...friction(3, 40),
      'PRESCRIBED ELEVATIONS': 0.1,
    });
    const parts = {
      bottom: (model) => model.bottom.set(mesh.x.map(bump)),
      friction: (model) => model.friction.set(mesh.x.map(strickler)),
      initialState({ depth, u }) {
        depth.set(mesh.x.map((x) => -bump(x)));
        u.set(mesh.x.map(hump));
      },
    };
    const beforeStep = (model) => void (model.step === 1 && Object.values(parts).forEach((part) => part(model)));
    const [read, set] = [await run(model, { hooks: parts }), await run(model, { hooks: { beforeStep }, workers: 3 })];
    // The solvers start from other guesses, and their accuracy is 1e-13.
    expect(distance(set.last, read.last)).toBeLessThan(1e-11);
    expect([set.first.BOTTOM[0], set.first['BOTTOM FRICTION'][0]]).toEqual([-2, 40]);
    expect([set.last.BOTTOM, set.last['BOTTOM FRICTION']]).toEqual([mesh.x.map(bump), mesh.x.map(strickler)]);
    expect(farthest(set.last.surface, read.last.surface)).toBeLessThan(1e-11);
  });
});

test.each([
  [friction(3, 40), (model) => (model.friction[2] = 0), /entry 2 .* of model.friction to 0 .*\nFriction law 3 needs/],
  [{ 'OPTION FOR THE TREATMENT OF TIDAL FLATS': 2 }, (model) => model.bottom[2]++, /Masked tidal flats keep/],
  [METHODS['finite volumes'], (model) => (model.depth[2] = -1), /model.depth to -1 .*\nIt cannot be negative/],
])('a bed or a depth that the model cannot take is refused: %#', async (steering, beforeStep, message) => {
  await expect(run(pond(steering), { hooks: { beforeStep } })).rejects.toThrow(message);
});

test('a change of friction without a law gets a warning', async () => {
  const { warnings } = await run(pond(), { hooks: { beforeStep: (model) => void model.friction[0]++ } });
  expect(warnings).toEqual([expect.stringMatching(/changed model.friction with LAW OF BOTTOM FRICTION = 0/)]);
});
