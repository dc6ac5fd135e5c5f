// Fluxes along sides, made to agree between the two triangles of each edge. src/solver/advection/netting.ts has the tables.
import { Sides, Tile } from '../support/tile';
import { Indices, Ints, Scalars } from '../support/views';
import { limit, scaleByDirection } from './residuals';

/** `routes` holds pairs of a side and its place in the `post`. */
export function postSides(count: i32, routes: Ints, fluxes: Scalars, post: Scalars): void {
  for (let k = 0; k < count; k++) post[routes[2 * k + 1]] = fluxes[routes[2 * k]];
}

/** The net flux of an edge is shared by the sides that go its way. */
function net(own: v128, twin: v128): v128 {
  return limit(own, own - twin);
}

/** `twins` has the other side of each side's edge. Where that is in another tile, `routes` leads to its flux instead. */
export function netSides(tile: Tile, twins: Indices, count: i32, routes: Ints, post: Scalars, fluxes: Sides, netted: Scalars): void {
  tile.close(fluxes);
  const own = changetype<Scalars>(fluxes);
  for (let side = 0, end = 3 * tile.triangleCount; side < end; side += 2) {
    netted.setPair(side, net(own.pair(side), fluxes.gather(twins.from(side))));
  }
  for (let k = 0; k < count; k++) {
    const side = routes[2 * k];
    netted[side] = f64x2.extract_lane(net(own.twice(side), post.twice(routes[2 * k + 1])), 0);
  }
}

function cutBack(flux: v128, unmovedAtStart: v128, unmovedAtEnd: v128): v128 {
  return flux - scaleByDirection(flux, unmovedAtStart, unmovedAtEnd);
}

/** Takes from each flux the share that the node it leaves could not send. */
export function cutBackSides(tile: Tile, unmoved: Scalars, fluxes: Sides): void {
  for (let t = 0, count = tile.triangleCount; t < count; t += 2) {
    const at = tile.cornersAt(t), along = fluxes.at(t);
    const a = unmoved.gather(at.a0, at.a1), b = unmoved.gather(at.b0, at.b1), c = unmoved.gather(at.c0, at.c1);
    along.set(cutBack(along.ab, a, b), cutBack(along.bc, b, c), cutBack(along.ca, c, a));
  }
}
