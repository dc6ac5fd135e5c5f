// Geometry, products with a matrix, updates of vectors, and questions about the state.
import { describe, expect, test } from 'vitest';
import { integral, sum } from '../support/measures.js';
import { bottom, depth, expectClose, mesh, scalars, space, subdomain, velocity } from './fixture.js';
import { mass, offDiagonal, product, stiffness } from './reference.js';

const { nodes, areas } = space;
const [x, y] = [scalars(30, -1, 1), scalars(31, -1, 1)];
/** Not symmetric, so that a transposed entry shows. */
const matrix = offDiagonal(space.matrix((_, k, l, t) => Math.sin(1 + k + 3 * l + 9 * t)));

describe('geometry', () => {
  test('measureTriangles and measureSurface give each node its share of the plan', () => {
    expectClose(subdomain.readNodes(subdomain.area), areas);
  });

  test('measureSurface gives each node its share of a sloping bed', () => {
    const heights = bottom.map((z) => 10 * z);
    const [bed, found] = [subdomain.atNodes(heights), subdomain.nodeField(1)];
    subdomain.sweep('measureSurface', (tile) => [tile.address, bed, found]);
    const byHeron = ({ nodes: [a, b, c] }) => {
      const side = (i, j) => Math.hypot(mesh.x[i] - mesh.x[j], mesh.y[i] - mesh.y[j], heights[i] - heights[j]);
      const sides = [side(a, b), side(b, c), side(c, a)];
      return Math.sqrt(sides.reduce((factors, length) => factors * (sum(sides) / 2 - length), sum(sides) / 2));
    };
    expectClose(subdomain.readNodes(found), space.vector((triangle) => byHeron(triangle) / 3));
  });

  test('assembleConstant', () => {
    const [found, sides] = [subdomain.matrixField(), subdomain.sideScratch()];
    subdomain.sweep('assembleConstant', (tile) => [tile.address, 7, 0.3, subdomain.area, sides, found]);
    const expected = space.matrix((...entry) => 7 * stiffness(...entry) + 0.3 * mass(...entry));
    expectClose(subdomain.readMatrix(found), offDiagonal(space.perArea(expected)));
  });
});

describe('rows', () => {
  test('multiply', () => {
    const fields = [subdomain.atEntries(matrix), subdomain.atNodes(x), subdomain.nodeField(1)];
    subdomain.sweep('multiply', (tile) => [tile.address, 0.5, ...fields]);
    expectClose(subdomain.readNodes(fields[2]), product(matrix, x).map((value, i) => value + 0.5 * x[i]));
  });

  test('divideRows', () => {
    const fields = [subdomain.area, subdomain.atEntries(matrix), subdomain.atNodes(x)];
    subdomain.sweep('divideRows', (tile) => [tile.address, ...fields]);
    expectClose(subdomain.readMatrix(fields[1]), space.perArea(matrix));
    expectClose(subdomain.readNodes(fields[2]), nodes.map((i) => x[i] / areas[i]));
  });
});

test.each([
  ['addScaled', [-0.3], x, (i) => y[i] - 0.3 * x[i]],
  ['copyScalars', [], x, (i) => x[i]],
  ['clearWhereZero', [], depth, (i) => (depth[i] === 0 ? 0 : y[i])],
])('%s', (name, constants, source, expectedAt) => {
  const fields = [subdomain.atNodes(source), subdomain.atNodes(y)];
  subdomain.sweep(name, (tile) => [tile.ownedCount, ...constants, ...fields]);
  expect(subdomain.readNodes(fields[1])).toEqual(nodes.map(expectedAt));
});

describe('survey', () => {
  const fieldsOf = (...values) => values.map((field) => subdomain.atNodes(field));
  const [dry, still] = [nodes.map(() => 0), nodes.map(() => [0, 0])];

  test('waterVolume', () => {
    const [water] = fieldsOf(depth);
    const volumes = subdomain.sweep('waterVolume', (tile) => [tile.address, water, subdomain.area]);
    expectClose([sum(volumes)], [integral(mesh, depth)]);
  });

  test('greatestCourantRate looks only at wet nodes', () => {
    const fields = fieldsOf(depth.with(9, 1e-4), velocity.with(9, [100, 0]));
    const rates = subdomain.sweep('greatestCourantRate', (tile) => [tile.nodeCount, subdomain.area, ...fields]);
    const wetNodes = nodes.filter((i) => depth[i] > 1e-3 && i !== 9);
    expectClose([Math.max(...rates)], [Math.max(...wetNodes.map((i) => Math.hypot(...velocity[i]) / Math.sqrt(areas[i])))]);
  });

  test.each([
    ['a film', (node) => [dry.with(node, 1e-300), still]],
    ['a velocity along x', (node) => [dry, still.with(node, [-1e-19, 0])]],
    ['a velocity along y', (node) => [dry, still.with(node, [0, 2])]],
  ])('holdsWater sees %s at any slot of a tile', (_, stateWith) => {
    for (const node of subdomain.tiles[3].nodes.filter((node) => node >= 0)) {
      const fields = fieldsOf(...stateWith(node));
      const holding = subdomain.sweep('holdsWater', (tile) => [tile.address, ...fields]);
      expect(holding).toEqual(subdomain.tiles.map((tile) => Number(tile.nodes.includes(node))));
    }
  });

  test('findOutOfRange finds the first node beyond any limit', () => {
    const limits = [0, 2.5, -1.9, 1.8, -1.7, 1.95];
    const flow = velocity.with(subdomain.tiles[0].nodes[0], [0, NaN]);
    const fields = fieldsOf(depth, flow);
    const isInRange = (i) => [depth[i], ...flow[i]].every((value, k) => value >= limits[2 * k] && value <= limits[2 * k + 1]);
    expect(subdomain.sweep('findOutOfRange', (tile) => [tile.nodeCount, ...fields, ...limits])).toEqual(
      subdomain.tiles.map((tile) => tile.nodes.subarray(0, tile.nodeCount).findIndex((node) => !isInRange(node))),
    );
  });
});
