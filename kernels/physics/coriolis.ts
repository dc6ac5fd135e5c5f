import { Scalars, Vectors } from '../support/views';

/** force += f (v, -u) */
export function addCoriolis(count: i32, coefficient: f64, velocity: Vectors, force: Vectors): void {
  const factors = f64x2(coefficient, -coefficient);
  for (let i = 0; i < count; i++) {
    const u = velocity[i];
    force.add(i, factors * v128.shuffle<f64>(u, u, 1, 0));
  }
}

/** The same, with a coefficient for each node. */
export function addVaryingCoriolis(count: i32, coefficients: Scalars, velocity: Vectors, force: Vectors): void {
  for (let i = 0; i < count; i++) {
    const u = velocity[i];
    force.add(i, f64x2(1, -1) * coefficients.twice(i) * v128.shuffle<f64>(u, u, 1, 0));
  }
}
