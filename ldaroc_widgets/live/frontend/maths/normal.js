const SERIES_REACH = 3;

/** The standard normal density. @param {number} z */
export const pdf = (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** The upper tail over the density, by Laplace's continued fraction. @param {number} z */
function millsRatio(z) {
  let rest = 0;
  for (let k = Math.ceil(400 / (z * z)) + 8; k > 0; k--) rest = k / (z + rest);
  return 1 / (z + rest);
}

/** The standard normal distribution function, keeping its digits in the lower tail. @param {number} z @returns {number} */
export function cdf(z) {
  if (z < -SERIES_REACH) return pdf(z) * millsRatio(-z);
  if (z > SERIES_REACH) return z > 9 ? 1 : 1 - cdf(-z);
  let term = z;
  let sum = z;
  for (let k = 3; Math.abs(term) > 1e-17; k += 2) {
    term *= (z * z) / k;
    sum += term;
  }
  return 0.5 + pdf(z) * sum;
}

/** The logarithm of `cdf`, finite where `cdf` underflows. @param {number} z */
export function logCdf(z) {
  if (z >= -SERIES_REACH) return Math.log(cdf(z));
  return (-z * z) / 2 + Math.log(millsRatio(-z) / Math.sqrt(2 * Math.PI));
}

const [TABLE_REACH, PER_UNIT] = [8, 64];
const KNOTS = Float64Array.from(
  { length: 2 * TABLE_REACH * PER_UNIT + 2 },
  (_, i) => i / PER_UNIT - TABLE_REACH,
);
const [HEIGHTS, SLOPES] = [KNOTS.map(cdf), KNOTS.map((z) => pdf(z) / PER_UNIT)];

/** `cdf` to within 1e-10, by cubic interpolation in a table: for inner loops, not for tails. @param {number} z */
export function quickCdf(z) {
  const place = (Math.max(-TABLE_REACH, Math.min(TABLE_REACH, z)) + TABLE_REACH) * PER_UNIT;
  const i = Math.floor(place);
  const t = place - i;
  const rise = HEIGHTS[i + 1] - HEIGHTS[i];
  return (
    HEIGHTS[i] + t * (rise + (1 - t) * ((1 - t) * (SLOPES[i] - rise) + t * (rise - SLOPES[i + 1])))
  );
}
