// The curved boundary of the likelihood ratio when covariances differ.

/** @import { Layer, Point } from "../types.js" */
import { roots, spaced } from "../maths/numeric.js";

/** @type {Record<string, Layer>} */
export const quadratic = {
  /** Dots where the conic crosses a grid, which needs no care for its kind or its branches. @needs quadratic theta */
  boundary(canvas, { quadratic: rule, facts }) {
    /** @type {Point[][]} */
    const dots = [];
    for (const free of [0, 1]) {
      for (const fixed of spaced(canvas.x.low, canvas.x.high, Math.round(canvas.side / 5))) {
        /** @param {number} t @returns {Point} */
        const at = (t) => (free ? [fixed, t] : [t, fixed]);
        const excess = rule.score(at(0)) - facts.theta;
        for (const t of roots(rule.square[2 * free], rule.gradient(at(0))[free], excess)) {
          const point = at(t);
          if (!canvas.contains(point)) continue;
          const slope = rule.gradient(point);
          if (Math.abs(slope[free]) >= Math.abs(slope[1 - free])) dots.push([point, point]);
        }
      }
    }
    canvas.strokes("accent line thick", dots);
  },
};
