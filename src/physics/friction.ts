import type { Subdomain } from '../parallel/subdomain.js';
import { TidalFlats, tidalFlatsOption } from '../steering/rules/elements.js';
import type { Field, Tile } from '../tiles/field.js';
import { bedLaws, createBedLaw, Law, offerFrictionVelocity } from './bed-laws.js';
import { createAverager } from './constant-matrix.js';
import type { MomentumTerm } from './momentum-term.js';

const AVERAGED_DEPTH = 2;

/** drag = Cf |u| / (2 h cos(slope of the bed)) */
export const bedFriction: MomentumTerm = ({ model, subdomain, depth, velocity, bottom, drag }) => {
  const { kernels } = subdomain;
  offerFrictionVelocity(model, subdomain, depth, velocity);
  const bed = createBedLaw(model, subdomain, velocity);
  if (!bed) return undefined;
  const slopeFactor = measureSlopeFactor(subdomain, bottom);
  const average = model.settings['DEPTH IN FRICTION TERMS'] === AVERAGED_DEPTH ? createAverager(subdomain) : undefined;
  const averaged = subdomain.scratch((tile) => tile.ownedCount);
  return (tile) => {
    average?.(tile, depth.at(tile), averaged);
    const divisor = average ? averaged : depth.at(tile);
    const roughness = bed.roughness(tile, depth.at(tile));
    // prettier-ignore
    kernels.addBedFriction(
      tile.ownedCount, bed.law, roughness, slopeFactor.at(tile), depth.at(tile), divisor, velocity.at(tile), drag,
    );
  };
};

/** drag = 10 / dt on dry land, where no law of friction would hold the velocity back. */
export const dryDrag: MomentumTerm = ({ model, subdomain: { kernels }, clock, depth, drag }) => {
  const applies = tidalFlatsOption(model.settings) === TidalFlats.corrected;
  if (!applies || bedLaws(model).some((law) => law !== Law.none)) return undefined;
  return (tile) => kernels.addDryDrag(tile.ownedCount, 10 / clock.timeStep, depth.at(tile), drag);
};

/** The area of the sloping bed round each node, over its area in plan. It follows the bottom. */
function measureSlopeFactor(subdomain: Subdomain, bottom: Field): Field {
  const factor = subdomain.nodeField(1);
  const measure = (tile: Tile): void => {
    subdomain.kernels.measureSurface(tile.address, bottom.at(tile), factor.at(tile));
    const block = factor.block(tile);
    const area = subdomain.area.block(tile);
    for (let slot = 0; slot < tile.ownedCount; slot++) block[slot] /= area[slot];
  };
  subdomain.tiles.forEach(measure);
  subdomain.bottomListeners.push(measure);
  return factor;
}
