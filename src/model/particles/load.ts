import { describePlace, InputError } from '../../errors.js';
import { type OilSpill, parseOilSpill } from '../../formats/oil-spill.js';
import { decodeState } from '../../formats/restart-state.js';
import type { Steering } from '../../steering/steering.js';
import { readText } from '../../steering/text.js';
import type { Case } from '../case.js';
import { outputFile } from '../files.js';
import type { PreviousFrame } from '../initial-state.js';
import { neededFile } from '../needed-file.js';
import type { Remarks } from '../remarks.js';
import type { Stage } from '../stage.js';
import { hasHook, type SetUp } from '../user-code.js';

/** Every node's water is followed from the end of step `first` to the end of step `last`. */
export interface Drift {
  readonly first: number;
  readonly last: number;
}

/** Each is there only in a model that asks for it. */
export interface ParticleInputs {
  readonly drifts?: readonly Drift[];
  readonly spill?: OilSpill;
  /** An absolute path, which is no other file of the model. */
  readonly droguesFile?: string;
}

/** What the hook `particles` asks for, in the order in which it is done. */
export interface Releases {
  /** Serial numbers. */
  readonly removed: readonly number[];
  /** For each: its tag, triangle, x and y; then an alga's class, or oil's area, mass and masses of components. */
  readonly added: readonly (readonly number[])[];
}

/** Of a particle as the solver shows it: its serial number, tag, x, y, and colour, which is 2 for stranded oil, or 1. */
export const PLACE_WIDTH = 5;

/** The parts of a restart file that hold particles have names that start so. */
export const PARTICLES_PART = 'particles';

const [DROGUES, DRIFTS] = ['NUMBER OF DROGUES', 'NUMBER OF LAGRANGIAN DRIFTS'] as const;
const LINEAR = 11;

export function loadDrifts(steering: Steering, user: SetUp | undefined): Drift[] | undefined {
  const count = steering.settings[DRIFTS];
  if (count === 0) return undefined;
  if (!user?.has('drifts')) {
    throw new InputError(
      steering.placeOf(DRIFTS),
      `${DRIFTS} = ${count} needs user code that gives the first and the last step of each.`,
      'Write the routine LAGRAN, or the hook drifts, in the FORTRAN FILE.',
    );
  }
  const steps = { first: new Float64Array(count), last: new Float64Array(count) };
  user.call('drifts', steps);
  return Array.from(steps.first, (first, k) => {
    const last = steps.last[k];
    if (Number.isInteger(first) && Number.isInteger(last) && first >= 0 && last > first) return { first, last };
    throw new InputError(
      { file: user.origin },
      `Lagrangian drift ${k + 1} of ${count} runs from step ${first} to step ${last}.`,
      'Give whole numbers from 0, with the last step after the first.',
    );
  });
}

export const withParticles: Stage = (model, steering, remarks, { geometry, previous }) => {
  const { settings } = model;
  const hasDrogues = settings[DROGUES] > 0;
  if (previous && !model.restart) noteMissingPast(model, previous, remarks);
  if (model.drifts) checkDrifts(model, model.drifts, remarks);
  if (
    (hasDrogues || model.drifts) &&
    model.method === 'elements' &&
    settings['DISCRETIZATIONS IN SPACE'][0] !== LINEAR
  ) {
    remarks.warnings.push(
      'Particles follow the velocity at the corners of the triangles. TELEMAC uses all its points.',
    );
  }
  if (!hasDrogues) return model;
  const place = describePlace(steering.placeOf(DROGUES));
  if (!hasHook(model, 'particles')) {
    const routine = settings['OIL SPILL MODEL'] ? 'OIL_FLOT' : 'FLOT';
    remarks.warnings.push(`${place}: no particle is released, as there is no routine ${routine} or hook particles.`);
  }
  if (!settings['DROGUES FILE']) remarks.warnings.push(`${place}: no DROGUES FILE is named, so no track is written.`);
  if (settings['ALGAE TRANSPORT MODEL'] && geometry.variables.some(({ name }) => name === 'DROGUES CLASSES')) {
    throw new InputError(
      { file: geometry.file },
      'placing algae by the variable DROGUES CLASSES is not supported.',
      'Remove the variable, and release them in USER_FLOT or in the hook particles.',
    );
  }
  return {
    ...model,
    spill: settings['OIL SPILL MODEL'] ? loadSpill(steering, remarks) : undefined,
    droguesFile: settings['DROGUES FILE'] ? droguesFile(model, steering) : undefined,
  };
};

function loadSpill(steering: Steering, { warnings }: Remarks): OilSpill {
  const file = neededFile(steering, 'OIL SPILL MODEL', 'OIL SPILL STEERING FILE');
  const spill = parseOilSpill(readText(file), file, (text) => warnings.push(text));
  const { settings } = steering;
  const { length } = spill.soluble;
  if (length > 0 && (settings['SECONDARY CURRENTS'] || settings['WATER QUALITY'])) {
    const other = settings['WATER QUALITY'] ? 'WATER QUALITY' : 'SECONDARY CURRENTS';
    throw new InputError(
      steering.placeOf(other),
      `${other} and the soluble components of ${file} would both use the last tracers.`,
      'Do without one of them.',
    );
  }
  if (length > settings['NUMBER OF TRACERS']) {
    throw new InputError(
      steering.placeOf('NUMBER OF TRACERS'),
      `NUMBER OF TRACERS is ${settings['NUMBER OF TRACERS']}, and each soluble component of ${file} needs one.`,
      `Give at least ${length}.`,
    );
  }
  return spill;
}

function droguesFile({ resultsFile, sectionsFile, restartFile }: Case, steering: Steering): string {
  const file = outputFile(steering, 'DROGUES FILE');
  const others = { RESULTS: resultsFile, 'SECTIONS OUTPUT': sectionsFile, RESTART: restartFile?.path };
  const same = Object.entries(others).find(([, other]) => other === file);
  if (!same) return file;
  const cause = `the DROGUES FILE is also the ${same[0]} FILE.`;
  throw new InputError(steering.placeOf('DROGUES FILE'), cause, 'Give it another name.');
}

function checkDrifts(model: Case, drifts: readonly Drift[], { warnings }: Remarks): void {
  if (!['A', 'G'].some((mnemonic) => model.outputVariables.includes(mnemonic))) {
    warnings.push('The Lagrangian drifts are not written: add A and G to VARIABLES FOR GRAPHIC PRINTOUTS.');
  }
  const end = (model.restart?.step ?? 0) + model.stepCount;
  drifts.forEach(({ last }, k) => {
    const twin = drifts.findIndex((other) => other.last === last);
    if (last > end) warnings.push(`Lagrangian drift ${k + 1} ends in step ${last}, after the last step, ${end}.`);
    else if (twin < k)
      warnings.push(`Lagrangian drift ${k + 1} is lost: it ends in the same step as drift ${twin + 1}.`);
  });
}

/** Only a run that goes on exactly takes up the particles of the one before. */
function noteMissingPast({ settings, drifts }: Case, { selafin, frame }: PreviousFrame, remarks: Remarks): void {
  if (settings[DROGUES] === 0 && !drifts) return;
  const state = decodeState(selafin, frame);
  const parts = typeof state === 'object' ? [...state.parts] : [];
  if (parts.some(([name, { length }]) => name.startsWith(PARTICLES_PART) && length > 0)) {
    remarks.warnings.push(`The particles in ${selafin.file} are lost, as the run does not go on from its whole state.`);
  } else {
    remarks.notes.push(`The run starts without particles: ${selafin.file} holds none. Only a RESTART FILE can.`);
  }
}
