// The faces of a tile's cells, two by two. src/solver/volumes/face-tables.ts lists them, and measure.ts measures them.
import { Scalars, Vectors } from '../support/views';

/** The slots of the cells on either side of two faces. */
@final
@unmanaged
export class Ends {
  left0: u16;
  left1: u16;
  right0: u16;
  right1: u16;

  /** Those of faces f and f + 1. */
  at(f: i32): Ends {
    return changetype<Ends>(changetype<usize>(this) + <usize>f * 4);
  }
  left(field: Scalars): v128 {
    return field.gather(this.left0, this.left1);
  }
  right(field: Scalars): v128 {
    return field.gather(this.right0, this.right1);
  }
  /** The scalar product of (x, y) with the field in the left cells. */
  projectLeft(field: Vectors, x: v128, y: v128): v128 {
    return x * field.xs(this.left0, this.left1) + y * field.ys(this.left0, this.left1);
  }
  projectRight(field: Vectors, x: v128, y: v128): v128 {
    return x * field.xs(this.right0, this.right1) + y * field.ys(this.right0, this.right1);
  }
}

@final
@unmanaged
export class Faces {
  /** The unit normal, from left to right. */
  normalX: v128;
  normalY: v128;
  length: v128;
  /** The bottom on the right less that on the left. */
  rise: v128;

  at(f: i32): Faces {
    return changetype<Faces>(changetype<usize>(this) + <usize>f * 32);
  }
}
