// Particles in the time step (docs/particles.md).
import type { Case } from '../../model/case.js';
import { lasting } from '../../model/lasting.js';
import { PARTICLES_PART, PLACE_WIDTH, type Releases } from '../../model/particles/load.js';
import { hasHook } from '../../model/user-code.js';
import type { UserLine } from '../../parallel/user-line.js';
import { isRelease8 } from '../../steering/release.js';
import type { Field } from '../../tiles/field.js';
import type { Reaction } from '../tracers/reaction.js';
import { planAlgae } from './algae.js';
import { createDrifts, type RunningDrift } from './drifts.js';
import type { Kind, KindPlan, OilBalance, ParticleContext, ParticleFlow } from './kind.js';
import { planOil } from './oil/oil.js';
import { OWN, SERIAL, Swarm, TAG, X, Y } from './swarm.js';
import { Terrain } from './terrain.js';
import { type Stream, Tracker } from './tracker.js';

/** Collective. */
export type AttachParticles = (flow: ParticleFlow) => Particles;

export interface Census {
  readonly released: number;
  readonly present: number;
  readonly oil?: OilBalance;
}

/** What outlasts a subdomain. */
interface ParticleRun {
  readonly model: Case;
  readonly plan: KindPlan;
  readonly swarm: Swarm;
  readonly drifts: readonly RunningDrift[];
  /** One number: how many particles have been released. */
  readonly released: Float64Array;
}

const DROGUES: KindPlan = {
  width: OWN,
  attach: ({ tracker }, swarm) => ({ move: (stream) => tracker.carry(swarm, stream) }),
};

/** Returns nothing for a model without particles. */
export function planParticles(model: Case): AttachParticles | undefined {
  const { settings, spill } = model;
  const hasDrogues = settings['NUMBER OF DROGUES'] > 0;
  if (!hasDrogues && !model.drifts) return undefined;
  const hasAlgae = hasDrogues && settings['ALGAE TRANSPORT MODEL'];
  const plan = spill ? planOil(model, spill) : hasAlgae ? planAlgae(settings) : DROGUES;
  const run: ParticleRun = {
    model,
    plan,
    swarm: new Swarm(plan.width),
    drifts: (model.drifts ?? []).map((drift) => ({ ...drift, swarm: new Swarm(OWN) })),
    released: lasting(model).numbers('count of released particles', 1),
  };
  let saved = model.restart?.parts;
  return (flow) => {
    const particles = new Particles(run, flow, saved);
    saved = undefined;
    return particles;
  };
}

/** The particles of a run, as one subdomain moves them. Every method is collective. */
export class Particles {
  /** What they do to the tracers. */
  readonly reaction: Reaction | undefined;
  private readonly context: ParticleContext;
  private readonly kind: Kind;
  private readonly followDrifts: (stream: Stream) => void;
  private readonly middleVelocity: Field;
  /** On all the ranks. */
  private present: number;

  /** `saved` holds the parts of a restart file to start from. */
  constructor(
    private readonly run: ParticleRun,
    flow: ParticleFlow,
    saved?: ReadonlyMap<string, Float64Array>,
  ) {
    const { model, plan, swarm, drifts } = run;
    const { subdomain } = flow;
    const terrain = new Terrain(model, subdomain);
    const tracker = new Tracker(terrain);
    this.context = { ...flow, model, terrain, tracker, startVelocity: subdomain.nodeField(2) };
    this.middleVelocity = subdomain.nodeField(2);
    this.kind = plan.attach(this.context, swarm);
    this.reaction = this.kind.reaction;
    this.followDrifts = drifts.length > 0 ? createDrifts(this.context, drifts) : () => undefined;
    [this.present] = [swarm, ...drifts.map((drift) => drift.swarm)].map((each, k) => {
      const part = `${PARTICLES_PART} ${k}`;
      lasting(model).scattered.set(part, () => each.gather(subdomain.communicator));
      const records = subdomain.communicator.rank === 0 ? saved?.get(part) : undefined;
      if (records) each.append(records);
      return tracker.settle(each);
    });
  }

  /** Before the flow advances. */
  beginStep(step: number): void {
    const { model, subdomain, velocity, startVelocity } = this.context;
    startVelocity.values.set(velocity.values);
    this.kind.beginStep?.();
    const { user } = subdomain;
    // Release 8 also calls FLOT for the initial state.
    if (step > 1 || !user || model.spill || !isRelease8(model.settings)) return;
    const { moment } = user;
    user.moment = { ...moment, step: 0, time: model.initial.time };
    this.release(user);
    user.moment = moment;
  }

  /** Once the flow has advanced, and before the tracers do. */
  move(step: number): void {
    const { model, subdomain, clock, velocity, startVelocity, mixing } = this.context;
    const { settings } = model;
    if (subdomain.user) this.release(subdomain.user);
    subdomain.profiler.enter('particles');
    if (this.present === 0) this.kind.rest?.();
    if (this.present === 0 && this.run.drifts.length === 0) return;
    const middle = this.middleVelocity;
    const share = settings['IMPLICITATION FOR VELOCITY'];
    subdomain.kernels.blend(middle.values.length, share, startVelocity.address, velocity.address, middle.address);
    const walks = model.spill !== undefined || settings['STOCHASTIC DIFFUSION MODEL'] === 1;
    const viscosity = walks ? (mixing?.viscosity ?? settings['VELOCITY DIFFUSIVITY']) : 0;
    const stream = { step, timeStep: clock.timeStep, velocity: middle, viscosity };
    if (this.present > 0) this.present = this.kind.move(stream);
    this.followDrifts(stream);
  }

  /** For the first rank: PLACE_WIDTH numbers for each, in the order of release. */
  places(): Float64Array {
    const { swarm, plan } = this.run;
    const columns = (plan.colour ?? Y) + 1;
    const records = swarm.gather(this.context.subdomain.communicator, columns);
    const places = new Float64Array((PLACE_WIDTH * records.length) / columns);
    for (let at = 0, to = 0; at < records.length; at += columns) {
      places[to++] = records[at + SERIAL];
      places[to++] = records[at + TAG];
      places[to++] = records[at + X];
      places[to++] = records[at + Y];
      places[to++] = 1 + (plan.colour === undefined ? 0 : records[at + plan.colour]);
    }
    return places;
  }

  census(): Census {
    return { released: this.run.released[0], present: this.present, oil: this.kind.balance?.() };
  }

  private release(user: UserLine): void {
    const { model, swarm, released } = this.run;
    if (model.settings['NUMBER OF DROGUES'] === 0 || !hasHook(model, 'particles')) return;
    const releases = user.call('particles', { places: { gather: () => this.places() } }).data as Releases | undefined;
    if (!releases) return;
    const { terrain, tracker } = this.context;
    const removed = new Set(releases.removed);
    swarm.retain((at) => {
      if (!removed.has(swarm.data[at + SERIAL])) return true;
      this.kind.remove?.(at);
      return false;
    });
    for (const [tag, triangle, x, y, ...details] of releases.added) {
      const serial = released[0]++;
      if (!terrain.isHome(triangle)) continue;
      const at = swarm.add(serial, tag, triangle, x, y);
      this.kind.release?.(at, details);
    }
    this.present = tracker.settle(swarm);
  }
}
