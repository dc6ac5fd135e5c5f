import type { Case } from '../../model/case.js';
import { lasting } from '../../model/lasting.js';
import type { Tile } from '../../tiles/field.js';
import type { ElementContext } from './context.js';

/** A variable step is at most this many times longer or shorter than the one before. */
const GREATEST_CHANGE = 2;
const LEAST_COURANT = 1e-6;

/** Chooses the time steps of a run. */
export class Pace {
  readonly isVariable: boolean;
  /** One number: the length of the last step. */
  private readonly last: Float64Array;

  constructor(private readonly model: Case) {
    this.isVariable = model.settings['VARIABLE TIME-STEP'];
    this.last = lasting(model).numbers('last time step', 1).fill(model.settings['TIME STEP']);
  }

  private get timeStep(): number {
    return this.last[0];
  }

  longestStep(): number {
    return Math.min(GREATEST_CHANGE * this.timeStep, this.model.settings['TIME STEP']);
  }

  /** Step number `step`, which starts at `start`. `rate` is the Courant number that a step of one second would have. */
  plan(step: number, start: number, rate: number): { time: number; timeStep: number } {
    const { initial, restart, settings } = this.model;
    if (!this.isVariable)
      return { time: (restart?.startTime ?? initial.time) + step * this.timeStep, timeStep: this.timeStep };
    const change = settings['DESIRED COURANT NUMBER'] / Math.max(LEAST_COURANT, rate * this.timeStep);
    this.last[0] = Math.min(this.longestStep(), this.timeStep * Math.max(1 / GREATEST_CHANGE, change));
    return { time: start + this.timeStep, timeStep: this.timeStep };
  }
}

/** Collective. The greatest share of its own area that the velocity brings to a node in a second. */
export function createRateMeter({ subdomain, velocity, flats }: ElementContext): (tiles: readonly Tile[]) => number {
  const { kernels } = subdomain;
  const area = flats && !flats.porosity ? flats.capacity : subdomain.area;
  const rates = subdomain.tileTable(1);
  const inflows = subdomain.scratch((tile) => tile.slotCount);
  return (tiles) => {
    for (const tile of tiles) {
      rates.put(tile, 0, kernels.greatestInflowRate(tile.address, area.at(tile), velocity.at(tile), inflows));
    }
    subdomain.exchangeGhosts([], [rates]);
    return rates.greatest(0);
  };
}
