// Measures of fields with a value at each node. They share no code with the solver.

export function sample({ x, y }, valueAt) {
  return x.map((_, node) => valueAt(x[node], y[node]));
}

/** The nodes of each triangle. */
export function trianglesOf({ corners }) {
  return Array.from({ length: corners.length / 3 }, (_, t) => [...corners.subarray(3 * t, 3 * t + 3)]);
}

export function triangleArea({ x, y }, [a, b, c]) {
  return ((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a])) / 2;
}

export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

/** Over the mesh, of the field that is linear in each triangle. */
export function integral(mesh, values) {
  return sum(trianglesOf(mesh).map((nodes) => (triangleArea(mesh, nodes) * sum(nodes.map((i) => values[i]))) / 3));
}

/** The greatest magnitude, or NaN if there is one. */
export function largest(values) {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** values - exact(x, y), at the nodes `where` picks. */
export function errors({ x, y }, values, exact, where = () => true) {
  const nodes = [...x.keys()].filter((node) => where(x[node], y[node]));
  if (nodes.length === 0) throw new RangeError('No node is compared.');
  return nodes.map((node) => values[node] - exact(x[node], y[node]));
}

export function rootMeanSquare(values) {
  return Math.sqrt(sum(values.map((value) => value * value)) / values.length);
}

/** The orders of convergence that the errors of runs show, each twice as fine as the one before. */
export function orders(errorsByRun) {
  return errorsByRun.slice(1).map((error, k) => Math.log2(errorsByRun[k] / error));
}

/** The x between low and high at which a rising function is zero. */
export function rootOf(rising, low, high) {
  for (let halving = 0; halving < 100; halving++) {
    if (rising((low + high) / 2) < 0) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}
