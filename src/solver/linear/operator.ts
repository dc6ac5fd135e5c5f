import type { Field, Tile } from '../../tiles/field.js';

/** The unknowns of a system, in parts. A part may live on nodes, triangles or edges. */
export type Vector = readonly Field[];

/** How the equation of one nodal unknown depends on another. Blocks may share their fields. */
export interface Block {
  /** A `nodeField(1)`. Only own slots are read. */
  readonly diagonal: Field;
  /** A `matrixField()`, with zeros as padding. A block without it couples the unknowns of each node alone. */
  readonly entries?: Field;
}

/** blocks[row][column], for one or more unknowns a node. A block that is missing is zero. */
export type Blocks = readonly (readonly (Block | undefined)[])[];

/**
 * A square matrix, known by its products. Its values may change between solves, but its fields may not.
 * Padding must be zero in a right-hand side and a guess, and stay zero in a product. Its diagonal may be anything finite.
 * The tiles that are left out of `tiles` are idle: their unknowns are zero.
 */
export interface LinearOperator {
  /** A zero counts as one. */
  readonly diagonal: Vector;
  /** The entries, if each part is a scalar on the nodes. The direct solver, and block-diagonal and EBE preconditioning, need them. */
  readonly blocks?: Blocks;
  /** Zeros. Parts that are exchanged should be work fields, so that an idle tile reads as zero. */
  createVector(): Vector;
  /** How many floats at the start of a tile's block of this part are the tile's own unknowns. An even number. */
  ownCount(tile: Tile, part: number): number;
  /** Collective: y = A x. Only the own unknowns of x are given, and the rest of x may be overwritten. */
  apply(tiles: readonly Tile[], x: Vector, y: Vector): void;
  /** Collective. Called once in each solve that uses `applyTransposed`, before the first such product. */
  prepareTransposed?(tiles: readonly Tile[]): void;
  /** As `apply`, with the transpose. */
  applyTransposed(tiles: readonly Tile[], x: Vector, y: Vector): void;
}
