import { tracerField, tracerWidth } from '../../physics/tracers/field.js';
import type { RecorderPlan } from './recorder.js';

/** Ends the run once a step changes no depth, component of the velocity or tracer by more than STOP CRITERIA. */
export const steadyState: RecorderPlan = (model) => {
  const { settings } = model;
  if (!settings['STOP IF A STEADY STATE IS REACHED']) return undefined;
  // This is the order in which TELEMAC reads them. Its dictionary has the velocity first.
  const [depthCriterion, velocityCriterion, tracerCriterion] = settings['STOP CRITERIA'];
  const width = tracerWidth(model);
  return (subdomain) => {
    const { kernels } = subdomain;
    const lastDepth = subdomain.keep(subdomain.nodeField(1));
    const lastVelocity = subdomain.keep(subdomain.nodeField(2));
    const lastTracers = width > 0 ? subdomain.keep(subdomain.nodeField(width)) : undefined;
    const changes = subdomain.tileTable(3);
    return ({ step }, { depth, velocity }, end) => {
      for (const tile of subdomain.tiles) {
        changes.put(tile, 0, kernels.trackChange(tile.ownedCount, depth.at(tile), lastDepth.at(tile)));
        changes.put(tile, 1, kernels.trackChange(2 * tile.ownedCount, velocity.at(tile), lastVelocity.at(tile)));
        if (!lastTracers) continue;
        const tracers = tracerField(subdomain).at(tile);
        changes.put(tile, 2, kernels.trackChange(width * tile.nodeCount, tracers, lastTracers.at(tile)));
      }
      if (step === 0) return;
      subdomain.exchangeGhosts([], [changes]);
      const [depthChange, velocityChange, tracerChange] = [0, 1, 2].map((column) => changes.greatest(column));
      if (depthChange > depthCriterion || velocityChange > velocityCriterion) return;
      if (lastTracers && tracerChange > tracerCriterion) return;
      end(
        `THE STEADY STATE HAS BEEN REACHED. Step ${step} changed the depth by at most ` +
          `${depthChange.toExponential(2)} m, and the velocity by ${velocityChange.toExponential(2)} m/s.` +
          (lastTracers ? ` It changed no tracer by more than ${tracerChange.toExponential(2)}.` : ''),
      );
    };
  };
};
