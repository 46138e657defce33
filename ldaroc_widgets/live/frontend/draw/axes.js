/** @import { Point } from "../types.js" */
import { withMinus } from "./format.js";

/** @typedef {{range: Point, log?: boolean, ticks?: number[]}} Axis */

/** A map between one axis's values and pixels. */
export class Scale {
  /** @param {Axis} axis @param {number} start @param {number} end */
  constructor(axis, start, end) {
    this.axis = axis;
    this.low = axis.range[0];
    this.high = axis.range[1];
    this.start = start;
    this.origin = axis.log ? Math.log(this.low) : this.low;
    this.zoom = (end - start) / ((axis.log ? Math.log(this.high) : this.high) - this.origin);
  }

  /** @param {number} value */
  toPixel(value) {
    const pixel =
      this.start + this.zoom * ((this.axis.log ? Math.log(value) : value) - this.origin);
    return Math.round(Math.max(-1e5, Math.min(1e5, pixel)) * 10) / 10;
  }

  /** @param {number} pixel */
  toValue(pixel) {
    const value = this.origin + (pixel - this.start) / this.zoom;
    return this.axis.log ? Math.exp(value) : value;
  }

  /** Round values and their labels, fewer when the labels are long. @returns {[number, string][]} */
  get ticks() {
    if (this.axis.ticks) return this.axis.ticks.map(labelled);
    let ticks = roundValues(this.low, this.high, 6).map(labelled);
    while (
      ticks.length > 2 &&
      ticks.length * Math.max(...ticks.map((tick) => tick[1].length)) > 26
    ) {
      ticks = ticks.filter((_, i) => i % 2 === 0);
    }
    return ticks;
  }
}

/** @param {number} low @param {number} high @param {number} most */
function roundValues(low, high, most) {
  const decade = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = decade * ([1, 2, 5].find((k) => (high - low) / (k * decade) <= most) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from(
    { length: Math.floor(high / step + 1e-9) - first + 1 },
    (_, i) => (first + i) * step,
  );
}

/** @param {number} value @returns {[number, string]} */
function labelled(value) {
  if (Number.isInteger(value) && Math.abs(value) < 1e4)
    return [value, String(value).replace("-", "−")];
  const tidy = Number(value.toPrecision(14));
  const [plain, scientific] = [String(tidy), tidy.toExponential().replace("+", "")];
  return [
    value,
    withMinus(plain.length > 5 && scientific.length < plain.length ? scientific : plain),
  ];
}

/** @type {Axis} */
export const UNIT_AXIS = { range: [0, 1], ticks: [0, 0.25, 0.5, 0.75, 1] };
