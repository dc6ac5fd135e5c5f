import { expect, test } from 'vitest';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { Dice } from '#dist/src/physics/particles/random.js';
import { errors, largest, sum } from '../support/measures.js';
import { friction, run, steps } from '../support/run.js';
import { volumes } from '../volumes/schemes.js';
import { lake, mesh, releasing, track } from './lake.js';

const mean = (values) => sum(values) / values.length;
const SPEED = 0.5;
const stream = (steering, slope = 0) =>
  lake(
    { 'PRESCRIBED ELEVATIONS': [0, 0], 'PRESCRIBED FLOWRATES': [0, 800 * SPEED], ...steering },
    {
      bottom: (x) => slope * (400 - x) - 2,
      codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === 400 ? PRESCRIBED_LEVEL : WALL),
      initial: () => ({ depth: 2, u: SPEED }),
    },
  );

test('the dice give the known answers of Threefry-2x32-20, which its authors publish', () => {
  const dice = new Dice();
  dice.encipher(0, 0, 0, 0);
  expect([dice.first, dice.second]).toEqual([0x6b200159, 0x99ba4efe]);
});

test.each([
  ['elements', steps(10, 20)],
  ['volumes', volumes('HLLC', 200)],
])('drogues go with a uniform stream, across subdomains and out of it, with %s', async (_, method) => {
  const hooks = releasing(8, (tag) => [40 * tag + 1, 45 * tag]);
  const { last, listing } = await track(stream({ ...method, 'NUMBER OF DROGUES': 8 }), hooks, 3);
  // The file has eight decimals.
  expect(last).toEqual(
    [1, 2, 3, 4, 5, 6, 7].map((tag) => ({
      tag,
      x: expect.closeTo(40 * tag + 101, 7),
      y: expect.closeTo(45 * tag, 7),
      colour: 1,
    })),
  );
  expect(listing).toMatch(/PARTICLES: 7 IN THE DOMAIN, OF 8 RELEASED/);
});

test('the random walk spreads at the rate of its diffusivity, alike on any workers', async () => {
  const [count, viscosity, time] = [4000, 1.8, 200];
  const keywords = {
    'NUMBER OF DROGUES': count,
    'STOCHASTIC DIFFUSION MODEL': 1,
    'VELOCITY DIFFUSIVITY': viscosity,
    'PRINTOUT PERIOD FOR DROGUES': 10,
  };
  const [model, hooks] = [lake({ ...steps(10, time / 10), ...keywords }), releasing(count, () => [200, 200])];
  const { last, written } = await track(model, hooks);
  const variance = (2 * viscosity * time) / 0.72;
  // Three standard errors of a sample's mean and of its variance.
  for (const axis of ['x', 'y']) {
    const shifts = last.map((drogue) => drogue[axis] - 200);
    expect(Math.abs(mean(shifts))).toBeLessThan(3 * Math.sqrt(variance / count));
    expect(Math.abs(mean(shifts.map((shift) => shift ** 2)) / variance - 1)).toBeLessThan(3 * Math.sqrt(2 / count));
  }
  expect((await track(model, hooks, 3)).written).toBe(written);
});

test('a Lagrangian drift is the way that the water has gone between its steps', async () => {
  const keywords = { ...steps(6, 10), 'NUMBER OF LAGRANGIAN DRIFTS': 1, 'VARIABLES FOR GRAPHIC PRINTOUTS': 'A,G' };
  const drifts = (_, { first, last }) => void ([first[0], last[0]] = [1, 5]);
  const { last } = await run(stream(keywords), { hooks: { drifts }, workers: 2 });
  expect(
    largest(
      errors(
        mesh,
        last['DRIFT ALONG X'],
        () => 40 * SPEED,
        (x) => x < 370,
      ),
    ),
  ).toBeLessThan(1e-9);
  expect(largest(last['DRIFT ALONG Y'])).toBeLessThan(1e-9);
});

test.each([1, 2, 3, 4])('algae of type %i take up the speed of the stream, alike on any workers', async (type) => {
  const [count, chezy] = [200, 40];
  const algae = {
    'NUMBER OF DROGUES': count,
    'ALGAE TRANSPORT MODEL': true,
    'ALGAE TYPE': type,
    'PRINTOUT PERIOD FOR DROGUES': 50,
  };
  const turbulent = { ...friction(2, chezy), 'TURBULENCE MODEL': 3, 'DIFFUSION OF VELOCITY': true, ...steps(50, 4) };
  const model = stream({ ...algae, ...turbulent }, SPEED ** 2 / (chezy ** 2 * 2));
  const hooks = releasing(count, () => [100, 200]);
  const { last, written } = await track(model, hooks);
  // They start at rest, and lag by the time scale of the eddies and their own, some seconds of the 200.
  const share = (mean(last.map(({ x }) => x)) - 100) / (200 * SPEED);
  expect(share).toBeGreaterThan(0.9);
  expect(share).toBeLessThan(1);
  expect(new Set(last.map(({ y }) => y)).size).toBe(count);
  expect((await track(model, hooks, 3)).written).toBe(written);
});
