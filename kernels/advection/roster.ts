// The triangles of a tile that still have water to move, and their nodes. Both are listed in pairs, by the first of two.
import { SECOND_PAGE } from '../support/pages';
import { any, both, zero } from '../support/simd';
import { Sides, Tile } from '../support/tile';
import { Indices, Scalars, Vectors } from '../support/views';

/** The list of triangles follows it. Slots rise, so the tile's own come first. */
@final
@unmanaged
export class Roster {
  triangleCount: i32;
  ownedCount: i32;
  slotCount: i32;
  slots: Indices;

  get triangles(): Indices {
    return changetype<Indices>(changetype<usize>(this) + offsetof<Roster>());
  }

  clear(sums: Vectors): void {
    const slots = this.slots;
    for (let k = 0, count = this.slotCount; k < count; k++) sums.setPair(slots[k], zero(), zero());
  }
}

/** Lists everything. A triangle's `stake` times a corner's depth is the flux that empties its third in a step. */
export function openRoster(tile: Tile, roster: Roster, timeStep: f64, stakes: Scalars): void {
  const triangles = roster.triangles, slots = (roster.slots = triangles.from(tile.triangleCount >> 1));
  const perArea = both(1 / (3 * timeStep));
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    triangles[t >> 1] = t;
    stakes.setPair(t, perArea * tile.shapesAt(t).area);
  }
  for (let i = 0, count = tile.slotCount; i < count; i += 2) slots[i >> 1] = i;
  roster.triangleCount = tile.triangleCount >> 1;
  roster.ownedCount = tile.ownedCount >> 1;
  roster.slotCount = tile.slotCount >> 1;
}

function mark(slot: i32): void {
  store<u8>(slot >> 1, 1, SECOND_PAGE);
}

/** Strikes out the triangles that owe nothing. One that stays for its partner's sake loses its stake. Returns whether any is left. */
export function pruneRoster(tile: Tile, roster: Roster, owed: Sides, stakes: Scalars): bool {
  const triangles = roster.triangles, slots = roster.slots, slotCount = roster.slotCount;
  for (let k = 0; k < slotCount; k++) store<u8>(slots[k] >> 1, 0, SECOND_PAGE);
  let kept = 0;
  for (let k = 0, count = roster.triangleCount; k < count; k++) {
    const t = triangles[k], debts = owed.at(t);
    const owing = f64x2.ne(debts.ab, zero()) | f64x2.ne(debts.bc, zero()) | f64x2.ne(debts.ca, zero());
    if (!any(owing)) continue;
    triangles[kept++] = t;
    stakes.setPair(t, stakes.pair(t) & owing);
    const at = tile.cornersAt(t);
    mark(at.a0);
    mark(at.b0);
    mark(at.c0);
    mark(at.a1);
    mark(at.b1);
    mark(at.c1);
  }
  roster.triangleCount = kept;
  let keptSlots = 0, keptOwned = 0;
  for (let k = 0, owned = tile.ownedCount; k < slotCount; k++) {
    const i = slots[k], marked: i32 = load<u8>(i >> 1, SECOND_PAGE);
    slots[keptSlots] = i;
    keptSlots += marked;
    keptOwned += marked & <i32>(i < owned);
  }
  roster.slotCount = keptSlots;
  roster.ownedCount = keptOwned;
  return kept > 0;
}
