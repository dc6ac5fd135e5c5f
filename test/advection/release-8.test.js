// The schemes of release 8 against the equations of docs/advection.md, written out for one field.
import { expect, test } from 'vitest';
import { expectClose, space, subdomain } from '../kernels/fixture.js';
import { sum } from '../support/measures.js';
import { carry, column } from './carry.js';
import {
  assemble,
  CORNERS,
  depthAt,
  fluxes,
  load,
  netFluxes,
  sent,
  shareOut,
  startDepth,
  TIME_STEP,
  upwindShares,
  values,
  water,
} from './rough-water.js';

const { nodes, triangles, areas } = space;
const { inflow, outflow } = water;
const FIELD = 3;
const brought = column(load, FIELD);
const positive = (value) => Math.max(0, value);
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const net = netFluxes(() => [1, 1, 1]);
const overIntake = (i, term) => sum(net[i].map(([j, flux]) => positive(flux) * term(j)));
const gain = nodes.map((i) => inflow[i] + overIntake(i, () => 1));
const turnover = nodes.map((i) => inflow[i] + outflow[i] + sum(net[i].map(([, flux]) => Math.abs(flux))));
const found = (scheme, step = water) => column(carry(subdomain, scheme, step, values, load).values, FIELD);

function limited(f, d, { reach, mirrored, withNeighbours }) {
  return nodes.map((i) => {
    const around = net[i].flatMap(([j]) => [f[j] - f[i], f[j] + (withNeighbours ? d[j] : 0) - f[i]]);
    around.push(d[i], inflow[i] > 0 ? (brought[i] - inflow[i] * f[i]) / gain[i] : 0);
    const [least, most] = [Math.min(...around), Math.max(...around)];
    return clamp(mirrored ? clamp(d[i], -most, -least) : d[i], reach * least, reach * most);
  });
}

/** The sum of the triangles' totals, each of its corners' `residuals` and their rates of change. */
const corrected = (residuals, depth, d, subStep) =>
  assemble((t) => {
    const rates = triangles[t].nodes.map((i) => (triangles[t].area * depth[i] * d[i]) / (3 * subStep));
    return shareOut(residuals(t).map((residual, k) => residual + rates[k]));
  });

test.each([
  ['corrector of N, 3 times', 0],
  ['second order, 3 times', 1 / 2],
])('the %s follows its equations', (scheme, theta) => {
  let f = column(values, FIELD);
  for (let time = 0; time < TIME_STEP * (1 - 1e-14);) {
    const [old, before] = [f, depthAt(time)];
    const subStep = Math.min(TIME_STEP - time, ...nodes.map((i) => (areas[i] * before[i]) / turnover[i]));
    const [middle, depth] = [depthAt(time + (1 - theta) * subStep), depthAt((time += subStep))];
    const change = (i, g, residual) => (subStep * (brought[i] - inflow[i] * g[i] - residual)) / (areas[i] * depth[i]);
    const psiCuts = (t) => shareOut(upwindShares(t, old)).map((share, k) => share / upwindShares(t, old)[k] || 0);
    const predictor = theta > 0 ? netFluxes(psiCuts) : net;
    let d = nodes.map((i) => change(i, old, sum(predictor[i].map(([j, flux]) => positive(flux) * (old[i] - old[j])))));
    for (let n = 0; n < 3; n++) {
      const reach = n === 0 ? 1 : theta > 0 ? 2 / 3 : 1 / 2;
      const guess = limited(old, d, { reach, mirrored: theta > 0, withNeighbours: theta > 0 });
      const g = nodes.map((i) => old[i] + theta * guess[i]);
      d = corrected((t) => upwindShares(t, g), middle, guess, subStep).map(
        (residual, i) => guess[i] + change(i, g, residual),
      );
    }
    f = nodes.map((i) => old[i] + d[i]);
  }
  expectClose(found(scheme), f);
});

test('LIPS follows its equations', () => {
  const f = column(values, FIELD);
  const theta = nodes.map((i) => positive(1 - (areas[i] * startDepth[i]) / (TIME_STEP * turnover[i])));
  expect(Math.max(...theta)).toBeGreaterThan(0.5);
  const depth = nodes.map((i) => startDepth[i] + (1 - theta[i]) * (water.endDepth[i] - startDepth[i]));
  const upwind = (i, j) => Math.max(theta[i], theta[j]);
  const explicit = triangles.map(({ nodes: at }, t) =>
    CORNERS.map((k) => {
      const [i, j] = [at[k], at[(k + 1) % 3]];
      const whole = new Map(net[j]).get(i);
      return (1 - upwind(i, j)) * clamp(fluxes[t][k], Math.min(0, whole), positive(whole));
    }),
  );
  function solve(guess, sweeps) {
    const residuals = corrected((t) => upwindShares(t, f, explicit[t]), depth, guess, TIME_STEP);
    const mass = nodes.map((i) => (areas[i] * depth[i]) / TIME_STEP);
    const right = nodes.map(
      (i) =>
        mass[i] * guess[i] +
        brought[i] -
        inflow[i] * f[i] -
        overIntake(i, (j) => upwind(i, j) * (f[i] - f[j])) -
        residuals[i],
    );
    const sweep = (d) =>
      nodes.map((i) => (right[i] + overIntake(i, (j) => theta[j] * d[j])) / (mass[i] + theta[i] * gain[i]));
    return Array.from({ length: sweeps }).reduce(sweep, guess);
  }
  const predicted = solve(
    nodes.map(() => 0),
    1,
  );
  const d = solve(limited(f, predicted, { reach: 1 / 2, withNeighbours: true }), 60);
  expectClose(
    found('LIPS'),
    nodes.map((i) => f[i] + d[i]),
  );
});

/** For each corner of each triangle, what it gains or gives up when the [wanted, spared] of `claims` are settled. */
function settle(claims) {
  const [wanted, spared] = [0, 1].map((side) => assemble((t) => column(claims[t], side)));
  return claims.map((corners, t) =>
    corners.map(([wants, spares], k) => {
      const i = triangles[t].nodes[k];
      const traded = Math.min(wanted[i], spared[i]);
      return traded > 0 ? traded * (wants / wanted[i] - spares / spared[i]) : 0;
    }),
  );
}

test('ERIA follows its equations, round by round', () => {
  // Nothing comes or goes, so that many nodes run dry. Three rounds leave much of the water unmoved.
  const none = nodes.map(() => 0);
  const perCorner = (value) => triangles.map((_, t) => CORNERS.map((k) => value(t, k, triangles[t].nodes[k])));
  const lossOf = (along, k) => along[k] - along[(k + 2) % 3];
  let [f, h, owed] = [column(values, FIELD), startDepth, fluxes.map((along) => along.map((flux) => TIME_STEP * flux))];
  for (let round = 0; round < 3; round++) {
    const [old, debts, before] = [f, owed, h];
    const third = (t, depth) => (debts[t].some((debt) => debt !== 0) ? (triangles[t].area * depth) / 3 : 0);
    const claims = perCorner((t, k, i) => [
      positive(lossOf(debts[t], k) - third(t, before[i])),
      positive(third(t, before[i]) - positive(lossOf(debts[t], k))),
    ]);
    const traded = settle(claims);
    const unpaid = perCorner((t, k) =>
      claims[t][k][0] - traded[t][k] > 1e-9 && claims[t][k][0] > 0
        ? (claims[t][k][0] - traded[t][k]) / lossOf(debts[t], k)
        : 0,
    );
    owed = perCorner((t, k) => debts[t][k] * unpaid[t][debts[t][k] > 0 ? k : (k + 1) % 3]);
    const moved = debts.map((along, t) => along.map((debt, k) => debt - owed[t][k]));
    const depth = assemble((t) => CORNERS.map((k) => lossOf(moved[t], k))).map((loss, i) =>
      positive(before[i] - loss / areas[i]),
    );
    const perVolume = (amounts) => amounts.map((amount, i) => (depth[i] > 1e-9 ? amount / (areas[i] * depth[i]) : 0));
    const psi = triangles.map((_, t) => shareOut(upwindShares(t, old, moved[t])));
    const d = perVolume(assemble((t) => psi[t].map((residual) => -residual)));

    const kept = perCorner((t, k) => claims[t][k][1] + Math.min(0, traded[t][k]));
    const ending = perCorner((t, k) => kept[t][k] + sum(CORNERS.map((l) => sent(t, l, k, moved[t]))));
    const lacking = perCorner((t, k, i) => third(t, depth[i]) - ending[t][k]);
    const room = settle(perCorner((t, k) => (lacking[t][k] > 0 ? [lacking[t][k], 0] : [0, kept[t][k]])));
    const stored = perCorner((t, k, i) => (ending[t][k] + room[t][k]) * d[i]);
    const totals = assemble((t) =>
      shareOut(CORNERS.map((k) => psi[t][k] + stored[t][k])).map((share, k) => stored[t][k] - share),
    );
    f = perVolume(totals).map((change, i) => old[i] + change);
    h = depth;
  }
  expect(owed.flat().filter((debt) => debt !== 0).length).toBeGreaterThan(50);
  // A nearly empty node divides by a depth in which some digits have cancelled.
  expectClose(found('ERIA', { ...water, inflow: none, outflow: none, mostRounds: 3 }), f, 1e-11);
});
