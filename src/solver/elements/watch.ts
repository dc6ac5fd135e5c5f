import { Code } from '../../mesh/boundary.js';
import type { Case } from '../../model/case.js';
import { LEAST_WAVE_DEPTH } from '../../physics/boundaries/thompson.js';
import type { OpenBoundaries } from '../../physics/open-boundaries.js';
import type { SolverReport } from '../observer.js';
import { describeNode } from '../survey.js';
import type { BoundaryTerms } from './boundary-terms.js';

/** Slower inflow, in m/s, is taken for noise. */
const NOTABLE_INFLOW = 0.01;

/** Looks out for what makes a result doubtful without stopping the run, and warns of each thing once. */
export class Watch {
  private unconverged = 0;
  private worstResidual = 0;
  private sawShore = false;
  /** By liquid boundary: where and when water first entered with too little prescribed, and how much has. */
  private readonly illPosed = new Map<number, { row: number; time: number; volume: number }>();

  constructor(
    private readonly model: Case,
    private readonly open: OpenBoundaries,
    private readonly warn: (text: string) => void,
  ) {}

  afterStep(
    step: number,
    time: number,
    solver: SolverReport & { converged: boolean },
    boundaries: BoundaryTerms,
  ): void {
    if (!solver.converged) this.noteUnconverged(step, solver);
    const { boundary, settings } = this.model;
    const { depth, u, v } = boundaries.state;
    if (!this.sawShore) this.lookForShore(time, depth);
    for (let row = 0; row < depth.length; row++) {
      if (this.open.depthCode[row] !== Code.free) continue;
      const point = this.open.points[row];
      const [normalX, normalY] = [boundary.normalX[point], boundary.normalY[point]];
      if (u[row] * normalX + v[row] * normalY > -NOTABLE_INFLOW * Math.hypot(normalX, normalY)) continue;
      const supercritical = u[row] ** 2 + v[row] ** 2 >= settings['GRAVITY ACCELERATION'] * depth[row];
      if (boundaries.outflows[row] >= 0 || (this.open.uCode[row] !== Code.free && !supercritical)) continue;
      const record = this.illPosed.get(boundary.liquid[point]) ?? { row, time, volume: 0 };
      record.volume -= boundaries.outflows[row] * boundaries.clock.timeStep;
      this.illPosed.set(boundary.liquid[point], record);
    }
  }

  finish(): void {
    if (this.unconverged > 1) {
      this.warn(
        `The solver missed SOLVER ACCURACY in ${this.unconverged} steps, by a residual of up to ${this.worstResidual.toExponential(2)}.`,
      );
    }
    for (const [liquid, { row, time, volume }] of this.illPosed) {
      const free = this.open.uCode[row] === Code.free;
      this.warn(
        `Ill-posed inflow: ${Number(volume.toPrecision(4))} m3 entered through liquid boundary ${liquid + 1} ` +
          (free ? 'where nothing is prescribed' : 'faster than a wave, with no depth prescribed') +
          `, first at ${describeNode(this.model.mesh, this.open.nodes[row])} at time ${time} s. ` +
          (free ? 'Prescribe a level or a discharge there.' : 'Prescribe the level as well, with the codes 5 5 5.'),
      );
    }
  }

  /** The waves of Thompson's method take the bed of a dry point for a water level. */
  private lookForShore(time: number, depth: Float64Array): void {
    const { boundary, mesh } = this.model;
    const { thompsonRows, points, nodes, rowOf } = this.open;
    for (const row of thompsonRows) {
      const next = boundary.next[points[row]];
      const isWet = depth[row] > LEAST_WAVE_DEPTH;
      if (boundary.liquid[next] !== boundary.liquid[points[row]] || isWet === depth[rowOf[next]] > LEAST_WAVE_DEPTH)
        continue;
      this.sawShore = true;
      return this.warn(
        `Liquid boundary ${boundary.liquid[next] + 1} is partly dry, first at ` +
          `${describeNode(mesh, nodes[isWet ? rowOf[next] : row])} at time ${time} s. As in TELEMAC, Thompson's method ` +
          'drives false currents beside dry points. Make those points walls, or use OPTION FOR LIQUID BOUNDARIES = 1.',
      );
    }
  }

  private noteUnconverged(step: number, { method, iterations, residual }: SolverReport): void {
    this.worstResidual = Math.max(this.worstResidual, residual);
    if (this.unconverged++ > 0) return;
    const left = `a residual of ${residual.toExponential(2)}, above SOLVER ACCURACY.`;
    if (method.startsWith('direct')) {
      return this.warn(
        `At step ${step} the direct solver left ${left} The matrix is nearly singular: shorten the time step.`,
      );
    }
    const advice =
      iterations >= this.model.settings['MAXIMUM NUMBER OF ITERATIONS FOR SOLVER']
        ? 'Raise MAXIMUM NUMBER OF ITERATIONS FOR SOLVER'
        : 'It could get no further, so more iterations would not help. Choose another SOLVER or PRECONDITIONING';
    this.warn(
      `At step ${step} the solver stopped after ${iterations} iterations with ${left} ${advice}, or shorten the time step.`,
    );
  }
}
