import { Code } from '../../mesh/boundary.js';
import type { Case } from '../../model/case.js';
import { valueAt } from '../../model/series.js';
import type { TracerConditions } from '../../model/tracers/boundary.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { TracerContext } from './tracers.js';

/** A boundary point that this subdomain owns. Its arrays have the tracers' width. */
export interface TracerPoint {
  /** Its place in the boundary conditions file. */
  readonly point: number;
  /** Counted from the subdomain's first. */
  readonly slot: number;
  /** As the file gives it: wall, free or prescribed. */
  readonly declared: number;
  /**
   * For this step. Unless the point is a wall, it is `free` where the velocity at the start of the step points out,
   * and `prescribed` where it points in. Under Thompson's method it is always `prescribed`.
   */
  code: number;
  /** What entering water brings: what is prescribed where that is declared, else the node's own at the start. */
  readonly values: Float64Array;
  /** Zero at the start of each step. The method adds what enters the domain here in the step, in unit x m3. */
  readonly entered: Float64Array;
}

/** The tracers at the boundary points that are not plain walls: plain for the water, the tracers and the flux law. */
export class TracerBoundary {
  readonly conditions: TracerConditions;
  /** Those of the whole mesh, and those of this subdomain. */
  readonly allPoints: Int32Array;
  readonly points: readonly TracerPoint[];
  private readonly byTile: TracerPoint[][];
  /** By liquid boundary: what its series give for this step. */
  private readonly given: Float64Array[];

  constructor(
    private readonly model: Case,
    conditions: TracerConditions,
    private readonly context: TracerContext,
    private readonly field: Field,
  ) {
    const { subdomain } = context;
    const { node, next, depthCode, uCode, vCode } = model.boundary;
    const { code, slope, flux } = (this.conditions = conditions);
    const matters = node.map((_, point) =>
      Number([depthCode, code].some((codes) => codes[point] !== Code.wall) || [uCode, vCode].some(opens(point))),
    );
    const hasLaw = (point: number): boolean => slope[point] !== 0 || flux[point] !== 0;
    const isOpen = matters.slice();
    // A segment gives its flux to both ends.
    next.forEach((to, from) => {
      if (hasLaw(from) || hasLaw(to) || isOpen[from] || isOpen[to]) matters[from] = matters[to] = 1;
    });
    this.allPoints = Int32Array.from(node.keys()).filter((point) => matters[point]);
    this.points = [...this.allPoints]
      .filter((point) => subdomain.ownerOf(node[point]) === subdomain.communicator.rank)
      .map((point) => ({
        point,
        slot: subdomain.slotOf(node[point]),
        declared: code[point],
        code: code[point],
        values: new Float64Array(field.width),
        entered: new Float64Array(field.width),
      }));
    this.byTile = subdomain.tiles.map(() => []);
    for (const each of this.points) this.byTile[subdomain.tileOf(node[each.point]).index].push(each);
    this.given = conditions.series.map((series) => new Float64Array(series.length));
  }

  pointsIn(tile: Tile): readonly TracerPoint[] {
    return this.byTile[tile.index];
  }

  beginStep(time: number): void {
    const { normalX, normalY, liquid } = this.model.boundary;
    const { series, value, takers } = this.conditions;
    const { values, width } = this.field;
    const velocity = this.context.velocity.values;
    series.forEach((ofBoundary, index) =>
      ofBoundary.forEach((each, k) => (this.given[index][k] = each ? valueAt(each, time) : 0)),
    );
    for (const each of this.points) {
      const { point, slot, declared } = each;
      const index = liquid[point];
      each.entered.fill(0);
      for (let k = 0; k < width; k++) {
        if (declared !== Code.prescribed) each.values[k] = values[width * slot + k];
        else if (index >= 0 && series[index][k]) each.values[k] = this.given[index][k];
        else each.values[k] = k < takers ? value[point] : 0;
      }
      const outward = velocity[2 * slot] * normalX[point] + velocity[2 * slot + 1] * normalY[point];
      each.code = declared === Code.wall || outward === 0 ? declared : outward > 0 ? Code.free : Code.prescribed;
      if (index >= 0 && this.model.liquidBoundaries[index].thompson) each.code = Code.prescribed;
    }
  }
}

function opens(point: number): (velocityCodes: Int32Array) => boolean {
  return (codes) => codes[point] !== Code.wall && codes[point] !== Code.noSlip;
}
