// The routines that run while the model is read.
import type { Workspace } from '../workspace.js';
import { type Duties, either, pair } from './duty.js';

/** The state that the keywords describe, for CONDI_TPXO. */
export function usualState({ model: { depth, u, v } }: Workspace): Record<string, Float64Array> {
  return { H: depth.slice(), U: u.slice(), V: v.slice() };
}

/** A CONDIN starts from nothing. Whoever sets the depth, dry land has none. */
function setInitialState(workspace: Workspace): void {
  const { model, settings } = workspace;
  const { depth } = model;
  if (workspace.has('CONDIN')) {
    workspace.once(usualState);
    for (const field of [depth, model.u, model.v, ...model.tracers]) field.fill(0);
    workspace.perform('CONDIN');
  } else {
    workspace.perform('USER_CONDIN_UV');
    if (settings['INITIAL CONDITIONS'] === 'SPECIAL') workspace.perform('USER_CONDIN_H');
    workspace.perform('USER_CONDIN_TRAC');
    workspace.perform('USER_CONDIN');
  }
  depth.set(depth.map((value) => Math.max(value, 0)));
}

function zoneRoutine(workspace: Workspace): string {
  return workspace.settings['FRICTION DATA'] ? 'FRICTION_USER' : either(workspace, 'DEF_ZONES');
}

export const SET_UP_DUTIES: Duties = {
  coordinates: { routines: pair('CORRXY') },
  zones: {
    routines: [...pair('DEF_ZONES'), 'FRICTION_USER'],
    wanted: (workspace) => workspace.has(zoneRoutine(workspace)),
    run(workspace) {
      workspace.perform(zoneRoutine(workspace));
    },
  },
  friction: { routines: pair('STRCHE') },
  bottom: { routines: pair('CORFON') },
  initialState: {
    routines: ['CONDIN', 'USER_CONDIN_UV', 'USER_CONDIN_H', 'USER_CONDIN_TRAC', 'USER_CONDIN'],
    run: setInitialState,
  },
  variables: { routines: pair('NOMVAR_TELEMAC2D') },
  measurements: { routines: pair('MESURES') },
};
