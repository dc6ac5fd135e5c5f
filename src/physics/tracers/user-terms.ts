// The hook `tracerTerms`: dT/dt gains gain + rate T.
import { UserError } from '../../errors.js';
import { hasHook } from '../../model/user-code.js';
import { atNodes, type Quantity } from '../../parallel/quantities.js';
import type { Reaction, ReactionContext } from './reaction.js';

export const userTerms: Reaction = (context) => {
  const { model, subdomain, gain } = context;
  if (!hasHook(model, 'tracerTerms')) return undefined;
  const arrays: Record<string, Quantity> = {};
  model.tracers?.forEach((_, k) => {
    arrays[`gain.${k}`] = atNodes(subdomain, gain, k);
    arrays[`rate.${k}`] = rateOf(context, k);
  });
  return {
    // Idle tiles would show the terms of some earlier step.
    prepare: () => [gain, context.loss].forEach(({ values }) => values.fill(0)),
    add: () => undefined,
    finish: () => subdomain.user?.call('tracerTerms', arrays),
  };
};

function rateOf({ subdomain, clock, loss }: ReactionContext, tracer: number): Quantity {
  const losses = atNodes(subdomain, loss, tracer);
  const negated = (values: Float64Array): Float64Array => values.map((value) => 0 - value);
  return {
    gather: () => negated(losses.gather()),
    scatter(rates) {
      // A step divides by 1 - dt rate.
      const node = rates.findIndex((rate) => rate * clock.timeStep >= 1);
      if (node >= 0) {
        throw new UserError(
          `User code gives tracer ${tracer + 1} the rate ${rates[node]} /s at node ${node + 1}, ` +
            `which an implicit step of ${clock.timeStep} s cannot follow.\nShorten the TIME STEP, or put that growth in the gain.`,
        );
      }
      losses.scatter(negated(rates));
    },
  };
}
