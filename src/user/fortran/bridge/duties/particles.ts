// FLOT and OIL_FLOT work on lists of their own, which are then compared with the model's.
import { UserError } from '../../../../errors.js';
import type { Drogue, Drogues, Release } from '../../../hooks.js';
import { fault } from '../../fault.js';
import { type OilParticle, oilParticles, spillOf } from '../variables/particles.js';
import type { Workspace } from '../workspace.js';
import { type Duties, either, pair } from './duty.js';

type Place = Omit<Drogue, 'stranded'>;

/** The routine's list, once it has returned. */
interface OwnList {
  readonly count: number;
  placeOf(index: number): Place;
  releaseOf(index: number): Release;
  /** Is shown the entries that the model has already. */
  checkKept?(index: number): void;
}

/** A particle that the routine has moved is taken away and released anew. */
function passOn(drogues: Drogues, before: readonly Place[], own: OwnList, room: number): void {
  if (own.count < 0 || own.count > room) fault(`NFLOT is ${own.count}, and the NUMBER OF DROGUES is ${room}.`);
  let same = 0;
  for (; same < Math.min(own.count, before.length); same++) {
    const { tag, x, y } = own.placeOf(same);
    if (tag !== before[same].tag || x !== before[same].x || y !== before[same].y) break;
    own.checkKept?.(same);
  }
  const key = ({ tag, x, y }: Place): string => `${tag} ${x} ${y}`;
  const unmatched = new Map<string, number[]>();
  for (const place of before.slice(same)) unmatched.set(key(place), [...(unmatched.get(key(place)) ?? []), place.tag]);
  const added: number[] = [];
  for (let k = same; k < own.count; k++) if (unmatched.get(key(own.placeOf(k)))?.pop() === undefined) added.push(k);
  for (const tag of [...unmatched.values()].flat()) drogues.remove(tag);
  for (const k of added) {
    const { tag, x, y } = own.placeOf(k);
    try {
      if (!drogues.add(tag, x, y, own.releaseOf(k))) fault(`particle ${tag} is at (${x}, ${y}), outside the mesh.`);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      fault(error.message);
    }
  }
}

function releaseDrogues(workspace: Workspace, routine: string, drogues: Drogues): void {
  const lists = ['NFLOT', 'XFLOT%R', 'YFLOT%R', 'TAGFLO%I', 'CLSFLO%I'];
  const [count, x, y, tags, classes] = lists.map((name) => workspace.numbers(name));
  const before = drogues.list();
  count[0] = before.length;
  before.forEach((drogue, k) => {
    tags[k] = drogue.tag;
    x[k] = drogue.x;
    y[k] = drogue.y;
  });
  workspace.run(routine);
  const own: OwnList = {
    count: count[0],
    placeOf: (k) => ({ tag: tags[k], x: x[k], y: y[k] }),
    releaseOf: (k) => ({ algaeClass: workspace.release8 ? classes[k] - 1 : 0 }),
  };
  passOn(drogues, before, own, tags.length);
}

/** The solver alone knows how released oil has weathered, so the routine finds NaN there. A free entry holds zeros. */
function setWeathering(particle: OilParticle, value: number): void {
  particle.MASS = particle.MASS_EVAP = particle.MASS_DISS = particle.SURFACE = value;
  for (const component of [...particle.COMPO.values(), ...particle.HAP.values()]) component.MASS = value;
}

function releaseOil(workspace: Workspace, drogues: Drogues): void {
  const count = workspace.numbers('NFLOT');
  const particles = workspace.once(oilParticles).data as OilParticle[];
  const before = drogues.list();
  for (const particle of particles.slice(before.length, count[0])) setWeathering(particle, 0);
  count[0] = before.length;
  before.forEach(({ tag, x, y, stranded }, k) => {
    const particle = particles[k];
    if (!Number.isNaN(particle.SURFACE)) setWeathering(particle, NaN);
    particle.ID = tag;
    particle.XOIL = x;
    particle.YOIL = y;
    particle.STATE = stranded ? 2 : 1;
  });
  workspace.run('OIL_FLOT');
  const own: OwnList = {
    count: count[0],
    placeOf: (k) => ({ tag: particles[k].ID, x: particles[k].XOIL, y: particles[k].YOIL }),
    releaseOf: (k) => oilOf(workspace, particles[k]),
    checkKept(k) {
      const { ID, STATE, MASS, SURFACE } = particles[k];
      if (Number.isNaN(MASS) && Number.isNaN(SURFACE) && STATE === (before[k].stranded ? 2 : 1)) return;
      fault(`oil particle ${ID} has been changed after its release, which is not supported.`);
    },
  };
  passOn(drogues, before, own, particles.length);
}

function oilOf(workspace: Workspace, { ID, STATE, MASS, MASS0, SURFACE, COMPO, HAP }: OilParticle): Release {
  const { insoluble, soluble } = spillOf(workspace);
  const components = [...COMPO.values(), ...HAP.values()];
  if (STATE !== 1) fault(`oil particle ${ID} has the STATE ${STATE}. It must be released afloat, with STATE = 1.`);
  [...insoluble, ...soluble].forEach((component, k) => {
    const { TB, SOL } = components[k];
    if (TB === component.boilingPoint && (!('solubility' in component) || SOL === component.solubility)) return;
    fault(`oil particle ${ID} has a TB or a SOL that is not that of the OIL SPILL STEERING FILE.`);
  });
  return { mass: MASS || MASS0, area: SURFACE, components: components.map((component) => component.MASS) };
}

function routineOf(workspace: Workspace): string {
  return workspace.settings['OIL SPILL MODEL'] ? 'OIL_FLOT' : either(workspace, 'FLOT');
}

function releaseParticles(workspace: Workspace, drogues: Drogues): void {
  const routine = routineOf(workspace);
  workspace.perform(routine, () =>
    drogues.spill ? releaseOil(workspace, drogues) : releaseDrogues(workspace, routine, drogues),
  );
}

export const PARTICLE_DUTIES: Duties = {
  particles: {
    routines: [...pair('FLOT'), 'OIL_FLOT'],
    wanted(workspace) {
      const isOil = workspace.settings['OIL SPILL MODEL'];
      for (const idle of (isOil ? pair('FLOT') : ['OIL_FLOT']).filter((routine) => workspace.has(routine))) {
        workspace.steering.notes.push(`${idle} is not called ${isOil ? 'with' : 'without'} OIL SPILL MODEL.`);
      }
      return workspace.has(routineOf(workspace));
    },
    run: releaseParticles,
  },
  drifts: { routines: pair('LAGRAN') },
};
