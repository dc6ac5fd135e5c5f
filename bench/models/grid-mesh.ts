/** A rectangle with a corner at the origin, in cells of two triangles each. */
export interface Grid {
  readonly width: number;
  readonly height: number;
  readonly columns: number;
  readonly rows: number;
  /** How far an inner node may stray along each axis, in cells: from 0 (the default) to below 0.25. */
  readonly jitter?: number;
  /** Of the jitter, and of the choice of diagonals that goes with it. */
  readonly seed?: number;
  /** Whether the cell with this centre is water. Of two cells that meet at a corner alone, one is dropped. */
  readonly keep?: (x: number, y: number) => boolean;
  /** Bends the finished rectangle. It must not fold or mirror it. */
  readonly warp?: (x: number, y: number) => readonly [x: number, y: number];
}

/** Nodes count from 0, and triangles are anticlockwise. */
export interface GridMesh {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly corners: Int32Array;
  /** In TELEMAC's order: the outer contour anticlockwise from its south-west point, then the islands clockwise. */
  readonly boundaryNodes: Int32Array;
}

/** Whether a cell is water. Cell (i, j) has grid point (i, j) at its south-west corner. */
type Mask = (column: number, row: number) => boolean;

export function gridMesh(grid: Grid): GridMesh {
  const { width, height, columns, rows, jitter = 0, seed = 1, warp = (x, y) => [x, y] } = grid;
  if (!(jitter >= 0 && jitter < 0.25)) throw new RangeError(`A jitter of ${jitter} could fold triangles over.`);
  const water = waterMask(grid);
  const random = seededRandom(seed);
  const stray = (): number => jitter * (2 * random() - 1);

  const x: number[] = [];
  const y: number[] = [];
  const nodes = new Int32Array((columns + 1) * (rows + 1));
  for (let j = 0; j <= rows; j++) {
    for (let i = 0; i <= columns; i++) {
      const cellCount = cellsAround(water, i, j);
      if (cellCount === 0) continue;
      const [di, dj] = cellCount === 4 ? [stray(), stray()] : [0, 0];
      const point = warp(((i + di) / columns) * width, ((j + dj) / rows) * height);
      nodes[j * (columns + 1) + i] = x.length;
      x.push(point[0]);
      y.push(point[1]);
    }
  }

  const corners: number[] = [];
  const shore = new Map<number, number>();
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      if (!water(i, j)) continue;
      const south = j * (columns + 1) + i;
      const north = south + columns + 1;
      const [sw, se, ne, nw] = [nodes[south], nodes[south + 1], nodes[north + 1], nodes[north]];
      const rising = diagonalAtCorner(water, i, j) ?? (jitter > 0 ? random() < 0.5 : (i + j) % 2 === 0);
      corners.push(...(rising ? [sw, se, ne, sw, ne, nw] : [sw, se, nw, se, ne, nw]));
      if (!water(i, j - 1)) shore.set(sw, se);
      if (!water(i + 1, j)) shore.set(se, ne);
      if (!water(i, j + 1)) shore.set(ne, nw);
      if (!water(i - 1, j)) shore.set(nw, sw);
    }
  }
  return {
    x: Float64Array.from(x),
    y: Float64Array.from(y),
    corners: Int32Array.from(corners),
    boundaryNodes: followContours(shore, x, y),
  };
}

function waterMask({ width, height, columns, rows, keep = () => true }: Grid): Mask {
  const cells = Uint8Array.from({ length: columns * rows }, (_, cell) =>
    Number(keep((((cell % columns) + 0.5) * width) / columns, ((Math.floor(cell / columns) + 0.5) * height) / rows)),
  );
  const water: Mask = (i, j) => i >= 0 && i < columns && j >= 0 && j < rows && cells[j * columns + i] === 1;
  // A boundary file cannot describe a node that the shore passes twice.
  for (let pinched = true; pinched;) {
    pinched = false;
    for (let j = 1; j < rows; j++) {
      for (let i = 1; i < columns; i++) {
        if (cellsAround(water, i, j) !== 2 || water(i, j) !== water(i - 1, j - 1)) continue;
        cells[j * columns + i] = cells[j * columns + i - 1] = 0;
        pinched = true;
      }
    }
  }
  return water;
}

function cellsAround(water: Mask, i: number, j: number): number {
  return Number(water(i, j)) + Number(water(i - 1, j)) + Number(water(i, j - 1)) + Number(water(i - 1, j - 1));
}

/** In a corner of the water the diagonal runs into the corner, so that no triangle has two sides on the shore. */
function diagonalAtCorner(water: Mask, i: number, j: number): boolean | undefined {
  if (cellsAround(water, i, j) === 1 || cellsAround(water, i + 1, j + 1) === 1) return true;
  if (cellsAround(water, i + 1, j) === 1 || cellsAround(water, i, j + 1) === 1) return false;
  return undefined;
}

/** The shore gives each boundary node the next one, with the water on the left. */
function followContours(shore: Map<number, number>, x: number[], y: number[]): Int32Array {
  const southWestFirst = [...shore.keys()].sort((a, b) => x[a] + y[a] - (x[b] + y[b]) || y[a] - y[b]);
  const order = new Set<number>();
  for (const start of southWestFirst) {
    for (let node = start; !order.has(node); node = shore.get(node) ?? start) order.add(node);
  }
  return Int32Array.from(order);
}

/** Numbers in [0, 1): a Weyl sequence through the 32-bit finaliser of MurmurHash3. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}
