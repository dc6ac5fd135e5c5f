import { expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { errors, integral, largest, orders, rootMeanSquare, sample } from '../support/measures.js';
import { run, steps } from '../support/run.js';
import { massOf, nameOf, withTracers } from './model.js';

const DIFFUSIVITY = 'COEFFICIENT FOR DIFFUSION OF TRACERS';
const IMPLICITATION = 'IMPLICITATION COEFFICIENT OF TRACERS';
const square = (cells, jitter = 0) => gridMesh({ width: 20, height: 20, columns: cells, rows: cells, jitter });
const pond = (mesh, bottom = () => 0) => ({ mesh, bottom, initial: (x, y) => ({ depth: 2 - bottom(x, y) }) });

/** Its variance is 2 at first, and grows by 2 diffusivity x time. */
const gaussian = (spread) => (x, y) => Math.exp(-((x - 10) ** 2 + (y - 10) ** 2) / (4 + 4 * spread)) / (1 + spread);
const cloud = { initial: gaussian(0) };

test.each([0, 1])('a Gaussian spreads to second order, with a mass-lumping of %d', async (lumping) => {
  const diffusivities = [0.5, 1, 0.25];
  const errorsByRun = [];
  for (const cells of [24, 48]) {
    const mesh = square(cells);
    const keywords = {
      ...steps(cells / 6, 6 / cells),
      [DIFFUSIVITY]: diffusivities,
      [IMPLICITATION]: 0.5,
      'MASS-LUMPING ON H': lumping,
    };
    const { last, warnings } = await run(withTracers(pond(mesh), [cloud, cloud, cloud], keywords));
    expect(warnings).toEqual([]);
    errorsByRun.push(diffusivities.map((spread, k) => rootMeanSquare(errors(mesh, last[nameOf(k)], gaussian(spread)))));
  }
  diffusivities.forEach((_, k) => expect(orders(errorsByRun.map((each) => each[k]))[0]).toBeCloseTo(2, 0.5));
});

test('every solver finds the same cloud, and the same bytes on three workers', async () => {
  const solvers = [1, 1, 2, 3, 6, 7, 8, 1];
  const model = withTracers(
    pond(square(16, 0.2)),
    solvers.map(() => cloud),
    {
      ...steps(3, 1),
      [DIFFUSIVITY]: 1,
      'SOLVER FOR DIFFUSION OF TRACERS': solvers,
      'PRECONDITIONING FOR DIFFUSION OF TRACERS': [2, 7, 2, 2, 2, 2, 2, 2],
      'MASS-LUMPING ON H': 0.5,
    },
  );
  const { last, bytes, warnings } = await run(model);
  expect(warnings).toEqual([]);
  expect(Math.max(...last.A)).toBeLessThan(0.3);
  // The accuracy of 1e-13, times the norm of the right-hand side and the number of steps.
  solvers.forEach((_, k) => expect(largest(last[nameOf(k)].map((value, i) => value - last.A[i]))).toBeLessThan(1e-11));
  expect((await run(model, { workers: 3 })).bytes.equals(bytes)).toBe(true);
});

test('over an uneven bed only option 2 keeps the mass', async () => {
  const mesh = square(16, 0.2);
  const bowl = pond(mesh, (x, y) => ((x - 10) ** 2 + (y - 10) ** 2) / 150);
  const changes = [];
  for (const option of [1, 2]) {
    const keywords = {
      ...steps(4, 1),
      [DIFFUSIVITY]: 1,
      'OPTION FOR THE DIFFUSION OF TRACERS': option,
      'SOLVER FOR DIFFUSION OF TRACERS': 7,
    };
    const { first, last } = await run(withTracers(bowl, [cloud], keywords));
    changes.push(massOf(mesh, last, 0) / massOf(mesh, first, 0) - 1);
  }
  expect(changes[0]).toBeLessThan(-0.01);
  expect(Math.abs(changes[1])).toBeLessThan(1e-11);
});

test('a law on the walls leads to the steady state that satisfies it', async () => {
  const mesh = gridMesh({ width: 4, height: 2, columns: 8, rows: 4 });
  // On all walls 0.5 dT/dn = 3 - 2 T, so T = 1.5 is the steady state. Each long step cuts the distance by 1e4 or more.
  const model = { ...pond(mesh), tracerCodes: () => [2, 0, -2, 3] };
  const keywords = { ...steps(3, 1e5), [DIFFUSIVITY]: 0.5, [IMPLICITATION]: 1, 'GRAVITY ACCELERATION': 1e-30 };
  const { last } = await run(withTracers(model, [{ initial: (x) => x }], keywords));
  expect(largest(last.A.map((value) => value - 1.5))).toBeLessThan(1e-10);
});

test('a diffusion that is slight beside the accuracy still acts', async () => {
  const mesh = square(16);
  const keywords = { ...steps(2, 1), [DIFFUSIVITY]: 1e-6, 'ACCURACY FOR DIFFUSION OF TRACERS': 1e-3 };
  const { first, last } = await run(withTracers(pond(mesh), [cloud], keywords));
  const squares = sample(mesh, (x, y) => (x - 10) ** 2 + (y - 10) ** 2);
  const variance = ({ A }) =>
    integral(
      mesh,
      A.map((value, i) => value * squares[i]),
    ) / integral(mesh, A);
  // It grows at 4 x diffusivity. The nodes' areas alternate, which a cloud three cells wide feels a little.
  expect((variance(last) - variance(first)) / 8e-6).toBeCloseTo(1, 1);
});

test('explicit diffusion in long steps is warned of, and stops the run once it overflows', async () => {
  const model = (count) =>
    withTracers(pond(square(8)), [{ ...cloud, scheme: 4 }], { ...steps(count, 1), [DIFFUSIVITY]: 1e3 });
  // 1 / (4 diffusivity / 2.5^2) on the inner nodes, and less at the corners.
  expect((await run(model(2))).warnings).toEqual([expect.stringMatching(/step 1 .* TIME STEP below 0\.001\d* s/)]);
  await expect(run(model(200))).rejects.toThrow(/tracers have grown without bound\. The greatest was A, at node/);
});

test('a solver that runs out of iterations says which keyword to raise', async () => {
  const keywords = { ...steps(2, 1), [DIFFUSIVITY]: 10, 'MAXIMUM NUMBER OF ITERATIONS FOR DIFFUSION OF TRACERS': 2 };
  const { warnings } = await run(withTracers(pond(square(8)), [cloud], keywords));
  expect(warnings).toEqual([
    expect.stringMatching(/after 2 iterations .* Raise MAXIMUM NUMBER OF ITERATIONS FOR DIFFUSION OF TRACERS/),
    expect.stringMatching(/missed ACCURACY FOR DIFFUSION OF TRACERS in 2 steps/),
  ]);
});
