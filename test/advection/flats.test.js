// A wave runs up a beach with an island, and a puddle runs down it, by the schemes of release 8 that take dry land.
import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { integral } from '../support/measures.js';
import { ELEMENTS, implicitation, LIMITED_FLUXES, run, steps } from '../support/run.js';

const mesh = gridMesh({ width: 600, height: 80, columns: 48, rows: 8, jitter: 0.2 });
const bottom = (x, y) => x / 100 - 2 + 2 * Math.exp(-((x - 130) ** 2 + (y - 40) ** 2) / 400);
const [SOURCE_DISCHARGE, DYE, DURATION] = [5, 3, 60];

/** The first tracer starts at 1 and gets dye from a source. The second is 7 everywhere. */
const beach = (treatment, scheme, option, keywords) => ({
  mesh,
  bottom,
  initial: (x, y) => ({ depth: Math.max(x > 330 && x < 350 ? 0.3 : 0, (x < 80 ? 1.5 : 0) - bottom(x, y)) }),
  steering: {
    ...ELEMENTS,
    ...LIMITED_FLUXES,
    ...implicitation(1),
    ...steps(15, DURATION / 15),
    'LAW OF BOTTOM FRICTION': 3,
    'FRICTION COEFFICIENT': 40,
    'GRAPHIC PRINTOUT PERIOD': 1,
    'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,S,T1,T2',
    'TREATMENT OF NEGATIVE DEPTHS': treatment,
    'SCHEME FOR ADVECTION OF VELOCITIES': scheme,
    'SCHEME OPTION FOR ADVECTION OF VELOCITIES': option,
    'SCHEME FOR ADVECTION OF TRACERS': [scheme, scheme],
    'SCHEME OPTION FOR ADVECTION OF TRACERS': [option, option],
    'NUMBER OF TRACERS': 2,
    'NAMES OF TRACERS': ['DYE', 'SALT'],
    'INITIAL VALUES OF TRACERS': [1, 7],
    'DIFFUSION OF TRACERS': false,
    'ACCURACY FOR DIFFUSION OF TRACERS': 1e-14,
    'ABSCISSAE OF SOURCES': 100,
    'ORDINATES OF SOURCES': 20,
    'WATER DISCHARGE OF SOURCES': SOURCE_DISCHARGE,
    'VALUES OF THE TRACERS AT THE SOURCES': [DYE, 7],
    ...keywords,
  },
});

describe.each([
  ['ERIA', beach(3, 15, 1)],
  ['ERIA of second order', beach(3, 15, 2, { 'NUMBER OF CORRECTIONS OF DISTRIBUTIVE SCHEMES': 2 })],
  ['LIPS with treatment 2', beach(2, 5, 4)],
  ['LIPS with treatment 3', beach(3, 5, 4, { 'NUMBER OF SUB-STEPS OF DISTRIBUTIVE SCHEMES': 2 })],
])('%s', (_, model) => {
  test('keeps depths positive, volume and dye to round-off, and bounds, with the same bytes on three workers', async () => {
    const { frames, first, last, bytes } = await run(model);
    const changes = (from, to) =>
      mesh.x.filter((_, i) => frames.some((frame, k) => k > 0 && from(frames[k - 1].depth[i]) && to(frame.depth[i])));
    const [isDry, isWet] = [(h) => h === 0, (h) => h > 0];
    expect(changes(isDry, isWet).length).toBeGreaterThan(20);
    expect(changes(isWet, isDry).length).toBeGreaterThan(0);

    const all = (name) => frames.flatMap((frame) => [...frame[name]]);
    expect(Math.min(...all('depth'))).toBe(0);
    const added = SOURCE_DISCHARGE * DURATION;
    const dye = ({ depth, DYE }) =>
      integral(
        mesh,
        depth.map((h, i) => h * DYE[i]),
      );
    expect(integral(mesh, last.depth) / (integral(mesh, first.depth) + added)).toBeCloseTo(1, 13);
    // LIPS may leave the accuracy of its solver in each sub-step.
    expect(dye(last) / (dye(first) + DYE * added)).toBeCloseTo(1, 12);
    expect(Math.max(...last.DYE)).toBeGreaterThan(1.1);
    expect(all('DYE').filter((value) => !(value > 1 - 1e-12 && value < DYE))).toEqual([]);
    expect(all('SALT').filter((value) => !(Math.abs(value - 7) < 1e-12))).toEqual([]);

    expect((await run(model, { workers: 3 })).bytes.equals(bytes)).toBe(true);
  });
});
