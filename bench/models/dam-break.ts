import { Code } from '../../src/mesh/boundary.js';
import { gridMesh } from './grid-mesh.js';
import { type Model, WALL } from './write-model.js';

// A winding valley that falls to the east, with a knoll on its floor below the dam.
const [LENGTH, WIDTH] = [3000, 400];
const DAM = 800;
const RESERVOIR_LEVEL = 52;

const centreLine = (x: number): number => 400 + 160 * Math.sin(x / 380);

function bottom(x: number, y: number): number {
  const across = (y - centreLine(x)) / (WIDTH / 2);
  const knoll = 14 * Math.exp(-((Math.hypot(x - 1700, y - centreLine(1700) - 15) / 50) ** 2));
  return 0.015 * (LENGTH - x) + 24 * across * across + knoll;
}

/** A full reservoir above a dry valley, at the instant at which its dam goes. */
export function damBreak(): Model {
  return {
    mesh: gridMesh({
      width: LENGTH,
      height: WIDTH,
      columns: 120,
      rows: 20,
      jitter: 0.15,
      warp: (x, side) => [x, centreLine(x) + side - WIDTH / 2],
    }),
    bottom,
    codes: (x) => (x === LENGTH ? [Code.free, Code.free, Code.free] : WALL),
    // The dam lies between two columns of nodes.
    initial: (x, y) => ({ depth: x < DAM + 12.5 ? Math.max(0, RESERVOIR_LEVEL - bottom(x, y)) : 0 }),
    singlePrecision: true,
  };
}
