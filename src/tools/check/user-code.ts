// User code as a check sees it: which hooks there are, and nothing of what they do.
import { resolve } from 'node:path';
import { inputFile } from '../../model/files.js';
import type { Steering } from '../../steering/steering.js';
import { checkHooks, isModule, loadUserCode } from '../../user/load.js';
import { type UserCode, UserSession } from '../../user/session.js';
import { type Findings, NotRun } from './findings.js';
import { exportedNames } from './module-exports.js';

/** These fill tables that would be refused if they stayed empty. */
const FILLING_HOOKS = ['zones', 'drifts'];

export interface IdleUser {
  /** Its hooks do nothing. */
  readonly session: UserSession;
  /** Undefined if they are not known. */
  readonly hooks?: readonly string[];
}

export async function idleUser(steering: Steering, findings: Findings): Promise<IdleUser> {
  const code = await inspect(steering).catch((error) => void findings.refuse(error));
  const hooks = code && Object.keys(code.hooks);
  const origin = code?.origin ?? steering.settings['FORTRAN FILE'];
  findings.note(
    `${origin} is not run, so the figures leave out what it does. ` +
      (hooks ? `Its hooks are: ${hooks.join(', ') || 'none'}.` : 'Its hooks are not known.'),
  );
  if (!hooks) findings.excuse(/\bhook\b|user code|FORTRAN FILE/, 'This is no fault if the FORTRAN FILE sees to it.');
  if (hooks?.includes('coordinates') ?? true)
    findings.excuse(/outside|beyond latitude|not in degrees/, 'This is no fault if user code moves the mesh.');
  const idle = Object.fromEntries((hooks ?? ['initialState']).map((name) => [name, standIn(name)]));
  const voice = { log: () => undefined, warn: (text: string) => findings.warn(text) };
  return { session: new UserSession([{ ...code, origin, hooks: idle }], steering, voice), hooks };
}

/** Fortran is translated, which runs none of it. A module is only read. */
async function inspect(steering: Steering): Promise<UserCode | undefined> {
  if (!isModule(steering)) return loadUserCode(steering);
  const file = resolve(inputFile(steering, 'FORTRAN FILE'));
  const names = exportedNames(file);
  return names && checkHooks(Object.fromEntries(names.map((name) => [name, standIn(name)])), file);
}

function standIn(hook: string): () => void {
  return () => {
    if (FILLING_HOOKS.includes(hook)) throw new NotRun(`What depends on the hook ${hook} is not checked.`);
  };
}
