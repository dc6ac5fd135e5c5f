import type { Case } from '../../model/case.js';
import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { OpenBoundaries } from '../../physics/open-boundaries.js';
import type { AttachSources } from '../../physics/sources/sources.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { Tile } from '../../tiles/field.js';
import { ActiveTiles } from '../active-tiles.js';
import { Transfer } from '../advection/transfer.js';
import type { Flow, StepResult, Stepper } from '../method.js';
import { BoundaryTerms } from './boundary-terms.js';
import type { ElementContext } from './context.js';
import { createDepthUpdate, type DepthUpdate, limitsFluxes } from './depth-update.js';
import type { WeightedFlats } from './flats/flats.js';
import type { AttachFlats } from './flats/plan.js';
import { createPropagation } from './formulations.js';
import { createRateMeter, type Pace } from './pace.js';
import type { Outcome, Propagation } from './propagation.js';
import { type Advection, createAdvection } from './velocity-advection.js';
import type { Watch } from './watch.js';

/** Nanoseconds a step, for each slot of an active tile and of an idle one. */
const [ACTIVE_COST, IDLE_COST] = [180, 2];

const SAME_DEPTH: DepthUpdate = { fluxes: 0, begin: () => undefined, finish: () => undefined };

/** What outlasts a subdomain. */
export interface ElementRun {
  readonly model: Case;
  readonly open: OpenBoundaries;
  readonly watch: Watch;
  readonly pace: Pace;
  readonly attachSources: AttachSources | undefined;
  readonly attachFlats: AttachFlats | undefined;
}

/** One finite-element step, as docs/numerics.md derives it. */
export class ElementStepper implements Stepper {
  private readonly clock = { start: 0, timeStep: 0 };
  private readonly context: ElementContext;
  private readonly advect?: Advection;
  private readonly propagation: Propagation;
  private readonly measureRate: (tiles: readonly Tile[]) => number;
  private readonly depthUpdate: DepthUpdate;
  private readonly active: ActiveTiles;
  private readonly checks: SharedTable;

  constructor(
    private readonly run: ElementRun,
    private readonly subdomain: Subdomain,
  ) {
    const { model, pace } = run;
    const context = (this.context = createContext(run, subdomain, this.clock));
    this.propagation = createPropagation(context);
    const { advected, advectsItself } = this.propagation;
    if (!advectsItself) this.advect = createAdvection(context, advected);
    this.depthUpdate = model.settings.PROPAGATION ? createDepthUpdate(context, this.propagation.increment) : SAME_DEPTH;
    this.measureRate = pace.isVariable ? createRateMeter(context) : () => 0;
    // The other treatments let depths go negative, so dry land takes part in the flow.
    const mayIdle = limitsFluxes(model);
    this.active = new ActiveTiles(
      subdomain,
      context,
      (tile) => mayIdle && !context.boundaries.touches(tile) && !context.sources?.touches(tile),
    );
    this.checks = subdomain.tileTable(1);
  }

  start(): void {
    this.shareFlow();
  }

  step(step: number, start: number): StepResult {
    const { subdomain, propagation, depthUpdate } = this;
    const { profiler } = subdomain;
    const { boundaries, sources, flats } = this.context;
    const { tiles } = this.active;
    const { time, timeStep } = this.run.pace.plan(step, start, this.measureRate(tiles));
    Object.assign(this.clock, { start, timeStep });

    profiler.enter('boundaries');
    sources?.beginStep();
    flats?.beginStep?.();
    boundaries.beginStep(start, time);
    flats?.restrain?.(boundaries.increments);
    const solver = this.subIterate(tiles);
    if (Number.isNaN(solver.residual)) return { time, timeStep, fluxes: [], finite: false };
    profiler.enter('new velocity and depth');
    for (const tile of tiles) {
      this.checks.put(tile, 0, propagation.apply(tile, depthUpdate.fluxes));
      depthUpdate.begin(tile);
      propagation.keepAsGuess(tile);
    }
    depthUpdate.finish(tiles);
    this.shareFlow();

    this.run.watch.afterStep(step, time, solver, boundaries);
    const fluxes = this.run.open.inflows(boundaries.outflows);
    return { time, timeStep, fluxes, added: sources?.endStep(), solver, finite: this.checks.sum(0) === 0 };
  }

  flow(): Flow {
    return this.context;
  }

  work(tile: Tile): number {
    return tile.slotCount * (this.active.includes(tile) ? ACTIVE_COST : IDLE_COST);
  }

  /** Each sub-iteration advects with the velocity that the one before found for the middle of the step. */
  private subIterate(tiles: readonly Tile[]): Outcome {
    const { subdomain, propagation } = this;
    const { kernels, profiler } = subdomain;
    const { velocity, advecting } = this.context;
    const share = this.run.model.settings['IMPLICITATION FOR VELOCITY'];
    const count = subIterationCount(this.run.model);
    // Idle tiles too, as a characteristic may pass through them.
    if (count > 1) advecting.values.set(velocity.values);
    for (let iteration = 1, missed; ; iteration++) {
      profiler.enter('advection');
      this.advect?.(tiles, iteration > 1 ? propagation.increment : undefined);
      const report = propagation.solve(tiles);
      if (iteration === count || Number.isNaN(report.residual)) return report.converged ? (missed ?? report) : report;
      if (!report.converged) missed = report;
      for (const tile of tiles) {
        propagation.preview(tile, advecting);
        kernels.blendVelocities(tile.ownedCount, share, velocity.at(tile), advecting.at(tile));
      }
      subdomain.exchange([advecting], subdomain.tiles);
    }
  }

  private shareFlow(): void {
    const { depth, velocity, boundaries } = this.context;
    boundaries.publish(this.context);
    this.subdomain.exchange([depth, velocity], this.subdomain.tiles, [boundaries.table, this.checks]);
    boundaries.collect();
    this.context.flats?.settle();
    this.active.update();
  }
}

/** Without advection every sub-iteration would solve the same system. */
function subIterationCount({ settings }: Case): number {
  return settings.ADVECTION ? settings['NUMBER OF SUB-ITERATIONS FOR NON-LINEARITIES'] : 1;
}

function createContext(
  { model, open, attachSources, attachFlats }: ElementRun,
  subdomain: Subdomain,
  clock: StepClock,
): ElementContext {
  const { initial, settings } = model;
  const mostRounds = settings['MAXIMUM NUMBER OF ITERATIONS FOR ADVECTION SCHEMES'];
  const flow = {
    subdomain,
    clock,
    depth: subdomain.keep(subdomain.load(initial.depth)),
    velocity: subdomain.keep(subdomain.load(initial.u, initial.v)),
    bottom: subdomain.load(model.bottom),
  };
  let transfer: Transfer | undefined;
  const context: ElementContext = {
    ...flow,
    model,
    open,
    advecting: subIterationCount(model) > 1 ? subdomain.nodeField(2) : flow.velocity,
    flowDepth: settings['LINEARIZED PROPAGATION']
      ? subdomain.load(initial.depth.map(() => settings['MEAN DEPTH FOR LINEARIZATION']))
      : flow.depth,
    sources: attachSources?.({ ...flow, pores: attachFlats && (() => flats?.pores) }),
    boundaries: new BoundaryTerms(model, subdomain, open, clock),
    transfer: () => (transfer ??= new Transfer(subdomain, clock, mostRounds)),
  };
  const flats: WeightedFlats | undefined = attachFlats?.(context);
  if (!flats) return context;
  // Limited fluxes move the depth over whole areas.
  return { ...context, flats, storageArea: limitsFluxes(model) ? undefined : flats.area };
}
