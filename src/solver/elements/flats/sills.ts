import { type Mesh, previousCorner } from '../../../mesh/mesh.js';

/** Levels closer than this, in metres, count as equal. */
export const SAME_LEVEL = 1e-6;

/**
 * The level that water must reach for each triangle to be wet. It starts as the highest of its corners, and is raised
 * until the triangles round each node have one hollow. The wet ones round a node are then always joined by their sides.
 */
export function findSills(mesh: Mesh, bottom: Float64Array): Float64Array {
  const { corners } = mesh;
  const sills = new Float64Array(mesh.triangleCount).map((_, t) =>
    Math.max(bottom[corners[3 * t]], bottom[corners[3 * t + 1]], bottom[corners[3 * t + 2]]),
  );
  let nodes: Iterable<number> = bottom.keys();
  for (;;) {
    // All nodes look at the same sills, so that the result does not depend on their numbers.
    const raised = new Map<number, number>();
    const raise = (t: number, level: number): void => void raised.set(t, Math.max(level, raised.get(t) ?? level));
    for (const node of nodes) fillHollows(mesh, node, sills, raise);
    if (raised.size === 0) return sills;
    for (const [t, level] of raised) sills[t] = level;
    nodes = new Set([...raised.keys()].flatMap((t) => [...corners.subarray(3 * t, 3 * t + 3)]));
  }
}

/** Each triangle round a node rises to the lowest pass between it and the lowest of them. */
function fillHollows(mesh: Mesh, node: number, sills: Float64Array, raise: (t: number, level: number) => void): void {
  const { fan, isRing } = fanOf(mesh, node);
  const levels = fan.map((t) => sills[t]);
  const lowest = levels.indexOf(Math.min(...levels));
  const passes = levels.map(() => Infinity);
  for (const turn of [1, -1]) {
    for (let k = 0, pass = -Infinity; k < fan.length; k++) {
      const place = isRing ? (lowest + turn * k + fan.length) % fan.length : lowest + turn * k;
      if (place < 0 || place >= fan.length) break;
      pass = Math.max(pass, levels[place]);
      passes[place] = Math.min(passes[place], pass);
    }
  }
  passes.forEach((pass, place) => {
    if (pass > levels[place] + SAME_LEVEL) raise(fan[place], pass);
  });
}

/** The triangles round a node, anticlockwise. */
function fanOf({ starStart, star, twin }: Mesh, node: number): { fan: number[]; isRing: boolean } {
  const around = star.subarray(starStart[node], starStart[node + 1]);
  const first = around.find((corner) => twin[corner] < 0);
  const fan: number[] = [];
  let corner = first ?? around[0];
  for (; corner >= 0 && fan.length < around.length; corner = twin[previousCorner(corner)]) {
    fan.push(Math.floor(corner / 3));
  }
  return { fan, isRing: first === undefined };
}
