import { Code } from '../../src/mesh/boundary.js';
import { type GridMesh, gridMesh } from './grid-mesh.js';
import { type Model, PRESCRIBED_DISCHARGE, PRESCRIBED_LEVEL, WALL } from './write-model.js';

// Two reaches that flow to the east. The weir is the gap in the mesh between them, where the river runs straight.
const [LENGTH, WIDTH] = [600, 30];
const [ABOVE_WEIR, BELOW_WEIR] = [300, 305];
const [CREST, COEFFICIENT] = [2, 0.4];

const centreLine = (x: number): number => 60 + 18 * Math.cos((2 * Math.PI * x) / ABOVE_WEIR);

function bottom(x: number, y: number): number {
  const across = (y - centreLine(x)) / (WIDTH / 2);
  return (x <= ABOVE_WEIR ? 0 : -0.6) + 0.0005 * (LENGTH - x) + 0.6 * across * across;
}

/** A river with a weir. */
export function river(): Model {
  const mesh = gridMesh({
    width: LENGTH,
    height: WIDTH,
    columns: 120,
    rows: 8,
    jitter: 0.1,
    keep: (x) => x < ABOVE_WEIR || x > BELOW_WEIR,
    // Whole millimetres keep the faces of the weir at one x each.
    warp: (x, side) => [Math.round(1000 * x) / 1000, centreLine(x) + side - WIDTH / 2],
  });
  return {
    mesh,
    bottom,
    codes: (x) => (x === 0 ? PRESCRIBED_DISCHARGE : x === LENGTH ? PRESCRIBED_LEVEL : WALL),
    tracerCode: (x) => (x === 0 ? Code.prescribed : Code.free),
    singlePrecision: true,
    files: { 'weir.txt': weirText(mesh) },
  };
}

function weirText({ x }: GridMesh): string {
  const [upper, lower] = [ABOVE_WEIR, BELOW_WEIR].map((face) => [...x.keys()].filter((node) => x[node] === face));
  const lines = [
    ...['Number of weirs, and option for tangential velocities', '1 0'],
    ...['Weir 1', 'Number of points on each side', upper.length],
    ...['Nodes of the upper side', upper.map((node) => node + 1).join(' ')],
    ...['The nodes that face them on the lower side', lower.map((node) => node + 1).join(' ')],
    ...['Level of the crest', upper.map(() => CREST.toFixed(1)).join(' ')],
    ...['Discharge coefficient', upper.map(() => COEFFICIENT).join(' ')],
  ];
  return `${lines.join('\n')}\n`;
}
