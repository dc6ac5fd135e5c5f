import type { Case, Series } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { StepClock } from '../step-clock.js';
import type { Readings } from './gauges.js';

/** The end of a link that is not in the model. */
export const OUTSIDE = -1;

/** A discharge between two nodes, or between a node and the outside. Its structure sets it at the start of each step. */
export class Link {
  /** In m3/s from the first end to the second. */
  discharge = 0;
  /** The velocity of the water at each end. Without one, the water has no momentum of its own. */
  readonly jets: ([number, number] | undefined)[] = [undefined, undefined];
  /** Whether cells at its ends take those velocities outright, as a boundary prescribes them. */
  steersCells = false;
  /** The tracers in water that comes from the outside. */
  tracers: readonly Series[] = [];

  constructor(
    /** For warnings and the listing, such as "culvert 2". */
    readonly name: string,
    readonly ends: readonly [number, number],
    /** Whether finite elements take it as a rise of the water (TYPE OF SOURCES 1), or as a Dirac function (2). */
    readonly isSpread: boolean,
    /** The TYPE OF WEIRS, if it is a weir. */
    readonly weir?: 1 | 2,
  ) {}

  get donor(): number {
    return this.ends[this.discharge < 0 ? 1 : 0];
  }

  get receiver(): number {
    return this.ends[this.discharge < 0 ? 0 : 1];
  }
}

/** Something that moves water by links. There is one for the whole run, and every rank updates its own alike. */
export interface Structure {
  readonly links: readonly Link[];
  /** Any nodes that it reads besides the ends of its links. */
  readonly probes?: readonly number[];
  /** Collective, as it may call user code. */
  update(flow: Readings, clock: StepClock, subdomain: Subdomain): void;
}

export type StructureMaker = (model: Case) => Structure[];

export function spreadsSources({ settings }: Case): boolean {
  return settings['TYPE OF SOURCES'] === 1;
}
