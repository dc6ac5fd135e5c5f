// The reconstructed two-point flux of diffusion. Its two points lie on the normal to the face through its crossing with
// the edge, each on a side of one of the edge's triangles, where the value is interpolated.
import { Scalars } from '../support/views';
import { Ends } from './faces';
import { dry } from './riemann';
import { gatherColumn } from './tracers';
import { mixingDischarge } from './viscosity';

/** Of two faces: how far the point of one side lies from its node towards the port and the starboard corner. One is 0. */
@final
@unmanaged
export class Skews {
  toPort: v128;
  toStarboard: v128;

  left(f: i32): Skews {
    return changetype<Skews>(changetype<usize>(this) + <usize>f * 32);
  }
  right(f: i32): Skews {
    return this.left(f + 1);
  }
}

/** What the flux between the points adds to that between the nodes. `sums` has the stride 2, and `values` that of `width`. */
export function diffuseAskew(
  diffusivity: f64,
  faceCount: i32,
  ends: Ends,
  wings: Ends,
  skews: Skews,
  conductances: Scalars,
  depth: Scalars,
  values: Scalars,
  width: i32,
  sums: Scalars,
): void {
  for (let f = 0; f < faceCount; f += 2) {
    const at = ends.at(f), wing = wings.at(f), left = skews.left(f), right = skews.right(f);
    const atLeft = gatherColumn(values, width, at.left0, at.left1), atRight = gatherColumn(values, width, at.right0, at.right1);
    const atPort = gatherColumn(values, width, wing.left0, wing.left1);
    const atStarboard = gatherColumn(values, width, wing.right0, wing.right1);
    const port = right.toPort * (atPort - atRight) - left.toPort * (atPort - atLeft);
    const starboard = right.toStarboard * (atStarboard - atRight) - left.toStarboard * (atStarboard - atLeft);
    const jump = (port & (wing.left(depth) > dry())) + (starboard & (wing.right(depth) > dry()));
    const flux = jump * mixingDischarge(diffusivity, conductances.pair(f), at.left(depth), at.right(depth));
    sums.scatter(2 * at.left0, 2 * at.left1, flux);
    sums.scatter(2 * at.right0, 2 * at.right1, -flux);
  }
}
