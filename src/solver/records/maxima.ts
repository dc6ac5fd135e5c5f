// The highest level and speed at each node, and when they were reached.
import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field } from '../../tiles/field.js';
import { asksFor, type RecorderPlan } from './recorder.js';

export const highWater: RecorderPlan = (model) => {
  if (!asksFor(model, 'MAXZ', 'TMXZ')) return undefined;
  const start = startingStep(model);
  const { MAXZ, TMXZ } = model.previousMaxima ?? {};
  return (subdomain) => {
    const [highest, times] = offer(subdomain, ['highWater', MAXZ], ['highWaterTime', TMXZ]);
    return ({ step, time }, { depth, bottom }) => {
      if (step === 0 || step === start) {
        if (!MAXZ) for (const tile of subdomain.tiles) highest.block(tile).set(bottom.block(tile));
        if (!TMXZ) times.values.fill(time);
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
  const { MAXV, TMXV } = model.previousMaxima ?? {};
  return (subdomain) => {
    const [highest, times] = offer(subdomain, ['topSpeed', MAXV], ['topSpeedTime', TMXV]);
    return ({ step, time }, { depth, velocity }) => {
      if ((step === 0 || step === start) && !TMXV) times.values.fill(time);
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

function offer(subdomain: Subdomain, ...fields: [name: string, previous: Float64Array | undefined][]): Field[] {
  return fields.map(([name, previous]) => {
    const field = subdomain.keep(previous ? subdomain.load(previous) : subdomain.nodeField(1));
    subdomain.outputs.set(name, () => field);
    return field;
  });
}
