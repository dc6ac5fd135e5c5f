// Writes a model, runs it as a user would, and reads its results back in double precision.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { openSelafin, simulate } from 'telemac2d-wasm';
import { onTestFinished } from 'vitest';
import { writeModel } from '../../bench/models/write-model.js';

/** Finite elements with no friction, viscosity or upwinding, and a solver whose error is near round-off. */
export const ELEMENTS = {
  'TREATMENT OF THE LINEAR SYSTEM': 2,
  SOLVER: 1,
  'SOLVER ACCURACY': 1e-13,
  'MAXIMUM NUMBER OF ITERATIONS FOR SOLVER': 1000,
  'SUPG OPTION': [0, 0],
  'LAW OF BOTTOM FRICTION': 0,
  'DIFFUSION OF VELOCITY': false,
};

/** The treatment of negative depths that limits the fluxes, with the keywords that it demands. */
export const LIMITED_FLUXES = {
  'TREATMENT OF NEGATIVE DEPTHS': 2,
  'MASS-LUMPING ON H': 1,
  'CONTINUITY CORRECTION': true,
};

export const implicitation = (share) => ({ 'IMPLICITATION FOR DEPTH': share, 'IMPLICITATION FOR VELOCITY': share });
export const steps = (count, timeStep) => ({ 'NUMBER OF TIME STEPS': count, 'TIME STEP': timeStep });
export const friction = (law, coefficient) => ({ 'LAW OF BOTTOM FRICTION': law, 'FRICTION COEFFICIENT': coefficient });

/** The first and the last step alone, unless the model asks for more. */
const OUTPUT = {
  'RESULTS FILE FORMAT': 'SERAFIND',
  'VARIABLES FOR GRAPHIC PRINTOUTS': 'U,V,H,S',
  'GRAPHIC PRINTOUT PERIOD': 1e9,
  'LISTING PRINTOUT PERIOD': 1e9,
};

const SHORT_NAMES = { 'VELOCITY U': 'u', 'VELOCITY V': 'v', 'WATER DEPTH': 'depth', 'FREE SURFACE': 'surface' };

/** Writes a Model of bench/models/write-model.ts in a folder that lasts for the test. Returns its steering file. */
export function write(model) {
  const folder = mkdtempSync(join(tmpdir(), 'telemac2d-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return writeModel(folder, { ...model, steering: { ...OUTPUT, ...model.steering } });
}

/**
 * Runs a Model, with the options of `simulate`. Each frame has `time`, `u`, `v`, `depth` and `surface`, and any other
 * variable under its name in the file. `bytes` is the whole results file.
 */
export async function run(model, options = {}) {
  const steeringFile = write(model);
  let listing = '';
  const warnings = [];
  const summary = await simulate(steeringFile, {
    workers: 1,
    listing: (text) => (listing += text),
    warning: (text) => warnings.push(text),
    ...options,
  });
  const file = join(dirname(steeringFile), 'result.slf');
  const { times, variables, read } = openSelafin(file);
  const frames = times.map((time, frame) => ({
    time,
    ...Object.fromEntries(variables.map(({ name }, k) => [SHORT_NAMES[name] ?? name, read(frame, k)])),
  }));
  return { frames, first: frames[0], last: frames.at(-1), listing, warnings, summary, bytes: readFileSync(file) };
}

/** The number after the last line of a listing that holds `label`. */
export function listed(listing, label) {
  const line = listing.split('\n').findLast((text) => text.includes(label));
  return parseFloat(line.slice(line.indexOf(':', line.indexOf(label)) + 1));
}
