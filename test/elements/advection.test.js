import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { errors, integral, largest, rootOf, sum } from '../support/measures.js';
import { ELEMENTS, implicitation, LIMITED_FLUXES, run, steps } from '../support/run.js';

const scheme = (number) => ({ 'TYPE OF ADVECTION': [number, 5] });

// u = U and v = V(x - U t) over a flat bed solve the full equations, with a depth that stays uniform.
describe('a current carries a band of cross-flow', () => {
  // The cross-flow is so slight that no water comes in through the sides.
  const [SPEED, CELL, START, HALF_WIDTH, PEAK, DISTANCE] = [2, 10, 200, 30, 1e-9, 240];
  const band = (x) => PEAK * Math.exp(-(((x - START) / HALF_WIDTH) ** 2) / 2);
  /** The band at the inlet, exp(-22), and at the outlet once it has spread. */
  const TAILS = 1e-9;
  const mesh = gridMesh({ width: 800, height: 80, columns: 80, rows: 8 });
  const carry = (courant, keywords) =>
    run({
      mesh,
      bottom: () => 0,
      codes: (x) => (x === 0 ? [5, 6, 6, 1, SPEED, 0] : [5, 4, 4, 1]),
      initial: (x) => ({ depth: 1, u: SPEED, v: band(x) }),
      steering: {
        ...ELEMENTS,
        ...LIMITED_FLUXES,
        ...implicitation(1),
        ...steps(DISTANCE / (courant * CELL), (courant * CELL) / SPEED),
        // So that an error in the velocity does not come back through the surface.
        'GRAVITY ACCELERATION': 1e-30,
        ...keywords,
      },
    });

  function moments({ v }) {
    const mass = integral(mesh, v);
    const centre =
      integral(
        mesh,
        v.map((value, i) => value * mesh.x[i]),
      ) / mass;
    return {
      mass,
      centre,
      variance:
        integral(
          mesh,
          v.map((value, i) => value * (mesh.x[i] - centre) ** 2),
        ) / mass,
    };
  }

  test('unchanged along characteristics that end on nodes', async () => {
    const { last } = await carry(3, scheme(1));
    expect(largest(errors(mesh, last.v, (x) => band(x - DISTANCE))) / PEAK).toBeLessThan(TAILS);
  });

  /** Checks that the band has moved with the current, whole and within its bounds. Returns how its variance grew. */
  async function spreading(courant, number) {
    const { first, last } = await carry(courant, scheme(number));
    const [before, after] = [moments(first), moments(last)];
    expect(Math.abs(after.mass / before.mass - 1)).toBeLessThan(TAILS);
    expect(Math.abs((after.centre - before.centre) / DISTANCE - 1)).toBeLessThan(TAILS);
    expect(Math.min(...last.v) / PEAK).toBeGreaterThan(-TAILS);
    expect(Math.max(...last.v)).toBeLessThan(PEAK);
    return after.variance - before.variance;
  }

  test.each([0.5, 2.4])('spread by interpolation along characteristics at a Courant number of %d', async (courant) => {
    // Each step shares a value between the two nodes on either side of its foot.
    const fraction = courant % 1;
    const expected = (DISTANCE / (courant * CELL)) * fraction * (1 - fraction) * CELL ** 2;
    expect(Math.abs((await spreading(courant, 1)) / expected - 1)).toBeLessThan(100 * TAILS);
  });

  test.each([
    [13, 0.5],
    [14, 2.4],
  ])('spread no more than upwinding must by scheme %d at a Courant number of %d', async (number, courant) => {
    // Upwinding diffuses by at most U dx / 2.
    expect(await spreading(courant, number)).toBeLessThan(CELL * DISTANCE);
  });

  test.each(['ADVECTION', 'ADVECTION OF U AND V'])('not at all with %s = NO', async (keyword) => {
    const { last } = await carry(3, { [keyword]: false });
    expect(largest(errors(mesh, last.v, band)) / PEAK).toBeLessThan(TAILS);
  });
});

describe('a dam break', () => {
  const [GRAVITY, DAM, UPSTREAM, DURATION] = [9.81, 500, 4, 36];
  const celerity = (depth) => Math.sqrt(GRAVITY * depth);

  /** Stoker's solution, which is Ritter's on a dry bed. */
  function exactDepth(downstream) {
    const speedBehindFan = (h) => 2 * (celerity(UPSTREAM) - celerity(h));
    const speedBehindBore = (h) => (h - downstream) * Math.sqrt((GRAVITY * (h + downstream)) / (2 * h * downstream));
    const middle = downstream && rootOf((h) => speedBehindBore(h) - speedBehindFan(h), downstream, UPSTREAM);
    const bore = downstream ? (middle * speedBehindFan(middle)) / (middle - downstream) : 2 * celerity(UPSTREAM);
    return (x) => {
      const ray = (x - DAM) / DURATION;
      const fan = (2 * celerity(UPSTREAM) - ray) ** 2 / (9 * GRAVITY);
      return ray > bore ? downstream : Math.max(middle, Math.min(UPSTREAM, fan));
    };
  }

  async function meanError(columns, number, downstream, where) {
    const mesh = gridMesh({ width: 1000, height: 4000 / columns, columns, rows: 4, jitter: 0.1 });
    const shareBehindDam = (x) => Math.max(0, Math.min(1, 0.5 + ((DAM - x) * columns) / 1000));
    const { last } = await run({
      mesh,
      bottom: () => 0,
      initial: (x) => ({ depth: downstream + shareBehindDam(x) * (UPSTREAM - downstream) }),
      steering: {
        ...ELEMENTS,
        ...LIMITED_FLUXES,
        ...scheme(number),
        ...steps(columns, DURATION / columns),
        ...implicitation(0.6),
        'FREE SURFACE GRADIENT COMPATIBILITY': 0.5,
      },
    });
    const found = errors(mesh, last.depth, exactDepth(downstream), where);
    return sum(found.map(Math.abs)) / found.length;
  }

  test.each([
    ["Ritter's solution by scheme 14", 14, 0, undefined],
    ["Stoker's solution by scheme 14", 14, 2, undefined],
    // Characteristics do not conserve momentum, so their front is too slow on any mesh.
    ["Ritter's solution behind the dam by characteristics", 1, 0, (x) => x < DAM],
  ])('converges to %s', async (_, ...problem) => {
    const [coarse, fine] = [await meanError(50, ...problem), await meanError(200, ...problem)];
    // Across a jump or a kink a first-order scheme is sure of order 1/2 in the mean: half the error with cells a quarter
    // the size.
    expect(fine).toBeLessThan(coarse / 2);
  });
});
