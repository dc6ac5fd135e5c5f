/** The codes of the boundary conditions file. */
export const Code = {
  /** Velocity only: held at zero. */
  noSlip: 0,
  wall: 2,
  free: 4,
  /** A prescribed depth, or a prescribed discharge. */
  prescribed: 5,
  prescribedVelocity: 6,
} as const;

export function isFixed(velocityCode: number): boolean {
  return velocityCode !== Code.wall && velocityCode !== Code.free;
}

export interface Codes {
  /** wall, free or prescribed. */
  readonly depthCode: Int32Array;
  readonly uCode: Int32Array;
  readonly vCode: Int32Array;
}

/** The boundary points, in the order of the boundary conditions file. Every array has one value a point. */
export interface Boundary extends Codes {
  readonly pointCount: number;
  readonly node: Int32Array;
  /** The next point along the contour, with the water on the left. Segment p runs from point p to next[p]. */
  readonly next: Int32Array;
  readonly line: Int32Array;
  /** The file's codes, which say what the user gives. The solver's own differ where Thompson's method fixes all. */
  readonly declared: Codes;
  /** The values in the file. A velocity component is zero unless its code is 5 or 6. */
  readonly depth: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  /** The liquid boundary that holds the point, counted from 0 in TELEMAC's order, or -1. */
  readonly liquid: Int32Array;
  /**
   * The outward normal times the length of boundary that the point stands for: half of each of its two segments.
   * At the end of a liquid boundary only the liquid segment counts.
   */
  readonly normalX: Float64Array;
  readonly normalY: Float64Array;
}
