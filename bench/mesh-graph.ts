import type { Graph } from '../partition/index.js';

/** The nodes of a triangulation, joined by its edges. */
export function meshGraph({ x, corners }: { x: ArrayLike<number>; corners: Int32Array }): Graph {
  const rows = Array.from(x, () => new Set<number>());
  corners.forEach((node, corner) => {
    const next = corners[corner % 3 === 2 ? corner - 2 : corner + 1];
    rows[node].add(next);
    rows[next].add(node);
  });
  const start = new Int32Array(rows.length + 1);
  rows.forEach((row, node) => (start[node + 1] = start[node] + row.size));
  return { vertexCount: rows.length, start, neighbours: Int32Array.from(rows.flatMap((row) => [...row])) };
}
