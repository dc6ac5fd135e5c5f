import { pathToFileURL } from 'node:url';
import { UserError } from '../errors.js';
import type { Case } from '../model/case.js';
import {
  type HookName,
  type Known,
  type SetUp,
  type SetUpHookName,
  STEP_HOOKS,
  type StepHookName,
} from '../model/user-code.js';
import { Aborted } from '../parallel/communicator.js';
import type { HookCall } from '../parallel/user-line.js';
import type { Steering } from '../steering/steering.js';
import { DroguesView } from './drogues.js';
import type { Hooks } from './hooks.js';
import { ModelView, type Voice } from './model-view.js';
import { ruleFor } from './sense.js';
import { type SolverLine, Visit } from './visit.js';

/** The hooks of one source: a module, translated Fortran, or the caller of the library. */
export interface UserCode {
  readonly hooks: Hooks;
  /** For messages. */
  readonly origin: string;
  readonly smoothsBottom?: boolean;
  readonly readsWeather?: boolean;
}

type AnyHook = (model: ModelView, values: unknown) => unknown;

/** Runs a model's user code, in the main thread. Where several sources have a hook, they run in turn. */
export class UserSession implements SetUp {
  readonly model: ModelView;
  readonly known: Known;
  readonly origin: string;
  readonly smoothsBottom: boolean;
  readonly readsWeather: boolean;
  readonly stepHooks: readonly StepHookName[];
  private drogues?: DroguesView;

  constructor(
    private readonly sources: readonly UserCode[],
    steering: Steering,
    voice: Voice,
  ) {
    this.model = new ModelView(steering, voice);
    this.known = this.model.known;
    this.origin = sources[0].origin;
    this.smoothsBottom = sources.some(({ smoothsBottom }) => smoothsBottom);
    this.readsWeather = sources.some(({ readsWeather }) => readsWeather);
    this.stepHooks = STEP_HOOKS.filter((hook) => this.has(hook));
  }

  has(hook: keyof Hooks): boolean {
    return this.sources.some(({ hooks }) => hooks[hook] !== undefined);
  }

  call(hook: SetUpHookName | 'measurements', values?: unknown): void {
    for (const source of this.sources) {
      try {
        if (this.run(source, hook, values) instanceof Promise) throw new Error('it may not be asynchronous.');
      } catch (error) {
        throw blame(source, hook, error);
      }
    }
  }

  begin(model: Case): void {
    this.model.case = model;
    this.drogues = new DroguesView(model, this.model);
    Object.assign(this.known, { bottom: model.bottom, friction: model.friction });
  }

  measure(step: number, time: number, measurement: object): void {
    this.model.setClock(step, time);
    this.call('measurements', measurement);
  }

  /** Answers a call from the solver, which waits. */
  async attend(call: HookCall, line: SolverLine): Promise<void> {
    const { hook } = call;
    const visit = new Visit(call, line, (name) => this.model.case && ruleFor(this.model.case, hook, name));
    const drogues = hook === 'particles' ? this.drogues?.enter(visit) : undefined;
    const values = drogues ?? visit.arrays();
    const sources = this.sources.filter(({ hooks }) => hooks[hook]);
    this.model.enter(visit);
    for (const source of sources) {
      try {
        await this.run(source, hook, values);
      } catch (error) {
        throw blame(source, hook, error, ` in step ${call.step}`);
      }
    }
    this.model.leave();
    visit.finish(`${sources[0].origin}: the hook ${hook}`, this.model.stopReason, drogues?.leave());
  }

  close(): void {
    for (const { hooks } of this.sources) hooks.close?.();
  }

  private run({ hooks }: UserCode, hook: HookName, values: unknown): unknown {
    return (hooks[hook] as AnyHook | undefined)?.(this.model, values);
  }
}

/** What user code throws is the user's to mend, so it is told with its place in their file and no stack. */
function blame({ origin }: UserCode, hook: string, error: unknown, when = ''): Error {
  if (error instanceof Aborted || (error instanceof UserError && error.message.includes(', line '))) return error;
  const { message = String(error), stack = '' } = error instanceof Error ? error : {};
  const line = /^[^:\n]*:(\d+)/.exec(stack.split(pathToFileURL(origin).pathname)[1] ?? '')?.[1];
  return new UserError(`${origin}${line ? `, line ${line}` : ''}: the hook ${hook} failed${when}: ${message}`, {
    cause: error,
  });
}
