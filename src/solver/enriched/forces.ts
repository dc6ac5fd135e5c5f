// The forces and drags of the momentum equation at the points of an element.
import { frictionNow } from '../../model/bed-now.js';
import type { Case } from '../../model/case.js';
import { bedLaws, createBedLaw, Law, offerFrictionVelocity, roughnessFor } from '../../physics/bed-laws.js';
import { createAverager } from '../../physics/constant-matrix.js';
import { wallFriction } from '../../physics/forcing/wall-friction.js';
import { bedFriction, dryDrag } from '../../physics/friction.js';
import { LOCAL_TERMS } from '../../physics/terms.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { ElementContext } from '../elements/context.js';
import type { VelocitySpace } from './space.js';

export interface PointTerm {
  /** Fields of the nodes, which `measure` fills and `add` needs with fresh halos. */
  readonly shared: readonly Field[];
  measure?(tile: Tile): void;
  /** Adds to the target's fields. */
  add(tile: Tile): void;
}

export interface TermTarget {
  readonly space: VelocitySpace;
  readonly velocity: Field;
  /** The advected velocity, to which dt x a force is added at every point of a tile. */
  readonly start: Field;
  /** The integral of the drag with each own point's basis function. */
  readonly drag: Field;
  readonly rightSide: Field;
}

type TermMaker = (context: ElementContext, target: TermTarget) => PointTerm | undefined;

const AVERAGED_DEPTH = 2;
/** The nodal terms that have a form of their own here. */
const SPECIAL_TERMS = [bedFriction, dryDrag, wallFriction];

/** Whatever is known at the nodes alone is linear between them. */
const linearTerms: TermMaker = (context, { space, start, drag }) => {
  const { subdomain, clock, sources } = context;
  const { kernels } = subdomain;
  const sums = { force: space.scratch(2), drag: space.scratch(1) };
  const terms = LOCAL_TERMS.filter((term) => !SPECIAL_TERMS.includes(term)).flatMap(
    (term) => term({ ...context, ...sums }) ?? [],
  );
  if (terms.length === 0 && !sources) return undefined;
  const [forces, rates] = [subdomain.workField(2), subdomain.workField(1)];
  const masses = integrateBasis(space);
  const between = space.scratch(2);
  return {
    shared: [forces, rates],
    measure(tile) {
      kernels.clearScalars(2 * tile.ownedCount, sums.force);
      kernels.clearScalars(tile.ownedCount, sums.drag);
      for (const addTerm of terms) addTerm(tile);
      sources?.addMomentum(tile, sums.force, sums.drag);
      kernels.copyScalars(2 * tile.ownedCount, sums.force, forces.at(tile));
      kernels.copyScalars(tile.ownedCount, sums.drag, rates.at(tile));
    },
    add(tile) {
      kernels.clearScalars(2 * space.fullCount(tile), between);
      kernels.interpolateVectors(...space.on(tile), forces.at(tile), between);
      kernels.addScaled(2 * space.fullCount(tile), clock.timeStep, between, start.at(tile));
      kernels.interpolateScalars(...space.on(tile), rates.at(tile), between);
      kernels.addProducts(space.ownCount(tile), masses.at(tile), between, drag.at(tile));
    },
  };
};

/**
 * The law is applied at each point, to the depth and the coefficient that are linear between the nodes. Where the laws
 * differ or are implicit, it is Cf that is linear between them.
 */
const bed: TermMaker = (context, { space, velocity, drag }) => {
  const { model, subdomain, depth, bottom } = context;
  const { kernels } = subdomain;
  offerFrictionVelocity(model, subdomain, depth, context.velocity);
  const friction = createBedLaw(model, subdomain, context.velocity);
  if (!friction) return undefined;
  const { law } = friction;
  const halves = friction.varies ? subdomain.workField(1) : undefined;
  const roughness = halves ? space.scalars() : interpolateRoughness(model, law, space);
  const bedAreas = integrateBasis(space, bottom);
  const averaged = model.settings['DEPTH IN FRICTION TERMS'] === AVERAGED_DEPTH ? subdomain.workField(1) : undefined;
  const average = averaged && createAverager(subdomain);
  const depths = space.scratch(1);
  const divisors = averaged ? space.scratch(1) : depths;
  return {
    shared: [averaged ?? [], halves ?? []].flat(),
    measure(tile) {
      if (averaged) average?.(tile, depth.at(tile), averaged.at(tile));
      if (halves) kernels.copyScalars(tile.ownedCount, friction.roughness(tile, depth.at(tile)), halves.at(tile));
    },
    add(tile) {
      if (halves) kernels.interpolateScalars(...space.on(tile), halves.at(tile), roughness.at(tile));
      kernels.interpolateScalars(...space.on(tile), depth.at(tile), depths);
      if (averaged) kernels.interpolateScalars(...space.on(tile), averaged.at(tile), divisors);
      // prettier-ignore
      kernels.addBedFriction(
        space.ownCount(tile), law, roughness.at(tile), bedAreas.at(tile), depths, divisors, velocity.at(tile),
        drag.at(tile),
      );
    },
  };
};

/** Without friction nothing else would hold back the velocity of a dry point. */
const dryLand: TermMaker = ({ model, subdomain: { kernels }, clock, depth }, { space, drag }) => {
  if (!model.settings['TIDAL FLATS'] || bedLaws(model).some((law) => law !== Law.none)) return undefined;
  const masses = integrateBasis(space);
  const [depths, rates] = [space.scratch(1), space.scratch(1)];
  return {
    shared: [],
    add(tile) {
      kernels.interpolateScalars(...space.on(tile), depth.at(tile), depths);
      kernels.clearScalars(space.ownCount(tile), rates);
      kernels.addDryDrag(space.ownCount(tile), 10 / clock.timeStep, depths, rates);
      kernels.addProducts(space.ownCount(tile), masses.at(tile), rates, drag.at(tile));
    },
  };
};

/** An integral along the walls belongs to their nodes, and not to the points inside. */
const walls: TermMaker = (context, { space, drag, rightSide }) => {
  const { kernels, area } = context.subdomain;
  const sums = { force: space.scratch(2), drag: space.scratch(1) };
  const addFriction = wallFriction({ ...context, ...sums });
  if (!addFriction) return undefined;
  return {
    shared: [],
    add(tile) {
      addFriction(tile);
      // prettier-ignore
      kernels.moveToNodes(
        tile.ownedCount, space.places, area.at(tile), sums.force, sums.drag, rightSide.at(tile), drag.at(tile),
      );
    },
  };
};

export function createPointTerms(context: ElementContext, target: TermTarget): PointTerm[] {
  return [linearTerms, bed, dryLand, walls].flatMap((make) => make(context, target) ?? []);
}

/** Over the plan, or over the bed as it is at any time. Own points only. */
function integrateBasis(space: VelocitySpace, bottom?: Field): Field {
  const { kernels, tiles, bottomListeners } = space.subdomain;
  const integrals = space.scalars();
  const measure = (tile: Tile): void => {
    integrals.block(tile).fill(0);
    kernels.integrateBasis(...space.on(tile), bottom?.at(tile) ?? 0, integrals.at(tile));
  };
  tiles.forEach(measure);
  if (bottom) bottomListeners.push(measure);
  return integrals;
}

/** It follows the friction that user code sets. An empty place gets 1, so that nothing divides by zero. */
function interpolateRoughness(model: Case, law: number, space: VelocitySpace): Field {
  const { kernels, tiles, userBedListeners } = space.subdomain;
  const gravity = model.settings['GRAVITY ACCELERATION'];
  const [nodal, roughness] = [space.subdomain.nodeField(1), space.scalars()];
  const fill = (): void => {
    const friction = frictionNow(model);
    roughness.values.fill(1);
    for (const tile of tiles) {
      nodal.block(tile).set(Float64Array.from(tile.nodes, (node) => (node < 0 ? 0 : friction[node])));
      kernels.interpolateScalars(...space.on(tile), nodal.at(tile), roughness.at(tile));
    }
    roughness.values.set(roughness.values.map((coefficient) => roughnessFor(law, coefficient, gravity)));
  };
  fill();
  userBedListeners.friction.push(fill);
  return roughness;
}
