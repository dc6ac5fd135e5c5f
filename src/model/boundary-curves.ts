import { describePlace, InputError } from '../errors.js';
import { parseStageDischarge, type StageDischargeCurve } from '../formats/stage-discharge.js';
import { Code } from '../mesh/boundary.js';
import type { NumberedBoundary } from '../mesh/build-boundary.js';
import type { Steering } from '../steering/steering.js';
import { readText } from '../steering/text.js';
import type { LiquidBoundary, Series } from './case.js';
import { inputFile } from './files.js';
import type { Remarks } from './remarks.js';

export type Curves = Pick<LiquidBoundary, 'levelCurve' | 'dischargeCurve'>;

const KEYWORD = 'STAGE-DISCHARGE CURVES';
const FILE_KEYWORD = 'STAGE-DISCHARGE CURVES FILE';

/** By the entry in STAGE-DISCHARGE CURVES, less one. */
const KINDS = [
  { key: 'levelCurve', gives: 'level', from: 'discharge', codes: 'depthCode', name: 'Z(Q)', example: '5 4 4' },
  { key: 'dischargeCurve', gives: 'discharge', from: 'level', codes: 'uCode', name: 'Q(Z)', example: '4 5 5' },
] as const;

/** The stage-discharge curve of each liquid boundary, if it has one. */
export function loadCurves(
  steering: Steering,
  { boundary, liquidPoints }: NumberedBoundary,
  { notes }: Remarks,
): Curves[] {
  const entries = steering.settings[KEYWORD];
  if (entries.every((entry) => entry === 0)) return liquidPoints.map(() => ({}));
  const refuse = (cause: string, remedy?: string): InputError =>
    new InputError(steering.placeOf(KEYWORD), `${KEYWORD} ${cause}.`, remedy);
  const last = entries.findLastIndex((entry) => entry !== 0) + 1;
  if (last > liquidPoints.length) {
    throw refuse(`asks for a curve at liquid boundary ${last}, and there are ${liquidPoints.length}`);
  }
  if (!steering.settings[FILE_KEYWORD]) throw refuse(`needs a ${FILE_KEYWORD}`);
  const file = inputFile(steering, FILE_KEYWORD);
  const curves = parseStageDischarge(readText(file), file);
  for (const curve of curves.filter(({ number }) => !entries[number - 1])) {
    notes.push(`${describePlace(curve)}: the curve has no effect, as ${KEYWORD} does not ask for it.`);
  }

  return liquidPoints.map((points, index) => {
    if (!entries[index]) return {};
    const kind = KINDS[entries[index] - 1];
    if (!points.some((point) => boundary[kind.codes][point] === Code.prescribed)) {
      throw refuse(
        `is ${entries[index]} at liquid boundary ${index + 1}, whose codes do not prescribe a ${kind.gives}`,
        `Give it the codes ${kind.example}, or move the entry: there is one for each liquid boundary, in order.`,
      );
    }
    const curve = curves.find(({ number }) => number === index + 1);
    if (curve) return { [kind.key]: asSeries(curve, kind) };
    throw new InputError(
      { file },
      `there is no curve for liquid boundary ${index + 1}.`,
      `Add one under the names Q(${index + 1}) Z(${index + 1}).`,
    );
  });
}

function asSeries({ file, points }: StageDischargeCurve, { gives, from, name }: (typeof KINDS)[number]): Series {
  points.forEach((point, k) => {
    if (k === 0 || point[from] >= points[k - 1][from]) return;
    throw new InputError(
      { file, line: point.line },
      `the ${from} goes back from ${points[k - 1][from]} to ${point[from]}.`,
      `Put the points of a curve ${name} in order of rising ${from}.`,
    );
  });
  return {
    times: Float64Array.from(points, (point) => point[from]),
    values: Float64Array.from(points, (point) => point[gives]),
    source: `the curve ${name} of ${file}`,
  };
}
