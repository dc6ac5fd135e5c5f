import type { Reaction } from './reaction.js';

/** ln 10, as TELEMAC rounds it. */
const TENFOLD = 2.3;
const HOUR = 3600;

/** dT/dt = -k T. Law 1 gives the hours in which nine tenths are lost, so k = 2.3 / T90. */
export const decay: Reaction = ({ model: { settings, tracers = [] }, subdomain, loss }) => {
  const coefficients = settings['COEFFICIENT 1 FOR LAW OF TRACERS DEGRADATION'];
  const rates = tracers.map((_, k) =>
    settings['LAW OF TRACERS DEGRADATION'][k] === 1 ? TENFOLD / (coefficients[k] * HOUR) : 0,
  );
  if (rates.every((rate) => rate === 0)) return undefined;
  const address = subdomain.heap.allocate(8 * loss.width);
  subdomain.heap.floatsAt(address, loss.width).set(rates);
  return { add: (tile) => subdomain.kernels.addToEachRecord(tile.ownedCount, loss.width, address, loss.at(tile)) };
};
