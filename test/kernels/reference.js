// The equations of docs/numerics.md, written plainly: dense matrices, quadrature, and one triangle at a time.
import { sum, triangleArea, trianglesOf } from '../support/measures.js';

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
export const times = (factor, vector) => vector.map((value) => factor * value);
export const plus = (...vectors) => [0, 1].map((k) => sum(vectors.map((vector) => vector[k])));
export const wet = (depth) => depth.map((h) => Math.max(0, h));
export const offDiagonal = (matrix) => matrix.map((row, i) => row.with(i, 0));
export const product = (matrix, x) => matrix.map((row) => sum(row.map((entry, j) => entry * x[j])));

/** The basis functions at the middles of the sides, whose mean is that of any quadratic over the triangle. */
const MIDDLES = [
  [0.5, 0.5, 0],
  [0, 0.5, 0.5],
  [0.5, 0, 0.5],
];

export class Triangle {
  constructor(mesh, nodes) {
    this.nodes = nodes;
    this.area = triangleArea(mesh, nodes);
    /** Of the basis function of each corner: normal to the opposite side. */
    this.gradients = nodes.map((_, k) => {
      const [b, c] = [nodes[(k + 1) % 3], nodes[(k + 2) % 3]];
      return times(0.5 / this.area, [mesh.y[b] - mesh.y[c], mesh.x[c] - mesh.x[b]]);
    });
  }

  corners(field) {
    return this.nodes.map((node) => field[node]);
  }

  slope(cornerValues) {
    return plus(...cornerValues.map((value, k) => times(value, this.gradients[k])));
  }

  /** Of the product of two linear functions, given at the corners. */
  mean(f, g) {
    const at = (weights, values) => sum(weights.map((weight, k) => weight * values[k]));
    return sum(MIDDLES.map((weights) => at(weights, f) * at(weights, g))) / 3;
  }

  meanVector(f, vectors) {
    return [0, 1].map((k) => this.mean(f, vectors.map((vector) => vector[k])));
  }

  /** The integral of q . grad p for each corner. */
  gains(discharge) {
    return this.gradients.map((gradient) => this.area * dot(gradient, discharge));
  }

  /** From each corner to the next: either one corner feeds the two others, or two corners feed the third. */
  sideFluxes(discharge) {
    const gains = this.gains(discharge);
    const oneSource = gains.filter((gain) => gain < 0).length === 1;
    const sent = (from, to) => (gains[from] < 0 && gains[to] > 0 ? (oneSource ? gains[to] : -gains[from]) : 0);
    return [0, 1, 2].map((k) => sent(k, (k + 1) % 3) - sent((k + 1) % 3, k));
  }

  levels(depth, bottom) {
    return this.nodes.map((node) => depth[node] + bottom[node]);
  }

  isHalfDry(depth, bottom) {
    return Math.max(...this.corners(bottom)) > Math.min(...this.levels(depth, bottom));
  }

  /** The levels with which a dry bank pushes no water. */
  flattenedLevels(depth, bottom) {
    const [bed, levels] = [this.corners(bottom), this.levels(depth, bottom)];
    const [low, middle, high] = [0, 1, 2].sort((a, b) => bed[a] - bed[b]);
    levels[high] -= Math.max(0, bed[high] - levels[middle]);
    levels[low] = Math.max(levels[low], bed[middle]);
    return levels;
  }
}

export class Space {
  constructor(mesh) {
    this.nodes = [...mesh.x.keys()];
    this.triangles = trianglesOf(mesh).map((nodes) => new Triangle(mesh, nodes));
    this.areas = this.vector((triangle) => triangle.area / 3);
  }

  /** Sums what each triangle gives to its corner k. */
  vector(share) {
    const sums = this.nodes.map(() => 0);
    this.triangles.forEach((triangle, t) => triangle.nodes.forEach((i, k) => (sums[i] += share(triangle, k, t))));
    return sums;
  }

  /** Sums what each triangle gives to its corners k and l. */
  matrix(share) {
    const sums = this.nodes.map(() => this.nodes.map(() => 0));
    this.triangles.forEach((triangle, t) =>
      triangle.nodes.forEach((i, k) => triangle.nodes.forEach((j, l) => (sums[i][j] += share(triangle, k, l, t)))),
    );
    return sums;
  }

  /** The integral of p times a vector that is constant in each triangle. */
  integrals(vectors) {
    const [x, y] = [0, 1].map((axis) => this.vector(({ area }, _, t) => (area * vectors[t][axis]) / 3));
    return this.nodes.map((i) => [x[i], y[i]]);
  }

  perArea(matrix) {
    return matrix.map((row, i) => row.map((entry) => entry / this.areas[i]));
  }
}

const basis = (k) => [0, 0, 0].with(k, 1);
export const mass = (triangle, k, l) => triangle.area * triangle.mean(basis(k), basis(l));
export const stiffness = ({ area, gradients }, k, l) => area * dot(gradients[k], gradients[l]);

/** By Gauss-Jordan elimination, which needs no pivoting for a positive definite matrix. */
export function solve(matrix, rightSide) {
  const rows = matrix.map((row, i) => [...row, rightSide[i]]);
  rows.forEach((pivotRow, k) => {
    for (const row of rows.filter((row, i) => i !== k && row[k] !== 0)) {
      const factor = row[k] / pivotRow[k];
      for (let j = k; j < row.length; j++) row[j] -= factor * pivotRow[j];
    }
  });
  return rows.map((row, i) => row.at(-1) / row[i]);
}
