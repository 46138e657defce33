// Random pairs of one negative and one positive, and the share that is ranked rightly.

/** @import { Layer, Point } from "../types.js" */
import { UNIT_AXIS } from "../draw/axes.js";
import { spaced } from "../maths/numeric.js";

/** @type {Record<string, Layer>} */
export const pairs = {
  /** @needs points delta last_negative last_positive */
  scatter(canvas, { points: [wrong, right], facts }) {
    canvas.frame({ range: [-6, 6] }, { range: [-6, 6] });
    canvas.path("youden fill faint", [
      [-6, -6],
      [6, 6],
      [-6, 6],
    ]);
    canvas.mark("youden circle dots", right);
    canvas.mark("accent square dots", wrong);
    canvas.path("ink line thin", [
      [-6, -6],
      [6, 6],
    ]);
    canvas.mark("ink diamond", [[facts.last_negative, facts.last_positive]]);
    canvas.grip({
      label: "Centre of the pairs",
      at: [-facts.delta / 2, facts.delta / 2],
      traits: ["delta"],
      direction: [-1, 1],
      drag: ([x, y]) => [y - x],
    });
  },

  /** @needs running auc n_pairs share */
  running(canvas, { running, data, facts: { auc, n_pairs, share } }) {
    const most = data.noise.length;
    canvas.frame({ range: [1, most], log: true, ticks: [1, 10, 100, 1000] }, UNIT_AXIS);
    const counts = spaced(0, 1, 40).map((power) => most ** power);
    /** @param {number} sign @returns {Point[]} */
    const edge = (sign) =>
      counts.map((n) => [n, auc + 2 * sign * Math.sqrt((auc * (1 - auc)) / n)]);
    canvas.path("muted fill faint", [...edge(1), ...edge(-1).reverse()]);
    canvas.horizontal("ink line dashed thin", auc);
    // Past 200 pairs a pixel holds several.
    canvas.path(
      "youden line unclipped",
      running.filter(([n]) => n < 200 || n % 5 === 0 || n === n_pairs),
    );
    canvas.grip({
      label: "Pairs drawn",
      at: [n_pairs, share],
      traits: ["n_pairs"],
      drag: ([n]) => [n],
    });
  },
};
