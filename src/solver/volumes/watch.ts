import type { Case } from '../../model/case.js';
import { seconds } from '../../model/schedule.js';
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

interface Episode {
  readonly liquid: number;
  readonly misfit: number;
  readonly row: number;
  readonly time: number;
  volume: number;
}

/** Looks out for what makes a result doubtful without stopping the run, and warns of each thing once. */
export class Watch {
  private created = 0;
  private crossed = 0;
  private tooLong = false;
  private readonly episodes = new Map<number, Episode>();

  constructor(
    private readonly model: Case,
    private readonly scheme: Scheme,
    private readonly outside: Outside,
    private readonly initialVolume: () => number,
    private readonly warn: (text: string) => void,
  ) {}

  /** `rate` is the Courant number of a step of one second. */
  noteCourant(time: number, timeStep: number, rate: number): void {
    const { settings } = this.model;
    if (this.tooLong || settings['VARIABLE TIME-STEP'] || !(rate * timeStep > 1)) return;
    this.tooLong = true;
    this.warn(
      `At time ${seconds(time)} the fixed TIME STEP gives a Courant number of ${rounded(rate * timeStep)}. ` +
        'Above 1, finite volumes may be unstable. Add the line: VARIABLE TIME-STEP = YES',
    );
  }

  /** `created` is the volume that raised negative depths to zero. */
  afterStep(start: number, timeStep: number, created: number, outflows: Float64Array): void {
    const { rows, misfits, open } = this.outside;
    this.created += created;
    for (const row of rows) {
      const volume = Math.abs(outflows[row]) * timeStep;
      this.crossed += volume;
      if (misfits[row] === Misfit.none) continue;
      const [liquid, misfit] = [this.model.boundary.liquid[open.points[row]], misfits[row]];
      const key = liquid + misfit * this.model.liquidBoundaries.length;
      const episode = this.episodes.get(key) ?? { liquid, misfit, row, time: start, volume: 0 };
      episode.volume += volume;
      this.episodes.set(key, episode);
    }
  }

  finish(): void {
    for (const { liquid, misfit, row, time, volume } of this.episodes.values()) {
      if (!(volume > NOTABLE_MISFIT * this.crossed)) continue;
      const place = describeNode(this.model.mesh, this.outside.open.nodes[row]);
      this.warn(
        `At liquid boundary ${liquid + 1}, first at ${place} at time ${seconds(time)}, ` +
          `${rounded(volume)} m3 ${MISFITS[misfit]}`,
      );
    }
    if (this.created === 0 || !Number.isFinite(this.created)) return;
    if (this.created > NOTABLE_CREATION * (this.initialVolume() + this.crossed)) {
      this.warn(`Raising negative depths to zero created ${rounded(this.created)} m3 of water. ${this.blame()}`);
    }
  }

  private blame(): string {
    if (this.tooLong) return 'The fixed TIME STEP is too long.';
    if (!this.scheme.keepsDepthsPositive) {
      return `The ${this.scheme.name} scheme does not keep depths positive: with dry land, use FINITE VOLUME SCHEME 1, 2 or 5.`;
    }
    return this.model.settings['NEWMARK TIME INTEGRATION COEFFICIENT'] < 1
      ? 'With dry land, use NEWMARK TIME INTEGRATION COEFFICIENT = 1.'
      : 'Lower the DESIRED COURANT NUMBER.';
  }
}

export function rounded(value: number): number {
  return Number(value.toPrecision(4));
}
