import { any, both, greater, positivePart, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { Ends, Faces } from './faces';
import { dry } from './riemann';

/**
 * What Chen and Noelle's reconstruction (2017) adds to the hydrostatic one. The depths at the faces are the same, but
 * water above a step that the lower surface does not reach is pushed towards it by g h x the height left bare.
 */
export function pushOffSteps(gravity: f64, faceCount: i32, ends: Ends, faces: Faces, depth: Scalars, forces: Vectors): void {
  for (let f = 0; f < faceCount; f += 2) {
    const at = ends.at(f), face = faces.at(f);
    const hL = at.left(depth), hR = at.right(depth);
    const bareLeft = positivePart(-face.rise - hR), bareRight = positivePart(face.rise - hL);
    if (!any(bareLeft + bareRight > zero())) continue;
    const weight = (both(gravity) * face.length) & (greater(hL, hR) > dry());
    const left = weight * hL * bareLeft, right = -weight * hR * bareRight;
    forces.scatter(at.left0, at.left1, left * face.normalX, left * face.normalY);
    forces.scatter(at.right0, at.right1, right * face.normalX, right * face.normalY);
  }
}
