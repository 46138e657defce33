// Scene steps for what follows from a score's law and a threshold.

/** @import { SceneStep, Values } from "../types.js" */
/** @import { ScoreLaw } from "../maths/score-law.js" */
import { cdf, logCdf, pdf } from "../maths/normal.js";

/** The share of flagged cases that are positive; the prior if scores say nothing. @param {ScoreLaw} law @param {number} p1 @param {number} cut */
export function precisionAt(law, p1, cut) {
  if (law.isConstant) return p1;
  const logRatio = logCdf(law.margin(0, cut)) - logCdf(law.margin(1, cut));
  return p1 / (p1 + (1 - p1) * Math.exp(logRatio));
}

/** @param {ScoreLaw} law @param {Values} facts @param {number} cut */
export function costAt(law, { p1, cost_fp, cost_fn }, cut) {
  return (1 - p1) * cost_fp * cdf(law.margin(0, cut)) + p1 * cost_fn * cdf(-law.margin(1, cut));
}

/** The LDA curve's first and second derivative. @param {number} delta @param {number} cut */
export function derivativesAt(delta, cut) {
  return [Math.exp(cut), (-delta * Math.exp(cut)) / pdf(cut / delta + delta / 2)];
}

/**
 * @needs law
 * @gives auc
 * @type {SceneStep}
 */
export function area({ law, facts }) {
  facts.auc = law.auc;
}

/**
 * @needs law theta
 * @gives fpr tpr j youden_threshold youden_fpr youden_tpr youden_j
 * @type {SceneStep}
 */
export function rates({ law, facts }) {
  [facts.fpr, facts.tpr] = law.rates(facts.theta);
  facts.j = facts.tpr - facts.fpr;
  facts.youden_threshold = law.youden;
  [facts.youden_fpr, facts.youden_tpr] = law.rates(facts.youden_threshold);
  facts.youden_j = facts.youden_tpr - facts.youden_fpr;
}

/**
 * @needs law p1 theta fpr tpr
 * @gives tn fp fn tp accuracy precision
 * @type {SceneStep}
 */
export function outcomes({ law, facts }) {
  const { p1, theta } = facts;
  facts.tn = (1 - p1) * cdf(-law.margin(0, theta));
  facts.fp = (1 - p1) * facts.fpr;
  facts.fn = p1 * cdf(-law.margin(1, theta));
  facts.tp = p1 * facts.tpr;
  facts.accuracy = facts.tn + facts.tp;
  facts.precision = precisionAt(law, p1, theta);
}

/**
 * @needs law p1
 * @gives bayes_threshold bayes_fpr bayes_tpr
 * @type {SceneStep}
 */
export function bayes({ law, facts }) {
  const { p1, cost_fp = 1, cost_fn = 1 } = facts;
  facts.bayes_threshold = Math.log(((1 - p1) * cost_fp) / (p1 * cost_fn));
  [facts.bayes_fpr, facts.bayes_tpr] = law.rates(facts.bayes_threshold);
}

/**
 * @needs law p1 cost_fp cost_fn theta bayes_threshold youden_threshold
 * @gives cost bayes_cost youden_cost
 * @type {SceneStep}
 */
export function costs({ law, facts }) {
  facts.cost = costAt(law, facts, facts.theta);
  facts.bayes_cost = costAt(law, facts, facts.bayes_threshold);
  facts.youden_cost = costAt(law, facts, facts.youden_threshold);
}

/**
 * @needs delta theta
 * @gives slope second_derivative
 * @type {SceneStep}
 */
export function slopes({ facts }) {
  [facts.slope, facts.second_derivative] = derivativesAt(facts.delta, facts.theta);
}
