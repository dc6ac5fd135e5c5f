import type { Series } from './case.js';

/**
 * A liquid boundary. Where its codes prescribe a value that has no series, curve or tide, the boundary conditions file
 * gives it or, with Thompson's method, the flow itself.
 */
export interface LiquidBoundary {
  /** Its boundary points, in order along the contour. */
  readonly points: Int32Array;
  readonly level?: Series;
  readonly discharge?: Series;
  readonly velocity?: Series;
  /** The level against the outflow, which stands in the place of time. */
  readonly levelCurve?: Series;
  /** The inflow against the boundary's lowest level, which stands in the place of time. */
  readonly dischargeCurve?: Series;
  /** Its entry in VELOCITY PROFILES. */
  readonly profile: number;
  /** Whether its values only suggest the waves that enter. */
  readonly thompson: boolean;
}
