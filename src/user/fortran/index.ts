// A FORTRAN FILE, as hooks.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describePlace, InputError } from '../../errors.js';
import { inputFile } from '../../model/files.js';
import { HOOK_NEEDS } from '../../model/hook-needs.js';
import { pathFrom } from '../../steering/paths.js';
import type { Steering } from '../../steering/steering.js';
import { readText } from '../../steering/text.js';
import type { ModelView } from '../model-view.js';
import type { UserCode } from '../session.js';
import { checkRoutines } from './bridge/checks.js';
import type { Duty } from './bridge/duties/duty.js';
import { PARTICLE_DUTIES } from './bridge/duties/particles.js';
import { SET_UP_DUTIES } from './bridge/duties/set-up.js';
import { STEP_DUTIES } from './bridge/duties/steps.js';
import { telemac, VARIABLES } from './bridge/telemac.js';
import { type HookName, Workspace } from './bridge/workspace.js';
import type { SourceFile } from './syntax/source.js';
import { translate } from './translate.js';

const FORTRAN_FILE = /^[^.].*\.(f|for|ftn|f77|f90|f95|f03|f08)$/i;

function readSources(steering: Steering, path: string): SourceFile[] {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const files = isFolder
    ? readdirSync(path)
        .filter((name) => FORTRAN_FILE.test(name))
        .sort()
        .map((name) => join(path, name))
    : [inputFile(steering, 'FORTRAN FILE')];
  if (files.length === 0)
    throw new InputError(steering.placeOf('FORTRAN FILE'), `the folder ${path} holds no Fortran file.`);
  return files.map((file) => ({ file, text: readText(file) }));
}

/** The hook that serves a duty, if the model has a use for it. */
function hookFor(workspace: Workspace, hook: HookName, { routines, wanted, run }: Duty<HookName>): unknown {
  const needs = HOOK_NEEDS[hook];
  const written = routines.filter((routine) => workspace.has(routine));
  if (needs && !needs.holds(workspace.settings)) {
    for (const routine of written) workspace.steering.notes.push(`${routine} is not called without ${needs.what}.`);
    return undefined;
  }
  if (!(wanted?.(workspace) ?? written.length > 0)) return undefined;
  return (model: ModelView, values: never): void => {
    workspace.enter(model, hook, values);
    // A routine that is replaced whole no longer calls its USER_ one.
    if (run) run(workspace, values);
    else workspace.perform(written[0]);
  };
}

/** Translates the file, or all those of the folder. Adds what it has to say to the steering's notes and warnings. */
export function fortranHooks(steering: Steering): UserCode {
  const origin = pathFrom(steering.file, steering.settings['FORTRAN FILE']);
  const sources = readSources(steering, origin);
  const workspace = new Workspace(steering, sources.map(({ text }) => text).join('\n'), VARIABLES);
  const translation = translate(sources, telemac(workspace), (place, message) =>
    steering.warnings.push(`${describePlace(place)}: ${message}`),
  );
  workspace.translation = translation;
  checkRoutines(workspace);
  if (translation.units.size === 0) steering.warnings.push(`${origin}: the FORTRAN FILE holds no routine.`);
  for (const { place, cause } of translation.problems) {
    steering.notes.push(`${describePlace(place)} stops the run if it is reached: ${cause}`);
  }
  const duties = Object.entries({ ...SET_UP_DUTIES, ...STEP_DUTIES, ...PARTICLE_DUTIES }) as [
    HookName,
    Duty<HookName>,
  ][];
  const hooks = duties.map(([hook, duty]) => [hook, hookFor(workspace, hook, duty)]).filter(([, served]) => served);
  return {
    hooks: Object.fromEntries(hooks),
    origin,
    smoothsBottom: workspace.has('CORFON'),
    readsWeather: workspace.has('METEO'),
  };
}
