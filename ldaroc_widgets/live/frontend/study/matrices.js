/** @typedef {Float64Array[]} Matrix Square, by rows. */

/** @param {number} d @param {(i: number, j: number) => number} entry @returns {Matrix} */
export function matrixOf(d, entry) {
  const entries = new Float64Array(d * d);
  const rows = [];
  for (let i = 0; i < d; i++) {
    for (let j = 0; j < d; j++) entries[i * d + j] = entry(i, j);
    rows.push(entries.subarray(i * d, (i + 1) * d));
  }
  return rows;
}

/** Cholesky's lower factor. It holds NaN if there is none. @param {Matrix} matrix */
export function cholesky(matrix) {
  const factor = matrixOf(matrix.length, () => 0);
  for (let i = 0; i < matrix.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < j; k++) rest -= factor[i][k] * factor[j][k];
      factor[i][j] = i === j ? Math.sqrt(rest) : rest / factor[j][j];
    }
  }
  return factor;
}

/** Solve L x = b, or Lᵀ x = b. @param {Matrix} factor @param {Float64Array} b */
export function solve(factor, b, isTransposed = false) {
  const [d, x] = [b.length, b.slice()];
  for (let step = 0; step < d; step++) {
    const i = isTransposed ? d - 1 - step : step;
    if (isTransposed) for (let k = i + 1; k < d; k++) x[i] -= factor[k][i] * x[k];
    else for (let k = 0; k < i; k++) x[i] -= factor[i][k] * x[k];
    x[i] /= factor[i][i];
  }
  return x;
}

/** The eigenvalues of a symmetric matrix, and a vector for each, by Jacobi's rotations. @param {Matrix} matrix */
export function eigen(matrix) {
  const d = matrix.length;
  const [a, vectors] = [matrix.map((row) => row.slice()), matrixOf(d, (i, j) => +(i === j))];
  for (let [sweep, isDiagonal] = [0, false]; sweep < 50 && !isDiagonal; sweep++) {
    isDiagonal = true;
    for (let p = 0; p < d; p++) {
      for (let q = p + 1; q < d; q++) {
        if (!(Math.abs(a[p][q]) > 1e-15)) continue;
        isDiagonal = false;
        const angle = Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p])) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        for (const rows of [a, vectors]) {
          for (let k = 0; k < d; k++) {
            const first = rows[p][k];
            rows[p][k] = cos * first - sin * rows[q][k];
            rows[q][k] = sin * first + cos * rows[q][k];
          }
        }
        for (const row of a) {
          const first = row[p];
          row[p] = cos * first - sin * row[q];
          row[q] = sin * first + cos * row[q];
        }
      }
    }
  }
  return { values: a.map((row, i) => row[i]), vectors };
}
