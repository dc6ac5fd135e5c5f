// The tables that kernels/volumes/boundary.ts reads.
import { Code } from '../../mesh/boundary.js';
import type { SharedTable } from '../../parallel/shared-table.js';
import { Thompson } from '../../physics/boundaries/thompson.js';
import { isFixed } from '../../physics/open-boundaries.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { VolumeContext } from './context.js';
import type { Outside } from './outside.js';
import { DRY } from './schemes.js';

/** The floats of a BoundaryFace. */
const Face = { normal: 0, length: 2, cell: 3, u: 4, v: 5, depth: 6, inflow: 7, width: 8 } as const;
const Column = { depth: 0, u: 1, v: 2, inflow: 3, inverseSize: 4, count: 5 } as const;

/** An open point that a subdomain owns: its row of `OpenBoundaries`, its slot, and where the record of its face starts. */
interface Opening {
  readonly row: number;
  readonly slot: number;
  readonly offset: number;
}

/** The faces at some boundary points, tile by tile. */
class FaceList {
  readonly records: Field;
  /** Where the record of each point that this subdomain owns starts. */
  readonly offsets = new Map<number, number>();
  private readonly pointsByTile: number[][];

  constructor({ model: { boundary }, subdomain }: VolumeContext, isListed: (point: number) => boolean) {
    const { node, normalX, normalY } = boundary;
    this.pointsByTile = subdomain.tiles.map(() => []);
    for (let point = 0; point < node.length; point++) {
      if (subdomain.ownerOf(node[point]) !== subdomain.communicator.rank || !isListed(point)) continue;
      this.pointsByTile[subdomain.tileOf(node[point]).index].push(point);
    }
    this.records = subdomain.tileField((tile) => Face.width * this.count(tile));
    const { values } = this.records;
    for (const tile of subdomain.tiles) {
      this.pointsByTile[tile.index].forEach((point, k) => {
        const offset = this.records.offset(tile) + Face.width * k;
        const length = Math.hypot(normalX[point], normalY[point]);
        // The tip of a wall of no thickness has no normal.
        values[offset + Face.normal] = length && normalX[point] / length;
        values[offset + Face.normal + 1] = length && normalY[point] / length;
        values[offset + Face.length] = length;
        values[offset + Face.cell] = subdomain.tiling.slotOf[node[point]];
        this.offsets.set(point, offset);
      });
    }
  }

  count(tile: Tile): number {
    return this.pointsByTile[tile.index].length;
  }
}

/** The faces of cells on the boundary: walls and openings. */
export class BoundaryFaces {
  /** For the exchange at the end of a step: a row for each open point that is not a wall. */
  readonly table: SharedTable;
  /** In the last step, for each row of `OpenBoundaries`. */
  readonly outflows: Float64Array;
  private readonly walls: FaceList;
  private readonly openings: FaceList;
  private readonly own: readonly Opening[];
  private readonly ownByTile: Opening[][];
  private readonly thompson?: Thompson;

  constructor(
    private readonly context: VolumeContext,
    readonly outside: Outside,
  ) {
    const { subdomain, model } = context;
    const { nodes, points } = outside.open;
    if (outside.open.thompsonRows.length > 0) this.thompson = new Thompson(model, subdomain, outside.open);
    this.walls = new FaceList(context, (point) => model.boundary.depthCode[point] === Code.wall);
    this.openings = new FaceList(context, (point) => model.boundary.depthCode[point] !== Code.wall);
    this.table = subdomain.nodeTable(
      Int32Array.from(outside.rows, (row) => nodes[row]),
      Column.count,
    );
    this.outflows = new Float64Array(points.length);
    this.own = this.table.rows
      .map((k) => outside.rows[k])
      .map((row) => ({ row, slot: subdomain.slotOf(nodes[row]), offset: this.openings.offsets.get(points[row]) ?? 0 }));
    this.ownByTile = subdomain.tiles.map(() => []);
    for (const opening of this.own) this.ownByTile[subdomain.tileOf(nodes[opening.row]).index].push(opening);
  }

  openingsOf(tile: Tile): readonly Opening[] {
    return this.ownByTile[tile.index];
  }

  /** In the step in hand, at a boundary point that this subdomain owns. */
  inflowAt(point: number): number {
    const offset = this.openings.offsets.get(point);
    return offset === undefined ? 0 : this.openings.records.values[offset + Face.inflow];
  }

  isOpen(tile: Tile): boolean {
    return this.openings.count(tile) > 0;
  }

  /** As in TELEMAC, a cell whose discharge or velocity is prescribed starts the run with that velocity. */
  imposeInitialVelocities(time: number): void {
    const { model, subdomain, depth, velocity } = this.context;
    const { open, inside } = this.outside;
    open.prescribe(inside, time, [time, time], subdomain);
    for (const { row, slot } of this.own) {
      const point = open.points[row];
      const liquid = model.liquidBoundaries[model.boundary.liquid[point]];
      const isGiven =
        isFixed(open.uCode[row]) && (liquid.discharge ?? liquid.velocity ?? open.user?.setsVelocity(point));
      if (isGiven && depth.values[slot] > DRY)
        velocity.values.set([open.prescribed.u[row], open.prescribed.v[row]], 2 * slot);
    }
  }

  /**
   * Collective. Sets the water outside for a step that starts at `time` and lasts about `timeStep`. Returns its Courant
   * number in a step of one second.
   */
  beginStep(time: number, timeStep: number): number {
    const { outside } = this;
    const { depth, u, v } = outside.state;
    const { values } = this.openings.records;
    outside.open.prescribe(outside.inside, time, [time, time], this.context.subdomain);
    this.thompson?.correct(this.context, timeStep);
    outside.update();
    for (const { row, offset } of this.own) {
      values[offset + Face.depth] = depth[row];
      values[offset + Face.u] = u[row];
      values[offset + Face.v] = v[row];
    }
    let rate = 0;
    for (let k = 0; k < outside.rows.length; k++) {
      const row = outside.rows[k];
      const speed = Math.sqrt(u[row] ** 2 + v[row] ** 2) + Math.sqrt(this.context.scheme.celerityFactor * depth[row]);
      rate = Math.max(rate, speed * this.table.all[Column.count * k + Column.inverseSize]);
    }
    return rate;
  }

  /** After every other flux and force of the tile. */
  addFluxes(tile: Tile): void {
    const { gravity, scheme, subdomain, depth, velocity, problems, gains, forces } = this.context;
    const { walls, openings } = this;
    if (scheme.pressingWalls) {
      const records = walls.records.at(tile);
      subdomain.kernels.pressOnWalls(records, walls.count(tile), gravity, depth.at(tile), velocity.at(tile), forces);
    }
    if (!this.isOpen(tile)) return;
    // prettier-ignore
    subdomain.kernels.crossOpenFaces(
      scheme.flux, gravity, scheme.normalForceOnly, openings.records.at(tile), openings.count(tile),
      depth.at(tile), velocity.at(tile), problems, gains, forces,
    );
  }

  /** Newmark's blend of the discharges through the openings, with those of the step before. */
  blend(tile: Tile, share: number, previous: Field): void {
    const { values } = this.openings.records;
    for (const { slot, offset } of this.openingsOf(tile)) {
      const inflow = values[offset + Face.inflow];
      values[offset + Face.inflow] = share * inflow + (1 - share) * previous.values[slot];
      previous.values[slot] = inflow;
    }
  }

  /** After the cells of the tile have advanced. */
  turnAlongWalls(tile: Tile): void {
    const { scheme, subdomain, velocity } = this.context;
    if (scheme.pressingWalls) return;
    subdomain.kernels.turnAlongWalls(this.walls.records.at(tile), this.walls.count(tile), velocity.at(tile));
  }

  /** Before the table is exchanged. */
  publish(): void {
    const { depth, velocity, faces } = this.context;
    const { own } = this.table;
    for (let k = 0, at = 0; k < this.own.length; k++, at += Column.count) {
      const { slot, offset } = this.own[k];
      own[at + Column.depth] = depth.values[slot];
      own[at + Column.u] = velocity.values[2 * slot];
      own[at + Column.v] = velocity.values[2 * slot + 1];
      own[at + Column.inflow] = this.openings.records.values[offset + Face.inflow];
      own[at + Column.inverseSize] = faces.inverseSize.values[slot];
    }
  }

  /** After it: every rank then has the flow at every open point. */
  collect(): void {
    const { inside, rows } = this.outside;
    const { all } = this.table;
    for (let k = 0, at = 0; k < rows.length; k++, at += Column.count) {
      inside.depth[rows[k]] = all[at + Column.depth];
      inside.u[rows[k]] = all[at + Column.u];
      inside.v[rows[k]] = all[at + Column.v];
      this.outflows[rows[k]] = -all[at + Column.inflow];
    }
  }
}
