import { Vectors } from '../support/views';

/** force += f (v, -u) */
export function addCoriolis(count: i32, coefficient: f64, velocity: Vectors, force: Vectors): void {
  const factors = f64x2(coefficient, -coefficient);
  for (let i = 0; i < count; i++) {
    const u = velocity[i];
    force.add(i, factors * v128.shuffle<f64>(u, u, 1, 0));
  }
}
