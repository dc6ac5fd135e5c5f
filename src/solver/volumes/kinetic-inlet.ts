/** The particles of the kinetic flux have speeds up to this many celerities from the water's. */
const SPREAD = Math.sqrt(1.5);

/** g times the discharge of the particles that run forwards, in water of celerity c and velocity u: see fluxes/kinetic.ts. */
function forwardFlux(c: number, u: number): number {
  return (SPREAD * c * (Math.max(0, u + SPREAD * c) ** 2 - Math.max(0, u - SPREAD * c) ** 2)) / 6;
}

/**
 * The celerity outside a subcritical cell that shares its invariant u + 2 c, and with which the kinetic flux is just the
 * cell's depth times `givenU`. Velocities point outwards.
 */
export function celerityForDischarge(c: number, u: number, givenU: number): number {
  const invariant = u + 2 * c;
  const wanted = forwardFlux(c, u) - c * c * givenU;
  if (wanted <= 0) return 0;
  // What enters is convex in the celerity and rises from here on, so Newton's method converges.
  let outer = Math.max((invariant - givenU) / 2, invariant / 3);
  for (let change = Infinity; Math.abs(change) > 1e-8 * outer; outer += change) {
    const inward = 2 * outer - invariant;
    const [fast, slow] = [inward + SPREAD * outer, Math.max(0, inward - SPREAD * outer)];
    const entering = forwardFlux(outer, inward);
    const slope = entering / outer + (SPREAD * outer * ((2 + SPREAD) * fast - (2 - SPREAD) * slow)) / 3;
    change = (wanted - entering) / slope;
  }
  return outer;
}
