import { join } from 'node:path';
import { estuary } from './estuary.js';
import { gridMesh } from './grid-mesh.js';
import { type Model, type Steering, writeModel } from './write-model.js';

const COMMON: Steering = {
  'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,S',
  'MASS-BALANCE': true,
  'LAW OF BOTTOM FRICTION': 3,
  'FRICTION COEFFICIENT': 40,
  'GRAPHIC PRINTOUT PERIOD': 100,
  'LISTING PRINTOUT PERIOD': 100,
};

const ELEMENTS: Steering = {
  ...COMMON,
  'TREATMENT OF THE LINEAR SYSTEM': 2,
  SOLVER: 1,
  'SOLVER ACCURACY': 1e-6,
  'MAXIMUM NUMBER OF ITERATIONS FOR SOLVER': 1000,
  'TYPE OF ADVECTION': [1, 5],
  'SUPG OPTION': [0, 0],
  'MASS-LUMPING ON H': 1,
  'IMPLICITATION FOR DEPTH': 1,
  'IMPLICITATION FOR VELOCITY': 1,
  'FREE SURFACE GRADIENT COMPATIBILITY': 0.5,
  'TIDAL FLATS': true,
  'TREATMENT OF NEGATIVE DEPTHS': 2,
  'CONTINUITY CORRECTION': true,
  'VELOCITY DIFFUSIVITY': 1,
};

const TIDE: Steering = {
  ...ELEMENTS,
  'TIME STEP': 30,
  'NUMBER OF TIME STEPS': 300,
  'LIQUID BOUNDARIES FILE': 'tide.liq',
  'PRESCRIBED FLOWRATES': [0, 0],
  'PRESCRIBED ELEVATIONS': [0, 0],
  'VELOCITY PROFILES': [4, 4],
  'INITIAL CONDITIONS': 'CONSTANT ELEVATION',
  'INITIAL ELEVATION': 2,
};

const DAM_BREAK_BY_ELEMENTS: Steering = { ...ELEMENTS, 'TIME STEP': 1, 'NUMBER OF TIME STEPS': 600 };

const DAM_BREAK_BY_VOLUMES: Steering = {
  ...COMMON,
  EQUATIONS: 'SAINT-VENANT FV',
  'FINITE VOLUME SCHEME': 5,
  'VARIABLE TIME-STEP': true,
  'DESIRED COURANT NUMBER': 0.8,
  'TIME STEP': 1,
  DURATION: 600,
  'DIFFUSION OF VELOCITY': false,
  'VELOCITY DIFFUSIVITY': 0,
  'GRAPHIC PRINTOUT PERIOD': 1000,
  'LISTING PRINTOUT PERIOD': 1000,
};

/** A reservoir let go down a dry, winding valley with a rock in it. */
function damBreak(columns: number, rows: number): Model {
  const bottom = (x: number, y: number): number => -0.004 * x + 20 * ((y - 500 - 150 * Math.sin(x / 400)) / 500) ** 2;
  const keep = (x: number, y: number): boolean => Math.hypot(x - 2500, y - 500) > 80;
  return {
    mesh: gridMesh({ width: 5000, height: 1000, columns, rows, jitter: 0.2, keep }),
    bottom,
    initial: (x, y) => ({ depth: x < 1200 ? Math.max(0, 8 - bottom(x, y)) : 0 }),
    singlePrecision: true,
  };
}

/** Writes the models that are timed when no folder is given, as MODEL/CASE.cas. */
export function writeSuite(folder: string): void {
  const valley = damBreak(320, 64);
  writeModel(join(folder, 'estuary'), { ...estuary(360, 96), steering: TIDE }, 'tide.cas');
  writeModel(join(folder, 'dam-break'), { ...valley, steering: DAM_BREAK_BY_ELEMENTS }, 'elements.cas');
  writeModel(join(folder, 'dam-break'), { ...valley, steering: DAM_BREAK_BY_VOLUMES }, 'volumes.cas');
}
