import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../bench/models/grid-mesh.js';
import { largest } from '../support/measures.js';
import { depth, expectClose, scalars, space, subdomain, vectors, velocity } from './fixture.js';
import { plus, product, stiffness, times } from './reference.js';

const { nodes } = space;
const [HAALAND, CHEZY, STRICKLER, MANNING, NIKURADSE] = [1, 2, 3, 4, 5];
const [force, drag] = [vectors(20, 0.01), scalars(21, 0, 0.01)];

test('addCoriolis', () => {
  const [flow, sums] = [subdomain.atNodes(velocity), subdomain.atNodes(force)];
  subdomain.sweep('addCoriolis', (tile) => [tile.ownedCount, 0.003, flow, sums]);
  expectClose(subdomain.readNodes(sums), velocity.map(([u, v], i) => plus(force[i], [0.003 * v, -0.003 * u])));
});

test('addViscosity', () => {
  const THETA = 0.7;
  const matrix = space.perArea(space.matrix(stiffness));
  const fields = [subdomain.atEntries(matrix), ...[velocity, force, drag].map((values) => subdomain.atNodes(values))];
  subdomain.sweep('addViscosity', (tile) => [tile.address, THETA, ...fields]);
  const [x, y] = [0, 1].map((axis) => product(matrix, velocity.map((u) => u[axis])));
  const implicit = nodes.map((i) => THETA * matrix[i][i]);
  expectClose(subdomain.readNodes(fields[2]), nodes.map((i) => plus(force[i], [-x[i], -y[i]], times(implicit[i], velocity[i]))));
  expectClose(subdomain.readNodes(fields[3]), nodes.map((i) => drag[i] + implicit[i]));
});

test('addDryDrag', () => {
  const films = depth.with(0, 0.9e-3).with(1, 1.1e-3);
  const [water, sums] = [subdomain.atNodes(films), subdomain.atNodes(drag)];
  subdomain.sweep('addDryDrag', (tile) => [tile.ownedCount, 5, water, sums]);
  expect(subdomain.readNodes(sums)).toEqual(films.map((h, i) => drag[i] + (h < 1e-3 ? 5 : 0)));
});

describe('addBedFriction', () => {
  const COUNT = 20_000;

  /** Values whose logarithms are spread evenly between those of low and high. */
  function spread(seed, low, high) {
    const random = seededRandom(seed);
    return Float64Array.from({ length: COUNT }, () => Math.exp(Math.log(low) + random() * (Math.log(high) - Math.log(low))));
  }
  const all = (value) => new Float64Array(COUNT).fill(value);

  /** With the defaults the drag is Cf / 2 itself. The velocity is (0.6, -0.8) x speed. */
  function dragOf(law, { roughness, depth, slopeFactor = all(1), divisor = all(1), speed, before = all(0) }) {
    const { heap, kernels } = subdomain;
    const flow = new Float64Array(2 * COUNT).map((_, k) => (speed ? [0.6, -0.8][k % 2] * speed[k >> 1] : k % 2));
    const addresses = [roughness, slopeFactor, depth, divisor, flow, before].map((values) => heap.store(values));
    kernels.addBedFriction(COUNT, law, ...addresses);
    return heap.floatsAt(addresses.at(-1), COUNT);
  }
  const worstRatio = (found, expectedAt) => largest(found.map((value, i) => value / expectedAt(i) - 1));

  const strickler = (factor, h) => factor / Math.cbrt(Math.max(h, 1e-4));
  const halfCoefficient = {
    [HAALAND]: (size, depth, speed) => {
      const h = Math.max(depth, 1e-4);
      const reynolds = (4 * h * Math.max(speed, 1e-6)) / 1e-6;
      const terms = Math.min((6.9 / reynolds) ** 3 + (size / (14.8 * h)) ** 3.33, 1 - 1e-6);
      return 1 / (8 * (0.6 * Math.log10(terms)) ** 2);
    },
    [CHEZY]: (factor) => factor,
    [STRICKLER]: strickler,
    [MANNING]: strickler,
    [NIKURADSE]: (size, h) => (0.4 / Math.log(Math.max((11.036 * h) / size, 1.001))) ** 2,
  };

  test.each([HAALAND, CHEZY, STRICKLER, MANNING, NIKURADSE])('follows law %d from dry land to the abyss', (law) => {
    const withSome = (values, period, special) => values.map((value, i) => (i % period === 0 ? special : value));
    const state = {
      roughness: spread(1, 1e-4, 1),
      depth: withSome(withSome(spread(2, 1e-12, 1e4), 11, 0), 13, -0.1),
      divisor: withSome(withSome(spread(3, 1e-12, 1e4), 7, 0), 17, -0.1),
      slopeFactor: spread(4, 1, 2),
      speed: withSome(spread(5, 1e-9, 30), 19, 0),
      before: spread(6, 1e-20, 1e-18),
    };
    const expectedAt = (i) => {
      const h = Math.max(state.divisor[i], 1e-9);
      const speed = Math.max(state.speed[i], h < 0.03 ? Math.sqrt(9.81 * h * (1 - h / 0.03)) : 0);
      const half = halfCoefficient[law](state.roughness[i], state.depth[i], state.speed[i]);
      return state.before[i] + (half * speed * state.slopeFactor[i]) / h;
    };
    // The logarithm of a number within 1e-3 of 1 magnifies its rounding a thousand times.
    expect(worstRatio(dragOf(law, state), expectedAt)).toBeLessThan(1e-12);
  });

  test('has an inverse cube root that is good to round-off', () => {
    // The error of the first guess repeats with each factor of 8, so one such range is also searched finely.
    for (const depth of [spread(7, 1e-4, 1e300), spread(8, 1, 8), all(0).map((_, i) => 2 ** ((i % 1000) - 13))]) {
      const found = dragOf(STRICKLER, { roughness: all(1), depth });
      // One rounding in the kernel's last sum and one in its residual; two in the reference.
      expect(worstRatio(found, (i) => 1 / Math.cbrt(depth[i]))).toBeLessThan(3 * Number.EPSILON);
    }
  });

  test('has a logarithm that is good to round-off', () => {
    // The series is worst at the ends of its range, sqrt(2) times a power of 2.
    for (const ratio of [spread(9, 1.001, 1e300), spread(10, 1.001, 4), spread(11, 1.414, 1.4145)]) {
      const depth = ratio.map((value) => value / 11.036);
      const found = dragOf(NIKURADSE, { roughness: all(1), depth });
      // Squaring doubles the two or three roundings of each logarithm.
      expect(worstRatio(found, (i) => halfCoefficient[NIKURADSE](1, depth[i]))).toBeLessThan(8 * Number.EPSILON);
    }
  });
});
