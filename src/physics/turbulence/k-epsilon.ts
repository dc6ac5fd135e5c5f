import { Code } from '../../mesh/boundary.js';
import { isWall } from '../../model/forcing/walls.js';
import { describeWallPoint } from '../forcing/wall-friction.js';
import { type Closure, type ClosureContext, createFrictionMeter, loadVariables } from './closure.js';

/** The depth-averaged k-epsilon model (docs/turbulence.md). */
export function kEpsilon(context: ClosureContext): Closure {
  const { model, subdomain, depth, velocity, mixing } = context;
  const { kernels } = subdomain;
  const friction = createFrictionMeter(context);
  const { halves } = friction;
  const values = loadVariables(context, (tile, start) => {
    friction.measure(tile);
    kernels.startKEpsilon(tile.ownedCount, halves.at(tile), depth.at(tile), velocity.at(tile), start);
  });
  subdomain.outputs.set('kEpsilon', () => values);
  const prescribed = subdomain.nodeField(2);
  const points = listPoints(context);
  const strain = subdomain.scratch((tile) => tile.slotCount);
  return {
    measure(tiles) {
      for (const tile of tiles) {
        const { count, address } = points[tile.index];
        friction.measure(tile);
        // prettier-ignore
        kernels.prescribeKEpsilon(
          count, address, model.settings['VELOCITY DIFFUSIVITY'], halves.at(tile), depth.at(tile), velocity.at(tile),
          prescribed.at(tile),
        );
      }
      subdomain.exchange([values], subdomain.tiles);
      for (const tile of tiles) kernels.kEpsilonViscosity(tile.slotCount, values.at(tile), mixing.eddy.at(tile));
    },
    equations: {
      variables: [
        { schmidt: 1, least: 0, accuracy: 'ACCURACY OF K' },
        { schmidt: 1.3, least: 1e-8, accuracy: 'ACCURACY OF EPSILON' },
      ],
      most: Infinity,
      values,
      prescribed,
      diffusivity: mixing.viscosity,
      lumping: 1,
      shallow: 0.02,
      sources(tile, timeStep, area, gain, loss) {
        kernels.integrateStrain(tile.address, velocity.at(tile), strain);
        // prettier-ignore
        kernels.kEpsilonSources(
          tile.ownedCount, timeStep, area, halves.at(tile), depth.at(tile), velocity.at(tile),
          mixing.viscosity.at(tile), strain, values.at(tile), gain, loss,
        );
      },
    },
  };
}

/** For each tile, a WallPoint of kernels/physics/walls.ts for its own points with a prescribed value. */
function listPoints({ model, subdomain }: ClosureContext): { count: number; address: number }[] {
  const { node, uCode } = model.boundary;
  const records = subdomain.tiles.map((): number[][] => []);
  node.forEach((at, point) => {
    if (uCode[point] === Code.free || subdomain.ownerOf(at) !== subdomain.communicator.rank) return;
    const law = isWall(uCode[point]) ? model.wallFriction?.[point] : undefined;
    const record = describeWallPoint(model, subdomain.tiling.slotOf[at], point, law);
    records[subdomain.tileOf(at).index].push([...record, 0, 0, 0]);
  });
  return records.map((own) => ({ count: own.length, address: subdomain.heap.store(Float64Array.from(own.flat())) }));
}
