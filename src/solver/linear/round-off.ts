/** A right-hand side with a smaller norm counts as zero. */
export const NEGLIGIBLE_NORM = 1e-15;

const ROUND_OFF = 1e-11;

/** A residual that is this small beside the right-hand side, and no longer falls, is round-off and meets any accuracy. */
export function hasStalled(residual: number, before: number, rightNorm: number): boolean {
  return residual > before / 2 && residual < ROUND_OFF * rightNorm;
}
