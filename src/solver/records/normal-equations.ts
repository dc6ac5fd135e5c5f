/** A pivot below this share of its diagonal entry leaves fewer than four good digits. */
const LEAST_PIVOT = 1e-12;

/** The matrix of a least-squares fit, gathered sample by sample. */
export class NormalEquations {
  private readonly matrix: Float64Array[];

  /** The sums are kept in `entries`, row by row. */
  constructor(size: number, entries: Float64Array) {
    this.matrix = Array.from({ length: size }, (_, row) => entries.subarray(row * size, (row + 1) * size));
  }

  /** `basis` holds the value of each fitted function at the sample. */
  add(basis: readonly number[], weight: number): void {
    this.matrix.forEach((row, i) => {
      for (let j = 0; j < row.length; j++) row[j] += weight * basis[i] * basis[j];
    });
  }

  /** Undefined if the samples cannot tell the functions apart. The matrix is positive definite: no row is exchanged. */
  inverse(): number[][] | undefined {
    const size = this.matrix.length;
    const rows = this.matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
    for (let i = 0; i < size; i++) {
      const pivot = rows[i][i];
      if (!(pivot > LEAST_PIVOT * this.matrix[i][i])) return undefined;
      rows[i] = rows[i].map((entry) => entry / pivot);
      for (let k = 0; k < size; k++) {
        if (k !== i) rows[k] = rows[k].map((entry, j) => entry - rows[k][i] * rows[i][j]);
      }
    }
    return rows.map((row) => row.slice(size));
  }
}
