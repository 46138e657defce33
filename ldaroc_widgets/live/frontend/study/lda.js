// Fit LDA to any number of columns, as in data/estimation.py.

/** @import { Matrix } from "./matrices.js" */
import { cholesky, eigen, matrixOf, solve } from "./matrices.js";

/** @typedef {{n: number, mean: Float64Array, scatter: Matrix}} Moments */
/** @typedef {{cause: "rows" | "huge" | "label" | "constant" | "collinear", columns: number[]}} Fault */

const SINGULAR = 2e-12;

/** @param {Float64Array[]} columns @param {number[]} rows @returns {Moments} */
export function momentsOf(columns, rows) {
  const [n, mean] = [rows.length, new Float64Array(columns.length)];
  const centred = columns.map((column, j) => {
    // Starting from a real row leaves a constant column exactly zero.
    const [own, origin] = [new Float64Array(n), column[rows[0]]];
    let total = 0;
    for (let i = 0; i < n; i++) {
      own[i] = column[rows[i]] - origin;
      total += own[i];
    }
    for (let i = 0; i < n; i++) own[i] -= total / n;
    mean[j] = origin + total / n;
    return own;
  });
  const scatter = matrixOf(columns.length, () => 0);
  for (let j = 0; j < columns.length; j++) {
    for (let k = 0; k <= j; k++) {
      const [a, b] = [centred[j], centred[k]];
      let sum = 0;
      for (let i = 0; i < n; i++) sum += a[i] * b[i];
      scatter[j][k] = scatter[k][j] = sum;
    }
  }
  return { n, mean, scatter };
}

/** The moments of several sets of rows together. @param {Moments[]} parts @returns {Moments} */
export function merged([first, ...others]) {
  const d = first.mean.length;
  const [mean, gap] = [first.mean.slice(), new Float64Array(d)];
  const scatter = matrixOf(d, (j, k) => first.scatter[j][k]);
  let { n } = first;
  for (const part of others) {
    const between = (n * part.n) / (n + part.n);
    n += part.n;
    for (let j = 0; j < d; j++) gap[j] = part.mean[j] - mean[j];
    for (let j = 0; j < d; j++) {
      mean[j] += (gap[j] * part.n) / n;
      for (let k = 0; k < d; k++)
        scatter[j][k] = scatter[j][k] + part.scatter[j][k] + between * gap[j] * gap[k];
    }
  }
  return { n, mean, scatter };
}

/** The model, or why there is none. @param {Moments[]} classes */
export function fit([negatives, positives]) {
  const [n, d] = [negatives.n + positives.n, negatives.mean.length];
  /** @param {Fault["cause"]} cause @param {(j: number) => boolean} isAtFault @returns {Fault | null} */
  function faultIn(cause, isAtFault) {
    const columns = [...negatives.mean.keys()].filter(isAtFault);
    return columns.length ? { cause, columns } : null;
  }
  const sigma = matrixOf(
    d,
    (j, k) => (negatives.scatter[j][k] + positives.scatter[j][k]) / (n - 2),
  );
  const sd = Float64Array.from(sigma, (row, j) => Math.sqrt(row[j]));
  const gap = positives.mean.map((mean, j) => mean - negatives.mean[j]);
  const rounding = gap.map(
    (_, j) =>
      4 * Number.EPSILON * Math.max(Math.abs(negatives.mean[j]), Math.abs(positives.mean[j])),
  );
  const early =
    faultIn("rows", () => n - 2 < d) ??
    faultIn("huge", (j) => !Number.isFinite(sd[j])) ??
    faultIn("label", (j) => sd[j] <= rounding[j] && Math.abs(gap[j]) > rounding[j]) ??
    faultIn("constant", (j) => sd[j] <= rounding[j]);
  if (early) return early;

  const correlation = matrixOf(d, (j, k) => sigma[j][k] / sd[j] / sd[k]);
  const factor = cholesky(correlation);
  // Only a small pivot calls for the eigenvectors, which cost far more.
  if (!factor.every((row, j) => row[j] > 1e-3)) {
    const { values, vectors } = eigen(correlation);
    const nothing = vectors.filter((_, k) => values[k] < SINGULAR);
    const late = faultIn("collinear", (j) => Math.hypot(...nothing.map((v) => v[j])) > 1e-5);
    if (late) return late;
  }
  const whitened = solve(
    factor,
    gap.map((value, j) => value / sd[j]),
  );
  const alpha = solve(factor, whitened, true).map((value, j) => value / sd[j]);
  const centre = gap.map((_, j) => (negatives.mean[j] + positives.mean[j]) / 2);
  const beta = 0 - alpha.reduce((sum, weight, j) => sum + weight * centre[j], 0);
  return { alpha, beta, centre, sd, correlation, delta: Math.hypot(...whitened) };
}

/** @param {{alpha: Float64Array, centre: Float64Array}} model @param {Float64Array[]} columns @param {number[]} rows */
export function scoresOf({ alpha, centre }, columns, rows) {
  const scores = new Float64Array(rows.length);
  for (const [j, column] of columns.entries())
    for (let i = 0; i < rows.length; i++) scores[i] += (column[rows[i]] - centre[j]) * alpha[j];
  return scores;
}
