import { groupTiles } from '../../partition/index.js';
import { UserError } from '../errors.js';
import type { Case } from '../model/case.js';
import type { Host, Subdomain } from '../parallel/subdomain.js';
import { finiteElements } from './elements/method.js';
import { LoadBalancer } from './load-balancer.js';
import type { Flow, Method, StepResult } from './method.js';
import type { FrameLabel, Observer, RunSummary, StepReport } from './observer.js';
import { RECORDERS } from './records/index.js';
import type { Ending, Moment } from './records/recorder.js';
import { measureFlow, stopAtBlowUp } from './survey.js';
import { finiteVolumes } from './volumes/method.js';

/** Where a worker sends what the user sees. Every rank calls it, with the same values but for its share of a frame. */
export interface Outlet extends Omit<Observer, 'frame'> {
  frame(label: FrameLabel, subdomain: Subdomain, flow: Flow): void;
}

const METHODS = { elements: finiteElements, volumes: finiteVolumes };

/** Runs a model on one rank. */
export function runTimeLoop(model: Case, host: Host, outlet: Outlet): RunSummary {
  const { tiling } = host.builder;
  const owners = groupTiles(tiling.graph, host.communicator.size);
  const subdomainNodes = new Array<number>(host.communicator.size).fill(0);
  owners.forEach((owner, tile) => (subdomainNodes[owner] += tiling.start[tile + 1] - tiling.start[tile]));

  const method: Method = METHODS[model.method](model, (text) => outlet.warning(text));
  try {
    const recording = RECORDERS.flatMap((plan) => plan(model, outlet) ?? []);
    const end = new TimeLoop(model, method, new LoadBalancer(host, method, owners, recording), outlet).run();
    return { ...end, tileCount: tiling.tileCount, subdomainNodes };
  } finally {
    method.finish?.();
  }
}

class TimeLoop {
  private initialVolume = 0;
  private entered = 0;
  private added = 0;

  constructor(
    private readonly model: Case,
    private readonly method: Method,
    private readonly current: LoadBalancer,
    private readonly outlet: Outlet,
  ) {}

  run(): Pick<RunSummary, 'steps' | 'time' | 'stopReason'> {
    const { model, current, outlet } = this;
    const { settings } = model;
    const { profiler } = current.subdomain;
    const isListed = periodic(
      settings['LISTING PRINTOUT PERIOD'],
      settings['NUMBER OF FIRST TIME STEP FOR LISTING PRINTOUTS'],
    );
    const isSaved = periodic(
      settings['GRAPHIC PRINTOUT PERIOD'],
      settings['NUMBER OF FIRST TIME STEP FOR GRAPHIC PRINTOUTS'],
    );
    let step = 0;
    let time = model.initial.time;
    const endsRun = (step: number, time: number): boolean => step >= model.stepCount || time >= model.endTime;

    this.initialVolume = this.measure().volume;
    const fluxes = model.liquidBoundaries.map(() => 0);
    const timeStep = settings['TIME STEP'];
    let last = endsRun(0, time);
    let ending = this.record({ step, time, timeStep, listed: true, last });
    this.report(0, { time, timeStep, fluxes, finite: true }, this.initialVolume);
    const shown = last || settings['OUTPUT OF INITIAL CONDITIONS'];
    this.show(0, time, shown, shown);
    while (!last) {
      step++;
      const mayBeListed = isListed(step) || endsRun(step, time + (this.method.longestStep?.() ?? 0));
      const volumeBefore = mayBeListed && settings['MASS-BALANCE'] ? this.measure().volume : NaN;
      const result = current.stepper.step(step, time);
      profiler.enter('checks and listing');
      time = result.time;
      last = endsRun(step, time);
      if (!result.finite) stopAtBlowUp(model, current.subdomain, current.stepper.flow(), step, time);
      this.entered += result.timeStep * sum(result.fluxes);
      this.added += result.timeStep * (result.added ?? 0);
      ending = this.record({ step, time, timeStep: result.timeStep, listed: last || isListed(step), last });
      last ||= ending !== undefined;
      if (last || isListed(step)) this.report(step, result, volumeBefore);
      this.show(step, time, last || isSaved(step), last || isListed(step));
      if (ending instanceof UserError) throw ending;
      outlet.progress(step, time);
      if (!last) current.afterStep(step);
    }
    return { steps: step, time, ...(typeof ending === 'string' && { stopReason: ending }) };
  }

  private record(moment: Moment): Ending | undefined {
    const { recorders, stepper } = this.current;
    if (recorders.length === 0) return undefined;
    const flow = stepper.flow();
    let ending: Ending | undefined;
    const end = (reason: Ending): void => {
      ending ??= reason;
      moment = { ...moment, listed: true, last: true };
    };
    for (const recorder of recorders) recorder(moment, flow, end);
    return ending;
  }

  private measure(): { volume: number; courantRate: number } {
    return measureFlow(this.current.subdomain, this.current.survey, this.current.stepper.flow());
  }

  private report(
    step: number,
    { time, timeStep, fluxes, solver, added: inflow = 0 }: StepResult,
    volumeBefore: number,
  ): void {
    const { volume, courantRate } = this.measure();
    const { initialVolume, entered, added } = this;
    const addedInStep = timeStep * inflow;
    const lostInStep = volumeBefore + timeStep * sum(fluxes) + addedInStep - volume;
    const balance = { initialVolume, volume, fluxes: Array.from(fluxes), entered, added, addedInStep, lostInStep };
    const structures = step > 0 ? this.current.stepper.flow().sources?.states() : undefined;
    const report: StepReport = { step, time, timeStep, solver, structures, courant: courantRate * timeStep };
    this.outlet.report(this.model.settings['MASS-BALANCE'] ? { ...report, balance } : report);
  }

  private show(step: number, time: number, saved: boolean, listed: boolean): void {
    const printed = listed && this.model.printedVariables !== undefined;
    if (!saved && !printed) return;
    const { subdomain, stepper } = this.current;
    subdomain.profiler.enter('output');
    this.outlet.frame({ step, time, saved, printed }, subdomain, stepper.flow());
  }
}

function periodic(period: number, first: number): (step: number) => boolean {
  return (step) => step >= first && step % period === 0;
}

function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}
