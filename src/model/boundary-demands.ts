import { Code } from '../mesh/boundary.js';
import type { Case, Series } from './case.js';
import { valueAt } from './series.js';

/** A value that a liquid boundary prescribes at a node. */
export interface Demand {
  readonly node: number;
  /** Roughly the least |u| + sqrt(h) of a flow that meets it, by which values of different kinds are compared. */
  readonly speed: number;
  readonly description: string;
}

/** Everything that the liquid boundaries prescribe at a time, for finding the cause of a blow-up. */
export function boundaryDemands({ boundary, bottom, liquidBoundaries, tide }: Case, time: number): Demand[] {
  const demands: Demand[] = [];
  liquidBoundaries.forEach(({ points, level, levelCurve, discharge, dischargeCurve, velocity, thompson }, index) => {
    // A value that follows the flow is an effect of it, and no cause.
    const [ownsDepth, ownsVelocity] = [levelCurve, dischargeCurve].map((curve) => !curve && !thompson);
    const width = points.reduce((sum, point) => sum + Math.hypot(boundary.normalX[point], boundary.normalY[point]), 0);
    for (const point of points) {
      if (tide?.points.includes(point)) continue;
      const node = boundary.node[point];
      const add = (name: string, unit: string, value: number, speed: number, series?: Series): void => {
        const source = series?.source ?? 'the boundary conditions file';
        const amount = `${name} of ${Number(value.toPrecision(6))} ${unit}`;
        demands.push({
          node,
          speed,
          description: `liquid boundary ${index + 1} prescribes a ${amount}, from ${source}`,
        });
      };
      if ((level || ownsDepth) && boundary.declared.depthCode[point] === Code.prescribed) {
        const value = level ? valueAt(level, time) : bottom[node] + boundary.depth[point];
        add('level', 'm', value, Math.sqrt(Math.max(0, value - bottom[node])), level);
      }
      if (discharge && boundary.declared.uCode[point] === Code.prescribed) {
        const value = valueAt(discharge, time);
        add('discharge', 'm3/s', value, Math.cbrt(Math.abs(value) / width), discharge);
      } else if (velocity || ownsVelocity) {
        const series = boundary.declared.uCode[point] === Code.prescribedVelocity ? velocity : undefined;
        const value = series ? valueAt(series, time) : Math.hypot(boundary.u[point], boundary.v[point]);
        add('velocity', 'm/s', value, Math.abs(value), series);
      }
    }
  });
  return demands;
}
