import type { Vector } from '../operator.js';
import type { KrylovMethod } from './system.js';
import type { VectorSpace } from './vector-space.js';

export interface Precision {
  /** The products leave out this multiple of the identity, which does not change the Krylov space. */
  readonly shift: number;
  /** A new direction with less than this share of a product's square is round-off: the space holds the solution. */
  readonly exhausted: number;
}

const DOUBLE: Precision = { shift: 0, exhausted: 1e-13 };

/**
 * Restarted GMRES (Saad and Schultz 1986). As in TELEMAC, an iteration is a whole cycle of `size` products.
 * The basis comes from classical Gram-Schmidt with the norm by Pythagoras, so a product needs one reduction. The
 * residual is formed from B V = V H, which holds even where the basis has lost its orthogonality.
 */
export function gmres(system: VectorSpace, size: number, { shift, exhausted }: Precision = DOUBLE): KrylovMethod {
  const later = Array.from({ length: size }, () => system.createVector());
  return ({ residual, norm, correction, goal, mostIterations }) => {
    const basis = [residual, ...later];
    let iterations = 0;
    while (norm > goal && iterations < mostIterations) {
      const columns = buildBasis(system, basis, norm, exhausted);
      const steps = leastSquares(columns, norm, shift);
      if (!steps.every(Number.isFinite)) break;
      iterations++;
      const factors = residualFactors(columns, steps, norm);
      steps.forEach((step, j) => (factors[j] -= shift * step));
      system.each((tile) => {
        system.accumulate(tile, correction, 1, steps, basis, 0, steps.length);
        system.accumulate(tile, residual, factors[0], factors, basis, 1, factors.length);
        system.dot(tile, 0, residual, residual);
      });
      norm = Math.sqrt(system.reduce(1)[0]);
    }
    return { iterations, norm };
  };
}

/** Arnoldi's process, from a first vector of this norm. Returns the columns of H. The last product is left as it is. */
function buildBasis(system: VectorSpace, basis: readonly Vector[], norm: number, exhausted: number): number[][] {
  const columns: number[][] = [];
  let factors: number[] = [];
  for (let j = 0; j + 1 < basis.length; j++) {
    const [direction, product] = [basis[j], basis[j + 1]];
    system.apply(
      direction,
      product,
      (tile) => {
        if (j === 0) system.scale(tile, direction, 1 / norm, direction);
        else system.accumulate(tile, direction, 1 / norm, factors, basis, 0, j);
      },
      (tile) => {
        for (let i = 0; i <= j + 1; i++) system.dot(tile, i, product, basis[i]);
      },
    );
    const column = system.reduce(j + 2);
    const square = column[j + 1];
    let rest = square;
    for (let i = 0; i <= j; i++) rest -= column[i] * column[i];
    norm = column[j + 1] = Math.sqrt(Math.max(0, rest));
    columns.push(column);
    if (!(rest > exhausted * square)) break;
    factors = column.map((entry) => -entry / norm);
  }
  return columns;
}

/** The y that minimises |norm e1 - (H + shift) y|, by Givens rotations. */
function leastSquares(columns: readonly (readonly number[])[], norm: number, shift: number): number[] {
  const upper = columns.map((column, j) => column.with(j, column[j] + shift));
  const steps = [norm, ...columns.map(() => 0)];
  upper.forEach((column, j) => {
    const length = Math.hypot(column[j], column[j + 1]);
    const [cosine, sine] = [column[j] / length, column[j + 1] / length];
    for (const rotated of [...upper.slice(j), steps]) {
      const above = rotated[j];
      rotated[j] = cosine * above + sine * rotated[j + 1];
      rotated[j + 1] = cosine * rotated[j + 1] - sine * above;
    }
  });
  steps.pop();
  for (let j = steps.length - 1; j >= 0; j--) {
    steps[j] /= upper[j][j];
    for (let i = 0; i < j; i++) steps[i] -= upper[j][i] * steps[j];
  }
  return steps;
}

/** The new residual as a combination of the basis and the last product. */
function residualFactors(columns: readonly (readonly number[])[], steps: readonly number[], norm: number): number[] {
  const last = steps.length - 1;
  const factors = [norm, ...steps.map(() => 0)];
  for (let j = 0; j < last; j++) columns[j].forEach((entry, i) => (factors[i] -= entry * steps[j]));
  factors[last + 1] = -steps[last];
  return factors;
}
