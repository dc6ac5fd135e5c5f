// The schemes as a steering file chooses them.
import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { elements } from '../steering/helpers.js';
import { integral, largest } from '../support/measures.js';
import { ELEMENTS, implicitation, LIMITED_FLUXES, run, steps } from '../support/run.js';

const OPTION = 'SCHEME OPTION FOR ADVECTION OF VELOCITIES';
const scheme = (number, option) => ({ 'TYPE OF ADVECTION': [number, 5], [OPTION]: option });
const mesh = gridMesh({ width: 400, height: 80, columns: 40, rows: 8, jitter: 0.2 });

// u = U and v = V(x - U t) over a flat bed solve the full equations. The cross-flow is too slight to move the depth.
describe('a current carries a band of cross-flow', () => {
  const [SPEED, TIME_STEP, STEP_COUNT] = [2, 12, 5];
  const model = (keywords) => ({
    mesh,
    bottom: () => 0,
    codes: (x) => (x === 0 ? [5, 6, 6, 1, SPEED, 0] : [5, 4, 4, 1]),
    initial: (x) => ({ depth: 1, u: SPEED, v: 1e-9 * Math.exp(-(((x - 120) / 20) ** 2) / 2) }),
    steering: {
      ...ELEMENTS,
      ...implicitation(1),
      ...steps(STEP_COUNT, TIME_STEP),
      'GRAVITY ACCELERATION': 1e-30,
      ...keywords,
    },
  });
  const centre = ({ v }) =>
    integral(
      mesh,
      v.map((value, i) => value * mesh.x[i]),
    ) / integral(mesh, v);

  test.each([
    [1, 2],
    [4, 1],
    [5, 2],
    [5, 4],
    [6, 1],
  ])('by scheme %d, option %d, with the same bytes on three workers', async (number, option) => {
    // In one sub-step LIPS is so diffusive that the band's tail leaves.
    const keywords = {
      ...scheme(number, option),
      'NUMBER OF SUB-STEPS OF DISTRIBUTIVE SCHEMES': option === 4 ? 4 : undefined,
    };
    const { first, last, bytes } = await run(model(keywords));
    // On an irregular mesh a first-order scheme keeps the speed of the centre only on average: a tenth of a cell.
    expect(Math.abs(centre(last) - centre(first) - SPEED * TIME_STEP * STEP_COUNT)).toBeLessThan(1);
    // The band has passed the inlet and is far from the outlet, but for its tails.
    expect(integral(mesh, last.v) / integral(mesh, first.v)).toBeCloseTo(1, 2);
    expect((await run(model(keywords), { workers: 3 })).bytes.equals(bytes)).toBe(true);
  });
});

describe('a pond spills over a dike', () => {
  const bottom = (x) => (x < 190 ? 0 : x < 205 ? 2 : -1);
  const spill = (keywords) => ({
    mesh,
    bottom,
    initial: (x) => ({ depth: x < 205 ? 2.05 - bottom(x) : x < 300 ? 1 : 0 }),
    steering: { ...ELEMENTS, ...LIMITED_FLUXES, ...implicitation(1), ...steps(10, 0.5), ...keywords },
  });

  test('and the receding procedure dries its crest without losing water', async () => {
    const crest = ({ depth }) => largest(depth.filter((_, i) => bottom(mesh.x[i]) === 2 && mesh.x[i] > 195));
    const receding = spill({ 'THRESHOLD DEPTH FOR RECEDING PROCEDURE': 0.2 });
    const { first, last, bytes } = await run(receding);
    expect(crest((await run(spill())).last)).toBeGreaterThan(0);
    expect(crest(last)).toBe(0);
    expect(integral(mesh, last.depth) / integral(mesh, first.depth)).toBeCloseTo(1, 13);
    expect((await run(receding, { workers: 3 })).bytes.equals(bytes)).toBe(true);
  });

  test('and clipping holds every depth at its minimum, from the start', async () => {
    const clipped = { 'H CLIPPING': true, 'MINIMUM VALUE OF DEPTH': 0.1, 'NUMBER OF TIME STEPS': 4 };
    const { first, last } = await run(spill(clipped));
    expect([Math.min(...first.depth), Math.min(...last.depth)]).toEqual([0.1, 0.1]);
    expect(integral(mesh, last.depth)).toBeGreaterThan(integral(mesh, first.depth) + 1);
    const once = await run(spill({ ...clipped, 'TIDAL FLATS': false }));
    expect(once.first.depth).toEqual(first.depth);
    expect(Math.min(...once.last.depth)).toBeLessThan(0.1);
    expect(once.listing).toMatch(/H CLIPPING acts on the initial depths alone/);
  });

  test('and the N scheme stops on the dry land, saying what to use', async () => {
    await expect(run(spill(scheme(4)), { workers: 2 })).rejects.toThrow(/sub-steps for node \d+ [^]*scheme 14/);
  });
});

test.each([
  [['TYPE OF ADVECTION = 1;5'], 'PSI SCHEME OPTION = 2', ['TYPE OF ADVECTION = 1;5;5', 'NUMBER OF TRACERS = 1']],
  [['TYPE OF ADVECTION = 4;5'], 'OPTION FOR CHARACTERISTICS = 2', ['TYPE OF ADVECTION = 4;5', 'NUMBER OF TRACERS = 1']],
  [
    ['TYPE OF ADVECTION = 4;5', 'NUMBER OF TRACERS = 1'],
    'MASS-LUMPING FOR WEAK CHARACTERISTICS = 1',
    ['NUMBER OF TRACERS = 1', 'SCHEME OPTION FOR ADVECTION OF TRACERS = 2'],
  ],
  [
    ['TYPE OF ADVECTION = 5;5'],
    'NUMBER OF CORRECTIONS OF DISTRIBUTIVE SCHEMES = 2',
    ['TYPE OF ADVECTION = 5;5', `${OPTION} = 2`],
  ],
  [
    ['TYPE OF ADVECTION = 5;5', `${OPTION} = 3`],
    'NUMBER OF SUB-STEPS OF DISTRIBUTIVE SCHEMES = 2',
    ['TYPE OF ADVECTION = 5;5', `${OPTION} = 4`],
  ],
])('with %j, %s is noted as idle, but not with %j', (idle, line, acting) => {
  const isNoted = (lines) =>
    elements(...lines, line).notes.some((note) => note.includes(line.split(' =')[0]) && note.includes('no effect'));
  expect([isNoted(idle), isNoted(acting)]).toEqual([true, false]);
});

describe('the option for velocity', () => {
  test.each([
    [['OPTION FOR CHARACTERISTICS = 2'], 2],
    [['OPTION FOR CHARACTERISTICS = 2', `${OPTION} = 1`], 1],
    [['TYPE OF ADVECTION = 5;5', 'PSI SCHEME OPTION = 2'], 2],
    [['TYPE OF ADVECTION = 5;5', 'OPTION FOR CHARACTERISTICS = 2'], 1],
  ])('with %j is %d', (lines, option) => {
    expect(elements(...lines).settings[OPTION]).toBe(option);
  });

  test.each([3, 4])('chooses release 8 with %d', (option) => {
    expect(elements('TYPE OF ADVECTION = 4;5', `${OPTION} = ${option}`).settings.release).toBe('8.4');
  });

  test('is noted where it has no effect', () => {
    expect(elements('TYPE OF ADVECTION = 4;5', `${OPTION} = 2`).notes).toContain(
      `${OPTION} has no effect with advection scheme 4.`,
    );
  });

  test.each([
    [
      ['TYPE OF ADVECTION = 5;5', `${OPTION} = 5`],
      /line 8: .*= 5 is not an option of release 7.0 for advection scheme 5/,
    ],
    [['TYPE OF ADVECTION = 15;5'], /line 7: .*needs TREATMENT OF NEGATIVE DEPTHS = 3 on tidal flats/],
    [
      ['TYPE OF ADVECTION = 15;5', `${OPTION} = 4`, 'TIDAL FLATS = NO'],
      /line 8: .*scheme 15[^]*1 \(first order in time\) or 2/,
    ],
    [['TREATMENT OF NEGATIVE DEPTHS = 3'], /line 7: .*needs MASS-LUMPING ON H = 1/],
    [['TYPE OF ADVECTION = 7;5'], /line 7: .*needs TREATMENT OF THE LINEAR SYSTEM = 1/],
    [[`${OPTION} = 2`, 'NUMBER OF GAUSS POINTS FOR WEAK CHARACTERISTICS = 5'], /line 8: [^]*1, 3, 4, 6, 7 or 12/],
  ])('with %j is refused', (lines, message) => {
    expect(() => elements(...lines)).toThrow(message);
  });
});
