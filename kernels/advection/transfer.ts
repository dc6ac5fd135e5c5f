// Moves water along the edges without ever taking more from a node than it holds (Hervouet, Razafindrakoto and
// Villaret 2011). All the edges that leave a node are cut back alike, so what remains to be sent is one fraction a
// node. A round has two halves: each node releases a `share` of its outflow, then its neighbours receive it.
// A share's sign bit says that more may follow. Amounts are depths at the node that receives or releases them.
// The first round takes all nodes; later ones only those that a ledger lists.
import { SECOND_PAGE } from '../support/pages';
import { both, choose, firsts, lesser, magnitude, positivePart, seconds, total, zero } from '../support/simd';
import { SLICE, Sides, Tile } from '../support/tile';
import { Indices, Scalars, Vectors } from '../support/views';

/** Below this depth the mean value is left as it is, so that round-off from dry neighbours cannot set it. */
const NO_WATER = 1e-16;

/** An entry of a row on which more water may come. */
@final
@unmanaged
class Debt {
  receiver: u16;
  giver: u16;
  entry: i32;
}

/** The nodes that may release more, and the debts to the tile's nodes. Both lists follow it. */
@final
@unmanaged
export class Ledger {
  debtorCount: i32;
  debtCount: i32;
  debts: usize;
  spare: i32;

  get debtors(): Indices {
    return changetype<Indices>(changetype<usize>(this) + offsetof<Ledger>());
  }
}

function debtAt(debts: usize, k: i32): Debt {
  return changetype<Debt>(debts + (<usize>k << 3));
}

function moreFollows(share: f64): i32 {
  return <i32>(reinterpret<u64>(share) >> 63);
}

/**
 * From the flux along each side to the depth that each neighbour would bring (`intake`), and that the node would lose
 * (`drain`), in a whole step. Then the first release. `volumes` gets what is moved, what is still owed, and the whole.
 */
export function planTransfer(
  tile: Tile,
  timeStep: f64,
  area: Scalars,
  fluxes: Sides,
  intake: Scalars,
  drain: Scalars,
  depth: Scalars,
  remaining: Scalars,
  share: Scalars,
  volumes: Scalars,
): void {
  tile.close(fluxes);
  const sidesOut = tile.sidesOut, sidesIn = tile.sidesIn;
  for (let i = 0, e = 0, count = tile.ownedCount; i < count; i += SLICE) {
    const toDepth01 = both(timeStep) / area.pair(i), toDepth23 = both(timeStep) / area.nextPair(i);
    let outflow01 = zero(), outflow23 = zero();
    for (const end = tile.endEntry(i); e < end; e += SLICE) {
      const out = sidesOut.from(e), into = sidesIn.from(e);
      const flux01 = fluxes.gather(out) - fluxes.gather(into), flux23 = fluxes.gatherNext(out) - fluxes.gatherNext(into);
      outflow01 = outflow01 + positivePart(flux01);
      outflow23 = outflow23 + positivePart(flux23);
      intake.setPair(e, (positivePart(flux01) - flux01) * toDepth01);
      intake.setNextPair(e, (positivePart(flux23) - flux23) * toDepth23);
    }
    drain.setPair(i, outflow01 * toDepth01);
    drain.setNextPair(i, outflow23 * toDepth23);
  }
  let moved = zero(), owed = zero();
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    const h = positivePart(depth.pair(i)), loss = drain.pair(i);
    const given = lesser(both(1), h / loss);
    const after = both(1) - given;
    share.setPair(i, given | (both(-0.0) & (after > zero())));
    remaining.setPair(i, after);
    depth.setPair(i, positivePart(h - loss));
    moved = moved + given * loss * area.pair(i);
    owed = owed + after * loss * area.pair(i);
  }
  volumes[0] = total(moved);
  volumes[1] = total(owed);
  volumes[2] = total(moved + owed);
}

/** value += (brought - received x value) / depth, at the items i and j of two nodes. */
function mixPair(carried: Vectors, i: i32, j: i32, depth: v128, received: v128, brought0: v128, brought1: v128): void {
  const inverse = choose(depth > both(NO_WATER), both(1) / depth, zero());
  carried.add(i, (brought0 - firsts(received, received) * carried[i]) * firsts(inverse, inverse));
  carried.add(j, (brought1 - seconds(received, received) * carried[j]) * seconds(inverse, inverse));
}

/** Returns the sign bits of the shares on which rows i and i + 1 depend. */
function receivePair(tile: Tile, i: i32, carrying: bool, intake: Scalars, share: Scalars, depth: Scalars, cargo: Vectors, carried: Vectors): i32 {
  const neighbours = tile.neighbours;
  let received = zero(), signs = zero(), brought0 = zero(), brought1 = zero();
  for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
    const j0 = neighbours.from(e).i0, j1 = neighbours.from(e).i1;
    const shares = share.gather(j0, j1);
    const amounts = intake.pair(e) * magnitude(shares);
    signs = signs | (shares & (intake.pair(e) > zero()));
    received = received + amounts;
    if (carrying) {
      brought0 = brought0 + firsts(amounts, amounts) * cargo[j0];
      brought1 = brought1 + seconds(amounts, amounts) * cargo[j1];
    }
  }
  const h = depth.pair(i) + received;
  depth.setPair(i, h);
  if (carrying) mixPair(carried, i, i + 1, h, received, brought0, brought1);
  return i64x2.bitmask(signs);
}

/**
 * Each node takes what its neighbours released first and, unless `carried` is null, mixes in their `cargo`: the values
 * that they carried then. Opens the ledger, and returns whether it lists anything.
 */
export function receiveWater(tile: Tile, ledger: Ledger, intake: Scalars, share: Scalars, depth: Scalars, cargo: Vectors, carried: Vectors): bool {
  const count = tile.ownedCount, neighbours = tile.neighbours, debtors = ledger.debtors;
  const creditors = changetype<Indices>(SECOND_PAGE);
  let creditorCount = 0, debtorCount = 0, debtCount = 0;
  for (let i = 0; i < count; i += 2) {
    const signs = changetype<usize>(carried)
      ? receivePair(tile, i, true, intake, share, depth, cargo, carried)
      : receivePair(tile, i, false, intake, share, depth, cargo, carried);
    const owing = i64x2.bitmask(share.pair(i));
    if ((signs | owing) === 0) continue;
    creditors[creditorCount] = i;
    creditors[(creditorCount += signs & 1)] = i + 1;
    creditorCount += signs >> 1;
    debtors[debtorCount] = i;
    debtors[(debtorCount += owing & 1)] = i + 1;
    debtorCount += owing >> 1;
  }
  const debts = (ledger.debts = changetype<usize>(debtors.from(count)));
  for (let k = 0; k < creditorCount; k++) {
    const i = creditors[k];
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const debt = debtAt(debts, debtCount), j = neighbours[e];
      debt.receiver = <u16>i;
      debt.giver = <u16>j;
      debt.entry = e;
      debtCount += moreFollows(share[j]) & <i32>(intake[e] > 0);
    }
  }
  ledger.debtorCount = debtorCount;
  ledger.debtCount = debtCount;
  return debtorCount + debtCount > 0;
}

/** The mixing of receiveWater for more than two values a node, once that has moved the water alone. */
export function mixCargo(tile: Tile, intake: Scalars, share: Scalars, depth: Scalars, width: i32, cargo: Vectors, carried: Vectors): void {
  const neighbours = tile.neighbours, pairs = width >> 1;
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    for (let k = 0; k < pairs; k++) {
      let received = zero(), brought0 = zero(), brought1 = zero();
      for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
        const j0 = neighbours.from(e).i0, j1 = neighbours.from(e).i1;
        const amounts = intake.pair(e) * magnitude(share.gather(j0, j1));
        received = received + amounts;
        brought0 = brought0 + firsts(amounts, amounts) * cargo[j0 * pairs + k];
        brought1 = brought1 + seconds(amounts, amounts) * cargo[j1 * pairs + k];
      }
      mixPair(carried, i * pairs + k, (i + 1) * pairs + k, depth.pair(i), received, brought0, brought1);
    }
  }
}

/**
 * Each debtor gives all that it still owes, or all that it has. One that is owed nothing itself will never have more,
 * and leaves the ledger. `volumes` gets what is moved, and what may still be.
 */
export function releaseMoreWater(
  ledger: Ledger,
  area: Scalars,
  drain: Scalars,
  depth: Scalars,
  remaining: Scalars,
  share: Scalars,
  width: i32,
  cargo: Vectors,
  carried: Vectors,
  volumes: Scalars,
): void {
  const debtors = ledger.debtors, debts = ledger.debts, count = ledger.debtorCount, pairs = width >> 1;
  for (let k = 0; k < count; k++) store<u8>(debtors[k], 0, SECOND_PAGE);
  for (let k = 0, end = ledger.debtCount; k < end; k++) store<u8>(debtAt(debts, k).receiver, 1, SECOND_PAGE);
  let moved: f64 = 0, owed: f64 = 0;
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const i = debtors[k];
    const h = depth.twice(i), loss = drain.twice(i), before = remaining.twice(i);
    const given = f64x2.extract_lane(lesser(before, h / loss), 0);
    const after = remaining[i] - given;
    const stays = <i32>(after > 0) & load<u8>(i, SECOND_PAGE);
    share[i] = reinterpret<f64>(reinterpret<u64>(given) | (<u64>stays << 63));
    remaining[i] = after;
    depth[i] = f64x2.extract_lane(positivePart(h - before * loss), 0);
    if (width === 2) cargo[i] = carried[i];
    else for (let item = i * pairs, end = item + pairs; item < end; item++) cargo[item] = carried[item];
    moved += given * drain[i] * area[i];
    owed += <f64>stays * after * drain[i] * area[i];
    debtors[kept] = i;
    kept += stays;
  }
  ledger.debtorCount = kept;
  volumes[0] = moved;
  volumes[1] = owed;
}

function mixIn(carried: Vectors, item: i32, amount: f64, depth: f64, value: v128): void {
  carried.add(item, both(amount / (depth + NO_WATER)) * (value - carried[item]));
}

/** Like receiveWater, for the debts of the ledger. Strikes out those that are paid as far as they ever will be. */
export function receiveMoreWater(ledger: Ledger, intake: Scalars, share: Scalars, depth: Scalars, width: i32, cargo: Vectors, carried: Vectors): bool {
  const debts = ledger.debts, pairs = width >> 1;
  let kept = 0;
  for (let k = 0, count = ledger.debtCount; k < count; k++) {
    const debt = debtAt(debts, k);
    const i: i32 = debt.receiver, j: i32 = debt.giver;
    const released = share[j];
    const amount = intake[debt.entry] * abs(released);
    const h = (depth[i] += amount);
    if (width === 2) {
      mixIn(carried, i, amount, h, cargo[j]);
    } else {
      for (let n = 0; n < pairs; n++) mixIn(carried, i * pairs + n, amount, h, cargo[j * pairs + n]);
    }
    store<u64>(changetype<usize>(debtAt(debts, kept)), load<u64>(changetype<usize>(debt)));
    kept += moreFollows(released);
  }
  ledger.debtCount = kept;
  return ledger.debtorCount + kept > 0;
}
