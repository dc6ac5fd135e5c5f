import { UserError } from '../errors.js';
import type { SelafinVariable } from '../formats/selafin-write.js';
import type { Case } from '../model/case.js';
import type { Frame } from '../solver/observer.js';
import { frenchName } from './french-names.js';

/** A field that a term or a recorder may offer in `subdomain.outputs`. */
export interface OfferedField {
  readonly name: string;
  readonly width: number;
  /** For the nodes that no triangle uses, where it is zero otherwise. */
  readonly atRest?: (model: Case) => Float64Array;
}

export interface OutputVariable extends SelafinVariable {
  /** What a frame must carry besides the depth and the velocity. */
  readonly needs?: OfferedField;
  /** The value at each node. A derived variable is computed into `spare`, which has one entry a node. */
  values(frame: Frame, model: Case, spare: Float64Array): Float64Array;
}

export interface UserFrame extends Frame {
  /** By mnemonic. */
  readonly replaced?: ReadonlyMap<string, Float64Array>;
}

const FRENCH = 1;

/** Keeps the Froude number finite on dry land. In metres, as in TELEMAC. */
const LEAST_FROUDE_DEPTH = 1e-8;

const scalar = (name: string): OfferedField => ({ name, width: 1 });
const BOTTOM: OfferedField = { ...scalar('bottom'), atRest: ({ bottom }) => bottom };
const FRICTION: OfferedField = { ...scalar('friction'), atRest: ({ friction }) => friction };
const K_EPSILON: OfferedField = { name: 'kEpsilon', width: 2 };
const DRIFT: OfferedField = { name: 'drift', width: 2 };
const WIND: OfferedField = { name: 'wind', width: 2 };

/** By their mnemonics in VARIABLES FOR GRAPHIC PRINTOUTS, with the names by which viewers know them. */
const VARIABLES: Readonly<Record<string, OutputVariable>> = {
  U: { name: 'VELOCITY U', unit: 'M/S', values: ({ u }) => u },
  V: { name: 'VELOCITY V', unit: 'M/S', values: ({ v }) => v },
  C: { name: 'CELERITY', unit: 'M/S', values: celerity },
  H: { name: 'WATER DEPTH', unit: 'M', values: ({ depth }) => depth },
  S: { name: 'FREE SURFACE', unit: 'M', needs: BOTTOM, values: freeSurface },
  B: { name: 'BOTTOM', unit: 'M', needs: BOTTOM, values: currentBottom },
  F: { name: 'FROUDE NUMBER', unit: '', values: froudeNumber },
  Q: {
    name: 'SCALAR FLOWRATE',
    unit: 'M2/S',
    values: (frame, _, spare) => product(frame.depth, speed(frame, spare), spare),
  },
  K: offered('TURBULENT ENERG.', 'JOULE/KG', K_EPSILON),
  E: offered('DISSIPATION', 'WATT/KG', K_EPSILON, 1),
  D: {
    name: 'VISCOSITY',
    unit: 'M2/S',
    needs: scalar('viscosity'),
    values: ({ fields }, { settings }, spare) => fields.viscosity?.[0] ?? spare.fill(settings['VELOCITY DIFFUSIVITY']),
  },
  I: { name: 'FLOWRATE ALONG X', unit: 'M2/S', values: ({ depth, u }, _, spare) => product(depth, u, spare) },
  J: { name: 'FLOWRATE ALONG Y', unit: 'M2/S', values: ({ depth, v }, _, spare) => product(depth, v, spare) },
  M: { name: 'SCALAR VELOCITY', unit: 'M/S', values: (frame, _, spare) => speed(frame, spare) },
  X: offered('WIND ALONG X', 'M/S', WIND),
  Y: offered('WIND ALONG Y', 'M/S', WIND, 1),
  P: offered('AIR PRESSURE', 'PASCAL', scalar('airPressure')),
  W: {
    name: 'BOTTOM FRICTION',
    unit: '',
    needs: FRICTION,
    values: ({ fields }, { friction }) => fields.friction?.[0] ?? friction,
  },
  A: offered('DRIFT ALONG X', 'M', DRIFT),
  G: offered('DRIFT ALONG Y', 'M', DRIFT, 1),
  L: offered('COURANT NUMBER', '', scalar('courant')),
  N: zeros('VARIABLE 23', 'UNIT   ??'),
  O: zeros('VARIABLE 24', 'UNIT   ??'),
  R: zeros('VARIABLE 25', 'UNIT   ??'),
  Z: zeros('VARIABLE 26', 'UNIT   ??'),
  MAXZ: offered('HIGH WATER MARK', 'M', { ...BOTTOM, name: 'highWater' }),
  TMXZ: offered('HIGH WATER TIME', 'S', scalar('highWaterTime')),
  MAXV: offered('HIGHEST VELOCITY', 'M/S', scalar('topSpeed')),
  TMXV: offered('TIME OF HIGH VEL', 'S', scalar('topSpeedTime')),
  US: offered('FRICTION VEL.', 'M/S', scalar('frictionVelocity')),
  TAU_S: offered('TAU_S', 'NA', scalar('secondaryStress')),
  '1/R': offered('1/R', '1/M', scalar('curvature')),
  WDIST: offered('WALLDIST', 'M', scalar('wallDistance')),
  VISCSA: offered('SA VISCOSITY', 'M2/S', { name: 'spalartAllmaras', width: 2 }),
};

/** Their mnemonics, names and fields end with the number of the period. */
const OF_A_PERIOD: Readonly<Record<string, readonly [name: string, unit: string, field: string, component: number]>> = {
  AMPL: ['AMPLI PERIOD', 'M', 'harmonic', 0],
  PHAS: ['PHASE PERIOD', 'DEGRES', 'harmonic', 1],
  FAMP: ['FITTED AMPLI', 'M', 'fittedHarmonic', 0],
  FPHA: ['FITTED PHASE', 'DEGRES', 'fittedHarmonic', 1],
};

/** With the name that user code or the model's language gives it, and the values that user code puts in its place. */
export function outputVariable(mnemonic: string, model: Case): OutputVariable {
  const variable = usualVariable(mnemonic, model);
  return {
    ...variable,
    ...(model.settings.LANGUAGE === FRENCH && { name: frenchName(mnemonic, variable.name) }),
    ...model.variableNames?.[mnemonic],
    values: (frame: UserFrame, _, spare) => frame.replaced?.get(mnemonic) ?? variable.values(frame, model, spare),
  };
}

function usualVariable(mnemonic: string, { settings, tracers = [], drifts, spill }: Case): OutputVariable {
  if (/^[AG]$/.test(mnemonic) && !drifts) return zeros(VARIABLES[mnemonic].name, 'M');
  if (mnemonic === 'N' && spill && tracers.length > 0) return sumOfTracers(tracers.length);
  if (mnemonic === 'D' && settings['TURBULENCE MODEL'] === 2) return { ...VARIABLES.D, name: 'LONG. DISPERSION' };
  if (Object.hasOwn(VARIABLES, mnemonic)) return VARIABLES[mnemonic];
  if (/^T\d+$|^OMEGA$/.test(mnemonic)) {
    const k = (mnemonic === 'OMEGA' ? tracers.length : Number(mnemonic.slice(1))) - 1;
    return offered(tracers[k].name, tracers[k].unit, { name: 'tracers', width: tracers.length }, k);
  }
  const [stem, period] = [mnemonic.slice(0, 4), mnemonic.slice(4)];
  if (!Object.hasOwn(OF_A_PERIOD, stem)) throw new RangeError(`There is no output variable ${mnemonic}.`);
  const [name, unit, field, component] = OF_A_PERIOD[stem];
  return offered(`${name}  ${period}`, unit, { name: field + period, width: 2 }, component);
}

/** The letters of a usual variable, from its name in English or in French. */
export function mnemonicOf(name: string): string | undefined {
  const wanted = name.toUpperCase();
  return Object.keys(VARIABLES).find(
    (id) => [VARIABLES[id].name, frenchName(id, '')].includes(wanted) && wanted !== '',
  );
}

/** Those that the variables to write or to print are made from. */
export function fieldsNeeded(
  model: Case,
  mnemonics: readonly string[] = [...model.outputVariables, ...(model.printedVariables ?? [])],
): OfferedField[] {
  const fields = mnemonics.flatMap((mnemonic) => outputVariable(mnemonic, model).needs ?? []);
  return [...new Map(fields.map((field) => [field.name, field])).values()];
}

function offered(name: string, unit: string, needs: OfferedField, component = 0): OutputVariable {
  const values = ({ fields }: Frame): Float64Array => {
    const field = fields[needs.name];
    if (field) return field[component];
    throw new UserError(`The variable ${name} is not computed in this model.\nRemove it from the lists of variables.`);
  };
  return { name, unit, needs, values };
}

/** As in TELEMAC, the first private variable holds all the dissolved oil. */
function sumOfTracers(width: number): OutputVariable {
  const values = ({ fields }: Frame, _: Case, spare: Float64Array): Float64Array => {
    spare.fill(0);
    for (const tracer of fields.tracers ?? [])
      for (let node = 0; node < spare.length; node++) spare[node] += tracer[node];
    return spare;
  };
  return { ...VARIABLES.N, needs: { name: 'tracers', width }, values };
}

function zeros(name: string, unit: string): OutputVariable {
  return { name, unit, values: (_, __, spare) => spare.fill(0) };
}

/** It is offered only where something moves it. */
function currentBottom({ fields }: Frame, { bottom }: Case): Float64Array {
  return fields.bottom?.[0] ?? bottom;
}

/** sqrt(g h) */
function celerity({ depth }: Frame, { settings }: Case, result: Float64Array): Float64Array {
  const gravity = settings['GRAVITY ACCELERATION'];
  for (let node = 0; node < result.length; node++) result[node] = Math.sqrt(gravity * Math.max(depth[node], 0));
  return result;
}

function freeSurface(frame: Frame, model: Case, result: Float64Array): Float64Array {
  const { depth } = frame;
  const bottom = currentBottom(frame, model);
  for (let node = 0; node < result.length; node++) result[node] = bottom[node] + depth[node];
  return result;
}

/** |u| / sqrt(g h) */
function froudeNumber(frame: Frame, { settings }: Case, result: Float64Array): Float64Array {
  const gravity = settings['GRAVITY ACCELERATION'];
  const { depth } = frame;
  speed(frame, result);
  for (let node = 0; node < result.length; node++) {
    result[node] /= Math.sqrt(gravity * Math.max(depth[node], LEAST_FROUDE_DEPTH));
  }
  return result;
}

function speed({ u, v }: Frame, result: Float64Array): Float64Array {
  for (let node = 0; node < result.length; node++) result[node] = Math.sqrt(u[node] * u[node] + v[node] * v[node]);
  return result;
}

function product(a: Float64Array, b: Float64Array, result: Float64Array): Float64Array {
  for (let node = 0; node < result.length; node++) result[node] = a[node] * b[node];
  return result;
}
