import { describe, expect, test } from 'vitest';
import { Characteristics } from '#dist/src/solver/advection/characteristics.js';
import { GAUSS_RULES } from '#dist/src/solver/advection/gauss-rules.js';
import { WeakCharacteristics } from '#dist/src/solver/advection/weak-characteristics.js';
import { expectClose, mesh, scalars, space, subdomain, velocity } from '../kernels/fixture.js';
import { product } from '../kernels/reference.js';
import { sum } from '../support/measures.js';
import { column } from './carry.js';

const { nodes, areas } = space;
const isOpen = (node) => mesh.x[node] === 0;
const boundary = { node: mesh.boundaryNodes, depthCode: mesh.boundaryNodes.map((node) => (isOpen(node) ? 4 : 2)) };
const model = { mesh: subdomain.mesh, boundary };

test.each(Object.entries({ 1: 1, 3: 2, 4: 3, 6: 4, 7: 5, 12: 6 }))(
  '%d Gauss points are exact to degree %d',
  (count, degree) => {
    const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
    expect(GAUSS_RULES[count].length).toBe(Number(count));
    for (let p = 0; p <= degree; p++) {
      for (let q = 0; p + q <= degree; q++) {
        const mean = sum(GAUSS_RULES[count].map(({ weight, at }) => weight * at[0] ** p * at[1] ** q));
        expectClose([mean], [(2 * factorial(p) * factorial(q)) / factorial(p + q + 2)]);
      }
    }
  },
);

test('other fields take their values at the same feet as the velocity', () => {
  const characteristics = new Characteristics(model, subdomain);
  const flow = subdomain.atNodes(velocity);
  const mix = ([u, v]) => [v, u, u + v, 3];
  const [advected, others] = [2, 4].map((width) => subdomain.nodeField(width));
  characteristics.advect(subdomain.tiles, 20, flow, advected);
  characteristics.advect(subdomain.tiles, 20, flow, others, subdomain.atNodes(velocity.map(mix)));
  expectClose(subdomain.readNodes(others), subdomain.readNodes(advected).map(mix));
});

test('paths from points in the triangles end a step upstream of them', () => {
  const points = [
    [1 / 3, 1 / 3, 1 / 3],
    [0.2, 0.3, 0.5],
  ];
  const characteristics = new Characteristics(model, subdomain, points);
  const feet = characteristics.pointField(2);
  // So short that no path meets the boundary.
  const step = [0.3, -0.2];
  characteristics.advectPoints(subdomain.tiles, 1, subdomain.atNodes(nodes.map(() => step)), feet, subdomain.position);
  for (const tile of subdomain.tiles) {
    const expected = [...tile.triangles].map((t) =>
      points.map((at) =>
        [mesh.x, mesh.y].map(
          (x, axis) => sum(space.triangles[t].corners(x).map((value, k) => at[k] * value)) - step[axis],
        ),
      ),
    );
    expectClose(feet.block(tile).subarray(0, 4 * expected.length), expected);
  }
});

describe('weak characteristics in still water', () => {
  const fields = [80, 81, 82, 83].map((seed) => scalars(seed, -1, 1));
  const mass = space.matrix((triangle, k, l) => (triangle.area * (k === l ? 2 : 1)) / 12);

  function project(lumping, accuracy) {
    const settings = {
      'NUMBER OF GAUSS POINTS FOR WEAK CHARACTERISTICS': 3,
      'MASS-LUMPING FOR WEAK CHARACTERISTICS': lumping,
      'SOLVER ACCURACY': accuracy,
    };
    const advected = subdomain.nodeField(4);
    const values = subdomain.atNodes(nodes.map((i) => column(fields, i)));
    new WeakCharacteristics({ ...model, settings }, subdomain, 4).advect(1, subdomain.nodeField(2), advected, values);
    return fields.map((_, k) => column(subdomain.readNodes(advected), k));
  }

  test.each([0, 0.4, 1])('solve their system with a lumping of %d', (lumping) => {
    const times = (f) => product(mass, f).map((value, i) => (1 - lumping) * value + lumping * areas[i] * f[i]);
    expectClose(
      project(lumping, 1e-15).map(times),
      fields.map((f) => product(mass, f)),
    );
  });

  test('meet a loose accuracy, and keep the integral all the same', () => {
    const integral = (f) => sum(f.map((value, i) => areas[i] * value));
    const norm = (f) => Math.sqrt(integral(f.map((value) => value ** 2)));
    const [found] = project(0, 1e-3);
    expect(norm(found.map((value, i) => value - fields[0][i])) / norm(fields[0])).toBeLessThan(1e-3);
    expectClose([integral(found)], [integral(fields[0])]);
  });
});
