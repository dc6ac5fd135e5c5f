import type { Progress } from '../output/progress-bar.js';
import type { RunSummary } from '../solver/observer.js';
import type { Steering, SteeringOptions } from '../steering/steering.js';
import type { Hooks } from '../user/hooks.js';
import { type CrewOptions, startCrew } from './crew.js';
import { launchedWorkers, requestedWorkers, steeringWorkers } from './worker-count.js';

export interface SimulateOptions extends SteeringOptions {
  /** Overrides PARALLEL PROCESSORS. "auto" is one a core. */
  readonly workers?: number | 'auto';
  /** A file of METIS's, with as many parts as there are workers. */
  readonly partition?: string;
  /** Receives the listing, in whole lines. */
  readonly listing?: (text: string) => void;
  /** Receives each warning, which is in the listing too. */
  readonly warning?: (text: string) => void;
  /** Called a few times a second. */
  readonly progress?: (progress: Progress) => void;
  /** Adds where the time went to the listing and the summary. */
  readonly profile?: boolean;
  /**
   * Stops the run, which then rejects with the signal's reason. The results file keeps its whole frames. With RESTART
   * MODE the step in hand is finished first, and saved.
   */
  readonly signal?: AbortSignal;
  /** They run after those of the FORTRAN FILE. */
  readonly hooks?: Hooks;
}

export interface LaunchOptions extends SimulateOptions, CrewOptions {
  /** Hooks of our own, which run last. */
  readonly driver?: Hooks;
}

/** Runs a steering file and writes its results file. Rejects with a UserError for bad input or a failed run. */
export function simulate(steeringFile: string, options: SimulateOptions = {}): Promise<RunSummary> {
  return launch(steeringFile, options);
}

export async function launch(steeringFile: string, options: LaunchOptions): Promise<RunSummary> {
  const startedAt = performance.now();
  options.signal?.throwIfAborted();
  // The workers boot while this thread loads the rest of the program and reads the model. So they are started as soon
  // as their number is known, and everything else is imported after that.
  let steering: Steering | undefined;
  let workers;
  if (options.launcher) {
    workers = launchedWorkers(options.launcher, options.workers);
  } else if (options.workers === undefined) {
    steering = await loadSteering(steeringFile, options);
    workers = steeringWorkers(steering.settings['PARALLEL PROCESSORS']);
  } else {
    workers = requestedWorkers(options.workers);
  }
  const crew = startCrew(workers.count, options);
  try {
    const [{ runCase }, read] = await Promise.all([
      import('./run-case.js'),
      steering ?? loadSteering(steeringFile, options),
    ]);
    return await runCase({ steering: read, crew, workers, startedAt }, options);
  } finally {
    await crew.dismiss();
  }
}

async function loadSteering(file: string, options: SteeringOptions): Promise<Steering> {
  const { readSteering } = await import('../steering/steering.js');
  return readSteering(file, options);
}
