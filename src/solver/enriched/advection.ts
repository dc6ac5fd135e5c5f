// The advected velocity at every point of an element.
import type { Settings } from '../../steering/settings.js';
import type { Field, Tile } from '../../tiles/field.js';
import { sideIndex } from '../../tiles/tile-tables.js';
import { Characteristics } from '../advection/characteristics.js';
import type { ElementContext } from '../elements/context.js';
import { createPiecewisePsi } from './piecewise-psi.js';
import type { VelocitySpace } from './space.js';

export interface PointAdvection {
  /** What the scheme of the linear triangle has advected, if that is used: `advect` needs its halos fresh. */
  readonly nodal?: Field;
  /** What `advect` adds to the right-hand side, if it does not move the velocity. */
  readonly load?: Field;
  /** Whether `advect` leaves the halos of its result stale. */
  readonly ownOnly?: boolean;
  /** Collective. The halos of the velocity and the flow must be fresh in all tiles. */
  advect(tiles: readonly Tile[]): void;
}

export interface AdvectedFields {
  readonly velocity: Field;
  /** The velocity that advects. */
  readonly flow: Field;
  readonly advected: Field;
}

export const Scheme = { none: 0, characteristics: 1, implicit: 2, advectivePsi: 6, implicitN: 7 } as const;

export function velocityScheme(settings: Settings): number {
  return settings['ADVECTION OF U AND V'] ? settings['SCHEME FOR ADVECTION OF VELOCITIES'] : Scheme.none;
}

export function createPointAdvection(
  context: ElementContext,
  space: VelocitySpace,
  fields: AdvectedFields,
): PointAdvection {
  const { subdomain, model } = context;
  const { kernels } = subdomain;
  const { velocity, advected } = fields;
  const scheme = velocityScheme(model.settings);
  const copy = (tiles: readonly Tile[]): void => {
    for (const tile of tiles) kernels.copyScalars(2 * space.fullCount(tile), velocity.at(tile), advected.at(tile));
  };
  if (scheme === Scheme.none || scheme === Scheme.implicit || scheme === Scheme.implicitN) return { advect: copy };
  if (scheme === Scheme.advectivePsi) {
    const { load, advect } = createPiecewisePsi(context, space, velocity, fields.flow);
    return {
      load,
      advect(tiles) {
        copy(tiles);
        advect(tiles);
      },
    };
  }
  if (space.places > 1 && scheme === Scheme.characteristics) {
    return alongCharacteristics(context, space, fields);
  }
  // The other schemes move the values of the nodes alone, and the points between follow them.
  const nodal = subdomain.workField(2);
  return {
    nodal,
    advect(tiles) {
      for (const tile of tiles) kernels.interpolateVectors(...space.on(tile), nodal.at(tile), advected.at(tile));
    },
  };
}

function alongCharacteristics(
  { model, subdomain, clock }: ElementContext,
  space: VelocitySpace,
  { velocity, flow, advected }: AdvectedFields,
): PointAdvection {
  const { kernels, heap, position } = subdomain;
  const { triangles, post } = new Characteristics(model, subdomain, space.element.points.slice(3));
  const cosines = subdomain.mesh.sphere && space.interpolateScalars(subdomain.mesh.sphere.cosine);
  const onMap = cosines ? space.vectors() : flow;
  // The EnrichedVelocity of kernels/enriched/characteristics.ts.
  const shaped = heap.store(Uint32Array.of(space.size, triangles, space.cells, onMap.address, velocity.address));
  const starts = heap.store(chooseStarts(space));
  const origins = space.interpolate(position).address;
  return {
    ownOnly: true,
    advect(tiles) {
      // On the sphere, paths move through the mesh's coordinates at u / cos(latitude).
      if (cosines) kernels.divideVectors(cosines.values.length, flow.address, cosines.address, onMap.address);
      for (const tile of tiles) {
        // prettier-ignore
        const leaving = kernels.traceEnriched(
          space.places * tile.firstSlot, space.ownCount(tile), clock.timeStep, shaped, starts, origins,
          position.address, advected.address, post.paths,
        );
        post.send(leaving);
      }
      post.deliver(advected, 2, (count, found) =>
        kernels.resumeEnriched(count, shaped, position.address, found, post.paths),
      );
    },
  };
}

/** The cell that each point's path starts in: as for a node, that whose next corner has the highest number. */
function chooseStarts(space: VelocitySpace): Int32Array {
  const { tiles } = space.subdomain;
  const starts = new Int32Array(tiles.reduce((count, tile) => count + space.fullCount(tile), 0));
  const highest = new Int32Array(starts.length).fill(-1);
  for (const tile of tiles) {
    for (let t = 0; t < tile.triangles.length; t++) {
      for (let i = 0; i < space.size; i++) {
        const point = space.pointOf(tile, t, i);
        const next = tile.nodes[tile.corners[sideIndex(t, (i + 1) % 3)]];
        if (next > highest[point]) [highest[point], starts[point]] = [next, space.firstCell(tile) + t];
      }
    }
  }
  return starts;
}
