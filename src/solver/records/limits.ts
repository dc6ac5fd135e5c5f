import { UserError } from '../../errors.js';
import type { Case } from '../../model/case.js';
import { gatherAll } from '../../parallel/communicator.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import { tracerField } from '../../physics/tracers/field.js';
import { checkLimits, describeNode } from '../survey.js';
import type { Moment, RecorderPlan } from './recorder.js';

export const limits: RecorderPlan = (model) => {
  const { settings } = model;
  if (!settings['CONTROL OF LIMITS']) return undefined;
  return (subdomain) => (moment, flow, end) => {
    const { step, time } = moment;
    if (step === 0) return;
    const excess =
      checkLimits(subdomain, flow, settings['LIMIT VALUES'], step, time) ?? checkTracers(model, subdomain, moment);
    if (excess) end(excess);
  };
};

/** Collective. All tracers share the last two LIMIT VALUES. Names the first excess in the order of the tiles. */
function checkTracers(
  { settings, tracers }: Case,
  subdomain: Subdomain,
  { step, time }: Moment,
): UserError | undefined {
  if (!tracers) return undefined;
  const [least, most] = settings['LIMIT VALUES'].slice(6);
  const field = tracerField(subdomain);
  const { width } = field;
  let first = [Infinity, 0, 0, 0];
  for (const tile of subdomain.tiles) {
    const at = subdomain.kernels.findValueOutOfRange(
      tile.nodeCount,
      width,
      tracers.length,
      field.at(tile),
      least,
      most,
    );
    if (at < 0) continue;
    first = [tile.id, tile.nodes[Math.floor(at / width)], at % width, field.block(tile)[at]];
    break;
  }
  const [tile, node, tracer, value] = gatherAll(subdomain.communicator, first).reduce((a, b) => (b[0] < a[0] ? b : a));
  if (tile === Infinity) return undefined;
  return new UserError(
    `CONTROL OF LIMITS stopped the run at step ${step}, time ${Number(time.toPrecision(10))} s: LIMIT VALUES are exceeded ` +
      `at ${describeNode(subdomain.mesh, node)}, where ${tracers[tracer].name} is ${Number(value.toPrecision(6))}.\n` +
      `The limits are ${least} to ${most} for every tracer. Check the model near that node, or widen LIMIT VALUES.`,
  );
}
