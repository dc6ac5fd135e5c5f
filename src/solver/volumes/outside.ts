import { Code } from '../../mesh/boundary.js';
import type { Case } from '../../model/case.js';
import { createPointValues, isFixed, type OpenBoundaries, type PointValues } from '../../physics/open-boundaries.js';
import { isKinetic } from '../../steering/conditions.js';
import { celerityForDischarge } from './kinetic-inlet.js';
import { DRY } from './schemes.js';

/** What is amiss at an open point: the flow there needs more values than are prescribed, or cannot take them all. */
export const Misfit = { none: 0, freeInflow: 1, fastInflow: 2, velocityUnused: 3, levelUnused: 4 } as const;

/** Slower flow, in m/s, is taken for noise. */
const NOTABLE_SPEED = 0.01;

/**
 * The water just outside each open point: what is prescribed, completed by the invariant u + 2 c that the outgoing wave
 * carries. Arrays have a value for each row of `OpenBoundaries`, the same on every rank.
 */
export class Outside {
  /** The flow in the cells. */
  readonly inside: PointValues;
  /** Here u is along the outward normal, and v across it. */
  readonly state: PointValues;
  readonly misfits: Uint8Array;
  /** The rows that are not walls. */
  readonly rows: readonly number[];
  private readonly normalX: Float64Array;
  private readonly normalY: Float64Array;
  private readonly gravity: number;
  /** Whether the flux through a point whose velocity is prescribed is just the cell's depth times that. */
  private readonly matchesDischarge: boolean;

  constructor(
    model: Case,
    readonly open: OpenBoundaries,
  ) {
    const { normalX, normalY, depthCode } = model.boundary;
    const { points } = open;
    this.inside = createPointValues(points.length);
    this.state = createPointValues(points.length);
    this.misfits = new Uint8Array(points.length);
    this.rows = [...points.keys()].filter((row) => depthCode[points[row]] !== Code.wall);
    this.normalX = Float64Array.from(points, (point) => normalX[point] / Math.hypot(normalX[point], normalY[point]));
    this.normalY = Float64Array.from(points, (point) => normalY[point] / Math.hypot(normalX[point], normalY[point]));
    this.gravity = model.settings['GRAVITY ACCELERATION'];
    this.matchesDischarge =
      isKinetic(model.settings) && model.settings['TYPE OF BOUNDARY CONDITION FOR KINETIC SCHEME'] === 1;
  }

  /** Once `inside` is up to date and the values are prescribed. */
  update(): void {
    for (const row of this.rows) this.misfits[row] = this.complete(row);
    // Thompson's method has already chosen among the values that were given.
    for (const row of this.open.thompsonRows) this.misfits[row] = Misfit.none;
  }

  /** Sets the state outside a point, and returns its misfit. */
  private complete(row: number): number {
    const { inside, gravity, open } = this;
    const hasLevel = open.depthCode[row] === Code.prescribed;
    const hasVelocity = isFixed(open.uCode[row]);
    const h = inside.depth[row];
    const c = Math.sqrt(gravity * h);
    const u = this.along(inside, row);
    const v = this.across(inside, row);
    const givenU = this.along(open.prescribed, row);
    const givenV = this.across(open.prescribed, row);

    // Where user code has shut the boundary, the mirror image of the cell lets nothing through.
    if (open.depthCode[row] === Code.wall) {
      this.set(row, h, -u, v);
      return Misfit.none;
    }
    if (hasLevel && u < c + DRY) {
      const depth = open.prescribed.depth[row];
      if (depth <= DRY) this.set(row, depth, 0, 0);
      else if (u <= -c) this.set(row, depth, givenU, givenV);
      else this.set(row, depth, u + 2 * (c - Math.sqrt(gravity * depth)), v);
      return hasVelocity && u > -c && depth > DRY ? Misfit.velocityUnused : Misfit.none;
    }
    if (hasVelocity && !hasLevel && this.matchesDischarge && h > DRY && Math.abs(u) < c) {
      const celerity = celerityForDischarge(c, u, givenU);
      this.set(row, (celerity * celerity) / gravity, celerity && u + 2 * (c - celerity), givenV);
      return Misfit.none;
    }
    if (hasVelocity && !hasLevel) {
      const celerity = Math.max(0, c + (u - givenU) / 2);
      this.set(row, (celerity * celerity) / gravity, givenU, givenV);
      return u < -Math.max(c, NOTABLE_SPEED) ? Misfit.fastInflow : Misfit.none;
    }
    this.set(row, h, u, v);
    if (hasLevel) return Misfit.levelUnused;
    return u < -NOTABLE_SPEED ? Misfit.freeInflow : Misfit.none;
  }

  private along({ u, v }: PointValues, row: number): number {
    return u[row] * this.normalX[row] + v[row] * this.normalY[row];
  }

  private across({ u, v }: PointValues, row: number): number {
    return v[row] * this.normalX[row] - u[row] * this.normalY[row];
  }

  private set(row: number, depth: number, u: number, v: number): void {
    this.state.depth[row] = depth;
    this.state.u[row] = u;
    this.state.v[row] = v;
  }
}
