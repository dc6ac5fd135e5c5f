import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gridMesh } from '../../bench/models/grid-mesh.js';
import { buildMesh } from '../../src/mesh/build-mesh.js';
import { nextCorner } from '../../src/mesh/mesh.js';

function build(points, corners) {
  const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  return buildMesh({ file: 'geo.slf', x, y, corners: Int32Array.from(corners) });
}

// prettier-ignore
const square = [[0, 0], [1, 0], [1, 1], [0, 1]];

test('turns clockwise triangles, and finds the stars and twins that a plain search finds', () => {
  const size = fc.integer({ min: 1, max: 5 });
  const property = fc.property(size, size, fc.nat(999), fc.func(fc.boolean()), (columns, rows, seed, isTurned) => {
    const grid = gridMesh({ width: 3, height: 2, columns, rows, jitter: 0.2, seed });
    const given = grid.corners.slice();
    for (let first = 0; first < given.length; first += 3)
      if (isTurned(first)) given.subarray(first + 1, first + 3).reverse();
    const original = [...given];
    const { corners, starStart, star, twin } = buildMesh({ ...grid, file: 'geo.slf', corners: given });

    expect([...corners]).toEqual([...grid.corners]);
    expect([...given]).toEqual(original);
    const all = [...corners.keys()];
    for (const node of grid.x.keys()) {
      expect([...star.subarray(starStart[node], starStart[node + 1])]).toEqual(all.filter((c) => corners[c] === node));
    }
    const opposes = (a, b) => corners[a] === corners[nextCorner(b)] && corners[b] === corners[nextCorner(a)];
    expect([...twin]).toEqual(all.map((side) => all.findIndex((other) => opposes(side, other))));
  });
  fc.assert(property, { seed: 6, numRuns: 40 });
});

test('keeps a node that no triangle uses', () => {
  const mesh = build(square, [0, 1, 3]);
  expect(mesh.nodeCount).toBe(4);
  expect([...mesh.starStart]).toEqual([0, 1, 2, 2, 3]);
});

test('accepts a triangle of a millimetre far from the origin', () => {
  const points = square.map(([x, y]) => [6e5 + x / 1000, 5e6 + y / 1000]);
  expect(build(points, [0, 1, 2]).triangleCount).toBe(1);
});

// prettier-ignore
test.each([
  ['three nodes in line', [...square, [0.1 + 0.2, 0.3]], [0, 1, 2, 0, 2, 4], /triangle 2 has no area.*node 5 at \(0.3, 0.3\)/],
  ['a repeated node', square, [0, 1, 1], /triangle 1 has no area/],
  ['a repeated triangle', square, [0, 1, 2, 0, 2, 3, 1, 2, 0], /triangles 1 and 3 overlap/],
  ['a fold', square, [0, 1, 2, 1, 0, 3], /triangles 1 and 2 overlap.*node 1 .* node 2/],
  ['a node that is not there', square, [0, 1, 2, 0, 2, 4], /triangle 2 uses node 5/],
  ['a coordinate that is not a number', [...square, [NaN, 0]], [0, 1, 2], /node 5 at \(NaN, 0\)/],
  ['a mesh without triangles', square, [], /geo\.slf: the mesh has no triangles/],
])('refuses %s', (_, points, corners, message) => expect(() => build(points, corners)).toThrow(message));
