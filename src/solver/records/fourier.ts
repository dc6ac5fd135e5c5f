// Fits the free surface with a sum of a cos(w t) + b sin(w t): see docs/results.md.
import { type Lasting, lasting } from '../../model/lasting.js';
import type { FourierPlan } from '../../model/records/fourier.js';
import { gatherAll } from '../../parallel/communicator.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field } from '../../tiles/field.js';
import { describeNode } from '../survey.js';
import { NormalEquations } from './normal-equations.js';
import type { Moment, RecorderPlan } from './recorder.js';

/** A bias of TELEMAC's estimate is told of from this share of the greatest amplitude. */
const NOTABLE_BIAS = 0.01;
/** In metres. Smaller waves are round-off. */
const LEAST_AMPLITUDE = 1e-6;

/** Rows 2k and 2k + 1 turn a node's sums into the a and b of period k. */
type Estimator = readonly (readonly number[])[];

/** The sampling, which is the same on every rank. The sums of each node are on its tile. */
class Analysis {
  private readonly exact: NormalEquations;
  private readonly shifted: NormalEquations;
  /** 1 once the range has been covered. */
  private readonly covered: Float64Array;

  constructor(
    readonly plan: FourierPlan,
    state: Lasting,
  ) {
    const equations = (name: string, size: number): NormalEquations =>
      new NormalEquations(size, state.numbers(`${name} Fourier matrix`, size * size));
    this.exact = equations('exact', 2 * plan.periods.length + 1);
    this.shifted = equations('shifted', 2 * plan.periods.length);
    this.covered = state.numbers('end of the Fourier range', 1);
  }

  get isOver(): boolean {
    return this.covered[0] === 1;
  }

  /** There is neither until the range has been covered. */
  get fit(): Estimator | undefined {
    return this.isOver ? this.exact.inverse() : undefined;
  }

  get estimate(): Estimator | undefined {
    const { fit } = this;
    return fit && this.plan.steps ? this.shifted.inverse() : fit;
  }

  /** The factor of this step's free surface in each sum. None outside the range. */
  sample({ step, time, timeStep }: Moment): number[] {
    const { steps, begin, end } = this.plan;
    const weight = steps
      ? Number(step >= steps.first)
      : Number(step > 0) * (Math.min(time, end) - Math.max(time - timeStep, begin));
    if (!(weight > 0)) return [];
    const basis = [...this.wavesAt(time), 1];
    this.exact.add(basis, weight);
    // TELEMAC's matrix counts time from the step before the range, unlike its sums, and has no mean level.
    if (steps) this.shifted.add(this.wavesAt((step - steps.first + 1) * steps.length), weight);
    this.covered[0] = Number(steps ? step >= steps.last : time >= end);
    return basis.map((value) => weight * value);
  }

  private wavesAt(time: number): number[] {
    return this.plan.periods.flatMap((period) => {
      const angle = 2 * Math.PI * ((time / period) % 1);
      return [Math.cos(angle), Math.sin(angle)];
    });
  }
}

export const fourierAnalysis: RecorderPlan = (model, outlet) => {
  const { fourier } = model;
  if (!fourier) return undefined;
  const analysis = new Analysis(fourier, lasting(model));
  return (subdomain) => {
    const { kernels, tiles } = subdomain;
    const sums = Array.from({ length: 2 * fourier.periods.length + 1 }, () => subdomain.keep(subdomain.nodeField(1)));
    const wave = subdomain.nodeField(2);
    fourier.periods.forEach((_, k) => {
      subdomain.outputs.set(`harmonic${k + 1}`, () => fillWave(subdomain, sums, analysis.estimate, k, wave));
      subdomain.outputs.set(`fittedHarmonic${k + 1}`, () => fillWave(subdomain, sums, analysis.fit, k, wave));
    });
    return (moment, { depth, bottom }) => {
      if (analysis.isOver) return;
      const weights = analysis.sample(moment);
      for (const tile of tiles) {
        for (let k = 0; k < weights.length; k++) {
          kernels.addWeightedSurface(tile.ownedCount, weights[k], depth.at(tile), bottom.at(tile), sums[k].at(tile));
        }
      }
      const doubt = analysis.isOver || moment.last ? findDoubt(subdomain, sums, analysis) : undefined;
      if (doubt) outlet.warning(doubt);
    };
  };
};

function coefficient(row: readonly number[], sums: readonly Field[], slot: number): number {
  let total = 0;
  for (let k = 0; k < row.length; k++) total += row[k] * sums[k].values[slot];
  return total;
}

/** The amplitude and the phase lag, in degrees from 0 to 360. Zeros until the range has been covered. */
function fillWave(
  { tiles }: Subdomain,
  sums: readonly Field[],
  estimator: Estimator | undefined,
  period: number,
  wave: Field,
): Field {
  wave.values.fill(0);
  if (!estimator) return wave;
  for (const { firstSlot, nodeCount } of tiles) {
    for (let slot = firstSlot; slot < firstSlot + nodeCount; slot++) {
      const a = coefficient(estimator[2 * period], sums, slot);
      const b = coefficient(estimator[2 * period + 1], sums, slot);
      const phase = (Math.atan2(b, a) * 180) / Math.PI;
      wave.values[2 * slot] = Math.sqrt(a * a + b * b);
      wave.values[2 * slot + 1] = phase < 0 ? phase + 360 : phase;
    }
  }
  return wave;
}

/** Collective. What the user must know of the finished analysis, if anything. */
function findDoubt(subdomain: Subdomain, sums: readonly Field[], analysis: Analysis): string | undefined {
  const { fit, estimate, isOver, plan } = analysis;
  if (!isOver)
    return 'The run ended within TIME RANGE FOR FOURIER ANALYSIS, so amplitudes and phases are left at zero.';
  if (!fit || !estimate) {
    return 'TIME RANGE FOR FOURIER ANALYSIS is too short to tell the periods apart, so amplitudes and phases are left at zero.';
  }
  let [bias, node, period, amplitude] = [0, Infinity, 0, 0];
  for (const { firstSlot, nodeCount, nodes } of subdomain.tiles) {
    for (let i = 0; i < nodeCount; i++) {
      for (let k = 0; k < plan.periods.length; k++) {
        const a = coefficient(fit[2 * k], sums, firstSlot + i);
        const b = coefficient(fit[2 * k + 1], sums, firstSlot + i);
        const gap = Math.hypot(
          coefficient(estimate[2 * k], sums, firstSlot + i) - a,
          coefficient(estimate[2 * k + 1], sums, firstSlot + i) - b,
        );
        amplitude = Math.max(amplitude, Math.hypot(a, b));
        if (gap > bias || (gap === bias && nodes[i] < node)) [bias, node, period] = [gap, nodes[i], k];
      }
    }
  }
  const ranks = gatherAll(subdomain.communicator, [bias, node, period, amplitude]);
  [bias, node, period] = ranks.reduce((a, b) => (b[0] > a[0] || (b[0] === a[0] && b[1] < a[1]) ? b : a));
  if (bias <= Math.max(LEAST_AMPLITUDE, NOTABLE_BIAS * Math.max(...ranks.map((rank) => rank[3])))) return undefined;
  return (
    "The Fourier amplitudes and phases are TELEMAC's, which are biased over this TIME RANGE FOR FOURIER ANALYSIS: " +
    `the wave of ${plan.periods[period]} s is ${Number(bias.toPrecision(3))} m from the least-squares fit at ${describeNode(subdomain.mesh, node)}.\n` +
    'For the fit itself, add FAMP**,FPHA** to VARIABLES FOR GRAPHIC PRINTOUTS.'
  );
}
