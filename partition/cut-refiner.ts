import { GainQueue, NONE } from './gain-queue.js';
import { type Level, sum } from './level.js';

/**
 * Improves one bisection at a time by the passes of Fiduccia and Mattheyses (1982): move the vertex that saves most
 * cut, even at a loss, then go back to the best state seen. The work is proportional to the cut, not to the graph.
 *
 * Side 0 is the parts from first to middle - 1 and side 1 those from middle to end - 1. The rest of the graph is
 * ignored. A vertex that crosses joins the part of a neighbour.
 */
export class CutRefiner {
  /** The weight of the edges between the sides. */
  cut = 0;
  /** The vertices that the last pass looked at, which include all those along the cut. */
  readonly seen: Int32Array;
  seenCount = 0;

  private first = 0;
  private middle = 0;
  private end = 0;
  /** The weight of side 0, and its bounds. */
  private weight = 0;
  private lightest = 0;
  private heaviest = 0;

  private readonly queue: GainQueue;
  private readonly gains: Int32Array;
  /** Equal to stamp for a queued vertex, one more for a moved one, and less for one that this pass has not seen. */
  private readonly stamps: Int32Array;
  private stamp = 0;
  private readonly moved: Int32Array;
  private readonly movedFrom: Int32Array;

  constructor(
    private level: Level,
    private readonly parts: Int32Array,
    private readonly partWeights: Int32Array,
  ) {
    const capacity = parts.length;
    this.queue = new GainQueue(capacity);
    this.seen = new Int32Array(capacity);
    this.gains = new Int32Array(capacity);
    this.stamps = new Int32Array(capacity);
    this.moved = new Int32Array(capacity);
    this.movedFrom = new Int32Array(capacity);
  }

  /** How far the sides are outside their bounds. */
  get excess(): number {
    return Math.max(0, this.weight - this.heaviest, this.lightest - this.weight);
  }

  useLevel(level: Level): void {
    const { vertexCount, start, edgeWeights, edgeMask } = level;
    const stride = 1 + (vertexCount >> 5);
    let largest = 0;
    for (let vertex = 0; vertex < vertexCount; vertex += stride) {
      const from = start[vertex];
      const to = start[vertex + 1];
      largest = Math.max(largest, edgeMask ? sum(edgeWeights, from, to) : to - from);
    }
    this.level = level;
    this.queue.scaleTo(largest);
  }

  /** Chooses the bisection to work on, and the bounds on the weight of its side 0. */
  select(first: number, middle: number, end: number, lightest: number, heaviest: number): void {
    this.first = first;
    this.middle = middle;
    this.end = end;
    this.lightest = lightest;
    this.heaviest = heaviest;
  }

  assign(vertex: number, part: number): void {
    const weight = this.level.vertexWeights[vertex];
    this.partWeights[this.parts[vertex]] -= weight;
    this.partWeights[part] += weight;
    this.parts[vertex] = part;
  }

  /**
   * One pass. The candidates must include every vertex along the cut. It gives up after patience fruitless moves.
   * A heavy side that does not touch the other sheds candidates in turn, beginning at the seed'th.
   * Returns whether anything improved.
   */
  pass(candidates: Int32Array, from: number, to: number, patience: number, seed: number): boolean {
    this.weight = sum(this.partWeights, this.first, this.middle);
    this.queueBorder(candidates, from, to);
    let bestCut = this.cut;
    let bestExcess = this.excess;
    let bestCount = 0;
    let count = 0;
    let tried = 0;
    while (count - bestCount < patience) {
      let vertex = this.choose();
      while (vertex === NONE && bestExcess > 0 && tried < to - from) {
        this.offer(candidates[from + ((seed + tried++) % (to - from))]);
        vertex = this.choose();
      }
      if (vertex === NONE) break;
      this.moved[count] = vertex;
      this.movedFrom[count++] = this.parts[vertex];
      this.move(vertex);
      const excess = this.excess;
      if (excess < bestExcess || (excess === bestExcess && this.cut < bestCut)) {
        bestCut = this.cut;
        bestExcess = excess;
        bestCount = count;
      }
    }
    while (count > bestCount) this.assign(this.moved[--count], this.movedFrom[count]);
    this.weight = sum(this.partWeights, this.first, this.middle);
    this.cut = bestCut;
    return bestCount > 0;
  }

  private queueBorder(candidates: Int32Array, from: number, to: number): void {
    this.stamp += 2;
    this.seenCount = 0;
    this.queue.clear();
    let twiceCut = 0;
    for (let i = from; i < to; i++) {
      const vertex = candidates[i];
      const across = this.measure(vertex);
      if (across > 0) this.enqueue(vertex);
      twiceCut += across;
    }
    this.cut = twiceCut >> 1;
  }

  /** Sets a vertex's gain, and returns the weight of its edges to the other side. */
  private measure(vertex: number): number {
    const { parts, first, middle, end } = this;
    const { start, neighbours, edgeWeights, edgeMask } = this.level;
    let toSide0 = 0;
    let toSide1 = 0;
    for (let edge = start[vertex], last = start[vertex + 1]; edge < last; edge++) {
      const part = parts[neighbours[edge]];
      if (part < first || part >= end) continue;
      if (part < middle) toSide0 += edgeWeights[edge & edgeMask];
      else toSide1 += edgeWeights[edge & edgeMask];
    }
    const across = parts[vertex] < middle ? toSide1 : toSide0;
    this.gains[vertex] = 2 * across - toSide0 - toSide1;
    return across;
  }

  private enqueue(vertex: number): void {
    this.stamps[vertex] = this.stamp;
    this.seen[this.seenCount++] = vertex;
    this.queue.add(vertex, this.parts[vertex] < this.middle ? 0 : 1, this.gains[vertex]);
  }

  private offer(vertex: number): void {
    if (this.stamps[vertex] >= this.stamp) return;
    this.measure(vertex);
    this.enqueue(vertex);
  }

  /** The best vertex of a side that is too heavy, or else of either side. */
  private choose(): number {
    const { queue, weight, gains } = this;
    const from0 = weight < this.lightest ? NONE : queue.best(0);
    const from1 = weight > this.heaviest ? NONE : queue.best(1);
    if (from0 === NONE) return from1;
    if (from1 === NONE) return from0;
    const lead = gains[from0] - gains[from1] || weight - this.lightest - (this.heaviest - weight);
    return lead > 0 ? from0 : from1;
  }

  private move(vertex: number): void {
    const { parts, gains, stamps, stamp, queue, first, middle, end } = this;
    const { start, neighbours, vertexWeights, edgeWeights, edgeMask } = this.level;
    const side = parts[vertex] < middle ? 0 : 1;
    const oldPart = parts[vertex];
    let newPart = side === 0 ? middle : first;
    queue.remove(vertex);
    stamps[vertex] = stamp + 1;
    parts[vertex] = newPart;
    for (let edge = start[vertex], last = start[vertex + 1]; edge < last; edge++) {
      const other = neighbours[edge];
      const part = parts[other];
      if (part < first || part >= end) continue;
      const otherSide = part < middle ? 0 : 1;
      if (otherSide !== side) newPart = part;
      if (stamps[other] === stamp) {
        gains[other] += (otherSide === side ? 2 : -2) * edgeWeights[edge & edgeMask];
        queue.remove(other);
        queue.add(other, otherSide, gains[other]);
      } else {
        this.offer(other);
      }
    }
    const weight = vertexWeights[vertex];
    parts[vertex] = newPart;
    this.partWeights[oldPart] -= weight;
    this.partWeights[newPart] += weight;
    this.weight = side === 0 ? this.weight - weight : this.weight + weight;
    this.cut -= gains[vertex];
  }
}
