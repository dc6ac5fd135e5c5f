import type { Case } from '../../model/case.js';
import { lasting } from '../../model/lasting.js';
import { seconds } from '../../model/schedule.js';
import { isRelease8 } from '../../steering/release.js';
import { describeNode } from '../survey.js';
import { Misfit, type Outside } from './outside.js';
import type { Scheme } from './schemes.js';

/** Of the water in play. Less is taken for round-off. */
const NOTABLE_CREATION = 1e-6;
/** Of the water that crossed the boundaries. A film that drains off a bank is fast, and does no harm. */
const NOTABLE_MISFIT = 1e-3;

/** For each misfit: how the water that crossed did so, and what to do. */
const MISFITS: Record<number, string> = {
  [Misfit.freeInflow]: 'entered where nothing is prescribed. Prescribe a level or a discharge there.',
  [Misfit.fastInflow]:
    'entered faster than a wave, with no depth prescribed. Prescribe the level as well, with the codes 5 5 5.',
  [Misfit.velocityUnused]:
    'crossed slower than a wave, so the prescribed level held and the prescribed discharge or velocity did not. ' +
    'To impose those, use the codes 4 5 5 or 4 6 6.',
  [Misfit.levelUnused]: 'left faster than a wave, so the prescribed level had no effect on it.',
};

/** What lasts: three totals, then an episode for each liquid boundary and misfit. */
const [CREATED, CROSSED, TOO_LONG, EPISODES] = [0, 1, 2, 3];
/** Where and when water first crossed with a misfit, and how much has. */
const Episode = { row: 0, time: 1, volume: 2, width: 3 } as const;
const MISFIT_COUNT = Object.keys(Misfit).length;

/** Looks out for what makes a result doubtful without stopping the run, and warns of each thing once. */
export class Watch {
  private readonly state: Float64Array;

  constructor(
    private readonly model: Case,
    private readonly scheme: Scheme,
    private readonly outside: Outside,
    private readonly initialVolume: () => number,
    private readonly warn: (text: string) => void,
  ) {
    this.state = lasting(model).numbers('finite-volume watch', episodeOf(model.liquidBoundaries.length, 0));
  }

  /** `rate` is the Courant number of a step of one second. */
  noteCourant(time: number, timeStep: number, rate: number): void {
    const { settings } = this.model;
    if (this.state[TOO_LONG] || settings['VARIABLE TIME-STEP'] || !(rate * timeStep > 1)) return;
    this.state[TOO_LONG] = 1;
    this.warn(
      `At time ${seconds(time)} the fixed TIME STEP gives a Courant number of ${rounded(rate * timeStep)}. ` +
        'Above 1, finite volumes may be unstable. Add the line: VARIABLE TIME-STEP = YES',
    );
  }

  /** `created` is the volume that raised negative depths to zero. */
  afterStep(start: number, timeStep: number, created: number, outflows: Float64Array): void {
    const { state } = this;
    const { rows, misfits, open } = this.outside;
    state[CREATED] += created;
    for (const row of rows) {
      const volume = Math.abs(outflows[row]) * timeStep;
      state[CROSSED] += volume;
      if (misfits[row] === Misfit.none) continue;
      const episode = episodeOf(this.model.boundary.liquid[open.points[row]], misfits[row]);
      if (state[episode + Episode.volume] === 0) state.set([row, start], episode + Episode.row);
      state[episode + Episode.volume] += volume;
    }
  }

  finish(): void {
    const [created, crossed] = [this.state[CREATED], this.state[CROSSED]];
    for (const liquid of this.model.liquidBoundaries.keys()) {
      for (const [misfit, advice] of Object.entries(MISFITS)) {
        const [row, time, volume] = this.state.subarray(episodeOf(liquid, Number(misfit)));
        if (!(volume > NOTABLE_MISFIT * crossed)) continue;
        const place = describeNode(this.model.mesh, this.outside.open.nodes[row]);
        this.warn(
          `At liquid boundary ${liquid + 1}, first at ${place} at time ${seconds(time)}, ${rounded(volume)} m3 ${advice}`,
        );
      }
    }
    if (created === 0 || !Number.isFinite(created)) return;
    if (created > NOTABLE_CREATION * (this.initialVolume() + crossed)) {
      this.warn(`Raising negative depths to zero created ${rounded(created)} m3 of water. ${this.blame()}`);
    }
  }

  private blame(): string {
    if (this.state[TOO_LONG]) return 'The fixed TIME STEP is too long.';
    if (!this.scheme.keepsDepthsPositive) {
      return `The ${this.scheme.name} scheme does not keep depths positive: with dry land, use FINITE VOLUME SCHEME 1, 2 or 5.`;
    }
    if (this.scheme.ownShare === 1) return 'Lower the DESIRED COURANT NUMBER.';
    return isRelease8(this.model.settings)
      ? 'With dry land, use FINITE VOLUME SCHEME TIME ORDER = 1.'
      : 'With dry land, use NEWMARK TIME INTEGRATION COEFFICIENT = 1.';
  }
}

function episodeOf(liquid: number, misfit: number): number {
  return EPISODES + Episode.width * (MISFIT_COUNT * liquid + misfit);
}

export function rounded(value: number): number {
  return Number(value.toPrecision(4));
}
