// What a formula's operations mean. figures/operations.py gives each the same meaning.

/** @import { Block, Value } from "./types.js" */
import { cdf, pdf } from "../maths/normal.js";
import { clamp, legendreRule } from "../maths/numeric.js";
import { betainc, lgamma, ppf } from "../maths/special.js";

/**
 * It may write its result over its last one, since fresh memory costs more than the arithmetic.
 * @typedef {(given: any[], last?: Value) => Value} Operation
 */

/** @param {number} rows @param {number} columns @param {Value} [last] @returns {Block} */
function blockOf(rows, columns, last) {
  const size = (rows || 1) * columns;
  const isRoomy = typeof last === "object" && last.data.length === size;
  return { data: isRoomy ? last.data : new Float64Array(size), rows, columns };
}

/** @param {ArrayLike<number>} values @returns {Block} */
export const vector = (values) => ({
  data: new Float64Array(values),
  rows: 0,
  columns: values.length,
});

const LENT = [0, 1, 2].map(() => vector([0]));

/** A number borrows one of three blocks, until that is next asked for. @param {Value} value @param {number} which */
export function asBlock(value, which) {
  if (typeof value !== "number") return value;
  LENT[which].data[0] = value;
  return LENT[which];
}

/** @param {Block} block @param {number} row */
export const rowStart = (block, row) => (block.rows > 1 ? row * block.columns : 0);

/** @type {Record<string, (a: number, b: number) => number>} */
const { plus, minus, times, over, power, below } = {
  plus: (a, b) => a + b,
  minus: (a, b) => a - b,
  times: (a, b) => a * b,
  over: (a, b) => a / b,
  power: (a, b) => (b === 2 ? a * a : a ** b),
  below: (a, b) => (a < b ? 1 : 0),
};

/**
 * With numpy's broadcasting.
 * @param {(a: number, b: number, c: number) => number} f
 * @param {Block} a @param {Block} b @param {Block} c @param {Value} [last]
 */
function applyToEach(f, a, b, c, last) {
  const columns = Math.max(a.columns, b.columns, c.columns);
  const result = blockOf(Math.max(a.rows, b.rows, c.rows), columns, last);
  const { data } = result;
  const as = a.data;
  const bs = b.data;
  const aNext = a.columns > 1 ? 1 : 0;
  const bNext = b.columns > 1 ? 1 : 0;
  for (let i = 0, at = 0; at < data.length; i++) {
    const aRow = rowStart(a, i);
    const bRow = rowStart(b, i);
    const cRow = rowStart(c, i);
    for (let j = 0; j < columns; j++, at++) {
      const x = as[aRow + j * aNext];
      const y = bs[bRow + j * bNext];
      // Arithmetic is most of the work, and a call costs several times as much as a product.
      if (f === times) data[at] = x * y;
      else if (f === plus) data[at] = x + y;
      else if (f === minus) data[at] = x - y;
      else if (f === over) data[at] = x / y;
      else if (f === below) data[at] = below(x, y);
      else if (f === power) data[at] = power(x, y);
      else if (f === pdf) data[at] = pdf(x);
      else data[at] = f(x, y, c.data[cRow + (c.columns > 1 ? j : 0)]);
    }
  }
  return result;
}

/** @param {(a: number, b: number, c: number) => number} f @returns {Operation} */
function entrywise(f) {
  return (given, last) => {
    const a = given[0];
    const b = given.length > 1 ? given[1] : 0;
    const c = given.length > 2 ? given[2] : 0;
    if (typeof a === "number" && typeof b === "number" && typeof c === "number") return f(a, b, c);
    return applyToEach(f, asBlock(a, 0), asBlock(b, 1), asBlock(c, 2), last);
  };
}

/** @param {(a: number, b: number) => number} combine @returns {Operation} */
const reducing = (combine) => (given, last) => {
  const { data, rows, columns } = given[0];
  const result = rows ? blockOf(0, rows, last) : LENT[0];
  for (let i = 0; i < result.columns; i++) {
    let own = data[i * columns];
    for (let at = i * columns + 1; at < (i + 1) * columns; at++)
      own = combine === plus ? own + data[at] : combine(own, data[at]);
    result.data[i] = own;
  }
  return rows ? result : result.data[0];
};

/** @param {(row: Float64Array) => void} rewrite @returns {Operation} */
const rewriting = (rewrite) => (given, last) => {
  const { data, rows, columns } = given[0];
  const copy = blockOf(rows, columns, last);
  copy.data.set(data);
  for (let at = 0; at < data.length; at += columns) rewrite(copy.data.subarray(at, at + columns));
  return copy;
};

/** @type {Operation} */
function transpose(given, last) {
  const { data, rows, columns } = given[0];
  const result = blockOf(columns, rows, last);
  for (let j = 0, at = 0; j < columns; j++)
    for (let i = 0; i < rows; i++) result.data[at++] = data[i * columns + j];
  return result;
}

/** @type {Operation} */
function join(parts, last) {
  let at = 0;
  for (let i = 0; i < parts.length; i++) at += asBlock(parts[i], 0).data.length;
  const result = blockOf(0, at, last);
  for (let i = parts.length - 1; i >= 0; i--) {
    const { data } = asBlock(parts[i], 0);
    for (let j = data.length - 1; j >= 0; j--) result.data[--at] = data[j];
  }
  return result;
}

/** @param {number} x @param {Float64Array} xs Rising. @param {Float64Array} ys */
function interpolate(x, xs, ys) {
  const after = xs.findIndex((knot) => knot > x);
  if (after <= 0) return Number.isNaN(x) ? x : ys[after ? ys.length - 1 : 0];
  const share = (x - xs[after - 1]) / (xs[after] - xs[after - 1]);
  return ys[after - 1] + share * (ys[after] - ys[after - 1]);
}

const FROM_MATH =
  `abs sign floor ceil trunc sqrt cbrt exp expm1 log log2 log10 log1p sin cos tan sinh
  cosh tanh asin acos atan atan2 asinh acosh atanh`.split(/\s+/);

/** @type {Record<string, Operation>} */
export const OPERATIONS = {
  "+": entrywise(plus),
  "-": entrywise(minus),
  "*": entrywise(times),
  "/": entrywise(over),
  "**": entrywise(power),
  "<": entrywise(below),
  "<=": entrywise((a, b) => Number(a <= b)),
  min: entrywise((a, b) => Math.min(a, b)),
  max: entrywise((a, b) => Math.max(a, b)),
  where: entrywise((a, b, c) => (a !== 0 ? b : c)),
  ...Object.fromEntries(FROM_MATH.map((name) => [name, entrywise(Reflect.get(Math, name))])),
  hypot: entrywise((a, b) => Math.hypot(a, b)),
  pdf: entrywise(pdf),
  cdf: entrywise(cdf),
  ppf: entrywise(ppf),
  lgamma: entrywise(lgamma),
  betainc: entrywise(betainc),

  sum: reducing(plus),
  least: reducing((a, b) => Math.min(a, b)),
  greatest: reducing((a, b) => Math.max(a, b)),
  cumsum: rewriting((row) => {
    for (let j = 1; j < row.length; j++) row[j] += row[j - 1];
  }),
  sort: rewriting((row) => row.sort()),

  count: ([n]) => vector(Array.from({ length: n }, (_, i) => i)),
  nodes: ([n]) => vector(legendreRule(n).map(([x]) => -x)),
  weights: ([n]) => vector(legendreRule(n).map(([, weight]) => weight)),
  column: ([{ data }]) => ({ data, rows: data.length, columns: 1 }),
  flat: ([{ data }]) => ({ data, rows: 0, columns: data.length }),
  transpose,
  join,
  take: ([{ data }, at], last) =>
    entrywise((i) => data[clamp(Math.trunc(i) || 0, 0, data.length - 1)])([at], last),
  interp: ([x, xs, ys], last) => entrywise((at) => interpolate(at, xs.data, ys.data))([x], last),
};
