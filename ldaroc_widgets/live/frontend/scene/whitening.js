/** @import { Point, Rule, SceneStep } from "../types.js" */
import { cdf } from "../maths/normal.js";
import { clamp } from "../maths/numeric.js";
import {
  along,
  cholesky,
  colour,
  covariance,
  dot,
  project,
  rotate,
  spectrum,
} from "../maths/plane.js";

/**
 * The four substitutions of Theorem 1, each applied as far as `step` has reached.
 * @needs step mu_x mu_y sd_x sd_y rho alpha_x alpha_y beta
 * @gives classes rule points moved offset gamma_norm no_boundary cut mass current_step formula
 *   at_step_0 at_step_1 at_step_2 at_step_3 at_step_4
 * @type {SceneStep}
 */
export function substitutions(view) {
  const { facts } = view;
  /** @type {Point} */
  const mean = [facts.mu_x, facts.mu_y];
  const cov = covariance(facts.sd_x, facts.sd_y, facts.rho);
  view.classes = [{ mean, cov }];
  view.rule = { alpha: [facts.alpha_x, facts.alpha_y], beta: facts.beta };
  view.points = [colour(view.classes[0], view.data.noise)];

  const [centred, aligned, scaled, turned] = [0, 1, 2, 3].map((k) => clamp(facts.step - k, 0, 1));
  const { values, angle } = spectrum(cov);
  /** @param {Point} v @param {number} power @returns {Point} */
  const stretch = (v, power) => [v[0] * values[0] ** power, v[1] * values[1] ** power];
  const gamma = stretch(rotate(view.rule.alpha, -angle), 0.5);
  const lastTurn = -turned * Math.atan2(gamma[1], gamma[0]);
  // Normals transform by the inverse transpose: the same turns, the opposite stretch.
  /** @param {Point} v @param {number} sign */
  const map = (v, sign) =>
    rotate(stretch(rotate(v, -aligned * angle), (sign * scaled) / 2), lastTurn);
  /** @param {Point} v */
  const carry = (v) => map(along(v, mean, -centred), -1);

  const [u, v] = cholesky(cov).map((column) => map(column, -1));
  /** @type {Rule} */
  const rule = {
    alpha: map(view.rule.alpha, 1),
    beta: facts.beta + centred * dot(view.rule.alpha, mean),
  };
  view.moved = {
    gaussian: {
      mean: carry(mean),
      cov: [u[0] ** 2 + v[0] ** 2, u[0] * u[1] + v[0] * v[1], u[1] ** 2 + v[1] ** 2],
    },
    rule,
    points: view.points[0].map(carry),
  };

  // Measured in the moved picture, so that its constancy is a finding and not a copy.
  const [offset, spread] = project(rule, view.moved.gaussian);
  facts.offset = offset;
  facts.gamma_norm = spread;
  facts.no_boundary = spread === 0;
  facts.cut = facts.no_boundary ? (offset < 0 ? Infinity : -Infinity) : -offset / spread;
  facts.mass = cdf(facts.cut);
  facts.current_step = Math.ceil(facts.step);
  facts.formula = view.data.formulas[facts.current_step];
  for (const k of [0, 1, 2, 3, 4]) facts[`at_step_${k}`] = k === facts.current_step;
}
