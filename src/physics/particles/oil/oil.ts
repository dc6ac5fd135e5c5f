// An oil spill's step (docs/particles.md).
import type { OilSpill } from '../../../formats/oil-spill.js';
import type { Case } from '../../../model/case.js';
import { lasting } from '../../../model/lasting.js';
import { sendParts } from '../../../parallel/communicator.js';
import type { Field } from '../../../tiles/field.js';
import type { Reaction } from '../../tracers/reaction.js';
import { createFrictionMeter, type FrictionMeter } from '../../turbulence/closure.js';
import type { Kind, KindPlan, OilBalance, ParticleContext } from '../kind.js';
import { GONE, inOrder, type Swarm, TRIANGLE } from '../swarm.js';
import type { Stream } from '../tracker.js';
import { Dissolution } from './dissolution.js';
import { AREA, COMPONENTS, DISSOLVED, EVAPORATED, FIRST_MASS, MASS, STRANDED } from './record.js';
import { Shore } from './shore.js';
import { Weathering } from './weathering.js';

/** The columns of a record that the balance needs. */
const ACCOUNT = DISSOLVED + 1;

export function planOil(model: Case, spill: OilSpill): KindPlan {
  const { settings } = model;
  const weathering = new Weathering(spill, settings['GRAVITY ACCELERATION'], settings['NUMBER OF DROGUES']);
  return {
    width: COMPONENTS + weathering.molarMasses.length,
    colour: STRANDED,
    attach: (context, swarm) => new Oil(context, swarm, spill, weathering),
  };
}

class Oil implements Kind {
  readonly reaction: Reaction | undefined;
  private dissolution?: Dissolution;
  private readonly startDepth: Field;
  private readonly friction: FrictionMeter;
  private readonly surfaceVelocity: Field;
  private readonly shore: Shore;
  /** The sums of the records of all the particles that are no more, on the first rank. */
  private readonly closed: Float64Array;
  /** The records of those that have ended here, and are not yet in `closed`. */
  private ended: number[] = [];

  constructor(
    private readonly context: ParticleContext,
    private readonly swarm: Swarm,
    spill: OilSpill,
    private readonly weathering: Weathering,
  ) {
    const { model, subdomain, startVelocity } = context;
    this.startDepth = subdomain.nodeField(1);
    this.surfaceVelocity = subdomain.nodeField(2);
    this.friction = createFrictionMeter({ model, subdomain, depth: this.startDepth, velocity: startVelocity });
    this.shore = new Shore(context, spill, this.friction.halves, this.startDepth);
    this.closed = lasting(model).numbers('accounts of the oil that is no more', ACCOUNT);
    if (spill.soluble.length > 0) {
      this.reaction = (tracers) => (this.dissolution = new Dissolution(context, tracers, spill, weathering));
    }
  }

  beginStep(): void {
    this.startDepth.values.set(this.context.depth.values);
  }

  /** A negative area asks for the spreading model's. */
  release(at: number, [area, mass, ...components]: readonly number[]): void {
    const { data } = this.swarm;
    data[at + AREA] = area < 0 ? this.weathering.firstArea : area;
    data[at + MASS] = mass;
    data.set(components, at + COMPONENTS);
    this.weathering.weigh(data, at);
    data[at + FIRST_MASS] = data[at + MASS];
  }

  readonly remove = (at: number): void => {
    this.ended.push(...this.swarm.data.subarray(at, at + ACCOUNT));
  };

  move(stream: Stream): number {
    const { swarm, weathering, shore } = this;
    const { subdomain, tracker } = this.context;
    const wind = subdomain.outputs.get('wind')?.();
    this.measureFlow(stream.velocity, wind);
    for (let at = 0; at < swarm.end; at += swarm.width) {
      if (swarm.data[at + STRANDED]) shore.refloat(swarm.data, at, stream.step);
      else weathering.spread(swarm.data, at, stream.timeStep);
    }
    const isStranded = (at: number): boolean => swarm.data[at + STRANDED] === 1;
    tracker.carry(swarm, { ...stream, velocity: this.surfaceVelocity }, isStranded, this.remove);
    swarm.sort();
    shore.strand(swarm);
    this.evaporate(stream.timeStep, wind);
    this.dissolution?.dissolve(swarm);
    const { data, width, end } = swarm;
    for (let at = 0; at < end; at += width) if (data[at + MASS] === 0) data[at + TRIANGLE] = GONE;
    const present = tracker.settle(swarm, this.remove);
    this.closeAccounts();
    return present;
  }

  rest(): void {
    this.dissolution?.clear();
    this.closeAccounts();
  }

  balance(): OilBalance {
    const { closed } = this;
    const records = this.swarm.gather(this.context.subdomain.communicator, ACCOUNT);
    const sums = addUp(records, closed.slice());
    const masses = [0, 0];
    for (let at = 0; at < records.length; at += ACCOUNT) masses[records[at + STRANDED]] += records[at + MASS];
    const [afloat, stranded] = masses;
    const [released, dissolved, evaporated] = [sums[FIRST_MASS], sums[DISSOLVED], sums[EVAPORATED]];
    return { released, afloat, stranded, dissolved, evaporated, left: closed[MASS] };
  }

  private measureFlow(velocity: Field, wind: Field | undefined): void {
    const { subdomain } = this.context;
    const { friction, surfaceVelocity, dissolution } = this;
    for (const tile of subdomain.tiles) {
      friction.measure(tile);
      // prettier-ignore
      subdomain.kernels.surfaceVelocities(
        tile.ownedCount, friction.halves.at(tile), velocity.at(tile), wind?.at(tile) ?? 0, surfaceVelocity.at(tile),
      );
      dissolution?.measure(tile);
    }
    const fields = [surfaceVelocity, friction.halves];
    subdomain.exchange(dissolution ? [...fields, dissolution.volumes] : fields, subdomain.tiles);
  }

  private evaporate(timeStep: number, wind: Field | undefined): void {
    const { terrain } = this.context;
    const { data, width, end } = this.swarm;
    for (let at = 0; at < end; at += width) {
      terrain.visit(data, at);
      const east = terrain.sample(this.surfaceVelocity, 0) - (wind ? terrain.sample(wind, 0) : 0);
      const north = terrain.sample(this.surfaceVelocity, 1) - (wind ? terrain.sample(wind, 1) : 0);
      this.weathering.evaporate(data, at, timeStep, Math.sqrt(east * east + north * north));
    }
  }

  /** Collective. */
  private closeAccounts(): void {
    const lists = sendParts(this.context.subdomain.communicator, [this.ended]).map(({ part }) => part);
    addUp(inOrder(lists, ACCOUNT), this.closed);
    this.ended = [];
  }
}

function addUp(records: Float64Array, sums: Float64Array): Float64Array {
  for (let at = 0; at < records.length; at += ACCOUNT) {
    for (let column = MASS; column < ACCOUNT; column++) sums[column] += records[at + column];
  }
  return sums;
}
