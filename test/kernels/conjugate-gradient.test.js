// The conjugate gradient and its preconditioner, on M + c K: a wave equation whose Courant number grows with c.
import { describe, expect, test } from 'vitest';
import { ConjugateGradient } from '#dist/src/solver/linear/conjugate-gradient.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { sum } from '../support/measures.js';
import { entriesOf, WholeSubdomain } from '../support/subdomain.js';

const subdomain = new WholeSubdomain(gridMesh({ width: 90, height: 60, columns: 90, rows: 60, jitter: 0.2 }));
const area = subdomain.readNodes(subdomain.area);
const wanted = area.map((_, i) => Math.sin(subdomain.mesh.x[i] / 9) + 0.1 * Math.sin(i * i));
const dot = (a, b) => sum(a.map((value, i) => value * b[i]));

/** The system for the kernels, and the same as plain functions. Dry nodes are coupled to nothing. */
function pose(stiffness, { size = 1, isDry = () => false } = {}) {
  const [matrix, sides] = [subdomain.matrixField(), subdomain.sideScratch()];
  subdomain.sweep('assembleConstant', (tile) => [tile.address, stiffness, 0, subdomain.area, sides, matrix]);
  const couplings = subdomain.tiles.flatMap((tile) =>
    [...entriesOf(tile)].map(({ entry, row, column }) => {
      const value = isDry(row) || isDry(column) ? 0 : matrix.block(tile)[entry] * area[row];
      return { row, column, value, place: matrix.offset(tile) + entry };
    }),
  );
  const diagonal = [...area];
  for (const { row, value } of couplings) diagonal[row] -= value;
  for (const { row, value, place } of couplings) matrix.values[place] = value / diagonal[row];
  const multiply = (x) => {
    const y = x.map((value, i) => diagonal[i] * value);
    for (const { row, column, value } of couplings) y[row] += value * x[column];
    return y;
  };
  const b = multiply(wanted.map((value, i) => (isDry(i) ? 0 : size * value)));
  const scaled = (values) => values.map((value, i) => value / diagonal[i]);
  const norm = (values) => Math.sqrt(dot(values, scaled(values)));
  const system = { matrix, diagonal: subdomain.atNodes(diagonal), rightSide: subdomain.atNodes(scaled(b)) };
  return { system, multiply, b, scaled, norm };
}

function solve({ system, multiply, b, norm }, accuracy, mostIterations = 1000) {
  const solver = new ConjugateGradient(subdomain, system, accuracy, mostIterations);
  for (const tile of subdomain.tiles) solver.begin(tile);
  const report = solver.solve(subdomain.tiles);
  const x = subdomain.readNodes(solver.solution);
  const trueResidual = norm(multiply(x).map((value, i) => b[i] - value)) / Math.max(1, norm(b));
  return { ...report, x, trueResidual, solution: solver.solution };
}

/** The textbook method with the diagonal alone, in double precision. */
function plainIterations({ multiply, b, scaled, norm }, accuracy) {
  let [r, p, count] = [b, scaled(b), 0];
  for (; norm(r) > accuracy * norm(b); count++) {
    const [q, before] = [multiply(p), norm(r) ** 2];
    const alpha = before / dot(p, q);
    r = r.map((value, i) => value - alpha * q[i]);
    const beta = norm(r) ** 2 / before;
    p = scaled(r).map((value, i) => value + beta * p[i]);
  }
  return count;
}

describe('the conjugate gradient', () => {
  test.each([1e-4, 1e-8, 1e-13])('meets an accuracy of %s, and reports the true residual', (accuracy) => {
    const { converged, relative, residual, trueResidual } = solve(pose(50), accuracy);
    expect({ converged, relative }).toEqual({ converged: true, relative: true });
    expect(trueResidual).toBeLessThan(accuracy);
    // The two are summed in different orders, from terms of size one.
    expect(Math.abs(residual - trueResidual)).toBeLessThan(1e-15);
  });

  test('finds the solution far beyond single precision', () => {
    const { x } = solve(pose(50), 1e-13);
    // The accuracy times the condition number, which is about 8 c.
    expect(Math.max(...x.map((value, i) => Math.abs(value - wanted[i])))).toBeLessThan(4e-11);
  });

  test('needs fewer than two thirds of the iterations of the diagonal alone', () => {
    const problem = pose(50);
    expect(solve(problem, 1e-5).iterations).toBeLessThan((2 / 3) * plainIterations(problem, 1e-5));
  });

  test('converges at a Courant number of ten thousand, where single precision cannot see the mass', () => {
    expect(solve(pose(1e8), 1e-8, 5000).trueResidual).toBeLessThan(1e-8);
  });

  test.each([1e-9, 1e15])('solves a system of size %s alike', (size) => {
    const { trueResidual, relative } = solve(pose(50, { size }), 1e-6 * Math.min(1, size));
    expect(relative).toBe(size > 1);
    expect(trueResidual).toBeLessThan(1e-6 * Math.min(1, size));
  });

  test('stops at round-off when more is asked', () => {
    const { converged, iterations, trueResidual } = solve(pose(50), 1e-30);
    expect(converged).toBe(true);
    expect(iterations).toBeLessThan(1000);
    // A row rounds eight terms, each about five times its right-hand side.
    expect(trueResidual).toBeLessThan(40 * Number.EPSILON);
  });

  test('says when it runs out of iterations', () => {
    const { converged, iterations, residual, trueResidual } = solve(pose(50), 1e-8, 5);
    expect({ converged, iterations }).toEqual({ converged: false, iterations: 5 });
    expect(residual / trueResidual).toBeCloseTo(1, 10);
  });

  test('leaves dry nodes at exactly zero, and gives each halo the bits of its owner', () => {
    const isDry = (i) => Math.sin(subdomain.mesh.x[i] / 3) * Math.cos(subdomain.mesh.y[i] / 4) > 0.3;
    const { x, solution, trueResidual } = solve(pose(50, { isDry }), 1e-8);
    expect(trueResidual).toBeLessThan(1e-8);
    expect(x.filter((value, i) => isDry(i) && value !== 0)).toEqual([]);
    const differing = subdomain.tiles.flatMap((tile) =>
      [...tile.nodes].filter((node, slot) => node >= 0 && solution.block(tile)[slot] !== x[node]),
    );
    expect(differing).toEqual([]);
  });
});

describe('the next guess', () => {
  /** After solutions at the times 0 to 3, as a multiple of their shape. */
  function guessAfter(solutionAt, mask = area) {
    const fields = [subdomain.atNodes(mask), ...[0, 1, 2].map(() => subdomain.nodeField(1))];
    let x;
    for (let time = 0; time < 4; time++) {
      x = subdomain.atNodes(wanted.map((value) => value * solutionAt(time)));
      subdomain.sweep('extrapolateGuess', (tile) => [tile.ownedCount, ...fields, x]);
    }
    return dot(subdomain.readNodes(x), wanted) / dot(wanted, wanted);
  }

  test('is exact for a solution that is quadratic in time', () => {
    expect(guessAfter((time) => 1 + time + time ** 2 / 4)).toBeCloseTo(9, 12);
  });

  test('is the last solution where that flips from step to step', () => {
    expect(guessAfter((time) => 2 + (-1) ** time)).toBeCloseTo(1, 12);
  });

  test('is zero in rows with nothing on their right', () => {
    const nothing = area.map(() => 0);
    expect(guessAfter((time) => 1 + time, nothing)).toBe(0);
  });
});
