import type { Case } from '../model/case.js';
import { loadCase } from '../model/load-case.js';
import { prepareFormats } from '../model/prepare-formats.js';
import { namesUserCode } from '../steering/conditions.js';
import type { Steering } from '../steering/steering.js';
import type { Hooks } from '../user/hooks.js';
import type { Voice } from '../user/model-view.js';
import type { UserSession } from '../user/session.js';

export interface OpenCase {
  readonly model: Case;
  /** Of a model with user code. */
  readonly user?: UserSession;
}

/** Reads a model, with the hooks of its FORTRAN FILE and then those of the library's caller. */
export async function openCase(steering: Steering, callers: readonly Hooks[], voice: Voice): Promise<OpenCase> {
  await prepareFormats(steering);
  const hasFile = namesUserCode(steering.settings);
  if (!hasFile && callers.length === 0) return { model: loadCase(steering) };
  const { checkHooks, loadUserCode, UserSession, withUserVariables } = await import('../user/index.js');
  const sources = [
    ...(hasFile ? [await loadUserCode(steering)] : []),
    ...callers.map((hooks) => checkHooks(hooks, 'the option "hooks"')),
  ];
  const user = new UserSession(sources, steering, voice);
  try {
    const model = withUserVariables(loadCase(steering, user), steering, user);
    user.begin(model);
    return { model, user };
  } catch (error) {
    user.close();
    throw error;
  }
}
