/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** @param {number} low @param {number} high @param {number} count */
export function spaced(low, high, count) {
  const values = [];
  for (let i = 0; i < count; i++) values.push(low + ((high - low) * i) / (count - 1));
  return values;
}

/** Sorts in place. @param {number[]} values */
export const ascending = (values) => values.sort((a, b) => a - b);

/**
 * Where a falling function passes through a target, or the nearer end if it does not.
 * @param {(x: number) => number} falling @param {number} target
 * @param {number} low @param {number} high
 */
export function solveFalling(falling, target, low, high) {
  let [left, right] = [low, high];
  for (let i = 0; i < 40; i++) {
    const middle = (left + right) / 2;
    if (falling(middle) > target) left = middle;
    else right = middle;
  }
  return (left + right) / 2;
}

/**
 * The real roots of a x² + b x + c in rising order, without cancellation as a tends to 0.
 * @param {number} a @param {number} b @param {number} c
 */
export function roots(a, b, c) {
  const discriminant = b * b - 4 * a * c;
  if (discriminant <= 0) return [];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant)) / 2;
  if (a === 0) return [c / q];
  return q / a < c / q ? [q / a, c / q] : [c / q, q / a];
}

/** Gauss-Legendre nodes and weights on [-1, 1]. @param {number} count */
export function legendreRule(count) {
  return Array.from({ length: count }, (_, i) => {
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let newton = 0; newton < 5; newton++) {
      let previous = 1;
      let value = x;
      for (let k = 2; k <= count; k++) {
        const next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
        previous = value;
        value = next;
      }
      slope = (count * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    return [x, 2 / ((1 - x * x) * slope * slope)];
  });
}

/** The index of the nearest. @param {number[]} stops @param {number} value */
export function nearestStop(stops, value) {
  const distances = stops.map((stop) => Math.abs(stop - value));
  return distances.indexOf(Math.min(...distances));
}

/** How many of the sorted values are below x, or with `orEqual` at most x. @param {Float64Array} rising @param {number} x */
export function below(rising, x, orEqual = false) {
  let low = 0;
  let high = rising.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] < x || (orEqual && rising[middle] === x)) low = middle + 1;
    else high = middle;
  }
  return low;
}
