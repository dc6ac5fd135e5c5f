import type { UserError } from '../../errors.js';
import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Flow } from '../method.js';
import type { DelwaqOutlet, Observer } from '../observer.js';

/** The end of a step. Step 0 is the initial state. */
export interface Moment {
  readonly step: number;
  readonly time: number;
  readonly timeStep: number;
  /** Whether the step is in the listing, as the last always is. */
  readonly listed: boolean;
  readonly last: boolean;
}

/** Why a run stops early: a reason if all is well, or else an error. Either way the step is saved. */
export type Ending = string | UserError;

/** Looks at the flow after each step. Collective: if one rank calls `end`, all must. */
export type Recorder = (moment: Moment, flow: Flow, end: (ending: Ending) => void) => void;

/** Called anew when tiles move. It offers its fields in `subdomain.outputs`, and marks those that must last. */
export type AttachRecorder = (subdomain: Subdomain) => Recorder;

/** Holds what must outlast a subdomain. Returns nothing for a model that has no use for it. */
export type RecorderPlan = (
  model: Case,
  outlet: Pick<Observer, 'sections' | 'particles' | 'warning'> & { readonly delwaq?: DelwaqOutlet },
) => AttachRecorder | undefined;

export function asksFor({ outputVariables, printedVariables = [] }: Case, ...mnemonics: string[]): boolean {
  return mnemonics.some((mnemonic) => outputVariables.includes(mnemonic) || printedVariables.includes(mnemonic));
}
