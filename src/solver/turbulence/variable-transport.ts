import { UserError } from '../../errors.js';
import { Code } from '../../mesh/boundary.js';
import type { TurbulenceEquations } from '../../physics/turbulence/closure.js';
import type { Settings } from '../../steering/settings.js';
import type { Tile } from '../../tiles/field.js';
import { fluxField } from '../advection/movement.js';
import type { ElementContext } from '../elements/context.js';
import type { Outcome } from '../elements/propagation.js';
import type { Carried, CarriedBoundary, Component, OwnPoint } from '../transport/carried.js';
import { Transport } from '../transport/transport.js';

/** The share of the new values in advection by scheme 2. */
const IMPLICITATION = 0.6;
const ALONG_EDGES = [13, 14];

/** Returns what advances the variables of a turbulence model by the advection-diffusion step. That is collective. */
export function createVariableTransport(
  context: ElementContext,
  equations: TurbulenceEquations,
): (tiles: readonly Tile[], step: number) => Outcome | undefined {
  const { model, subdomain, clock, depth, flats } = context;
  const { kernels } = subdomain;
  const { values, variables, shallow, most } = equations;
  const [gain, loss] = [subdomain.nodeField(2), subdomain.nodeField(2)];
  const { water, measureFluxes } = waterOf(context);
  const transport = new Transport(context.carrier(), {
    values,
    components: componentsOf(model.settings, equations),
    form: { kind: 'turbulence', lumping: equations.lumping, implicitation: IMPLICITATION, diffusionImplicitation: 1 },
    boundary: boundaryOf(context, equations),
    eddy: equations.diffusivity,
    water,
    reactions: { gain, loss },
    afterAdvection: (tile) =>
      kernels.dampInShallows(tile.ownedCount, shallow, depth.at(tile), values.at(tile), gain.at(tile)),
  });
  // Masked triangles drop out of the integrals, and porous ones do not.
  const area = flats && !flats.porosity ? flats.capacity : subdomain.area;
  const [leastX, leastY = 0] = variables.map(({ least }) => least);
  return (tiles, step) => {
    for (const tile of tiles) {
      equations.sources(tile, clock.timeStep, area.at(tile), gain.at(tile), loss.at(tile));
      measureFluxes?.(tile);
    }
    const outcome = transport.advance(tiles);
    if (Number.isNaN(outcome?.residual)) {
      throw new UserError(
        `At step ${step} the variables of the TURBULENCE MODEL have grown without bound.\n` +
          'Shorten the TIME STEP. With advection scheme 2, use SOLVER FOR K-EPSILON MODEL = 7.',
      );
    }
    for (const tile of tiles) kernels.clipPairs(tile.nodeCount, leastX, leastY, most, values.at(tile));
    return outcome;
  };
}

/**
 * As in TELEMAC, the distributive schemes start from the new depth, so that water which floods a node is not all that
 * the node then holds. Schemes 13 and 14 take the fluxes of the velocity at the nodes.
 */
function waterOf(context: ElementContext): Pick<Carried, 'water'> & { measureFluxes?: (tile: Tile) => void } {
  const { model, subdomain, depth, flowDepth } = context;
  if (!ALONG_EDGES.includes(schemeOf(model.settings))) return { water: { depth } };
  const carrier = context.carrier();
  const fluxes = fluxField(subdomain);
  const velocity = carrier.middleVelocity();
  const depths = flowDepth === depth ? carrier.startDepth : flowDepth;
  return {
    water: { depth, fluxes },
    measureFluxes: (tile) =>
      subdomain.kernels.advectiveFluxes(tile.address, depths.at(tile), velocity.at(tile), fluxes.at(tile)),
  };
}

function schemeOf(settings: Settings): number {
  return settings['ADVECTION OF K AND EPSILON'] ? settings['SCHEME FOR ADVECTION OF K-EPSILON'] : 0;
}

function componentsOf(settings: Settings, { variables }: TurbulenceEquations): Component[] {
  return variables.map(({ schmidt, accuracy }) => ({
    scheme: schemeOf(settings),
    option: settings['SCHEME OPTION FOR ADVECTION OF K-EPSILON'],
    diffusivity: 0,
    scale: 1 / schmidt,
    solver: {
      solver: settings['SOLVER FOR K-EPSILON MODEL'],
      krylovSize: settings['OPTION FOR THE SOLVER FOR K-EPSILON MODEL'],
      preconditioning: settings['PRECONDITIONING FOR K-EPSILON MODEL'],
      accuracy: settings[accuracy],
      mostIterations: settings['MAXIMUM NUMBER OF ITERATIONS FOR K AND EPSILON'],
    },
  }));
}

/** The variables are free where the velocity is, and prescribed everywhere else. */
function boundaryOf(
  { model, subdomain }: ElementContext,
  { prescribed }: TurbulenceEquations,
): CarriedBoundary<OwnPoint> {
  const { node, uCode } = model.boundary;
  const points = subdomain.tiles.map((): OwnPoint[] => []);
  node.forEach((at, point) => {
    if (subdomain.ownerOf(at) !== subdomain.communicator.rank) return;
    points[subdomain.tileOf(at).index].push({ point, slot: subdomain.slotOf(at) });
  });
  const valueAt = ({ point, slot }: OwnPoint, component: number, whereFree: number): number =>
    uCode[point] === Code.free ? whereFree : prescribed.values[2 * slot + component];
  return {
    pointsIn: (tile) => points[tile.index],
    entering: valueAt,
    fixed: (point, component) => valueAt(point, component, NaN),
  };
}
