import type { Tile } from '../../../tiles/field.js';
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
}
