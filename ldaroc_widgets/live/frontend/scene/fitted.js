/** @import { Point, SceneStep } from "../types.js" */
import { deltaModel } from "./models.js";
import { countFlagged } from "./samples.js";

/**
 * Look up the fit that Python made for the two chosen features.
 * @needs feature_x feature_y theta
 * @gives law classes rule points empirical beta delta equal_means test_auc test_fpr test_tpr
 *   test_youden_fpr test_youden_tpr test_youden_j
 * @type {SceneStep}
 */
export function fittedPair(view) {
  const { data, facts } = view;
  const [i, j] = [facts.feature_x, facts.feature_y].map((name) => data.features.indexOf(name));
  const { alpha, corners, covariance, ...numbers } = data.pairs[Math.max(i, j)][Math.min(i, j)];
  Object.assign(facts, data.facts, numbers);
  view.rule = { alpha: i >= j ? alpha : [alpha[1], alpha[0]], beta: numbers.beta };
  view.classes = data.means.map((/** @type {number[]} */ mean) => ({
    mean: [mean[i], mean[j]],
    cov: [data.variances[i], covariance, data.variances[j]],
  }));
  deltaModel(view);

  // Training negatives and positives, then test negatives and positives.
  view.points = data.groups.map((/** @type {number[][]} */ rows) =>
    rows.map((row) => [row[i], row[j]]),
  );
  /** @param {number} fp @param {number} tp @returns {Point} */
  const asRates = (fp, tp) => [fp / facts.test_n0, tp / facts.test_n1];
  view.empirical = corners[0].map((/** @type {number} */ fp, /** @type {number} */ k) =>
    asRates(fp, corners[1][k]),
  );
  [facts.test_youden_fpr, facts.test_youden_tpr] = asRates(numbers.youden[0], numbers.youden[1]);
  facts.test_youden_j = facts.test_youden_tpr - facts.test_youden_fpr;
  if (facts.all_rows_drawn) {
    const [fp, tp] = view.points
      .slice(2)
      .map((points) => countFlagged(points, view.rule, facts.theta));
    [facts.test_fpr, facts.test_tpr] = asRates(fp, tp);
  }
}
