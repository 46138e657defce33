// The ROC curve's two derivatives against FPR, on a log scale.

/** @import { Layer, Point } from "../types.js" */
import { UNIT_AXIS } from "../draw/axes.js";
import { derivativesAt } from "../scene/threshold.js";
import { dragAlongCurve } from "./roc.js";

/** @type {Record<string, Layer>} */
export const derivatives = {
  /** @needs law delta fpr slope second_derivative */
  curves(canvas, view) {
    const { law, facts } = view;
    canvas.frame(UNIT_AXIS, {
      range: [0.01, 1000],
      log: true,
      ticks: [0.01, 0.1, 1, 10, 100, 1000],
    });
    /** @param {number} order @returns {Point[]} */
    const sizes = (order) =>
      law.cuts.map((cut) => [law.rates(cut)[0], Math.abs(derivativesAt(facts.delta, cut)[order])]);
    canvas.path("accent line dashed", sizes(0));
    canvas.path("ink line", sizes(1));
    canvas.mark("ink square", [[facts.fpr, -facts.second_derivative]]);
    dragAlongCurve(canvas, view, [facts.fpr, facts.slope], ([fpr]) => fpr, [-1, 1]);
  },
};
