// J as a function of the threshold.

/** @import { Layer } from "../types.js" */
import { UNIT_AXIS } from "../draw/axes.js";
import { spaced } from "../maths/numeric.js";
import { drawThreshold, scoreRange } from "./scores.js";

/** @type {Record<string, Layer>} */
export const youden = {
  /** @needs law theta j youden_threshold youden_j */
  curve(canvas, { law, facts }) {
    const range = scoreRange(law);
    canvas.frame({ range }, UNIT_AXIS);
    const cuts = law.isConstant ? range : spaced(...range, 161);
    canvas.path(
      "youden line unclipped",
      cuts.map((cut) => {
        const [fpr, tpr] = law.rates(cut);
        return [cut, tpr - fpr];
      }),
    );
    canvas.mark("youden diamond", [[facts.youden_threshold, facts.youden_j]]);
    drawThreshold(canvas, facts.theta, facts.j);
  },
};
