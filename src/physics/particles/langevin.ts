/** Closer than this, the two times make the exact solution cancel, so they are moved apart. */
const LEAST_GAP = 1e-3;

/**
 * The exact step of a body in a turbulent flow, along one axis, with the coefficients frozen:
 *
 *   dU = (mean - U) dt / T + B dW,   dV = a dU + (U - V) dt / tau + force dt,   dX = V dt
 *
 * U is the velocity of the water that it meets, and V its own. After a kick to U, each of the three is a sum of 1,
 * exp(-t / T) and exp(-t / tau). The covariances of the noise are the integrals of the products of those sums.
 */
export class Langevin {
  /** The outcome of `advance`. */
  water = 0;
  body = 0;
  shift = 0;
  private timeStep = 0;
  private tau = 1;
  /** The part of V that follows exp(-t / T). */
  private share = 0;
  /** exp(-dt / T) and exp(-dt / tau), and their integrals over the step. */
  private waterDecay = 0;
  private bodyDecay = 0;
  private waterSpan = 0;
  private bodySpan = 0;
  /** The Cholesky factor of the covariance of U, X and V, row by row. V comes last, as it may be U exactly. */
  private readonly factor = new Float64Array(6);

  prepare(timeStep: number, eddyTime: number, responseTime: number, a: number, intensity: number): void {
    const tau = Math.abs(responseTime / eddyTime - 1) < LEAST_GAP ? eddyTime * (1 + LEAST_GAP) : responseTime;
    const span = (rate: number): number => -Math.expm1(-rate * timeStep) / rate;
    const share = (eddyTime - a * tau) / (eddyTime - tau);
    const rest = a - share;
    const [p, q] = [1 / eddyTime, 1 / tau];
    const [ofP, ofQ, ofPP, ofPQ, ofQQ] = [span(p), span(q), span(2 * p), span(p + q), span(2 * q)];
    this.timeStep = timeStep;
    this.tau = tau;
    this.share = share;
    this.waterSpan = ofP;
    this.bodySpan = ofQ;
    this.waterDecay = 1 - p * ofP;
    this.bodyDecay = 1 - q * ofQ;

    // X answers a kick with reach - nearP exp(-p t) - nearQ exp(-q t). These are its products with the three terms.
    const [nearP, nearQ] = [share * eddyTime, rest * tau];
    const reach = nearP + nearQ;
    const shiftByOne = reach * timeStep - nearP * ofP - nearQ * ofQ;
    const shiftByP = reach * ofP - nearP * ofPP - nearQ * ofPQ;
    const shiftByQ = reach * ofQ - nearP * ofPQ - nearQ * ofQQ;
    const bodyByP = share * ofPP + rest * ofPQ;
    const bodyByQ = share * ofPQ + rest * ofQQ;
    const { factor } = this;
    factor[0] = Math.sqrt(ofPP);
    factor[1] = shiftByP / factor[0];
    factor[2] = Math.sqrt(Math.max(0, reach * shiftByOne - nearP * shiftByP - nearQ * shiftByQ - factor[1] ** 2));
    factor[3] = bodyByP / factor[0];
    const left = Math.max(0, share * bodyByP + rest * bodyByQ - factor[3] ** 2);
    const withShift = (share * shiftByP + rest * shiftByQ - factor[1] * factor[3]) / factor[2] || 0;
    // Round-off in a very short step must not give V more variance than it has.
    factor[4] = Math.max(-Math.sqrt(left), Math.min(withShift, Math.sqrt(left)));
    factor[5] = Math.sqrt(Math.max(0, left - factor[4] ** 2));
    for (let k = 0; k < factor.length; k++) factor[k] *= intensity;
  }

  /** `noise` holds three standard normal numbers. */
  advance(water: number, body: number, mean: number, force: number, noise: Float64Array): void {
    const { factor, share, waterDecay, bodyDecay, waterSpan, bodySpan } = this;
    const gust = water - mean;
    const steady = mean + force * this.tau;
    const lag = body - steady - share * gust;
    this.water = mean + gust * waterDecay + factor[0] * noise[0];
    this.shift = steady * this.timeStep + share * gust * waterSpan + lag * bodySpan;
    this.shift += factor[1] * noise[0] + factor[2] * noise[1];
    this.body = steady + share * gust * waterDecay + lag * bodyDecay;
    this.body += factor[3] * noise[0] + factor[4] * noise[1] + factor[5] * noise[2];
  }
}
