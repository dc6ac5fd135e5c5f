// An element for the velocity, and the triangles that it is laid on (docs/elements.md). The velocity has a value at each
// *point* of a triangle: its three corners, then its centre or the middles of its sides. In a field of points every slot
// has the same number of *places*: the first for its node, the others for points beside it.
import { both, first, second, total } from '../support/simd';
import { Tile } from '../support/tile';
import { Ints, Scalars, Vectors } from '../support/views';

/** The tables of src/solver/enriched/reference-element.ts. They hold means over a triangle. */
@final
@unmanaged
export class Element {
  size: i32;
  places: i32;
  sampleCount: i32;
  coordinates: Scalars;
  lumped: Scalars;
  mass: Scalars;
  mixed: Scalars;
  stiffness: Scalars;
  samples: Scalars;

  sampleAt(k: i32): Sample {
    return changetype<Sample>(this.samples.from(3 * k * (this.size + 1)));
  }
}

/** A place of the quadrature, followed by each basis function's value and its derivatives along p_b and p_c. */
@final
@unmanaged
export class Sample {
  weight: f64;
  pb: f64;
  pc: f64;

  value(i: i32): f64 {
    return changetype<Scalars>(this)[3 * i + 3];
  }
  gradient(cell: Cell, i: i32): v128 {
    const entry = changetype<Scalars>(this).from(3 * i + 4);
    return entry.twice(0) * cell.gradientB + entry.twice(1) * cell.gradientC;
  }
}

/** A triangle of a tile, followed by the numbers of its points in that tile. */
@final
@unmanaged
export class Cell {
  gradientB: v128;
  gradientC: v128;
  area: f64;
  a: i32;
  b: i32;
  c: i32;
  /** The tile's first point in the subdomain. */
  firstPoint: i32;

  at(t: i32): Cell {
    return changetype<Cell>(changetype<usize>(this) + <usize>t * 80);
  }
  get points(): Ints {
    return changetype<Ints>(changetype<usize>(this) + 56);
  }
  /** The gradient of the linear function with these corner values. */
  slope(a: f64, b: f64, c: f64): v128 {
    return both(b - a) * this.gradientB + both(c - a) * this.gradientC;
  }
}

export function dot(a: v128, b: v128): f64 {
  return total(a * b);
}

/** Triangle t's vector in a list that holds two x, then two y. */
export function vectorOf(list: Scalars, t: i32): v128 {
  const x = 2 * t - (t & 1);
  return list.gather(x, x + 2);
}

export function setVectorOf(list: Scalars, t: i32, vector: v128): void {
  const x = 2 * t - (t & 1);
  list[x] = first(vector);
  list[x + 2] = second(vector);
}

/** The sum of weights[j] x the vector at point j. */
export function blend(size: i32, weights: Scalars, cell: Cell, field: Vectors): v128 {
  let sum = weights.twice(0) * field[cell.points[0]];
  for (let j = 1; j < size; j++) sum = sum + weights.twice(j) * field[cell.points[j]];
  return sum;
}

/** Copies the tile's shapes. */
export function measureCells(tile: Tile, cells: Cell, count: i32): void {
  for (let t = 0; t < count; t++) {
    const shapes = changetype<Scalars>(tile.shapesAt(t & ~1)).from(t & 1), cell = cells.at(t);
    cell.gradientB = shapes.gather(0, 2);
    cell.gradientC = shapes.gather(4, 6);
    cell.area = shapes[8];
  }
}
