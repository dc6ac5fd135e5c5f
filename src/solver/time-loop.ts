import { groupTiles } from '../../partition/index.js';
import type { Case } from '../model/case.js';
import type { Host, Subdomain } from '../parallel/subdomain.js';
import { finiteElements } from './elements/method.js';
import { LoadBalancer } from './load-balancer.js';
import type { Flow, Method, StepResult } from './method.js';
import type { Observer, RunSummary, StepReport } from './observer.js';
import { checkLimits, measureFlow, stopAtBlowUp } from './survey.js';
import { finiteVolumes } from './volumes/method.js';

/** Where a worker sends what the user sees. Every rank calls it, with the same values but for its share of a frame. */
export interface Outlet extends Omit<Observer, 'frame'> {
  frame(step: number, time: number, subdomain: Subdomain, flow: Flow): void;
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
    const end = new TimeLoop(model, method, new LoadBalancer(host, method, owners), outlet).run();
    return { ...end, tileCount: tiling.tileCount, subdomainNodes };
  } finally {
    method.finish?.();
  }
}

class TimeLoop {
  private initialVolume = 0;
  private entered = 0;

  constructor(
    private readonly model: Case,
    private readonly method: Method,
    private readonly current: LoadBalancer,
    private readonly outlet: Outlet,
  ) {}

  run(): { steps: number; time: number } {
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
    this.report(0, { time, timeStep: settings['TIME STEP'], fluxes, finite: true }, this.initialVolume);
    this.save(0, time);
    for (let last = false; !last;) {
      step++;
      const mayBeListed = isListed(step) || endsRun(step, time + (this.method.longestStep?.() ?? 0));
      const volumeBefore = mayBeListed && settings['MASS-BALANCE'] ? this.measure().volume : NaN;
      const result = current.stepper.step(step, time);
      profiler.enter('checks and listing');
      time = result.time;
      last = endsRun(step, time);
      if (!result.finite) stopAtBlowUp(current.subdomain, current.stepper.flow(), step, time);
      this.entered += result.timeStep * sum(result.fluxes);
      const excess = settings['CONTROL OF LIMITS']
        ? checkLimits(current.subdomain, current.stepper.flow(), settings['LIMIT VALUES'], step, time)
        : undefined;
      if (isListed(step) || last) this.report(step, result, volumeBefore);
      if (isSaved(step) || last || excess) this.save(step, time);
      if (excess) throw excess;
      outlet.progress(step, time);
      current.afterStep(step);
    }
    return { steps: step, time };
  }

  private measure(): { volume: number; courantRate: number } {
    return measureFlow(this.current.subdomain, this.current.survey, this.current.stepper.flow());
  }

  private report(step: number, { time, timeStep, fluxes, solver }: StepResult, volumeBefore: number): void {
    const { volume, courantRate } = this.measure();
    const { initialVolume, entered } = this;
    const lostInStep = volumeBefore + timeStep * sum(fluxes) - volume;
    const balance = { initialVolume, volume, fluxes: Array.from(fluxes), entered, lostInStep };
    const report: StepReport = { step, time, timeStep, solver, courant: courantRate * timeStep };
    this.outlet.report(this.model.settings['MASS-BALANCE'] ? { ...report, balance } : report);
  }

  private save(step: number, time: number): void {
    const { subdomain, stepper } = this.current;
    subdomain.profiler.enter('output');
    this.outlet.frame(step, time, subdomain, stepper.flow());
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
