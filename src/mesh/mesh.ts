/**
 * A checked mesh in the user's numbering, counted from 0. Every triangle is anticlockwise.
 *
 * Corner k of triangle t has the index 3t + k. The same index names the side that runs from that corner to the next.
 */
export interface Mesh {
  readonly nodeCount: number;
  readonly triangleCount: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The node at each corner. */
  readonly corners: Int32Array;
  /** The corners at node i are star[starStart[i]] to star[starStart[i + 1] - 1], ascending. None for an unused node. */
  readonly starStart: Int32Array;
  readonly star: Int32Array;
  /** For each side, the same edge seen from the triangle across it, or -1 on the boundary. */
  readonly twin: Int32Array;
}

export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

export function previousCorner(corner: number): number {
  return corner % 3 === 0 ? corner + 2 : corner - 1;
}
