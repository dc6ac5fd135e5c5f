// A limiter takes the change of a value from a node to a face twice, by the cell's gradient and by the face's triangle,
// and gives the change to use. From the two it estimates the change upwind of the node.
import { both, greater, lesser, positivePart, zero } from '../support/simd';

// As in the FLUX LIMITOR keywords. TELEMAC's generalised minmod, 4, has the factor 2, which makes it the same as 3.
export const MINMOD = 1;
const VAN_ALBADA = 2;

function minmod(a: v128, b: v128): v128 {
  return positivePart(lesser(a, b)) + lesser(greater(a, b), zero());
}

function vanAlbada(upwind: v128, byCell: v128, byTriangle: v128): v128 {
  const a = upwind * upwind + both(1e-12);
  const b = byTriangle * byTriangle + both(1e-12);
  return ((a * byTriangle + b * byCell) / (a + b)) & (upwind * byTriangle >= zero());
}

/** Van Leer (1977). */
function monotonizedCentral(a: v128, b: v128): v128 {
  return minmod(both(2) * minmod(a, b), both(0.5) * (a + b));
}

function limit(limiter: i32, upwind: v128, byCell: v128, byTriangle: v128): v128 {
  if (limiter === MINMOD) return minmod(upwind, byTriangle);
  return limiter === VAN_ALBADA ? vanAlbada(upwind, byCell, byTriangle) : monotonizedCentral(upwind, byTriangle);
}

/** For levels: the cell's gradient is the mean of the upwind one and the triangle's. */
export function limitSharply(limiter: i32, byCell: v128, byTriangle: v128): v128 {
  return limit(limiter, byCell + byCell - byTriangle, byCell, byTriangle);
}

/** For velocities and tracers: the upwind change departs from the cell's a third as much. */
export function limitGently(limiter: i32, byCell: v128, byTriangle: v128): v128 {
  return limit(limiter, byCell + (byCell - byTriangle) * both(1.0 / 3), byCell, byTriangle);
}
