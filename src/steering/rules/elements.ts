import type { Draft } from '../draft.js';

/** What the finite-element equations and their solver need of each other. */
export function checkElements(draft: Draft): void {
  const { settings } = draft;
  if (settings['VARIABLE TIME-STEP']) {
    throw draft.error(
      'VARIABLE TIME-STEP',
      'VARIABLE TIME-STEP = YES is not supported with finite elements.',
      'Remove it, and choose a TIME STEP.',
    );
  }
}
