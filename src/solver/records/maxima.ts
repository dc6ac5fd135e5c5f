// The highest level and speed at each node, and when they were reached.
import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field } from '../../tiles/field.js';
import { asksFor, type RecorderPlan } from './recorder.js';

export const highWater: RecorderPlan = (model) => {
  if (!asksFor(model, 'MAXZ', 'TMXZ')) return undefined;
  const start = startingStep(model);
  return (subdomain) => {
    const [highest, times] = offer(subdomain, 'highWater', 'highWaterTime');
    return ({ step, time }, { depth, bottom }) => {
      if (step === 0 || step === start) {
        for (const tile of subdomain.tiles) highest.block(tile).set(bottom.block(tile));
        times.values.fill(time);
      }
      if (step <= start) return;
      for (const tile of subdomain.tiles) {
        // prettier-ignore
        subdomain.kernels.raiseHighWater(
          tile.ownedCount, time, depth.at(tile), bottom.at(tile), highest.at(tile), times.at(tile),
        );
      }
    };
  };
};

export const topSpeed: RecorderPlan = (model) => {
  if (!asksFor(model, 'MAXV', 'TMXV')) return undefined;
  const start = startingStep(model);
  return (subdomain) => {
    const [highest, times] = offer(subdomain, 'topSpeed', 'topSpeedTime');
    return ({ step, time }, { depth, velocity }) => {
      if (step === 0 || step === start) times.values.fill(time);
      if (step <= start) return;
      for (const tile of subdomain.tiles) {
        // prettier-ignore
        subdomain.kernels.raiseTopSpeed(
          tile.ownedCount, time, depth.at(tile), velocity.at(tile), highest.at(tile), times.at(tile),
        );
      }
    };
  };
};

/** As in TELEMAC, the maxima are of the steps after the first that may be written, which leaves out a warm-up. */
function startingStep({ settings }: Case): number {
  const first = settings['NUMBER OF FIRST TIME STEP FOR GRAPHIC PRINTOUTS'];
  return Math.max(first, settings['OUTPUT OF INITIAL CONDITIONS'] ? 0 : 1);
}

function offer(subdomain: Subdomain, ...names: string[]): Field[] {
  return names.map((name) => {
    const field = subdomain.keep(subdomain.nodeField(1));
    subdomain.outputs.set(name, () => field);
    return field;
  });
}
