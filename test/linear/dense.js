// Plain references for the solvers.
export const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
export const norm = (a) => Math.sqrt(dot(a, a));
export const minus = (a, b, factor = 1) => a.map((value, k) => value - factor * b[k]);
export const times = (a, factor) => a.map((value) => factor * value);

export function transpose({ width, rows }) {
  const columns = rows.map(() => new Map());
  rows.forEach((entries, row) => entries.forEach((value, column) => columns[column].set(row, value)));
  return { width, rows: columns };
}

export function toDense({ rows }) {
  return rows.map((entries) => rows.map((_, column) => entries.get(column) ?? 0));
}

/** Gaussian elimination with partial pivoting. */
export function solveDense(matrix, rightSide) {
  const size = rightSide.length;
  const rows = matrix.map((row, i) => Float64Array.from([...row, rightSide[i]]));
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (const row of rows.slice(k + 1)) {
      const factor = row[k] / rows[k][k];
      for (let j = k; factor !== 0 && j <= size; j++) row[j] -= factor * rows[k][j];
    }
  }
  const x = Array(size).fill(0);
  for (let i = size - 1; i >= 0; i--) x[i] = (rows[i][size] - dot(x, rows[i])) / rows[i][i];
  return x;
}

/** An orthonormal basis of start, map(start), map(map(start)), ... */
export function krylovBasis(map, start, size) {
  const basis = [];
  for (let next = start; basis.length < size; next = map(basis.at(-1))) {
    for (const earlier of [...basis, ...basis]) next = minus(next, earlier, dot(next, earlier));
    basis.push(times(next, 1 / norm(next)));
  }
  return basis;
}

/** The x in the span of `trials` for which target - map(x) is orthogonal to all `tests`. */
export function project(map, target, trials, tests) {
  const images = trials.map(map);
  const weights = solveDense(
    tests.map((test) => images.map((image) => dot(test, image))),
    tests.map((test) => dot(test, target)),
  );
  return trials.reduce((sum, trial, k) => minus(sum, trial, -weights[k]), times(target, 0));
}

export const relativeError = (found, wanted) => norm(minus(found, wanted)) / norm(wanted);
