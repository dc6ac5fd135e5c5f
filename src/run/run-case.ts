import { InputError } from '../errors.js';
import type { Case } from '../model/case.js';
import { seconds } from '../model/schedule.js';
import { Listing } from '../output/listing.js';
import { ParticlesOutput } from '../output/particles.js';
import { checkRestartFile } from '../output/restart-file.js';
import { ResultsWriter } from '../output/results.js';
import { SectionsOutput } from '../output/sections.js';
import { oneLine } from '../output/text.js';
import type { UserFrame } from '../output/variables.js';
import type { RunSummary } from '../solver/observer.js';
import type { Steering } from '../steering/steering.js';
import type { Voice } from '../user/model-view.js';
import type { Crew, RunObserver } from './crew.js';
import type { Estimator } from './estimation/estimate.js';
import { type OpenCase, openCase } from './open-case.js';
import type { LaunchOptions } from './simulate.js';
import type { WorkerCount } from './worker-count.js';

interface Launch {
  readonly steering: Steering;
  readonly crew: Crew;
  readonly workers: WorkerCount;
  /** By performance.now(). */
  readonly startedAt: number;
}

/** Reads the model, has the crew solve it, and sends what comes back to the results file and the listing. */
export async function runCase(launch: Launch, options: LaunchOptions): Promise<RunSummary> {
  const launchSeconds = secondsSince(launch.startedAt);
  const log = (text: string): void => options.listing?.(`${text.split('\n').map(oneLine).join('\n')}\n`);
  const warn = (text: string): void => {
    log(` WARNING: ${text}`);
    options.warning?.(text);
  };
  if (options.driver && launch.steering.settings['PARAMETER ESTIMATION'] !== '')
    throw new InputError(
      launch.steering.placeOf('PARAMETER ESTIMATION'),
      'an estimation is many runs, and cannot be stepped.',
      'Use simulate.',
    );
  const callers = [options.hooks, options.driver].filter((hooks) => hooks !== undefined);
  const opened = await openCase(launch.steering, callers, { log, warn });
  const setUp = {
    'start-up and steering file': launchSeconds,
    'reading the model': secondsSince(launch.startedAt) - launchSeconds,
  };
  try {
    return await solveCase(launch, opened, setUp, options, { log, warn });
  } finally {
    opened.user?.close();
  }
}

async function solveCase(
  { crew, workers, startedAt }: Launch,
  opened: OpenCase,
  setUp: Readonly<Record<string, number>>,
  options: LaunchOptions,
  voice: Voice,
): Promise<RunSummary> {
  const { user } = opened;
  crew.checkRoom(opened.model);
  checkRestartFile(opened.model);
  const attend = user?.attend.bind(user);
  const solve = (model: Case, observer: RunObserver): Promise<RunSummary> =>
    crew.solve(model, observer, { ...options, attend });
  const model = await withFittedFriction({ ...opened, voice, solve });
  const results = new ResultsWriter(model);
  const sections = new SectionsOutput(model);
  const particles = new ParticlesOutput(model);
  const listing = new Listing(model, options.listing ?? (() => undefined));
  const observer: RunObserver = {
    frame(solved) {
      const frame: UserFrame = { ...solved, replaced: user?.model.outputs };
      if (frame.saved) results.write(frame);
      if (frame.printed) listing.variables(frame);
    },
    particles: (report) => particles.add(report),
    sections: (report) => sections.add(report),
    report: (report) => listing.step(report, [...sections.lines(), ...particles.lines()]),
    restartSaved: (time) =>
      options.listing?.(` ${oneLine(model.restartFile?.path ?? '')} holds the state at t = ${seconds(time)}.\n`),
    progress: (step, time) => options.progress?.({ step, time, fraction: fractionDone(model, step, time) }),
    warning(text) {
      listing.warn(text);
      options.warning?.(text);
    },
  };
  listing.begin(workers.count, [...(workers.note ? [workers.note] : []), ...model.notes]);
  for (const text of model.warnings) observer.warning(text);

  let summary: RunSummary;
  try {
    summary = await solve(model, observer);
  } catch (error) {
    listing.abandon(results.describe());
    throw error;
  } finally {
    results.close();
    sections.close();
    particles.close();
  }
  const { profile } = summary;
  if (profile) summary = { ...summary, profile: { ...profile, main: { ...setUp, ...profile.main } } };
  listing.end(summary, results.describe(), secondsSince(startedAt), results.last);
  return summary;
}

async function withFittedFriction(run: Omit<Estimator, 'estimation'>): Promise<Case> {
  const { estimation } = run.model;
  if (!estimation) return run.model;
  const { estimate } = await import('./estimation/estimate.js');
  const fitted = await estimate({ ...run, estimation });
  run.user?.begin(fitted);
  return fitted;
}

function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}

/** A run ends at its last step or at its end time, whichever comes first. */
function fractionDone({ stepCount, endTime, initial }: Case, step: number, time: number): number {
  return Math.min(1, Math.max(step / stepCount || 0, (time - initial.time) / (endTime - initial.time) || 0));
}
