import { createRequire, register } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../errors.js';
import { inputFile } from '../model/files.js';
import { SET_UP_HOOKS, STEP_HOOKS } from '../model/user-code.js';
import { closest } from '../steering/names.js';
import type { Steering } from '../steering/steering.js';
import type { Hooks } from './hooks.js';
import type { UserCode } from './session.js';

const HOOK_NAMES: readonly string[] = [...SET_UP_HOOKS, ...STEP_HOOKS, 'measurements', 'close'];
const MODULE = /\.(ts|mts|js|mjs)$/i;

const USER_QUERY = 'telemac2d-run';

// Both belong to the process, as its table of modules does.
let [moduleCount, readsTypeScript] = [0, false];

export function isModule({ settings }: Steering): boolean {
  return MODULE.test(settings['FORTRAN FILE']);
}

/** The code of the FORTRAN FILE. */
export async function loadUserCode(steering: Steering): Promise<UserCode> {
  if (isModule(steering)) return loadModule(resolve(inputFile(steering, 'FORTRAN FILE')));
  const { fortranHooks } = await import('./fortran/index.js');
  return fortranHooks(steering);
}

function allowTypeScript(): void {
  if (!readsTypeScript)
    register(pathToFileURL(createRequire(import.meta.url).resolve('#dist/src/user/typescript-loader.js')));
  readsTypeScript = true;
}

async function loadModule(file: string): Promise<UserCode> {
  let exports: Record<string, unknown>;
  try {
    if (/ts$/i.test(file)) allowTypeScript();
    // The query gives each run a copy of its own, with fresh variables.
    exports = await import(`${pathToFileURL(file).href}?${USER_QUERY}=${++moduleCount}`);
  } catch (error) {
    const line = Number(/ \((\d+):\d+\)$/.exec((error as Error).message)?.[1]) || undefined;
    throw new InputError({ file, line }, `the module cannot be loaded: ${(error as Error).message}`);
  }
  return checkHooks(exports.default ?? exports, file);
}

/** A misspelt hook would never run, so everything that is offered must be a hook. */
export function checkHooks(hooks: unknown, origin: string): UserCode {
  const place = { file: origin };
  const entries = typeof hooks === 'object' && hooks !== null ? Object.entries(hooks) : undefined;
  if (!entries) throw new InputError(place, 'the hooks must be the functions of an object.');
  for (const [name, hook] of entries) {
    if (!HOOK_NAMES.includes(name)) {
      const guess = closest(name, HOOK_NAMES);
      const remedy = guess ? `Did you mean ${guess}?` : `The hooks are ${HOOK_NAMES.join(', ')}. Export nothing else.`;
      throw new InputError(place, `${name} is not a hook.`, remedy);
    }
    if (hook !== undefined && typeof hook !== 'function') throw new InputError(place, `${name} must be a function.`);
  }
  return { hooks: hooks as Hooks, origin };
}
