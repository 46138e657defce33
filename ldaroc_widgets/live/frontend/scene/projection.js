/** @import { SceneStep, View } from "../types.js" */
import { along, project, unit } from "../maths/plane.js";
import { ScoreLaw } from "../maths/score-law.js";

export const DEGREE = Math.PI / 180;

/** The classes' shadows on the direction at an angle. @param {View} view @param {number} degrees */
export function shadowsAt({ classes }, degrees) {
  const rule = { alpha: unit(degrees * DEGREE), beta: 0 };
  return new ScoreLaw(project(rule, classes[0]), project(rule, classes[1]));
}

/** @param {View} view @param {number} degrees */
export function separationAt(view, degrees) {
  const { mean, sd } = shadowsAt(view, degrees);
  return (mean[1] - mean[0]) / sd[0];
}

/**
 * @needs classes rule angle
 * @gives alpha_angle gap_angle separation gap_separation
 * @type {SceneStep}
 */
export function turnedDirection(view) {
  const { facts, classes, rule } = view;
  const gap = along(classes[1].mean, classes[0].mean, -1);
  facts.alpha_angle = Math.atan2(rule.alpha[1], rule.alpha[0]) / DEGREE;
  facts.gap_angle = Math.atan2(gap[1], gap[0]) / DEGREE;
  facts.separation = separationAt(view, facts.angle);
  facts.gap_separation = separationAt(view, facts.gap_angle);
}
