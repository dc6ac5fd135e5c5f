export interface Box {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

interface Branch extends Box {
  readonly items: Int32Array;
  /** Its items on either side of the middle of its longer side. A leaf has none. */
  readonly halves?: readonly [Branch, Branch];
}

const LEAF_SIZE = 16;

/** A k-d tree of segments, from (x0, y0) to (x1, y1). A point is a segment with both ends alike. */
export class BoxTree {
  private readonly root: Branch;

  constructor(
    private readonly x0: Float64Array,
    private readonly y0: Float64Array,
    private readonly x1 = x0,
    private readonly y1 = y0,
  ) {
    this.root = this.grow(Int32Array.from(x0.keys()));
  }

  /** Visits the items of each leaf that `matters`, as do all the boxes round it. Those nearer to (x, y) come first. */
  search(x: number, y: number, matters: (box: Box) => boolean, visit: (item: number) => void): void {
    const waiting = [this.root];
    for (let branch = waiting.pop(); branch; branch = waiting.pop()) {
      if (!matters(branch)) continue;
      if (!branch.halves) {
        for (const item of branch.items) visit(item);
        continue;
      }
      const [low, high] = branch.halves;
      if (squaredDistance(low, x, y) < squaredDistance(high, x, y)) waiting.push(high, low);
      else waiting.push(low, high);
    }
  }

  private grow(items: Int32Array): Branch {
    const { x0, y0, x1, y1 } = this;
    let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const item of items) {
      west = Math.min(west, x0[item], x1[item]);
      east = Math.max(east, x0[item], x1[item]);
      south = Math.min(south, y0[item], y1[item]);
      north = Math.max(north, y0[item], y1[item]);
    }
    const wide = east - west > north - south;
    const count =
      items.length > LEAF_SIZE && partition(items, wide ? x0 : y0, (wide ? west + east : south + north) / 2);
    const halves =
      count && count < items.length
        ? ([this.grow(items.subarray(0, count)), this.grow(items.subarray(count))] as const)
        : undefined;
    return { west, south, east, north, items, halves };
  }
}

export function squaredDistance({ west, south, east, north }: Box, x: number, y: number): number {
  return Math.max(0, west - x, x - east) ** 2 + Math.max(0, south - y, y - north) ** 2;
}

/** Moves the items whose key is below `middle` to the front, and returns how many they are. */
function partition(items: Int32Array, keys: Float64Array, middle: number): number {
  let count = 0;
  for (let k = 0; k < items.length; k++) {
    const item = items[k];
    if (keys[item] >= middle) continue;
    items[k] = items[count];
    items[count++] = item;
  }
  return count;
}
