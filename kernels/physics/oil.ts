import { both } from '../support/simd';
import { Scalars, Vectors } from '../support/views';

/** As TELEMAC's oil model has them. */
const KARMAN = 0.41;
const WIND_DRIFT = 0.036;

/** The top of a logarithmic profile, plus a share of the wind: u (1 + sqrt(Cf / 2) / karman) + 0.036 W. `wind` may be null. */
export function surfaceVelocities(count: i32, halves: Scalars, velocity: Vectors, wind: Vectors, surface: Vectors): void {
  for (let i = 0; i < count; i++) {
    surface[i] = both(1 + sqrt(halves[i]) / KARMAN) * velocity[i];
    if (changetype<usize>(wind)) surface.add(i, both(WIND_DRIFT) * wind[i]);
  }
}
