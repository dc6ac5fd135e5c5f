// Oil that strands, and floats again (docs/particles.md).
import type { OilSpill } from '../../../formats/oil-spill.js';
import { triangleArea } from '../../../mesh/sphere.js';
import type { Field } from '../../../tiles/field.js';
import type { ParticleContext } from '../kind.js';
import { Dice } from '../random.js';
import { SERIAL, type Swarm, TRIANGLE } from '../swarm.js';
import { AREA, MASS, STRANDED, STRANDING_TIME } from './record.js';

const DAY = 86_400;
/** In metres. */
const [LEAST_DEPTH, FINEST_GRAIN] = [1e-4, 6.5e-5];
/** Strickler's coefficient is this times sqrt(g) / grain^(1/6). */
const STRICKLER = 8.2;
/** The random walk's draws count from 1. */
const REFLOATING_DRAW = 0;

/** Sand, gravel and rock, as in TELEMAC. The lists are for light, medium and heavy oil. */
// prettier-ignore
const GROUNDS = [
  { finerThan: 1e-3, release: 0.25 / DAY, soaking: 0.05, film: [4e-3, 17e-3, 25e-3], content: [4e-3, 17e-3, 25e-3] },
  { finerThan: 0.256, release: 0.15 / DAY, soaking: 0.18, film: [2e-3, 9e-3, 15e-3], content: [2.1e-3, 9.1e-3, 15.1e-3] },
  { finerThan: Infinity, release: 0.85 / DAY, soaking: 0, film: [1e-3, 5e-3, 10e-3], content: [0, 0, 0] },
];

export class Shore {
  private readonly dice = new Dice();
  private readonly heaviness: number;

  /** `halves` holds the bed's Cf / 2. It and `startDepth` are of the start of the step, with fresh halos. */
  constructor(
    private readonly context: ParticleContext,
    private readonly spill: OilSpill,
    private readonly halves: Field,
    private readonly startDepth: Field,
  ) {
    this.heaviness = spill.viscosity < 3e-5 ? 0 : spill.viscosity <= 2e-3 ? 1 : 2;
  }

  /** Deep water frees a particle at once. Otherwise its chance grows with the time that it has lain. */
  refloat(data: Float64Array, at: number, step: number): void {
    const ground = this.groundUnder(data, at);
    if (ground) {
      const { start, timeStep } = this.context.clock;
      this.dice.throwUniform(data[at + SERIAL], step, REFLOATING_DRAW);
      if (this.dice.first >= -Math.expm1(-ground.release * (start + timeStep - data[at + STRANDING_TIME]))) return;
    }
    data[at + STRANDED] = 0;
  }

  /** Each corner of a triangle has room for so much oil, and the first come are served: the swarm must be sorted. */
  strand({ data, width, end }: Swarm): void {
    const { terrain, clock, subdomain } = this.context;
    const { density } = this.spill;
    const held = new Map<number, number>();
    const cornerOf = (at: number): number => 3 * data[at + TRIANGLE] + terrain.nearestCorner();
    for (let at = 0; at < end; at += width) {
      if (!data[at + STRANDED]) continue;
      terrain.visit(data, at);
      held.set(cornerOf(at), (held.get(cornerOf(at)) ?? 0) + data[at + MASS] / density);
    }
    for (let at = 0; at < end; at += width) {
      const ground = data[at + STRANDED] ? undefined : this.groundUnder(data, at);
      if (!ground) continue;
      const area = triangleArea(subdomain.mesh, data[at + TRIANGLE]) / 3;
      const soaked = (ground.content[this.heaviness] * ground.soaking * Math.sqrt(area)) / 2;
      const volume = (held.get(cornerOf(at)) ?? 0) + data[at + MASS] / density;
      if (volume > area * ground.film[this.heaviness] + soaked) continue;
      held.set(cornerOf(at), volume);
      data[at + STRANDED] = 1;
      data[at + STRANDING_TIME] = clock.start + clock.timeStep;
    }
  }

  /** Visits a particle. Returns nothing if the water is deeper than both the slick and the grains of the bed. */
  private groundUnder(data: Float64Array, at: number): (typeof GROUNDS)[number] | undefined {
    const { terrain } = this.context;
    terrain.visit(data, at);
    const slot = terrain.slots[terrain.nearestCorner()];
    const friction = STRICKLER * STRICKLER * this.halves.values[slot];
    const grain = Math.max(
      friction * friction * friction * Math.max(this.startDepth.values[slot], LEAST_DEPTH),
      FINEST_GRAIN,
    );
    const depth = terrain.sample(this.context.depth);
    if (depth > grain && depth * data[at + AREA] > data[at + MASS] / this.spill.density) return undefined;
    return GROUNDS.find(({ finerThan }) => grain < finerThan);
  }
}
