// The routines that run at every step.
import { Code } from '../../../../mesh/boundary.js';
import { fault } from '../../fault.js';
import { cell } from '../../runtime/arrays.js';
import { prescribedValue } from '../library/prescribed.js';
import { sourceValues, startOfStep } from '../variables/fields.js';
import { isDue, keepsRecord, RECORDS } from '../variables/outputs.js';
import type { ValuesOf, Workspace } from '../workspace.js';
import { setBoundaries } from './boundaries.js';
import { type Duties, either, pair } from './duty.js';

const EARLIER = { HN: 'depth', UN: 'u', VN: 'v' } as const;
const LATE_ROUTINES = ['DIFSOU', 'OIL_FLOT', ...['FLOT', 'PRERES_TELEMAC2D', 'UTIMP_TELEMAC2D'].flatMap(pair)];

/** Which of HN, UN, VN and TN may be read once the flow has moved on. */
function readLater(workspace: Workspace): string[] {
  if (!LATE_ROUTINES.some((routine) => workspace.has(routine))) return [];
  return [...Object.keys(EARLIER), 'TN'].filter((name) => workspace.translation.referenced.has(name));
}

function startStep(workspace: Workspace): void {
  const { model } = workspace;
  workspace.perform(either(workspace, 'CORSTR'));
  const kept = workspace.once(startOfStep);
  for (const name of workspace.once(readLater)) {
    const field = EARLIER[name as keyof typeof EARLIER];
    if (field) kept.set(field, model[field].slice());
    else model.tracers.forEach((tracer, k) => kept.set(k, tracer.slice()));
  }
}

/** TELEMAC asks for a value only where a keyword or the liquid boundaries file could give one. */
function prescribe(workspace: Workspace, values: ValuesOf<'prescribed'>): void {
  const { boundary, settings } = workspace;
  const { liquidBoundaries, tracerConditions } = workspace.case;
  const isAsked = (keyword: `PRESCRIBED ${'FLOWRATES' | 'ELEVATIONS' | 'VELOCITIES' | 'TRACERS VALUES'}`): boolean =>
    settings[keyword].length > 0 || settings['LIQUID BOUNDARIES FILE'] !== '';
  const atPoints = (
    codes: ArrayLike<number>,
    code: number,
    set: (point: number, liquid: number, node: number) => void,
  ): void =>
    boundary.liquid.forEach(
      (liquid, point) => liquid >= 0 && codes[point] === code && set(point, liquid, boundary.node[point] + 1),
    );
  const duty = (name: string, keyword: Parameters<typeof isAsked>[0], work: () => void): void => {
    if (isAsked(keyword)) workspace.perform(either(workspace, name), work);
  };
  const { depthCode, uCode } = boundary.declared;
  duty('SL', 'PRESCRIBED ELEVATIONS', () =>
    atPoints(depthCode, Code.prescribed, (point, liquid, node) => {
      if (!liquidBoundaries[liquid].levelCurve)
        values.level[point] = prescribedValue(workspace, 'SL', liquid + 1, node);
    }),
  );
  duty('VIT', 'PRESCRIBED VELOCITIES', () =>
    atPoints(uCode, Code.prescribedVelocity, (point, liquid, node) => {
      if (liquidBoundaries[liquid].profile === 1)
        values.speed[point] = prescribedValue(workspace, 'VIT', liquid + 1, node);
    }),
  );
  duty('TR', 'PRESCRIBED TRACERS VALUES', () => {
    for (let k = 0; k < settings['NUMBER OF TRACERS']; k++) {
      atPoints(tracerConditions?.code ?? [], Code.prescribed, (point, liquid, node) => {
        const failure = cell(0);
        const value = prescribedValue(workspace, 'TR', liquid + 1, k + 1, node, failure);
        if (failure.value === 0) values.tracers[k][point] = value;
      });
    }
  });
  duty('Q', 'PRESCRIBED FLOWRATES', () =>
    liquidBoundaries.forEach(({ points, dischargeCurve }, liquid) => {
      const isFed = !dischargeCurve && points.some((point) => uCode[point] === Code.prescribed);
      if (isFed) values.discharge[liquid] = prescribedValue(workspace, 'Q', liquid + 1);
    }),
  );
}

function feedSources(workspace: Workspace, values: ValuesOf<'sources'>): void {
  const sources = workspace.case.pointSources ?? [];
  const duty = (name: string, target: () => Float64Array, ...rest: number[]): void =>
    workspace.perform(either(workspace, name), () =>
      sources.forEach(({ velocity }, k) => {
        if (velocity || !name.startsWith('V'))
          target()[k] = prescribedValue(workspace, name, workspace.time, k + 1, ...rest);
      }),
    );
  const tracers = workspace.case.tracers ?? [];
  duty('DEBSCE', () => values.discharge);
  tracers.forEach((_, k) => duty('TRSCE', () => values.tracers[k], k + 1));
  duty('VUSCE', () => values.u);
  duty('VVSCE', () => values.v);
  if (!workspace.has('DIFSOU')) return;
  Object.assign(workspace.once(sourceValues), {
    discharge: [...values.discharge],
    tracers: tracers.map((_, k) => [...values.tracers[k]]),
  });
}

/** A METEO may read its files when it is called for the initial state, which an exact restart would skip. */
function setWeather(workspace: Workspace, values: ValuesOf<'weather'>): void {
  const { settings, model } = workspace;
  const started = workspace.once(weatherStarted);
  if (!started.yes && model.step > 0) {
    workspace.model = Object.create(model, { step: { value: 0 }, time: { value: workspace.case.initial.time } });
    workspace.perform('METEO');
    workspace.model = model;
  }
  started.yes = true;
  workspace.perform('METEO', () => {
    workspace.run('METEO');
    if (settings.WIND) values.windX.set(workspace.numbers('WINDX%R'));
    if (settings.WIND) values.windY.set(workspace.numbers('WINDY%R'));
    if (settings['AIR PRESSURE']) values.pressure.set(workspace.numbers('PATMOS%R'));
  });
  if (settings['RAIN OR EVAPORATION']) workspace.perform('USER_RAIN');
}

const weatherStarted = (): { yes: boolean } => ({ yes: false });

function addDrag(workspace: Workspace, { x, y }: ValuesOf<'drag'>): void {
  const routine = either(workspace, 'DRAGFO');
  workspace.perform(routine, () => {
    const rates = ['FUDRAG%R', 'FVDRAG%R'].map((name) => workspace.numbers(name).fill(0));
    workspace.run(routine);
    [x, y].forEach((drag, axis) => drag.set(rates[axis].map((rate) => 0 - rate)));
  });
}

/** The solver brings in the sources' tracers by itself, so a DIFSOU must leave TSCEXP as the standard one makes it. */
function checkSourceTerms(workspace: Workspace, tracer: number): void {
  const { discharge, tracers } = workspace.once(sourceValues);
  const explicit = 1 - workspace.settings['IMPLICITATION COEFFICIENT OF TRACERS'];
  const expected = new Map<number, number>();
  workspace.case.pointSources?.forEach(({ nodes: [node] }, k) => {
    const old = workspace.model.tracers[tracer][node];
    expected.set(node, (expected.get(node) ?? 0) + (discharge[k] > 0 ? tracers[tracer][k] : old) - explicit * old);
  });
  const terms = workspace.object('TSCEXP').fields[tracer].R.data;
  for (const [node, value] of expected) {
    if (Math.abs(terms[node] - value) <= 1e-9 * (1 + Math.abs(value))) continue;
    fault(
      `TSCEXP is ${terms[node]} at the source on node ${node + 1}, not the usual ${value}. Change what a source brings in TRSCE.`,
    );
  }
}

/** dT/dt = TEXP + TIMP T / h */
function addTracerTerms(workspace: Workspace, { gain, rate }: ValuesOf<'tracerTerms'>): void {
  workspace.perform('DIFSOU', () => {
    workspace.run('DIFSOU');
    workspace.object('TEXP').fields.forEach((explicit, k) => {
      checkSourceTerms(workspace, k);
      gain[k].set(explicit.R.data);
      if (!workspace.numbers('YASMI')[k]) return void rate[k].fill(0);
      const implicit = workspace.object('TIMP').fields[k].R.data;
      rate[k].set(workspace.model.depth.map((depth, node) => (depth > 0 ? implicit[node] / depth : 0)));
    });
  });
}

function prepareOutput(workspace: Workspace): void {
  const routine = either(workspace, 'PRERES_TELEMAC2D');
  workspace.perform(routine, () => {
    workspace.run(routine);
    for (const name of [...Object.keys(RECORDS), 'AMPL', 'PHAS'].filter((record) => keepsRecord(workspace, record))) {
      workspace.object(name).fields.forEach((field, k) => {
        const id = RECORDS[name as keyof typeof RECORDS] ?? `${name}${k + 1}`;
        if (isDue(workspace, id)) workspace.model.output(id).set(field.R.data);
      });
    }
  });
}

const hasAny = (workspace: Workspace, routines: readonly string[]): boolean =>
  routines.some((routine) => workspace.has(routine));
const BOUNDARY_FUNCTIONS = [...['Q', 'SL', 'VIT'].flatMap(pair), 'TR'];
const SOURCE_FUNCTIONS = ['DEBSCE', 'TRSCE', 'VUSCE', 'VVSCE'].flatMap(pair);

export const STEP_DUTIES: Duties = {
  beforeStep: {
    routines: pair('CORSTR'),
    wanted: (w) => hasAny(w, pair('CORSTR')) || readLater(w).length > 0,
    run: startStep,
  },
  mask: { routines: pair('MASKOB') },
  porosity: { routines: pair('CORPOR') },
  viscosity: { routines: ['CORVIS'] },
  sources: {
    routines: SOURCE_FUNCTIONS,
    wanted: (w) => hasAny(w, [...SOURCE_FUNCTIONS, 'DIFSOU']),
    run: feedSources,
  },
  // A BORD calls these itself.
  prescribed: {
    routines: BOUNDARY_FUNCTIONS,
    wanted: (w) => hasAny(w, BOUNDARY_FUNCTIONS) && !w.has('BORD'),
    run: prescribe,
  },
  boundaries: { routines: pair('BORD'), run: setBoundaries },
  weather: {
    routines: ['METEO', 'USER_RAIN'],
    run: setWeather,
  },
  drag: {
    routines: pair('DRAGFO'),
    run: addDrag,
  },
  tracerTerms: {
    routines: ['DIFSOU'],
    run: addTracerTerms,
  },
  beforeOutput: { routines: pair('PRERES_TELEMAC2D'), run: prepareOutput },
  afterStep: { routines: pair('UTIMP_TELEMAC2D') },
};
