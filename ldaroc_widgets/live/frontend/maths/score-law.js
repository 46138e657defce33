/** @import { Point } from "../types.js" */
import { cdf } from "./normal.js";
import { roots, spaced } from "./numeric.js";

const CURVE_GRID = spaced(3.8, -3.8, 49);

/** A score that is normal in each class. A spread of 0 means that every case scores the mean. */
export class ScoreLaw {
  /** @type {Point[] | null} */
  traced = null;

  /** @param {Point} negatives Mean and standard deviation. @param {Point} positives */
  constructor(negatives, positives) {
    this.mean = [negatives[0], positives[0]];
    this.sd = [negatives[1], positives[1]];
    this.isConstant = negatives[1] === 0;
  }

  /** The law of the LDA score. @param {number} delta */
  static ofLda(delta) {
    return new ScoreLaw([-(delta ** 2) / 2, delta], [delta ** 2 / 2, delta]);
  }

  /** How many standard deviations a class's mean lies above a cut. @param {number} label @param {number} cut */
  margin(label, cut) {
    if (this.isConstant) return this.mean[label] > cut ? Infinity : -Infinity;
    return (this.mean[label] - cut) / this.sd[label];
  }

  /** FPR and TPR. @param {number} cut @returns {Point} */
  rates(cut) {
    return [cdf(this.margin(0, cut)), cdf(this.margin(1, cut))];
  }

  get auc() {
    return this.isConstant ? 0.5 : cdf((this.mean[1] - this.mean[0]) / Math.hypot(...this.sd));
  }

  /** The cut of greatest J, which is one of the places where the densities cross. */
  get youden() {
    const [[m0, m1], [s0, s1]] = [this.mean, this.sd];
    if (s0 === s1) return m1 >= m0 ? (m0 + m1) / 2 : Infinity;
    const [gap, ratio] = [(m1 - m0) / s0, s1 / s0];
    const crossings = roots(
      ratio ** 2 - 1,
      2 * gap,
      -(gap ** 2) - 2 * ratio ** 2 * Math.log(ratio),
    );
    return m0 + s0 * crossings[ratio > 1 ? crossings.length - 1 : 0];
  }

  /** Falling cuts that cover both classes finely enough to draw with. */
  get cuts() {
    const { mean, sd } = this;
    const cuts = [];
    // Each class has its own grid, and the two are merged from the top.
    for (let i = 0, j = 0; i + j < 2 * CURVE_GRID.length; ) {
      const first = i < CURVE_GRID.length ? mean[0] + sd[0] * CURVE_GRID[i] : -Infinity;
      const second = j < CURVE_GRID.length ? mean[1] + sd[1] * CURVE_GRID[j] : -Infinity;
      cuts.push(Math.max(first, second));
      if (first > second) i++;
      else j++;
    }
    return cuts;
  }

  /** The ROC curve from (0, 0) to (1, 1). @returns {Point[]} */
  get curve() {
    this.traced ??= [[0, 0], ...this.cuts.map((cut) => this.rates(cut)), [1, 1]];
    return this.traced;
  }
}
