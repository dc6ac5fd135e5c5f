import { Code, isFixed } from '../../mesh/boundary.js';
import { segmentNormal } from '../../mesh/sphere.js';
import type { Case } from '../../model/case.js';

/** A side of the boundary that is not a wall. */
export interface OpenSegment {
  /** The rows of its ends. */
  readonly from: number;
  readonly to: number;
  /** The outward normal times the length. */
  readonly normalX: number;
  readonly normalY: number;
  /** Whether the velocity is prescribed along it, rather than free. */
  readonly prescribed: boolean;
}

/** Adds weight x the integral of p h u . n along a segment to its two ends, exactly for linear h and u. */
export function addOutflow(
  { from, to, normalX, normalY }: OpenSegment,
  weight: number,
  depth: Float64Array,
  { u, v }: { readonly u: Float64Array; readonly v: Float64Array },
  outflows: Float64Array,
): void {
  const h0 = Math.max(0, depth[from]);
  const h1 = Math.max(0, depth[to]);
  const w0 = u[from] * normalX + v[from] * normalY;
  const w1 = u[to] * normalX + v[to] * normalY;
  const mixed = (h0 + h1) * (w0 + w1);
  outflows[from] += (weight * (mixed + 2 * h0 * w0)) / 12;
  outflows[to] += (weight * (mixed + 2 * h1 * w1)) / 12;
}

/**
 * A wall at either end makes a segment a wall. So does a no-slip point, unless a prescribed velocity leads up to it.
 * `uCode` has a value for each row.
 */
export function findOpenSegments(
  { boundary: { node, next }, mesh }: Case,
  points: Int32Array,
  rowOf: Int32Array,
  uCode: Int32Array,
): OpenSegment[] {
  return [...points].flatMap((point, from) => {
    const to = rowOf[next[point]];
    const [start, end] = [uCode[from], to < 0 ? Code.wall : uCode[to]];
    const closed = start === Code.wall || end === Code.wall || start === Code.noSlip;
    if (closed || (start === Code.free && end === Code.noSlip)) return [];
    return {
      from,
      to,
      ...segmentNormal(mesh, node[point], node[next[point]]),
      prescribed: isFixed(start) && isFixed(end),
    };
  });
}
