import type { Case } from '../model/case.js';
import { loadCase } from '../model/load-case.js';
import { Listing } from '../output/listing.js';
import { ResultsWriter } from '../output/results.js';
import { SectionsOutput } from '../output/sections.js';
import type { Observer, RunSummary } from '../solver/observer.js';
import type { Steering } from '../steering/steering.js';
import type { Crew } from './crew.js';
import type { SimulateOptions } from './simulate.js';
import type { WorkerCount } from './worker-count.js';

interface Launch {
  readonly steering: Steering;
  readonly crew: Crew;
  readonly workers: WorkerCount;
  /** By performance.now(). */
  readonly startedAt: number;
}

/** Reads the model, has the crew solve it, and sends what comes back to the results file and the listing. */
export async function runCase(
  { steering, crew, workers, startedAt }: Launch,
  options: SimulateOptions,
): Promise<RunSummary> {
  const elapsed = (): number => (performance.now() - startedAt) / 1000;
  const launchSeconds = elapsed();
  const model = loadCase(steering);
  const setUp = { 'start-up and steering file': launchSeconds, 'reading the model': elapsed() - launchSeconds };

  const results = new ResultsWriter(model);
  const sections = new SectionsOutput(model);
  const listing = new Listing(model, options.listing ?? (() => undefined));
  const observer: Observer = {
    frame(frame) {
      if (frame.saved) results.write(frame);
      if (frame.printed) listing.variables(frame);
    },
    sections: (report) => sections.add(report),
    report: (report) => listing.step(report, sections.lines()),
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
    summary = await crew.solve(model, observer, { profile: options.profile, signal: options.signal });
  } catch (error) {
    listing.abandon(results.describe());
    throw error;
  } finally {
    results.close();
    sections.close();
  }
  const { profile } = summary;
  if (profile) summary = { ...summary, profile: { ...profile, main: { ...setUp, ...profile.main } } };
  listing.end(summary, results.describe(), elapsed(), results.last);
  return summary;
}

/** A run ends at its last step or at its end time, whichever comes first. */
function fractionDone({ stepCount, endTime, initial }: Case, step: number, time: number): number {
  return Math.min(1, Math.max(step / stepCount || 0, (time - initial.time) / (endTime - initial.time) || 0));
}
