// The schemes that move values with the fluxes of the water.
import type { Tile } from '../../tiles/field.js';
import { AlongEdges } from '../advection/along-edges.js';
import { createDistribution, SchemeOption } from '../advection/distribution.js';
import type { Cargo, Movement } from '../advection/movement.js';
import { createTriangleTransfer } from '../advection/triangle-transfer.js';
import type { Component } from './carried.js';
import type { Carrier } from './carrier.js';

export interface ConservativeScheme {
  /** Whether it moves the water itself from the depth at the start, and does not read `endDepth`. */
  readonly movesWater: boolean;
  /** Whether it takes the fluxes as the treatment of negative depths has cut them back. */
  readonly takesMovedFluxes?: boolean;
  build(
    carrier: Carrier,
    component: Component,
    movement: Movement,
    cargo: Cargo,
  ): { advect(tiles: readonly Tile[]): unknown };
}

const DISTRIBUTIVE: ConservativeScheme = {
  movesWater: false,
  build({ context: { model, subdomain, clock }, depthUpdate }, { scheme, option, solver }, movement, cargo) {
    const shortfall = option === SchemeOption.locallyImplicit ? depthUpdate.shortfall?.() : undefined;
    const choice = { scheme, option, accuracy: solver.accuracy };
    return createDistribution(subdomain, clock, model.settings, choice, { ...movement, shortfall }, cargo);
  },
};

const ALONG_EDGES: ConservativeScheme = {
  movesWater: true,
  takesMovedFluxes: true,
  build: ({ context }, _, movement, cargo) =>
    new AlongEdges(context.subdomain, context.clock, context.transfer(), movement, cargo),
};

const ERIA: ConservativeScheme = {
  movesWater: true,
  build: ({ context: { model, subdomain, clock } }, { option }, movement, cargo) =>
    new AlongEdges(subdomain, clock, createTriangleTransfer(subdomain, clock, model.settings, option), movement, cargo),
};

/** On linear triangles 3 and 4 have the same fluxes, and so have 13 and 14. */
export const CONSERVATIVE_SCHEMES: Readonly<Record<number, ConservativeScheme | undefined>> = {
  3: DISTRIBUTIVE,
  4: DISTRIBUTIVE,
  5: DISTRIBUTIVE,
  13: ALONG_EDGES,
  14: ALONG_EDGES,
  15: ERIA,
};
