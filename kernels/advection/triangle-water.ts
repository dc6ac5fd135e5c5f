// Moves water triangle by triangle, never taking more from a node than it holds: docs/advection.md has the equations.
// Each corner holds its third of the triangle's water. The corners of a node that need more claim what the others spare.
// Volumes are divided by the time step, so they are in m3/s like the fluxes. The lanes hold two triangles or two nodes.
import { any, both, greater, lesser, magnitude, positivePart, total, unless, zero } from '../support/simd';
import { Sides, Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';
import { intakeOf, scaleByDirection } from './residuals';
import { Roster } from './roster';

/** A node with less depth keeps its values, as in TELEMAC. */
const NO_WATER = 1e-15;
/** A node that keeps a smaller share of its water has only round-off left, which would keep its tile awake. */
const EMPTIED = 1e-14;

/** From what a node's corners (want, spare) to the share of each that changes hands. */
function settleClaims(roster: Roster, claims: Vectors): void {
  const slots = roster.slots;
  for (let k = 0, count = roster.ownedCount; k < count; k++) {
    const i = slots[k], wanted = claims.xs(i, i + 1), spared = claims.ys(i, i + 1);
    if (any(wanted > zero())) claims.setPair(i, lesser(both(1), spared / wanted), lesser(both(1), wanted / spared));
    else claims.setPair(i, both(1), zero());
  }
}

function spare(held: v128, loss: v128): v128 {
  return positivePart(held - positivePart(loss));
}

/** A corner wants what it must lose beyond what it holds, and spares what it need not lose. */
export function claimWater(tile: Tile, roster: Roster, stakes: Scalars, owed: Sides, depth: Scalars, claims: Vectors): void {
  roster.clear(claims);
  const triangles = roster.triangles;
  for (let k = 0, count = roster.triangleCount; k < count; k++) {
    const t = triangles[k], at = tile.cornersAt(t), debts = owed.at(t), stake = stakes.pair(t);
    const a0: i32 = at.a0, a1: i32 = at.a1, b0: i32 = at.b0, b1: i32 = at.b1, c0: i32 = at.c0, c1: i32 = at.c1;
    const lossA = debts.ab - debts.ca, lossB = debts.bc - debts.ab, lossC = debts.ca - debts.bc;
    const heldA = stake * depth.gather(a0, a1), heldB = stake * depth.gather(b0, b1), heldC = stake * depth.gather(c0, c1);
    claims.scatter(a0, a1, positivePart(lossA - heldA), spare(heldA, lossA));
    claims.scatter(b0, b1, positivePart(lossB - heldB), spare(heldB, lossB));
    claims.scatter(c0, c1, positivePart(lossC - heldC), spare(heldC, lossC));
  }
  settleClaims(roster, claims);
}

/** What a corner must lose and cannot. */
function unpaid(held: v128, loss: v128, claims: Vectors, i: i32, j: i32): v128 {
  return positivePart(loss - held) * (both(1) - claims.xs(i, j));
}

/** What a corner keeps of its own water. */
function keptWater(held: v128, loss: v128, claims: Vectors, i: i32, j: i32): v128 {
  return spare(held, loss) * (both(1) - claims.ys(i, j));
}

/**
 * One round. `flows` is scratch. Unless `moved` is null it gets the round's fluxes, `kept` what each corner keeps, and
 * `weight` one over each node's new volume. `amounts` gets the sums of what is moved and of what is still owed.
 */
export function moveWater(
  tile: Tile,
  roster: Roster,
  timeStep: f64,
  area: Scalars,
  stakes: Scalars,
  claims: Vectors,
  owed: Sides,
  depth: Scalars,
  flows: Vectors,
  moved: Sides,
  kept: Sides,
  weight: Scalars,
  amounts: Scalars,
): void {
  roster.clear(flows);
  const triangles = roster.triangles, slots = roster.slots;
  let allMoved = zero(), allOwed = zero();
  for (let k = 0, count = roster.triangleCount; k < count; k++) {
    const t = triangles[k], at = tile.cornersAt(t), debts = owed.at(t), stake = stakes.pair(t);
    const a0: i32 = at.a0, a1: i32 = at.a1, b0: i32 = at.b0, b1: i32 = at.b1, c0: i32 = at.c0, c1: i32 = at.c1;
    let ab = debts.ab, bc = debts.bc, ca = debts.ca;
    const lossA = ab - ca, lossB = bc - ab, lossC = ca - bc;
    const heldA = stake * depth.gather(a0, a1), heldB = stake * depth.gather(b0, b1), heldC = stake * depth.gather(c0, c1);
    const unpaidA = unpaid(heldA, lossA, claims, a0, a1), unpaidB = unpaid(heldB, lossB, claims, b0, b1), unpaidC = unpaid(heldC, lossC, claims, c0, c1);
    debts.set(zero(), zero(), zero());
    if (any(unpaidA + unpaidB + unpaidC > zero())) {
      const shareA = greater(zero(), unpaidA / lossA), shareB = greater(zero(), unpaidB / lossB), shareC = greater(zero(), unpaidC / lossC);
      // A side owes the share that its giver does.
      debts.set(scaleByDirection(ab, shareA, shareB), scaleByDirection(bc, shareB, shareC), scaleByDirection(ca, shareC, shareA));
      ab = ab - debts.ab;
      bc = bc - debts.bc;
      ca = ca - debts.ca;
      allOwed = allOwed + (unpaidA + unpaidB + unpaidC);
    }
    allMoved = allMoved + (magnitude(ab) + magnitude(bc) + magnitude(ca));
    flows.scatter(a0, a1, positivePart(ab - ca), positivePart(ca - ab));
    flows.scatter(b0, b1, positivePart(bc - ab), positivePart(ab - bc));
    flows.scatter(c0, c1, positivePart(ca - bc), positivePart(bc - ca));
    if (!changetype<usize>(moved)) continue;
    moved.at(t).set(ab, bc, ca);
    kept.at(t).set(keptWater(heldA, lossA, claims, a0, a1), keptWater(heldB, lossB, claims, b0, b1), keptWater(heldC, lossC, claims, c0, c1));
  }
  for (let k = 0, count = roster.ownedCount; k < count; k++) {
    const i = slots[k], toDepth = both(timeStep) / area.pair(i), old = depth.pair(i);
    const left = old - toDepth * flows.xs(i, i + 1);
    const h = unless(left, left < both(EMPTIED) * old) + toDepth * flows.ys(i, i + 1);
    depth.setPair(i, h);
    if (changetype<usize>(moved)) weight.setPair(i, (toDepth / h) & (h > both(NO_WATER)));
  }
  amounts[0] = total(allMoved);
  amounts[1] = total(allOwed);
}

/** Before a correction, a corner that ends with less than its third of the new depth wants the rest. The others spare all that they kept. */
function claimCorner(claims: Vectors, i: i32, j: i32, third: v128, kept: v128, intake: v128): void {
  const lacking = third - (kept + intake);
  claims.scatter(i, j, positivePart(lacking), unless(kept, lacking > zero()));
}

export function claimRoom(tile: Tile, roster: Roster, stakes: Scalars, moved: Sides, kept: Sides, depth: Scalars, claims: Vectors): void {
  roster.clear(claims);
  const triangles = roster.triangles;
  for (let k = 0, count = roster.triangleCount; k < count; k++) {
    const t = triangles[k], at = tile.cornersAt(t), along = moved.at(t), own = kept.at(t), stake = stakes.pair(t);
    claimCorner(claims, at.a0, at.a1, stake * depth.gather(at.a0, at.a1), own.ab, intakeOf(along.ca, along.ab));
    claimCorner(claims, at.b0, at.b1, stake * depth.gather(at.b0, at.b1), own.bc, intakeOf(along.ab, along.bc));
    claimCorner(claims, at.c0, at.c1, stake * depth.gather(at.c0, at.c1), own.ca, intakeOf(along.bc, along.ca));
  }
  settleClaims(roster, claims);
}

function grantCorner(claims: Vectors, volumes: Vectors, i: i32, j: i32, third: v128, kept: v128, intake: v128): v128 {
  const lacking = third - (kept + intake);
  const granted = kept + positivePart(lacking) * claims.xs(i, j) - unless(kept, lacking > zero()) * claims.ys(i, j);
  volumes.scatter(i, j, granted, intake);
  return granted;
}

/** Settles those claims in `kept`. Round-off may give the corners of a nearly dry node more than it has, so `weight` allows for that. */
export function grantRoom(
  tile: Tile,
  roster: Roster,
  stakes: Scalars,
  moved: Sides,
  kept: Sides,
  depth: Scalars,
  claims: Vectors,
  volumes: Vectors,
  weight: Scalars,
): void {
  roster.clear(volumes);
  const triangles = roster.triangles, slots = roster.slots;
  for (let k = 0, count = roster.triangleCount; k < count; k++) {
    const t = triangles[k], at = tile.cornersAt(t), along = moved.at(t), own = kept.at(t), stake = stakes.pair(t);
    own.ab = grantCorner(claims, volumes, at.a0, at.a1, stake * depth.gather(at.a0, at.a1), own.ab, intakeOf(along.ca, along.ab));
    own.bc = grantCorner(claims, volumes, at.b0, at.b1, stake * depth.gather(at.b0, at.b1), own.bc, intakeOf(along.ab, along.bc));
    own.ca = grantCorner(claims, volumes, at.c0, at.c1, stake * depth.gather(at.c0, at.c1), own.ca, intakeOf(along.bc, along.ca));
  }
  for (let k = 0, count = roster.ownedCount; k < count; k++) {
    const i = slots[k];
    weight.setPair(i, lesser(weight.pair(i), both(1) / (volumes.xs(i, i + 1) + volumes.ys(i, i + 1))));
  }
}
