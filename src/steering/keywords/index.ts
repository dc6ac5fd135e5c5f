import * as advection from './advection.js';
import * as boundaries from './boundaries.js';
import { DISCRETISATION } from './discretisation.js';
import { LINEAR_SOLVER } from './linear-solver.js';
import * as numerics from './numerics.js';
import * as physics from './physics.js';
import * as run from './run.js';
import * as structures from './structures.js';
import * as transport from './transport.js';
import * as turbulence from './turbulence.js';

/** The keywords of release 7.0 under the headings of the keyword page. */
export const TOPICS = {
  Files: run.FILES,
  'Time and control of the run': run.TIME,
  'Initial state': boundaries.INITIAL_STATE,
  'Results and listing': run.OUTPUT,
  'User Fortran': run.USER_CODE,
  'Launcher and obsolete keywords': run.LAUNCHER,
  'Equations and elements': DISCRETISATION,
  'Variable time step': numerics.TIME_STEP,
  'Finite elements': numerics.FINITE_ELEMENTS,
  'Linear solver': LINEAR_SOLVER,
  Advection: advection.ADVECTION,
  'Tidal flats': advection.TIDAL_FLATS,
  Clipping: advection.CLIPPING,
  'Finite volumes': numerics.FINITE_VOLUMES,
  'Liquid boundaries': boundaries.BOUNDARIES,
  Bottom: physics.BOTTOM,
  Friction: physics.FRICTION,
  'Viscosity and turbulence': turbulence.TURBULENCE,
  'The k-epsilon model': turbulence.K_EPSILON,
  'Gravity, rotation and coordinates': physics.EARTH,
  'Weather and waves': physics.WEATHER,
  'Rain and evaporation': structures.RAIN,
  Tides: boundaries.TIDES,
  Tsunamis: physics.TSUNAMIS,
  Structures: structures.STRUCTURES,
  Sources: structures.SOURCES,
  'Tracers and water quality': transport.TRACER_SWITCHES,
  'Transport of tracers': transport.TRACERS,
  'Drogues, algae and oil': transport.PARTICLES,
  Coupling: transport.COUPLING,
  'Files for DELWAQ': transport.DELWAQ,
  'Parameter estimation': transport.ESTIMATION,
};

/** Turns the union A | B into the intersection A & B. */
type Merged<Union> = (Union extends unknown ? (part: Union) => void : never) extends (whole: infer Whole) => void
  ? Whole
  : never;

/** Every keyword by its English name. */
export const KEYWORDS = Object.assign({}, ...Object.values(TOPICS)) as Merged<(typeof TOPICS)[keyof typeof TOPICS]>;
