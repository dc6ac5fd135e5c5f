// Moves water along the edges without ever taking more from a node than it holds (Hervouet, Razafindrakoto and
// Villaret 2011). All the edges that leave a node are cut back alike, so what remains to be sent is one fraction a
// node. A round has two halves: each node releases a `share` of its outflow, then its neighbours receive it.
// Amounts are depths at the node of the row. After the first round only the `listed` pairs of rows take part.
import { any, both, choose, firsts, lesser, positivePart, seconds, total, zero } from '../support/simd';
import { SLICE, Sides, Tile } from '../support/tile';
import { Indices, Scalars, Vectors } from '../support/views';

/**
 * From the flux along each side to the depth that each neighbour would bring (`intake`), and that the node would lose
 * (`drain`), in a whole step. Returns the volume to be moved.
 */
export function planTransfer(
  tile: Tile,
  timeStep: f64,
  area: Scalars,
  fluxes: Sides,
  intake: Scalars,
  drain: Scalars,
  remaining: Scalars,
  listed: Indices,
): f64 {
  tile.close(fluxes);
  const sidesOut = tile.sidesOut;
  const sidesIn = tile.sidesIn;
  let volume = zero();
  for (let i = 0, count = tile.ownedCount; i < count; i += 2) {
    const toDepth = both(timeStep) / area.pair(i);
    let outflow = zero();
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const flux = fluxes.gather(sidesOut.from(e)) - fluxes.gather(sidesIn.from(e));
      const leaving = positivePart(flux);
      outflow = outflow + leaving;
      intake.setPair(e, (leaving - flux) * toDepth);
    }
    drain.setPair(i, outflow * toDepth);
    remaining.setPair(i, both(1));
    listed[i >> 1] = i;
    volume = volume + outflow;
  }
  return total(volume) * timeStep;
}

/** Each listed node gives all that it still owes, or all that it has. Returns the volume still owed. */
export function releaseWater(
  tile: Tile,
  listed: Indices,
  listedCount: i32,
  area: Scalars,
  drain: Scalars,
  depth: Scalars,
  remaining: Scalars,
  share: Scalars,
): f64 {
  share.clear(tile.ownedCount);
  let owed = zero();
  for (let k = 0; k < listedCount; k++) {
    const i = listed[k];
    const h = positivePart(depth.pair(i));
    const loss = drain.pair(i);
    const before = remaining.pair(i);
    const given = lesser(before, h / loss);
    const after = before - given;
    share.setPair(i, given);
    remaining.setPair(i, after);
    depth.setPair(i, positivePart(h - before * loss));
    owed = owed + after * loss * area.pair(i);
  }
  return total(owed);
}

/** cargo = share x the value that the water carries. */
export function loadCargo(count: i32, share: Scalars, carried: Vectors, cargo: Vectors): void {
  for (let i = 0; i < count; i += 2) {
    cargo[i] = share.twice(i) * carried[i];
    cargo[i + 1] = share.twice(i + 1) * carried[i + 1];
  }
}

/**
 * Each listed node takes what its neighbours released and, unless `carried` is null, mixes their cargo into its own
 * value. With `prune`, for the first round, the list keeps only the rows that owe water or are owed some.
 * Returns the length of the list.
 */
export function receiveWater(
  tile: Tile,
  prune: bool,
  listed: Indices,
  listedCount: i32,
  intake: Scalars,
  share: Scalars,
  remaining: Scalars,
  depth: Scalars,
  cargo: Vectors,
  carried: Vectors,
): i32 {
  const neighbours = tile.neighbours;
  const carrying = changetype<usize>(carried) !== 0;
  let kept = 0;
  for (let k = 0; k < listedCount; k++) {
    const i = listed[k];
    let received = zero();
    let expected = zero();
    let brought0 = zero();
    let brought1 = zero();
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const columns = neighbours.from(e);
      const j0 = columns.i0, j1 = columns.i1;
      const amounts = intake.pair(e);
      expected = expected + amounts;
      received = received + amounts * share.gather(j0, j1);
      if (carrying) {
        brought0 = brought0 + firsts(amounts, amounts) * cargo[j0];
        brought1 = brought1 + seconds(amounts, amounts) * cargo[j1];
      }
    }
    const h = depth.pair(i) + received;
    depth.setPair(i, h);
    if (carrying) {
      // value += (brought - received x value) / h
      const inverse = choose(h > both(1e-100), both(1) / h, zero());
      carried.add(i, (brought0 - firsts(received, received) * carried[i]) * firsts(inverse, inverse));
      carried.add(i + 1, (brought1 - seconds(received, received) * carried[i + 1]) * seconds(inverse, inverse));
    }
    listed[kept] = i;
    kept += <i32>(!prune || any((received < expected) | (remaining.pair(i) > zero())));
  }
  return kept;
}
