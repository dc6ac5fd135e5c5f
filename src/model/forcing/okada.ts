// Y. Okada (1985), "Surface deformation due to shear and tensile faults in a half-space", equations 25 to 29.

/** A rectangle in an elastic half-space whose Lamé constants are equal. Lengths are in metres, and angles in radians. */
export interface Fault {
  /** Of its lower edge, which runs from (0, 0) to (length, 0). It rises towards positive y. */
  readonly depth: number;
  readonly length: number;
  readonly width: number;
  readonly dip: number;
  readonly strikeSlip: number;
  readonly dipSlip: number;
}

/** The rise of the surface at (x, y). */
export function uplift(fault: Fault, x: number, y: number): number {
  const { depth, length, width, dip } = fault;
  const p = y * Math.cos(dip) + depth * Math.sin(dip);
  const q = y * Math.sin(dip) - depth * Math.cos(dip);
  const at = (xi: number, eta: number): number => cornerTerm(fault, xi, eta, q);
  return -(at(x, p) - at(x, p - width) - at(x - length, p) + at(x - length, p - width)) / (2 * Math.PI);
}

/** On the lines where a term is singular, it is left out: that is the limit of the sum over the four corners. */
function cornerTerm({ dip, strikeSlip, dipSlip }: Fault, xi: number, eta: number, q: number): number {
  const [sin, cos] = [Math.sin(dip), Math.cos(dip)];
  const [r, x] = [Math.hypot(xi, eta, q), Math.hypot(xi, q)];
  if (r === 0) return 0;
  const d = eta * sin - q * cos;
  const over = (sum: number): number => (sum > 0 ? q / sum : 0);
  const logEta = r + eta > 0 ? Math.log(r + eta) : -Math.log(r - eta);
  const logDepth = r + d > 0 ? Math.log(r + d) : -Math.log(r - d);
  const i4 = Math.abs(cos) < 1e-6 ? -over(r + d) / 2 : (logDepth - sin * logEta) / (2 * cos);
  // I5 cos(dip). Below a vertical fault its four values cancel.
  const i5 = xi === 0 ? 0 : Math.atan((eta * (x + q * cos) + x * (r + x) * sin) / (xi * (r + x) * cos));
  const angle = q === 0 ? 0 : Math.atan((xi * eta) / (q * r));
  return (
    strikeSlip * ((d / r + sin) * over(r + eta) + i4 * sin) + dipSlip * ((d / r) * over(r + xi) + sin * (angle - i5))
  );
}
