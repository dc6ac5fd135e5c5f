// The schemes that move values with the fluxes of the water.
import type { Tile } from '../../tiles/field.js';
import { AlongEdges } from '../advection/along-edges.js';
import { type Distribution, Distributive } from '../advection/distributive.js';
import type { Cargo, Movement } from '../advection/movement.js';
import type { ElementContext } from '../elements/context.js';

export interface ConservativeScheme {
  /** Whether it moves the water itself from the depth at the start, and does not read `endDepth`. */
  readonly movesWater: boolean;
  /** Whether it takes the fluxes as the treatment of negative depths has cut them back. */
  readonly takesMovedFluxes?: boolean;
  build(context: ElementContext, movement: Movement, cargo: Cargo): { advect(tiles: readonly Tile[]): unknown };
}

function distributive(scheme: Distribution): ConservativeScheme {
  return {
    movesWater: false,
    build: ({ subdomain, clock }, movement, cargo) => new Distributive(subdomain, clock, scheme, movement, cargo),
  };
}

const ALONG_EDGES: ConservativeScheme = {
  movesWater: true,
  takesMovedFluxes: true,
  build: (context, movement, cargo) =>
    new AlongEdges(context.subdomain, context.clock, context.transfer(), movement, cargo),
};

/** By the scheme's number and option. On linear triangles 3 and 4 have the same fluxes, and so have 13 and 14. */
export const CONSERVATIVE_SCHEMES: Readonly<Record<number, ((option: number) => ConservativeScheme) | undefined>> = {
  3: () => distributive('n'),
  4: () => distributive('n'),
  5: (option) => distributive(option === 2 ? 'correctedPsi' : 'psi'),
  13: () => ALONG_EDGES,
  14: () => ALONG_EDGES,
};
