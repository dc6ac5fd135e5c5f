// ERIA: what the water of one round of triangle-water.ts carries, by PSI and its correctors. Fields are as in
// distributive.ts. `changes` are those of the values in the round, and `sums` is scratch.
import { both, greater, lesser, positivePart, zero } from '../support/simd';
import { Tile } from '../support/tile';
import { Scalars, Vectors } from '../support/views';
import { alongside, clamp, cornerAt, cornerResidual, firstSide, intakeOf, limit, proportion } from './residuals';
import { Roster } from './roster';

function setChanges(roster: Roster, weight: Scalars, sums: Vectors, pairs: i32, changes: Vectors): void {
  const slots = roster.slots;
  for (let k = 0, count = roster.ownedCount; k < count; k++) {
    const i = slots[k];
    changes[i * pairs] = -weight.twice(i) * sums[i];
    changes[(i + 1) * pairs] = -weight.twice(i + 1) * sums[i + 1];
  }
}

export function predictRound(
  tile: Tile,
  roster: Roster,
  moved: Scalars,
  weight: Scalars,
  pairs: i32,
  values: Vectors,
  sums: Vectors,
  changes: Vectors,
): void {
  roster.clear(sums);
  const triangles = roster.triangles;
  for (let n = 0, count = 2 * roster.triangleCount; n < count; n++) {
    const side = firstSide(triangles[n >> 1] + (n & 1));
    const i = cornerAt(tile, side), j = cornerAt(tile, side + 2), k = cornerAt(tile, side + 4);
    const a = values[i * pairs], b = values[j * pairs], c = values[k * pairs];
    const ab = moved.twice(side), bc = moved.twice(side + 2), ca = moved.twice(side + 4);
    const atA = cornerResidual(ca, ab, c, a, b), atB = cornerResidual(ab, bc, a, b, c), atC = cornerResidual(bc, ca, b, c, a);
    const total = atA + atB + atC;
    sums.add(i, limit(atA, total));
    sums.add(j, limit(atB, total));
    sums.add(k, limit(atC, total));
  }
  setChanges(roster, weight, sums, pairs, changes);
}

function widen(bounds: Vectors, item: i32, least: v128, most: v128): void {
  bounds[2 * item] = lesser(bounds[2 * item], least);
  bounds[2 * item + 1] = greater(bounds[2 * item + 1], most);
}

/** The least and the greatest of the old and the predicted values in the listed triangles round each node, side by side. */
export function boundRound(tile: Tile, roster: Roster, stakes: Scalars, pairs: i32, values: Vectors, changes: Vectors, bounds: Vectors): void {
  const triangles = roster.triangles, slots = roster.slots;
  for (let n = 0, count = 2 * roster.slotCount; n < count; n++) {
    const item = (slots[n >> 1] + (n & 1)) * pairs;
    bounds[2 * item] = values[item];
    bounds[2 * item + 1] = values[item];
  }
  for (let n = 0, count = 2 * roster.triangleCount; n < count; n++) {
    const t = triangles[n >> 1] + (n & 1), side = firstSide(t);
    if (stakes[t] === 0) continue;
    const i = cornerAt(tile, side) * pairs, j = cornerAt(tile, side + 2) * pairs, k = cornerAt(tile, side + 4) * pairs;
    const a = values[i], b = values[j], c = values[k];
    const newA = a + changes[i], newB = b + changes[j], newC = c + changes[k];
    const least = lesser(lesser(lesser(a, b), c), lesser(lesser(newA, newB), newC));
    const most = greater(greater(greater(a, b), c), greater(greater(newA, newB), newC));
    widen(bounds, i, least, most);
    widen(bounds, j, least, most);
    widen(bounds, k, least, most);
  }
}

/** Half of the change, which a corner's water takes with it, as far as what the corner keeps stays within its bounds. */
function sentChange(value: v128, change: v128, kept: v128, loss: v128, bounds: Vectors, item: i32): v128 {
  const reach = kept / greater(loss, both(1e-30));
  return clamp(both(0.5) * change, reach * (value - bounds[2 * item + 1]), reach * (value - bounds[2 * item]));
}

/** One correction: of second order in time unless `bounds` is null. */
export function correctRound(
  tile: Tile,
  roster: Roster,
  moved: Scalars,
  kept: Scalars,
  weight: Scalars,
  pairs: i32,
  values: Vectors,
  bounds: Vectors,
  sums: Vectors,
  changes: Vectors,
): void {
  roster.clear(sums);
  const triangles = roster.triangles;
  for (let n = 0, count = 2 * roster.triangleCount; n < count; n++) {
    const side = firstSide(triangles[n >> 1] + (n & 1));
    const i = cornerAt(tile, side), j = cornerAt(tile, side + 2), k = cornerAt(tile, side + 4);
    const a = values[i * pairs], b = values[j * pairs], c = values[k * pairs];
    const changeA = changes[i * pairs], changeB = changes[j * pairs], changeC = changes[k * pairs];
    const ab = moved.twice(side), bc = moved.twice(side + 2), ca = moved.twice(side + 4);
    const keptA = kept.twice(side), keptB = kept.twice(side + 2), keptC = kept.twice(side + 4);
    let atA = cornerResidual(ca, ab, c, a, b), atB = cornerResidual(ab, bc, a, b, c), atC = cornerResidual(bc, ca, b, c, a);
    let total: v128, factor: v128;
    if (changetype<usize>(bounds)) {
      const lossA = positivePart(ab - ca), lossB = positivePart(bc - ab), lossC = positivePart(ca - bc);
      const sentA = sentChange(a, changeA, keptA, lossA, bounds, i * pairs);
      const sentB = sentChange(b, changeB, keptB, lossB, bounds, j * pairs);
      const sentC = sentChange(c, changeC, keptC, lossC, bounds, k * pairs);
      atA = atA + lossA * sentA + cornerResidual(ca, ab, sentC, zero(), sentB);
      atB = atB + lossB * sentB + cornerResidual(ab, bc, sentA, zero(), sentC);
      atC = atC + lossC * sentC + cornerResidual(bc, ca, sentB, zero(), sentA);
      total = atA + atB + atC;
      atA = alongside(atA, total);
      atB = alongside(atB, total);
      atC = alongside(atC, total);
      factor = proportion(total, atA + atB + atC);
      atA = factor * atA;
      atB = factor * atB;
      atC = factor * atC;
    } else {
      total = atA + atB + atC;
      atA = limit(atA, total);
      atB = limit(atB, total);
      atC = limit(atC, total);
    }
    const storedA = changeA * (keptA + intakeOf(ca, ab)), storedB = changeB * (keptB + intakeOf(ab, bc)), storedC = changeC * (keptC + intakeOf(bc, ca));
    total = total + (storedA + storedB + storedC);
    atA = alongside(atA + storedA, total);
    atB = alongside(atB + storedB, total);
    atC = alongside(atC + storedC, total);
    factor = proportion(total, atA + atB + atC);
    sums.add(i, factor * atA - storedA);
    sums.add(j, factor * atB - storedB);
    sums.add(k, factor * atC - storedC);
  }
  setChanges(roster, weight, sums, pairs, changes);
}

/** values += changes, for all the pairs of each listed slot. */
export function closeRound(roster: Roster, pairs: i32, changes: Vectors, values: Vectors): void {
  const slots = roster.slots;
  for (let k = 0, count = roster.ownedCount; k < count; k++) {
    for (let item = slots[k] * pairs, end = item + 2 * pairs; item < end; item++) values.add(item, changes[item]);
  }
}
