// DeLong's intervals for two scores of the same rows, and for their difference.

/** @import { SceneStep } from "../types.js" */
import { cdf } from "../maths/normal.js";
import { below } from "../maths/numeric.js";

/** By class, how many of the other class each row outscores; a tie is a half. @param {number[][]} scores */
const wins = (scores) =>
  scores.map((own, label) => {
    const others = new Float64Array(scores[1 - label]).sort();
    return own.map((x) => (below(others, x) + below(others, x, true)) / 2);
  });

/** @param {number[]} values */
const mean = (values) => values.reduce((sum, x) => sum + x) / values.length;

/** The average mark and its standard error, for classes of one size. @param {number[][]} counts */
function estimate(counts) {
  const n = counts[0].length;
  let squares = 0;
  for (const own of counts) {
    const centre = mean(own);
    for (const count of own) squares += (count - centre) ** 2;
  }
  return [mean(counts[1]) / n, Math.sqrt(squares / (n * (n - 1))) / n];
}

/**
 * @needs n_per_class rho delta gain sample
 * @gives points new_auc new_true new_low new_high new_logit_low new_logit_high old_auc old_true
 *   old_low old_high old_logit_low old_logit_high difference true_difference paired_margin
 *   unpaired_margin p_value no_width excludes_zero
 * @type {SceneStep}
 */
export function pairedScores(view) {
  const { data, facts } = view;
  const { rho, delta } = facts;
  const gaps = [delta, delta + facts.gain];
  view.points = [[], []];
  for (let i = 0; i < 2 * facts.n_per_class; i++) {
    const [shared, own] = data.noise[(i + data.stride * (facts.sample - 1)) % data.noise.length];
    const y = i % 2;
    const fresh = rho * shared + Math.sqrt(1 - rho * rho) * own;
    view.points[y].push([shared + y * gaps[0], fresh + y * gaps[1]]);
  }
  const [before, after] = ["old", "new"].map((name, k) => {
    const counts = wins(view.points.map((rows) => rows.map((row) => row[k])));
    const [auc, error] = estimate(counts);
    const margin = data.z * error;
    const stretch = margin ? Math.exp(margin / (auc * (1 - auc))) : 1;
    facts[`${name}_auc`] = auc;
    facts[`${name}_true`] = cdf(gaps[k] / Math.SQRT2);
    facts[`${name}_low`] = Math.max(0, auc - margin);
    facts[`${name}_high`] = Math.min(1, auc + margin);
    facts[`${name}_logit_low`] = auc / (auc + (1 - auc) * stretch);
    facts[`${name}_logit_high`] = auc / (auc + (1 - auc) / stretch);
    return { counts, margin };
  });
  const [difference, error] = estimate(
    after.counts.map((own, label) => own.map((count, i) => count - before.counts[label][i])),
  );
  facts.difference = difference;
  facts.true_difference = facts.new_true - facts.old_true;
  facts.paired_margin = data.z * error;
  facts.unpaired_margin = Math.hypot(before.margin, after.margin);
  facts.p_value = error ? 2 * cdf(-Math.abs(difference) / error) : Number(!difference);
  facts.no_width = !error;
  facts.excludes_zero = Math.abs(difference) > facts.paired_margin;
}
