// The conservative schemes in one step of rough water, with sources, sinks and evaporation, on six fields at once.
import { describe, expect, test } from 'vitest';
import { LocalMatrices } from '#dist/src/solver/elements/local-matrices.js';
import { expectClose, space, subdomain, velocity } from '../kernels/fixture.js';
import { plus, times } from '../kernels/reference.js';
import { sum } from '../support/measures.js';
import { ALL_SCHEMES, carry, column, movesInRounds } from './carry.js';
import {
  assemble,
  CORNERS,
  depthAt,
  endDepth,
  FIELDS,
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

/** docs/advection.md, for one field. */
function reference(scheme, f, brought) {
  const whole = netFluxes(() => [1, 1, 1]);
  const flowing = (i, sign) => sum(whole[i].map(([, flux]) => Math.max(0, sign * flux)));
  const corrected = scheme === 'correctedPsi';
  const turnover = nodes.map(
    (i) => flowing(i, -1) + water.outflow[i] + (corrected ? flowing(i, 1) + water.inflow[i] : 0),
  );
  let subSteps = 0;
  for (let time = 0; time < TIME_STEP * (1 - 1e-14); subSteps++) {
    const old = f;
    const limits = depthAt(time).map((h, i) => ((corrected ? 1 : 0.99) * areas[i] * h) / turnover[i]);
    const subStep = Math.min(TIME_STEP - time, ...limits);
    const depth = depthAt((time += subStep));
    const advance = (base, residuals) =>
      nodes.map(
        (i) => base[i] + (subStep * (brought[i] - water.inflow[i] * old[i] - residuals[i])) / (areas[i] * depth[i]),
      );
    const psiCuts = (t) => shareOut(upwindShares(t, old)).map((share, k) => share / upwindShares(t, old)[k] || 0);
    const net = scheme === 'n' ? whole : netFluxes(psiCuts);
    f = advance(
      old,
      nodes.map((i) => sum(net[i].map(([j, flux]) => Math.max(0, flux) * (old[i] - old[j])))),
    );
    if (!corrected) continue;
    const predicted = f;
    const change = (t, i) => (triangles[t].area * depth[i] * (predicted[i] - old[i])) / (3 * subStep);
    const withChange = (t) =>
      shareOut(upwindShares(t, old)).map((share, k) => share + change(t, triangles[t].nodes[k]));
    f = advance(
      predicted,
      assemble((t) => shareOut(withChange(t))),
    );
  }
  return { f, subSteps };
}

test.each(['n', 'psi', 'correctedPsi'])('%s follows its equations', (scheme) => {
  const found = carry(subdomain, scheme, water, values, load);
  for (const k of [0, 5]) {
    const { f, subSteps } = reference(scheme, column(values, k), column(load, k));
    expect(subSteps).toBeGreaterThan(3);
    expect(found.subSteps).toBe(subSteps);
    expectClose(column(found.values, k), f);
  }
});

test('advectivePsi follows its equations, in equal sub-steps', () => {
  const [ones, zeros] = [1, 0].map((value) => nodes.map(() => value));
  const unit = { timeStep: TIME_STEP, fluxes, startDepth: ones, endDepth: ones, inflow: zeros, outflow: zeros };
  const received = assemble((t) => CORNERS.map((k) => sum(CORNERS.map((l) => sent(t, l, k)))));
  const count = 1 + Math.floor(Math.max(...nodes.map((i) => (TIME_STEP * received[i]) / areas[i])));
  let f = column(values, 3);
  for (let n = 0; n < count; n++) {
    const old = f;
    f = assemble((t) => shareOut(upwindShares(t, old))).map(
      (residual, i) => old[i] - (TIME_STEP * residual) / count / areas[i],
    );
  }
  const found = carry(
    subdomain,
    'advectivePsi',
    unit,
    values,
    nodes.map(() => FIELDS.map(() => 0)),
  );
  expect(count).toBeGreaterThan(3);
  expect(found.subSteps).toBe(count);
  expectClose(column(found.values, 3), f);
});

test('the matrix of scheme 7 gives the residuals of N for the mean velocity', () => {
  const f = column(values, 0);
  const expected = assemble((t) => {
    const along = triangles[t].sideFluxes(times(1 / 3, plus(...triangles[t].corners(velocity))));
    return upwindShares(t, f, along);
  });
  const matrices = new LocalMatrices(subdomain);
  const [flow, field] = [velocity, values.map((record) => record.slice(0, 2))].map((pairs) => subdomain.atNodes(pairs));
  const residuals = subdomain.nodeField(1);
  for (const tile of subdomain.tiles) {
    subdomain.kernels.upwindMatrices(tile.address, flow.at(tile), matrices.address);
    matrices.addProduct(tile, 1, field, 0, residuals);
  }
  expectClose(subdomain.readNodes(residuals), expected);
});

describe.each(ALL_SCHEMES)('%s', (scheme) => {
  const mass = (depth, field, k) => sum(nodes.map((i) => areas[i] * depth[i] * field[i][k]));
  const tolerance = movesInRounds(scheme) ? 1e-8 : 1e-13;

  test('keeps the balance of each field, with evaporation too', () => {
    const evaporates = (i) => water.outflow[i] > 0 && water.outflow[i] < 2;
    expect(nodes.filter(evaporates).length).toBeGreaterThan(10);
    const inflow = nodes.map((i) => (evaporates(i) ? -water.outflow[i] : water.inflow[i]));
    const outflow = nodes.map((i) => (evaporates(i) ? 0 : water.outflow[i]));
    const found = carry(subdomain, scheme, { ...water, inflow, outflow }, values, load);
    expectClose(
      FIELDS.map((k) => mass(endDepth, found.values, k) + sum(column(found.departed, k))),
      FIELDS.map((k) => mass(startDepth, values, k) + TIME_STEP * sum(column(load, k))),
      tolerance,
    );
  });

  test('keeps a uniform field uniform, and the others within their bounds', () => {
    const uniform = values.map((record) => record.with(0, 7));
    const found = carry(
      subdomain,
      scheme,
      water,
      uniform,
      load.map((record, i) => record.with(0, 7 * water.inflow[i])),
    );
    expectClose(column(found.values, 0), column(uniform, 0));
    const others = found.values.flatMap((record) => record.slice(1));
    expect(Math.min(...others)).toBeGreaterThan(0);
    expect(Math.max(...others)).toBeLessThan(1);
  });

  test('gives a field the same values whichever others travel with it', () => {
    const lastPair = (fields) => fields.map((record) => record.slice(4));
    const alone = carry(subdomain, scheme, water, lastPair(values), lastPair(load));
    const together = lastPair(carry(subdomain, scheme, water, values, load).values);
    // LIPS sweeps until the last of its fields has converged.
    if (scheme.startsWith('LIPS')) expectClose(together, alone.values);
    else expect(together).toEqual(alone.values);
  });
});

test('a step that takes too many sub-steps names the node that demands them', () => {
  const shallow = startDepth.with(100, 1e-4);
  expect(() => carry(subdomain, 'n', { ...water, startDepth: shallow, endDepth: shallow }, values, load)).toThrow(
    /more than 199 sub-steps for node 101 .*0\.0001 m deep/,
  );
});
