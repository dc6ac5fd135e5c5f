// How the ranks call user code. It runs once, beside the first rank, and asks for the arrays that it touches.
import type { StepHookName } from '../model/user-code.js';
import { broadcastJson, type Communicator } from './communicator.js';
import type { Profiler } from './profiler.js';
import type { Quantity } from './quantities.js';

export interface UserMoment {
  readonly step: number;
  readonly time: number;
  readonly timeStep: number;
  readonly saved: boolean;
  readonly listed: boolean;
}

export interface HookCall extends UserMoment {
  readonly hook: StepHookName;
  /** The arrays of the hook's second argument. One such as "tracers.0" is an entry of a list. */
  readonly names: readonly string[];
  /** Plain data, for a hook whose second argument is not arrays. */
  readonly data?: unknown;
}

/** A name that starts with "model." is a field of the model. Any other is an array of the second argument. */
export type UserRequest =
  | { readonly kind: 'get'; readonly name: string }
  | { readonly kind: 'set'; readonly name: string; readonly values?: Float64Array }
  | { readonly kind: 'done'; readonly stop?: string; readonly data?: unknown };

/** Nothing, if the model has no such array. */
export type UserAnswer = { readonly values: Float64Array; readonly writable: boolean } | undefined;

/** The first rank's end of the line to user code. */
export interface UserDesk {
  open(call: HookCall): void;
  /** Blocks. */
  nextRequest(): UserRequest;
  answer(answer: UserAnswer): void;
}

export interface HookOutcome {
  /** The names of the arrays that the hook changed. */
  readonly changed: ReadonlySet<string>;
  /** The plain data that came back, the same on every rank. */
  readonly data?: unknown;
}

export class UserLine {
  moment: UserMoment = { step: 0, time: 0, timeStep: 0, saved: false, listed: false };
  /** The time loop sets this. It finds a field of the model, which may be changed only between steps. */
  findField: (name: string, hook: StepHookName) => Quantity | undefined = () => undefined;
  /** Why user code wants the run to end. */
  stopReason?: string;
  private readonly warned = new Set<string>();

  constructor(
    private readonly communicator: Communicator,
    private readonly profiler: Profiler,
    private readonly desk: UserDesk | undefined,
    private readonly warn: (text: string) => void,
  ) {}

  /** Once a step's length has been chosen. */
  retime(time: number, timeStep: number): void {
    this.moment = { ...this.moment, time, timeStep };
  }

  /** Of a change to an array that has no effect. `circumstance` says why. */
  warnOnce(hook: StepHookName, name: string, circumstance: string): void {
    if (this.warned.has(`${hook} ${name}`)) return;
    this.warned.add(`${hook} ${name}`);
    this.warn(`In step ${this.moment.step} the hook ${hook} changed ${name} ${circumstance}. That has no effect.`);
  }

  /** Collective. Only for a hook that the model has. What the hook changes is scattered before this returns. */
  call(hook: StepHookName, arrays: Readonly<Record<string, Quantity>> = {}, data?: unknown): HookOutcome {
    const { communicator, desk } = this;
    const changed = new Set<string>();
    const phase = this.profiler.enter('user code');
    desk?.open({ ...this.moment, hook, names: Object.keys(arrays), data });
    for (;;) {
      const own = desk?.nextRequest();
      const request = broadcastJson(communicator, own?.kind === 'set' ? { ...own, values: undefined } : own);
      if (request.kind === 'done') {
        this.profiler.enter(phase);
        this.stopReason ??= request.stop;
        return { changed, data: request.data };
      }
      const { name } = request;
      const quantity = name.startsWith('model.') ? this.findField(name.slice('model.'.length), hook) : arrays[name];
      if (request.kind === 'get') {
        const answer = quantity && { values: quantity.gather(), writable: quantity.scatter !== undefined };
        desk?.answer(answer);
      } else {
        quantity?.scatter?.((own?.kind === 'set' && own.values) || new Float64Array(0));
        changed.add(name);
      }
    }
  }
}
