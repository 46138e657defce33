// The ROC curve of a sample, as in data/empirical.py. A score at or above the threshold is positive.

import { cdf } from "../maths/normal.js";
import { below } from "../maths/numeric.js";
import { ppf } from "../maths/special.js";
import { sorted } from "./sorting.js";

/**
 * @typedef {object} Roc
 * @property {Float64Array} negatives Their scores, rising.
 * @property {Float64Array} positives
 * @property {number} auc
 * @property {number} variance DeLong's. NaN if a class has one row.
 * @property {number} youden The highest of the best thresholds.
 */
/** @typedef {[number, number, number]} Estimate With its 95% interval, which is NaN if there is none. */

const Z = ppf(0.975);
const LEEWAY = 1e-9; // relative, so that 1 − 0.9 admits 1 row in 10

/** Visit each distinct score from the top, with the false and true positives at it. @param {Pick<Roc, "negatives" | "positives">} roc @param {(threshold: number, fp: number, tp: number) => void} visit */
export function walk({ negatives, positives }, visit) {
  let [i, j] = [negatives.length, positives.length];
  while (i || j) {
    const threshold =
      !j || (i && negatives[i - 1] > positives[j - 1]) ? negatives[i - 1] : positives[j - 1];
    while (i && negatives[i - 1] === threshold) i--;
    while (j && positives[j - 1] === threshold) j--;
    visit(threshold, negatives.length - i, positives.length - j);
  }
}

/** @param {Float64Array} negatives Rising. @param {Float64Array} positives Rising. @returns {Roc} */
function measured(negatives, positives) {
  const [n0, n1, scores] = [negatives.length, positives.length, { negatives, positives }];
  let [doubled, best, youden, lastFp, lastTp] = [0, 0, Infinity, 0, 0];
  walk(scores, (threshold, fp, tp) => {
    doubled += (fp - lastFp) * (tp + lastTp);
    if (tp * n0 - fp * n1 > best) [best, youden] = [tp * n0 - fp * n1, threshold];
    lastFp = fp;
    lastTp = tp;
  });
  const auc = doubled / (2 * n0 * n1);
  let [ofNegatives, ofPositives] = [0, 0];
  [lastFp, lastTp] = [0, 0];
  walk(scores, (_, fp, tp) => {
    ofNegatives += (fp - lastFp) * ((tp + lastTp) / (2 * n1) - auc) ** 2;
    ofPositives += (tp - lastTp) * ((2 * n0 - fp - lastFp) / (2 * n0) - auc) ** 2;
    lastFp = fp;
    lastTp = tp;
  });
  const variance = ofNegatives / (n0 * (n0 - 1)) + ofPositives / (n1 * (n1 - 1));
  return { ...scores, auc, youden, variance: Math.min(n0, n1) < 2 ? NaN : variance };
}

/** @param {Float64Array} scores NaN leaves a row out. @param {Int8Array} classes 0, 1, or −1 to leave a row out. */
export function rocOf(scores, classes) {
  const own = new Float64Array(scores.length);
  const [negatives, positives] = [0, 1].map((wanted) => {
    let count = 0;
    for (let i = 0; i < scores.length; i++)
      if (classes[i] === wanted && !Number.isNaN(scores[i])) own[count++] = scores[i];
    return sorted(own.subarray(0, count));
  });
  return measured(negatives, positives);
}

/** The curve of the scores' negatives. @param {Roc} roc */
export function reversed({ negatives, positives }) {
  const [low, high] = [negatives, positives].map((own) => own.map((x) => 0 - x).reverse());
  return measured(low, high);
}

/** @param {Roc} roc @returns {Estimate} */
export function area({ auc, variance }) {
  const reach = (Z * Math.sqrt(variance || NaN)) / (auc * (1 - auc));
  const [low, high] = [reach, -reach].map((shift) => 1 / (1 + ((1 - auc) / auc) * Math.exp(shift)));
  return [auc, low, high];
}

/** @param {number} count @param {number} n @returns {Estimate} */
function wilson(count, n) {
  /** @param {number} k */
  const lowEnd = (k) =>
    (k * k) / (n * (k + (Z * Z) / 2 + Z * Math.sqrt((k * (n - k)) / n + (Z * Z) / 4)));
  return [count / n, lowEnd(count), 1 - lowEnd(n - count)];
}

/** @param {Roc} roc @param {number} threshold */
export function outcomesAt({ negatives, positives }, threshold) {
  const [tn, fn] = [below(negatives, threshold), below(positives, threshold)];
  const [fp, tp] = [negatives.length - tn, positives.length - fn];
  return { tn, fp, fn, tp, sensitivity: wilson(tp, tp + fn), specificity: wilson(tn, tn + fp) };
}

/** @param {Float64Array} rising @param {number} x */
const nextAbove = (rising, x) => rising[below(rising, x, true)] ?? Infinity;

/** The threshold of `at_tpr`. @param {Roc} roc @param {number} level Above 0. */
export function forSensitivity({ negatives, positives }, level) {
  const needed = Math.ceil(level * positives.length * (1 - LEEWAY));
  const spared = negatives[below(negatives, positives[positives.length - needed]) - 1] ?? -Infinity;
  return Math.min(nextAbove(negatives, spared), nextAbove(positives, spared));
}

/** The threshold of `at_fpr`. @param {Roc} roc @param {number} level */
export function forSpecificity({ negatives, positives }, level) {
  const allowed = Math.floor((1 - level) * negatives.length * (1 + LEEWAY));
  return nextAbove(positives, negatives[negatives.length - allowed - 1] ?? -Infinity);
}

/** DeLong's paired test, on the rows that have both scores. @param {Float64Array[]} pair @param {Int8Array} given */
export function compare(pair, given) {
  const classes = given.map((own, i) => (Number.isNaN(pair[0][i] + pair[1][i]) ? -1 : own));
  const rocs = pair.map((scores) => rocOf(scores, classes));
  const sizes = [rocs[0].negatives.length, rocs[0].positives.length];
  let variance = 0;
  for (const own of [0, 1]) {
    const others = rocs.map((roc) => (own ? roc.negatives : roc.positives));
    /** Twice the rivals that a row outscores: whole numbers, so that like rankings give exactly 0. @param {number} k @param {number} i */
    function wins(k, i) {
      const beaten = below(others[k], pair[k][i]);
      const isTied = others[k][beaten] === pair[k][i];
      return beaten + (isTied ? below(others[k], pair[k][i], true) : beaten);
    }
    const leads = [];
    for (let i = 0; i < classes.length; i++)
      if (classes[i] === own) leads.push(wins(0, i) - wins(1, i));
    const mean = leads.reduce((sum, lead) => sum + lead, 0) / leads.length;
    const squares = leads.reduce((sum, lead) => sum + (lead - mean) ** 2, 0);
    variance += squares / (leads.length - 1) / (4 * sizes[1 - own] ** 2 * sizes[own]);
  }
  const [gap, error] = [rocs[0].auc - rocs[1].auc, Math.sqrt(variance)];
  /** @type {Estimate} */
  const difference = [gap, Math.max(-1, gap - Z * error), Math.min(1, gap + Z * error)];
  const z = error === 0 && !gap ? 0 : gap / error;
  return { rocs, difference, error, z, p: Number.isNaN(z) ? NaN : 2 * cdf(-Math.abs(z)) };
}
