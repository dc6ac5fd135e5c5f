import { coarsen } from './coarsen.js';
import { CutRefiner } from './cut-refiner.js';
import { type Level, sum } from './level.js';

/** How hard to work on a bisection. */
export interface Effort {
  /** A block is first cut on the coarsest level where it has this many vertices. */
  readonly splitSize: number;
  /** The number of first cuts to choose from. */
  readonly tries: number;
  /** The most passes on each level, and the fruitless moves that end one. */
  readonly passes: number;
  readonly patience: number;
}

export interface Plan {
  /** For the bisections at a depth of the tree, counted from 0. */
  effort(depth: number): Effort;
  /** The fraction by which a side of partCount parts may exceed that many mean parts. */
  slack(depth: number, partCount: number): number;
  /** Above this depth the sides weigh the same, even where one has a part more than the other. */
  readonly halvingDepth: number;
}

/**
 * Recursive bisection on one hierarchy of coarse graphs ("deep multilevel": Gottesbüren and others 2021). On the way
 * from the coarsest graph to the finest, a block is cut as soon as it has enough vertices, and every cut made so far is
 * refined, from the root down. So a cut is as good as if it had a hierarchy to itself, and owes nothing to those below.
 */
export function bisectRecursively(graph: Level, partCount: number, plan: Plan): Int32Array {
  const { levels, parents } = coarsen(graph, 2 * plan.effort(0).splitSize);
  const tree = new BisectionTree(graph, partCount, plan);
  tree.refineLevel(levels[parents.length]);
  for (let i = parents.length - 1; i >= 0; i--) {
    tree.project(parents[i]);
    tree.refineLevel(levels[i]);
  }
  if (!tree.settled) tree.refineLevel(graph);
  return tree.parts;
}

/** The number of parts before the index'th block at a depth. Blocks thus match equal runs of consecutive parts. */
export function blockStart(partCount: number, index: number, blockCount: number): number {
  return Math.floor((partCount * index) / blockCount);
}

class BisectionTree {
  /** For each vertex of the current level, the first part of the smallest block that holds it. */
  readonly parts: Int32Array;
  /** Whether every block is cut and balanced. From then on only the vertices along the cuts matter. */
  settled = false;

  private level: Level;
  private readonly refiner: CutRefiner;
  private readonly partWeights: Int32Array;
  /** Whether the cut just before a part has been made. */
  private readonly isCut: Uint8Array;
  /** The vertices that matter, as a stack of blocks with the current one on top. */
  private readonly list: Int32Array;
  private readonly isListed: Uint8Array;

  constructor(
    private readonly finest: Level,
    private readonly partCount: number,
    private readonly plan: Plan,
  ) {
    this.level = finest;
    this.parts = new Int32Array(finest.vertexCount);
    this.partWeights = new Int32Array(partCount);
    this.partWeights[0] = finest.totalWeight;
    this.refiner = new CutRefiner(finest, this.parts, this.partWeights);
    this.isCut = new Uint8Array(partCount);
    this.list = new Int32Array(finest.vertexCount);
    this.isListed = new Uint8Array(finest.vertexCount);
  }

  /** Hands parts and listing down to the next finer level. In place, since no vertex comes before its parent. */
  project(parents: Int32Array): void {
    const { parts, isListed } = this;
    for (let vertex = parents.length - 1; vertex >= 0; vertex--) {
      const parent = parents[vertex];
      parts[vertex] = parts[parent];
      isListed[vertex] = isListed[parent];
    }
  }

  refineLevel(level: Level): void {
    this.level = level;
    this.refiner.useLevel(level);
    if (!this.settled) this.isListed.fill(1, 0, level.vertexCount);
    const count = this.listVertices(this.settled);
    this.settled = true;
    this.visit(0, 0, 0, count);
  }

  private listVertices(bordersOnly: boolean): number {
    const { list, isListed } = this;
    const { vertexCount } = this.level;
    let count = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (isListed[vertex] === 0) continue;
      const wanted = this.isOnBorder(vertex) || !bordersOnly;
      isListed[vertex] = wanted ? 1 : 0;
      if (wanted) list[count++] = vertex;
    }
    return count;
  }

  private isOnBorder(vertex: number): boolean {
    const { parts } = this;
    const { start, neighbours } = this.level;
    const part = parts[vertex];
    for (let edge = start[vertex], end = start[vertex + 1]; edge < end; edge++) {
      if (parts[neighbours[edge]] !== part) return true;
    }
    return false;
  }

  /** Works on the index'th block at a depth, whose vertices are list[from] to list[to - 1], and then on its sides. */
  private visit(depth: number, index: number, from: number, to: number): void {
    const first = blockStart(this.partCount, index, 1 << depth);
    const middle = blockStart(this.partCount, 2 * index + 1, 2 << depth);
    const end = blockStart(this.partCount, index + 1, 1 << depth);
    if (end - first < 2) return;
    const effort = this.plan.effort(depth);
    if (!this.isCut[middle] && to - from < effort.splitSize && this.level !== this.finest) {
      this.settled = false;
      return;
    }
    this.select(depth, first, middle, end);
    if (this.isCut[middle]) {
      this.refine(from, to, effort, 0);
      to = this.listSeen(to);
    } else {
      this.split(first, from, to, effort);
      this.isCut[middle] = 1;
    }
    if (this.refiner.excess > 0) this.settled = false;
    const boundary = this.sortBySide(middle, from, to);
    this.visit(depth + 1, 2 * index + 1, boundary, to);
    this.visit(depth + 1, 2 * index, from, boundary);
  }

  private select(depth: number, first: number, middle: number, end: number): void {
    const { level, finest } = this;
    const weight = sum(this.partWeights, first, end);
    // A coarse level need only balance to within one of its vertices.
    const grain = level === finest ? 0 : level.totalWeight / level.vertexCount;
    const limit = (partCount: number): number => {
      const halving = depth < this.plan.halvingDepth;
      const share = halving ? weight / 2 : (weight * partCount) / (end - first);
      const ideal = halving ? finest.totalWeight / (2 << depth) : (finest.totalWeight * partCount) / this.partCount;
      const slack = 1 + this.plan.slack(depth, partCount);
      const allowed = slack * Math.min(share, ideal);
      return Math.min(weight, Math.max(Math.floor(allowed), Math.ceil(share + grain))) | 0;
    };
    this.refiner.select(first, middle, end, weight - limit(end - middle), limit(middle - first));
  }

  private refine(from: number, to: number, { passes, patience }: Effort, seed: number): void {
    const { refiner } = this;
    const moves = Math.min(patience, 4 + ((to - from) >> 1));
    let improved = refiner.pass(this.list, from, to, moves, seed);
    for (let pass = 1; improved && pass < passes; pass++) {
      improved = refiner.pass(refiner.seen, 0, refiner.seenCount, moves, 0);
    }
  }

  /** Grows one side from each of several seeds, and keeps the best (greedy graph growing: Karypis and Kumar 1998). */
  private split(first: number, from: number, to: number, effort: Effort): void {
    const { refiner, list, parts } = this;
    const best = new Int32Array(to - from);
    let bestCut = 0;
    let bestExcess = 0;
    for (let attempt = 0; attempt < effort.tries; attempt++) {
      for (let i = from; i < to; i++) refiner.assign(list[i], first);
      this.refine(from, to, effort, Math.floor(((to - from - 1) * attempt) / Math.max(1, effort.tries - 1)));
      const { cut, excess } = refiner;
      if (attempt > 0 && (excess - bestExcess || cut - bestCut) >= 0) continue;
      bestCut = cut;
      bestExcess = excess;
      for (let i = from; i < to; i++) best[i - from] = parts[list[i]];
    }
    for (let i = from; i < to; i++) refiner.assign(list[i], best[i - from]);
    if (bestExcess > 0) this.settled = false;
  }

  /** A cut that moves brings new vertices to the borders. Returns the new top of the list. */
  private listSeen(to: number): number {
    const { list, isListed } = this;
    const { seen, seenCount } = this.refiner;
    for (let i = 0; i < seenCount; i++) {
      if (isListed[seen[i]] === 0) list[to++] = seen[i];
      isListed[seen[i]] = 1;
    }
    return to;
  }

  /** Puts the vertices of side 0 first, and returns where those of side 1 begin. */
  private sortBySide(middle: number, from: number, to: number): number {
    const { list, parts } = this;
    let boundary = from;
    for (let i = from; i < to; i++) {
      const vertex = list[i];
      if (parts[vertex] >= middle) continue;
      list[i] = list[boundary];
      list[boundary++] = vertex;
    }
    return boundary;
  }
}
