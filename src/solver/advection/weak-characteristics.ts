import type { Case } from '../../model/case.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import { constantMatrix } from '../../physics/constant-matrix.js';
import type { Field } from '../../tiles/field.js';
import { Characteristics } from './characteristics.js';
import { GAUSS_RULES } from './gauss-rules.js';

/**
 * Characteristics from the Gauss points of each triangle, whose values are projected on the linear basis. The mass
 * matrix spreads values over dry land too, so all tiles take part.
 */
export class WeakCharacteristics {
  private readonly characteristics: Characteristics;
  private readonly rule: number;
  private readonly pointCount: number;
  private readonly lumping: number;
  private readonly iterations: readonly ChebyshevStep[];
  private readonly matrix: Field;
  private readonly samples: Field;
  private readonly means: Field;
  private readonly change: Field;

  /** For fields of this `width`, which is even. */
  constructor(
    model: Case,
    private readonly subdomain: Subdomain,
    width: number,
  ) {
    const { settings } = model;
    const points = GAUSS_RULES[settings['NUMBER OF GAUSS POINTS FOR WEAK CHARACTERISTICS']];
    const places = points.map(({ at }) => at);
    this.characteristics = new Characteristics(model, subdomain, places);
    this.rule = subdomain.heap.store(Float64Array.from(points.flatMap(({ weight, at }) => at.map((p) => weight * p))));
    this.pointCount = points.length;
    this.lumping = settings['MASS-LUMPING FOR WEAK CHARACTERISTICS'];
    this.iterations = chebyshevSteps((1 + 3 * this.lumping) / 4, settings['SOLVER ACCURACY']);
    this.matrix = constantMatrix(subdomain, 0, 1 - this.lumping);
    this.samples = this.characteristics.pointField(width);
    this.means = subdomain.nodeField(width);
    this.change = subdomain.nodeField(width);
  }

  /** Collective. Sets the own slots of `advected`. `velocity` and `values` need fresh halos in all tiles. */
  advect(timeStep: number, velocity: Field, advected: Field, values = velocity): void {
    const { subdomain, samples, means, change } = this;
    const { kernels, tiles, area } = subdomain;
    const { width } = values;
    this.characteristics.advectPoints(tiles, timeStep, velocity, samples, values);
    for (const tile of tiles) {
      // prettier-ignore
      kernels.integrateSamples(
        tile.address, tile.triangles.length, this.rule, this.pointCount, area.at(tile),
        width / 2, samples.at(tile), means.at(tile),
      );
      kernels.copyScalars(width * tile.ownedCount, means.at(tile), advected.at(tile));
    }
    for (const { inertia, gain } of this.iterations) {
      subdomain.exchange([advected], tiles);
      for (const tile of tiles) {
        // prettier-ignore
        kernels.chebyshevChange(
          tile.address, inertia, gain, (1 + this.lumping) / 2, this.matrix.at(tile),
          width / 2, means.at(tile), advected.at(tile), change.at(tile),
        );
        kernels.addScaled(width * tile.ownedCount, 1, change.at(tile), advected.at(tile));
      }
    }
  }
}

interface ChebyshevStep {
  readonly inertia: number;
  readonly gain: number;
}

/**
 * The steps that cut the error to the share `accuracy`, for eigenvalues between `lowest` and 1. Those of the mass matrix
 * over the lumped one lie between 1/4 and 1 on any mesh, so the solve needs no global sum and cannot fail to converge.
 */
function chebyshevSteps(lowest: number, accuracy: number): ChebyshevStep[] {
  if (lowest === 1) return [];
  const [middle, radius] = [(1 + lowest) / 2, (1 - lowest) / 2];
  const steps = [{ inertia: 0, gain: 1 / middle }];
  // After n steps the error is at most 1 / T_n(middle / radius), and `fall` is the ratio of two such bounds.
  for (let fall = radius / middle, bound = fall; bound > Math.max(accuracy, Number.EPSILON); bound *= fall) {
    const next = 1 / ((2 * middle) / radius - fall);
    steps.push({ inertia: next * fall, gain: (2 * next) / radius });
    fall = next;
  }
  return steps;
}
