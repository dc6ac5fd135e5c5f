import type { Field, Tile } from '../../../tiles/field.js';
import type { Vector } from '../operator.js';

/** to = (a matrix) from, on a tile's own unknowns. The two may be the same vector. */
export type TileMap = (tile: Tile, from: Vector, to: Vector) => void;

/** Turns A into L A R, which is symmetric if A is. L and R never reach beyond a tile, so they need no exchange. */
export interface Preconditioner {
  /** Collective, at the start of each solve. */
  prepare(tiles: readonly Tile[]): void;
  readonly left: TileMap;
  readonly right: TileMap;
  readonly leftTransposed: TileMap;
  readonly rightTransposed: TileMap;
  /** The part of L under which residuals are judged, if that is not all of it. */
  readonly judge?: TileMap;
}

/** A small matrix at each node, as a field for each place that is not zero: factors[row][column]. */
export type NodeMatrices = readonly (readonly (Field | undefined)[])[];

/** A preconditioner that works node by node, and leaves A with ones on its diagonal. */
export interface Scaling extends Preconditioner {
  readonly leftFactors: NodeMatrices;
  readonly rightFactors: NodeMatrices;
}
