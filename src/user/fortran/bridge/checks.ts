// What is refused before the run starts.
import { InputError } from '../../../errors.js';
import { type Type, typeName } from '../host.js';
import type { Signature } from '../translate.js';
import { isInternal } from './internals.js';
import { argumentsOf, FUNCTIONS, isUserRoutine } from './routines.js';
import { VARIABLES } from './telemac.js';
import type { Workspace } from './workspace.js';

function typeOfArgument(path: string): Type | undefined {
  if (path === 'integer' || path === 'double') return path;
  return path.endsWith('%R') ? 'double' : path.endsWith('%I') ? 'integer' : VARIABLES[path]?.type;
}

function checkArguments(name: string, { place, dummies, result }: Signature, release8: boolean): void {
  const passed = argumentsOf(name, release8);
  const remedy = `Start from the routine of release ${release8 ? '8.4' : '7.0'}.`;
  if (name in FUNCTIONS && result !== 'double')
    throw new InputError(place, `${name} must be a DOUBLE PRECISION function.`, remedy);
  dummies.forEach((dummy, k) => {
    const type = typeOfArgument(passed[k] ?? '-');
    if (!dummy.type || !type || dummy.type === type) return;
    const cause = `argument ${k + 1} of ${name}, ${dummy.name}, is declared as ${typeName(dummy.type)}, but is ${typeName(type)}.`;
    throw new InputError(place, cause, remedy);
  });
}

/** A routine that is of use only with what its replacement cannot be honoured with. */
function conflict(name: string, { settings }: Workspace): string | undefined {
  if (name.endsWith('HREF') && settings.EQUATIONS === 'BOUSSINESQ') return "Boussinesq's equations";
  if ((name === 'METEO' || name === 'DIFSOU') && settings['WATER QUALITY']) return 'WATER QUALITY';
  const structures = settings['NUMBER OF CULVERTS'] + settings['NUMBER OF TUBES'] + settings['NUMBER OF WEIRS'];
  if (name === 'DIFSOU' && (structures > 0 || settings['SECONDARY CURRENTS']))
    return 'culverts, tubes, weirs or SECONDARY CURRENTS';
  return undefined;
}

export function checkRoutines(workspace: Workspace): void {
  const { translation, release8 } = workspace;
  for (const [name, unit] of translation.units) {
    const refusal = (cause: string, remedy: string): InputError =>
      new InputError(unit.place, `${name} ${cause}.`, remedy);
    if (unit.kind === 'program') throw refusal('is a main program', 'Remove it.');
    const known = isUserRoutine(name);
    // In 7.0 a name such as USER_TABLE is the user's own.
    const own = !release8 && name.startsWith('USER_') && translation.referenced.has(name);
    if (own) continue;
    if (!known && isInternal(name)) {
      throw refusal(
        "replaces a part of TELEMAC's solver, which this program does not have",
        'Remove it, or give it another name if only your own routines call it. docs/fortran.md lists the routines that can be written.',
      );
    }
    if (!known) continue;
    if (name.startsWith('USER_') && !release8)
      throw refusal('is called only by release 8.4 and later', 'Run with --release=8.4.');
    const other = conflict(name, workspace);
    if (other) throw refusal(`cannot be replaced in a model with ${other}`, 'Remove it.');
    checkArguments(name, unit, release8);
  }
}
