// The hook `viscosity`, which may change the viscosity and each tracer's diffusivity once the turbulence model has set them.
import { UserError } from '../../errors.js';
import type { Case } from '../../model/case.js';
import { atNodes, type Quantity } from '../../parallel/quantities.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import { tracerDiffusivity } from '../../steering/rules/tracer-schemes.js';
import type { Field } from '../../tiles/field.js';
import type { Mixing } from './mixing.js';

/** Returns what calls the hook, which is collective. Nothing without it. */
export function createUserViscosity(model: Case, subdomain: Subdomain, mixing: Mixing): (() => void) | undefined {
  const { eddy, viscosity, diffusivities } = mixing;
  if (!diffusivities) return undefined;
  const arrays: Record<string, Quantity> = { viscosity: offer(subdomain, viscosity, 'the viscosity') };
  diffusivities.forEach((field, k) => {
    arrays[`diffusivity.${k}`] = offer(subdomain, field, `the diffusivity of tracer ${k + 1}`);
  });
  return () => {
    diffusivities.forEach(({ address }, k) =>
      subdomain.kernels.addConstant(eddy.values.length, tracerDiffusivity(model.settings, k), eddy.address, address),
    );
    subdomain.user?.call('viscosity', arrays);
  };
}

/** A tensor is xx at every node, then yy, then xy. */
function offer(subdomain: Subdomain, field: Field, subject: string): Quantity {
  const parts = (field.width === 1 ? [0] : [0, 1, 2]).map((component) => atNodes(subdomain, field, component));
  const count = subdomain.communicator.rank === 0 ? subdomain.mesh.nodeCount : 0;
  return {
    gather() {
      const whole = new Float64Array(parts.length * count);
      parts.forEach((part, k) => whole.set(part.gather(), k * count));
      return whole;
    },
    scatter(whole) {
      const bad = whole.subarray(0, 2 * count).findIndex((value) => value < 0);
      if (bad >= 0)
        throw new UserError(`User code makes ${subject} negative at node ${(bad % count) + 1}: ${whole[bad]} m2/s.`);
      parts.forEach((part, k) => part.scatter(whole.subarray(k * count, (k + 1) * count)));
    },
  };
}
