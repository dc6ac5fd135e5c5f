// What comes to a node or leaves it other than along edges, for the schemes that transfer water.
import { both } from '../support/simd';
import { Scalars, Vectors } from '../support/views';

/** Adds the inflows of one sign to the depth, and mixes in their `loads`. A node that they empty keeps its values. */
export function admitInflow(
  count: i32,
  sign: f64,
  timeStep: f64,
  area: Scalars,
  inflow: Scalars,
  pairs: i32,
  loads: Vectors,
  depth: Scalars,
  values: Vectors,
): void {
  for (let i = 0; i < count; i++) {
    if (!(sign * inflow[i] > 0)) continue;
    const h = (depth[i] = max(0, depth[i] + (timeStep * inflow[i]) / area[i]));
    if (h === 0) continue;
    const weight = both(timeStep / (area[i] * h));
    for (let item = i * pairs, end = item + pairs; item < end; item++) {
      values.add(item, weight * (loads[item] - inflow.twice(i) * values[item]));
    }
  }
}
