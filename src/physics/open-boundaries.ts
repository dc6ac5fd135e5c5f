import { UserError } from '../errors.js';
import { Code, isFixed } from '../mesh/boundary.js';
import { bottomNow } from '../model/bed-now.js';
import type { Case, LiquidBoundary, Series } from '../model/case.js';
import { lasting } from '../model/lasting.js';
import { valueAt } from '../model/series.js';
import { setsBoundaries } from '../model/user-code.js';
import type { Subdomain } from '../parallel/subdomain.js';
import type { BoundaryPoints, PointRule } from './boundaries/point-rule.js';
import { POINT_RULES } from './boundaries/rules.js';
import { addOutflow, findOpenSegments, type OpenSegment } from './boundaries/segments.js';
import { UserBoundaries } from './boundaries/user-boundaries.js';

export { addOutflow, isFixed, type OpenSegment };

/** One value a row of `OpenBoundaries`. */
export interface PointValues {
  readonly depth: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
}

/** Shallower than this, a point takes no share of a prescribed discharge, and no velocity from Thompson's method. */
export const LEAST_INFLOW_DEPTH = 1e-3;
const NEGLIGIBLE_DISCHARGE = 1e-10;

export function createPointValues(count: number): PointValues {
  return { depth: new Float64Array(count), u: new Float64Array(count), v: new Float64Array(count) };
}

/**
 * The boundary points that are not plain walls or that a rule watches, one a row, and the values prescribed there.
 * They are few, so every rank works out all of them, in the same order.
 */
export class OpenBoundaries {
  readonly points: Int32Array;
  readonly nodes: Int32Array;
  /** The row of each boundary point, or -1. */
  readonly rowOf: Int32Array;
  /** The codes in force at each row, and the segments that they open. `prescribe` may change them. */
  readonly depthCode: Int32Array;
  readonly uCode: Int32Array;
  readonly vCode: Int32Array;
  segments: readonly OpenSegment[];
  /** The row of each node whose depth is prescribed. It is replaced when they change. */
  fixedDepthRows: ReadonlyMap<number, number>;
  /** Of a model whose user code sets boundary values. */
  readonly user?: UserBoundaries;
  /** Of the segment that starts at each row: 1, unless masked or porous tidal flats let less through it. */
  readonly segmentWeights: Float64Array;
  /** The rows of each liquid boundary. */
  readonly rowsOf: readonly Int32Array[];
  /** The rows of the rules that are `carriedBySources`. */
  readonly sourceRows: readonly number[];
  /** The values in force, wherever a code prescribes one. */
  readonly prescribed: PointValues;
  /** The state, overwritten by the values given: what a discharge is spread over, and Thompson's method starts from. */
  readonly suggested: PointValues;
  /** The rows whose prescribed values are left to Thompson's method. */
  readonly thompsonRows: Int32Array;
  private readonly segmentsOf: readonly OpenSegment[][];
  private readonly outflows: Float64Array;
  /** The liquid boundary of each row, or that which a no-slip point ends; else -1. */
  private readonly countsFor: Int32Array;
  private readonly rules: readonly PointRule[];
  private codesChanged = false;
  /** Through each liquid boundary in the last step, and then 1 if there has been a step. */
  private readonly lastInflows: Float64Array;

  constructor(private readonly model: Case) {
    const { node, depthCode, uCode, vCode, liquid, depth, u, v } = model.boundary;
    this.rules = POINT_RULES.flatMap((make) => make(model) ?? []);
    const watched = new Set(this.rules.flatMap(({ points }) => [...points]));
    const isOpen = (point: number): boolean =>
      watched.has(point) || [depthCode, uCode, vCode].some((codes) => codes[point] !== Code.wall);
    this.points = Int32Array.from(node.keys()).filter(isOpen);
    this.nodes = this.points.map((point) => node[point]);
    const rowOf = (this.rowOf = new Int32Array(node.length).fill(-1));
    this.points.forEach((point, row) => (rowOf[point] = row));
    this.rowsOf = model.liquidBoundaries.map(({ points }) =>
      points.map((point) => rowOf[point]).filter((row) => row >= 0),
    );
    this.sourceRows = this.rules.flatMap((rule) =>
      rule.carriedBySources ? Array.from(rule.points, (point) => rowOf[point]) : [],
    );
    this.depthCode = this.points.map((point) => depthCode[point]);
    this.fixedDepthRows = this.findFixedDepths();
    this.uCode = this.points.map((point) => uCode[point]);
    this.vCode = this.points.map((point) => vCode[point]);
    this.segments = findOpenSegments(model, this.points, rowOf, this.uCode);
    this.segmentWeights = new Float64Array(this.points.length).fill(1);
    this.segmentsOf = this.rowsOf.map((_, k) => this.segments.filter(({ from }) => liquid[this.points[from]] === k));
    const atRows = (name: string, values: Float64Array): Float64Array => {
      const rows = lasting(model).numbers(`prescribed ${name}`, this.points.length);
      this.points.forEach((point, row) => (rows[row] = values[point]));
      return rows;
    };
    this.prescribed = {
      depth: atRows(
        'depth',
        depth.map((h) => Math.max(0, h)),
      ),
      u: atRows('u', u),
      v: atRows('v', v),
    };
    this.lastInflows = lasting(model)
      .numbers('last inflows', this.rowsOf.length + 1)
      .fill(0);
    this.suggested = createPointValues(this.points.length);
    this.thompsonRows = Int32Array.from(
      this.rowsOf.flatMap((rows, k) => (model.liquidBoundaries[k].thompson ? [...rows] : [])),
    );
    this.outflows = new Float64Array(this.points.length);
    this.countsFor = this.points.map((point) => liquid[point]);
    for (const { from, to } of this.segments) if (this.countsFor[to] < 0) this.countsFor[to] = this.countsFor[from];
    if (setsBoundaries(model)) this.user = new UserBoundaries(model, this);
  }

  /**
   * Sets levels and velocities for `time`. A discharge is the mean of its values at the two `dischargeTimes`. Given a
   * subdomain it calls the user's hooks, and is collective.
   */
  prescribe(state: PointValues, time: number, dischargeTimes: readonly [number, number], subdomain?: Subdomain): void {
    const { suggested, user } = this;
    user?.forget();
    suggested.depth.set(state.depth);
    suggested.u.set(state.u);
    suggested.v.set(state.v);
    const { liquidBoundaries } = this.model;
    liquidBoundaries.forEach((boundary, k) => {
      const { level, levelCurve, velocity } = boundary;
      if (level) this.prescribeLevel(this.rowsOf[k], valueAt(level, time));
      if (levelCurve) this.followCurve(k, levelCurve, state);
      if (velocity)
        this.applyProfile(this.rowsOf[k], boundary, Code.prescribedVelocity, valueAt(velocity, time), state);
    });
    for (const rule of this.rules) rule.apply(this.pointsIn(state), time);
    const [start, end] = dischargeTimes;
    const inflows = liquidBoundaries.map(({ discharge, dischargeCurve }, k) =>
      dischargeCurve
        ? valueAt(dischargeCurve, this.lowestLevel(this.rowsOf[k], state))
        : discharge && (valueAt(discharge, start) + valueAt(discharge, end)) / 2,
    );
    if (subdomain && user) {
      const usual = (): Float64Array =>
        Float64Array.from(inflows, (inflow, k) => inflow ?? this.carriedBy(k, this.prescribed));
      for (const [k, inflow] of user.prescribe(subdomain, time, usual)) inflows[k] = inflow;
    }
    liquidBoundaries.forEach((boundary, k) => {
      const inflow = inflows[k];
      if (inflow === undefined || !this.applyProfile(this.rowsOf[k], boundary, Code.prescribed, 1, state)) return;
      this.scaleToDischarge(k, inflow, end);
    });
    if (subdomain) user?.amend(subdomain, time);
    const { declared, uCode, vCode } = this.model.boundary;
    for (const row of this.thompsonRows) {
      const codes = suggested.depth[row] > LEAST_INFLOW_DEPTH ? { uCode, vCode } : declared;
      this.setCodes(row, codes.uCode[this.points[row]], codes.vCode[this.points[row]]);
    }
    if (!this.codesChanged) return;
    this.codesChanged = false;
    this.segments = findOpenSegments(this.model, this.points, this.rowOf, this.uCode);
    const isFixedAsBefore = (code: number, row: number): boolean =>
      (code === Code.prescribed) === this.fixedDepthRows.has(this.nodes[row]);
    if (!this.depthCode.every(isFixedAsBefore)) this.fixedDepthRows = this.findFixedDepths();
  }

  /** For the rules and user code, within `prescribe`. */
  setCodes(row: number, uCode: number, vCode: number, depthCode = this.depthCode[row]): void {
    this.codesChanged ||= this.uCode[row] !== uCode || this.depthCode[row] !== depthCode;
    this.depthCode[row] = depthCode;
    this.uCode[row] = uCode;
    this.vCode[row] = vCode;
  }

  /** The discharge into the domain through each liquid boundary, from the outflow at each row. Call it once a step. */
  inflows(outflows: Float64Array): number[] {
    const inflows = this.rowsOf.map(() => 0);
    this.countsFor.forEach((liquid, row) => {
      if (liquid >= 0) inflows[liquid] -= outflows[row];
    });
    this.lastInflows.set([...inflows, 1]);
    return inflows;
  }

  private pointsIn(state: PointValues): BoundaryPoints {
    const { rowOf, suggested, prescribed } = this;
    return {
      depth: (point) => state.depth[rowOf[point]],
      u: (point) => state.u[rowOf[point]],
      v: (point) => state.v[rowOf[point]],
      setDepth: (point, depth) => (suggested.depth[rowOf[point]] = prescribed.depth[rowOf[point]] = depth),
      setVelocity(point, u, v) {
        suggested.u[rowOf[point]] = prescribed.u[rowOf[point]] = u;
        suggested.v[rowOf[point]] = prescribed.v[rowOf[point]] = v;
      },
      setVelocityCode: (point, code) => this.setCodes(rowOf[point], code, code),
    };
  }

  private findFixedDepths(): Map<number, number> {
    const rows = [...this.points.keys()].filter((row) => this.depthCode[row] === Code.prescribed);
    return new Map(rows.map((row) => [this.nodes[row], row]));
  }

  private prescribeLevel(rows: Int32Array, level: number): void {
    const { boundary } = this.model;
    const bottom = bottomNow(this.model);
    for (const row of rows) {
      if (boundary.declared.depthCode[this.points[row]] !== Code.prescribed) continue;
      this.suggested.depth[row] = this.prescribed.depth[row] = Math.max(0, level - bottom[this.nodes[row]]);
    }
  }

  /** A cell of finite volumes does not take the level outside it, so there the level goes on from its own last value. */
  private followCurve(k: number, curve: Series, state: PointValues): void {
    const { boundary, method } = this.model;
    const bottom = bottomNow(this.model);
    const relaxation = this.model.settings['STAGE-DISCHARGE CURVES RELAXATION COEFFICIENT'];
    const goal = valueAt(curve, -this.lastInflows[k]);
    const { depth } = method === 'volumes' && this.lastInflows.at(-1) ? this.prescribed : state;
    for (const row of this.rowsOf[k]) {
      if (boundary.declared.depthCode[this.points[row]] !== Code.prescribed) continue;
      const relaxed = depth[row] + relaxation * (goal - bottom[this.nodes[row]] - depth[row]);
      this.suggested.depth[row] = this.prescribed.depth[row] = Math.max(0, relaxed);
    }
  }

  private lowestLevel(rows: Int32Array, { depth }: PointValues): number {
    const bottom = bottomNow(this.model);
    return rows.reduce((least, row) => Math.min(least, bottom[this.nodes[row]] + depth[row]), Infinity);
  }

  /** The shapes of VELOCITY PROFILES, at the points with this code. Returns whether there are any. */
  private applyProfile(
    rows: Int32Array,
    { profile }: LiquidBoundary,
    code: number,
    speed: number,
    state: PointValues,
  ): boolean {
    const { boundary } = this.model;
    const bottom = bottomNow(this.model);
    const { suggested, prescribed } = this;
    const lowestLevel = profile === 5 ? this.lowestLevel(rows, state) : 0;
    let found = false;
    for (const row of rows) {
      const point = this.points[row];
      if (boundary.declared.uCode[point] !== code) continue;
      found = true;
      let inward = speed;
      if (profile === 3) inward = boundary.u[point];
      if (profile === 4) inward = Math.sqrt(Math.max(0, suggested.depth[row]));
      if (profile === 5) inward = Math.sqrt(Math.max(0, lowestLevel - bottom[this.nodes[row]]));
      const scale = -inward / Math.hypot(boundary.normalX[point], boundary.normalY[point]);
      const dry = code === Code.prescribed && suggested.depth[row] < LEAST_INFLOW_DEPTH;
      suggested.u[row] = prescribed.u[row] = dry
        ? 0
        : profile === 2
          ? boundary.u[point]
          : scale * boundary.normalX[point];
      suggested.v[row] = prescribed.v[row] = dry
        ? 0
        : profile === 2
          ? boundary.v[point]
          : scale * boundary.normalY[point];
    }
    return found;
  }

  /** The discharge that these velocities let in through a liquid boundary. */
  private carriedBy(k: number, velocities: PointValues): number {
    const { suggested, outflows } = this;
    outflows.fill(0);
    for (const segment of this.segmentsOf[k])
      addOutflow(segment, this.segmentWeights[segment.from], suggested.depth, velocities, outflows);
    return 0 - outflows.reduce((a, b) => a + b, 0);
  }

  private scaleToDischarge(k: number, discharge: number, time: number): void {
    const { suggested, prescribed } = this;
    const inflow = this.carriedBy(k, suggested);
    const carriesNothing = Math.abs(inflow) < NEGLIGIBLE_DISCHARGE;
    if (carriesNothing && Math.abs(discharge) > NEGLIGIBLE_DISCHARGE) throw this.explainNoInflow(k, discharge, time);
    const scale = carriesNothing ? 0 : discharge / inflow;
    for (const row of this.rowsOf[k]) {
      if (this.model.boundary.declared.uCode[this.points[row]] !== Code.prescribed) continue;
      suggested.u[row] = prescribed.u[row] *= scale;
      suggested.v[row] = prescribed.v[row] *= scale;
    }
  }

  private explainNoInflow(k: number, discharge: number, time: number): UserError {
    const rows = this.rowsOf[k];
    const { profile } = this.model.liquidBoundaries[k];
    const lowestBed = rows.reduce((least, row) => Math.min(least, bottomNow(this.model)[this.nodes[row]]), Infinity);
    const start = `Liquid boundary ${k + 1} cannot carry its prescribed discharge of ${Number(discharge.toPrecision(6))} m3/s at time ${time} s:`;
    if (rows.every((row) => this.suggested.depth[row] < LEAST_INFLOW_DEPTH)) {
      const bed = `${Number(lowestBed.toFixed(3))} m`;
      if (rows.every((row) => this.model.initial.depth[this.nodes[row]] < LEAST_INFLOW_DEPTH)) {
        return new UserError(
          `${start} it is dry.\nStart with water there: its lowest bed level is ${bed}. ` +
            'Or prescribe its depth as well, with the codes 5 5 5.',
        );
      }
      const remedy =
        discharge < 0
          ? 'More is drawn than reaches it. Lower the outflow, or prescribe a level instead, with the codes 5 4 4.'
          : 'The water ran off faster than it came. Keep some inflow at all times, shorten the time step, ' +
            `or prescribe a level above ${bed} as well, with the codes 5 5 5.`;
      return new UserError(`${start} it had water at the start, and has run dry.\n${remedy}`);
    }
    if (this.segmentsOf[k].length === 0) {
      return new UserError(`${start} it is a single point.\nGive its codes to two or more neighbouring points.`);
    }
    const remedy =
      profile === 5 ? 'Use profile 4' : 'Give velocities in the boundary conditions file, or use profile 1 or 4';
    return new UserError(`${start} its velocity profile ${profile} lets nothing in.\n${remedy} in VELOCITY PROFILES.`);
  }
}
