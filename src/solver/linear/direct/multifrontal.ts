import type { Mesh } from '../../../mesh/mesh.js';
import type { Subdomain } from '../../../parallel/subdomain.js';
import type { Tile } from '../../../tiles/field.js';
import { meshGraph } from '../../../tiles/tiling.js';
import type { Blocks, Vector } from '../operator.js';
import { dissect, type Dissection } from './dissection.js';
import { Gathered } from './gathered.js';
import { WholeSystem } from './whole-system.js';

/** The shape and address of a front's matrix: see kernels/linear/fronts.ts. */
interface Matrix {
  readonly pivotCount: number;
  readonly size: number;
  readonly stride: number;
  address: number;
}

/** What the kernels need for one front. All but the counts are addresses. */
interface Plan {
  readonly matrix: Matrix;
  readonly pairCount: number;
  readonly pairs: number;
  readonly children: readonly { matrix: Matrix; places: number }[];
  /** Where the rows of its pivots are kept. */
  readonly rows: number;
  /** The place of each of its unknowns in the solution. Those of its pivots are a run, at `pivots`. */
  readonly unknowns: number;
  readonly pivots: number;
}

/** The ordering depends on the mesh alone, so it outlasts the moving of tiles and serves every system. */
const dissections = new WeakMap<Mesh, Dissection>();

/**
 * Sparse Gaussian elimination by the multifrontal method (Duff and Reid 1983), in the order of nested dissection.
 * The right-hand side is eliminated with the matrix, so only the upper factor is kept. The ranks share out the branches
 * of the tree, and each does the trunk above them. A front gets the same arithmetic on any rank.
 */
export class Multifrontal {
  private readonly dissection: Dissection;
  private readonly system: WholeSystem;
  private readonly matrices: Matrix[];
  /** The matrices at the roots of the branches. */
  private readonly roots: Gathered;
  private readonly solution: Gathered;
  /** The place in the solution of each node's first unknown. */
  private readonly places: Int32Array;
  /** In order of elimination. */
  private readonly branches: Plan[];
  private readonly trunk: Plan[];
  /** For each tile and part, the address of the places of its nodes. */
  private readonly slots: number[][];
  private readonly known: number;

  /** Collective. */
  constructor(
    private readonly subdomain: Subdomain,
    blocks: Blocks,
    private readonly rightSide: Vector,
  ) {
    const { mesh, heap, communicator } = subdomain;
    dissections.set(mesh, (this.dissection = dissections.get(mesh) ?? dissect(meshGraph(mesh))));
    const { graph, depth, fronts } = this.dissection;
    const width = blocks.length;
    this.system = new WholeSystem(subdomain, graph, blocks, rightSide);
    this.matrices = fronts.map(({ pivots, border }) => {
      const size = width * (pivots.length + border.length);
      return { pivotCount: width * pivots.length, size, stride: (size + 3) & ~1, address: 0 };
    });
    this.known = heap.allocate(8 * this.matrices.reduce((most, { size }) => Math.max(most, size), 0));

    const rootCount = 1 << Math.min(depth, Math.ceil(Math.log2(communicator.size)));
    const rootsByRank = Array.from({ length: communicator.size }, (): number[] => []);
    for (let k = 0; k < rootCount; k++)
      rootsByRank[Math.floor((k * communicator.size) / rootCount)].push(rootCount + k);
    const branches = rootsByRank.map((roots) => roots.flatMap((root) => childrenFirst(root, fronts.length)));
    const trunk = childrenFirst(1, rootCount);
    const total = (measure: (matrix: Matrix) => number) => (list: readonly number[]) =>
      list.reduce((sum, f) => sum + measure(this.matrices[f]), 0);
    this.roots = new Gathered(subdomain, rootsByRank.map(total(floatCount)));
    this.placeMatrices(rootCount);

    // The trunk's unknowns follow the last rank's, as one more run that is never sent.
    const runs = [...branches, trunk];
    this.solution = new Gathered(subdomain, runs.map(total(({ pivotCount }) => pivotCount)));
    this.places = new Int32Array(mesh.nodeCount);
    runs
      .flat()
      .flatMap((f) => fronts[f].pivots)
      .forEach((node, k) => (this.places[node] = width * k));
    const local = new Int32Array(mesh.nodeCount).fill(-1);
    this.branches = branches[communicator.rank].map((f) => this.plan(f, local));
    this.trunk = trunk.map((f) => this.plan(f, local));
    this.slots = subdomain.tiles.map(({ nodes, nodeCount }) =>
      blocks.map((_, part) => heap.store(nodes.subarray(0, nodeCount).map((node) => this.places[node] + part))),
    );
  }

  /** Collective. Solves for what the blocks and the right-hand side now hold. */
  solve(tiles: readonly Tile[], solution: Vector): void {
    this.system.gather(tiles);
    for (const plan of this.branches) this.eliminate(plan);
    this.roots.complete();
    for (const plan of this.trunk) this.eliminate(plan);
    for (const plans of [this.trunk, this.branches]) {
      for (let k = plans.length - 1; k >= 0; k--) this.substitute(plans[k]);
    }
    this.solution.complete();
    for (const tile of tiles) {
      this.slots[tile.index].forEach((places, part) => {
        this.subdomain.kernels.gatherEntries(tile.nodeCount, places, this.solution.address, solution[part].at(tile));
      });
    }
  }

  private eliminate({ matrix, pairCount, pairs, children, rows }: Plan): void {
    const { kernels } = this.subdomain;
    const { address, stride, size, pivotCount } = matrix;
    kernels.clearScalars(size * stride, address);
    kernels.assembleFront(pairCount, pairs, this.system.values.address, address);
    for (const { matrix: child, places } of children) {
      const rest = child.address + 8 * child.pivotCount * (child.stride + 1);
      kernels.addChildFront(child.size - child.pivotCount, places, rest, child.stride, address, stride);
    }
    kernels.eliminateFront(address, stride, size, pivotCount);
    kernels.copyScalars(pivotCount * stride, address, rows);
  }

  private substitute({ matrix: { stride, size, pivotCount }, rows, unknowns, pivots }: Plan): void {
    const { kernels } = this.subdomain;
    if (pivotCount === 0) return;
    kernels.gatherEntries(size, unknowns, this.solution.address, this.known);
    kernels.substituteFront(rows, stride, size, pivotCount, this.known);
    kernels.copyScalars(pivotCount, this.known, pivots);
  }

  /** A matrix is dead once its parent is assembled, so two serve a whole level of the tree, but for the roots. */
  private placeMatrices(rootCount: number): void {
    for (let first = 1; first < this.matrices.length; first *= 2) {
      const level = this.matrices.slice(first, 2 * first);
      if (first === rootCount) {
        level.reduce((address, matrix) => (matrix.address = address) + 8 * floatCount(matrix), this.roots.address);
        continue;
      }
      const bytes = 8 * level.reduce((most, matrix) => Math.max(most, floatCount(matrix)), 0);
      const address = this.subdomain.heap.allocate(2 * bytes);
      level.forEach((matrix, k) => (matrix.address = address + (k & 1) * bytes));
    }
  }

  /** `local` is room for the first row of each node in the front. It is -1 before and after. */
  private plan(f: number, local: Int32Array): Plan {
    const { heap } = this.subdomain;
    const { fronts } = this.dissection;
    const matrix = this.matrices[f];
    const width = this.rightSide.length;
    const nodes = [...fronts[f].pivots, ...fronts[f].border];
    nodes.forEach((node, k) => (local[node] = width * k));
    const spread = (list: readonly number[], first: Int32Array): number => {
      const places = new Int32Array(width * list.length + 1).fill(matrix.size);
      list.forEach((node, k) => {
        for (let part = 0; part < width; part++) places[width * k + part] = first[node] + part;
      });
      return heap.store(places);
    };
    const pairs = this.pairUp(matrix, nodes, local);
    const children = (2 * f < fronts.length ? [2 * f, 2 * f + 1] : []).map((child) => ({
      matrix: this.matrices[child],
      places: spread(fronts[child].border, local),
    }));
    for (const node of nodes) local[node] = -1;
    return {
      matrix,
      pairCount: pairs.length / 2,
      pairs: heap.store(Int32Array.from(pairs)),
      children,
      rows: heap.allocate(8 * matrix.pivotCount * matrix.stride),
      unknowns: spread(nodes, this.places),
      pivots: this.solution.address + 8 * (nodes.length > 0 ? this.places[nodes[0]] : 0),
    };
  }

  /** A coefficient belongs to the front in which its row or its column is first a pivot. */
  private pairUp({ pivotCount, size, stride }: Matrix, nodes: readonly number[], local: Int32Array): number[] {
    const { start, neighbours } = this.dissection.graph;
    const { nodeTerms, edgeTerms, starts } = this.system;
    const pairs: number[] = [];
    for (const node of nodes) {
      const i = local[node];
      if (i < pivotCount) {
        nodeTerms.forEach(({ row, column }, term) => {
          pairs.push(starts[node] + term, (i + row) * stride + (column === undefined ? size : i + column));
        });
      }
      for (let k = start[node]; k < start[node + 1]; k++) {
        const j = local[neighbours[k]];
        if (j < 0 || Math.min(i, j) >= pivotCount) continue;
        const first = starts[node] + nodeTerms.length + edgeTerms.length * (k - start[node]);
        edgeTerms.forEach(({ row, column = 0 }, term) => pairs.push(first + term, (i + row) * stride + j + column));
      }
    }
    return pairs;
  }
}

function floatCount({ size, stride }: Matrix): number {
  return size * stride;
}

/** The fronts at and below f whose numbers are less than `end`. */
function childrenFirst(f: number, end: number): number[] {
  return f < end ? [...childrenFirst(2 * f, end), ...childrenFirst(2 * f + 1, end), f] : [];
}
