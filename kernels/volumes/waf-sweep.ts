import { both } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { Ends, Faces } from './faces';
import { wafFlux } from './fluxes/waf';
import { Riemann } from './riemann';
import { HLLC, solveRiemann } from './solve';
import { PLACES, deliverFlux, poseCells } from './sweep';

/** Of two faces: the edge from the left node to the right one, and one over the mean size of their cells. */
@final
@unmanaged
export class Spans {
  x: v128;
  y: v128;
  inverseSize: v128;

  at(f: i32): Spans {
    return changetype<Spans>(changetype<usize>(this) + <usize>f * 24);
  }
}

/** A cell's gradient is centred: along an edge it is the mean of the jump there and the jump one edge further on. */
function jumpBeyond(changeAlongEdge: v128, jump: v128): v128 {
  return changeAlongEdge + changeAlongEdge - jump;
}

/** The fluxes of the WAF scheme, given the gradients of cellGradients in every slot. */
export function sweepFacesByWaf(
  gravity: f64,
  timeStep: f64,
  faceCount: i32,
  ends: Ends,
  faces: Faces,
  spans: Spans,
  depth: Scalars,
  velocity: Vectors,
  ofSurface: Vectors,
  ofU: Vectors,
  ofV: Vectors,
  problems: Riemann,
  gains: Scalars,
  forces: Vectors,
  discharges: Scalars,
): i32 {
  let wetCount = 0;
  for (let f = 0; f < faceCount; ) {
    let count = 0;
    for (; f < faceCount && count < PLACES; f += 2) {
      if (poseCells(problems.at(count), f, ends, faces, depth, velocity)) count++;
    }
    wetCount += 2 * count;
    solveRiemann(HLLC, gravity, problems, count);
    for (let i = 0; i < count; i++) {
      const problem = problems.at(i);
      const at = ends.at(problem.face), face = faces.at(problem.face), span = spans.at(problem.face);
      const x = span.x, y = span.y, nx = face.normalX, ny = face.normalY;
      const surfaceJump = problem.depthRight - problem.depthLeft;
      const vJump = problem.vRight - problem.vLeft;
      wafFlux(
        problem,
        both(gravity),
        both(timeStep) * span.inverseSize,
        jumpBeyond(at.projectLeft(ofSurface, x, y), surfaceJump),
        jumpBeyond(at.projectRight(ofSurface, x, y), surfaceJump),
        jumpBeyond(nx * at.projectLeft(ofV, x, y) - ny * at.projectLeft(ofU, x, y), vJump),
        jumpBeyond(nx * at.projectRight(ofV, x, y) - ny * at.projectRight(ofU, x, y), vJump),
      );
      deliverFlux(problem, ends, faces, gains, forces, discharges);
    }
  }
  return wetCount;
}
