import { logCdf } from "./normal.js";

const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

/** The standard normal quantile. @param {number} p @returns {number} */
export function ppf(p) {
  if (p > 0.5) return -ppf(1 - p);
  if (!(p > 0)) return p === 0 ? -Infinity : NaN;
  // The logarithm of the distribution function is concave, so Newton's method cannot overshoot.
  let z = 1.1774 - Math.sqrt(-2 * Math.log(p));
  for (let i = 0, change = 1; i < 30 && Math.abs(change) > 1e-9; i++) {
    const level = logCdf(z);
    change = (level - Math.log(p)) * Math.exp(level + (z * z) / 2 + LOG_ROOT_TWO_PI);
    z -= change;
  }
  return z;
}

/** The logarithm of the gamma function, for x > 0, by Stirling's series. @param {number} x */
export function lgamma(x) {
  if (!(x > 0)) return x === 0 ? Infinity : NaN;
  let [z, product] = [x, 1];
  for (; z < 15; z++) product *= z;
  const w = 1 / (z * z);
  const series = (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / z;
  return (z - 0.5) * Math.log(z) - z + LOG_ROOT_TWO_PI + series - Math.log(product);
}

/**
 * The regularised incomplete beta function, by its continued fraction.
 * @param {number} a @param {number} b @param {number} x @returns {number}
 */
export function betainc(a, b, x) {
  if (!(x > 0 && x < 1)) return x === 0 || x === 1 ? x : NaN;
  if (x > (a + 1) / (a + b + 2)) return 1 - betainc(b, a, 1 - x);
  let upper = 1;
  let lower = 1 / (1 - ((a + b) * x) / (a + 1));
  let fraction = lower;
  for (let k = 2; k < 1000; k++) {
    const m = k >> 1;
    const term = ((k % 2 ? -(a + m) * (a + b + m) : m * (b - m)) * x) / ((a + k - 1) * (a + k));
    lower = 1 / (1 + term * lower);
    upper = 1 + term / upper;
    fraction *= lower * upper;
    if (k % 2 && Math.abs(lower * upper - 1) < 1e-15) break;
  }
  const logFront = lgamma(a + b) - lgamma(a) - lgamma(b) + a * Math.log(x) + b * Math.log1p(-x);
  return (Math.exp(logFront) * fraction) / a;
}
