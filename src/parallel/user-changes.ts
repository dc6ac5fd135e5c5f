// Hooks that work on short lists, of which every rank needs all that was changed.
import type { StepHookName } from '../model/user-code.js';
import { broadcast } from './communicator.js';
import type { Quantity } from './quantities.js';
import type { Subdomain } from './subdomain.js';

/** The new value of each entry that a hook has changed, by its place in the list. */
export type Changes = ReadonlyMap<number, number>;

export const NO_CHANGES: Changes = new Map();

/** By name: makes the list as it is without the hook. That is done only if the hook reads it. */
export type Offers = Readonly<Record<string, () => Float64Array>>;

/** Collective. Calls a hook, and returns the changes to each list that has any. */
export function askForChanges(
  { communicator, user }: Subdomain,
  hook: StepHookName,
  offers: Offers,
): ReadonlyMap<string, Changes> {
  const changed = new Map<string, Changes>();
  const offer = (name: string): Quantity => ({
    gather: offers[name],
    scatter(values) {
      const usual = offers[name]();
      const changes = new Map<number, number>();
      broadcast(communicator, values).forEach((value, place) => value !== usual[place] && changes.set(place, value));
      changed.set(name, changes);
    },
  });
  user?.call(hook, Object.fromEntries(Object.keys(offers).map((name) => [name, offer(name)])));
  return changed;
}

/** The lists "name.0", "name.1" and so on, which a hook sees as one array of arrays. */
export function offerEach(name: string, count: number, usual: (k: number) => Float64Array): Offers {
  return Object.fromEntries(Array.from({ length: count }, (_, k) => [`${name}.${k}`, () => usual(k)]));
}
