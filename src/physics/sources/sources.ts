import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { StepClock } from '../step-clock.js';
import { planBreaches } from './breaches.js';
import { planLinks } from './link-source.js';
import { planEvaporation, planRain } from './rain.js';

export interface SourceContext {
  readonly subdomain: Subdomain;
  readonly clock: StepClock;
  readonly depth: Field;
  readonly velocity: Field;
  readonly bottom: Field;
  /** Only where triangles store a share of their water. To be called once the steps have begun. */
  readonly pores?: () => Pores | undefined;
}

export interface Pores {
  /** Whether the volume counts that share alone. Limited fluxes move the depth over whole areas. */
  readonly weighsVolume: boolean;
  /** Adds the discharges that raise the water at these speeds, given at every slot. Returns their sum over the tile. */
  addRises(tile: Tile, rises: Field, discharges: number): number;
}

/** What the listing says of a source or a structure after a step. */
export type StructureState =
  /** In m3/s: into the model, or from a structure's first end or side to its second. */
  | { readonly name: string; readonly discharge: number }
  /** Of a breach that has started: when it did, and the level that its bottom has fallen to. */
  | { readonly name: string; readonly start: number; readonly level: number };

/** Water that the mass matrix moves from the node of a source to this one. At that node itself it is negative. */
export interface SharedInflow {
  /** Counted from the subdomain's first. */
  readonly slot: number;
  readonly discharge: number;
  /** The tracers in it, and those at the source's node at the start of the step. */
  readonly brought: Float64Array;
  readonly atSource: Float64Array;
}

/** What adds water to nodes, takes it from them or moves their bed, on one subdomain. Methods come in the order of a step. */
export interface Sources {
  /** Such a tile never falls idle. */
  touches(tile: Tile): boolean;
  /** Collective. Returns whether the bottom has changed anywhere. `beginStep` sees to it, if nothing else has. */
  moveBed(time: number): boolean;
  /** Collective. Works out the step's discharges from the flow, whose halos are fresh. */
  beginStep(): void;
  /** To the scratch of a `MomentumContext`. */
  addMomentum(tile: Tile, force: number, drag: number): void;
  /** Adds m3/s to the tile's own slots at this address. */
  addDischarges(tile: Tile, discharges: number): void;
  /** With limited fluxes, water comes in before the edges move it... */
  admitWater(tile: Tile): void;
  /** ...and leaves afterwards, as far as there is any. Collective. */
  withdrawWater(tiles: readonly Tile[]): void;
  /** For finite volumes, in place of the four above: adds to a tile's gains and forces, which hold all its fluxes. */
  addToCells(tile: Tile, gains: number, forces: number): void;
  /** For finite volumes, once the tile has advanced and its walls have acted. */
  steerCells(tile: Tile): void;
  /**
   * Once the tile's depth is new, or with finite volumes after `addToCells`: adds to its own slots at these addresses
   * the m3/s that really came and went. Evaporation is a negative inflow. `drawn` leaves first, with the values that
   * the node had at the start of the step, and is no more than it held; structures deliver just those values. `outflow`
   * leaves last. The two may be one address.
   */
  addFlows(tile: Tile, inflow: number, outflow: number, drawn: number): void;
  /** Likewise the inflow times the tracers that it brings. For `Tracers.addLoad`. */
  addLoad(tile: Tile, load: number): void;
  /** For the schemes that take a source of type 1 through the mass matrix: what that changes in the two above. */
  sharedInflows(tile: Tile): SharedInflow[];
  /** After `beginStep`. Where a weir of type 1 spills: the node that it spills to, and the tracers that pass. */
  spillAt(node: number): { readonly receiver: number; readonly tracers: Float64Array } | undefined;
  /** Once the tracers are new: adds the mass of each that the step brought to the tile, less what it took. */
  countTracers(tile: Tile, masses: Float64Array): void;
  /** In m/s: the fastest that water from outside the model can ever rise in one of the tile's cells, or that
   * user code last had it rise. */
  steepestRise(tile: Tile): number;
  /** Collective. The discharge that was really added to the whole domain. */
  endStep(): number;
  /** The same on every rank. */
  states(): StructureState[];
}

export type AttachSources = (context: SourceContext) => Sources;

/** Reads its part of the model, and holds what must outlast a subdomain. Returns nothing when it is switched off. */
export type SourcePlanner = (
  model: Case,
  warn: (text: string) => void,
) => ((context: SourceContext) => Partial<Sources>) | undefined;

/** Evaporation comes last, as it takes only what the others leave. */
const PLANNERS: readonly SourcePlanner[] = [planBreaches, planLinks, planRain, planEvaporation];

/** Holds what must outlast a subdomain. Returns nothing for a model without sources. */
export function planSources(model: Case, warn: (text: string) => void): AttachSources | undefined {
  const plans = PLANNERS.flatMap((plan) => plan(model, warn) ?? []);
  if (plans.length === 0) return undefined;
  return (context) =>
    combine(
      plans.map((attach) => attach(context)),
      context.clock,
    );
}

function combine(parts: readonly Partial<Sources>[], clock: StepClock): Sources {
  const moveBed = (time: number): boolean => parts.reduce((moved, part) => part.moveBed?.(time) || moved, false);
  return {
    touches: (tile) => parts.some((part) => part.touches?.(tile)),
    moveBed,
    beginStep() {
      moveBed(clock.start);
      for (const part of parts) part.beginStep?.();
    },
    addMomentum: (tile, force, drag) => parts.forEach((part) => part.addMomentum?.(tile, force, drag)),
    addDischarges: (tile, discharges) => parts.forEach((part) => part.addDischarges?.(tile, discharges)),
    admitWater: (tile) => parts.forEach((part) => part.admitWater?.(tile)),
    withdrawWater: (tiles) => parts.forEach((part) => part.withdrawWater?.(tiles)),
    addToCells: (tile, gains, forces) => parts.forEach((part) => part.addToCells?.(tile, gains, forces)),
    steerCells: (tile) => parts.forEach((part) => part.steerCells?.(tile)),
    addFlows: (tile, inflow, outflow, drawn) => parts.forEach((part) => part.addFlows?.(tile, inflow, outflow, drawn)),
    addLoad: (tile, load) => parts.forEach((part) => part.addLoad?.(tile, load)),
    sharedInflows: (tile) => parts.flatMap((part) => part.sharedInflows?.(tile) ?? []),
    spillAt: (node) => parts.find((part) => part.spillAt)?.spillAt?.(node),
    countTracers: (tile, masses) => parts.forEach((part) => part.countTracers?.(tile, masses)),
    steepestRise: (tile) => parts.reduce((sum, part) => sum + (part.steepestRise?.(tile) ?? 0), 0),
    endStep: () => parts.reduce((sum, part) => sum + (part.endStep?.() ?? 0), 0),
    states: () => parts.flatMap((part) => part.states?.() ?? []),
  };
}
