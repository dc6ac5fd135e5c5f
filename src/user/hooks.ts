// What a user may program. Nodes, triangles, boundary points, liquid boundaries, sources and tracers count from 0.
import type { OilSpill } from '../formats/oil-spill.js';
import type { Settings } from '../steering/settings.js';

/** In the numbering of the geometry file. */
export interface ModelMesh {
  readonly nodeCount: number;
  readonly triangleCount: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Three nodes a triangle. */
  readonly corners: Int32Array;
}

/** One value a point, in the order of the boundary conditions file. */
export interface ModelBoundary {
  readonly pointCount: number;
  readonly node: Int32Array;
  /** The next point along the contour, with the water on the left. */
  readonly next: Int32Array;
  /** The liquid boundary that holds the point, or -1. */
  readonly liquid: Int32Array;
  /** The outward normal, times the length of boundary that the point stands for. */
  readonly normalX: Float64Array;
  readonly normalY: Float64Array;
}

/**
 * The whole model, whatever the number of workers. A field is fetched when it is first read in a call, and what was
 * written to it goes back when the call returns, so do not keep it for a later call.
 */
export interface Model {
  /** The value of each keyword, by its English name. */
  readonly settings: Settings;
  readonly mesh: ModelMesh;
  readonly boundary: ModelBoundary;
  /** The step in hand, counted from 1, or 0 for the initial state. */
  readonly step: number;
  /** At the end of that step. Only `initialState` may set it. */
  time: number;
  readonly timeStep: number;
  /** Whether the step goes to the results file, and to the listing. */
  readonly saved: boolean;
  readonly listed: boolean;

  readonly depth: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly bottom: Float64Array;
  /** The coefficient of the friction law. */
  readonly friction: Float64Array;
  readonly tracers: readonly Float64Array[];
  /** The discharge into the domain through each liquid boundary, in the last step. */
  readonly inflows: Float64Array;

  /**
   * A variable of the results, by its usual letters, such as 'S' or 'T1'. What `beforeOutput` writes to it is saved in
   * its place. The private variables N, O, R and Z keep their values from call to call.
   */
  output(mnemonic: string): Float64Array;
  /** The path of the file that a keyword names. */
  path(keyword: string): string;
  /** Writes to the listing. */
  log(text: string): void;
  warn(text: string): void;
  /** Ends the run, with no error, once the step is saved. */
  stop(reason: string): void;
}

export interface ResultVariable {
  /** Its usual letters, which `Model.output` takes. */
  readonly id: string;
  /** The letters that ask for it in VARIABLES FOR GRAPHIC PRINTOUTS. */
  mnemonic: string;
  /** Of up to 16 characters each. */
  name: string;
  unit: string;
}

/** Arrays with these names. Each holds what the model would use without the hook. */
export type Arrays<Name extends string> = Readonly<Record<Name, Float64Array>>;

/** An array for each tracer. */
export type OfTracers<Name extends string> = Readonly<Record<Name, readonly Float64Array[]>>;

export interface Drogue {
  readonly tag: number;
  readonly x: number;
  readonly y: number;
  /** Whether it is oil that lies on the shore. */
  readonly stranded: boolean;
}

/** What a particle is at its release. */
export interface Release {
  /** With NUMBER OF ALGAE CLASSES. The first by default. */
  readonly algaeClass?: number;
  /** Of oil, in kg. By default the spill is shared among the NUMBER OF DROGUES. */
  readonly mass?: number;
  /** In place of `mass`: that of each component, the insoluble ones first. */
  readonly components?: readonly number[];
  /** Of oil, in m2. By default the one with which the spreading model starts. */
  readonly area?: number;
}

/** Drogues, algae or oil, as the keywords choose. */
export interface Drogues {
  /** With OIL SPILL MODEL. */
  readonly spill: OilSpill | undefined;
  /** Those in the domain, in the order of their release. */
  list(): Drogue[];
  /** Returns false if the place is outside the mesh, or there is no room for another. */
  add(tag: number, x: number, y: number, release?: Release): boolean;
  /** The first that has this tag, if any has. */
  remove(tag: number): void;
}

type SetUpHook<Values = undefined> = (model: Model, values: Values) => void;
type StepHook<Values = undefined> = (model: Model, values: Values) => void | Promise<void>;

/** Called once each, in this order, while the model is read. */
export interface SetUpHooks {
  /** Changes `model.mesh.x` and `y`. */
  coordinates?: SetUpHook;
  /** Changes `model.friction`. */
  friction?: SetUpHook;
  /** Changes `model.bottom`. */
  bottom?: SetUpHook;
  /** Changes `model.depth`, `u`, `v`, `tracers` and `time`. A previous computation then replaces what it holds. */
  initialState?: SetUpHook;
  /** The first and the last step of each Lagrangian drift. */
  drifts?: SetUpHook<Arrays<'first' | 'last'>>;
  /** The number of each node's zone: for FRICTION DATA, or for DEFINITION OF ZONES. */
  zones?: SetUpHook<Arrays<'zone'>>;
  /** Renames variables of the results. */
  variables?: SetUpHook<readonly ResultVariable[]>;
}

/**
 * Called at each step, in this order. Until `particles`, the flow is that of the start of the step. Those from `weather` to
 * `porosity` are also called for the initial state.
 */
export interface StepHooks {
  /** May change the flow, the tracers, `model.friction` and `model.bottom`. */
  beforeStep?: StepHook;
  /** At the nodes, in m/s, Pa and m/s. Each acts where its keyword switches it on. */
  weather?: StepHook<Arrays<'windX' | 'windY' | 'pressure' | 'rain'>>;
  /** With WAVE DRIVEN CURRENTS: the acceleration at the nodes, in m/s2. */
  waves?: StepHook<Arrays<'forceX' | 'forceY'>>;
  /** With VERTICAL STRUCTURES: du/dt gains -x u, and dv/dt gains -y v. In 1/s at the nodes. */
  drag?: StepHook<Arrays<'x' | 'y'>>;
  /** With ELEMENTS MASKED BY USER: 1 for each triangle, or 0 to leave it out. */
  mask?: StepHook<Arrays<'active'>>;
  /** With tidal flats of option 3: the share of each triangle that holds water. */
  porosity?: StepHook<Arrays<'porosity'>>;
  /** With finite elements, after the turbulence model has set these. In m2/s at the nodes. */
  viscosity?: StepHook<Arrays<'viscosity'> & OfTracers<'diffusivity'>>;
  /** One value a source: m3/s, and the velocity and tracers of its water. */
  sources?: StepHook<Arrays<'discharge' | 'u' | 'v'> & OfTracers<'tracers'>>;
  /** What the keywords and series prescribe: a discharge for each liquid boundary, the rest for each boundary point. */
  prescribed?: StepHook<Arrays<'discharge' | 'level' | 'speed'> & OfTracers<'tracers'>>;
  /** The values that this gives at each boundary point, and the codes of the boundary conditions file. */
  boundaries?: StepHook<
    Arrays<'depth' | 'u' | 'v' | 'depthCode' | 'uCode' | 'vCode'> & OfTracers<'tracers' | 'tracerCodes'>
  >;
  /** Just before the drogues, algae or oil move. */
  particles?: StepHook<Drogues>;
  /** dT/dt gains gain + rate T, at the nodes. The rate acts on the new value. */
  tracerTerms?: StepHook<OfTracers<'gain' | 'rate'>>;
  /** Also for the initial state. Fills `model.output`, and may change what `beforeStep` may. */
  beforeOutput?: StepHook;
  /** Also for the initial state, once the step is written. May change what `beforeStep` may. */
  afterStep?: StepHook;
}

export interface Hooks extends SetUpHooks, StepHooks {
  /** With PARAMETER ESTIMATION: what was measured at the end of a step, and the weight of each node's value. */
  measurements?: SetUpHook<Arrays<'depth' | 'u' | 'v' | 'depthWeight' | 'uWeight' | 'vWeight'>>;
  /** When the run ends, well or not. */
  close?(): void;
}
