// Algae: bodies with inertia and drag in the turbulence of the k-epsilon model (docs/particles.md).
import type { Settings } from '../../steering/settings.js';
import type { Field } from '../../tiles/field.js';
import { Body } from './algae-body.js';
import { HISTORY_WIDTH, PRESENT_WEIGHT, recall, remember } from './algae-history.js';
import type { Kind, KindPlan, ParticleContext } from './kind.js';
import { Langevin } from './langevin.js';
import { Dice } from './random.js';
import { OWN, SERIAL, type Swarm } from './swarm.js';
import type { Stream } from './tracker.js';

/** Kolmogorov's constant, for the velocity along a path. */
const C0 = 2.1;
/** Keeps the time scale of the eddies positive and finite where there is no turbulence. */
const LEAST_TURBULENCE = 1e-20;

/** The columns of a record. Those from MEAN on come in pairs, for x and y. MEAN is the mean flow of the last step. */
const [CLASS, HAS_MEAN, MEAN, WATER, BODY, HISTORY] = [0, 1, 2, 4, 6, 8].map((column) => OWN + column);
const WIDTH = HISTORY + 2 * HISTORY_WIDTH;

interface AlgaeClass {
  readonly body: Body;
  /** It is held until this time. */
  readonly releaseTime: number;
}

export function planAlgae(settings: Settings): KindPlan {
  const classes = Array.from({ length: Math.max(1, settings['NUMBER OF ALGAE CLASSES']) }, (_, k) => ({
    body: new Body(
      settings['ALGAE TYPE'][k],
      settings['DIAMETRE OF ALGAE'][k],
      settings['DENSITY OF ALGAE'][k],
      settings['THICKNESS OF ALGAE'][k],
    ),
    releaseTime: settings['DURATION BEFORE ALGAE RELEASE'][k] || -Infinity,
  }));
  return { width: WIDTH, attach: (context, swarm) => new Algae(context, swarm, classes) };
}

class Algae implements Kind {
  private readonly dice = new Dice();
  private readonly langevin = new Langevin();
  private readonly noise = [new Float64Array(3), new Float64Array(3)];
  private readonly shift = new Float64Array(2);

  constructor(
    private readonly context: ParticleContext,
    private readonly swarm: Swarm,
    private readonly classes: readonly AlgaeClass[],
  ) {}

  release(at: number, [kind]: readonly number[]): void {
    this.swarm.data[at + CLASS] = kind;
  }

  move(stream: Stream): number {
    const { subdomain, clock, depth, terrain, tracker } = this.context;
    const turbulence = subdomain.outputs.get('kEpsilon')?.() as Field;
    const { data, width, end } = this.swarm;
    for (let at = 0; at < end; at += width) {
      const { body, releaseTime } = this.classes[data[at + CLASS]];
      terrain.visit(data, at);
      if (terrain.sample(depth) < body.diameter || clock.start + clock.timeStep < releaseTime) {
        data.fill(0, at + HAS_MEAN, at + WIDTH);
        continue;
      }
      this.accelerate(at, body, turbulence, stream);
      terrain.displace(data, at, this.shift[0], this.shift[1]);
    }
    return tracker.settle(this.swarm);
  }

  /** Of the particle last visited: advances its velocities, and sets `shift`. */
  private accelerate(at: number, body: Body, turbulence: Field, { step, timeStep, velocity }: Stream): void {
    const { langevin, dice, noise } = this;
    const { terrain } = this.context;
    const { data } = this.swarm;
    const dissipation = Math.max(terrain.sample(turbulence, 1), LEAST_TURBULENCE);
    const eddyTime = Math.max(terrain.sample(turbulence, 0), LEAST_TURBULENCE) / dissipation / (0.5 + 0.75 * C0);
    const slip = Math.hypot(data[at + WATER] - data[at + BODY], data[at + WATER + 1] - data[at + BODY + 1]);
    const presentMass = PRESENT_WEIGHT * body.history * Math.sqrt(timeStep);
    const inertia = body.mass + presentMass;
    const share = (body.displaced + presentMass) / inertia;
    langevin.prepare(timeStep, eddyTime, inertia / body.resistance(slip), share, Math.sqrt(C0 * dissipation));
    for (let draw = 0; draw < 3; draw++) {
      dice.throwNormal(data[at + SERIAL], step, draw);
      noise[0][draw] = dice.first;
      noise[1][draw] = dice.second;
    }
    for (let axis = 0; axis < 2; axis++) {
      const now = terrain.sample(velocity, axis);
      const before = data[at + HAS_MEAN] ? data[at + MEAN + axis] : now;
      const history = at + HISTORY + axis * HISTORY_WIDTH;
      const force = (body.history * recall(data, history)) / (Math.sqrt(timeStep) * inertia);
      const water = data[at + WATER + axis];
      const own = data[at + BODY + axis];
      langevin.advance(water, own, before + (eddyTime * (now - before)) / timeStep, force, noise[axis]);
      remember(data, history, langevin.water - langevin.body - (water - own));
      data[at + MEAN + axis] = now;
      data[at + WATER + axis] = langevin.water;
      data[at + BODY + axis] = langevin.body;
      this.shift[axis] = langevin.shift;
    }
    data[at + HAS_MEAN] = 1;
  }
}
