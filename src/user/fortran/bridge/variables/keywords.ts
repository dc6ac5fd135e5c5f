// Variables that hold keywords, the clock, constants and files.
import { planSteps } from '../../../../model/schedule.js';
import { asList } from '../../../../steering/keyword.js';
import { KEYWORD_ENTRIES } from '../../../../steering/names.js';
import type { KeywordName } from '../../../../steering/settings.js';
import type { BasicType } from '../../host.js';
import { FortranArray } from '../../runtime/arrays.js';
import { STANDARD_OUTPUT } from '../../runtime/io/files.js';
import { fit } from '../../runtime/operations.js';
import { FILE_NAME_LENGTH, BIEF_FILE } from '../objects.js';
import { FILES } from '../files.js';
import { SCRATCH } from '../mirror.js';
import type { Definition, Workspace } from '../workspace.js';
import { array, constants, type Definitions, fixed, type Get, integer, scalar, tracerCount } from './define.js';

export const LIMITS = { MAXFRO: 3000, MAXSCE: 100, MAXTRA: 20, MAXVAR: 100 };

type Table = Readonly<Record<string, KeywordName>>;

// prettier-ignore
const SCALARS: Readonly<Partial<Record<BasicType, Table>>> = {
  integer: {
    LNG: 'LANGUAGE', NTRAC: 'NUMBER OF TRACERS', KFROT: 'LAW OF BOTTOM FRICTION', ITURB: 'TURBULENCE MODEL',
    PTINIG: 'NUMBER OF FIRST TIME STEP FOR GRAPHIC PRINTOUTS', PTINIL: 'NUMBER OF FIRST TIME STEP FOR LISTING PRINTOUTS',
    OPTBAN: 'OPTION FOR THE TREATMENT OF TIDAL FLATS', OPT_HNEG: 'TREATMENT OF NEGATIVE DEPTHS', DEBUG: 'DEBUGGER',
    TIDALTYPE: 'OPTION FOR TIDAL BOUNDARY CONDITIONS', OPTTSUNAMI: 'OPTION FOR TSUNAMI GENERATION',
    GEOSYST: 'GEOGRAPHIC SYSTEM', NUMZONE: 'ZONE NUMBER IN GEOGRAPHIC SYSTEM', OPTWIND: 'OPTION FOR WIND',
    NPRIV: 'NUMBER OF PRIVATE ARRAYS', NFLOT_MAX: 'NUMBER OF DROGUES', NLAG: 'NUMBER OF LAGRANGIAN DRIFTS',
    NSIPH: 'NUMBER OF CULVERTS', NBUSE: 'NUMBER OF TUBES', NWEIRS: 'NUMBER OF WEIRS', TYPSEUIL: 'TYPE OF WEIRS',
    KFROTL: 'LAW OF FRICTION ON LATERAL BOUNDARIES', FLOPRD: 'PRINTOUT PERIOD FOR DROGUES', OPTSOU: 'TYPE OF SOURCES',
  },
  double: {
    GRAV: 'GRAVITY ACCELERATION', ROEAU: 'WATER DENSITY', FFON: 'FRICTION COEFFICIENT', PROPNU: 'VELOCITY DIFFUSIVITY',
    COTINI: 'INITIAL ELEVATION', HAUTIN: 'INITIAL DEPTH', HMIN: 'MINIMUM VALUE OF DEPTH', NORD: 'NORTH', DUREE: 'DURATION',
    FAIR: 'COEFFICIENT OF WIND INFLUENCE', FCOR: 'CORIOLIS COEFFICIENT', PATMOS_VALUE: 'VALUE OF ATMOSPHERIC PRESSURE',
    LAMBD0: 'LATITUDE OF ORIGIN POINT', PHI0: 'LONGITUDE OF ORIGIN POINT', MSL: 'COEFFICIENT TO CALIBRATE SEA LEVEL',
    TETAT: 'IMPLICITATION COEFFICIENT OF TRACERS', TETAC: 'IMPLICITATION FOR DEPTH', TETAU: 'IMPLICITATION FOR VELOCITY',
    RAIN_MMPD: 'RAIN OR EVAPORATION IN MM PER DAY', HAULIN: 'MEAN DEPTH FOR LINEARIZATION',
  },
  logical: {
    VENT: 'WIND', ATMOS: 'AIR PRESSURE', OUTINI: 'OUTPUT OF INITIAL CONDITIONS', SECCURRENTS: 'SECONDARY CURRENTS',
    MSK: 'ELEMENTS MASKED BY USER', MSKUSE: 'ELEMENTS MASKED BY USER', BANDEC: 'TIDAL FLATS', BILMAS: 'MASS-BALANCE',
    SPHERI: 'SPHERICAL COORDINATES', RAIN: 'RAIN OR EVAPORATION', WATQUA: 'WATER QUALITY', LISTIN: 'LISTING PRINTOUT',
    INTMICON: 'MINOR CONSTITUENTS INFERENCE', CORIOL: 'CORIOLIS', VERTIC: 'VERTICAL STRUCTURES',
  },
};

// prettier-ignore
const LISTS: Readonly<Partial<Record<BasicType, Table>>> = {
  integer: {
    STA_DIS_CURVES: 'STAGE-DISCHARGE CURVES', LIST_PTS: 'LIST OF POINTS', LOITRAC: 'LAW OF TRACERS DEGRADATION',
    MARDAT: 'ORIGINAL DATE OF TIME', MARTIM: 'ORIGINAL HOUR OF TIME', FRTYPE: 'OPTION FOR LIQUID BOUNDARIES',
  },
  double: {
    DEBIT: 'PRESCRIBED FLOWRATES', COTE: 'PRESCRIBED ELEVATIONS', VITES: 'PRESCRIBED VELOCITIES',
    TRACER: 'PRESCRIBED TRACERS VALUES', TRAC0: 'INITIAL VALUES OF TRACERS', PERIAF: 'FOURIER ANALYSIS PERIODS',
    XSCE: 'ABSCISSAE OF SOURCES', YSCE: 'ORDINATES OF SOURCES', DSCE: 'WATER DISCHARGE OF SOURCES',
    USCE: 'VELOCITIES OF THE SOURCES ALONG X', VSCE: 'VELOCITIES OF THE SOURCES ALONG Y',
    COEF1TRAC: 'COEFFICIENT 1 FOR LAW OF TRACERS DEGRADATION', WIND_SPD: 'SPEED AND DIRECTION OF WIND',
    COETSUNAMI: 'PHYSICAL CHARACTERISTICS OF THE TSUNAMI',
  },
};

// prettier-ignore
const COUNTS: Table = {
  NDEBIT: 'PRESCRIBED FLOWRATES', NCOTE: 'PRESCRIBED ELEVATIONS', NVITES: 'PRESCRIBED VELOCITIES', NPTS: 'LIST OF POINTS',
  NTRACE: 'PRESCRIBED TRACERS VALUES', NPERIAF: 'FOURIER ANALYSIS PERIODS', NREJET: 'WATER DISCHARGE OF SOURCES',
};

const listOf = ({ settings }: Workspace, keyword: KeywordName): readonly number[] =>
  asList(settings[keyword]) as readonly number[];

function fromTables(
  tables: typeof SCALARS,
  define: (type: BasicType, keyword: KeywordName) => Definition,
): Definitions {
  const entries = Object.entries(tables).flatMap(([type, table]) =>
    Object.entries(table).map(([name, keyword]) => [name, define(type as BasicType, keyword)]),
  );
  return Object.fromEntries(entries);
}

const text = (length: number, get: Get<string>): Definition =>
  scalar('character', (workspace) => fit(get(workspace), length));

const texts = (length: number, count: Get<number>, get: Get<readonly string[]>): Definition =>
  array(
    'character',
    fixed((w) => Array.from({ length: count(w) }, (_, k) => fit(get(w)[k] ?? '', length))),
  );

/** A 7.0 CONDIN compares this with the spellings that its author knew. */
function initialConditions({ settings, text: source }: Workspace): string {
  const value = settings['INITIAL CONDITIONS'];
  const { synonyms = {} } = KEYWORD_ENTRIES.find(([name]) => name === 'INITIAL CONDITIONS')?.[1] ?? {};
  const spellings = [value, ...Object.keys(synonyms).filter((spelling) => synonyms[spelling] === value)];
  return spellings.find((spelling) => source.includes(`'${spelling}'`)) ?? value;
}

/** Finite volumes do not know how many steps they will take until the last. */
function lastStep({ model, steering }: Workspace): number {
  const { stepCount, endTime, method } = model.case ?? planSteps(steering, model.time, { notes: [], warnings: [] });
  const last = Math.min((model.case?.restart?.step ?? 0) + stepCount, 2 ** 31 - 1);
  return method === 'volumes' && model.time >= endTime ? model.step : last;
}

/** The standard routine sets it to 1 in order to save the last step, which is always saved. */
const period = (keyword: KeywordName): Definition =>
  scalar(
    'integer',
    (w) => listOf(w, keyword)[0],
    (w) => w.model.step === lastStep(w),
  );

/** A value that starts as the keyword's, and that the routine which has taken over its use may change. */
const takenOver = (type: BasicType, keyword: KeywordName, routine: string): Definition => {
  const start: Get<readonly number[]> = (w) => listOf(w, keyword);
  return array(type, { start, extents: () => [1], link: (w) => (w.has(routine) ? SCRATCH : { values: start(w) }) }, 0);
};

/** With a row for each source and a column for each tracer. */
export function bySource(workspace: Workspace, value: (source: number, tracer: number) => number): number[] {
  const sources = workspace.settings['WATER DISCHARGE OF SOURCES'].length;
  const table = new Array<number>(LIMITS.MAXSCE * tracerCount(workspace)).fill(0);
  return table.map((_, at) =>
    at % LIMITS.MAXSCE < sources ? value(at % LIMITS.MAXSCE, Math.floor(at / LIMITS.MAXSCE)) : 0,
  );
}

function fileTable({ settings }: Workspace): FortranArray {
  const keywords = new Map(Object.values(FILES).map(([keyword, unit]) => [unit, keyword]));
  const entries = Array.from({ length: Math.max(...keywords.keys()) }, (_, k) => {
    const keyword = keywords.get(k + 1);
    return { LU: k + 1, NAME: fit(keyword ? settings[keyword] : '', FILE_NAME_LENGTH), FMT: 'SERAFIN ' };
  });
  return new FortranArray(entries);
}

export const KEYWORD_VARIABLES: Definitions = {
  ...fromTables(SCALARS, (type, keyword) => scalar(type, (w) => listOf(w, keyword)[0] ?? 0)),
  ...fromTables(LISTS, (type, keyword) =>
    array(
      type,
      fixed(
        (w) => listOf(w, keyword),
        (w) => [Math.max(LIMITS.MAXFRO, listOf(w, keyword).length)],
      ),
    ),
  ),
  ...fromTables({ integer: COUNTS }, (_, keyword) => integer((w) => listOf(w, keyword).length)),
  ...constants({
    ...LIMITS,
    LU: STANDARD_OUTPUT,
    NCSIZE: 0,
    IPID: 0,
    NPLAN: 1,
    ATMOSEXCH: 0,
    N_NAMES_PRIV: 0,
    NADVAR: 0,
  }),
  ...constants({ KADH: 0, KINC: 1, KLOG: 2, KSORT: 4, KENT: 5, KENTU: 6, KNEU: 1, KDIR: 2, KDDL: 3, KOND: 4 }),
  ...constants(Object.fromEntries(Object.entries(FILES).map(([name, [, unit]]) => [name, unit]))),
  T2D_FILES: { type: BIEF_FILE, rank: 1, make: (workspace) => () => workspace.once(fileTable) },
  NOMIMP: text(FILE_NAME_LENGTH, ({ settings }) => settings['LIQUID BOUNDARIES FILE']),

  AT: scalar(
    'double',
    ({ time }) => time,
    ({ model, hook }, time) => hook === 'initialState' && ((model.time = time), true),
  ),
  LT: integer(({ model }) => model.step),
  DT: scalar('double', ({ model }) => model.timeStep),
  NIT: integer(lastStep),
  LEO: scalar('logical', ({ model }) => model.saved),
  IMP: scalar('logical', ({ model }) => model.listed),
  ENTET: scalar('logical', ({ model }) => model.listed),
  LEOPRD: period('GRAPHIC PRINTOUT PERIOD'),
  LISPRD: period('LISTING PRINTOUT PERIOD'),
  LISFON: takenOver('integer', 'BOTTOM SMOOTHINGS', 'CORFON'),
  FUAIR: takenOver('double', 'WIND VELOCITY ALONG X', 'METEO'),
  FVAIR: takenOver('double', 'WIND VELOCITY ALONG Y', 'METEO'),
  DEBU: scalar('logical', ({ settings }) => !settings['COMPUTATION CONTINUED']),
  CDTINI: text(72, initialConditions),
  TITCAS: text(72, ({ settings }) => settings.TITLE),
  ESTIME: text(72, ({ settings }) => settings['PARAMETER ESTIMATION']),
  EQUA: text(20, ({ settings, release8 }) =>
    release8 ? settings.EQUATIONS : settings.EQUATIONS.replace(/ F(.)$/, ' $1F'),
  ),
  NAMETRAC: texts(
    32,
    () => LIMITS.MAXTRA,
    ({ settings }) => settings['NAMES OF TRACERS'],
  ),
  NAME_PTS: texts(
    32,
    ({ settings }) => settings['LIST OF POINTS'].length,
    ({ settings }) => settings['NAMES OF POINTS'],
  ),
  NAMES_PRIVE: texts(
    32,
    () => 4,
    () => [],
  ),
  PROVEL: array('integer', {
    ...fixed(
      ({ settings }) => settings['VELOCITY PROFILES'],
      () => [LIMITS.MAXFRO],
    ),
    start: () => new Int32Array(LIMITS.MAXFRO).fill(1),
  }),
  TSCE: array(
    'double',
    fixed(
      (w) =>
        bySource(
          w,
          (source, tracer) => w.settings['VALUES OF THE TRACERS AT THE SOURCES'][source * tracerCount(w) + tracer] ?? 0,
        ),
      () => [LIMITS.MAXSCE, LIMITS.MAXTRA],
    ),
    2,
  ),
};
