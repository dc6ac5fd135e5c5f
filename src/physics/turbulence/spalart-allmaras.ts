import { isWall } from '../../model/forcing/walls.js';
import type { Field, Tile } from '../../tiles/field.js';
import { measureWall } from '../forcing/wall-friction.js';
import { type Closure, type ClosureContext, createFrictionMeter, loadVariables } from './closure.js';

/** The one-equation model (docs/turbulence.md). `distance` is from the walls, at own slots. */
export function spalartAllmaras(context: ClosureContext, distance: Field): Closure {
  const { model, subdomain, depth, velocity, mixing } = context;
  const { kernels } = subdomain;
  const { boundary, settings } = model;
  const friction = createFrictionMeter(context);
  const setUniform = (tile: Tile, share: number, target: number): void => {
    friction.measure(tile);
    // prettier-ignore
    kernels.uniformSpalartAllmaras(
      tile.ownedCount, share, friction.halves.at(tile), depth.at(tile), velocity.at(tile), target,
    );
  };
  const values = loadVariables(context, (tile, start) => setUniform(tile, 0, start));
  subdomain.outputs.set('spalartAllmaras', () => values);
  const shares = new Float64Array(model.mesh.nodeCount).fill(1);
  boundary.node.forEach((node, point) => (shares[node] = Number(!isWall(boundary.uCode[point]))));
  const offWalls = subdomain.load(shares);
  const prescribed = subdomain.nodeField(2);
  const diffusivity = subdomain.nodeField(1);
  const [swirl, steepness] = [0, 1].map(() => subdomain.scratch((tile) => tile.slotCount));
  const meanWidth =
    boundary.node.reduce((sum, _, point) => sum + measureWall(model, point).width, 0) / boundary.pointCount;
  return {
    measure(tiles) {
      for (const tile of tiles) setUniform(tile, offWalls.at(tile), prescribed.at(tile));
      subdomain.exchange([values], subdomain.tiles);
      for (const tile of tiles) {
        // prettier-ignore
        kernels.spalartAllmarasViscosity(
          tile.slotCount, settings['VELOCITY DIFFUSIVITY'], values.at(tile), mixing.eddy.at(tile), diffusivity.at(tile),
        );
      }
    },
    equations: {
      variables: [{ schmidt: 2 / 3, least: 1e-6, accuracy: 'ACCURACY OF SPALART-ALLMARAS' }],
      most: 1e6,
      values,
      prescribed,
      diffusivity,
      lumping: 0,
      shallow: 0.01,
      sources(tile, _, area, gain, loss) {
        kernels.integrateSpalartAllmaras(tile.address, velocity.at(tile), values.at(tile), swirl, steepness);
        // prettier-ignore
        kernels.spalartAllmarasSources(
          tile.ownedCount, meanWidth, area, distance.at(tile), swirl, steepness, values.at(tile), gain, loss,
        );
      },
    },
  };
}
