import { UserError } from '../errors.js';
import type { RunSummary } from '../solver/observer.js';
import type { Model } from '../user/hooks.js';
import { launch, type SimulateOptions } from './simulate.js';

/** A run that waits for its caller between steps. */
export interface Simulation {
  /** While the run waits, its fields can be read and set. What is set takes effect when it goes on. */
  readonly model: Model;
  /** Takes that many steps. Resolves to false if the run ended before it had taken them. */
  advance(steps?: number): Promise<boolean>;
  /** Takes steps until one ends at `time` or after it. */
  advanceTo(time: number): Promise<boolean>;
  /** Takes the steps that are left, and closes the files. */
  finish(): Promise<RunSummary>;
  /** Ends the run at this step, which is saved. */
  close(): Promise<RunSummary>;
}

/** A time that misses a goal by less than this share of a step has reached it. */
const ROUND_OFF = 1e-6;

/** Reads a model and starts its workers. Resolves once the initial state is written. End it with `finish` or `close`. */
export async function openSimulation(steeringFile: string, options: SimulateOptions = {}): Promise<Simulation> {
  let isGoal: (model: Model) => boolean = () => true;
  let arrive: (model: Model) => void;
  let resume: (() => void) | undefined;
  const nextPause = (): Promise<Model> => new Promise((resolve) => (arrive = resolve));
  const afterStep = (model: Model): Promise<void> | undefined => {
    if (!isGoal(model)) return undefined;
    return new Promise((resolve) => {
      resume = resolve;
      arrive(model);
    });
  };
  const firstPause = nextPause();
  let ended = false;
  const run = launch(steeringFile, { ...options, driver: { afterStep } }).finally(() => (ended = true));
  const model = await Promise.race([firstPause, run.then(() => firstPause)]);

  async function goUntil(goal: typeof isGoal): Promise<boolean> {
    if (!resume && !ended) throw new UserError('The simulation is still advancing: await the last call first.');
    const pause = nextPause();
    isGoal = goal;
    resume?.();
    resume = undefined;
    return Promise.race([pause.then(() => true), run.then(() => false)]);
  }
  async function finish(): Promise<RunSummary> {
    await goUntil(() => false);
    return run;
  }
  // With RESTART MODE an interrupted run has a step to finish.
  options.signal?.addEventListener('abort', () => {
    isGoal = () => false;
    resume?.();
  });
  const hasReached = (time: number): boolean => model.time >= time - ROUND_OFF * model.timeStep;

  return {
    model,
    async advance(steps = 1) {
      const goal = model.step + steps;
      return steps <= 0 || goUntil(({ step }) => step >= goal);
    },
    advanceTo: async (time) => hasReached(time) || goUntil(() => hasReached(time)),
    finish,
    close() {
      model.stop('the caller closed the simulation.');
      return finish();
    },
  };
}
