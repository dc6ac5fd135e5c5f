import { InputError, type Place } from '../errors.js';
import { parseReal } from '../steering/text.js';
import { fieldsFor, numberIn, splitFields, textRows, type TextRow } from './text-rows.js';

/** One curve of the stage-discharge curves file, at the place of its names. */
export interface StageDischargeCurve extends Required<Place> {
  /** Its liquid boundary, counted from 1. */
  readonly number: number;
  readonly points: { readonly line: number; readonly discharge: number; readonly level: number }[];
}

const LAYOUT = 'Each curve has a line of names such as "Q(1) Z(1)", a line of units, then one line for each point.';
const NAME = /([QZ])\s*\(\s*(\d+)\s*\)/gi;

export function parseStageDischarge(text: string, file: string): StageDischargeCurve[] {
  const rows = textRows(text, file);
  const starts = [...rows.keys()].filter((k) => k === 0 || /^[QZ]\s*\(/i.test(rows[k].text));
  const curves = starts.map((start, k) => parseCurve(rows.slice(start, starts[k + 1])));
  const lines = new Map<number, number>();
  for (const curve of curves) {
    const line = lines.get(curve.number);
    if (line) throw new InputError(curve, `liquid boundary ${curve.number} already has a curve, on line ${line}.`);
    lines.set(curve.number, curve.line);
  }
  return curves;
}

function parseCurve([header, ...body]: TextRow[]): StageDischargeCurve {
  const [first, second] = [...header.text.matchAll(NAME)].map(([, letter, number]) => ({
    isLevel: letter.toUpperCase() === 'Z',
    number: Number(number),
  }));
  if (!first || (second && (second.isLevel === first.isLevel || second.number !== first.number))) {
    const cause = `"${header.text}" does not name the discharge and the level of one liquid boundary.`;
    throw new InputError(header, cause, `${LAYOUT} Start any other line with #.`);
  }
  const hasUnits = body.length > 0 && parseReal(splitFields(body[0])[0]) === undefined;
  const [dischargeColumn, levelColumn] = first.isLevel ? [1, 0] : [0, 1];
  const points = body.slice(hasUnits ? 1 : 0).map((row) => {
    const fields = fieldsFor(row, 2, 'Give a discharge and a level, in the order of the names.');
    return {
      line: row.line,
      discharge: numberIn(row, fields[dischargeColumn], 'the discharge'),
      level: numberIn(row, fields[levelColumn], 'the level'),
    };
  });
  if (points.length === 0) throw new InputError(header, 'no point follows the names.', LAYOUT);
  return { file: header.file, line: header.line, number: first.number, points };
}
