// The flow, the bed, and the fields that one hook or another hands over.
import { fault } from '../../fault.js';
import { KEPT, type Link, live, SCRATCH, type Storage } from '../mirror.js';
import { Element } from '../objects.js';
import type { Definition, HookName, ValuesOf, Workspace } from '../workspace.js';
import { flowAtBoundary } from './boundary.js';
import {
  array,
  block,
  type Definitions,
  fixed,
  type Get,
  integers,
  perNode,
  perTriangle,
  reals,
  scratch,
  tracerCount,
  unavailable,
} from './define.js';
import { bySource, LIMITS } from './keywords.js';

type Flow = 'depth' | 'u' | 'v';

const BETWEEN_STEPS: readonly (HookName | undefined)[] = ['beforeStep', 'beforeOutput', 'afterStep'];
const AFTER_FLOW: readonly (HookName | undefined)[] = ['tracerTerms', 'particles', 'beforeOutput', 'afterStep'];

/** A field of the model may be changed while the model is read, and between steps. */
function ofModel({ model, hook }: Workspace, values: Float64Array): Link {
  return !model.case || BETWEEN_STEPS.includes(hook) ? live(values) : { values };
}

const flow = (name: Flow): Definition =>
  reals({ link: (w) => (w.hook === 'boundaries' ? flowAtBoundary(w, name) : ofModel(w, w.model[name])) });

/** Copies of the state at the start of the step, which are made only if a routine may ask for them after it. */
export const startOfStep = (): Map<Flow | number, Float64Array> => new Map();

function earlier(workspace: Workspace, key: Flow | number): Float64Array {
  const { model, hook } = workspace;
  const kept = AFTER_FLOW.includes(hook) ? workspace.once(startOfStep).get(key) : undefined;
  return kept ?? (typeof key === 'number' ? model.tracers[key] : model[key]);
}

/** A field of one hook's, which `otherwise` gives to other routines. */
function handed<Hook extends HookName>(
  hook: Hook,
  get: (values: ValuesOf<Hook>) => Float64Array,
  otherwise: Get<Link>,
  extents = perNode,
): Storage {
  return {
    extents,
    link(workspace) {
      const values = workspace.in(hook);
      return values ? live(get(values)) : otherwise(workspace);
    },
  };
}

const only = (name: string, routine: string) => (): never => unavailable(name, `in ${routine}`);

/** The routine's own, which its duty passes on. */
function own(name: string, hook: HookName, routine: string, extents: Get<number[]> = perNode): Storage {
  return { extents, link: (w) => (w.hook === hook ? SCRATCH : unavailable(name, `in ${routine}`)) };
}

/** A replaced CONDIN must set it, but it is set anew before each step. */
function viscosity(workspace: Workspace): Link {
  const { model, hook, settings, nodeCount } = workspace;
  if (model.case) return { values: model.output('D') };
  const values = new Float64Array(nodeCount).fill(settings['VELOCITY DIFFUSIVITY']);
  const write = (): void =>
    model.warn('The viscosity that CONDIN sets lasts for no step, as in TELEMAC. Set it in CORVIS.');
  return hook === 'initialState' ? { values, write } : { values };
}

const weather = (mnemonic: string): Definition =>
  reals({
    extents: perNode,
    link: ({ hook, model }) => (hook === 'weather' ? SCRATCH : { values: model.output(mnemonic) }),
  });

const KARMAN = 0.41;
const LEAST_FRICTION_DEPTH = 1e-4;

/** The Cf of the bed stress, rho Cf |u| u / 2, by the number of the law. */
const FRICTION_LAWS: Readonly<Record<number, (coefficient: number, depth: number, gravity: number) => number>> = {
  0: () => 0,
  2: (chezy, _, gravity) => (2 * gravity) / chezy ** 2,
  3: (strickler, depth, gravity) => (2 * gravity) / (strickler ** 2 * Math.cbrt(depth)),
  4: (manning, depth, gravity) => (2 * gravity * manning ** 2) / Math.cbrt(depth),
  5: (grain, depth) => 2 * (KARMAN / Math.log(Math.max(1.001, (30 * depth) / (Math.E * grain)))) ** 2,
};

function quadraticFriction({ model, settings }: Workspace): Float64Array {
  const law = settings['FRICTION DATA'] ? undefined : FRICTION_LAWS[settings['LAW OF BOTTOM FRICTION']];
  if (!law) return fault('CF can be used only with friction laws 0 and 2 to 5, and without FRICTION DATA.');
  const { depth } = model;
  return model.friction.map((value, node) =>
    law(value, Math.max(depth[node], LEAST_FRICTION_DEPTH), settings['GRAVITY ACCELERATION']),
  );
}

/** What the sources bring in this step. */
export const sourceValues = (): { discharge: number[]; tracers: number[][] } => ({ discharge: [], tracers: [] });

const drift = (end: 'first' | 'last'): Definition =>
  array(
    'integer',
    handed(
      'drifts',
      (values) => values[end],
      () => KEPT,
      ({ settings }) => [settings['NUMBER OF LAGRANGIAN DRIFTS']],
    ),
  );

const measured = (name: keyof ValuesOf<'measurements'>): Definition =>
  reals(handed('measurements', (values) => values[name], only('A measurement', 'MESURES')));

const perTracer: Get<number[]> = (workspace) => [tracerCount(workspace)];
const ones: Get<Float64Array> = ({ triangleCount }) => new Float64Array(triangleCount).fill(1);
const zones = integers(
  handed(
    'zones',
    ({ zone }) => zone,
    () => KEPT,
  ),
);

export const FIELD_VARIABLES: Definitions = {
  H: flow('depth'),
  U: flow('u'),
  V: flow('v'),
  T: block(tracerCount, (k) => ({ reals: { link: (w) => ofModel(w, w.model.tracers[k]) } })),
  HN: reals(fixed((w) => earlier(w, 'depth'))),
  UN: reals(fixed((w) => earlier(w, 'u'))),
  VN: reals(fixed((w) => earlier(w, 'v'))),
  TN: block(tracerCount, (k) => ({ reals: fixed((w) => earlier(w, k)) })),
  ZF: reals({ link: (w) => ofModel(w, w.model.bottom) }),
  CHESTR: reals({ link: (w) => ofModel(w, w.model.friction) }),
  CF: reals(fixed(quadraticFriction)),
  AK: reals(fixed(({ model }) => model.output('K'))),
  EP: reals(fixed(({ model }) => model.output('E'))),

  VISC: reals(handed('viscosity', (values) => values.viscosity, viscosity)),
  VISCT: block(tracerCount, (k) => ({
    reals: handed('viscosity', ({ diffusivity }) => diffusivity[k], only('VISCT', 'CORVIS')),
  })),
  MASKEL: reals(
    {
      ...handed(
        'mask',
        ({ active }) => active,
        () => KEPT,
        perTriangle,
      ),
      start: ones,
    },
    Element.triangles,
  ),
  TE5: reals(
    { ...handed('porosity', ({ porosity }) => porosity, only('TE5', 'CORPOR'), perTriangle) },
    Element.triangles,
  ),
  FUDRAG: reals(own('FUDRAG', 'drag', 'DRAGFO')),
  FVDRAG: reals(own('FVDRAG', 'drag', 'DRAGFO')),
  WINDX: weather('X'),
  WINDY: weather('Y'),
  PATMOS: weather('P'),
  PLUIE: reals({
    extents: perNode,
    link: (w) =>
      w.settings['RAIN OR EVAPORATION']
        ? handed('weather', ({ rain }) => rain, only('PLUIE', 'METEO and USER_RAIN')).link(w)
        : SCRATCH,
  }),

  TEXP: block(tracerCount, () => ({ reals: own('TEXP', 'tracerTerms', 'DIFSOU') })),
  TIMP: block(tracerCount, () => ({ reals: own('TIMP', 'tracerTerms', 'DIFSOU') })),
  TSCEXP: block(tracerCount, () => ({ reals: own('TSCEXP', 'tracerTerms', 'DIFSOU') })),
  YASMI: array('logical', own('YASMI', 'tracerTerms', 'DIFSOU', perTracer)),
  MASSOU: array('double', own('MASSOU', 'tracerTerms', 'DIFSOU', perTracer)),
  HPROP: reals(fixed(({ model }) => model.depth)),
  ISCE: array(
    'integer',
    fixed(
      (w) => w.case.pointSources?.map(({ nodes }) => nodes[0] + 1) ?? [],
      () => [LIMITS.MAXSCE],
    ),
  ),
  DSCE2: array(
    'double',
    fixed(
      (w) => (w.hook === 'tracerTerms' ? w.once(sourceValues).discharge : unavailable('DSCE2', 'in DIFSOU')),
      () => [LIMITS.MAXSCE],
    ),
  ),
  TSCE2: array(
    'double',
    fixed(
      (w) =>
        w.hook === 'tracerTerms'
          ? bySource(w, (source, k) => w.once(sourceValues).tracers[k][source])
          : unavailable('TSCE2', 'in DIFSOU'),
      () => [LIMITS.MAXSCE, LIMITS.MAXTRA],
    ),
    2,
  ),

  ZONE: zones,
  KFROPT: zones,
  // The zones are counted from their numbers.
  NZONE: array(
    'integer',
    scratch(() => [1]),
    0,
  ),
  DEBLAG: drift('first'),
  FINLAG: drift('last'),
  HD: measured('depth'),
  UD: measured('u'),
  VD: measured('v'),
  ALPHA1: measured('depthWeight'),
  ALPHA2: measured('uWeight'),
  ALPHA3: measured('vWeight'),
};
