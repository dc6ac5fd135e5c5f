// The tables of one tile. src/tiles/tile-tables.ts fills them; docs/architecture.md explains the layout.
import { Indices, Ints, Scalars, Vectors } from './views';

/** Rows are stored in slices of four, entry by entry, so that one load reads an entry of several rows. */
export const SLICE = 4;

/** The corner slots of two triangles: a0, b0, c0 of one and a1, b1, c1 of the other. */
@final
@unmanaged
export class Corners {
  a0: u16;
  a1: u16;
  b0: u16;
  b1: u16;
  c0: u16;
  c1: u16;
}

/** Of two triangles: the gradients of the basis functions of corners b and c, and the area. */
@final
@unmanaged
export class Shapes {
  bx: v128;
  by: v128;
  cx: v128;
  cy: v128;
  area: v128;

  /** d/dx of the linear function with these corner values. */
  slopeX(a: v128, b: v128, c: v128): v128 {
    return (b - a) * this.bx + (c - a) * this.cx;
  }
  slopeY(a: v128, b: v128, c: v128): v128 {
    return (b - a) * this.by + (c - a) * this.cy;
  }
}

/** A value for each side of two triangles. A list of them ends with zeros, for the sides that do not exist. */
@final
@unmanaged
export class Sides {
  ab: v128;
  bc: v128;
  ca: v128;

  /** Those of triangles t and t + 1. */
  at(t: i32): Sides {
    return changetype<Sides>(changetype<usize>(this) + <usize>t * 24);
  }
  set(ab: v128, bc: v128, ca: v128): void {
    this.ab = ab;
    this.bc = bc;
    this.ca = ca;
  }
  /** Reads the two sides that a pair of row entries names. */
  gather(entry: Indices): v128 {
    return changetype<Scalars>(this).gather(entry.i0, entry.i1);
  }
  /** Those of the pair after it. */
  gatherNext(entry: Indices): v128 {
    return changetype<Scalars>(this).gather(entry.i2, entry.i3);
  }
}

@final
@unmanaged
export class Tile {
  /** Its slots hold its inner nodes, the rest of its own (the rim), then its halo. These end at multiples of four. */
  innerCount: i32;
  ownedCount: i32;
  slotCount: i32;
  /** Even. */
  triangleCount: i32;
  firstSlot: i32;
  /** For each halo slot, the slot of the subdomain that it copies. */
  haloSources: Ints;
  /** The first entry of each slice of rows. */
  sliceStarts: Ints;
  /** For each entry (i, j) of a row: the slot of j, the side from i to j, and the side from j to i. */
  neighbours: Indices;
  sidesOut: Indices;
  sidesIn: Indices;
  corners: Corners;
  shapes: Shapes;

  /** The entries of a row run from firstEntry to endEntry in steps of SLICE. */
  firstEntry(row: i32): i32 {
    return this.sliceStarts[row >> 2] + (row & 3);
  }
  endEntry(row: i32): i32 {
    return this.sliceStarts[(row >> 2) + 1];
  }
  cornersAt(t: i32): Corners {
    return changetype<Corners>(changetype<usize>(this.corners) + <usize>t * 6);
  }
  shapesAt(t: i32): Shapes {
    return changetype<Shapes>(changetype<usize>(this.shapes) + <usize>t * 40);
  }
  /** Writes the zeros that end a list of sides. */
  close(sides: Sides): void {
    sides.at(this.triangleCount).ab = f64x2.splat(0);
  }
}

export function tileBytes(): i32 {
  return offsetof<Tile>();
}

export function defineTile(
  tile: Tile,
  innerCount: i32,
  ownedCount: i32,
  slotCount: i32,
  triangleCount: i32,
  firstSlot: i32,
  haloSources: Ints,
  sliceStarts: Ints,
  neighbours: Indices,
  sidesOut: Indices,
  sidesIn: Indices,
  corners: Corners,
  shapes: Shapes,
): void {
  tile.innerCount = innerCount;
  tile.ownedCount = ownedCount;
  tile.slotCount = slotCount;
  tile.triangleCount = triangleCount;
  tile.firstSlot = firstSlot;
  tile.haloSources = haloSources;
  tile.sliceStarts = sliceStarts;
  tile.neighbours = neighbours;
  tile.sidesOut = sidesOut;
  tile.sidesIn = sidesIn;
  tile.corners = corners;
  tile.shapes = shapes;
}

/** Adds each of two triangles' vectors to its three corners. */
export function spreadToCorners(sums: Vectors, corners: Corners, vector0: v128, vector1: v128): void {
  sums.add(corners.a0, vector0);
  sums.add(corners.b0, vector0);
  sums.add(corners.c0, vector0);
  sums.add(corners.a1, vector1);
  sums.add(corners.b1, vector1);
  sums.add(corners.c1, vector1);
}
