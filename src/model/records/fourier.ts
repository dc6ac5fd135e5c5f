import { describePlace, InputError } from '../../errors.js';
import type { Steering } from '../../steering/steering.js';
import type { Case } from '../case.js';
import type { Remarks } from '../remarks.js';
import { seconds } from '../schedule.js';

const PERIODS = 'FOURIER ANALYSIS PERIODS';
const RANGE = 'TIME RANGE FOR FOURIER ANALYSIS';
/** Of a step. */
const ROUND_OFF = 1e-6;

export interface FourierPlan {
  readonly periods: readonly number[];
  readonly begin: number;
  readonly end: number;
  /** With a fixed time step: the first and the last that are sampled, and their length. */
  readonly steps?: { readonly first: number; readonly last: number; readonly length: number };
}

export function planFourier(model: Case, steering: Steering, remarks: Remarks): FourierPlan | undefined {
  const { settings, initial, endTime } = model;
  const { [PERIODS]: periods, 'TIME STEP': length } = settings;
  if (periods.length === 0) return undefined;
  const [begin, end] = settings[RANGE];
  // An exact restart goes on counting steps, and holds the sums so far.
  const taken = model.restart?.step ?? 0;
  const stepAt = (time: number): number => taken + Math.floor((time - initial.time) / length + ROUND_OFF);
  const steps = settings['VARIABLE TIME-STEP'] ? undefined : { first: stepAt(begin), last: stepAt(end), length };
  const refusal = (cause: string): InputError =>
    new InputError(
      steering.placeOf(steering.isGiven(RANGE) ? RANGE : PERIODS),
      `${RANGE} is ${seconds(begin)} to ${seconds(end)}, ${cause}.`,
      `Give a start and an end within the run, which is from ${seconds(initial.time)} to ${seconds(endTime)}.`,
    );
  if (end <= begin) throw refusal('which is empty');
  if (stepAt(begin) < 0 && !model.restart) throw refusal('which starts before the run');
  const isCut = steps ? steps.last > taken + model.stepCount : end > endTime;
  if (isCut && !settings['RESTART MODE']) throw refusal('which ends after the run');
  if (steps && steps.last - steps.first < 2 * periods.length) throw refusal('which holds too few steps');
  checkPeriods(steering, end - begin, steps?.length ?? 0, remarks);
  return { periods, begin, end, steps };
}

/** Two waves are told apart once one has gained a cycle on the other (Rayleigh). The mean level is a wave too. */
function checkPeriods(steering: Steering, span: number, timeStep: number, { warnings }: Remarks): void {
  const periods = steering.settings[PERIODS];
  const place = steering.placeOf(PERIODS);
  let hardest = { needed: 0, pair: '' };
  periods.forEach((period, k) => {
    if (period <= 2 * timeStep) {
      throw new InputError(
        place,
        `${PERIODS} holds ${seconds(period)}, which a TIME STEP of ${seconds(timeStep)} cannot resolve.`,
        'Give periods in seconds, each longer than two steps.',
      );
    }
    for (const other of [Infinity, ...periods.slice(0, k)]) {
      if (other === period) throw new InputError(place, `${PERIODS} holds ${seconds(period)} twice.`);
      const needed = 1 / Math.abs(1 / period - 1 / other);
      const pair = `${seconds(period)} from ${other === Infinity ? 'the mean level' : seconds(other)}`;
      if (needed > hardest.needed) hardest = { needed, pair };
    }
  });
  if (hardest.needed <= span * (1 + ROUND_OFF)) return;
  warnings.push(
    `${describePlace(place)}: telling the period ${hardest.pair} takes ${seconds(Math.ceil(hardest.needed))}, ` +
      `and ${RANGE} spans ${seconds(span)}. The amplitudes and phases will be unreliable.`,
  );
}
