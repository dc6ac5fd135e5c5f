// FLOT works on lists of its own, which are then compared with the model's.
import type { Drogues } from '../../../hooks.js';
import { fault } from '../../fault.js';
import type { Workspace } from '../workspace.js';
import { type Duties, either, pair } from './duty.js';

function releaseDrogues(workspace: Workspace, routine: string, drogues: Drogues): void {
  const [count, x, y, tags] = ['NFLOT', 'XFLOT%R', 'YFLOT%R', 'TAGFLO%I'].map((name) => workspace.numbers(name));
  const before = drogues.list();
  count[0] = before.length;
  before.forEach((drogue, k) => ([tags[k], x[k], y[k]] = [drogue.tag, drogue.x, drogue.y]));
  workspace.run(routine);
  if (workspace.numbers('CLSFLO%I').some((kind) => kind > 1)) fault('classes of particles are not supported.');

  const key = (tag: number, east: number, north: number): string => `${tag} ${east} ${north}`;
  const gone = new Map(before.map((drogue) => [key(drogue.tag, drogue.x, drogue.y), drogue.tag]));
  const added = [...tags.subarray(0, count[0]).keys()].filter((k) => !gone.delete(key(tags[k], x[k], y[k])));
  for (const tag of gone.values()) drogues.remove(tag);
  for (const k of added) drogues.add(tags[k], x[k], y[k]);
}

function releaseParticles(workspace: Workspace, drogues: Drogues): void {
  const routine = either(workspace, 'FLOT');
  workspace.perform(routine, () => releaseDrogues(workspace, routine, drogues));
}

export const PARTICLE_DUTIES: Duties = {
  particles: {
    routines: pair('FLOT'),
    needs: { what: 'a NUMBER OF DROGUES', holds: (s) => s['NUMBER OF DROGUES'] > 0 },
    run: releaseParticles,
  },
  drifts: {
    routines: pair('LAGRAN'),
    needs: { what: 'a NUMBER OF LAGRANGIAN DRIFTS', holds: (settings) => settings['NUMBER OF LAGRANGIAN DRIFTS'] > 0 },
  },
};
