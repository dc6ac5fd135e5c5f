import type { ElementContext } from './context.js';
import type { Propagation } from './propagation.js';

const NOTHING_SOLVED = { method: 'no propagation', iterations: 0, residual: 0, relative: false, converged: true };

/** PROPAGATION = NO: the new velocity is the advected one, and the depth stays. */
export function withoutPropagation({ subdomain, velocity, boundaries }: ElementContext): Propagation {
  const { kernels } = subdomain;
  const advected = subdomain.nodeField(2);
  return {
    advected,
    increment: subdomain.nodeField(1),
    solve() {
      boundaries.outflows.fill(0);
      return NOTHING_SOLVED;
    },
    preview: (tile, target) => kernels.copyScalars(2 * tile.ownedCount, advected.at(tile), target.at(tile)),
    apply(tile) {
      kernels.copyScalars(2 * tile.ownedCount, advected.at(tile), velocity.at(tile));
      return 0 * kernels.innerProduct(2 * tile.ownedCount, velocity.at(tile), velocity.at(tile));
    },
    keepAsGuess: () => undefined,
  };
}
