// Scene steps that turn the controls into a model.

/** @import { Gaussian, SceneStep, Values } from "../types.js" */
import { blend, covariance, discriminant, project } from "../maths/plane.js";
import { QuadraticRule } from "../maths/quadratic.js";
import { ScoreLaw } from "../maths/score-law.js";

/** @param {Values} facts @returns {Gaussian[]} */
function classesOf(facts) {
  const cov = covariance(facts.sd_x, facts.sd_y, facts.rho);
  return [
    { mean: [facts.mu0_x, facts.mu0_y], cov },
    { mean: [facts.mu1_x, facts.mu1_y], cov },
  ];
}

/**
 * @needs delta
 * @gives law equal_means
 * @type {SceneStep}
 */
export function deltaModel(view) {
  view.law = ScoreLaw.ofLda(view.facts.delta);
  view.facts.equal_means = view.law.isConstant;
}

/**
 * @needs mu0_x mu0_y mu1_x mu1_y sd_x sd_y rho
 * @gives law classes rule alpha_x alpha_y beta delta equal_means
 * @type {SceneStep}
 */
export function planeModel(view) {
  view.classes = classesOf(view.facts);
  const { alpha, beta, delta } = discriminant(
    view.classes[0].mean,
    view.classes[1].mean,
    view.classes[0].cov,
  );
  view.rule = { alpha, beta };
  Object.assign(view.facts, { alpha_x: alpha[0], alpha_y: alpha[1], beta, delta });
  deltaModel(view);
}

/**
 * @needs mean0 sd0 mean1 sd1
 * @gives law
 * @type {SceneStep}
 */
export function binormalModel(view) {
  const { mean0, sd0, mean1, sd1 } = view.facts;
  view.law = new ScoreLaw([mean0, sd0], [mean1, sd1]);
}

/**
 * @needs mu0_x mu0_y mu1_x mu1_y sd_x sd_y rho sd1_x sd1_y rho1 p1 theta
 * @gives law classes rule quadratic quadratic_fpr quadratic_tpr quadratic_auc score_sd0
 *   score_sd1 equal_means
 * @type {SceneStep}
 */
export function unequalModel(view) {
  const { facts } = view;
  view.classes = classesOf(facts);
  const [negative, positive] = view.classes;
  positive.cov = covariance(facts.sd1_x, facts.sd1_y, facts.rho1);
  const pooled = blend(1 - facts.p1, negative.cov, facts.p1, positive.cov);
  view.rule = discriminant(negative.mean, positive.mean, pooled);
  view.law = new ScoreLaw(project(view.rule, negative), project(view.rule, positive));
  view.quadratic = new QuadraticRule(view.classes);
  [facts.quadratic_fpr, facts.quadratic_tpr] = view.quadratic.rates(facts.theta);
  [facts.score_sd0, facts.score_sd1] = view.law.sd;
  facts.quadratic_auc = view.quadratic.auc;
  facts.equal_means = view.law.isConstant;
}
