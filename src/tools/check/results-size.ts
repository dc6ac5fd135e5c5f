import { existsSync, statfsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Case } from '../../model/case.js';
import { printsByTime } from '../../model/schedule.js';
import type { Findings } from './findings.js';
import { bytes } from './words.js';

export interface ResultsSize {
  readonly file: string;
  readonly variables: number;
  readonly steps: number;
  readonly frames: number;
  readonly bytes: number;
  /** False where the steps vary, the run may stop early, or the format is MED. */
  readonly isExact: boolean;
}

/** `timeStep` stands for all the steps of a run in which they vary. */
export function resultsSize(model: Case, timeStep: number, findings: Findings): ResultsSize {
  const { settings, initial, endTime, stepCount, resultsFile: file } = model;
  const steps = Number.isFinite(stepCount) ? stepCount : Math.ceil((endTime - initial.time) / timeStep);
  const frames = frameCount(model, steps);
  const variables = model.outputVariables.length + (model.carriedVariables?.length ?? 0);
  const size = selafinBytes(model, variables, frames);
  const room = file ? roomFor(file) : Infinity;
  if (size > room) {
    findings.warn(
      `The results will take ${bytes(size)}, and their disk has ${bytes(room)} free.\n` +
        'Raise GRAPHIC PRINTOUT PERIOD, or name a RESULTS FILE elsewhere.',
    );
  }
  const mayStop = settings['STOP IF A STEADY STATE IS REACHED'] || model.hooks !== undefined;
  const isExact = Number.isFinite(stepCount) && !mayStop && settings['RESULTS FILE FORMAT'] !== 'MED';
  return { file, variables, steps, frames, bytes: size, isExact };
}

/** The initial state, each multiple of the period, and the last step. */
function frameCount({ settings, restart, initial, endTime }: Case, steps: number): number {
  if (steps === 0) return 1;
  const period = settings['GRAPHIC PRINTOUT PERIOD'];
  const [start, end] = printsByTime(settings)
    ? [initial.time, endTime].map((time) => Number((time / settings['TIME STEP']).toPrecision(12)))
    : [restart?.step ?? 0, (restart?.step ?? 0) + steps];
  const after = Math.max(start, settings['NUMBER OF FIRST TIME STEP FOR GRAPHIC PRINTOUTS'] - 1);
  const beforeLast = Math.max(0, Math.ceil(end / period) - 1 - Math.floor(after / period));
  return Number(settings['OUTPUT OF INITIAL CONDITIONS']) + beforeLast + 1;
}

/** The records are those of src/formats/selafin-write.ts, and each has two markers of four bytes. */
function selafinBytes(
  { settings, mesh: { nodeCount, triangleCount } }: Case,
  variables: number,
  frames: number,
): number {
  const record = (payload: number): number => payload + 8;
  const real = settings['RESULTS FILE FORMAT'] === 'SERAFIN' ? 4 : 8;
  const field = record(real * nodeCount);
  const isDated = [...settings['ORIGINAL DATE OF TIME'], ...settings['ORIGINAL HOUR OF TIME']].some(Boolean);
  const heading = record(80) + record(8) + variables * record(32) + record(40) + (isDated ? record(24) : 0);
  const grid = record(16) + record(12 * triangleCount) + record(4 * nodeCount) + 2 * field;
  return heading + grid + frames * (record(real) + variables * field);
}

/** What is free, and what the file that it replaces will give back. */
function roomFor(file: string): number {
  let nearest = file;
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  const { bavail, bsize, blocks } = statfsSync(nearest);
  const status = statSync(nearest);
  // A device, or a file system that does not tell.
  if (blocks === 0 || !(status.isFile() || status.isDirectory())) return Infinity;
  return bavail * bsize + (nearest === file ? status.size : 0);
}
