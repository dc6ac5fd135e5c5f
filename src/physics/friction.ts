import type { Case } from '../model/case.js';
import type { Subdomain } from '../parallel/subdomain.js';
import type { Field } from '../tiles/field.js';
import { createAverager } from './constant-matrix.js';
import type { MomentumTerm } from './momentum-term.js';

const Law = { none: 0, chezy: 2, strickler: 3, manning: 4 } as const;
const AVERAGED_DEPTH = 2;

/** What kernels/physics/friction.ts takes at each node: g / C^2, g / K^2, g n^2, or the size of the roughness. */
export function loadRoughness({ settings, friction }: Case, subdomain: Subdomain): Field {
  const law = settings['LAW OF BOTTOM FRICTION'];
  const gravity = settings['GRAVITY ACCELERATION'];
  const roughness = subdomain.load(friction);
  for (const tile of subdomain.tiles) {
    // Padding slots get a harmless value, so that no law divides by zero.
    const block = roughness.block(tile).fill(1, tile.nodeCount);
    for (let slot = 0; slot < tile.nodeCount; slot++) {
      if (law === Law.chezy || law === Law.strickler) block[slot] = gravity / (block[slot] * block[slot]);
      if (law === Law.manning) block[slot] *= gravity * block[slot];
    }
  }
  return roughness;
}

/** drag = Cf |u| / (2 h cos(slope of the bed)) */
export const bedFriction: MomentumTerm = ({ model, subdomain, clock, depth, velocity, bottom, drag }) => {
  const { settings } = model;
  const { kernels } = subdomain;
  const law = settings['LAW OF BOTTOM FRICTION'];
  if (law === Law.none) {
    return settings['TIDAL FLATS']
      ? (tile) => kernels.addDryDrag(tile.ownedCount, 10 / clock.timeStep, depth.at(tile), drag)
      : undefined;
  }
  const roughness = loadRoughness(model, subdomain);
  const slopeFactor = measureSlopeFactor(subdomain, bottom);
  const average = settings['DEPTH IN FRICTION TERMS'] === AVERAGED_DEPTH ? createAverager(subdomain) : undefined;
  const averaged = subdomain.scratch((tile) => tile.ownedCount);
  return (tile) => {
    average?.(tile, depth.at(tile), averaged);
    const divisor = average ? averaged : depth.at(tile);
    // prettier-ignore
    kernels.addBedFriction(
      tile.ownedCount, law, roughness.at(tile), slopeFactor.at(tile), depth.at(tile), divisor, velocity.at(tile), drag,
    );
  };
};

/** The area of the sloping bed round each node, over its area in plan. */
function measureSlopeFactor(subdomain: Subdomain, bottom: Field): Field {
  const factor = subdomain.nodeField(1);
  for (const tile of subdomain.tiles) {
    subdomain.kernels.measureSurface(tile.address, bottom.at(tile), factor.at(tile));
    const block = factor.block(tile);
    const area = subdomain.area.block(tile);
    for (let slot = 0; slot < tile.ownedCount; slot++) block[slot] /= area[slot];
  }
  return factor;
}
