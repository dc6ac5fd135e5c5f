// Sparse systems on a mesh, in the mesh's numbering, and the way from them to a solver and back.
import { buildMesh } from '#dist/src/mesh/build-mesh.js';
import { Profiler } from '#dist/src/parallel/profiler.js';
import { Subdomain } from '#dist/src/parallel/subdomain.js';
import { createMailboxes, ThreadCommunicator } from '#dist/src/parallel/threads.js';
import { NodalOperator } from '#dist/src/solver/linear/nodal-operator.js';
import { createSolver } from '#dist/src/solver/linear/solvers.js';
import { TileBuilder } from '#dist/src/tiles/tile-tables.js';
import { tileMesh } from '#dist/src/tiles/tiling.js';
import { startEngine } from '#dist/src/wasm/kernels.js';
import { gridMesh, seededRandom } from '#dist/bench/models/grid-mesh.js';
import { entriesOf } from '../support/subdomain.js';

/** Irregular cells of about a metre, round an island. */
export function islandMesh(columns, rows) {
  const keep = (x, y) => Math.hypot(x - columns / 3, y - rows / 2) > rows / 6;
  return buildMesh({ file: 'island', ...gridMesh({ width: columns, height: rows, columns, rows, jitter: 0.2, keep }) });
}

/** The tiles are dealt round like cards, so that most neighbours of a tile belong to other ranks. */
export function subdomainOf(mesh, communicator = new ThreadCommunicator(0, createMailboxes(1), new Profiler(false))) {
  const builder = new TileBuilder(mesh, tileMesh(mesh));
  const owners = Int32Array.from({ length: builder.tiling.tileCount }, (_, tile) => tile % communicator.size);
  return new Subdomain({ ...startEngine(), communicator, profiler: new Profiler(false), builder }, owners);
}

/**
 * Linear finite elements. `form` gives the width x width coefficients that couple two corners of a triangle, from
 * their mass and the gradients of their basis functions. A matrix is a Map for each row; unknown k of node i is
 * number width x i + k.
 */
export function assemble({ nodeCount, triangleCount, corners, x, y }, width, form) {
  const rows = Array.from({ length: width * nodeCount }, () => new Map());
  for (let t = 0; t < triangleCount; t++) {
    const nodes = [...corners.subarray(3 * t, 3 * t + 3)];
    const [a, b, c] = nodes;
    const area = ((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a])) / 2;
    const gradients = nodes.map((_, k) => {
      const [p, q] = [nodes[(k + 1) % 3], nodes[(k + 2) % 3]];
      return [(y[p] - y[q]) / (2 * area), (x[q] - x[p]) / (2 * area)];
    });
    for (let pair = 0; pair < 9; pair++) {
      const [i, j] = [pair % 3, Math.floor(pair / 3)];
      const block = form({ mass: i === j ? 1 / 6 : 1 / 12, test: gradients[i], trial: gradients[j], x: x[a] });
      block.flat().forEach((value, k) => {
        const [row, column] = [width * nodes[i] + Math.floor(k / width), width * nodes[j] + (k % width)];
        if (value !== 0) rows[row].set(column, (rows[row].get(column) ?? 0) + area * value);
      });
    }
  }
  return { width, rows };
}

/** Mass, diffusion that is `contrast` times stronger in the east, and advection. Symmetric without the last. */
export function transport(mesh, { diffusion = 1, speed = 0, contrast = 1 } = {}) {
  return assemble(mesh, 1, ({ mass, test, trial, x }) => [
    (x > 6 ? contrast : 1) * (mass + diffusion * (test[0] * trial[0] + test[1] * trial[1])) + (speed * trial[0]) / 3,
  ]);
}

/** Linear long waves in (h, u, v) at this Courant number, advected a little. `rotation` couples u and v. */
export function waves(mesh, { courant = 0.7, rotation = 0 } = {}) {
  return assemble(mesh, 3, ({ mass, test, trial }) => {
    const own = mass + 0.03 * trial[0];
    return [
      [own, (-courant * test[0]) / 3, (-courant * test[1]) / 3],
      [(courant * trial[0]) / 3, own, -rotation * mass],
      [(courant * trial[1]) / 3, rotation * mass, own],
    ];
  });
}

export function randomValues({ rows }, seed) {
  const random = seededRandom(seed);
  return rows.map(() => 2 * random() - 1);
}

export function multiply({ rows }, x) {
  return rows.map((row) => [...row].reduce((sum, [column, value]) => sum + value * x[column], 0));
}

/** A matrix on a subdomain. */
export class LoadedSystem {
  constructor(subdomain, matrix) {
    const { width, rows } = matrix;
    const parts = [...Array(width).keys()];
    // The widest coupling of each pair of unknowns: 1 within a node, 2 between nodes.
    const reach = parts.map(() => parts.map(() => 0));
    rows.forEach((entries, row) => {
      for (const column of entries.keys()) {
        const kind = Math.floor(row / width) === Math.floor(column / width) && row !== column ? 1 : 2;
        reach[row % width][column % width] = Math.max(reach[row % width][column % width], kind);
      }
    });
    const blocks = reach.map((line) =>
      line.map((kind) =>
        kind > 0
          ? { diagonal: subdomain.nodeField(1), entries: kind > 1 ? subdomain.matrixField() : undefined }
          : undefined,
      ),
    );
    Object.assign(this, { subdomain, width, blocks, operator: new NodalOperator(subdomain, blocks) });
    this.fill(matrix);
  }

  fill({ rows }) {
    const { width, subdomain } = this;
    this.blocks.flat().forEach((block, k) => {
      const at = (i, j) => rows[width * i + Math.floor(k / width)].get(width * j + (k % width)) ?? 0;
      for (const tile of block ? subdomain.tiles : []) {
        const [diagonal, entries] = [block.diagonal.block(tile), block.entries?.block(tile)];
        tile.nodes.subarray(0, tile.nodeCount).forEach((node, slot) => (diagonal[slot] = at(node, node)));
        for (const { entry, row, column } of entries ? entriesOf(tile) : []) {
          if (row !== column) entries[entry] = at(row, column);
        }
      }
    });
  }

  /** Visits the subdomain's unknowns, with the field's values that hold each. */
  visit(vector, action) {
    for (const { nodes, nodeCount, firstSlot } of this.subdomain.tiles) {
      for (let slot = 0; slot < nodeCount; slot++) {
        vector.forEach(({ values }, part) => action(this.width * nodes[slot] + part, values, firstSlot + slot));
      }
    }
  }

  vector(given) {
    const vector = this.operator.createVector();
    if (given) this.visit(vector, (unknown, values, slot) => (values[slot] = given[unknown]));
    return vector;
  }

  /** It has holes at the unknowns of other ranks. */
  read(vector) {
    const found = [];
    this.visit(vector, (unknown, values, slot) => (found[unknown] = values[slot]));
    return found;
  }

  solver(options) {
    const defaults = { krylovSize: 5, preconditioning: 2, accuracy: 1e-12, mostIterations: 2000 };
    return createSolver(this.subdomain, this.operator, { ...defaults, ...options });
  }

  /** The report, and the solution as `x`. */
  solve(rightSide, { guess, tiles = this.subdomain.tiles, ...options }) {
    const solution = this.vector(guess);
    return { ...this.solver(options).solve(tiles, this.vector(rightSide), solution), x: this.read(solution) };
  }
}
