import type { HookName, ValuesOf, Workspace } from '../workspace.js';

/** How one hook is served by the user's routines. */
export interface Duty<Hook extends HookName> {
  /** In the order of their calls. */
  readonly routines: readonly string[];
  /** Whether the hook is wanted, if that is not just when one of the routines is there. */
  wanted?(workspace: Workspace): boolean;
  /** Without it, each routine is called once. */
  run?(workspace: Workspace, values: ValuesOf<Hook>): void;
}

export type Duties = { readonly [Hook in HookName]?: Duty<Hook> };

/** A routine, and the one that 8.4 calls from it. */
export const pair = (routine: string): string[] => [routine, `USER_${routine}`];

/** The one of a pair that TELEMAC would call. */
export function either(workspace: Workspace, routine: string): string {
  return workspace.has(routine) ? routine : `USER_${routine}`;
}
