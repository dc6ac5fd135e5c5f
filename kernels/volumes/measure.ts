// The geometry of the cells, computed once. A face joins the centroids of the two triangles on an edge; on the
// boundary it ends at the middle of the edge. On the sphere, `position` is (x, northing) and `cosine` that of the latitude.
// On a plane there is no `cosine`.
import { both, choose, greater, magnitude, root, unless, zero } from '../support/simd';
import { Scalars, Vectors } from '../support/views';
import { Ends, Faces } from './faces';
import { Stencils } from './muscl';
import { TINY } from './riemann';
import { Skews } from './skews';
import { Spans } from './waf-sweep';

/**
 * Of two faces, seen from their left nodes: the right node, and the third corners of the triangles to port and to
 * starboard of the edge. A triangle that is missing has its third corner at the middle of the edge.
 */
@final
@unmanaged
class Kite {
  edgeX: v128;
  edgeY: v128;
  portX: v128;
  portY: v128;
  starboardX: v128;
  starboardY: v128;
  /** A mask. */
  lacksTriangle: v128;

  /** `wings` holds the port corners as its left ends and the starboard ones as its right; the left node where none. */
  measure(at: Ends, wings: Ends, position: Vectors, cosine: Scalars): void {
    const x = position.xs(at.left0, at.left1), y = position.ys(at.left0, at.left1);
    this.edgeX = position.xs(at.right0, at.right1) - x;
    this.edgeY = position.ys(at.right0, at.right1) - y;
    const noPort = i64x2(-i64(wings.left0 === at.left0), -i64(wings.left1 === at.left1));
    const noStarboard = i64x2(-i64(wings.right0 === at.left0), -i64(wings.right1 === at.left1));
    this.lacksTriangle = noPort | noStarboard;
    this.portX = choose(noPort, both(0.5) * this.edgeX, position.xs(wings.left0, wings.left1) - x);
    this.portY = choose(noPort, both(0.5) * this.edgeY, position.ys(wings.left0, wings.left1) - y);
    this.starboardX = choose(noStarboard, both(0.5) * this.edgeX, position.xs(wings.right0, wings.right1) - x);
    this.starboardY = choose(noStarboard, both(0.5) * this.edgeY, position.ys(wings.right0, wings.right1) - y);
    if (changetype<usize>(cosine) !== 0) this.narrow(at, wings, cosine);
  }
  /** Each half of a face gets the mean cosine of its triangle, as in narrowTriangles, and the edge that of its ends. */
  narrow(at: Ends, wings: Ends, cosine: Scalars): void {
    const sum = at.left(cosine) + at.right(cosine);
    const onMap = both(0.5) * this.edgeX, middle = both(0.5) * sum * onMap;
    this.portX = middle + ((sum + wings.left(cosine)) / both(3)) * (this.portX - onMap);
    this.starboardX = middle + ((sum + wings.right(cosine)) / both(3)) * (this.starboardX - onMap);
    this.edgeX = middle + middle;
  }
  /** Twice the area of the triangle on the edge and this point: positive to port. */
  across(x: v128, y: v128): v128 {
    return this.edgeX * y - this.edgeY * x;
  }
}

function scratchKite(): Kite {
  return changetype<Kite>(memory.data(offsetof<Kite>(), 16));
}

function ratio(numerator: v128, denominator: v128): v128 {
  return (numerator / denominator) & f64x2.ne(denominator, zero());
}

/** Fills `faces`, and sums the lengths of each cell's faces in `perimeter`. A padding face has no length. */
export function measureFaces(
  faceCount: i32,
  ends: Ends,
  wings: Ends,
  position: Vectors,
  cosine: Scalars,
  bottom: Scalars,
  faces: Faces,
  perimeter: Scalars,
): void {
  const kite = scratchKite();
  for (let f = 0; f < faceCount; f += 2) {
    const at = ends.at(f), face = faces.at(f);
    kite.measure(at, wings.at(f), position, cosine);
    const x = kite.portY - kite.starboardY, y = kite.starboardX - kite.portX;
    const span = root(x * x + y * y);
    face.normalX = ratio(x, span);
    face.normalY = ratio(y, span);
    face.length = span / both(3);
    face.rise = at.right(bottom) - at.left(bottom);
    perimeter.scatter(at.left0, at.left1, face.length);
    perimeter.scatter(at.right0, at.right1, face.length);
  }
}

/** For a bottom that has changed. */
export function measureRises(faceCount: i32, ends: Ends, bottom: Scalars, faces: Faces): void {
  for (let f = 0; f < faceCount; f += 2) faces.at(f).rise = ends.at(f).right(bottom) - ends.at(f).left(bottom);
}

// As in FINITE VOLUME SCHEME FOR VELOCITY DIFFUSION.
const ELEMENTS = 1;
const RECONSTRUCTED = 3;

/**
 * What each face conducts for a diffusivity of 1. By elements that is minus the stiffness of the edge, half the cotangents
 * of the angles that face it. Otherwise it is the face's length over the distance between the two points of its flux.
 */
export function measureConductances(
  scheme: i32,
  faceCount: i32,
  ends: Ends,
  wings: Ends,
  position: Vectors,
  cosine: Scalars,
  faces: Faces,
  skews: Skews,
  conductances: Scalars,
  cellSums: Scalars,
): void {
  const kite = scratchKite();
  for (let f = 0; f < faceCount; f += 2) {
    const at = ends.at(f), face = faces.at(f);
    kite.measure(at, wings.at(f), position, cosine);
    let distance = root(kite.edgeX * kite.edgeX + kite.edgeY * kite.edgeY);
    if (scheme === RECONSTRUCTED) {
      const left = placePoint(kite, face, 0, skews.left(f)), right = placePoint(kite, face, 1, skews.right(f));
      distance = choose(kite.lacksTriangle, distance, magnitude(right - left));
    }
    const stiffness = both(0.5) * (cotangent(kite, kite.portX, kite.portY) - cotangent(kite, kite.starboardX, kite.starboardY));
    const conductance = scheme === ELEMENTS ? stiffness : ratio(face.length, distance);
    conductances.setPair(f, conductance);
    cellSums.scatter(at.left0, at.left1, magnitude(conductance));
    cellSums.scatter(at.right0, at.right1, magnitude(conductance));
  }
}

/** Sets the skew of the left (0) or right (1) `end`. Returns how far its point lies from the face, along the normal. */
function placePoint(kite: Kite, face: Faces, end: f64, skew: Skews): v128 {
  const nx = face.normalX, ny = face.normalY;
  // From here on, places are across the face and along it, from where it crosses the edge.
  const edgeAcross = nx * kite.edgeX + ny * kite.edgeY, edgeAlong = nx * kite.edgeY - ny * kite.edgeX;
  const portAcross = nx * kite.portX + ny * kite.portY, starboardAcross = nx * kite.starboardX + ny * kite.starboardY;
  const share = both(end) - ratio(edgeAcross + portAcross, both(3) * edgeAcross);
  const across = share * edgeAcross, along = share * edgeAlong;
  const toPort = ratio(-along, nx * kite.portY - ny * kite.portX - both(end) * edgeAlong);
  const toStarboard = ratio(-along, nx * kite.starboardY - ny * kite.starboardX - both(end) * edgeAlong);
  const onPort = across + toPort * (portAcross - both(end) * edgeAcross);
  const onStarboard = across + toStarboard * (starboardAcross - both(end) * edgeAcross);
  const isPort = magnitude(onPort) <= magnitude(onStarboard);
  skew.toPort = unless(toPort & isPort, kite.lacksTriangle);
  skew.toStarboard = unless(toStarboard, isPort | kite.lacksTriangle);
  return choose(isPort, onPort, onStarboard);
}

/** Of the angle at a third corner: negated to starboard, and zero for a missing triangle. */
function cotangent(kite: Kite, x: v128, y: v128): v128 {
  return ratio(x * (x - kite.edgeX) + y * (y - kite.edgeY), kite.across(x, y));
}

/** `inverseSize` must hold its halo. */
export function measureSpans(faceCount: i32, ends: Ends, position: Vectors, cosine: Scalars, inverseSize: Scalars, spans: Spans): void {
  for (let f = 0; f < faceCount; f += 2) {
    const at = ends.at(f), span = spans.at(f);
    span.x = position.xs(at.right0, at.right1) - position.xs(at.left0, at.left1);
    if (changetype<usize>(cosine) !== 0) span.x = span.x * both(0.5) * (at.left(cosine) + at.right(cosine));
    span.y = position.ys(at.right0, at.right1) - position.ys(at.left0, at.left1);
    const left = at.left(inverseSize), right = at.right(inverseSize);
    span.inverseSize = ratio(both(2) * left * right, left + right);
  }
}

/** The middle of a face lies on the side of the larger triangle, which gives the third node of its stencil. */
export function measureStencils(faceCount: i32, ends: Ends, wings: Ends, position: Vectors, cosine: Scalars, stencils: Stencils): void {
  const kite = scratchKite();
  for (let f = 0; f < faceCount; f += 2) {
    const wing = wings.at(f), stencil = stencils.at(f), left = stencil.left, right = stencil.right;
    kite.measure(ends.at(f), wing, position, cosine);
    const middleX = (both(2) * kite.edgeX + kite.portX + kite.starboardX) / both(6);
    const middleY = (both(2) * kite.edgeY + kite.portY + kite.starboardY) / both(6);
    const faceX = (kite.portX - kite.starboardX) / both(6), faceY = (kite.portY - kite.starboardY) / both(6);
    // A node may lie in line with a face. Its triangle must keep some area, or the time step would be zero.
    const least = greater(both(0.01) * kite.across(faceX, faceY), both(TINY));
    left.area = greater(magnitude(middleX * faceY - middleY * faceX), least);
    right.area = greater(magnitude((middleX - kite.edgeX) * faceY - (middleY - kite.edgeY) * faceX), least);

    // On the boundary TELEMAC takes the values at the middle of the edge.
    left.x = choose(kite.lacksTriangle, both(0.5) * kite.edgeX, middleX);
    left.y = choose(kite.lacksTriangle, both(0.5) * kite.edgeY, middleY);
    right.x = left.x - kite.edgeX;
    right.y = left.y - kite.edgeY;

    const toPort = kite.across(kite.portX, kite.portY) >= -kite.across(kite.starboardX, kite.starboardY);
    const x = choose(toPort, kite.portX, kite.starboardX), y = choose(toPort, kite.portY, kite.starboardY);
    stencil.third0 = i64x2.extract_lane(toPort, 0) ? wing.left0 : wing.right0;
    stencil.third1 = i64x2.extract_lane(toPort, 1) ? wing.left1 : wing.right1;
    stencil.rightWeight = ratio(left.x * y - left.y * x, kite.across(x, y));
    stencil.thirdWeight = ratio(kite.across(left.x, left.y), kite.across(x, y));
  }
}
