const [PER_BIN, MOST_TO_INSERT] = [2, 24];

/** @param {Float64Array} values @param {number} from @param {number} to */
function sortBetween(values, from, to) {
  if (to - from > MOST_TO_INSERT) return void values.subarray(from, to).sort();
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    let j = i;
    for (; j > from && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}

/**
 * A rising copy of numbers that hold no NaN. Dealing them into bins first is several times quicker
 * than the browser's sort, which gets only the crowded bins.
 * @param {Float64Array} values
 */
export function sorted(values) {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  const bins = Math.ceil(values.length / PER_BIN);
  const scale = (bins - 1) / (high - low);
  if (!(scale > 0 && scale < Infinity)) return values.slice().sort();
  const ends = new Int32Array(bins + 1);
  for (let i = 0; i < values.length; i++) ends[(((values[i] - low) * scale) | 0) + 1]++;
  for (let bin = 1; bin <= bins; bin++) ends[bin] += ends[bin - 1];
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++)
    result[ends[((values[i] - low) * scale) | 0]++] = values[i];
  for (let bin = 0; bin < bins; bin++) sortBetween(result, bin ? ends[bin - 1] : 0, ends[bin]);
  return result;
}
