import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { parseBoundaryConditions } from '../../src/formats/boundary-conditions.js';
import { buildBoundary } from '../../src/mesh/build-boundary.js';
import { buildMesh } from '../../src/mesh/build-mesh.js';

/** 6 m by 3 m in cells of a metre, with an island from (2, 1) to (4, 2). */
const grid = gridMesh({ width: 6, height: 3, columns: 6, rows: 3, keep: (x, y) => Math.abs(x - 3) > 1 || y !== 1.5 });
const mesh = buildMesh({ ...grid, file: 'geo.slf' });

/** `codesAt` gives three digits, such as '544', or nothing for a wall. */
function build(codesAt, nodes = [...grid.boundaryNodes]) {
  const lines = nodes.map((node) => {
    const codes = [...(codesAt(mesh.x[node], mesh.y[node]) || '222')];
    return `${codes.join(' ')} 1 2 3 0 2 0 0 0 ${node + 1} 0`;
  });
  return buildBoundary(mesh, parseBoundaryConditions(lines.join('\n'), 'geo.cli'));
}

/** Each liquid boundary as "x,y to x,y". */
function ends({ boundary, liquidPoints }) {
  const place = (point) => `${mesh.x[boundary.node[point]]},${mesh.y[boundary.node[point]]}`;
  return liquidPoints.map((points) => `${place(points[0])} to ${place(points.at(-1))}`);
}

const pointAt = ({ node }, x, y) => node.findIndex((n) => mesh.x[n] === x && mesh.y[n] === y);
const channel = (x) => (x === 0 && '455') || (x === 6 && '544');

describe('liquid boundaries are numbered anticlockwise from the south-west point', () => {
  // prettier-ignore
  test.each([
    ['one that ends there comes last', channel, ['6,0 to 6,3', '0,3 to 0,0']],
    ['one that runs through it comes first', (x, y) => (x + y <= 1 && '455') || (x === 6 && '544'), ['0,1 to 1,0', '6,0 to 6,3']],
    ['a change of codes starts another', (x, y) => y === 0 && (x < 3 ? '455' : '544'), ['0,0 to 2,0', '3,0 to 6,0']],
    ['but not a change for v', (x, y) => y === 0 && (x < 3 ? '540' : '544'), ['0,0 to 6,0']],
    ['nor a change just after a wall', (x, y) => x === 6 && (y === 0 ? '500' : '544'), ['6,0 to 6,3']],
    ['islands come after, clockwise', (x, y) => channel(x) || (x === 2 && y % 3 !== 0 && '455'), ['6,0 to 6,3', '0,3 to 0,0', '2,1 to 2,2']],
    ['a contour may have no wall', (x, y) => (x % 6 === 0 || y % 3 === 0) && '444', ['0,0 to 0,1']],
  ])('%s', (_, codesAt, expected) => expect(ends(build(codesAt))).toEqual(expected));

  test('whatever the order of the lines', () => {
    const nodes = [...grid.boundaryNodes];
    const property = fc.property(fc.shuffledSubarray(nodes, { minLength: nodes.length }), (shuffled) => {
      const built = build(channel, shuffled);
      expect(ends(built)).toEqual(['6,0 to 6,3', '0,3 to 0,0']);
      expect([...built.boundary.liquid]).toEqual(shuffled.map((node) => [6, 0].indexOf(mesh.x[node])));
    });
    fc.assert(property, { seed: 7, numRuns: 30 });
  });
});

test('normals point out of the water, and leave out the wall at the end of a liquid boundary', () => {
  const { boundary } = build((x) => x === 0 && '455');
  const normal = (x, y) => [boundary.normalX, boundary.normalY].map((values) => values[pointAt(boundary, x, y)]);
  expect(normal(0, 1)).toEqual([-1, 0]);
  expect(normal(0, 0)).toEqual([-0.5, 0]);
  expect(normal(1, 0)).toEqual([0, -1]);
  expect(normal(6, 3)).toEqual([0.5, 0.5]);
  expect(normal(3, 1)).toEqual([0, 1]);
});

test('old depth codes are read as TELEMAC reads them, and only prescribed velocities are kept', () => {
  const { boundary } = build((x) => (x === 0 && '164') || (x === 6 && '000'));
  const valuesAt = (x, y) => ['depthCode', 'u', 'v'].map((name) => boundary[name][pointAt(boundary, x, y)]);
  expect(valuesAt(0, 1)).toEqual([4, 2, 0]);
  expect(valuesAt(6, 1)).toEqual([2, 0, 0]);
});

// prettier-ignore
test.each([
  ['an unknown depth code', (x, y) => x === 1 && y === 0 && '344', /line 2: 3 is not a code for the depth/],
  ['an unknown velocity code', (x, y) => x === 1 && y === 0 && '541', /line 2: 1 is not a code for the velocity/],
  ['a discharge through a wall', (x, y) => x === 1 && y === 0 && '255', /line 2: .*through a wall/],
  ['a lone liquid point', (x, y) => x === 1 && y === 0 && '544', /line 2: .*by itself/],
  ['a last point with other codes', (x, y) => y === 0 && (x < 6 ? '544' : '455'), /line 7: .*by itself/],
  ['a lone wall point', (x, y) => y === 0 && x !== 3 && '544', /line 4: .*between two liquid points/],
])('refuses %s', (_, codesAt, message) => expect(() => build(codesAt)).toThrow(message));

test('refuses a file that does not match the mesh', () => {
  const nodes = [...grid.boundaryNodes];
  const inner = [...mesh.x.keys()].find((node) => !nodes.includes(node));
  expect(() => build(channel, nodes.slice(1))).toThrow(/\(0, 0\) is on the boundary of the mesh and has no line/);
  expect(() => build(channel, nodes.with(2, inner))).toThrow(/line 3: .* is not on the boundary/);
  expect(() => build(channel, nodes.with(2, nodes[0]))).toThrow(/line 3: .* is already on line 1/);
  expect(() => build(channel, nodes.with(2, 999))).toThrow(/line 3: there is no node 1000/);
});

test('refuses water that narrows to a point', () => {
  const [x, y] = [Float64Array.of(0, 1, 0, -1, 0), Float64Array.of(0, 0, 1, 0, -1)];
  const bowTie = buildMesh({ file: 'geo.slf', x, y, corners: Int32Array.of(0, 1, 2, 0, 3, 4) });
  expect(() => buildBoundary(bowTie, parseBoundaryConditions('', 'geo.cli'))).toThrow(/passes twice through node 1/);
});
