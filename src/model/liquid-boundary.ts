import type { Series } from './case.js';

/** A liquid boundary. Where its codes prescribe a value that has no series, the boundary conditions file gives it. */
export interface LiquidBoundary {
  /** Its boundary points, in order along the contour. */
  readonly points: Int32Array;
  readonly level?: Series;
  readonly discharge?: Series;
  readonly velocity?: Series;
  /** Its entry in VELOCITY PROFILES. */
  readonly profile: number;
}
