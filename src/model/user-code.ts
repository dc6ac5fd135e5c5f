// What the model and the solver know of user code. It runs elsewhere: see src/user/.
import type { Boundary } from '../mesh/boundary.js';
import type { Mesh } from '../mesh/mesh.js';

export const SET_UP_HOOKS = [
  'coordinates',
  'friction',
  'bottom',
  'initialState',
  'drifts',
  'zones',
  'variables',
] as const;

// prettier-ignore
export const STEP_HOOKS = [
  'beforeStep', 'weather', 'waves', 'drag', 'mask', 'porosity', 'viscosity', 'sources', 'prescribed', 'boundaries',
  'particles', 'tracerTerms', 'beforeOutput', 'afterStep',
] as const;

export type SetUpHookName = (typeof SET_UP_HOOKS)[number];
export type StepHookName = (typeof STEP_HOOKS)[number];
export type HookName = SetUpHookName | StepHookName | 'measurements';

/** What has been read of a model so far. Hooks change these arrays in place. */
export interface Known {
  mesh?: Pick<Mesh, 'x' | 'y' | 'corners'>;
  boundary?: Boundary;
  bottom?: Float64Array;
  friction?: Float64Array;
  depth?: Float64Array;
  u?: Float64Array;
  v?: Float64Array;
  tracers?: readonly Float64Array[];
  time?: number;
}

/** The hooks that run while a model is read. */
export interface SetUp {
  /** For messages: the file that holds them. */
  readonly origin: string;
  /** Whether the hook for the bottom sees to BOTTOM SMOOTHINGS by itself, as release 7.0's Fortran must. */
  readonly smoothsBottom: boolean;
  /** Whether the hook for the weather stands in for the reading of the wind, as a METEO does. */
  readonly readsWeather: boolean;
  readonly stepHooks: readonly StepHookName[];
  readonly known: Known;
  has(hook: HookName): boolean;
  /** Does nothing if there is no such hook. */
  call(hook: SetUpHookName, values?: unknown): void;
}

export interface UserInputs {
  /** Those that the user has written. */
  readonly hooks?: readonly StepHookName[];
  /** By their usual mnemonics. */
  readonly variableNames?: Readonly<Record<string, { readonly name: string; readonly unit: string }>>;
}

/** Whether user code may give the liquid boundaries values that no keyword or file does. */
export function setsBoundaries(inputs: UserInputs): boolean {
  return hasHook(inputs, 'prescribed') || hasHook(inputs, 'boundaries');
}

export function hasHook({ hooks }: UserInputs, hook: StepHookName): boolean {
  return hooks?.includes(hook) ?? false;
}
