// The elements for the velocity, as basis functions of the barycentric coordinates and a quadrature that is exact for them.
import type { Barycentric } from '../advection/characteristics.js';

/** The value of a basis function, and its derivatives by each of the three coordinates. */
type Jet = readonly [number, number, number, number];

export interface ReferenceElement {
  /** The corners first. A later point i lies on side i - 3, or inside. */
  readonly points: readonly Barycentric[];
  /** The triangles in each of which the basis is a polynomial. They are of equal area. */
  readonly pieces: readonly (readonly Barycentric[])[];
  /** The Gauss-Legendre rule on [0, 1], as places and weights, from which that of a piece is made. */
  readonly rule: readonly (readonly [number, number])[];
  basis(p: Barycentric): Jet[];
}

const [A, B, C]: Barycentric[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const CENTRE: Barycentric = [1 / 3, 1 / 3, 1 / 3];
const CORNERS = [0, 1, 2];

const mirrored = (x: number, weight: number): [number, number][] => [-x, x].map((y) => [(1 + y) / 2, weight / 2]);
/** On a triangle these are exact to degree 2 and 6. */
const TWO_POINTS = mirrored(Math.sqrt(1 / 3), 1);
const FOUR_POINTS = [-1, 1].flatMap((sign) =>
  mirrored(Math.sqrt((3 + 2 * sign * Math.sqrt(1.2)) / 7), (18 - sign * Math.sqrt(30)) / 36),
);

function jet(value: number, derivative: (k: number) => number): Jet {
  return [value, derivative(0), derivative(1), derivative(2)];
}

const LINEAR: ReferenceElement = {
  points: [A, B, C],
  pieces: [[A, B, C]],
  rule: TWO_POINTS,
  basis: (p) => CORNERS.map((i) => jet(p[i], (k) => Number(k === i))),
};

/** Linear in each of the three triangles that the centre makes with a side. */
const QUASI_BUBBLE: ReferenceElement = {
  points: [A, B, C, CENTRE],
  pieces: [
    [A, B, CENTRE],
    [B, C, CENTRE],
    [C, A, CENTRE],
  ],
  rule: TWO_POINTS,
  basis(p) {
    const least = p.indexOf(Math.min(...p));
    const corners = CORNERS.map((i) => jet(p[i] - p[least], (k) => Number(k === i) - Number(k === least)));
    return [...corners, jet(3 * p[least], (k) => 3 * Number(k === least))];
  },
};

const QUADRATIC: ReferenceElement = {
  points: [A, B, C, [0.5, 0.5, 0], [0, 0.5, 0.5], [0.5, 0, 0.5]],
  pieces: [[A, B, C]],
  rule: FOUR_POINTS,
  basis(p) {
    const corners = CORNERS.map((i) => jet(p[i] * (2 * p[i] - 1), (k) => (k === i ? 4 * p[i] - 1 : 0)));
    const middles = CORNERS.map((i) => {
      const j = (i + 1) % 3;
      return jet(4 * p[i] * p[j], (k) => (k === i ? 4 * p[j] : k === j ? 4 * p[i] : 0));
    });
    return [...corners, ...middles];
  },
};

/** By their numbers in DISCRETIZATIONS IN SPACE. */
export const ELEMENTS: Readonly<Record<number, ReferenceElement>> = { 11: LINEAR, 12: QUASI_BUBBLE, 13: QUADRATIC };

interface Sample {
  readonly weight: number;
  readonly p: Barycentric;
  /** Of each basis function: its value, and its derivatives by p_b and p_c when p_a makes up the rest. */
  readonly shapes: readonly { readonly value: number; readonly b: number; readonly c: number }[];
}

/** The square of the rule, with one side collapsed on to a corner of each piece. The weights add up to one. */
function sample(element: ReferenceElement): Sample[] {
  const { pieces, rule } = element;
  return pieces.flatMap(([a, b, c]) =>
    rule.flatMap(([s, across]) =>
      rule.map(([t, along]) => {
        const coordinate = (k: number): number => (1 - s) * a[k] + s * ((1 - t) * b[k] + t * c[k]);
        const p: Barycentric = [coordinate(0), coordinate(1), coordinate(2)];
        const shapes = element.basis(p).map(([value, byA, byB, byC]) => ({ value, b: byB - byA, c: byC - byA }));
        return { weight: (2 * s * across * along) / pieces.length, p, shapes };
      }),
    ),
  );
}

/** Below this a mean is round-off. The corners of the quadratic element have no lumped mass, and must have none. */
const ROUND_OFF = 1e-14;

/** The means over a triangle that `Element` in kernels/enriched/element.ts holds. Matrices are stored row by row. */
export interface ElementTables {
  readonly sampleCount: number;
  readonly coordinates: readonly number[];
  /** Of phi_i. */
  readonly lumped: readonly number[];
  /** Of phi_i phi_j. */
  readonly mass: readonly number[];
  /** Of phi_i p_k. */
  readonly mixed: readonly number[];
  /** For each (i, j), the factors of |grad p_b|^2, grad p_b . grad p_c and |grad p_c|^2 in grad phi_i . grad phi_j. */
  readonly stiffness: readonly number[];
  readonly samples: readonly number[];
}

export function tabulate(element: ReferenceElement): ElementTables {
  const samples = sample(element);
  const mean = (integrand: (at: Sample) => number): number => {
    const sum = samples.reduce((total, at) => total + at.weight * integrand(at), 0);
    return Math.abs(sum) < ROUND_OFF ? 0 : sum;
  };
  const points = [...element.points.keys()];
  const pairs = points.flatMap((i) => points.map((j) => [i, j]));
  return {
    sampleCount: samples.length,
    coordinates: element.points.flat(),
    lumped: points.map((i) => mean(({ shapes }) => shapes[i].value)),
    mass: pairs.map(([i, j]) => mean(({ shapes }) => shapes[i].value * shapes[j].value)),
    mixed: points.flatMap((i) => CORNERS.map((k) => mean(({ shapes, p }) => shapes[i].value * p[k]))),
    stiffness: pairs.flatMap(([i, j]) => [
      mean(({ shapes }) => shapes[i].b * shapes[j].b),
      mean(({ shapes }) => shapes[i].b * shapes[j].c + shapes[i].c * shapes[j].b),
      mean(({ shapes }) => shapes[i].c * shapes[j].c),
    ]),
    samples: samples.flatMap(({ weight, p, shapes }) => [weight, p[1], p[2], ...shapes.flatMap(Object.values<number>)]),
  };
}
