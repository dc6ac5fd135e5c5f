import { sendParts } from '../../parallel/communicator.js';
import type { Field } from '../../tiles/field.js';
import { Dice } from './random.js';
import { GONE, SERIAL, SUBSTEP, SUBSTEPS, type Swarm, TRIANGLE } from './swarm.js';
import type { Terrain } from './terrain.js';

/** As for characteristics. */
const SUBSTEPS_A_TRIANGLE = 3;
const MOST_SUBSTEPS = 1e4;
/** The viscosity over the diffusivity of the random walk, as in TELEMAC. */
const SCHMIDT = 0.72;

/** What carries particles through one step. The fields have fresh halos in all tiles. */
export interface Stream {
  readonly step: number;
  readonly timeStep: number;
  readonly velocity: Field;
  /** Of the random walk: a field or a constant. Zero for none. */
  readonly viscosity: Field | number;
}

/** Carries particles with the flow, and hands each to the rank that is home to the triangle that it has reached. */
export class Tracker {
  private readonly dice = new Dice();

  constructor(private readonly terrain: Terrain) {}

  /** Collective. Euler sub-steps dx = u dt + sqrt(2 D dt) x a normal number, for all but those that are `held`. */
  carry(swarm: Swarm, stream: Stream, held?: (at: number) => boolean, lose?: (at: number) => void): number {
    const { terrain } = this;
    const { data, width, end } = swarm;
    const { velocity, timeStep } = stream;
    for (let at = 0; at < end; at += width) {
      if (held?.(at)) continue;
      terrain.visit(data, at);
      const u = terrain.sample(velocity, 0);
      const v = terrain.sample(velocity, 1);
      const crossings = timeStep * Math.sqrt((u * u + v * v) / terrain.doubleArea) * terrain.stretch(data, at);
      const substeps = Math.max(1, Math.min(Math.floor(SUBSTEPS_A_TRIANGLE * crossings), MOST_SUBSTEPS));
      data[at + SUBSTEPS] = substeps;
      data[at + SUBSTEP] = timeStep / substeps;
    }
    return this.settle(swarm, lose, (at) => this.follow(swarm.data, at, stream));
  }

  /**
   * Collective. Ends when every particle is at home, and has had its `turn` on each rank that it passed. Those that are
   * gone are shown to `lose`, and dropped. Returns how many are left on all the ranks.
   */
  settle(swarm: Swarm, lose?: (at: number) => void, turn?: (at: number) => void): number {
    const { terrain } = this;
    const { communicator } = terrain.subdomain;
    for (let arrivals = 0; ;) {
      const { data, width } = swarm;
      const leaving = Array.from({ length: communicator.size }, (): number[] => []);
      let sent = 0;
      swarm.retain((at) => {
        turn?.(at);
        const triangle = data[at + TRIANGLE] | 0;
        if (triangle === GONE) {
          lose?.(at);
          return false;
        }
        if (terrain.isHome(triangle)) return true;
        leaving[terrain.homeRank(triangle)].push(...data.subarray(at, at + width));
        sent++;
        return false;
      }, arrivals);
      if (communicator.size === 1) return swarm.count;
      const mail = sendParts(communicator, leaving, [sent, swarm.count]);
      if (mail.every(({ common }) => common[0] === 0)) return mail.reduce((sum, { common }) => sum + common[1], 0);
      arrivals = swarm.end;
      for (const { part } of mail) swarm.append(part);
    }
  }

  /** Takes sub-steps for as long as the particle is at home. */
  private follow(data: Float64Array, at: number, { step, velocity, viscosity }: Stream): void {
    const { terrain, dice } = this;
    const substep = data[at + SUBSTEP];
    while (data[at + SUBSTEPS] > 0 && data[at + TRIANGLE] !== GONE && terrain.isHome(data[at + TRIANGLE] | 0)) {
      const draw = data[at + SUBSTEPS]--;
      terrain.visit(data, at);
      let east = substep * terrain.sample(velocity, 0);
      let north = substep * terrain.sample(velocity, 1);
      const diffusivity = (typeof viscosity === 'number' ? viscosity : terrain.sample(viscosity)) / SCHMIDT;
      if (diffusivity > 0) {
        const reach = Math.sqrt(2 * diffusivity * substep);
        dice.throwNormal(data[at + SERIAL], step, draw);
        east += reach * dice.first;
        north += reach * dice.second;
      }
      terrain.displace(data, at, east, north);
    }
  }
}
