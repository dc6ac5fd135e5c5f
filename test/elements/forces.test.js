import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from '../../bench/models/write-model.js';
import { errors, largest, rootOf } from '../support/measures.js';
import { ELEMENTS, friction, implicitation, LIMITED_FLUXES, run, steps } from '../support/run.js';

const GRAVITY = 9.81;

describe('a river settles at its normal depth', () => {
  const [LENGTH, WIDTH, SLOPE, UNIT_DISCHARGE] = [2000, 100, 1e-3, 2];
  const mesh = gridMesh({ width: LENGTH, height: WIDTH, columns: 40, rows: 4, jitter: 0.2 });
  const bottom = (x) => SLOPE * (LENGTH - x);

  // The speed of uniform flow at a depth h and an energy slope s, as hydraulics books give each law.
  const manning = (h, s) => (h ** (2 / 3) * Math.sqrt(s)) / 0.03;
  const strickler = (h, s) => 45 * h ** (2 / 3) * Math.sqrt(s);
  const chezy = (h, s) => 50 * Math.sqrt(h * s);
  const nikuradse = (h, s) => (Math.sqrt(GRAVITY * h * s) / 0.4) * Math.log((11.036 * h) / 0.05);
  const haaland = (h, s) => {
    const reynolds = (4 * UNIT_DISCHARGE) / 1e-6;
    return Math.sqrt(8 * GRAVITY * h * s) * -0.6 * Math.log10((6.9 / reynolds) ** 3 + (0.05 / (14.8 * h)) ** 3.33);
  };

  // Friction acts on the sloping bed, so the energy slope is the sine of its angle.
  const normalDepth = (speedAt) => rootOf((h) => h * speedAt(h, Math.sin(Math.atan(SLOPE))) - UNIT_DISCHARGE, 0.1, 10);

  async function departureFromUniformFlow(depth, inlet, keywords) {
    const { last, warnings } = await run({
      mesh,
      bottom,
      codes: (x) => (x === 0 ? inlet : x === LENGTH ? PRESCRIBED_LEVEL : WALL),
      steering: {
        ...ELEMENTS,
        ...implicitation(1),
        ...steps(1000, 30),
        'INITIAL CONDITIONS': 'CONSTANT DEPTH',
        'INITIAL DEPTH': 1,
        'PRESCRIBED ELEVATIONS': [depth, bottom(0) + depth],
        'PRESCRIBED FLOWRATES': [0, UNIT_DISCHARGE * WIDTH],
        ...keywords,
      },
    });
    expect(warnings).toEqual([]);
    return largest([...last.depth.map((h) => h - depth), ...last.u.map((u) => u - UNIT_DISCHARGE / depth), ...last.v]);
  }

  test.each([
    ['Manning', manning, friction(4, 0.03)],
    ['Strickler, on the averaged depth', strickler, { ...friction(3, 45), 'DEPTH IN FRICTION TERMS': 2 }],
    ['Chezy', chezy, { ...friction(2, 50), 'VELOCITY PROFILES': [4, 4] }],
    ['Nikuradse', nikuradse, friction(5, 0.05)],
    ['Haaland', haaland, { ...friction(1, 0.05), 'TIDAL FLATS': false }],
  ])('by the law of %s', async (_, speedAt, keywords) => {
    // Uniform flow solves the discrete equations exactly, on any mesh. What is left is a zigzag along the inlet from the
    // start, which only the upwinding damps (docs/numerics.md). A law wrong in its fifth digit would show.
    const upwinded = { ...keywords, 'SUPG OPTION': [2, 2] };
    expect(await departureFromUniformFlow(normalDepth(speedAt), PRESCRIBED_DISCHARGE, upwinded)).toBeLessThan(1e-6);
  });

  test('and between two levels finds its discharge to round-off', async () => {
    const keywords = {
      ...friction(4, 0.03),
      ...LIMITED_FLUXES,
      'TYPE OF ADVECTION': [14, 5],
      'FREE SURFACE GRADIENT COMPATIBILITY': 0.5,
    };
    // With no zigzag the start dies away altogether. Even the slope of the bed in the friction, 2.5e-7, would show.
    expect(await departureFromUniformFlow(normalDepth(manning), PRESCRIBED_LEVEL, keywords)).toBeLessThan(1e-10);
  });
});

describe('the Coriolis force', () => {
  const COEFFICIENT = 1e-4;
  const rotating = { ...ELEMENTS, CORIOLIS: true, 'CORIOLIS COEFFICIENT': COEFFICIENT };

  test('turns a current clockwise, at the inertial frequency', async () => {
    // In 20,000 s the waves from the walls travel 63 km of the 400 km to the middle.
    const mesh = gridMesh({ width: 1e6, height: 1e6, columns: 24, rows: 24, jitter: 0.2 });
    const inMiddle = (x, y) => Math.hypot(x - 5e5, y - 5e5) < 1e5;
    const [count, timeStep, speed] = [400, 50, 0.01];
    const { last } = await run({
      mesh,
      bottom: () => -1,
      initial: () => ({ depth: 1, u: speed }),
      steering: { ...rotating, ...steps(count, timeStep), 'MASS-LUMPING ON H': 1 },
    });
    const angle = COEFFICIENT * last.time;
    // The force is explicit, so the speed grows by (f dt)^2 / 2 a step.
    const tolerance = (speed * count * (COEFFICIENT * timeStep) ** 2) / 2;
    expect(largest(errors(mesh, last.u, () => speed * Math.cos(angle), inMiddle))).toBeLessThan(tolerance);
    expect(largest(errors(mesh, last.v, () => -speed * Math.sin(angle), inMiddle))).toBeLessThan(tolerance);
  });

  test('holds the surface of a current at the geostrophic slope', async () => {
    const mesh = gridMesh({ width: 4000, height: 1000, columns: 20, rows: 8, jitter: 0.2 });
    const speed = 0.5;
    const depthAt = (x, y) => 5 - (COEFFICIENT * speed * y) / GRAVITY;
    const { last } = await run({
      mesh,
      bottom: () => 0,
      codes: (x, y) => (x === 0 ? [4, 6, 6, 0, speed, 0] : x === 4000 ? [5, 4, 4, depthAt(x, y)] : WALL),
      initial: (x, y) => ({ depth: depthAt(x, y), u: speed }),
      steering: { ...rotating, ...implicitation(1), ...steps(100, 30) },
    });
    // A linear surface and a uniform current are exact on linear triangles. The surface falls by 5e-3 m across.
    expect(largest(errors(mesh, last.depth, depthAt))).toBeLessThan(1e-12);
    expect(largest(last.v)).toBeLessThan(1e-12);
  });
});

test.each([0, 1])('viscosity with an implicitation of %d damps a shear flow at its exact rate', async (theta) => {
  // The ends are 4 km away from the middle, and their waves travel 1.6 km.
  const [WIDTH, ROWS, VISCOSITY, TIME_STEP, SPEED] = [100, 20, 2, 0.25, 1e-3];
  const mesh = gridMesh({ width: 1e4, height: WIDTH, columns: 20, rows: ROWS });
  const inMiddle = (x) => Math.abs(x - 5000) < 1000;
  const wavenumber = Math.PI / WIDTH;
  const { last } = await run({
    mesh,
    bottom: () => -1,
    initial: (x, y) => ({ depth: 1, u: SPEED * Math.cos(wavenumber * y) }),
    steering: {
      ...ELEMENTS,
      ...steps(2000, TIME_STEP),
      'MASS-LUMPING ON H': 1,
      'DIFFUSION OF VELOCITY': true,
      'VELOCITY DIFFUSIVITY': VISCOSITY,
      'IMPLICITATION FOR DIFFUSION OF VELOCITY': theta,
    },
  });
  // As in TELEMAC only the diagonal, 2 viscosity / dy^2, is implicit. That slows the decay, here by 4 %.
  const rate = (VISCOSITY * wavenumber ** 2) / (1 + (theta * TIME_STEP * 2 * VISCOSITY) / (WIDTH / ROWS) ** 2);
  const exact = (x, y) => SPEED * Math.cos(wavenumber * y) * Math.exp(-rate * last.time);
  // Second differences lower the rate by (k dy)^2 / 12, and rate x time is 1. The nodes' areas alternate between 2/3
  // and 4/3 of a cell, which adds a zigzag of the same size.
  expect(largest(errors(mesh, last.u, exact, inMiddle)) / SPEED).toBeLessThan((Math.PI / ROWS) ** 2 / 6);
});
