import type { Case } from '../../model/case.js';

/** What a rule can read and set. Points are those of the boundary conditions file, counted from 0. */
export interface BoundaryPoints {
  /** The flow at the start of the step. */
  depth(point: number): number;
  u(point: number): number;
  v(point: number): number;
  /** These act where the point's codes prescribe the value. */
  setDepth(point: number, depth: number): void;
  setVelocity(point: number, u: number, v: number): void;
  /**
   * Changes the code of both components until further notice, with finite elements only. A wall point that is given
   * `Code.prescribedVelocity` lets water through the sides that it shares with other such points.
   */
  setVelocityCode(point: number, code: number): void;
}

/** Prescribes values point by point. Every rank applies it alike, and it outlives the moving of tiles. */
export interface PointRule {
  /** Every point that it reads or sets. With finite elements these may be walls. */
  readonly points: Int32Array;
  /** Set where the sources carry the water through its points, as over a weir. Continuity then takes no flux there. */
  readonly carriedBySources?: boolean;
  /** Once a step, after the levels and velocities of the liquid boundaries, for the time at which those are taken. */
  apply(boundary: BoundaryPoints, time: number): void;
}

/** Returns nothing for a model that does not use the rule. */
export type PointRuleMaker = (model: Case) => PointRule | undefined;
