// The matrices of the implicit stage. Each maker returns nothing when its term is absent.
import { Scheme } from '../../steering/rules/tracer-schemes.js';
import type { Tile } from '../../tiles/field.js';
import { LocalMatrices } from '../elements/local-matrices.js';
import { createBlock } from '../elements/nodal-system.js';
import { correctsHalfDry, massCouplings, upwinding } from '../elements/weak-forms.js';
import type { Block } from '../linear/operator.js';
import type { Carried, Component } from './carried.js';
import type { Carrier } from './carrier.js';

export interface Term extends Required<Block> {
  assemble(tile: Tile): void;
}

type Equation = Pick<Carried, 'form' | 'eddy'>;

/** The integral of grad p_i . (diffusivity + eddy) grad p_j. */
export function stiffnessTerm(carrier: Carrier, { form, eddy }: Equation, diffusivity: number): Term {
  const { model, subdomain, bottom, flats } = carrier.context;
  const { kernels } = subdomain;
  const { diagonal, entries } = createBlock(subdomain);
  const sides = subdomain.sideScratch();
  const monotone = form.kind === 'tracers';
  const skipsHalfDry = monotone && correctsHalfDry(model.settings);
  const assemble = (tile: Tile): void => {
    const depth = carrier.startDepth.at(tile);
    const weights = form.weighsByDepth ? depth : 0;
    // prettier-ignore
    kernels.diffusionSides(
      tile.address, diffusivity, eddy?.at(tile) ?? 0, eddy?.width ?? 0, weights, monotone,
      depth, skipsHalfDry ? bottom.at(tile) : 0, sides,
    );
    kernels.gatherDiffusion(tile.address, sides, weights, diagonal.at(tile), entries.at(tile));
  };
  if (eddy || skipsHalfDry || form.weighsByDepth || flats) return { diagonal, entries, assemble };
  subdomain.tiles.forEach(assemble);
  return { diagonal, entries, assemble: () => undefined };
}

/** The advection by schemes 2 and 7. */
export function advectionTerm(carrier: Carrier, { form }: Equation, component: Component): Term | undefined {
  if (!advectsImplicitly(component)) return undefined;
  const { subdomain } = carrier.context;
  const { kernels } = subdomain;
  const velocity = form.kind === 'tracers' ? carrier.transportVelocity() : carrier.middleVelocity();
  const leans = component.scheme === Scheme.supg ? upwinding(carrier.context, component.option, velocity) : undefined;
  const matrices = new LocalMatrices(subdomain);
  const block = createBlock(subdomain);
  return {
    ...block,
    assemble(tile) {
      if (component.scheme === Scheme.implicitN)
        kernels.upwindMatrices(tile.address, velocity.at(tile), matrices.address);
      else kernels.advectionMatrices(tile.address, velocity.at(tile), leans?.(tile) ?? 0, matrices.address);
      matrices.assemble(tile, block);
    },
  };
}

/** The mass matrix less the lumped one, over the time step. */
export function massTerm(carrier: Carrier, { form }: Equation, component: Component): Term | undefined {
  const { context, startDepth } = carrier;
  const { subdomain, clock } = context;
  const { kernels } = subdomain;
  if (hasLumpedMass(form, component)) return undefined;
  const isTracer = form.kind === 'tracers';
  const couplings = massCouplings({ ...context, depth: startDepth }, form.lumping, isTracer);
  const velocity = isTracer && component.scheme === Scheme.supg ? carrier.transportVelocity() : undefined;
  const leans = velocity && upwinding(context, component.option, velocity);
  const [matrices, upwinded] = [new LocalMatrices(subdomain), new LocalMatrices(subdomain)];
  const block = createBlock(subdomain);
  return {
    ...block,
    assemble(tile) {
      kernels.massMatrices(tile.address, 0, couplings?.(tile) ?? 0, 0, matrices.address);
      if (leans) {
        kernels.upwindMassMatrices(tile.address, leans(tile), upwinded.address);
        matrices.add(tile, 1 / clock.timeStep, upwinded);
      }
      matrices.assemble(tile, block);
    },
  };
}

export function advectsImplicitly({ scheme }: Component): boolean {
  return scheme === Scheme.supg || scheme === Scheme.implicitN;
}

export function hasLumpedMass({ lumping, kind }: Equation['form'], { scheme, option }: Component): boolean {
  return lumping === 1 && !(kind === 'tracers' && scheme === Scheme.supg && option !== 0);
}
