// These kernels work in rounds and on records, so they are called through the classes that drive them.
import { describe, expect, test } from 'vitest';
import { Characteristics } from '#dist/src/solver/advection/characteristics.js';
import { Transfer } from '#dist/src/solver/advection/transfer.js';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { sum } from '../support/measures.js';
import { WholeSubdomain } from '../support/subdomain.js';
import { depth, expectClose, space, subdomain, vectors, velocity } from './fixture.js';
import { dot, plus, Space, times, wet } from './reference.js';

describe('the transfer along edges', () => {
  const TIME_STEP = 20;
  const { nodes, triangles, areas } = space;
  const fluxes = vectors(40, 1, triangles).map((discharge, t) => triangles[t].sideFluxes(discharge));

  /** In each round a node pays its debts, or the same share of each if it has too little; then the water mixes. */
  function reference(rounds) {
    const along = (k, l, t) => (l === (k + 1) % 3 ? fluxes[t][k] : 0);
    const net = space.matrix((_, k, l, t) => TIME_STEP * (along(k, l, t) - along(l, k, t)));
    let owed = net.map(wet);
    let volumes = wet(depth).map((h, i) => h * areas[i]);
    let carried = velocity;
    for (let round = 0; round < rounds; round++) {
      const paid = owed.map((debts, i) => times(Math.min(1, volumes[i] / sum(debts) || 0), debts));
      const kept = volumes.map((volume, i) => Math.max(0, volume - sum(paid[i])));
      volumes = nodes.map((i) => kept[i] + sum(paid.map((sent) => sent[i])));
      carried = nodes.map((i) => {
        const momentum = plus(times(kept[i], carried[i]), ...paid.map((sent, j) => times(sent[i], carried[j])));
        return volumes[i] > 0 ? times(1 / volumes[i], momentum) : carried[i];
      });
      owed = owed.map((debts, i) => debts.map((debt, j) => debt - paid[i][j]));
    }
    return { depths: volumes.map((volume, i) => volume / areas[i]), carried, unpaid: sum(owed.flat()) };
  }

  function transfer(rounds, carried) {
    const mover = new Transfer(subdomain, { timeStep: TIME_STEP }, rounds);
    const [water, sides] = [subdomain.atNodes(wet(depth)), subdomain.atTriangles(fluxes)];
    for (const tile of subdomain.tiles) {
      subdomain.heap.floatsAt(mover.fluxes, sides.block(tile).length).set(sides.block(tile));
      mover.plan(tile, water, carried);
    }
    mover.finish(subdomain.tiles, water, carried);
    return subdomain.readNodes(water);
  }

  test.each([1, 2, 5])('moves water and what it carries in %d round(s)', (rounds) => {
    const expected = reference(rounds);
    expect(expected.unpaid).toBeLessThan(reference(rounds - 1).unpaid);
    const carried = subdomain.atNodes(velocity);
    expectClose(transfer(rounds), expected.depths);
    expectClose(transfer(rounds, carried), expected.depths);
    // A node that is left without water may carry anything.
    const momentum = (values) => values.map((value, i) => times(expected.depths[i], value));
    expectClose(momentum(subdomain.readNodes(carried)), momentum(expected.carried));
  });
});

describe('characteristics', () => {
  const [WIDTH, HEIGHT, TIME_STEP] = [200, 150, 25];
  const mesh = gridMesh({ width: WIDTH, height: HEIGHT, columns: 20, rows: 15, jitter: 0.24, seed: 8 });
  const rectangle = new WholeSubdomain(mesh);
  const { nodes, triangles } = new Space(mesh);
  const position = nodes.map((i) => [mesh.x[i], mesh.y[i]]);
  const isInside = ([x, y]) => x >= 0 && x <= WIDTH && y >= 0 && y <= HEIGHT;
  const flow = position.map(([x, y]) => [1.3 + Math.sin(y / 20), 0.4 + Math.cos(x / 30)]);

  function advect(depthCode, field) {
    const boundary = { node: mesh.boundaryNodes, depthCode: mesh.boundaryNodes.map(() => depthCode) };
    const advected = rectangle.nodeField(2);
    const characteristics = new Characteristics({ mesh: rectangle.mesh, boundary }, rectangle);
    characteristics.advect(rectangle.tiles, TIME_STEP, rectangle.atNodes(field), advected);
    return rectangle.readNodes(advected);
  }

  /** By a search of all the triangles. */
  function flowAt(point) {
    for (const { nodes, gradients } of triangles) {
      const weights = nodes.map((i, k) => 1 + dot(gradients[k], plus(point, times(-1, position[i]))));
      if (Math.min(...weights) > -1e-12) return plus(...nodes.map((i, k) => times(weights[k], flow[i])));
    }
    throw new RangeError(`${point} is outside the mesh.`);
  }

  /** `confine` is given a sub-step that would leave the rectangle. It returns where that ends, and if the path does. */
  function foot(node, confine) {
    const nextNode = (triangle) => triangle.nodes[(triangle.nodes.indexOf(node) + 1) % 3];
    const [first] = triangles.filter((t) => t.nodes.includes(node)).sort((a, b) => nextNode(b) - nextNode(a));
    const count = Math.max(1, Math.floor((3 * TIME_STEP * Math.hypot(...flow[node])) / Math.sqrt(2 * first.area)));
    let [point, ended] = [position[node], false];
    for (let substep = 0; substep < count && !ended; substep++) {
      const move = times(-TIME_STEP / count, flowAt(point));
      [point, ended] = isInside(plus(point, move)) ? [plus(point, move), false] : confine(point, move);
    }
    return point;
  }

  // Each of up to 30 sub-steps rounds a position of 200 m.
  const TOLERANCE = 1e-12;

  test('slide along walls', () => {
    const slide = (point, move) => [plus(point, move).map((x, k) => Math.max(0, Math.min([WIDTH, HEIGHT][k], x))), false];
    expectClose(advect(2, flow), nodes.map((node) => flowAt(foot(node, slide))), TOLERANCE);
  });

  test('stop where they meet an open boundary', () => {
    const stop = (point, move) => {
      const shares = [0, 1].map((k) => ((move[k] < 0 ? 0 : [WIDTH, HEIGHT][k]) - point[k]) / move[k]);
      return [plus(point, times(Math.min(...shares), move)), true];
    };
    expectClose(advect(4, flow), nodes.map((node) => flowAt(foot(node, stop))), TOLERANCE);
  });

  test.each([1e6, Infinity, NaN])('end even at a speed of %d', (speed) => {
    const advected = advect(2, nodes.map((i) => (i === 150 ? [speed, speed] : [0, 0])));
    expect(advected.toSpliced(150, 1)).toEqual(Array(nodes.length - 1).fill([0, 0]));
  });
});
