// The hooks `weather`, `waves` and `drag`, which change forcings at the nodes before a step uses them.
import type { Case } from '../../model/case.js';
import type { Forcing } from '../../model/forcing/forcing.js';
import type { StepHookName } from '../../model/user-code.js';
import { atNodes, type Quantity } from '../../parallel/quantities.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { MomentumTerm } from '../momentum-term.js';
import { forcingField } from './forcing-field.js';

/** A forcing, and what a hook calls its components. */
type Offer = readonly [forcing: Forcing | undefined, names: readonly string[]];

function offersOf({ wind, airPressure, rainfall, waveForce, drag }: Case): [StepHookName, Offer[]][] {
  return [
    [
      'weather',
      [
        [wind, ['windX', 'windY']],
        [airPressure, ['pressure']],
        [rainfall, ['rain']],
      ],
    ],
    ['waves', [[waveForce, ['forceX', 'forceY']]]],
    ['drag', [[drag, ['x', 'y']]]],
  ];
}

/** Returns what sets the hooked forcings for a time, which is collective. Nothing, if there are none. */
export function createUserForcing(model: Case, subdomain: Subdomain): ((time: number) => void) | undefined {
  const calls = offersOf(model).flatMap(([hook, offers]) =>
    model.hooks?.includes(hook) ? [createCall(subdomain, hook, offers)] : [],
  );
  return calls.length === 0 ? undefined : (time) => calls.forEach((call) => call(time));
}

function createCall(subdomain: Subdomain, hook: StepHookName, offers: readonly Offer[]): (time: number) => void {
  const arrays: Record<string, Quantity> = {};
  const resets = offers.flatMap(([forcing, names]) => {
    if (!forcing || !('usual' in forcing)) {
      for (const name of names) arrays[name] = switchedOff(subdomain, hook, name);
      return [];
    }
    const [usual, { field }] = [forcingField(subdomain, forcing.usual), forcingField(subdomain, forcing)];
    names.forEach((name, component) => (arrays[name] = atNodes(subdomain, field, component)));
    return (time: number): void => {
      for (const tile of subdomain.tiles)
        subdomain.kernels.copyScalars(field.width * tile.slotCount, usual.at(tile, time), field.at(tile));
    };
  });
  return (time) => {
    for (const reset of resets) reset(time);
    subdomain.user?.call(hook, arrays);
  };
}

function switchedOff({ mesh, user }: Subdomain, hook: StepHookName, name: string): Quantity {
  return {
    gather: () => new Float64Array(mesh.nodeCount),
    scatter: () => user?.warnOnce(hook, name, 'without the keyword that switches it on'),
  };
}

/** drag = max(x, y) acts on the new velocity, and what that takes too much of one component is given back at the old. */
export const structureDrag: MomentumTerm = ({ model, subdomain, velocity, force, drag }) => {
  if (!model.drag) return undefined;
  const { field } = forcingField(subdomain, model.drag);
  return (tile) => subdomain.kernels.addAxialDrag(tile.ownedCount, field.at(tile), velocity.at(tile), force, drag);
};
