import type { RecorderPlan } from './recorder.js';

/** Ends the run once a step changes no depth and no component of the velocity by more than STOP CRITERIA. */
export const steadyState: RecorderPlan = ({ settings }) => {
  if (!settings['STOP IF A STEADY STATE IS REACHED']) return undefined;
  // This is the order in which TELEMAC reads them. Its dictionary has the velocity first.
  const [depthCriterion, velocityCriterion] = settings['STOP CRITERIA'];
  return (subdomain) => {
    const { kernels } = subdomain;
    const lastDepth = subdomain.keep(subdomain.nodeField(1));
    const lastVelocity = subdomain.keep(subdomain.nodeField(2));
    const changes = subdomain.tileTable(2);
    return ({ step }, { depth, velocity }, end) => {
      for (const tile of subdomain.tiles) {
        changes.put(tile, 0, kernels.trackChange(tile.ownedCount, depth.at(tile), lastDepth.at(tile)));
        changes.put(tile, 1, kernels.trackChange(2 * tile.ownedCount, velocity.at(tile), lastVelocity.at(tile)));
      }
      if (step === 0) return;
      subdomain.exchangeGhosts([], [changes]);
      const [depthChange, velocityChange] = [changes.greatest(0), changes.greatest(1)];
      if (depthChange > depthCriterion || velocityChange > velocityCriterion) return;
      end(
        `THE STEADY STATE HAS BEEN REACHED. Step ${step} changed the depth by at most ` +
          `${depthChange.toExponential(2)} m, and the velocity by ${velocityChange.toExponential(2)} m/s.`,
      );
    };
  };
};
