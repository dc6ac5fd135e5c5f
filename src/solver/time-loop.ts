import { groupTiles } from '../../partition/index.js';
import { UserError } from '../errors.js';
import type { Case } from '../model/case.js';
import { lasting } from '../model/lasting.js';
import { printoutRule } from '../model/schedule.js';
import { gatherAll } from '../parallel/communicator.js';
import type { Host, Subdomain } from '../parallel/subdomain.js';
import { UserLine } from '../parallel/user-line.js';
import { finiteElements } from './elements/method.js';
import { LoadBalancer } from './load-balancer.js';
import type { Flow, Method, StepResult } from './method.js';
import type { DelwaqOutlet, FrameLabel, Observer, RunSummary, StepReport } from './observer.js';
import { RECORDERS } from './records/index.js';
import type { Ending, Moment } from './records/recorder.js';
import { restoreState } from './saved-state.js';
import { UserSteps } from './user-steps.js';
import { findImpossibleSpeed, measureFlow, stopAtBlowUp } from './survey.js';
import { finiteVolumes } from './volumes/method.js';

/** Where a worker sends what the user sees. Every rank calls it, with the same values but for its share of a frame. */
export interface Outlet extends Omit<Observer, 'frame'> {
  frame(label: FrameLabel, subdomain: Subdomain, flow: Flow): void;
  /** These two serve RESTART MODE. Only the first rank's answer counts. */
  restart?(label: FrameLabel, subdomain: Subdomain, flow: Flow): void;
  isInterrupted?(): boolean;
  /** On the first rank alone. */
  readonly delwaq?: DelwaqOutlet;
}

const METHODS = { elements: finiteElements, volumes: finiteVolumes };

/** Runs a model on one rank. Tiles stay with their `fixedOwners`, if they have any. */
export function runTimeLoop(model: Case, host: Host, outlet: Outlet, fixedOwners?: Int32Array): RunSummary {
  const { tiling } = host.builder;
  const owners = fixedOwners ?? groupTiles(tiling.graph, host.communicator.size);
  const subdomainNodes = new Array<number>(host.communicator.size).fill(0);
  owners.forEach((owner, tile) => (subdomainNodes[owner] += tiling.start[tile + 1] - tiling.start[tile]));

  const method: Method = METHODS[model.method](model, (text) => outlet.warning(text));
  try {
    const recording = RECORDERS.flatMap((plan) => plan(model, outlet) ?? []);
    const user =
      model.hooks && new UserLine(host.communicator, host.profiler, host.desk, (text) => outlet.warning(text));
    const current = new LoadBalancer({ ...host, user }, method, owners, recording, !fixedOwners);
    const end = new TimeLoop(model, method, current, outlet).run();
    return { ...end, tileCount: tiling.tileCount, subdomainNodes };
  } finally {
    method.finish?.();
  }
}

/** The volume of water at first, and what has entered through the boundaries and been added since. */
const [INITIAL, ENTERED, ADDED, TOTALS] = [0, 1, 2, 3];

class TimeLoop {
  private readonly totals: Float64Array;
  private readonly user?: UserSteps;
  /** An exact restart goes on counting steps, so that printouts fall where they would have. */
  private readonly firstStep: number;
  private seemsUnstable = false;

  constructor(
    private readonly model: Case,
    private readonly method: Method,
    private readonly current: LoadBalancer,
    private readonly outlet: Outlet,
  ) {
    this.totals = lasting(model).numbers('volumes of water', TOTALS);
    this.user = UserSteps.of(model, current);
    this.firstStep = model.restart?.step ?? 0;
  }

  run(): Pick<RunSummary, 'steps' | 'time' | 'stopReason'> {
    const { model, current, outlet, totals, user } = this;
    const { settings } = model;
    const { profiler } = current.subdomain;
    const [isListed, isSaved] = [printoutRule(settings, 'LISTING'), printoutRule(settings, 'GRAPHIC')];
    let step = this.firstStep;
    let time = model.initial.time;
    const endsRun = (step: number, time: number): boolean =>
      step >= this.firstStep + model.stepCount || time >= model.endTime;

    let last = endsRun(step, time);
    let ending = this.begin(last) ?? user?.stopReason;
    last ||= ending !== undefined;
    while (!last) {
      step++;
      const longest = this.method.longestStep?.();
      const [start, latest] = [time, time + (longest ?? 0)];
      const mayBeListed = isListed(step, start, latest) || endsRun(step, latest);
      if (user) {
        const timeStep = longest ?? settings['TIME STEP'];
        user.beforeStep({
          step,
          time: time + timeStep,
          timeStep,
          saved: isSaved(step, start, latest),
          listed: mayBeListed,
        });
      }
      const volumeBefore = mayBeListed && settings['MASS-BALANCE'] ? this.measure().volume : NaN;
      const result = current.stepper.step(step, time);
      profiler.enter('checks and listing');
      const { timeStep } = result;
      time = result.time;
      if (!result.finite) stopAtBlowUp(model, current.subdomain, current.stepper.flow(), step, time);
      totals[ENTERED] += timeStep * sum(result.fluxes);
      totals[ADDED] += timeStep * (result.added ?? 0);
      const interrupted = this.isInterrupted();
      last = endsRun(step, time) || interrupted || user?.stopReason !== undefined;
      ending = this.record({ step, time, timeStep, listed: last || isListed(step, start, time), last });
      last ||= ending !== undefined;
      const [saved, listed] = [last || isSaved(step, start, time), last || isListed(step, start, time)];
      user?.beforeOutput({ step, time, timeStep, saved, listed }, result.fluxes);
      if (listed) this.report(step, result, volumeBefore);
      this.show(step, time, saved, listed);
      if (ending instanceof UserError) throw ending;
      user?.afterStep();
      if (user?.stopReason !== undefined) {
        if (!listed) this.report(step, result, volumeBefore);
        if (!saved) this.show(step, time, true, false);
        [last, ending] = [true, ending ?? user.stopReason];
      }
      if (interrupted || this.isRestartDue(step, last)) this.saveRestart(step, time);
      outlet.progress(step - this.firstStep, time);
      if (!last) current.afterStep(step);
    }
    return { steps: step - this.firstStep, time, ...(typeof ending === 'string' && { stopReason: ending }) };
  }

  /** Starts the stepper, and shows the initial state. */
  private begin(last: boolean): Ending | undefined {
    const { model, user, firstStep: step } = this;
    const { time } = model.initial;
    const timeStep = model.settings['TIME STEP'];
    if (!this.start()) {
      this.outlet.warning(
        'The state in the restart file is laid out for other results or another version. ' +
          'The run goes on from its variables, and is not exact to the last digit.',
      );
    }
    if (!model.restart) this.current.stepper.askUser?.(time);
    if (!model.restart) this.totals[INITIAL] = this.measure().volume;
    const ending = this.record({ step: 0, time, timeStep, listed: true, last });
    // Recorders start afresh at step 0, so theirs is put back.
    if (model.restart) this.start();
    const fluxes = model.liquidBoundaries.map(() => 0);
    const shown = last || model.settings['OUTPUT OF INITIAL CONDITIONS'];
    user?.beforeOutput({ step, time, timeStep, saved: shown, listed: true }, fluxes);
    this.report(0, { time, timeStep, fluxes, finite: true }, NaN);
    this.show(step, time, shown, shown);
    user?.afterStep();
    return ending;
  }

  /** Returns false if there is a saved state that does not fit. */
  private start(): boolean {
    const { model, current } = this;
    const fits = !model.restart || restoreState(model, current.subdomain, model.restart);
    current.stepper.start();
    return fits;
  }

  /** Collective. Without a restart file to write, an interruption breaks into the step instead. */
  private isInterrupted(): boolean {
    if (!this.model.restartFile) return false;
    return gatherAll(this.current.subdomain.communicator, [Number(this.outlet.isInterrupted?.())])[0][0] === 1;
  }

  private isRestartDue(step: number, last: boolean): boolean {
    const { restartFile, settings } = this.model;
    if (!restartFile) return false;
    const { 'RESTART FILE PRINTOUT PERIOD': period, 'RECORD NUMBER IN RESTART FILE': chosen } = settings;
    const taken = step - this.firstStep;
    // The file holds one state, which a later one would replace.
    if (chosen > 0 && taken >= chosen) return taken === chosen;
    return last || (period > 0 && step % period === 0);
  }

  private saveRestart(step: number, time: number): void {
    const { subdomain, stepper } = this.current;
    subdomain.profiler.enter('output');
    this.outlet.restart?.({ step, time, saved: false, printed: false }, subdomain, stepper.flow());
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
    { time, timeStep, fluxes, solver, turbulenceSolver, added: inflow = 0 }: StepResult,
    volumeBefore: number,
  ): void {
    const { volume, courantRate } = this.measure();
    const [initialVolume, entered, added] = this.totals;
    const addedInStep = timeStep * inflow;
    const lostInStep = volumeBefore + timeStep * sum(fluxes) + addedInStep - volume;
    const balance = { initialVolume, volume, fluxes: Array.from(fluxes), entered, added, addedInStep, lostInStep };
    const structures = step > 0 ? this.current.stepper.flow().sources?.states() : undefined;
    const report: StepReport = {
      step,
      time,
      timeStep,
      solver,
      turbulenceSolver,
      structures,
      courant: courantRate * timeStep,
    };
    const tracerBalances = this.current.stepper.flow().tracers?.balances();
    this.outlet.report(this.model.settings['MASS-BALANCE'] ? { ...report, balance, tracerBalances } : report);
  }

  private show(step: number, time: number, saved: boolean, listed: boolean): void {
    const printed = listed && this.model.printedVariables !== undefined;
    if (!saved && !printed) return;
    const { subdomain, stepper } = this.current;
    subdomain.profiler.enter('output');
    const flow = stepper.flow();
    this.outlet.frame({ step, time, saved, printed }, subdomain, flow);
    const warning = !this.seemsUnstable && findImpossibleSpeed(subdomain, flow, step, time);
    if (!warning) return;
    this.seemsUnstable = true;
    this.outlet.warning(warning);
  }
}

function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}
