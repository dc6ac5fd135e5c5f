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
  /** As the file gives it: wall, free or prescribed. Under Thompson's method, and on a weir, it is `code`. */
  declared: number;
  /**
   * For this step. Where water may cross, and `declared` is not a wall, it is `free` if the velocity at the start of
   * the step points out, and `prescribed` if it points in.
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
  readonly points: readonly TracerPoint[];
  /** The points of weirs of type 1. */
  private readonly banks: ReadonlySet<number>;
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
    // Finite volumes take a weir as they take a culvert.
    const banks = model.method === 'elements' ? (model.boundaryWeirs ?? []).flatMap(({ sides }) => sides.flat()) : [];
    this.banks = new Set(banks);
    for (const point of banks) matters[point] = 1;
    const hasLaw = (point: number): boolean => slope[point] !== 0 || flux[point] !== 0;
    const isOpen = matters.slice();
    // A segment gives its flux to both ends.
    next.forEach((to, from) => {
      if (hasLaw(from) || hasLaw(to) || isOpen[from] || isOpen[to]) matters[from] = matters[to] = 1;
    });
    this.points = [...node.keys()]
      .filter((point) => matters[point] && subdomain.ownerOf(node[point]) === subdomain.communicator.rank)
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
    const { boundary, liquidBoundaries } = this.model;
    const { series, value, takers } = this.conditions;
    const user = this.context.open?.user;
    const { values, width } = this.field;
    const velocity = this.context.velocity.values;
    series.forEach((ofBoundary, index) =>
      ofBoundary.forEach((each, k) => (this.given[index][k] = each ? valueAt(each, time) : 0)),
    );
    for (const each of this.points) {
      const { point, slot } = each;
      const index = boundary.liquid[point];
      const thompson = index >= 0 && liquidBoundaries[index].thompson;
      const code = user?.tracerCode(point) ?? this.conditions.code[point];
      const isPrescribed = code === Code.prescribed;
      if (user) each.declared = each.code = code;
      for (let k = 0; k < width; k++) {
        each.entered[k] = 0;
        if (isPrescribed && index >= 0 && series[index][k]) each.values[k] = this.given[index][k];
        else if (isPrescribed && !thompson) each.values[k] = k < takers ? value[point] : 0;
        else each.values[k] = values[width * slot + k];
      }
      if (isPrescribed) user?.giveTracers(point, each.values);
      if (this.banks.has(point)) this.followWeir(each);
      if (index < 0 || (code === Code.wall && !thompson)) continue;
      const outward = velocity[2 * slot] * boundary.normalX[point] + velocity[2 * slot + 1] * boundary.normalY[point];
      each.code = outward > 0 ? Code.free : outward < 0 || thompson ? Code.prescribed : code;
      if (thompson) each.declared = each.code;
    }
  }

  /** While it spills, a weir is an outlet on one side, and on the other an inlet of what it passes. */
  private followWeir(bank: TracerPoint): void {
    const node = this.model.boundary.node[bank.point];
    const spill = this.context.sources?.spillAt(node);
    bank.declared = bank.code = !spill ? Code.wall : spill.receiver === node ? Code.prescribed : Code.free;
    if (spill?.receiver === node) bank.values.set(spill.tracers);
  }
}

function opens(point: number): (velocityCodes: Int32Array) => boolean {
  return (codes) => codes[point] !== Code.wall && codes[point] !== Code.noSlip;
}
