import { sharedFloats } from '../shared-arrays.js';
import type { Settings } from '../steering/settings.js';
import type { Stage } from './stage.js';

/** TELEMAC clips as a part of its treatment of tidal flats, when that does not mask them. */
export function clipsEachStep(settings: Settings): boolean {
  return settings['H CLIPPING'] && settings['TIDAL FLATS'] && settings['OPTION FOR THE TREATMENT OF TIDAL FLATS'] !== 2;
}

/** H CLIPPING raises the initial depths, whatever the method. */
export const withClipping: Stage = (model, _, { notes }) => {
  const { settings, initial } = model;
  if (!settings['H CLIPPING']) return model;
  const depth = sharedFloats(initial.depth.length);
  depth.set(initial.depth.map((h) => Math.max(h, settings['MINIMUM VALUE OF DEPTH'])));
  notes.push(
    clipsEachStep(settings)
      ? 'H CLIPPING adds water, which the balance counts as an error.'
      : 'H CLIPPING acts on the initial depths alone, as in TELEMAC. It acts in every step only with finite elements ' +
          'and tidal flats that are not masked.',
  );
  return { ...model, initial: { ...initial, depth } };
};
