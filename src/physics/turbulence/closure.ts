import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import { createBedLaw } from '../bed-laws.js';
import type { Mixing } from './mixing.js';

/** Depth and velocity have fresh halos. */
export interface MeanFlow {
  readonly model: Case;
  readonly subdomain: Subdomain;
  readonly depth: Field;
  readonly velocity: Field;
}

export interface ClosureContext extends MeanFlow {
  readonly mixing: Mixing;
}

/** A turbulence model. */
export interface Closure {
  /** Collective. Sets the eddy viscosity of these tiles, halos included, before the flow's step. */
  measure(tiles: readonly Tile[]): void;
  readonly equations?: TurbulenceEquations;
}

export interface TurbulentVariable {
  /** It diffuses by the diffusivity over this. */
  readonly schmidt: number;
  readonly least: number;
  readonly accuracy: 'ACCURACY OF K' | 'ACCURACY OF EPSILON' | 'ACCURACY OF SPALART-ALLMARAS';
}

/**
 * df/dt + u . grad f = div(diffusivity grad f) / schmidt + gain - loss f, for one or two variables.
 * `measure` leaves the fields as they are at the start of the step, with fresh halos.
 */
export interface TurbulenceEquations {
  readonly variables: readonly TurbulentVariable[];
  readonly most: number;
  /** Of width 2. Persistent. */
  readonly values: Field;
  /** Of width 2, at own slots. It holds on the walls, and wherever the velocity is prescribed. */
  readonly prescribed: Field;
  readonly diffusivity: Field;
  readonly lumping: number;
  /** In less water than this, in metres, the first variable dies out. */
  readonly shallow: number;
  /** With the new flow. Takes the addresses of the nodes' areas, and of two values for each own slot. */
  sources(tile: Tile, timeStep: number, area: number, gain: number, loss: number): void;
}

/** The bed's Cf / 2, at own slots. */
export interface FrictionMeter {
  readonly halves: Field;
  /** For the flow as it is. */
  measure(tile: Tile): void;
}

export function createFrictionMeter({ model, subdomain, depth, velocity }: MeanFlow): FrictionMeter {
  const bed = createBedLaw(model, subdomain, velocity);
  const halves = subdomain.nodeField(1);
  return {
    halves,
    measure(tile) {
      if (!bed) return;
      const roughness = bed.roughness(tile, depth.at(tile));
      // prettier-ignore
      subdomain.kernels.halfCoefficients(
        tile.ownedCount, bed.law, roughness, depth.at(tile), velocity.at(tile), halves.at(tile),
      );
    },
  };
}

/** Returns what integrates p d/dx and p d/dy of a field of width 2 over a tile, and gives their addresses in scratch. */
export function createGradientMeter(
  subdomain: Subdomain,
  field: Field,
  mixing?: Mixing,
): (tile: Tile) => readonly [alongX: number, alongY: number] {
  const { kernels } = subdomain;
  const [alongX, alongY] = [0, 1].map(() => subdomain.scratch((tile) => 2 * tile.slotCount));
  return (tile) => {
    kernels.clearScalars(2 * tile.slotCount, alongX);
    kernels.clearScalars(2 * tile.slotCount, alongY);
    if (mixing?.gradients) mixing.gradients.integrate(tile, alongX, alongY);
    else kernels.integrateGradients(tile.address, field.at(tile), alongX, alongY);
    return [alongX, alongY];
  };
}

/** The variables of a run: from the previous computation, or else as `start` sets a tile's own slots. */
export function loadVariables({ model, subdomain }: MeanFlow, start: (tile: Tile, values: number) => void): Field {
  const values = subdomain.keep(subdomain.nodeField(2));
  const [first, second] = model.previousTurbulence ?? [];
  for (const tile of subdomain.tiles) {
    if (!first) start(tile, values.at(tile));
    else {
      const block = values.block(tile);
      tile.nodes.subarray(0, tile.nodeCount).forEach((node, slot) => {
        block[2 * slot] = first[node];
        block[2 * slot + 1] = second?.[node] ?? 0;
      });
    }
  }
  return values;
}
