import * as advection from './advection.js';
import * as boundaries from './boundaries.js';
import { DISCRETISATION } from './discretisation.js';
import { LINEAR_SOLVER } from './linear-solver.js';
import * as numerics from './numerics.js';
import * as physics from './physics.js';
import * as run from './run.js';
import * as structures from './structures.js';
import * as coupling from './coupling.js';
import { FILES } from './files.js';
import { OTHER_MODULES } from './other-modules.js';
import { PARTICLES } from './particles.js';
import { WATER_QUALITY } from './quality.js';
import { RESTART } from './restart.js';
import { TRACER_SCHEMES } from './tracer-schemes.js';
import * as tracers from './tracers.js';
import { USER_CODE } from './user-code.js';
import { FINITE_VOLUMES } from './volumes.js';
import { WEATHER } from './weather.js';
import * as turbulence from './turbulence.js';

/** The keywords of releases 7.0 and 8.4 under the headings of the keyword page. */
export const TOPICS = {
  Files: FILES,
  'Time and control of the run': run.TIME,
  'Initial state': boundaries.INITIAL_STATE,
  Restart: RESTART,
  'Results and listing': run.OUTPUT,
  'User code': USER_CODE,
  'Launcher and obsolete keywords': run.LAUNCHER,
  'Equations and elements': DISCRETISATION,
  'Variable time step': numerics.TIME_STEP,
  'Finite elements': numerics.FINITE_ELEMENTS,
  'Linear solver': LINEAR_SOLVER,
  Advection: advection.ADVECTION,
  'Tidal flats': advection.TIDAL_FLATS,
  Clipping: advection.CLIPPING,
  'Finite volumes': FINITE_VOLUMES,
  'Liquid boundaries': boundaries.BOUNDARIES,
  Bottom: physics.BOTTOM,
  Friction: physics.FRICTION,
  'Viscosity and turbulence': turbulence.TURBULENCE,
  'The k-epsilon model': turbulence.K_EPSILON,
  'Gravity, rotation and coordinates': physics.EARTH,
  'Weather and waves': WEATHER,
  'Rain and evaporation': structures.RAIN,
  Tides: boundaries.TIDES,
  Tsunamis: physics.TSUNAMIS,
  Structures: structures.STRUCTURES,
  Sources: structures.SOURCES,
  Tracers: tracers.TRACER_SWITCHES,
  'Values of tracers': tracers.TRACERS,
  'Transport of tracers': TRACER_SCHEMES,
  'Water quality': WATER_QUALITY,
  'Drogues, algae and oil': PARTICLES,
  Coupling: coupling.COUPLING,
  'Files for DELWAQ': coupling.DELWAQ,
  'Parameter estimation': coupling.ESTIMATION,
  'Other modules of release 8': OTHER_MODULES,
};

/** Turns the union A | B into the intersection A & B. */
type Merged<Union> = (Union extends unknown ? (part: Union) => void : never) extends (whole: infer Whole) => void
  ? Whole
  : never;

/** Every keyword by its English name. */
export const KEYWORDS = Object.assign({}, ...Object.values(TOPICS)) as Merged<(typeof TOPICS)[keyof typeof TOPICS]>;
