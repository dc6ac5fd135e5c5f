// The turbulence models whose viscosity follows from the flow alone (docs/turbulence.md).
import type { Field, Tile } from '../../tiles/field.js';
import { measureWall } from '../forcing/wall-friction.js';
import { type Closure, type ClosureContext, createFrictionMeter, createGradientMeter } from './closure.js';
import type { GradientIntegrator } from './mixing.js';

const KARMAN = 0.4;

export function elder(context: ClosureContext): Closure {
  const { model, subdomain, depth, velocity, mixing } = context;
  const { kernels } = subdomain;
  const [along, across] = model.settings['NON-DIMENSIONAL DISPERSION COEFFICIENTS'];
  const friction = createFrictionMeter(context);
  let dispersion: Field | undefined;
  subdomain.outputs.set('viscosity', () => {
    dispersion ??= subdomain.nodeField(1);
    const [constant, share] = [model.settings['VELOCITY DIFFUSIVITY'], along && along / (along + across)];
    for (const tile of subdomain.tiles) {
      kernels.elderDispersion(tile.ownedCount, constant, share, mixing.eddy.at(tile), dispersion.at(tile));
    }
    return dispersion;
  });
  return tileByTile(context, (tile) => {
    friction.measure(tile);
    // prettier-ignore
    kernels.elderViscosity(
      tile.ownedCount, along, across, friction.halves.at(tile), depth.at(tile), velocity.at(tile), mixing.eddy.at(tile),
    );
  });
}

export function smagorinsky(context: ClosureContext): Closure {
  const { subdomain, mixing } = context;
  return fromGradients(context, (tile, alongX, alongY) =>
    subdomain.kernels.smagorinskyViscosity(tile.ownedCount, alongX, alongY, mixing.eddy.at(tile)),
  );
}

export function mixingLength(context: ClosureContext): Closure {
  const { model, subdomain, depth, velocity, mixing } = context;
  const [horizontal, vertical] = model.settings['MIXING LENGTH MODEL COEFFICIENTS'];
  const friction = createFrictionMeter(context);
  const longest = subdomain.nodeField(1);
  longest.values.fill(Infinity);
  model.boundary.node.forEach((node, point) => {
    if (subdomain.ownerOf(node) !== subdomain.communicator.rank) return;
    longest.values[subdomain.slotOf(node)] = KARMAN * measureWall(model, point).width;
  });
  return fromGradients(context, (tile, alongX, alongY) => {
    friction.measure(tile);
    // prettier-ignore
    subdomain.kernels.mixingLengthViscosity(
      tile.ownedCount, horizontal, vertical, longest.at(tile), subdomain.area.at(tile), friction.halves.at(tile),
      depth.at(tile), velocity.at(tile), alongX, alongY, mixing.eddy.at(tile),
    );
  });
}

/** `measure` sets a tile's own slots. */
function tileByTile({ subdomain, mixing }: ClosureContext, measure: (tile: Tile) => void): Closure {
  return {
    measure(tiles) {
      tiles.forEach(measure);
      subdomain.exchange([mixing.eddy], tiles);
    },
  };
}

/** `measure` is handed the integrals of the velocity's gradient. */
function fromGradients(context: ClosureContext, measure: GradientIntegrator): Closure {
  const { subdomain, velocity, mixing } = context;
  const gradients = createGradientMeter(subdomain, velocity, mixing);
  const closure = tileByTile(context, (tile) => measure(tile, ...gradients(tile)));
  return {
    measure(tiles) {
      mixing.gradients?.share();
      closure.measure(tiles);
    },
  };
}
