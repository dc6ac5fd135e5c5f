import type { Subdomain } from '../../parallel/subdomain.js';
import type { Blocks } from './operator.js';

/** The blocks that couple h with u and v, and each with itself, in the order of kernels/linear/blocks.ts. */
// prettier-ignore
const ARROW = [[0, 0], [0, 1], [0, 2], [1, 0], [1, 1], [2, 0], [2, 2]];

/** For each tile, the addresses of the kernels' two structures for an arrow. */
export interface Arrow {
  readonly diagonals: readonly number[];
  readonly entries: readonly number[];
}

/** Nothing, unless the system has three unknowns and all seven blocks have entries. */
export function findArrow({ heap, tiles }: Subdomain, blocks: Blocks): Arrow | undefined {
  if (blocks.length !== 3) return undefined;
  const fields = (['diagonal', 'entries'] as const).map((kind) =>
    ARROW.flatMap(([row, column]) => blocks[row][column]?.[kind] ?? []),
  );
  if (fields[1].length < ARROW.length) return undefined;
  const [diagonals, entries] = fields.map((seven) =>
    tiles.map((tile) => heap.store(Uint32Array.from(seven, (field) => field.at(tile)))),
  );
  return { diagonals, entries };
}
