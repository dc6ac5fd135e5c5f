import { storeRecord } from './field.js';
import type { Reaction } from './reaction.js';

/** dT/dt = -k T */
export const decay: Reaction = ({ model, subdomain, loss }) => {
  const rates = (model.tracers ?? []).map((tracer) => tracer.decay);
  if (rates.every((rate) => rate === 0)) return undefined;
  const record = storeRecord(model, subdomain, rates);
  return { add: (tile) => subdomain.kernels.addToEachRecord(tile.ownedCount, loss.width, record, loss.at(tile)) };
};
