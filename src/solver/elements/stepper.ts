import type { Case } from '../../model/case.js';
import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import { createUserForcing } from '../../physics/forcing/user-forcing.js';
import type { OpenBoundaries } from '../../physics/open-boundaries.js';
import type { AttachParticles, Particles } from '../../physics/particles/particles.js';
import type { AttachSources } from '../../physics/sources/sources.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { AttachTracers, Tracers } from '../../physics/tracers/tracers.js';
import { createMixing } from '../../physics/turbulence/mixing.js';
import type { Tile } from '../../tiles/field.js';
import { ActiveTiles } from '../active-tiles.js';
import { fluxField } from '../advection/movement.js';
import { Transfer } from '../advection/transfer.js';
import type { Flow, StepResult, Stepper } from '../method.js';
import { Carrier } from '../transport/carrier.js';
import { TracerTransport } from '../transport/tracer-transport.js';
import type { SolverWatch } from '../transport/watch.js';
import { createTurbulence, type Turbulence } from '../turbulence/turbulence.js';
import { loadBottom } from '../user-bed.js';
import { BoundaryTerms } from './boundary-terms.js';
import type { ElementContext } from './context.js';
import { createDepthUpdate, type DepthUpdate, limitsFluxes } from './depth-update.js';
import type { WeightedFlats } from './flats/flats.js';
import type { AttachFlats } from './flats/plan.js';
import { createPropagation } from './formulations.js';
import { createRateMeter, type Pace } from './pace.js';
import { PeriodSums } from './period-sums.js';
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
  readonly tracerWatch: SolverWatch;
  readonly turbulenceWatch: SolverWatch;
  readonly attachParticles: AttachParticles | undefined;
  readonly attachTracers: AttachTracers | undefined;
  readonly attachSources: AttachSources | undefined;
  readonly attachFlats: AttachFlats | undefined;
}

/** One finite-element step, as docs/numerics.md derives it. */
export class ElementStepper implements Stepper {
  private readonly clock = { start: 0, timeStep: 0 };
  private readonly context: ElementContext;
  private readonly state: Flow;
  private readonly advect?: Advection;
  private readonly propagation: Propagation;
  private readonly measureRate: (tiles: readonly Tile[]) => number;
  private readonly depthUpdate: DepthUpdate;
  private readonly turbulence?: Turbulence;
  private readonly particles?: Particles;
  private readonly tracers?: Tracers;
  private readonly tracerTransport?: TracerTransport;
  private readonly sums?: PeriodSums;
  private readonly userForcing?: (time: number) => void;
  private turbulenceSolver?: Outcome;
  private carrier?: Carrier;
  private readonly active: ActiveTiles;
  private readonly checks: SharedTable;

  constructor(
    private readonly run: ElementRun,
    private readonly subdomain: Subdomain,
  ) {
    const { model, pace } = run;
    const carrier = (): Carrier => (this.carrier ??= new Carrier(this.context, this.propagation, this.depthUpdate));
    const context = (this.context = createContext(run, subdomain, this.clock, carrier));
    this.propagation = createPropagation(context);
    this.depthUpdate = model.settings.PROPAGATION ? createDepthUpdate(context, this.propagation.increment) : SAME_DEPTH;
    this.particles = run.attachParticles?.(context);
    this.tracers = run.attachTracers?.({ ...context, spilling: this.particles?.reaction });
    this.turbulence = createTurbulence(context, this.tracers?.values);
    this.tracerTransport = this.tracers && new TracerTransport(carrier(), this.tracers, run.tracerWatch);
    this.sums = model.delwaq && context.sideVolumes && new PeriodSums(context, model.delwaq, context.sideVolumes);
    this.state = { ...context, tracers: this.tracers, particles: this.particles, sums: this.sums };
    const advected = this.propagation.advectsItself ? undefined : this.propagation.advected;
    this.advect = this.carrier?.prepare(advected) ?? (advected && createAdvection(context, advected));
    this.measureRate = pace.isVariable ? createRateMeter(context) : () => 0;
    // The other treatments let depths go negative, so dry land takes part in the flow.
    const mayIdle = limitsFluxes(model);
    this.active = new ActiveTiles(
      subdomain,
      context,
      (tile) => mayIdle && !context.boundaries.touches(tile) && !context.sources?.touches(tile),
    );
    this.checks = subdomain.tileTable(1);
    this.userForcing = createUserForcing(model, subdomain);
  }

  start(): void {
    this.shareFlow();
    this.turbulence?.beginStep(this.active.tiles);
  }

  askUser(time: number): void {
    this.userForcing?.(time);
    this.context.flats?.askUser?.(true);
  }

  adoptFlow(): void {
    this.propagation.adoptVelocity?.();
  }

  step(step: number, start: number): StepResult {
    const { subdomain, propagation, depthUpdate, carrier, tracers } = this;
    const { profiler } = subdomain;
    const { boundaries, sources, flats } = this.context;
    const { tiles } = this.active;
    const { time, timeStep } = this.run.pace.plan(step, start, this.measureRate(tiles));
    Object.assign(this.clock, { start, timeStep });
    subdomain.user?.retime(time, timeStep);
    this.userForcing?.(time);
    flats?.askUser?.(false);

    this.turbulence?.beginStep(tiles);
    this.turbulence?.askUser?.();
    profiler.enter('boundaries');
    sources?.beginStep();
    flats?.beginStep?.();
    boundaries.beginStep(start, time);
    flats?.restrain?.(boundaries.increments);
    tracers?.beginStep();
    this.particles?.beginStep(step);
    carrier?.beginStep(tiles);
    this.sums?.beginStep(step);
    const solver = this.subIterate(tiles);
    if (Number.isNaN(solver.residual)) return { time, timeStep, fluxes: [], finite: false };
    profiler.enter('new velocity and depth');
    for (const tile of tiles) {
      this.checks.put(
        tile,
        0,
        propagation.apply(tile, carrier?.fluxAddress(tile, depthUpdate.fluxes) ?? depthUpdate.fluxes),
      );
      carrier?.keepFluxes(tile, depthUpdate.fluxes);
      depthUpdate.begin(tile);
      propagation.keepAsGuess(tile);
    }
    depthUpdate.finish(tiles);
    this.shareFlow(() => this.carry(tiles, step));

    this.run.watch.afterStep(step, time, solver, boundaries);
    const fluxes = this.run.open.inflows(boundaries.outflows);
    const added = sources?.endStep();
    tracers?.endStep();
    const { turbulenceSolver } = this;
    return { time, timeStep, fluxes, added, solver, turbulenceSolver, finite: this.checks.sum(0) === 0 };
  }

  flow(): Flow {
    return this.state;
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
      this.carrier?.trace(tiles);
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

  /** A flow that is not finite carries nothing, so that the run stops for the true cause. */
  private carry(tiles: readonly Tile[], step: number): void {
    if (this.checks.sum(0) !== 0) return;
    this.carrier?.endFlow(tiles);
    this.particles?.move(step);
    this.tracerTransport?.advance(tiles, step);
    this.turbulenceSolver = this.turbulence?.endStep(tiles, step);
    this.run.turbulenceWatch.afterStep(step, this.turbulenceSolver);
    this.sums?.endStep(tiles);
  }

  /** `meanwhile` sees the new flow with fresh halos, while the mask and the idle tiles are still those of the step. */
  private shareFlow(meanwhile?: () => void): void {
    const { depth, velocity, boundaries } = this.context;
    boundaries.publish(this.context);
    this.subdomain.exchange([depth, velocity], this.subdomain.tiles, [boundaries.table, this.checks]);
    boundaries.collect();
    meanwhile?.();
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
  carrier: () => Carrier,
): ElementContext {
  const { initial, settings } = model;
  const mostRounds = settings['MAXIMUM NUMBER OF ITERATIONS FOR ADVECTION SCHEMES'];
  const flow = {
    subdomain,
    clock,
    depth: subdomain.keep(subdomain.load(initial.depth)),
    velocity: subdomain.keep(subdomain.load(initial.u, initial.v)),
    bottom: loadBottom(model, subdomain),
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
    mixing: createMixing(model, subdomain),
    boundaries: new BoundaryTerms(model, subdomain, open, clock),
    sideVolumes: model.delwaq && subdomain.keep(fluxField(subdomain)),
    carrier,
    transfer: () => (transfer ??= new Transfer(subdomain, clock, mostRounds)),
  };
  const flats: WeightedFlats | undefined = attachFlats?.(context);
  if (!flats) return context;
  // Limited fluxes move the depth over whole areas.
  return { ...context, flats, storageArea: limitsFluxes(model) ? undefined : flats.area };
}
