import { expect, test } from 'vitest';
import { loadCase } from '#dist/src/model/load-case.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, WALL } from '../../bench/models/write-model.js';
import { onRanks } from '../parallel/ranks.js';
import { friction, run, write } from '../support/run.js';
import { dyed } from './dyed.js';
import { SECOND_ORDER, volumes } from './schemes.js';

const mesh = gridMesh({ width: 1200, height: 300, columns: 48, rows: 12, jitter: 0.2 });
const bottom = (x, y) => -0.02 * x + 5 * ((y - 150 - 30 * Math.sin(x / 150)) / 150) ** 2;

/** A dam break down a dry valley that a river feeds: the work moves, and so do the tiles. */
const damBreak = (scheme, keywords) => ({
  mesh,
  bottom,
  codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === 1200 ? [4, 4, 4] : WALL),
  initial: (x, y) => ({ depth: x < 200 ? Math.max(0, 8 - bottom(x, y)) : 0 }),
  steering: volumes(scheme, 100, {
    ...friction(3, 40),
    'PRESCRIBED FLOWRATES': [0, 500],
    'MASS-BALANCE': true,
    'GRAPHIC PRINTOUT PERIOD': 50,
    'LISTING PRINTOUT PERIOD': 50,
    ...keywords,
  }),
});

const DIFFUSING = {
  'COEFFICIENT FOR DIFFUSION OF TRACERS': [1, 2],
  'FINITE VOLUME SCHEME FOR TRACER DIFFUSION': [1, 3],
};

// Between them, these use every field that is exchanged or that moves with a tile.
test.each([
  ['HLLC', { 'NEWMARK TIME INTEGRATION COEFFICIENT': 0.7, CORIOLIS: true, 'CORIOLIS COEFFICIENT': 1e-4 }],
  ['second-order kinetic', { 'DIFFUSION OF VELOCITY': true, 'VELOCITY DIFFUSIVITY': 1 }],
  ['WAF', {}],
  ['kinetic', { ...SECOND_ORDER, ...DIFFUSING, DURATION: 40 }, (x) => x, (x, y) => y],
  ['Tchamen', { DURATION: 40 }],
])('the %s scheme gives the same bytes on 1 and 3 workers, while tiles move', async (scheme, keywords, ...tracers) => {
  const model = tracers.length > 0 ? dyed(damBreak(scheme, keywords), ...tracers) : damBreak(scheme, keywords);
  const stepsListed = ({ listing }) => listing.slice(listing.indexOf('ITERATION'), listing.indexOf('END OF TIME LOOP'));
  const [alone, shared] = [await run(model), await run(model, { workers: 3 })];
  expect(shared.bytes.equals(alone.bytes)).toBe(true);
  expect(stepsListed(shared)).toBe(stepsListed(alone));
  const [{ owners }] = await onRanks({ size: 3 }, 'timeLoop', loadCase(readSteering(write(model))));
  expect(new Set(owners).size).toBeGreaterThan(1);
});
