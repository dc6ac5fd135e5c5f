// From what the flow did to what the conservative schemes take.
import { any, both, positivePart, zero } from '../support/simd';
import { SLICE, Sides, Tile } from '../support/tile';
import { Indices, Scalars } from '../support/views';

/** Takes off each edge's flux the share that its giver had `remaining` to send. That needs a fresh halo. */
export function cutBackFluxes(tile: Tile, remaining: Scalars, fluxes: Scalars): void {
  let owed = zero();
  for (let i = 0, count = tile.slotCount; i < count; i += 2) owed = owed | (remaining.pair(i) > zero());
  if (!any(owed)) return;
  tile.close(changetype<Sides>(fluxes));
  const ownedCount = tile.ownedCount, neighbours = tile.neighbours, sidesOut = tile.sidesOut, sidesIn = tile.sidesIn;
  for (let i = 0; i < ownedCount; i++) {
    for (let e = tile.firstEntry(i), end = tile.endEntry(i); e < end; e += SLICE) {
      const j = neighbours[e];
      if (remaining[i] + remaining[j] === 0 || j <= i) continue;
      const out = sidesOut[e], into = sidesIn[e];
      const sent = 1 - remaining[fluxes[out] > fluxes[into] ? i : j];
      fluxes[out] *= sent;
      fluxes[into] *= sent;
    }
  }
  // Between two halo slots the tile may hold only one side of the edge, and takes its direction for the edge's.
  const corners = changetype<Indices>(tile.corners);
  for (let first = 0, count = 3 * tile.triangleCount; first < count; first += 6) {
    for (let k = 0; k < 6; k++) {
      const i = corners[first + k], j = corners[first + (k < 4 ? k + 2 : k - 4)];
      if (min(i, j) >= ownedCount) fluxes[first + k] *= 1 - remaining[fluxes[first + k] > 0 ? i : j];
    }
  }
}

export function drawWater(count: i32, timeStep: f64, area: Scalars, discharge: Scalars, depth: Scalars): void {
  for (let i = 0; i < count; i += 2) {
    depth.setPair(i, positivePart(depth.pair(i) - (both(timeStep) * discharge.pair(i)) / area.pair(i)));
  }
}
