/** @import { Gaussian, Point, Rule, Symmetric } from "../types.js" */

/** @param {Point} u @param {Point} v */
export const dot = (u, v) => u[0] * v[0] + u[1] * v[1];

/** The point u + k v. @param {Point} u @param {Point} v @param {number} k @returns {Point} */
export const along = (u, v, k) => [u[0] + k * v[0], u[1] + k * v[1]];

/** @param {number} radians @returns {Point} */
export const unit = (radians) => [Math.cos(radians), Math.sin(radians)];

/** @param {Point} v @param {number} radians @returns {Point} */
export function rotate([x, y], radians) {
  const [c, s] = unit(radians);
  return [c * x - s * y, s * x + c * y];
}

/** @param {number} sdX @param {number} sdY @param {number} rho @returns {Symmetric} */
export const covariance = (sdX, sdY, rho) => [sdX * sdX, rho * sdX * sdY, sdY * sdY];

/** @param {Symmetric} m */
export const determinant = (m) => m[0] * m[2] - m[1] * m[1];

/** @param {Symmetric} m @returns {Symmetric} */
export function inverse(m) {
  const det = determinant(m);
  return [m[2] / det, -m[1] / det, m[0] / det];
}

/** @param {Symmetric} m @param {Point} v @returns {Point} */
export const times = (m, v) => [m[0] * v[0] + m[1] * v[1], m[1] * v[0] + m[2] * v[1]];

/** The sum j m + k n. @param {number} j @param {Symmetric} m @param {number} k @param {Symmetric} n @returns {Symmetric} */
export const blend = (j, m, k, n) => [
  j * m[0] + k * n[0],
  j * m[1] + k * n[1],
  j * m[2] + k * n[2],
];

/** The eigenvalues, and the angle of the first eigenvector. @param {Symmetric} m */
export function spectrum([xx, xy, yy]) {
  const radius = Math.hypot((xx - yy) / 2, xy);
  const values = [(xx + yy) / 2 + radius, (xx + yy) / 2 - radius];
  return { values, angle: Math.atan2(2 * xy, xx - yy) / 2 };
}

/** The columns of the lower Cholesky factor. @param {Symmetric} m @returns {[Point, Point]} */
export function cholesky([xx, xy, yy]) {
  const sd = Math.sqrt(xx);
  return [
    [sd, xy / sd],
    [0, Math.sqrt(Math.max(0, yy - (xy / sd) ** 2))],
  ];
}

/** Turn standard normal pairs into draws from a Gaussian. @param {Gaussian} gaussian @param {Point[]} noise */
export function colour({ mean, cov }, noise) {
  const factor = cholesky(cov);
  return noise.map(
    (z) =>
      /** @type {Point} */ ([
        mean[0] + factor[0][0] * z[0],
        mean[1] + factor[0][1] * z[0] + factor[1][1] * z[1],
      ]),
  );
}

/** @param {Rule} rule @param {Point} x */
export const score = (rule, x) => dot(rule.alpha, x) + rule.beta;

/** The mean and standard deviation of a linear score. @param {Rule} rule @param {Gaussian} gaussian @returns {Point} */
export function project(rule, { mean, cov }) {
  return [score(rule, mean), Math.sqrt(dot(rule.alpha, times(cov, rule.alpha)))];
}

/** @param {Point} mu0 @param {Point} mu1 @param {Symmetric} cov */
export function discriminant(mu0, mu1, cov) {
  const gap = along(mu1, mu0, -1);
  const alpha = times(inverse(cov), gap);
  return { alpha, beta: -dot(alpha, along(mu0, mu1, 1)) / 2, delta: Math.sqrt(dot(alpha, gap)) };
}
