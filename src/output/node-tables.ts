// The listing's tables of values at nodes.
import type { Case } from '../model/case.js';
import type { WrittenFrame } from './results.js';
import { oneLine, real } from './text.js';
import type { OutputVariable } from './variables.js';

const NODES_A_LINE = 5;
const MAXIMA = ['MAXZ', 'TMXZ', 'MAXV', 'TMXV'];

/** One of the VARIABLES TO BE PRINTED, at every node. */
export function printedVariable({ name, unit }: OutputVariable, values: Float64Array): string[] {
  const lines = ['', `${name.padEnd(16)}${unit}`.trimEnd()];
  for (let first = 0; first < values.length; first += NODES_A_LINE) {
    const cell = (value: number, k: number): string => `${String(first + k + 1).padStart(7)}:${real(value)}`;
    lines.push(
      Array.from(values.subarray(first, first + NODES_A_LINE), cell)
        .join('')
        .trimEnd(),
    );
  }
  return lines;
}

/** The maxima and the Fourier analysis at the nodes of LIST OF POINTS. */
export function pointTables({ points, fourier }: Case, { variables }: WrittenFrame): string[] {
  if (!points) return [];
  const lines: string[] = [];
  for (const maximum of MAXIMA.flatMap((mnemonic) => variables.get(mnemonic) ?? [])) {
    const rows = points.map(({ name, node }) => `${oneLine(name).padEnd(32)} : ${real(maximum.values[node])}`);
    lines.push(maximum.name, ...rows, '');
  }
  fourier?.periods.forEach((period, k) => {
    for (const [title, ...stems] of [
      ['ANALYSE', 'AMPL', 'PHAS'],
      ['LEAST-SQUARES FIT', 'FAMP', 'FPHA'],
    ]) {
      const [amplitude, phase] = stems.map((stem) => variables.get(`${stem}${k + 1}`)?.values);
      if (!amplitude || !phase) continue;
      const rows = points.map(({ name, node }) => [oneLine(name), amplitude[node].toFixed(3), phase[node].toFixed(2)]);
      lines.push(`${title} OF PERIOD ${real(period)} S :`);
      for (const [name, first, second] of [['NOM DE POINT', 'AMPLITUDE', 'PHASE'], ...rows]) {
        lines.push(`${name.padEnd(15)}${first.padStart(16)}${second.padStart(11)}`);
      }
      lines.push('');
    }
  });
  return lines;
}
