import type { MomentumTerm } from './momentum-term.js';

/** force = f (v, -u) */
export const coriolis: MomentumTerm = ({ model: { settings }, subdomain: { kernels }, velocity, force }) => {
  if (!settings['CORIOLIS']) return undefined;
  const coefficient = settings['CORIOLIS COEFFICIENT'];
  return (tile) => kernels.addCoriolis(tile.ownedCount, coefficient, velocity.at(tile), force);
};
