// The ROC square.

/** @import { Layer, Point, View } from "../types.js" */
/** @import { Canvas } from "../draw/canvas.js" */
import { UNIT_AXIS } from "../draw/axes.js";
import { format } from "../draw/format.js";
import { solveFalling } from "../maths/numeric.js";

/** A grip on a curve along which `progress` of the two rates grows as the threshold falls. @param {Canvas} canvas @param {View} view @param {Point} at @param {(point: Point) => number} progress @param {Point} direction */
export function dragAlongCurve(canvas, { law }, at, progress, direction) {
  canvas.grip({
    label: "Operating point",
    at,
    traits: ["theta"],
    direction,
    drag: (point) => [solveFalling((cut) => progress(law.rates(cut)), progress(point), -20, 20)],
  });
}

/** @param {Canvas} canvas @param {View} view @param {number} slope */
function lineThroughPoint(canvas, { facts: { fpr, tpr } }, slope) {
  const run = 2 / Math.hypot(1, slope);
  canvas.path("accent line dashed", [
    [fpr - run, tpr - slope * run],
    [fpr + run, tpr + slope * run],
  ]);
}

/** @type {Record<string, Layer>} */
export const roc = {
  frame(canvas) {
    canvas.frame(UNIT_AXIS, UNIT_AXIS);
    canvas.path("muted line thin", [
      [0, 0],
      [1, 1],
    ]);
  },

  /** @needs law */
  curve: (canvas, { law }) => canvas.path("ink line unclipped", law.curve),

  /** @needs law auc */
  area(canvas, { law, facts }) {
    canvas.path("muted fill faint", [...law.curve, [1, 0]]);
    canvas.note(`AUC ${format(facts.auc, "3")}`, [0.7, 0.13]);
  },

  /** Solid as far as the threshold has come down, dotted beyond. @needs law theta fpr tpr */
  trace(canvas, { law, facts }) {
    const passed = law.cuts.filter((cut) => cut > facts.theta).map((cut) => law.rates(cut));
    canvas.path("muted line dotted unclipped", law.curve);
    canvas.path("ink line unclipped", [[0, 0], ...passed, [facts.fpr, facts.tpr]]);
  },

  /** @needs youden_fpr youden_tpr */
  youden(canvas, { facts: { youden_fpr: x, youden_tpr: y } }) {
    canvas.path("youden line", [
      [x, x],
      [x, y],
    ]);
    canvas.mark("youden diamond", [[x, y]]);
  },

  /** @needs fpr tpr */
  gap: (canvas, { facts: { fpr, tpr } }) =>
    canvas.path("accent line dotted", [
      [fpr, fpr],
      [fpr, tpr],
    ]),

  /** @needs bayes_fpr bayes_tpr */
  bayes: (canvas, { facts }) => canvas.mark("accent square", [[facts.bayes_fpr, facts.bayes_tpr]]),

  /** @needs fpr tpr slope */
  tangent: (canvas, view) => lineThroughPoint(canvas, view, view.facts.slope),

  /** @needs fpr tpr bayes_threshold */
  isoCost: (canvas, view) => lineThroughPoint(canvas, view, Math.exp(view.facts.bayes_threshold)),

  /** @needs quadratic quadratic_fpr quadratic_tpr */
  quadratic(canvas, { quadratic, facts }) {
    canvas.path("accent line dotted unclipped", quadratic.curve);
    canvas.mark("accent circle", [[facts.quadratic_fpr, facts.quadratic_tpr]]);
  },

  /** @needs empirical test_youden_fpr test_youden_tpr */
  empirical(canvas, { empirical, facts }) {
    canvas.path("accent line dashed unclipped", empirical);
    canvas.mark("accent diamond", [[facts.test_youden_fpr, facts.test_youden_tpr]]);
  },

  /** @needs test_fpr test_tpr */
  testPoint: (canvas, { facts }) => canvas.mark("ink square", [[facts.test_fpr, facts.test_tpr]]),

  /** @needs law fpr tpr */
  point(canvas, view) {
    dragAlongCurve(canvas, view, [view.facts.fpr, view.facts.tpr], ([x, y]) => x + y, [-1, -1]);
  },
};
