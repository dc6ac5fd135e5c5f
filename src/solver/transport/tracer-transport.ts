import { UserError } from '../../errors.js';
import { Code } from '../../mesh/boundary.js';
import type { Case } from '../../model/case.js';
import { gatherAll } from '../../parallel/communicator.js';
import type { SharedTable } from '../../parallel/shared-table.js';
import type { TracerPoint } from '../../physics/tracers/boundary.js';
import type { Tracers } from '../../physics/tracers/tracers.js';
import { isRelease8 } from '../../steering/release.js';
import {
  isConservative,
  Scheme,
  tracerAdvection,
  tracerDiffusivity,
  tracerImplicitation,
} from '../../steering/rules/tracer-schemes.js';
import type { Settings } from '../../steering/settings.js';
import type { Field, Tile } from '../../tiles/field.js';
import { describeNode } from '../survey.js';
import type { CarriedBoundary, Component, Form, WallLaw } from './carried.js';
import type { Carrier } from './carrier.js';
import { Transport } from './transport.js';
import { SolverWatch } from './watch.js';

const PRIORITY_TO_FLUXES = 2;
const [SQUARES, DIFFUSION_NUMBER] = [0, 1];

export function watchTracerSolver(warn: (text: string) => void): SolverWatch {
  const remedy =
    'Raise MAXIMUM NUMBER OF ITERATIONS FOR DIFFUSION OF TRACERS. With advection scheme 2 or 7, or diffusion ' +
    'option 2, the system is not symmetric: use SOLVER FOR DIFFUSION OF TRACERS = 7.';
  return new SolverWatch(warn, 'ACCURACY FOR DIFFUSION OF TRACERS', remedy);
}

/** The tracers' use of the advection-diffusion step. */
export class TracerTransport {
  private readonly transport: Transport<TracerPoint>;
  /** By tile. */
  private readonly laws: readonly WallLaw[][];
  private readonly checks: SharedTable;

  constructor(
    private readonly carrier: Carrier,
    private readonly tracers: Tracers,
    private readonly watch: SolverWatch,
  ) {
    const { model, subdomain, mixing } = carrier.context;
    const { settings } = model;
    const laws = (this.laws = subdomain.tiles.map((tile) => wallLaws(model, tracers, tile)));
    this.transport = new Transport(carrier, {
      values: tracers.values,
      components: Array.from({ length: tracers.count }, (_, k) => componentOf(settings, k, mixing?.diffusivities?.[k])),
      form: formOf(settings, tracers.count),
      boundary: boundaryOf(carrier, tracers),
      eddy: mixing?.eddy,
      reactions: tracers.reactions,
      addLoad: (tile, load) => tracers.addLoad(tile, load),
      wallLaws: (tile) => laws[tile.index],
    });
    this.checks = subdomain.tileTable(2);
  }

  /** Collective. After `Carrier.endFlow`. */
  advance(tiles: readonly Tile[], step: number): void {
    const { tracers, transport, checks } = this;
    const { subdomain, clock } = this.carrier.context;
    const { values } = tracers;
    subdomain.profiler.enter('tracers');
    tracers.prepareReactions(tiles);
    const outcome = transport.advance(tiles);
    for (const tile of tiles) {
      const own = values.at(tile);
      checks.put(tile, SQUARES, subdomain.kernels.innerProduct(values.width * tile.ownedCount, own, own));
      checks.put(tile, DIFFUSION_NUMBER, transport.diffusionNumber(tile));
      for (const point of tracers.boundary.pointsIn(tile)) {
        for (let k = 0; k < tracers.count; k++) point.entered[k] += transport.entered(point, k);
      }
      this.countWalls(tile);
    }
    subdomain.exchangeGhosts([], [checks]);
    this.watch.checkStability(step, checks.greatest(DIFFUSION_NUMBER), clock.timeStep);
    if (!Number.isFinite(checks.sum(SQUARES) + (outcome?.residual ?? 0))) throw this.explainDivergence();
    this.watch.afterStep(step, outcome);
  }

  /** The law gives the flux of the value, so that of the mass is the depth times as much. */
  private countWalls(tile: Tile): void {
    const { model, clock, depth } = this.carrier.context;
    const { values, boundary, count } = this.tracers;
    if (this.laws[tile.index].length === 0 || !model.settings['DIFFUSION OF TRACERS']) return;
    const share = formOf(model.settings, count).diffusionImplicitation;
    const points = new Map(boundary.pointsIn(tile).map((point) => [point.slot, point]));
    for (const { slot, component, slope, flux } of this.laws[tile.index]) {
      const item = values.width * slot + component;
      const value = share * values.values[item] + (1 - share) * this.transport.previous.values[item];
      (points.get(slot) as TracerPoint).entered[component] +=
        clock.timeStep * depth.values[slot] * (slope * value + flux);
    }
  }

  /** Collective. Names the greatest value at the start of the step. */
  private explainDivergence(): UserError {
    const { model, subdomain, clock } = this.carrier.context;
    const { previous } = this.transport;
    const greater = (a: ArrayLike<number>, b: ArrayLike<number>): ArrayLike<number> =>
      b[0] > a[0] || (b[0] === a[0] && b[1] < a[1]) ? b : a;
    let own: ArrayLike<number> = [-1, 0, 0];
    for (const { firstSlot, nodeCount, nodes } of subdomain.tiles) {
      for (let i = 0; i < nodeCount; i++) {
        for (let k = 0; k < this.tracers.count; k++)
          own = greater(own, [Math.abs(previous.values[previous.width * (firstSlot + i) + k]), nodes[i], k]);
      }
    }
    const [, node, tracer] = Array.from(gatherAll(subdomain.communicator, own).reduce(greater, own));
    return new UserError(
      `At time ${Number(clock.start.toPrecision(10))} s the tracers have grown without bound. ` +
        `The greatest was ${model.tracers?.[tracer].name}, at ${describeNode(model.mesh, node)}.\n` +
        'Shorten the TIME STEP, or raise the IMPLICITATION COEFFICIENT OF TRACERS.',
    );
  }
}

/** `whole` is the tracer's diffusivity, where user code sets it. */
function componentOf(settings: Settings, tracer: number, whole: Field | undefined): Component {
  // A tracer that a list does not reach takes its first value.
  const own = (list: readonly number[]): number => list[tracer] ?? list[0];
  const diffusivity = whole ? 0 : tracerDiffusivity(settings, tracer);
  const advects = settings.ADVECTION && settings['ADVECTION OF TRACERS'];
  return {
    ...(advects ? tracerAdvection(settings, tracer) : { scheme: Scheme.none, option: 1 }),
    diffusivity: settings['DIFFUSION OF TRACERS'] ? diffusivity : undefined,
    eddy: whole,
    solver: {
      solver: own(settings['SOLVER FOR DIFFUSION OF TRACERS']),
      krylovSize: own(settings['SOLVER OPTION FOR TRACERS DIFFUSION']),
      preconditioning: own(settings['PRECONDITIONING FOR DIFFUSION OF TRACERS']),
      accuracy: settings['ACCURACY FOR DIFFUSION OF TRACERS'],
      mostIterations: own(settings['MAXIMUM NUMBER OF ITERATIONS FOR DIFFUSION OF TRACERS']),
    },
  };
}

function formOf(settings: Settings, count: number): Form {
  const implicitation = tracerImplicitation(settings, count);
  return {
    kind: 'tracers',
    lumping: settings['MASS-LUMPING ON H'],
    implicitation,
    diffusionImplicitation: isRelease8(settings) ? 1 : implicitation,
    weighsByDepth: settings['OPTION FOR THE DIFFUSION OF TRACERS'] === 2,
  };
}

/** The table of docs/transport.md. */
function boundaryOf(carrier: Carrier, tracers: Tracers): CarriedBoundary<TracerPoint> {
  const { settings } = carrier.context.model;
  const schemes = Array.from({ length: tracers.count }, (_, k) => tracerAdvection(settings, k).scheme);
  const imposesOnFluxes =
    settings['DIFFUSION OF TRACERS'] && settings['TREATMENT OF FLUXES AT THE BOUNDARIES'] !== PRIORITY_TO_FLUXES;
  return {
    pointsIn: (tile) => tracers.boundary.pointsIn(tile),
    entering: ({ code, values }, k, own) => (code === Code.prescribed ? values[k] : own),
    fixed(point, k, advected) {
      const { code, declared, values } = point;
      if (code === Code.wall) return NaN;
      if (schemes[k] === Scheme.characteristics) return declared === Code.free ? advected : values[k];
      const given = code === Code.prescribed ? values[k] : NaN;
      if (!isConservative(schemes[k])) return given;
      return imposesOnFluxes && carrier.outflowAt(point.point) <= 0 ? given : NaN;
    },
  };
}

/** Each end of a wall's segment takes its share of the integral of the law, with a lumped mass. */
function wallLaws({ mesh, boundary }: Case, tracers: Tracers, tile: Tile): WallLaw[] {
  const { code, slope, flux, takers } = tracers.boundary.conditions;
  const { node, next } = boundary;
  return tracers.boundary.pointsIn(tile).flatMap(({ point, slot }) => {
    const law = { slope: 0, flux: 0 };
    for (const other of [next[point], next.indexOf(point)]) {
      if (code[point] !== Code.wall && code[other] !== Code.wall) continue;
      const length = Math.hypot(mesh.x[node[other]] - mesh.x[node[point]], mesh.y[node[other]] - mesh.y[node[point]]);
      law.slope += (length * (2 * slope[point] + slope[other])) / 6;
      law.flux += (length * (2 * flux[point] + flux[other])) / 6;
    }
    if (law.slope === 0 && law.flux === 0) return [];
    return Array.from({ length: takers }, (_, component) => ({ slot, component, ...law }));
  });
}
