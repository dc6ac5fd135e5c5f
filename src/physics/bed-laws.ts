// Which law of friction holds on the bed, and its coefficient Cf / 2 (docs/friction.md).
import type { FrictionLaw } from '../formats/friction-table.js';
import { frictionNow } from '../model/bed-now.js';
import type { Case } from '../model/case.js';
import type { Subdomain } from '../parallel/subdomain.js';
import type { Field, Tile } from '../tiles/field.js';

export const Law = { none: 0, chezy: 2, strickler: 3, manning: 4, nikuradse: 5 } as const;

/** What the kernels of both methods take: one of the laws 1 to 5, and its roughness at each node. */
export interface BedLaw {
  readonly law: number;
  /** Whether `roughness` reads the depth. */
  readonly varies: boolean;
  /** Takes and returns addresses. */
  roughness(tile: Tile, depth: number): number;
}

/** What kernels/physics/friction.ts takes for a coefficient: g / C^2, g / K^2, g n^2, or the size of the roughness. */
export function roughnessFor(law: number, coefficient: number, gravity: number): number {
  if (law === Law.chezy || law === Law.strickler) return gravity / (coefficient * coefficient);
  return law === Law.manning ? coefficient * (gravity * coefficient) : coefficient;
}

/** The laws that hold somewhere. */
export function bedLaws({ settings, frictionZones }: Case): number[] {
  return [...new Set(frictionZones?.zones.map(({ bed }) => bed.law) ?? [settings['LAW OF BOTTOM FRICTION']])];
}

/**
 * Nothing, for a bed without friction. A single explicit law is left to the kernels. For anything else Cf / 2 is worked
 * out first, and passed as the roughness of Chézy's law, which is the same thing.
 */
export function createBedLaw(model: Case, subdomain: Subdomain, velocity: Field): BedLaw | undefined {
  const [law, ...others] = bedLaws(model);
  if (others.length > 0 || law > Law.nikuradse || model.settings['NON-SUBMERGED VEGETATION FRICTION']) {
    return { law: Law.chezy, varies: true, roughness: createCoefficients(model, subdomain, velocity) };
  }
  if (law === Law.none) return undefined;
  const roughness = loadRoughness(model, subdomain, () => law);
  return { law, varies: false, roughness: (tile) => roughness.at(tile) };
}

/** Offers u* = sqrt(Cf / 2) |u| to the results. It takes no memory until it is asked for. */
export function offerFrictionVelocity(model: Case, subdomain: Subdomain, depth: Field, velocity: Field): void {
  let halves: BedLaw['roughness'] | undefined;
  let shears: Field | undefined;
  subdomain.outputs.set('frictionVelocity', () => {
    halves ??= createCoefficients(model, subdomain, velocity);
    shears ??= subdomain.nodeField(1);
    for (const tile of subdomain.tiles) {
      const half = halves(tile, depth.at(tile));
      subdomain.kernels.frictionVelocities(tile.ownedCount, half, velocity.at(tile), shears.at(tile));
    }
    return shears;
  });
}

/** Cf / 2 by each node's law, with its vegetation. */
function createCoefficients(model: Case, subdomain: Subdomain, velocity: Field): BedLaw['roughness'] {
  const { settings, frictionZones } = model;
  const { kernels } = subdomain;
  const gravity = settings['GRAVITY ACCELERATION'];
  const everywhere = {
    bed: {
      law: settings['LAW OF BOTTOM FRICTION'],
      manning: settings['MANNING DEFAULT VALUE FOR COLEBROOK-WHITE LAW'],
    },
    stems: { diameter: settings['DIAMETER OF ROUGHNESS ELEMENTS'], spacing: settings['SPACING OF ROUGHNESS ELEMENTS'] },
  };
  const zoneAt = (node: number): { bed: Omit<FrictionLaw, 'coefficient'>; stems?: typeof everywhere.stems } =>
    frictionZones?.zones[frictionZones.zoneOf[node]] ?? everywhere;
  const lawAt = (node: number): number => zoneAt(node).bed.law;
  const laws = tabulate(subdomain, [lawAt]);
  const roughness = loadRoughness(model, subdomain, lawAt);
  const manning = tabulate(subdomain, [(node) => roughnessFor(Law.manning, zoneAt(node).bed.manning, gravity)]);
  const stems =
    settings['NON-SUBMERGED VEGETATION FRICTION'] &&
    tabulate(subdomain, [(node) => zoneAt(node).stems?.diameter ?? 0, (node) => zoneAt(node).stems?.spacing ?? 0]);
  const halves = subdomain.scratch((tile) => tile.ownedCount);
  return (tile, depth) => {
    const [count, flow] = [tile.ownedCount, velocity.at(tile)];
    kernels.bedCoefficients(count, laws.at(tile), roughness.at(tile), manning.at(tile), depth, flow, halves);
    if (stems) kernels.addStemFriction(count, gravity, stems.at(tile), depth, flow, halves);
    return halves;
  };
}

/** It follows the friction that user code sets. */
function loadRoughness(model: Case, subdomain: Subdomain, lawAt: (node: number) => number): Field {
  const gravity = model.settings['GRAVITY ACCELERATION'];
  const roughness = subdomain.nodeField(1);
  const fill = (): void => {
    const friction = frictionNow(model);
    tabulate(subdomain, [(node) => roughnessFor(lawAt(node), friction[node], gravity)], roughness);
  };
  fill();
  subdomain.userBedListeners.friction.push(fill);
  // Padding slots get a harmless value, so that no law divides by zero.
  for (const tile of subdomain.tiles) roughness.block(tile).fill(1, tile.nodeCount);
  return roughness;
}

/** A field with a function of the node for each component, in own slots. */
function tabulate(
  subdomain: Subdomain,
  components: readonly ((node: number) => number)[],
  field = subdomain.nodeField(components.length),
): Field {
  for (const tile of subdomain.tiles) {
    const block = field.block(tile);
    components.forEach((valueAt, k) => {
      for (let slot = 0; slot < tile.nodeCount; slot++) block[field.width * slot + k] = valueAt(tile.nodes[slot]);
    });
  }
  return field;
}
