import type { Subdomain } from '../../parallel/subdomain.js';
import type { OpenBoundaries } from '../../physics/open-boundaries.js';

/** For each tile, the sides of its triangles that are walls, as kernels/advection/walls.ts takes them. */
export function listWalls(
  { mesh, heap, tiles }: Subdomain,
  { segments, nodes }: Pick<OpenBoundaries, 'segments' | 'nodes'>,
): { address: number; count: number }[] {
  const startsOpenSide = new Set(segments.map(({ from }) => nodes[from]));
  return tiles.map(({ triangles }) => {
    const walls: number[] = [];
    triangles.forEach((triangle, t) => {
      for (let k = 0, side = 3 * triangle; k < 3; k++, side++) {
        if (mesh.twin[side] < 0 && !startsOpenSide.has(mesh.corners[side])) walls.push(t, k);
      }
    });
    return { address: heap.store(Uint16Array.from(walls)), count: walls.length / 2 };
  });
}
