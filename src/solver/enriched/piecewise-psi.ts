import { UserError } from '../../errors.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { ElementContext } from '../elements/context.js';
import type { VelocitySpace } from './space.js';

/** TELEMAC's. */
const MOST_SUB_STEPS = 100;

/**
 * Scheme 6 on a quasi-bubble. `advect` is collective, and leaves in `load` the lumped mass times the rate at which
 * advection changes the velocity, which is found in equal sub-steps.
 */
export function createPiecewisePsi(
  { subdomain, clock }: ElementContext,
  space: VelocitySpace,
  velocity: Field,
  flow: Field,
): { load: Field; advect(tiles: readonly Tile[]): void } {
  const { kernels } = subdomain;
  const [load, moved, residuals] = [space.vectors(), space.vectors(), space.vectors()];
  const [masses, intake] = [space.scalars(), space.scratch(1)];
  const rates = subdomain.tileTable(1);
  for (const tile of subdomain.tiles) kernels.integrateBasis(...space.on(tile), 0, masses.at(tile));

  function distribute(tile: Tile): void {
    const [, cells, count] = space.on(tile);
    residuals.block(tile).fill(0);
    kernels.clearScalars(space.fullCount(tile), intake);
    kernels.distributeInPieces(cells, count, flow.at(tile), moved.at(tile), residuals.at(tile), intake);
  }

  function advect(tiles: readonly Tile[]): void {
    for (const tile of tiles) {
      load.block(tile).fill(0);
      kernels.copyScalars(2 * space.fullCount(tile), velocity.at(tile), moved.at(tile));
      distribute(tile);
      rates.put(tile, 0, kernels.greatestTurnover(space.ownCount(tile), intake, masses.at(tile)));
    }
    subdomain.exchangeGhosts([], [rates]);
    const count = Math.floor(clock.timeStep * rates.greatest(0)) + 1;
    if (count > MOST_SUB_STEPS) {
      throw new UserError(
        `At time ${clock.start} s advection scheme 6 needs ${count} sub-steps, and ${MOST_SUB_STEPS} are allowed.\n` +
          'Shorten the TIME STEP, or use scheme 1.',
      );
    }
    for (let subStep = 0; subStep < count; subStep++) {
      if (subStep > 0) subdomain.exchange([moved], tiles);
      for (const tile of tiles) {
        if (subStep > 0) distribute(tile);
        // prettier-ignore
        kernels.advanceInPieces(
          space.ownCount(tile), clock.timeStep, 1 / count, masses.at(tile), residuals.at(tile), moved.at(tile), load.at(tile),
        );
      }
    }
  }
  return { load, advect };
}
