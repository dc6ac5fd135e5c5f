// The curve numbers of the SCS method, as docs/structures.md gives it.
import { InputError } from '../../errors.js';
import { scatteredPoints } from '../../formats/soundings.js';
import { textRows } from '../../formats/text-rows.js';
import type { Steering } from '../../steering/steering.js';
import { readText } from '../../steering/text.js';
import type { Case } from '../case.js';
import { interpolateSoundings } from '../forcing/topography.js';
import { neededFile } from '../needed-file.js';

export interface Soil {
  /** In metres, at each node: the most rain that it takes in once runoff has begun. */
  readonly retention: Float64Array;
  /** The share of that which falls before runoff begins. */
  readonly abstractionRatio: number;
}

const LAYOUT = 'Each line holds x, y and a curve number. Start any other line with #.';
const INCH = 0.0254;
/** Keeps the retention finite. */
const LEAST_CURVE_NUMBER = 1e-6;

export function loadSoil({ mesh }: Case, steering: Steering): Soil | undefined {
  const { settings } = steering;
  if (!settings['RAIN OR EVAPORATION'] || settings['RAINFALL-RUNOFF MODEL'] !== 1) return undefined;
  const file = neededFile(steering, 'RAINFALL-RUNOFF MODEL', 'FORMATTED DATA FILE 2');
  const rows = textRows(readText(file), file);
  if (rows.length === 0) throw new InputError({ file }, 'the file of curve numbers holds no point.', LAYOUT);
  const points = scatteredPoints(rows, 'the curve number', LAYOUT);
  const bad = points.z.findIndex((number) => number < 0 || number > 100);
  if (bad >= 0) throw new InputError(rows[bad], `the curve number should be from 0 to 100, and is ${points.z[bad]}.`);
  const abstractionRatio = settings['OPTION FOR INITIAL ABSTRACTION RATIO'] === 1 ? 0.2 : 0.05;
  const retention = interpolateSoundings(mesh, points, file);
  retention.forEach((number, node) => {
    retention[node] = retentionOf(number, abstractionRatio, settings['ANTECEDENT MOISTURE CONDITIONS']);
  });
  return { retention, abstractionRatio };
}

/** Curve numbers are tabulated for a ratio of 0.2 and average moisture (Woodward et al. 2003; Chow et al. 1988). */
export function retentionOf(curveNumber: number, abstractionRatio: number, moisture: number): number {
  let number = Math.min(100, Math.max(LEAST_CURVE_NUMBER, curveNumber));
  if (abstractionRatio !== 0.2) number = 100 / (1.879 * (100 / number - 1) ** 1.15 + 1);
  if (moisture === 1) number = (4.2 * number) / (10 - 0.058 * number);
  if (moisture === 3) number = (23 * number) / (10 + 0.13 * number);
  return INCH * Math.max(0, 1000 / number - 10);
}
