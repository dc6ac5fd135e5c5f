import type { Case } from '../../model/case.js';
import { hasHook } from '../../model/user-code.js';
import type { SharedTable } from '../../parallel/shared-table.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import { createUserForcing } from '../../physics/forcing/user-forcing.js';
import type { AttachParticles, Particles } from '../../physics/particles/particles.js';
import type { AttachSources, Sources } from '../../physics/sources/sources.js';
import type { StepClock } from '../../physics/step-clock.js';
import type { AttachTracers, Tracers } from '../../physics/tracers/tracers.js';
import type { Tile } from '../../tiles/field.js';
import { ActiveTiles } from '../active-tiles.js';
import type { Flow, StepResult, Stepper } from '../method.js';
import { loadBottom } from '../user-bed.js';
import { BoundaryFaces } from './boundary-faces.js';
import { Cells } from './cells.js';
import type { Clock } from './clock.js';
import type { Sweep, VolumeContext } from './context.js';
import { FaceTables } from './face-tables.js';
import { PreviousRates } from './newmark.js';
import type { Outside } from './outside.js';
import { DRY, type Scheme } from './schemes.js';
import { createSweep } from './sweeps.js';
import { TracerFluxes } from './tracers.js';
import { Viscosity } from './viscosity.js';
import type { Watch } from './watch.js';

/** What outlasts a stepper. It is the same on every rank. */
export interface VolumeRun {
  readonly model: Case;
  readonly scheme: Scheme;
  readonly outside: Outside;
  readonly clock: Clock;
  readonly watch: Watch;
  readonly attachSources: AttachSources | undefined;
  readonly attachParticles: AttachParticles | undefined;
  readonly attachTracers: AttachTracers | undefined;
}

/** The columns of the table with a row for each tile. */
const [RATE, CREATED] = [0, 1];

/** Nanoseconds a step, for each slot of an active tile and of an idle one, besides the cost of wet faces. */
const [ACTIVE_COST, IDLE_COST] = [6, 1];

/** In m/s. TELEMAC's time step counts on waves at least this fast. */
const LEAST_SPEED = 0.01;

/** One finite-volume step, as docs/finite-volumes.md derives it. At first order it has one barrier, at its end. */
export class VolumeStepper implements Stepper {
  private readonly context: VolumeContext;
  private readonly stepClock = { start: 0, timeStep: 0 };
  private readonly sources: Sources | undefined;
  private readonly particles?: Particles;
  private readonly tracers: Tracers | undefined;
  private readonly tracerFluxes: TracerFluxes | undefined;
  private readonly sweep: Sweep;
  private readonly viscosity: Viscosity | undefined;
  private readonly previous: PreviousRates | undefined;
  private readonly boundaries: BoundaryFaces;
  private readonly cells: Cells;
  private readonly active: ActiveTiles;
  private readonly totals: SharedTable;
  private readonly leastRates: readonly number[];
  /** Absent where user code changes them. */
  private readonly fillingRates?: readonly number[];
  private readonly userForcing?: (time: number) => void;
  private readonly wetFaces: Int32Array;

  /** Collective. */
  constructor(
    private readonly run: VolumeRun,
    private readonly subdomain: Subdomain,
  ) {
    const context = (this.context = createContext(run, subdomain, this.stepClock));
    const sources = (this.sources = run.attachSources?.(context));
    const tracers = (this.tracers = run.attachTracers?.({ ...context, sources, open: run.outside.open }));
    const sweep = (this.sweep = createSweep(context, tracers?.values));
    const boundaries = (this.boundaries = new BoundaryFaces(context, run.outside));
    this.tracerFluxes = tracers && new TracerFluxes(context, { tracers, sources, sweep, boundaries });
    this.viscosity = Viscosity.of(context, boundaries);
    this.previous = run.scheme.ownShare < 1 ? new PreviousRates(context, boundaries) : undefined;
    this.particles = run.attachParticles?.(context);
    this.cells = new Cells(context);
    const mayIdle = (tile: Tile): boolean =>
      !this.boundaries.isOpen(tile) && !this.sources?.touches(tile) && (this.previous?.areSpent(tile) ?? true);
    this.active = new ActiveTiles(subdomain, context, mayIdle);
    this.totals = subdomain.tileTable(2);
    this.leastRates = subdomain.tiles.map((tile) => this.leastRate(tile));
    if (!run.model.rainfall && !hasHook(run.model, 'sources'))
      this.fillingRates = subdomain.tiles.map((tile) => this.fillingRate(tile));
    this.userForcing = createUserForcing(run.model, subdomain);
    this.wetFaces = new Int32Array(subdomain.tiles.length);
    subdomain.userBedListeners.bottom.push(() => this.followBottom());
  }

  start(): void {
    for (const tile of this.subdomain.tiles) this.measureRate(tile);
    this.shareFlow();
  }

  askUser(time: number): void {
    if (!this.userForcing) return;
    this.userForcing(time);
    this.start();
  }

  adoptFlow(): void {
    stillDryCells(this.context.depth.values, this.context.velocity.values);
  }

  step(step: number, start: number): StepResult {
    const { subdomain, sweep, boundaries, sources, tracers } = this;
    const { scheme, clock, outside, watch } = this.run;
    const { profiler } = subdomain;

    profiler.enter('boundaries');
    const share = clock.hasStarted ? scheme.ownShare : 1;
    if (!clock.hasStarted) {
      boundaries.imposeInitialVelocities(start);
      this.start();
    }
    if (sources?.moveBed(start)) this.followBottom();
    const { tiles } = this.active;
    const boundaryRate = boundaries.beginStep(start, clock.longestStep());
    if (sweep.prepare) profiler.enter('gradients');
    const { time, timeStep } = clock.plan(step, start, boundaryRate, sweep.prepare?.(tiles) ?? 0);
    // A step too short to move the clock would never end the run.
    if (!(time > start)) return { time: start, timeStep, fluxes: [], finite: false };
    watch.noteCourant(start, timeStep, Math.max(clock.cellRate, boundaryRate));
    this.stepClock.start = start;
    this.stepClock.timeStep = timeStep;
    subdomain.user?.retime(time, timeStep);
    this.userForcing?.(start);
    sources?.beginStep();
    tracers?.beginStep();
    this.particles?.beginStep(step);
    for (const tile of tiles) this.advance(tile, timeStep, share);
    if (tracers?.reactions) {
      tracers.prepareReactions(tiles);
      for (const tile of tiles) tracers.react(tile);
    }
    profiler.enter('exchange');
    this.shareFlow();

    watch.afterStep(start, timeStep, this.totals.sum(CREATED), boundaries.outflows);
    const fluxes = outside.open.inflows(boundaries.outflows);
    const finite = Number.isFinite(clock.cellRate);
    if (finite) this.particles?.move(step);
    const added = sources?.endStep();
    tracers?.endStep();
    return { time, timeStep, fluxes, added, finite };
  }

  flow(): Flow {
    return { ...this.context, sources: this.sources, tracers: this.tracers, particles: this.particles };
  }

  work(tile: Tile): number {
    if (!this.active.includes(tile)) return IDLE_COST * tile.slotCount;
    return ACTIVE_COST * tile.slotCount + this.sweep.cost * this.wetFaces[tile.index];
  }

  /** A tile goes from fluxes to its new state while it is in the cache. Its neighbours read their own halos. */
  private advance(tile: Tile, timeStep: number, share: number): void {
    const { kernels, profiler } = this.subdomain;
    const { scheme, gravity, faces, depth, gains, forces, discharges } = this.context;
    profiler.enter('fluxes');
    if (discharges) this.subdomain.heap.floatsAt(discharges, faces.of(tile).count).fill(0);
    kernels.clearRates(tile.slotCount, gains, forces);
    this.wetFaces[tile.index] = this.sweep.addFluxes(tile, timeStep);
    if (scheme.fallsOffSteps) {
      const { count, ends, geometry } = faces.of(tile);
      kernels.pushOffSteps(gravity, count, ends, geometry, depth.at(tile), forces);
    }
    this.viscosity?.addForces(tile);
    this.boundaries.addFluxes(tile);
    profiler.enter('new velocity and depth');
    this.previous?.blend(tile, share);
    this.sources?.addToCells(tile, gains, forces);
    this.cells.addForcing(tile);
    const isFinite = this.tracerFluxes?.advance(tile, timeStep) ?? true;
    this.totals.put(tile, CREATED, this.cells.advance(tile, timeStep));
    this.boundaries.turnAlongWalls(tile);
    this.sources?.steerCells(tile);
    if (isFinite) this.measureRate(tile);
    else this.totals.put(tile, RATE, NaN);
  }

  private measureRate(tile: Tile): void {
    const { scheme, faces, depth, velocity } = this.context;
    // prettier-ignore
    const rate = this.subdomain.kernels.courantRate(
      tile.ownedCount, scheme.celerityFactor, faces.inverseSize.at(tile), depth.at(tile), velocity.at(tile),
    );
    const least = Math.max(
      rate === 0 ? 0 : this.leastRates[tile.index],
      this.fillingRates?.[tile.index] ?? this.fillingRate(tile),
    );
    this.totals.put(tile, RATE, Math.max(rate, least));
  }

  /** Of a tile that holds water, however little. */
  private leastRate(tile: Tile): number {
    const inverseSizes = this.context.faces.inverseSize.block(tile).subarray(0, tile.nodeCount);
    const fourierRate = Math.max(this.viscosity?.fourierRate(tile) ?? 0, this.tracerFluxes?.fourierRate(tile) ?? 0);
    return Math.max(LEAST_SPEED * Math.max(...inverseSizes), this.run.clock.rateOfDiffusion(fourierRate));
  }

  /** Sources make waves on dry land too: dt sqrt(g rise dt) must not exceed the size of a cell. */
  private fillingRate(tile: Tile): number {
    const rise = this.sources?.steepestRise(tile) ?? 0;
    if (rise === 0) return 0;
    const inverseSizes = this.context.faces.inverseSize.block(tile).subarray(0, tile.nodeCount);
    return Math.cbrt(this.context.scheme.celerityFactor * rise * Math.max(...inverseSizes) ** 2);
  }

  /** Collective. The faces listen for themselves; what a sweep keeps of the bottom reaches across tiles. */
  private followBottom(): void {
    if (!this.sweep.measureBottom) return;
    this.sweep.measureBottom();
    for (const tile of this.subdomain.tiles) if (!this.active.includes(tile)) this.subdomain.clearWork(tile);
  }

  private shareFlow(): void {
    const { subdomain, boundaries, totals, tracers } = this;
    const { depth, velocity } = this.context;
    boundaries.publish();
    subdomain.exchange(tracers ? [depth, velocity, tracers.values] : [depth, velocity], subdomain.tiles, [
      boundaries.table,
      totals,
    ]);
    boundaries.collect();
    this.run.clock.cellRate = totals.greatest(RATE);
    this.active.update();
  }
}

function createContext({ model, scheme }: VolumeRun, subdomain: Subdomain, clock: StepClock): VolumeContext {
  const depth = subdomain.keep(subdomain.load(model.initial.depth));
  const velocity = subdomain.keep(subdomain.load(model.initial.u, model.initial.v));
  stillDryCells(depth.values, velocity.values);
  const bottom = loadBottom(model, subdomain);
  const faces = new FaceTables(subdomain, bottom);
  return {
    model,
    scheme,
    gravity: model.settings['GRAVITY ACCELERATION'],
    subdomain,
    clock,
    depth,
    velocity,
    bottom,
    faces,
    gains: subdomain.scratch((tile) => tile.slotCount),
    forces: subdomain.scratch((tile) => 2 * tile.slotCount),
    discharges: model.tracers ? subdomain.scratch((tile) => faces.of(tile).count) : 0,
    problems: subdomain.heap.allocate(subdomain.kernels.beltBytes()),
  };
}

/** The kernels count on this: no depth is negative, and a dry cell has no velocity. */
function stillDryCells(depth: Float64Array, velocity: Float64Array): void {
  for (let slot = 0; slot < depth.length; slot++) {
    if (depth[slot] > DRY) continue;
    depth[slot] = Math.max(0, depth[slot]);
    velocity[2 * slot] = velocity[2 * slot + 1] = 0;
  }
}
