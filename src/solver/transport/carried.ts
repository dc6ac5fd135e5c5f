// What a `Transport` is told. docs/transport.md has the equations.
import type { ReactionTerms } from '../../physics/tracers/reaction.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { SolverOptions } from '../linear/solvers.js';

/** How one of the values of a node moves. Components that agree share their sweeps. */
export interface Component {
  /** As in a steering file. 0 is no advection. */
  readonly scheme: number;
  readonly option: number;
  /** In m2/s, before `Carried.eddy` is added. Nothing switches diffusion off. */
  readonly diffusivity?: number;
  /** Its own, in place of `Carried.eddy`. It then shares no matrix. */
  readonly eddy?: Field;
  /** Multiplies the whole diffusivity: 1 / sigma. */
  readonly scale?: number;
  readonly solver: SolverOptions;
}

/** The discrete equation, the same for all components. */
export interface Form {
  /**
   * Tracers have monotone diffusion, none in half-dry triangles, SUPG on their mass matrix, and sources that dilute
   * them. The variables of turbulence have none of these.
   */
  readonly kind: 'tracers' | 'turbulence';
  readonly lumping: number;
  /** The share of the new values in the advection by schemes 2 and 7, and in dilution. */
  readonly implicitation: number;
  readonly diffusionImplicitation: number;
  /** div(h diffusivity grad f) / h in place of div(diffusivity grad f). */
  readonly weighsByDepth?: boolean;
}

/** A boundary point that this subdomain owns. */
export interface OwnPoint {
  /** Its place in the boundary conditions file. */
  readonly point: number;
  /** Counted from the subdomain's first. */
  readonly slot: number;
}

export interface CarriedBoundary<Point extends OwnPoint> {
  /** Must hold all points through which water passes, and all that may be fixed. */
  pointsIn(tile: Tile): readonly Point[];
  /** For the conservative schemes: the value of the water that enters. `own` is the node's at the start of the step. */
  entering(point: Point, component: number, own: number): number;
  /** The value at the end of the step, or NaN if it is free. */
  fixed(point: Point, component: number, advected: number): number;
}

/** diffusivity x df/dn = slope x f + flux, both integrated along the walls of a node. */
export interface WallLaw {
  /** Counted from the subdomain's first. */
  readonly slot: number;
  readonly component: number;
  readonly slope: number;
  readonly flux: number;
}

/** df/dt + u . grad f = scale x div((diffusivity + eddy) grad f) + gain - loss x f */
export interface Carried<Point extends OwnPoint = OwnPoint> {
  /** Of even width. Needs fresh halos in all tiles when the step starts. Its own slots are advanced in place. */
  readonly values: Field;
  /** One for each of its first columns. */
  readonly components: readonly Component[];
  readonly form: Form;
  readonly boundary: CarriedBoundary<Point>;
  /** With fresh halos. Of width 1, or of width 4 for a tensor: xx, yy, xy and a spare. `diffusivity` adds to all three. */
  readonly eddy?: Field;
  /** For the conservative schemes: a depth to start and end with, and fluxes, in place of the step's. No source acts. */
  readonly water?: { readonly depth: Field; readonly fluxes?: Field };
  readonly reactions?: ReactionTerms;
  /** Once the tile's own `values` are advected, and before `reactions` are read. It may change them all. */
  afterAdvection?(tile: Tile): void;
  /** Adds the inflow of the sources times what it brings. Without it, their water has the values of its node. */
  addLoad?(tile: Tile, load: number): void;
  wallLaws?(tile: Tile): readonly WallLaw[];
}
