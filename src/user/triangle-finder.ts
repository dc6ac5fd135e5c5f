import type { Mesh } from '../mesh/mesh.js';
import { BoxTree, squaredDistance } from '../model/forcing/box-tree.js';

/** A point whose weights are no further below zero than this is on the side. */
const ON_A_SIDE = -1e-10;

/** The first triangle that holds a point, and the weights of its corners there. */
export type TriangleFinder = (x: number, y: number) => { triangle: number; weights: number[] } | undefined;

export function createTriangleFinder({ x, y, corners }: Pick<Mesh, 'x' | 'y' | 'corners'>): TriangleFinder {
  const edge = (values: Float64Array, pick: typeof Math.min): Float64Array =>
    Float64Array.from({ length: corners.length / 3 }, (_, t) =>
      pick(values[corners[3 * t]], values[corners[3 * t + 1]], values[corners[3 * t + 2]]),
    );
  const tree = new BoxTree(edge(x, Math.min), edge(y, Math.min), edge(x, Math.max), edge(y, Math.max));
  return (px, py) => {
    let found: ReturnType<TriangleFinder>;
    const visit = (triangle: number): void => {
      if (found && found.triangle < triangle) return;
      const parts = [1, 2, 0].map((k) => {
        const [b, c] = [corners[3 * triangle + k], corners[3 * triangle + ((k + 1) % 3)]];
        return (x[b] - px) * (y[c] - py) - (x[c] - px) * (y[b] - py);
      });
      const weights = parts.map((part) => part / (parts[0] + parts[1] + parts[2]));
      if (Math.min(...weights) >= ON_A_SIDE) found = { triangle, weights };
    };
    tree.search(px, py, (box) => squaredDistance(box, px, py) === 0, visit);
    return found;
  };
}
