import { Code } from '../../mesh/boundary.js';
import type { Case } from '../../model/case.js';
import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import { Thompson, type FlowOnBed } from '../../physics/boundaries/thompson.js';
import {
  addOutflow,
  createPointValues,
  isFixed,
  type OpenBoundaries,
  type PointValues,
} from '../../physics/open-boundaries.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { Field, Tile } from '../../tiles/field.js';

/** An open boundary point that this subdomain owns. */
interface OwnPoint {
  readonly row: number;
  readonly slot: number;
}

const [DEPTH, U, V, OUTFLOW, COLUMNS] = [0, 1, 2, 3, 4];

/** What the open boundaries add to a finite-element step. Arrays have a value for each row of `OpenBoundaries`. */
export class BoundaryTerms {
  /** The flow at the start of the step. */
  readonly state: PointValues;
  /** The integral of p h u . n in the continuity equation. */
  readonly outflows: Float64Array;
  /** The prescribed change of depth. */
  readonly increments: Float64Array;
  /** For the exchange at the end of a step. */
  readonly table: SharedTable;
  /** The integral of p h u . n at the start of the step. */
  private readonly oldOutflows: Float64Array;
  private readonly points: readonly OwnPoint[];
  private readonly pointsByTile: OwnPoint[][];
  private readonly implicitation: number;
  /** What stands for the depth in a discharge when propagation is linearised. */
  private readonly meanDepth?: Float64Array;
  private readonly thompson?: Thompson;
  /** The fields that were last published. */
  private flow?: FlowOnBed;

  constructor(
    model: Case,
    private readonly subdomain: Subdomain,
    private readonly open: OpenBoundaries,
    readonly clock: StepClock,
  ) {
    const { settings } = model;
    if (open.thompsonRows.length > 0) this.thompson = new Thompson(model, subdomain, open);
    const count = open.points.length;
    this.state = createPointValues(count);
    this.outflows = new Float64Array(count);
    this.oldOutflows = new Float64Array(count);
    this.increments = new Float64Array(count);
    this.table = subdomain.nodeTable(open.nodes, COLUMNS);
    this.implicitation = settings['IMPLICITATION FOR VELOCITY'];
    if (settings['LINEARIZED PROPAGATION']) {
      this.meanDepth = new Float64Array(count).fill(settings['MEAN DEPTH FOR LINEARIZATION']);
    }
    this.points = this.table.rows.map((row) => ({
      row,
      slot: subdomain.slotOf(open.nodes[row]),
    }));
    this.pointsByTile = subdomain.tiles.map(() => []);
    for (const point of this.points) this.pointsByTile[subdomain.tileOf(open.nodes[point.row]).index].push(point);
  }

  touches(tile: Tile): boolean {
    return this.pointsByTile[tile.index].length > 0;
  }

  /** Collective. */
  beginStep(start: number, end: number): void {
    const { open, state, outflows, oldOutflows, implicitation } = this;
    open.prescribe(state, end, [start, end], this.subdomain);
    if (this.flow) this.thompson?.correct(this.flow, this.clock.timeStep);
    outflows.fill(0);
    oldOutflows.fill(0);
    const depth = this.meanDepth ?? state.depth;
    for (const segment of open.segments) {
      const weight = open.segmentWeights[segment.from];
      addOutflow(segment, weight, depth, state, oldOutflows);
      addOutflow(segment, weight * (1 - implicitation), depth, state, outflows);
      addOutflow(segment, weight * implicitation, depth, segment.prescribed ? open.prescribed : state, outflows);
    }
    for (const row of open.sourceRows) outflows[row] = 0;
    for (let row = 0; row < outflows.length; row++)
      this.increments[row] = open.prescribed.depth[row] - state.depth[row];
  }

  /** Where the velocity is prescribed: field = share x prescribed + (1 - share) x the old velocity. */
  imposeVelocity(tile: Tile, { values }: Field, share: number): void {
    const { u, v } = this.open.prescribed;
    const { uCode, vCode } = this.open;
    for (const { row, slot } of this.pointsByTile[tile.index]) {
      if (isFixed(uCode[row])) values[2 * slot] = share * u[row] + (1 - share) * this.state.u[row];
      if (isFixed(vCode[row])) values[2 * slot + 1] = share * v[row] + (1 - share) * this.state.v[row];
    }
  }

  subtractOutflows(tile: Tile, { values }: Field): void {
    for (const { row, slot } of this.pointsByTile[tile.index]) values[slot] -= this.outflows[row];
  }

  /** For advection by edges: the water that the old flow brings in, with the prescribed velocity that it carries. */
  admitMomentum(tile: Tile, depth: Field, { values: velocity }: Field): void {
    const { u, v } = this.open.prescribed;
    const { uCode, vCode } = this.open;
    for (const { row, slot } of this.pointsByTile[tile.index]) {
      const rise = Math.max(0, -this.oldOutflows[row]) * this.depthPerDischarge(slot);
      const share = rise / Math.max((depth.values[slot] += rise), 1e-4);
      if (isFixed(uCode[row])) velocity[2 * slot] += share * (u[row] - velocity[2 * slot]);
      if (isFixed(vCode[row])) velocity[2 * slot + 1] += share * (v[row] - velocity[2 * slot + 1]);
    }
  }

  /** With limited fluxes, water comes in before the edges move it... */
  admitWater(tile: Tile, { values: depth }: Field): void {
    for (const { row, slot } of this.pointsByTile[tile.index]) {
      depth[slot] += Math.max(0, -this.outflows[row]) * this.depthPerDischarge(slot);
    }
  }

  /** ...and leaves afterwards, as far as there is any. A prescribed depth is then met by whatever flux it takes. */
  dischargeWater({ values: depth }: Field): void {
    const { outflows } = this;
    for (const { row, slot } of this.points) {
      const perDischarge = this.depthPerDischarge(slot);
      const fall = Math.max(0, outflows[row]) * perDischarge;
      if (fall > depth[slot]) outflows[row] = depth[slot] / perDischarge;
      depth[slot] = Math.max(0, depth[slot] - fall);
      if (this.open.depthCode[row] !== Code.prescribed) continue;
      outflows[row] += (depth[slot] - this.open.prescribed.depth[row]) / perDischarge;
      depth[slot] = this.open.prescribed.depth[row];
    }
  }

  /** Before the table is exchanged. */
  publish(flow: FlowOnBed): void {
    const { depth, velocity } = (this.flow = flow);
    const { own } = this.table;
    this.points.forEach(({ row, slot }, k) => {
      own[COLUMNS * k + DEPTH] = depth.values[slot];
      own[COLUMNS * k + U] = velocity.values[2 * slot];
      own[COLUMNS * k + V] = velocity.values[2 * slot + 1];
      own[COLUMNS * k + OUTFLOW] = this.outflows[row];
    });
  }

  /** After it: every rank then has the new state, and the outflows as their owners corrected them. */
  collect(): void {
    const { all } = this.table;
    for (let row = 0; row < this.outflows.length; row++) {
      this.state.depth[row] = all[COLUMNS * row + DEPTH];
      this.state.u[row] = all[COLUMNS * row + U];
      this.state.v[row] = all[COLUMNS * row + V];
      this.outflows[row] = all[COLUMNS * row + OUTFLOW];
    }
  }

  private depthPerDischarge(slot: number): number {
    return this.clock.timeStep / this.subdomain.area.values[slot];
  }
}
