import { UserError } from '../errors.js';
import { Code } from '../mesh/boundary.js';
import type { Case, LiquidBoundary } from '../model/case.js';
import { valueAt } from '../model/series.js';

/** One value a row of `OpenBoundaries`. */
export interface PointValues {
  readonly depth: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
}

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

/** Shallower than this, a point takes no share of a prescribed discharge. */
const LEAST_INFLOW_DEPTH = 1e-3;
const NEGLIGIBLE_DISCHARGE = 1e-10;

export function isFixed(velocityCode: number): boolean {
  return velocityCode !== Code.wall && velocityCode !== Code.free;
}

export function createPointValues(count: number): PointValues {
  return { depth: new Float64Array(count), u: new Float64Array(count), v: new Float64Array(count) };
}

/**
 * The boundary points that are not plain walls, one a row, and the values prescribed there. They are few, so every
 * rank works out all of them, in the same order.
 */
export class OpenBoundaries {
  readonly points: Int32Array;
  readonly nodes: Int32Array;
  readonly segments: readonly OpenSegment[];
  /** The rows of each liquid boundary. */
  readonly rowsOf: readonly Int32Array[];
  /** The values in force, wherever a code prescribes one. */
  readonly prescribed: PointValues;
  /** The state, overwritten by the prescribed values: what a discharge is spread over. */
  private readonly trial: PointValues;
  private readonly segmentsOf: readonly OpenSegment[][];
  private readonly outflows: Float64Array;
  /** The liquid boundary of each row, or that which a no-slip point ends; else -1. */
  private readonly countsFor: Int32Array;

  constructor(private readonly model: Case) {
    const { node, depthCode, uCode, vCode, liquid, depth, u, v } = model.boundary;
    const isOpen = (point: number): boolean => [depthCode, uCode, vCode].some((codes) => codes[point] !== Code.wall);
    this.points = Int32Array.from(node.keys()).filter(isOpen);
    this.nodes = this.points.map((point) => node[point]);
    const rowOf = new Int32Array(node.length).fill(-1);
    this.points.forEach((point, row) => (rowOf[point] = row));
    this.rowsOf = model.liquidBoundaries.map(({ points }) =>
      points.map((point) => rowOf[point]).filter((row) => row >= 0),
    );
    this.segments = findOpenSegments(model, this.points, rowOf);
    this.segmentsOf = this.rowsOf.map((_, k) => this.segments.filter(({ from }) => liquid[this.points[from]] === k));
    const atRows = (values: Float64Array): Float64Array => Float64Array.from(this.points, (point) => values[point]);
    this.prescribed = { depth: atRows(depth).map((h) => Math.max(0, h)), u: atRows(u), v: atRows(v) };
    this.trial = createPointValues(this.points.length);
    this.outflows = new Float64Array(this.points.length);
    this.countsFor = this.points.map((point) => liquid[point]);
    for (const { from, to } of this.segments) if (this.countsFor[to] < 0) this.countsFor[to] = this.countsFor[from];
  }

  /** Sets levels and velocities for `time`. A discharge is the mean of its values at the two `dischargeTimes`. */
  prescribe(state: PointValues, time: number, dischargeTimes: readonly [number, number]): void {
    const { trial } = this;
    trial.depth.set(state.depth);
    trial.u.set(state.u);
    trial.v.set(state.v);
    this.model.liquidBoundaries.forEach((boundary, k) => {
      const { level, velocity, discharge } = boundary;
      if (level) this.prescribeLevel(this.rowsOf[k], valueAt(level, time));
      if (velocity)
        this.applyProfile(this.rowsOf[k], boundary, Code.prescribedVelocity, valueAt(velocity, time), state);
      if (discharge && this.applyProfile(this.rowsOf[k], boundary, Code.prescribed, 1, state)) {
        const [start, end] = dischargeTimes;
        this.scaleToDischarge(k, (valueAt(discharge, start) + valueAt(discharge, end)) / 2, end);
      }
    });
  }

  /** The discharge into the domain through each liquid boundary, from the outflow at each row. */
  inflows(outflows: Float64Array): number[] {
    const inflows = this.rowsOf.map(() => 0);
    this.countsFor.forEach((liquid, row) => {
      if (liquid >= 0) inflows[liquid] -= outflows[row];
    });
    return inflows;
  }

  private prescribeLevel(rows: Int32Array, level: number): void {
    const { boundary, bottom } = this.model;
    for (const row of rows) {
      if (boundary.depthCode[this.points[row]] !== Code.prescribed) continue;
      this.trial.depth[row] = this.prescribed.depth[row] = Math.max(0, level - bottom[this.nodes[row]]);
    }
  }

  /** The shapes of VELOCITY PROFILES, at the points with this code. Returns whether there are any. */
  private applyProfile(
    rows: Int32Array,
    { profile }: LiquidBoundary,
    code: number,
    speed: number,
    state: PointValues,
  ): boolean {
    const { boundary, bottom } = this.model;
    const { trial, prescribed } = this;
    const lowestLevel =
      profile === 5
        ? rows.reduce((least, row) => Math.min(least, bottom[this.nodes[row]] + state.depth[row]), Infinity)
        : 0;
    let found = false;
    for (const row of rows) {
      const point = this.points[row];
      if (boundary.uCode[point] !== code) continue;
      found = true;
      let inward = speed;
      if (profile === 3) inward = boundary.u[point];
      if (profile === 4) inward = Math.sqrt(Math.max(0, trial.depth[row]));
      if (profile === 5) inward = Math.sqrt(Math.max(0, lowestLevel - bottom[this.nodes[row]]));
      const scale = -inward / Math.hypot(boundary.normalX[point], boundary.normalY[point]);
      const dry = code === Code.prescribed && trial.depth[row] < LEAST_INFLOW_DEPTH;
      trial.u[row] = prescribed.u[row] = dry ? 0 : profile === 2 ? boundary.u[point] : scale * boundary.normalX[point];
      trial.v[row] = prescribed.v[row] = dry ? 0 : profile === 2 ? boundary.v[point] : scale * boundary.normalY[point];
    }
    return found;
  }

  private scaleToDischarge(k: number, discharge: number, time: number): void {
    const { trial, prescribed, outflows } = this;
    outflows.fill(0);
    for (const segment of this.segmentsOf[k]) addOutflow(segment, 1, trial.depth, trial, outflows);
    const inflow = -outflows.reduce((a, b) => a + b, 0);
    const carriesNothing = Math.abs(inflow) < NEGLIGIBLE_DISCHARGE;
    if (carriesNothing && Math.abs(discharge) > NEGLIGIBLE_DISCHARGE) throw this.explainNoInflow(k, discharge, time);
    const scale = carriesNothing ? 0 : discharge / inflow;
    for (const row of this.rowsOf[k]) {
      prescribed.u[row] *= scale;
      prescribed.v[row] *= scale;
    }
  }

  private explainNoInflow(k: number, discharge: number, time: number): UserError {
    const rows = this.rowsOf[k];
    const { profile } = this.model.liquidBoundaries[k];
    const lowestBed = rows.reduce((least, row) => Math.min(least, this.model.bottom[this.nodes[row]]), Infinity);
    const start = `Liquid boundary ${k + 1} cannot carry its prescribed discharge of ${Number(discharge.toPrecision(6))} m3/s at time ${time} s:`;
    if (rows.every((row) => this.trial.depth[row] < LEAST_INFLOW_DEPTH)) {
      return new UserError(
        `${start} it is dry.\nStart with water there: its lowest bed level is ${Number(lowestBed.toFixed(3))} m. ` +
          'Or prescribe its depth as well, with the codes 5 5 5.',
      );
    }
    if (this.segmentsOf[k].length === 0) {
      return new UserError(`${start} it is a single point.\nGive its codes to two or more neighbouring points.`);
    }
    const remedy =
      profile === 5 ? 'Use profile 4' : 'Give velocities in the boundary conditions file, or use profile 1 or 4';
    return new UserError(`${start} its velocity profile ${profile} lets nothing in.\n${remedy} in VELOCITY PROFILES.`);
  }
}

/** Adds weight x the integral of p h u . n along a segment to its two ends, exactly for linear h and u. */
export function addOutflow(
  { from, to, normalX, normalY }: OpenSegment,
  weight: number,
  depth: Float64Array,
  { u, v }: Pick<PointValues, 'u' | 'v'>,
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

/** A wall at either end makes a segment a wall. So does a no-slip point, unless a prescribed velocity leads up to it. */
function findOpenSegments({ boundary, mesh }: Case, points: Int32Array, rowOf: Int32Array): OpenSegment[] {
  const { node, next, uCode } = boundary;
  return [...points].flatMap((point) => {
    const [start, end] = [uCode[point], uCode[next[point]]];
    const closed = start === Code.wall || end === Code.wall || start === Code.noSlip;
    if (closed || (start === Code.free && end === Code.noSlip)) return [];
    return {
      from: rowOf[point],
      to: rowOf[next[point]],
      normalX: mesh.y[node[next[point]]] - mesh.y[node[point]],
      normalY: mesh.x[node[point]] - mesh.x[node[next[point]]],
      prescribed: isFixed(start) && isFixed(end),
    };
  });
}
