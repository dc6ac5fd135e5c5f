import { describe, expect, test } from 'vitest';
import {
  dot,
  krylovBasis,
  minus,
  norm,
  project,
  relativeError,
  solveDense,
  times,
  toDense,
  transpose,
} from './dense.js';
import { islandMesh, LoadedSystem, multiply, randomValues, subdomainOf, transport, waves } from './systems.js';

const mesh = islandMesh(13, 9);
const subdomain = subdomainOf(mesh);

function problem(matrix) {
  const b = randomValues(matrix, 1);
  return { matrix, b, exact: solveDense(toDense(matrix), b), system: new LoadedSystem(subdomain, matrix) };
}
const symmetric = problem(transport(mesh, { diffusion: 2 }));
const advected = problem(transport(mesh, { diffusion: 0.4, speed: 0.8 }));
const arrow = problem(waves(mesh, { courant: 0.4 }));
const rotating = problem(waves(mesh, { courant: 0.4, rotation: 0.3 }));

describe.each([0, 2, 3, 5, 7, 11, 14, 21, 33])('with preconditioning %d', (preconditioning) => {
  test.each([1, 2, 3, 4, 5, 6, 7])('solver %d agrees with a dense solve, from a poor guess', (solver) => {
    for (const { matrix, b, exact, system } of solver <= 2 ? [symmetric] : [advected, arrow, rotating]) {
      const { x, converged } = system.solve(b, { solver, preconditioning, guess: randomValues(matrix, 2) });
      expect(converged).toBe(true);
      // An accuracy of 1e-12, and condition numbers below 100.
      expect(relativeError(x, exact)).toBeLessThan(1e-10);
    }
  });
});

describe('after four iterations, a solver holds the iterate that defines it:', () => {
  const STEPS = 4;
  const mapOf = (matrix) => (x) => multiply(matrix, x);
  const iterate = ({ system, b }, solver, options) =>
    system.solve(b, { solver, preconditioning: 0, mostIterations: STEPS, ...options });
  /** Both sides take some hundred roundings, and the small projected systems lose a few digits. */
  const expectSame = (found, wanted) => expect(relativeError(found, wanted)).toBeLessThan(1e-11);
  const [S, A, At] = [symmetric.matrix, advected.matrix, transpose(advected.matrix)].map(mapOf);
  const { b } = advected;
  const space = krylovBasis(A, b, STEPS);
  const normalSpace = krylovBasis((x) => At(A(x)), At(b), STEPS);

  test('the conjugate gradient leaves a residual orthogonal to the Krylov space', () => {
    const basis = krylovBasis(S, symmetric.b, STEPS);
    expectSame(iterate(symmetric, 1).x, project(S, symmetric.b, basis, basis));
  });

  test('the conjugate residual minimises the residual there', () => {
    const basis = krylovBasis(S, symmetric.b, STEPS);
    expectSame(iterate(symmetric, 2).x, project(S, symmetric.b, basis, basis.map(S)));
  });

  test('the normal equations minimise the residual, and the minimum error the error, in the space of A′A', () => {
    expectSame(iterate(advected, 3).x, project(A, b, normalSpace, normalSpace.map(A)));
    expectSame(
      iterate(advected, 4).x,
      project((x) => x, advected.exact, normalSpace, normalSpace),
    );
  });

  /** The residual polynomial of the biconjugate gradient after some steps, as a map. */
  function biconjugatePolynomial(steps) {
    const powers = (map, start) => Array.from({ length: steps + 1 }, (_, k) => (start = k > 0 ? map(start) : start));
    const [tests, trials] = [powers(At, b).slice(0, steps), powers(A, b).slice(1)];
    const weights = solveDense(
      tests.map((row) => trials.map((column) => dot(row, column))),
      tests.map((row) => dot(row, b)),
    );
    return (x) => powers(A, x).reduce((sum, power, k) => minus(sum, power, weights[k - 1]));
  }
  /** Powers of A are a poor basis, which costs the reference more digits. */
  const expectResidual = (solver, wanted) =>
    expect(relativeError(minus(b, A(iterate(advected, solver).x)), wanted)).toBeLessThan(1e-8);

  test('CGS applies the polynomial of the biconjugate gradient twice', () => {
    const polynomial = biconjugatePolynomial(STEPS);
    expectResidual(5, polynomial(polynomial(b)));
  });

  test('BiCGSTAB follows it with steps of least residual', () => {
    const smoothings = [];
    let residual;
    for (let steps = 1; steps <= STEPS; steps++) {
      const half = smoothings.reduce((r, step) => minus(r, A(r), step), biconjugatePolynomial(steps)(b));
      smoothings.push(dot(half, A(half)) / dot(A(half), A(half)));
      residual = minus(half, A(half), smoothings.at(-1));
    }
    expectResidual(6, residual);
  });

  test('GMRES minimises the residual in each cycle', () => {
    const once = project(A, b, space, space.map(A));
    expectSame(iterate(advected, 7, { krylovSize: STEPS, mostIterations: 1 }).x, once);
    const rest = minus(b, A(once));
    const next = krylovBasis(A, rest, STEPS);
    const twice = minus(once, project(A, rest, next, next.map(A)), -1);
    expectSame(iterate(advected, 7, { krylovSize: STEPS, mostIterations: 2 }).x, twice);
  });
});

test('the normal equations square the condition number, and a larger Krylov space needs fewer products', () => {
  const count = (solver, krylovSize) => symmetric.system.solve(symmetric.b, { solver, krylovSize }).iterations;
  expect(count(3)).toBeGreaterThan(2 * count(1));
  expect(count(6)).toBeLessThan(count(1));
  expect(1 * count(7, 1)).toBeGreaterThan(2 * 3 * count(7, 3));
  expect(3 * count(7, 3)).toBeGreaterThan(15 * count(7, 15));
});

test('GMRES converges with the largest Krylov space, whose basis loses its orthogonality', () => {
  const { x, converged } = advected.system.solve(advected.b, { solver: 7, krylovSize: 100, mostIterations: 5 });
  expect(converged).toBe(true);
  expect(relativeError(x, advected.exact)).toBeLessThan(1e-10);
});

test.each([1, 3, 10])(
  'GMRES(%d) on the primitive equations keeps its iterates, though it cycles in single precision',
  (krylovSize) => {
    const { matrix, b, system } = arrow;
    const scale = (x) => x.map((value, i) => value / Math.sqrt(matrix.rows[i].get(i)));
    const map = (x) => scale(multiply(matrix, scale(x)));
    let wanted = times(b, 0);
    for (let cycle = 0; cycle < 2; cycle++) {
      const rest = minus(scale(b), map(wanted));
      const basis = krylovBasis(map, rest, krylovSize);
      wanted = minus(wanted, project(map, rest, basis, basis.map(map)), -1);
    }
    const { x, iterations } = system.solve(b, { solver: 7, krylovSize, mostIterations: 2 });
    expect(iterations).toBe(2);
    // Some tens of roundings of 6e-8.
    expect(relativeError(x, scale(wanted))).toBeLessThan(3e-6);
  },
);

test.each([1e-10, 1e100])('single precision does not limit a right-hand side of size %d', (size) => {
  const { x } = arrow.system.solve(times(arrow.b, size), { solver: 7, accuracy: 1e-12 * Math.min(1, size) });
  expect(relativeError(x, times(arrow.exact, size))).toBeLessThan(1e-10);
});

describe.each([1, 2, 3, 4, 5, 6, 7])('solver %d', (solver) => {
  const { matrix, b, exact, system } = symmetric;
  const scaled = (vector) => vector.map((value, i) => value / Math.sqrt(matrix.rows[i].get(i)));

  test.each([2, 7])(
    'reports the scaled residual, relative only above 1, with preconditioning %d',
    (preconditioning) => {
      for (const size of [1e3, 1e-3]) {
        const rightSide = times(b, size);
        const { x, ...report } = system.solve(rightSide, { solver, preconditioning, accuracy: 1e-5 });
        const residual = norm(scaled(minus(rightSide, multiply(matrix, x)))) / Math.max(1, norm(scaled(rightSide)));
        expect(report).toMatchObject({ converged: true, relative: size > 1 });
        expect(residual).toBeLessThan(1e-5);
        expect(report.residual / residual).toBeCloseTo(1, 6);
      }
    },
  );

  test('says when it runs out of iterations, and takes none from a good guess or for nothing', () => {
    expect(system.solve(b, { solver, mostIterations: 2 })).toMatchObject({ iterations: 2, converged: false });
    expect(system.solve(b, { solver, guess: exact })).toMatchObject({ iterations: 0, converged: true, x: exact });
    const nothing = b.map(() => 0);
    expect(system.solve(nothing, { solver, guess: b })).toMatchObject({ iterations: 0, converged: true, x: nothing });
  });

  test('meets an accuracy beyond round-off', () => {
    for (const preconditioning of [2, 7]) {
      const { x, converged } = system.solve(b, { solver, preconditioning, accuracy: 1e-20 });
      expect(converged).toBe(true);
      expect(relativeError(x, exact)).toBeLessThan(1e-13);
    }
  });

  const withEntries = (value) => ({
    width: 1,
    rows: matrix.rows.map((entries, i) => new Map([...entries].map(([j, entry]) => [j, value(i, j, entry)]))),
  });

  test('solves a diagonal system, whose Krylov space ends at once', () => {
    const diagonal = new LoadedSystem(
      subdomain,
      withEntries((i, j) => (i === j ? 4 : 0)),
    );
    const { x, converged } = diagonal.solve(b, { solver });
    expect(converged).toBe(true);
    expect(relativeError(x, times(b, 1 / 4))).toBeLessThan(1e-15);
  });

  test('breaks down cleanly on a zero matrix', () => {
    const zero = new LoadedSystem(
      subdomain,
      withEntries(() => 0),
    );
    const { x, ...report } = zero.solve(b, { solver });
    expect(report).toMatchObject({ iterations: 0, residual: 1, converged: false });
    expect(norm(x)).toBe(0);
  });

  test('reports NaN for a system that is not finite, and then solves the next as if it were the first', () => {
    const reused = system.solver({ solver });
    const solve = (rightSide) => {
      const x = system.vector();
      return { ...reused.solve(subdomain.tiles, system.vector(rightSide), x), x: system.read(x) };
    };
    solve(randomValues(matrix, 3));
    for (const bad of [NaN, Infinity]) expect(solve(b.with(5, bad))).toMatchObject({ residual: NaN, converged: false });
    expect(solve(b)).toEqual(system.solve(b, { solver }));
  });
});

test('CGS does not believe its own residual after a wild excursion', () => {
  const matrix = transport(mesh, { diffusion: 0.05, speed: 3 });
  const b = randomValues(matrix, 4);
  const { x, converged } = new LoadedSystem(subdomain, matrix).solve(b, { solver: 5 });
  expect(converged).toBe(true);
  // The accuracy of 1e-12 holds for scaled rows. The recurrence alone ends at 1e-6.
  expect(relativeError(multiply(matrix, x), b)).toBeLessThan(1e-11);
});
