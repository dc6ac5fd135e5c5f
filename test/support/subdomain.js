// A subdomain that holds a whole mesh, for calling kernels, and the way between its tiles and the mesh's numbering.
import { Profiler } from '#dist/src/parallel/profiler.js';
import { Subdomain } from '#dist/src/parallel/subdomain.js';
import { createMailboxes, ThreadCommunicator } from '#dist/src/parallel/threads.js';
import { buildMesh } from '#dist/src/mesh/build-mesh.js';
import { sideIndex, SLICE, TileBuilder } from '#dist/src/tiles/tile-tables.js';
import { tileMesh } from '#dist/src/tiles/tiling.js';
import { startEngine } from '#dist/src/wasm/kernels.js';

/** Values are arrays in the mesh's numbering, of numbers or of [x, y]. */
export class WholeSubdomain extends Subdomain {
  constructor(triangulation) {
    const mesh = buildMesh({ file: 'test mesh', ...triangulation });
    const builder = new TileBuilder(mesh, tileMesh(mesh));
    const profiler = new Profiler(false);
    const communicator = new ThreadCommunicator(0, createMailboxes(1), profiler);
    super({ ...startEngine(), communicator, profiler, builder }, new Int32Array(builder.tiling.tileCount));
  }

  /** Calls a kernel on each tile. `argumentsOf` may give a Field, which stands for its block of the tile. */
  sweep(name, argumentsOf) {
    return this.tiles.map((tile) => this.kernels[name](...argumentsOf(tile).map((value) => value.at?.(tile) ?? value)));
  }

  atNodes(values) {
    const components = [values[0]].flat().map((_, k) => Float64Array.from(values, (value) => [value].flat()[k]));
    return this.load(...components);
  }

  readNodes({ values, width }) {
    return Array.from(this.mesh.x, (_, node) => {
      const start = width * this.slotOf(node);
      return width === 1 ? values[start] : [...values.subarray(start, start + width)];
    });
  }

  /** Room for `width` values a triangle, and for the zeros that end a list of sides. */
  triangleField(width) {
    return this.tileField((tile) => width * tile.triangleCount + 2);
  }

  atTriangles(values) {
    const width = [values[0]].flat().length;
    const field = this.triangleField(width);
    for (const tile of this.tiles) {
      tile.triangles.forEach((triangle, t) => {
        [values[triangle]].flat().forEach((value, k) => (field.block(tile)[place(width, t, k)] = value));
      });
    }
    return field;
  }

  /** A triangle between tiles has a copy in each, and they must be equal to the last bit. */
  readTriangles(field, width) {
    const values = [];
    for (const tile of this.tiles) {
      tile.triangles.forEach((triangle, t) => {
        const copy = Array.from({ length: width }, (_, k) => field.block(tile)[place(width, t, k)]);
        if (String((values[triangle] ??= copy)) !== String(copy)) throw new Error(`Triangle ${triangle} differs.`);
      });
    }
    return width === 1 ? values.flat() : values;
  }

  /** The entries of a matrix field, as a dense matrix with zeros on its diagonal. */
  readMatrix(field) {
    const dense = Array.from(this.mesh.x, () => Array(this.mesh.nodeCount).fill(0));
    for (const tile of this.tiles) {
      for (const { entry, row, column } of entriesOf(tile)) dense[row][column] += field.block(tile)[entry];
    }
    return dense;
  }

  /** From a dense matrix, whose diagonal is left out. */
  atEntries(dense) {
    const field = this.matrixField();
    for (const tile of this.tiles) {
      for (const { entry, row, column } of entriesOf(tile))
        field.block(tile)[entry] = row === column ? 0 : dense[row][column];
    }
    return field;
  }
}

/** Triangles are stored in pairs: one value of both, then the next. */
function place(width, triangle, k) {
  return width === 3 ? sideIndex(triangle, k) : width * (triangle & ~1) + 2 * k + (triangle & 1);
}

/** The nodes of the row and the column of each entry of a tile's matrix. They are the same in a padding entry. */
export function* entriesOf({ nodeCount, nodes, sliceStarts, neighbours }) {
  for (let slot = 0; slot < nodeCount; slot++) {
    const slice = Math.floor(slot / SLICE);
    for (let entry = sliceStarts[slice] + (slot % SLICE); entry < sliceStarts[slice + 1]; entry += SLICE) {
      yield { entry, row: nodes[slot], column: nodes[neighbours[entry]] };
    }
  }
}
