export const NONE = -1;
const BUCKETS = 128;

/**
 * The vertices on the two sides of a cut, in buckets by gain (Fiduccia and Mattheyses 1982). The latest in a bucket
 * leaves first, so that a run of moves follows the cut instead of hopping about (Hagen, Huang and Kahng 1997).
 */
export class GainQueue {
  /** Linked lists. The heads of the buckets come after the vertices. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** For each side, a head with no vertex above it. */
  private readonly top = new Int32Array(2);
  private shift = 0;

  constructor(private readonly capacity: number) {
    this.next = new Int32Array(capacity + 2 * BUCKETS);
    this.previous = new Int32Array(capacity);
  }

  /** Spreads gains of this size over the buckets. Larger ones share the end buckets. */
  scaleTo(gain: number): void {
    this.shift = 32 - Math.clz32((2 * gain) / BUCKETS);
  }

  clear(): void {
    this.next.fill(NONE, this.capacity);
    this.top[0] = this.capacity;
    this.top[1] = this.capacity + BUCKETS;
  }

  add(vertex: number, side: number, gain: number): void {
    const { next, previous, top } = this;
    const bucket = (gain >> this.shift) + (BUCKETS >> 1);
    const head = this.capacity + side * BUCKETS + Math.max(0, Math.min(bucket, BUCKETS - 1));
    const second = next[head];
    next[vertex] = second;
    previous[vertex] = head;
    next[head] = vertex;
    if (second !== NONE) previous[second] = vertex;
    if (head > top[side]) top[side] = head;
  }

  remove(vertex: number): void {
    const { next, previous } = this;
    const after = next[vertex];
    next[previous[vertex]] = after;
    if (after !== NONE) previous[after] = previous[vertex];
  }

  /** The vertex of highest gain on a side, or NONE. */
  best(side: number): number {
    const { next, top } = this;
    const lowest = this.capacity + side * BUCKETS;
    let head = top[side];
    while (head > lowest && next[head] === NONE) head--;
    top[side] = head;
    return next[head];
  }
}
