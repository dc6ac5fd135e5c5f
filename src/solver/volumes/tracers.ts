import { Code } from '../../mesh/boundary.js';
import type { Sources } from '../../physics/sources/sources.js';
import type { Tracers } from '../../physics/tracers/tracers.js';
import type { Tile } from '../../tiles/field.js';
import type { BoundaryFaces } from './boundary-faces.js';
import { Conductances } from './conductances.js';
import type { Sweep, VolumeContext } from './context.js';

interface Parts {
  readonly tracers: Tracers;
  readonly sources: Sources | undefined;
  readonly sweep: Sweep;
  readonly boundaries: BoundaryFaces;
}

/** A tracer that is in the water. */
interface Carried {
  readonly tracer: number;
  readonly diffusivity: number;
  readonly conductances: Conductances;
}

/** Moves the tracers with the water that crosses each face, and diffuses them. See kernels/volumes/tracers.ts. */
export class TracerFluxes {
  private readonly carried: readonly Carried[];
  /** Scratch. */
  private readonly pulls: number;
  private readonly inflows: number;
  private readonly outflows: number;
  private readonly loads: number;

  constructor(
    private readonly context: VolumeContext,
    private readonly parts: Parts,
  ) {
    const { subdomain, model } = context;
    const { settings } = model;
    const { values, boundary } = parts.tracers;
    const given = settings['COEFFICIENT FOR DIFFUSION OF TRACERS'];
    const isInlet = (point: number): boolean => boundary.conditions.code[point] === Code.prescribed;
    const byScheme: Conductances[] = [];
    this.carried = (model.tracers ?? []).flatMap(({ settled }, tracer) => {
      if (settled) return [];
      const scheme = settings['FINITE VOLUME SCHEME FOR TRACER DIFFUSION'][tracer] ?? 1;
      return {
        tracer,
        diffusivity: settings['DIFFUSION OF TRACERS'] ? given[Math.min(tracer, given.length - 1)] : 0,
        conductances: (byScheme[scheme] ??= new Conductances(context, scheme, isInlet)),
      };
    });
    this.pulls = subdomain.scratch((tile) => 2 * tile.slotCount);
    this.inflows = subdomain.scratch((tile) => tile.slotCount);
    this.outflows = subdomain.scratch((tile) => tile.slotCount);
    this.loads = subdomain.scratch((tile) => values.width * tile.slotCount);
  }

  fourierRate(tile: Tile): number {
    return Math.max(0, ...this.carried.map(({ diffusivity, conductances }) => conductances.rate(tile, diffusivity)));
  }

  /** Once the gains of the tile are complete, and before its depth changes. Returns whether all values are finite. */
  advance(tile: Tile, timeStep: number): boolean {
    const { subdomain, faces, depth, gains, discharges } = this.context;
    const { kernels, area } = subdomain;
    const { tracers, sources, sweep } = this.parts;
    const { pulls, inflows, loads } = this;
    const { count, ends } = faces.of(tile);
    const { width } = tracers.values;
    const h = depth.at(tile);
    if (sources) this.askSources(tile, sources);
    return this.carried.every((carried) => {
      const { tracer: k, diffusivity, conductances } = carried;
      const values = tracers.values.at(tile) + 8 * k;
      const ofFaces = conductances.ofFaces.at(tile);
      kernels.pullThroughFaces(diffusivity, tile.slotCount, count, ends, discharges, ofFaces, h, values, width, pulls);
      conductances.addSkews(tile, diffusivity, tracers.values, k, pulls);
      sweep.tracerSlopes?.addPulls(tile, k, pulls);
      this.pullThroughBoundary(tile, carried, timeStep);
      if (sources) {
        // prettier-ignore
        kernels.pullFromSources(
          tile.ownedCount, timeStep, faces.inverseArea.at(tile), gains, h, inflows, loads + 8 * k, values, width, pulls,
        );
      }
      return kernels.advanceTracer(tile.ownedCount, timeStep, area.at(tile), gains, h, pulls, values, width);
    });
  }

  /** Water that leaves a cell changes no value in it, so the outflows go unused. */
  private askSources(tile: Tile, sources: Sources): void {
    const { heap } = this.context.subdomain;
    const { tracers } = this.parts;
    heap.floatsAt(this.inflows, tile.ownedCount).fill(0);
    heap.floatsAt(this.loads, tracers.values.width * tile.ownedCount).fill(0);
    sources.addFlows(tile, this.inflows, this.outflows, this.outflows);
    tracers.addLoad(tile, this.loads);
  }

  private pullThroughBoundary(tile: Tile, { tracer, diffusivity, conductances }: Carried, timeStep: number): void {
    const { tracers, boundaries } = this.parts;
    const points = tracers.boundary.pointsIn(tile);
    if (points.length === 0) return;
    const { subdomain, depth } = this.context;
    const { values, width } = tracers.values;
    const pulls = subdomain.heap.floatsAt(this.pulls, 2 * tile.ownedCount);
    for (const { point, slot, values: outside, entered } of points) {
      const inflow = boundaries.inflowAt(point);
      const own = values[width * slot + tracer];
      const entering = inflow < 0 ? 0 : inflow + diffusivity * conductances.ofInlets.values[slot] * depth.values[slot];
      const pull = entering * (outside[tracer] - own);
      pulls[2 * (slot - tile.firstSlot)] += pull;
      pulls[2 * (slot - tile.firstSlot) + 1] += entering;
      entered[tracer] += timeStep * (inflow * own + pull);
    }
  }
}
