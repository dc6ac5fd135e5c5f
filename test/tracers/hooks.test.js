import { describe, expect, test } from 'vitest';
import { largest } from '../support/measures.js';
import { run } from '../support/run.js';
import { hump, mesh, pond } from '../user/pond.js';
import { volumes } from '../volumes/schemes.js';

const DYES = {
  'NUMBER OF TRACERS': 2,
  'INITIAL VALUES OF TRACERS': [1, 1],
  'MASS-LUMPING ON H': 1,
  'ACCURACY FOR DIFFUSION OF TRACERS': 1e-13,
  'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,H,T1,T2',
};
const difference = (a, b, name) => largest(a.last[name].map((value, node) => value - b.last[name][node]));

describe('the hook viscosity', () => {
  const VISCOUS = { ...DYES, 'DIFFUSION OF VELOCITY': true };
  const initialState = ({ depth, tracers }) =>
    mesh.x.forEach((x, node) => [depth, ...tracers].forEach((field) => (field[node] += hump(x))));

  test('does what the keywords do, for each tracer apart, on any workers', async () => {
    const keywords = { ...VISCOUS, 'VELOCITY DIFFUSIVITY': 3, 'COEFFICIENT FOR DIFFUSION OF TRACERS': [0.5, 4] };
    const given = await run(pond(keywords), { hooks: { initialState } });
    function viscosity(_, { viscosity, diffusivity }) {
      viscosity.fill(3);
      diffusivity[1].forEach((value, node) => (diffusivity[1][node] = 8 * value));
    }
    const model = pond({ ...VISCOUS, 'COEFFICIENT FOR DIFFUSION OF TRACERS': 0.5 });
    const hooked = await run(model, { hooks: { initialState, viscosity } });
    // The solvers' accuracy is 1e-13.
    for (const name of ['u', 'TRACER 1', 'TRACER 2']) expect(difference(hooked, given, name)).toBeLessThan(1e-10);
    expect((await run(model, { hooks: { initialState, viscosity }, workers: 3 })).bytes).toEqual(hooked.bytes);
  });

  test("sees Elder's tensor as xx, yy and xy", async () => {
    const elder = { 'TURBULENCE MODEL': 2, 'LAW OF BOTTOM FRICTION': 2, 'FRICTION COEFFICIENT': 40 };
    let seen;
    const hooks = {
      initialState: ({ u }) => void u.fill(1),
      viscosity: (_, { viscosity }) => void (seen ??= [0, 1, 2].map((k) => viscosity[k * mesh.x.length + 94])),
    };
    await run(pond({ ...VISCOUS, ...elder, 'VELOCITY DIFFUSIVITY': 0 }), { hooks });
    expect(seen).toEqual([6, 0.6, 0].map((share) => expect.closeTo((share * Math.sqrt(9.81) * 2) / 40, 12)));
  });

  test('may not make it negative, and is not called with finite volumes', async () => {
    const hooks = { viscosity: (_, { viscosity }) => void (viscosity[2] = -1) };
    await expect(run(pond(VISCOUS), { hooks })).rejects.toThrow(/makes the viscosity negative at node 3/);
    const { warnings } = await run(pond(volumes('HLLC', 1)), { hooks });
    expect(warnings.join()).toMatch(/the hook viscosity is not called without finite elements/);
  });
});

describe('the hook tracerTerms', () => {
  const DECAY = {
    'LAW OF TRACERS DEGRADATION': [1, 0],
    'COEFFICIENT 1 FOR LAW OF TRACERS DEGRADATION': [23 / 3600, 0],
  };

  test.each([
    ['elements', {}],
    ['volumes', { EQUATIONS: 'SAINT-VENANT FV', 'FINITE VOLUME SCHEME': 5, 'TIME STEP': 0.1 }],
  ])('sees the decay in the rate, and adds to both terms, with %s', async (_, method) => {
    let [first, second] = [1, 1];
    function tracerTerms({ timeStep }, { gain, rate }) {
      rate[0].forEach((value, node) => (rate[0][node] = 2 * value));
      gain[1].fill(0.3);
      [first, second] = [first / (1 + 0.2 * timeStep), second + 0.3 * timeStep];
    }
    const { last } = await run(pond({ ...DYES, ...DECAY, ...method }), { hooks: { tracerTerms }, workers: 2 });
    expect(second).toBeGreaterThan(1.1);
    expect(largest(last['TRACER 1'].map((value) => value - first))).toBeLessThan(1e-11);
    expect(largest(last['TRACER 2'].map((value) => value - second))).toBeLessThan(1e-11);
  });

  test('may not ask for more growth than a step can follow', async () => {
    const hooks = { tracerTerms: (_, { rate }) => void (rate[1][4] = 2) };
    await expect(run(pond(DYES), { hooks })).rejects.toThrow(/tracer 2 the rate 2 \/s at node 5/);
  });
});
