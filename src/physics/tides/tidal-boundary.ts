import { Code } from '../../mesh/boundary.js';
import { bottomNow } from '../../model/bed-now.js';
import { harmonicSum, phasorsAt } from '../../model/tides/tide.js';
import type { PointRuleMaker } from '../boundaries/point-rule.js';

/** The level where the depth code is 5, and the velocity where the code of u is 6. */
export const tidalBoundary: PointRuleMaker = (model) => {
  const { tide } = model;
  const { node, declared } = model.boundary;
  return (
    tide && {
      points: tide.points,
      apply(boundary, time) {
        const bottom = bottomNow(model);
        const phasors = phasorsAt(tide.spectrum, time);
        const currentPhasors = tide.currentSpectrum ? phasorsAt(tide.currentSpectrum, time) : phasors;
        tide.points.forEach((point, k) => {
          const depth = tide.meanLevel + tide.rangeFactor * harmonicSum(tide.level, k, phasors) - bottom[node[point]];
          if (declared.depthCode[point] === Code.prescribed) boundary.setDepth(point, Math.max(0, depth));
          if (declared.uCode[point] !== Code.prescribedVelocity) return;
          const scale = tide.velocityFactor / (tide.transports ? Math.max(tide.leastDepth, depth) : 1);
          boundary.setVelocity(
            point,
            scale * harmonicSum(tide.u, k, currentPhasors),
            scale * harmonicSum(tide.v, k, currentPhasors),
          );
        });
      },
    }
  );
};
