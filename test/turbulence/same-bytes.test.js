import { expect, test } from 'vitest';
import { loadCase } from '#dist/src/model/load-case.js';
import { readSteering } from '#dist/src/steering/steering.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { PRESCRIBED_DISCHARGE, WALL } from '../../bench/models/write-model.js';
import { onRanks } from '../parallel/ranks.js';
import { largest } from '../support/measures.js';
import { LIMITED_FLUXES, run, steps, write } from '../support/run.js';
import { VISCOUS } from './basin.js';

const bottom = (x, y) => -x / 200 + ((y - 100) / 100) ** 2;

/** A flood down a dry valley, which wakes idle tiles. */
const flood = (keywords) => ({
  mesh: gridMesh({ width: 1200, height: 200, columns: 60, rows: 8, jitter: 0.1 }),
  bottom,
  codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : WALL),
  initial: (x, y) => ({ depth: x < 200 ? 3 - bottom(x, y) : 0 }),
  steering: {
    ...VISCOUS,
    ...LIMITED_FLUXES,
    ...steps(40, 2),
    'TIDAL FLATS': true,
    'SOLVER ACCURACY': 1e-6,
    'PRESCRIBED FLOWRATES': [300],
    'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,K,E,D,OMEGA,TAU_S,1/R,WDIST,VISCSA',
    'GRAPHIC PRINTOUT PERIOD': 20,
    ...keywords,
  },
});

// Between them, these use every field that is exchanged or that moves with a tile.
test.each([
  [
    'k-epsilon',
    { 'TURBULENCE MODEL': 3, 'SCHEME FOR ADVECTION OF K-EPSILON': 14, 'TURBULENCE MODEL FOR SOLID BOUNDARIES': 1 },
  ],
  ['Spalart-Allmaras with secondary currents', { 'TURBULENCE MODEL': 6, 'SECONDARY CURRENTS': true }],
  ['a mixing length on the quasi-bubble', { 'TURBULENCE MODEL': 5, 'DISCRETIZATIONS IN SPACE': [12, 11] }],
])('%s gives the same bytes on 1 and 3 workers, while tiles move', async (_, keywords) => {
  const model = flood(keywords);
  const [alone, shared] = [await run(model), await run(model, { workers: 3 })];
  expect(shared.bytes.equals(alone.bytes)).toBe(true);
  expect(largest(alone.last.VISCOSITY)).toBeGreaterThan(0.01);
  const [{ owners }] = await onRanks({ size: 3 }, 'timeLoop', loadCase(readSteering(write(model))));
  expect(new Set(owners).size).toBeGreaterThan(1);
});
