// Second order in space for one tracer, by the steps that muscl.ts takes for the surface.
import { any, choose, greater, lesser, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { Ends } from './faces';
import { limitGently } from './limiters';
import { Stencils, balanced, isSubmerged, tally } from './muscl';
import { dry } from './riemann';
import { gatherColumn } from './tracers';

/** The value at two faces less that at their left nodes, and less that at their right ones. */
@final
@unmanaged
export class Changes {
  left: v128;
  right: v128;

  at(f: i32): Changes {
    return changetype<Changes>(changetype<usize>(this) + <usize>f * 16);
  }
}

/** Fills `changes` and their `excess`. No face gets a value beyond those of the wet nodes of its stencil. */
export function extrapolateTracer(
  limiter: i32,
  slotCount: i32,
  faceCount: i32,
  ends: Ends,
  stencils: Stencils,
  bottom: Scalars,
  depth: Scalars,
  values: Scalars,
  width: i32,
  gradients: Vectors,
  changes: Changes,
  excess: Vectors,
): void {
  excess.clear(slotCount);
  for (let f = 0; f < faceCount; f += 2) {
    const at = ends.at(f), stencil = stencils.at(f), left = stencil.left, right = stencil.right, side = changes.at(f);
    const submerged = isSubmerged(at, stencil, bottom, depth);
    if (!any(submerged)) {
      side.left = side.right = zero();
      continue;
    }
    const tL = gatherColumn(values, width, at.left0, at.left1), tR = gatherColumn(values, width, at.right0, at.right1);
    const t3 = choose(stencil.third(depth) > dry(), gatherColumn(values, width, stencil.third0, stencil.third1), tL);
    const least = lesser(lesser(tL, tR), t3), most = greater(greater(tL, tR), t3);
    const change = stencil.change(tL, tR, t3);
    const fromLeft = limitGently(limiter, at.projectLeft(gradients, left.x, left.y), change);
    const fromRight = limitGently(limiter, at.projectRight(gradients, right.x, right.y), change + tL - tR);
    side.left = lesser(greater(fromLeft, least - tL), most - tL) & submerged;
    side.right = lesser(greater(fromRight, least - tR), most - tR) & submerged;
    tally(excess, at.left0, at.left1, left.area, side.left);
    tally(excess, at.right0, at.right1, right.area, side.right);
  }
}

/** After pullThroughFaces: the water that crosses a face carries the upwind side's change as well. */
export function pullAlongSlopes(faceCount: i32, ends: Ends, discharges: Scalars, changes: Changes, excess: Vectors, pulls: Vectors): void {
  for (let f = 0; f < faceCount; f += 2) {
    const at = ends.at(f), side = changes.at(f), discharge = discharges.pair(f);
    if (!any(side.left | side.right)) continue;
    const left = balanced(excess, at.left0, at.left1, side.left), right = balanced(excess, at.right0, at.right1, side.right);
    const carried = discharge * choose(discharge > zero(), left, right);
    pulls.scatter(at.left0, at.left1, -carried, zero());
    pulls.scatter(at.right0, at.right1, carried, zero());
  }
}
