// Numbers as a report gives them.
import type { Mesh } from '../../mesh/mesh.js';

export function rounded(value: number, digits = 3): number {
  return Number(value.toPrecision(digits));
}

export function counted(count: number, thing: string): string {
  return `${count.toLocaleString('en')} ${thing}${count === 1 ? '' : 's'}`;
}

export function bytes(count: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, rounded(count))) / 3));
  return `${rounded(count / 1000 ** power)} ${units[power]}`;
}

export function positionOf({ x, y }: Pick<Mesh, 'x' | 'y'>, node: number): [x: number, y: number] {
  return [x[node], y[node]];
}

/** A node as the user knows it, counted from 1. */
export interface Spot {
  readonly node: number;
  readonly x: number;
  readonly y: number;
}

export function spotOf({ x, y }: Pick<Mesh, 'x' | 'y'>, node: number): Spot {
  return { node: node + 1, x: x[node], y: y[node] };
}

export function describeSpot({ node, x, y }: Spot): string {
  return `node ${node} at (${rounded(x, 9)}, ${rounded(y, 9)})`;
}
