// What a threshold costs, and how precise its alarms are.

/** @import { Layer, Point } from "../types.js" */
import { UNIT_AXIS } from "../draw/axes.js";
import { solveFalling, spaced } from "../maths/numeric.js";
import { costAt, precisionAt } from "../scene/threshold.js";
import { drawThreshold } from "./scores.js";

const CUTS = spaced(-12, 12, 193);

/** @type {Record<string, Layer>} */
export const cost = {
  /** @needs law p1 cost_fp cost_fn theta cost bayes_cost bayes_threshold youden_cost youden_threshold */
  expected(canvas, { law, facts }) {
    // Flagging everybody and flagging nobody can differ in cost a hundred thousand times.
    const ends = [costAt(law, facts, -Infinity), costAt(law, facts, Infinity)];
    const [low, high] = [
      Math.floor(Math.log10(0.9 * facts.bayes_cost)),
      Math.ceil(Math.log10(1.1 * Math.max(...ends))),
    ];
    const decades = spaced(low, high, high - low + 1).filter((k) => high - low < 5 || k % 2 === 0);
    const multiples = [
      [1, 2, 5],
      [1, 3],
    ][high - low - 1] ?? [1];
    const ticks = decades.flatMap((k) => (k < high ? multiples : [1]).map((m) => m * 10 ** k));
    canvas.frame({ range: [-12, 12] }, { range: [10 ** low, 10 ** high], log: true, ticks });
    canvas.path(
      "ink line",
      CUTS.map((cut) => [cut, costAt(law, facts, cut)]),
    );
    canvas.mark("youden diamond", [[facts.youden_threshold, facts.youden_cost]]);
    canvas.mark("accent square", [[facts.bayes_threshold, facts.bayes_cost]]);
    drawThreshold(canvas, facts.theta, facts.cost);
  },

  /** @needs law p1 theta youden_threshold bayes_threshold */
  precision(canvas, { law, facts }) {
    /** @param {number} cut @returns {Point} */
    const at = (cut) => [law.rates(cut)[1], precisionAt(law, facts.p1, cut)];
    canvas.frame(UNIT_AXIS, UNIT_AXIS);
    canvas.horizontal("muted line dotted unclipped", facts.p1);
    const start = law.isConstant ? facts.p1 : 1;
    canvas.path("ink line unclipped", [[0, start], ...law.cuts.map(at), [1, facts.p1]]);
    canvas.mark("youden diamond", [at(facts.youden_threshold)]);
    canvas.mark("accent square", [at(facts.bayes_threshold)]);
    canvas.grip({
      label: "Operating point",
      at: at(facts.theta),
      traits: ["theta"],
      direction: [-1, 1],
      drag: ([recall]) => [solveFalling((cut) => at(cut)[0], recall, -20, 20)],
    });
  },
};
