import { InputError } from '../errors.js';
import { Code, type Boundary } from '../mesh/boundary.js';
import type { NumberedBoundary } from '../mesh/build-boundary.js';
import type { Steering } from '../steering/steering.js';
import { loadCurves } from './boundary-curves.js';
import type { LiquidBoundary, Series } from './case.js';
import type { Remarks } from './remarks.js';
import type { Schedule } from './schedule.js';
import { SeriesFile } from './series-file.js';
import { constantSeries } from './series.js';

/** For each value that a boundary can prescribe: the code that asks for it, and the column and keyword that give it. */
const QUANTITIES = {
  level: { codes: 'depthCode', code: Code.prescribed, column: 'SL', keyword: 'PRESCRIBED ELEVATIONS' },
  discharge: { codes: 'uCode', code: Code.prescribed, column: 'Q', keyword: 'PRESCRIBED FLOWRATES' },
  velocity: { codes: 'uCode', code: Code.prescribedVelocity, column: 'VIT', keyword: 'PRESCRIBED VELOCITIES' },
} as const;

type Quantity = keyof typeof QUANTITIES;

/** Finds the source of every value that the liquid boundaries prescribe, but for those that a tide gives at its points. */
export function loadLiquidBoundaries(
  steering: Steering,
  numbered: NumberedBoundary,
  tidalPoints: ReadonlySet<number>,
  schedule: Schedule,
  remarks: Remarks,
  userMayGive = false,
): LiquidBoundary[] {
  const { boundary, liquidPoints } = numbered;
  const curves = loadCurves(steering, numbered, remarks);
  const profileOf = (index: number): number => steering.settings['VELOCITY PROFILES'][index] ?? 1;
  const table = SeriesFile.open(steering, 'LIQUID BOUNDARIES FILE');

  /** The file's column, else the keyword's entry. With neither file nor keyword, the boundary conditions file holds the values. */
  function seriesFor(quantity: Quantity, index: number): Series | undefined {
    const { codes, code, column: prefix, keyword } = QUANTITIES[quantity];
    const entries = steering.settings[keyword];
    const isNeeded = liquidPoints[index].some(
      (point) => boundary[codes][point] === code && (quantity === 'discharge' || !tidalPoints.has(point)),
    );
    const hasCurve = quantity !== 'velocity' && curves[index][`${quantity}Curve`];
    if (!isNeeded || hasCurve || (!table && entries.length === 0)) return undefined;
    // These profiles are then the velocity itself.
    if (quantity === 'velocity' && [2, 3].includes(profileOf(index))) {
      return constantSeries(1, steering.settings['BOUNDARY CONDITIONS FILE']);
    }

    const name = `${prefix}(${index + 1})`;
    const column = table?.take(name, neededTimes(quantity, schedule, steering.settings['TIME STEP']));
    if (column) return column;
    if (index < entries.length) return constantSeries(entries[index], keyword);
    if (userMayGive) {
      remarks.notes.push(
        `${keyword} has no entry for liquid boundary ${index + 1}: its ${quantity} is left to user code.`,
      );
      return undefined;
    }
    throw new InputError(
      steering.placeOf(entries.length > 0 ? keyword : 'LIQUID BOUNDARIES FILE'),
      `liquid boundary ${index + 1} of ${liquidPoints.length} prescribes a ${quantity}, and ${keyword} has no entry for it` +
        `${table ? `, nor ${table.file} a column ${name}` : ''}.`,
      `Give ${keyword} one entry for every liquid boundary, whatever it prescribes, or add ${name} to a liquid boundaries file.`,
    );
  }

  const liquidBoundaries = liquidPoints.map((points, index): LiquidBoundary => {
    const [level, discharge, velocity] = (['level', 'discharge', 'velocity'] as const).map((quantity) =>
      steering.attempt(() => seriesFor(quantity, index), QUANTITIES[quantity].keyword),
    );
    const thompson = steering.settings['OPTION FOR LIQUID BOUNDARIES'][index] === 2;
    const liquid = { points, level, discharge, velocity, ...curves[index], profile: profileOf(index), thompson };
    steering.attempt(() => checkProfile(steering, boundary, liquid, index));
    if (liquid.levelCurve && points.some((point) => tidalPoints.has(point))) {
      throw new InputError(
        steering.placeOf('STAGE-DISCHARGE CURVES'),
        `liquid boundary ${index + 1} takes its level both from a stage-discharge curve and from the tide.`,
      );
    }
    return liquid;
  });
  liquidBoundaries.forEach((liquid, index) => checkTideCover(boundary, liquid, index, tidalPoints, remarks));
  if (table) reportTable(table, steering, remarks);
  noteIdleKeywords(steering, liquidBoundaries, remarks);
  return liquidBoundaries;
}

/**
 * Finite elements take a level or a velocity at the end of each step, and a discharge at both ends.
 * Finite volumes take every value at the start of the step.
 */
function neededTimes(quantity: Quantity, schedule: Schedule, timeStep: number): [first: number, last: number] {
  const { method, startTime, endTime, stepCount } = schedule;
  if (method === 'elements') return [quantity === 'discharge' ? startTime : startTime + timeStep, endTime];
  return [startTime, Math.min(endTime, startTime + (stepCount - 1) * timeStep)];
}

function checkProfile(steering: Steering, { u, v }: Boundary, liquid: LiquidBoundary, index: number): void {
  const { points, profile } = liquid;
  const refuse = (cause: string, remedy: string): InputError =>
    new InputError(
      steering.placeOf('VELOCITY PROFILES'),
      `VELOCITY PROFILES is ${profile} at liquid boundary ${index + 1}, ${cause}.`,
      remedy,
    );
  // Users write 0 for a boundary that has no use for a profile.
  if (profile === 0 && (liquid.velocity ?? liquid.discharge ?? liquid.dischargeCurve))
    throw refuse('which needs a profile', 'Use 1, 2, 3, 4 or 5.');
  if (liquid.velocity && profile > 3) {
    throw refuse('which prescribes a velocity: that profile can only spread a discharge', 'Use 1, 2 or 3.');
  }
  const flows = (liquid.discharge ?? liquid.dischargeCurve)?.values.some((discharge) => discharge !== 0);
  const hasShape = points.some((point) => u[point] !== 0 || (profile === 2 && v[point] !== 0));
  if (flows && [2, 3].includes(profile) && !hasShape) {
    throw refuse(
      `and its velocities in ${steering.settings['BOUNDARY CONDITIONS FILE']} are all zero`,
      `Give the shape of the profile in ${profile === 2 ? 'columns 5 and 6' : 'column 5'}, or use profile 1 or 4.`,
    );
  }
}

/** A range of the harmonic constants that stops short leaves a step in the level. */
function checkTideCover(
  boundary: Boundary,
  liquid: LiquidBoundary,
  index: number,
  tidalPoints: ReadonlySet<number>,
  { warnings }: Remarks,
): void {
  const left = liquid.points.filter((point) => !tidalPoints.has(point));
  if (left.length === 0 || left.length === liquid.points.length) return;
  warnings.push(
    `The HARMONIC CONSTANTS FILE leaves a gap: liquid boundary ${index + 1} takes the tide at ${liquid.points.length - left.length} of its ` +
      `${liquid.points.length} points. The first without is on line ${boundary.line[left[0]]} of the boundary conditions file.`,
  );
}

/** A series for a tracer is often left in the file. Any other may be meant for a boundary with another number. */
function reportTable(table: SeriesFile, { settings }: Steering, { notes, warnings }: Remarks): void {
  warnings.push(...table.warnings);
  for (const name of table.leftOver('water'))
    warnings.push(`${table.file}: column ${name} has no effect. Compare it with the table of liquid boundaries.`);
  if (settings['NUMBER OF TRACERS'] > 0) return;
  for (const name of table.leftOver('tracers'))
    notes.push(`${table.file}: column ${name} has no effect, as there is no tracer.`);
}

function noteIdleKeywords(steering: Steering, liquidBoundaries: readonly LiquidBoundary[], { notes }: Remarks): void {
  for (const [quantity, { keyword }] of Object.entries(QUANTITIES)) {
    const acts = liquidBoundaries.some((liquid) => liquid[quantity as Quantity]?.source === keyword);
    if (steering.isGiven(keyword) && !acts)
      notes.push(`${keyword} has no effect: no boundary takes its ${quantity} from it.`);
  }
}
