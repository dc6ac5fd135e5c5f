import { Code } from '../../mesh/boundary.js';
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
import { Momentum } from './momentum.js';
import { type Advection, createAdvection } from './velocity-advection.js';
import type { Watch } from './watch.js';
import { WaveEquation } from './wave-equation.js';

/** Nanoseconds a step, for each slot of an active tile and of an idle one. */
const [ACTIVE_COST, IDLE_COST] = [180, 2];

/** One finite-element step, as docs/numerics.md derives it. */
export class ElementStepper implements Stepper {
  private readonly clock = { start: 0, timeStep: 0 };
  private readonly context: ElementContext;
  private readonly momentum: Momentum;
  private readonly advect: Advection;
  private readonly wave: WaveEquation;
  private readonly depthUpdate: DepthUpdate;
  private readonly active: ActiveTiles;
  private readonly checks: SharedTable;

  constructor(
    private readonly model: Case,
    private readonly subdomain: Subdomain,
    private readonly open: OpenBoundaries,
    private readonly watch: Watch,
    attachSources: AttachSources | undefined,
  ) {
    const context = (this.context = createContext(model, subdomain, this.clock, open, attachSources));
    const fixedDepths = [...open.points.keys()].filter(
      (row) => model.boundary.depthCode[open.points[row]] === Code.prescribed,
    );
    this.momentum = new Momentum(context);
    this.advect = createAdvection(context, this.momentum.predicted);
    this.wave = new WaveEquation(context, this.momentum, new Map(fixedDepths.map((row) => [open.nodes[row], row])));
    this.depthUpdate = createDepthUpdate(context, this.wave.solver.solution);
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
    const { subdomain, momentum, wave, depthUpdate } = this;
    const { profiler } = subdomain;
    const { boundaries, sources } = this.context;
    const { tiles } = this.active;
    const timeStep = this.model.settings['TIME STEP'];
    const time = this.model.initial.time + step * timeStep;
    Object.assign(this.clock, { start, timeStep });

    profiler.enter('boundaries');
    sources?.beginStep();
    boundaries.beginStep(start, time);
    profiler.enter('advection');
    this.advect(tiles);
    profiler.enter('momentum');
    for (const tile of tiles) momentum.predict(tile);
    subdomain.exchange([momentum.transport, momentum.response, wave.solver.solution], tiles);
    profiler.enter('assembly');
    for (const tile of tiles) wave.assemble(tile);
    profiler.enter('solver');
    const solver = wave.solver.solve(tiles);
    if (Number.isNaN(solver.residual)) return { time, timeStep, fluxes: [], finite: false };
    profiler.enter('new velocity and depth');
    for (const tile of tiles) {
      wave.applySolution(tile, depthUpdate.fluxes);
      this.checks.put(tile, 0, momentum.correct(tile));
      depthUpdate.begin(tile);
      wave.solver.keepAsGuess(tile);
    }
    depthUpdate.finish(tiles);
    this.shareFlow();

    this.watch.afterStep(step, time, solver, boundaries);
    const fluxes = this.open.inflows(boundaries.outflows);
    return { time, timeStep, fluxes, added: sources?.endStep(), solver, finite: this.checks.sum(0) === 0 };
  }

  flow(): Flow {
    return this.context;
  }

  work(tile: Tile): number {
    return tile.slotCount * (this.active.includes(tile) ? ACTIVE_COST : IDLE_COST);
  }

  private shareFlow(): void {
    const { depth, velocity, boundaries } = this.context;
    boundaries.publish(this.context);
    this.subdomain.exchange([depth, velocity], this.subdomain.tiles, [boundaries.table, this.checks]);
    boundaries.collect();
    this.active.update();
  }
}

function createContext(
  model: Case,
  subdomain: Subdomain,
  clock: StepClock,
  open: OpenBoundaries,
  attachSources: AttachSources | undefined,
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
  return {
    ...flow,
    model,
    sources: attachSources?.(flow),
    boundaries: new BoundaryTerms(model, subdomain, open, clock),
    transfer: () => (transfer ??= new Transfer(subdomain, clock, mostRounds)),
  };
}
