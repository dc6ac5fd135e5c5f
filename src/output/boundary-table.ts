import { Code } from '../mesh/boundary.js';
import type { Case, LiquidBoundary, Series } from '../model/case.js';
import { setsBoundaries } from '../model/user-code.js';
import { table } from './text.js';

/** Each liquid boundary's number, its two ends, what it prescribes, and where each value comes from. */
export function boundaryTable(model: Case): string[] {
  const { liquidBoundaries } = model;
  if (liquidBoundaries.length === 0) return ['THERE IS NO LIQUID BOUNDARY'];
  const rows = liquidBoundaries.flatMap((liquid, index) => {
    const { points } = liquid;
    const ends = [`from ${placeOf(model, points[0])}`, `to   ${placeOf(model, points[points.length - 1])}`];
    const conditions = conditionsOf(model, liquid);
    return Array.from({ length: Math.max(ends.length, conditions.length) }, (_, line) => [
      line === 0 ? String(index + 1) : '',
      line === 0 ? String(points.length) : '',
      ends[line] ?? '',
      ...(conditions[line] ?? []),
    ]);
  });
  return [
    `THERE IS ${String(liquidBoundaries.length).padStart(3)} LIQUID BOUNDARIES:`,
    ...table([['BOUNDARY', 'POINTS', 'ENDS', 'PRESCRIBES', 'SOURCE'], ...rows]).map((line) => `  ${line}`),
  ];
}

function placeOf({ boundary, mesh }: Case, point: number): string {
  const node = boundary.node[point];
  const [x, y] = [mesh.x[node], mesh.y[node]].map((value) => Number(value.toPrecision(8)));
  return `point ${point + 1}, node ${node + 1} (${x}, ${y})`;
}

export function conditionsOf(model: Case, liquid: LiquidBoundary): [quantity: string, source: string][] {
  const { boundary, settings, tide } = model;
  const { depthCode, uCode, vCode } = boundary.declared;
  const tidal = liquid.points.filter((point) => tide?.points.includes(point));
  const others = liquid.points.filter((point) => !tidal.includes(point));
  const hasLevel = (points: Int32Array): boolean => points.some((point) => depthCode[point] === Code.prescribed);
  const hasVelocityCode = (points: Int32Array, code: number): boolean =>
    points.some((point) => uCode[point] === code || vCode[point] === code);
  const fallback = liquid.thompson ? 'the flow itself' : settings['BOUNDARY CONDITIONS FILE'];
  const profile = `, velocity profile ${liquid.profile}`;
  const tideSource = tide?.source + (others.length > 0 ? `, at ${tidal.length} points` : '');
  const { level, levelCurve, discharge, dischargeCurve, velocity } = liquid;

  const conditions: [string, string][] = [];
  if (hasLevel(tidal)) conditions.push(['level', tideSource]);
  if (hasLevel(others)) {
    const source = level ? sourceOf(level, 'm') : levelCurve?.source;
    conditions.push(source ? ['level', source] : ['depth', fallback]);
  }
  if (hasVelocityCode(liquid.points, Code.prescribed)) {
    const source = discharge ? sourceOf(discharge, 'm3/s') : dischargeCurve?.source;
    conditions.push(source ? ['discharge', source + profile] : ['velocity', fallback]);
  }
  if (hasVelocityCode(tidal, Code.prescribedVelocity)) conditions.push(['velocity', tideSource]);
  if (hasVelocityCode(others, Code.prescribedVelocity)) {
    const source = velocity && (liquid.profile === 1 ? sourceOf(velocity, 'm/s') : velocity.source + profile);
    conditions.push(['velocity', source ?? fallback]);
  }
  if (conditions.length === 0) conditions.push(['nothing (free)', '']);
  if (liquid.thompson) conditions.push(['the rest', "Thompson's method"]);
  if (setsBoundaries(model)) conditions.push(['any change', 'user code']);
  return conditions;
}

function sourceOf({ source, values }: Series, unit: string): string {
  return values.length === 1 ? `${source}: ${values[0]} ${unit}` : source;
}
