/** @import { Point } from "../types.js" */
import { format } from "./format.js";

/** @typedef {{range: Point, log?: boolean, ticks?: (number | [number, string])[]}} Axis */

/** A map between one axis's values and pixels. */
export class Scale {
  /** @param {Axis} axis @param {number} start @param {number} end */
  constructor(axis, start, end) {
    this.axis = axis;
    this.isLog = Boolean(axis.log);
    this.low = axis.range[0];
    this.high = axis.range[1];
    this.start = start;
    this.origin = axis.log ? Math.log(this.low) : this.low;
    this.zoom = (end - start) / ((axis.log ? Math.log(this.high) : this.high) - this.origin);
  }

  /** @param {number} value */
  toPixel(value) {
    const pixel = this.start + this.zoom * ((this.isLog ? Math.log(value) : value) - this.origin);
    return Math.round(Math.max(-1e5, Math.min(1e5, pixel)) * 10) / 10;
  }

  /** @param {number} pixel */
  toValue(pixel) {
    const value = this.origin + (pixel - this.start) / this.zoom;
    return this.isLog ? Math.exp(value) : value;
  }

  /** Round values and their labels, fewer when the labels are long. @returns {[number, string][]} */
  get ticks() {
    const { ticks: given, log } = this.axis;
    if (given)
      return given
        .map((tick) => (Array.isArray(tick) ? tick : labelled(tick)))
        .sort((a, b) => a[0] - b[0]);
    if (log && this.high / this.low >= 30) return powersOfTen(this.low, this.high).map(labelled);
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
  const count = Math.floor(high / step + 1e-9) - first + 1;
  const values = [];
  for (let i = 0; i < count; i++) values.push((first + i) * step);
  return values;
}

/** @param {number} low @param {number} high */
function powersOfTen(low, high) {
  const first = Math.ceil(Math.log10(low) - 1e-9);
  const count = Math.floor(Math.log10(high) + 1e-9) - first + 1;
  const stride = Math.ceil(count / 6);
  return Array.from({ length: Math.ceil(count / stride) }, (_, i) => 10 ** (first + i * stride));
}

/** @param {number} value @returns {[number, string]} */
function labelled(value) {
  return [value, format(value, "tick")];
}

/** @type {Axis} */
export const UNIT_AXIS = { range: [0, 1], ticks: [0, 0.25, 0.5, 0.75, 1] };
