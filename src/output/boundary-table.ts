import { Code } from '../mesh/boundary.js';
import type { Case, LiquidBoundary, Series } from '../model/case.js';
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

function conditionsOf({ boundary, settings }: Case, liquid: LiquidBoundary): [quantity: string, source: string][] {
  const has = (codes: Int32Array, code: number): boolean => liquid.points.some((point) => codes[point] === code);
  const hasVelocityCode = (code: number): boolean => has(boundary.uCode, code) || has(boundary.vCode, code);
  const file = settings['BOUNDARY CONDITIONS FILE'];
  const profile = `, velocity profile ${liquid.profile}`;

  const conditions: [string, string][] = [];
  if (has(boundary.depthCode, Code.prescribed)) {
    conditions.push(liquid.level ? ['level', sourceOf(liquid.level, 'm')] : ['depth', file]);
  }
  if (hasVelocityCode(Code.prescribed)) {
    conditions.push(['discharge', liquid.discharge ? sourceOf(liquid.discharge, 'm3/s') + profile : file]);
  }
  if (hasVelocityCode(Code.prescribedVelocity)) {
    conditions.push(['velocity', liquid.velocity ? sourceOf(liquid.velocity, 'm/s') : file]);
  }
  return conditions.length > 0 ? conditions : [['nothing (free)', '']];
}

function sourceOf({ source, values }: Series, unit: string): string {
  return values.length === 1 ? `${source}: ${values[0]} ${unit}` : source;
}
