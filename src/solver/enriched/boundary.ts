import { Code } from '../../mesh/boundary.js';
import { isFixed } from '../../physics/open-boundaries.js';
import type { Field, Tile } from '../../tiles/field.js';
import { sideIndex } from '../../tiles/tile-tables.js';
import type { ElementContext } from '../elements/context.js';
import type { VelocitySpace } from './space.js';

/** A prescribed float of a field. */
export interface Fixed {
  readonly index: number;
  readonly value: number;
}

/** A node that is a row of `OpenBoundaries`. */
interface OpenNode {
  readonly row: number;
  readonly slot: number;
  readonly isOwn: boolean;
}

/** A side of the boundary between two such nodes, with a point at its middle. */
interface OpenSide {
  readonly ends: readonly [OpenNode, OpenNode];
  readonly middle: number;
  readonly isOwn: boolean;
}

/** The boundary conditions at the points of an element. Slots and points are numbered within the subdomain. */
export class PointBoundary {
  private readonly nodes: OpenNode[][];
  private readonly sides: OpenSide[][];

  constructor(
    private readonly context: ElementContext,
    private readonly space: VelocitySpace,
  ) {
    const { open, subdomain } = context;
    const rowOf = new Map(Array.from(open.nodes, (node, row) => [node, row]));
    const bySlot = subdomain.tiles.map((tile) =>
      Array.from(tile.nodes, (node, slot) => {
        const row = rowOf.get(node);
        return row === undefined ? undefined : { row, slot: tile.firstSlot + slot, isOwn: slot < tile.ownedCount };
      }),
    );
    this.nodes = bySlot.map((nodes) => nodes.flatMap((node) => (node?.isOwn ? node : [])));
    this.sides = subdomain.tiles.map((tile) => (space.hasMiddles ? this.findSides(tile, bySlot[tile.index]) : []));
  }

  /** The tile's own prescribed changes of depth, each with its row. */
  fixedIncrements(tile: Tile): (Fixed & { row: number })[] {
    const { open, boundaries } = this.context;
    return this.nodes[tile.index]
      .filter(({ row }) => open.depthCode[row] === Code.prescribed)
      .map(({ row, slot }) => ({ row, index: slot, value: boundaries.increments[row] }));
  }

  /** The tile's own prescribed components of velocity. A middle is prescribed where both its ends are. */
  fixedVelocities(tile: Tile): Fixed[] {
    const { uCode, vCode, prescribed } = this.context.open;
    const fixed: Fixed[] = [];
    const add = (point: number, from: number, to: number): void => {
      for (let axis = 0; axis < 2; axis++) {
        const [codes, values] = axis === 0 ? [uCode, prescribed.u] : [vCode, prescribed.v];
        if (!isFixed(codes[from]) || !isFixed(codes[to])) continue;
        fixed.push({ index: 2 * point + axis, value: (values[from] + values[to]) / 2 });
      }
    };
    for (const { row, slot } of this.nodes[tile.index]) add(this.space.places * slot, row, row);
    for (const { ends, middle, isOwn } of this.sides[tile.index]) if (isOwn) add(middle, ends[0].row, ends[1].row);
    return fixed;
  }

  /**
   * Adds to the outflows of own nodes what the old velocity carries beyond its linear part. That is a parabola along the
   * side, of which the integral with p h is its height x (3 h + 2 h at the other end) / 15.
   */
  addCurvedOutflows(tiles: readonly Tile[], { values: velocity }: Field): void {
    const { model, open, boundaries, flowDepth } = this.context;
    const sides = tiles.flatMap((tile) => this.sides[tile.index]);
    if (sides.length === 0) return;
    const segments = new Map(open.segments.map((segment) => [segment.from, segment]));
    const { places } = this.space;
    for (const { ends, middle } of sides) {
      const segment = segments.get(ends[0].row);
      if (!segment) continue;
      const across = (point: number): number =>
        velocity[2 * point] * segment.normalX + velocity[2 * point + 1] * segment.normalY;
      const share = segment.prescribed ? 1 - model.settings['IMPLICITATION FOR VELOCITY'] : 1;
      const height = share * (across(middle) - (across(places * ends[0].slot) + across(places * ends[1].slot)) / 2);
      const depths = ends.map(({ slot }) => Math.max(0, flowDepth.values[slot]));
      ends.forEach(({ row, isOwn }, k) => {
        if (isOwn && !open.sourceRows.includes(row))
          boundaries.outflows[row] += (height * (3 * depths[k] + 2 * depths[1 - k])) / 15;
      });
    }
  }

  private findSides(tile: Tile, bySlot: readonly (OpenNode | undefined)[]): OpenSide[] {
    const { space } = this;
    const sides: OpenSide[] = [];
    tile.triangles.forEach((triangle, t) => {
      for (let k = 0; k < 3; k++) {
        if (space.subdomain.mesh.twin[3 * triangle + k] >= 0) continue;
        const [from, to] = [k, (k + 1) % 3].map((corner) => bySlot[tile.corners[sideIndex(t, corner)]]);
        const middle = space.pointOf(tile, t, 3 + k);
        const isOwn = middle < space.places * (tile.firstSlot + tile.ownedCount);
        if (from && to) sides.push({ ends: [from, to], middle, isOwn });
      }
    });
    return sides;
  }
}
