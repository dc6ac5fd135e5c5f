import { asksFor, type RecorderPlan } from './recorder.js';

/** The variable L, which is worked out only for a frame. */
export const courantNumbers: RecorderPlan = (model) => {
  if (!asksFor(model, 'L')) return undefined;
  return (subdomain) => {
    const { kernels, tiles, area } = subdomain;
    const numbers = subdomain.nodeField(1);
    const copy = subdomain.nodeField(2);
    let fill: (() => void) | undefined;
    subdomain.outputs.set('courant', () => {
      fill?.();
      return numbers;
    });
    return ({ timeStep }, { velocity }) => {
      fill = () => {
        // The flow's halos need not be fresh, and are not ours to change.
        for (const tile of tiles) copy.block(tile).set(velocity.block(tile));
        subdomain.exchange([copy], tiles);
        for (const tile of tiles) {
          kernels.courantNumbers(tile.address, timeStep, area.at(tile), copy.at(tile), numbers.at(tile));
        }
      };
    };
  };
};
