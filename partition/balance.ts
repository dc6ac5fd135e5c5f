import type { Level } from './level.js';

/** Gives each empty part a vertex from a part that has several, while there is one. */
export function fillEmptyParts(parts: Int32Array, partCount: number): void {
  const sizes = new Int32Array(partCount);
  for (let vertex = 0; vertex < parts.length; vertex++) sizes[parts[vertex]]++;
  let empty = sizes.indexOf(0);
  for (let vertex = 0; vertex < parts.length && empty >= 0; vertex++) {
    if (sizes[parts[vertex]] < 2) continue;
    sizes[parts[vertex]]--;
    parts[vertex] = empty;
    empty = sizes.indexOf(0, empty + 1);
  }
}

/** Moves single vertices between any two parts, where bisection can only trade across one cut. It empties no part. */
export class Balancer {
  private readonly weights: Int32Array;
  private readonly sizes: Int32Array;
  /** The weight of the edges from the vertex in hand to each part. */
  private readonly links: Int32Array;

  constructor(
    private readonly level: Level,
    private readonly parts: Int32Array,
    partCount: number,
    private readonly limit: number,
  ) {
    this.weights = new Int32Array(partCount);
    this.sizes = new Int32Array(partCount);
    this.links = new Int32Array(partCount);
    for (let vertex = 0; vertex < parts.length; vertex++) {
      this.weights[parts[vertex]] += level.vertexWeights[vertex];
      this.sizes[parts[vertex]]++;
    }
  }

  /** Lightens the heaviest part until it is within the limit, or no move and no swap helps. */
  balance(): void {
    const { weights } = this;
    for (;;) {
      let heaviest = 0;
      for (let part = 1; part < weights.length; part++) if (weights[part] > weights[heaviest]) heaviest = part;
      if (weights[heaviest] <= this.limit || this.sizes[heaviest] < 2) return;
      if (!this.moveOutOf(heaviest) && !this.swapOutOf(heaviest)) return;
    }
  }

  /** Makes every move that shortens the cut within the limit. */
  smooth(): void {
    const { parts, weights, links } = this;
    const { start, neighbours, vertexWeights } = this.level;
    for (let moved = true; moved;) {
      moved = false;
      for (let vertex = 0; vertex < parts.length; vertex++) {
        let best = parts[vertex];
        if (this.sizes[best] < 2) continue;
        this.tally(vertex, 1);
        for (let edge = start[vertex]; edge < start[vertex + 1]; edge++) {
          const part = parts[neighbours[edge]];
          if (links[part] > links[best] && weights[part] + vertexWeights[vertex] <= this.limit) best = part;
        }
        this.tally(vertex, -1);
        moved ||= best !== parts[vertex];
        this.assign(vertex, best);
      }
    }
  }

  /** The move that costs least cut for the weight it sheds, among those that leave both parts lighter than this is. */
  private moveOutOf(heavy: number): boolean {
    const { parts, weights, links } = this;
    let bestCost = Infinity;
    let bestVertex = -1;
    let bestPart = -1;
    for (let vertex = 0; vertex < parts.length; vertex++) {
      if (parts[vertex] !== heavy) continue;
      this.tally(vertex, 1);
      for (let part = 0; part < weights.length; part++) {
        const relief = this.relief(heavy, part, this.level.vertexWeights[vertex]);
        const cost = (links[heavy] - links[part]) / relief;
        if (relief <= 0 || cost >= bestCost) continue;
        bestCost = cost;
        bestVertex = vertex;
        bestPart = part;
      }
      this.tally(vertex, -1);
    }
    if (bestVertex >= 0) this.assign(bestVertex, bestPart);
    return bestVertex >= 0;
  }

  /** The same for an exchange of two vertices, which can shift less weight than either has. */
  private swapOutOf(heavy: number): boolean {
    const { parts, links } = this;
    const { vertexWeights } = this.level;
    const entryCosts = parts.map((part, vertex) => {
      this.tally(vertex, 1);
      const cost = links[part] - links[heavy];
      this.tally(vertex, -1);
      return cost;
    });
    let bestCost = Infinity;
    let leaving = -1;
    let entering = -1;
    for (let vertex = 0; vertex < parts.length; vertex++) {
      if (parts[vertex] !== heavy) continue;
      this.tally(vertex, 1);
      for (let other = 0; other < parts.length; other++) {
        const relief = this.relief(heavy, parts[other], vertexWeights[vertex] - vertexWeights[other]);
        if (relief <= 0) continue;
        const cost = (links[heavy] - links[parts[other]] + entryCosts[other]) / relief;
        if (cost >= bestCost) continue;
        bestCost = cost;
        leaving = vertex;
        entering = other;
      }
      this.tally(vertex, -1);
    }
    if (leaving < 0) return false;
    this.assign(leaving, parts[entering]);
    this.assign(entering, heavy);
    return true;
  }

  /** How much nearer the limit the heavier of two parts comes when weight passes from the heavy one to the other. */
  private relief(heavy: number, other: number, weight: number): number {
    const { weights } = this;
    return weights[heavy] - Math.max(this.limit, weights[heavy] - weight, weights[other] + weight);
  }

  private tally(vertex: number, sign: number): void {
    const { start, neighbours, edgeWeights, edgeMask } = this.level;
    for (let edge = start[vertex]; edge < start[vertex + 1]; edge++) {
      this.links[this.parts[neighbours[edge]]] += sign * edgeWeights[edge & edgeMask];
    }
  }

  private assign(vertex: number, part: number): void {
    const weight = this.level.vertexWeights[vertex];
    this.weights[this.parts[vertex]] -= weight;
    this.sizes[this.parts[vertex]]--;
    this.weights[part] += weight;
    this.sizes[part]++;
    this.parts[vertex] = part;
  }
}
