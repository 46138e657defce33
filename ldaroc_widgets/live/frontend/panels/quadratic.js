// The curved boundary of the likelihood ratio when covariances differ.

/** @import { Layer, Point } from "../types.js" */
import { roots, spaced } from "../maths/numeric.js";

/** @type {Record<string, Layer>} */
export const quadratic = {
  /** Dots where the conic crosses a grid, which needs no care for its kind or its branches. @needs quadratic theta */
  boundary(canvas, { quadratic: rule, facts }) {
    /** @type {Point[][]} */
    const dots = [];
    // The rule's score and gradient are written out, since each call of theirs builds two arrays.
    const { square, linear, constant } = rule;
    const grid = spaced(canvas.x.low, canvas.x.high, Math.round(canvas.side / 5));
    for (let free = 0; free < 2; free++) {
      const a = square[2 * free];
      const other = square[2 - 2 * free];
      // With one coordinate fixed at s, the score is a t² + b t + c in the free one.
      for (const s of grid) {
        const b = 2 * square[1] * s + linear[free];
        const c = (other * s + linear[1 - free]) * s + constant;
        for (const t of roots(a, b, c - facts.theta)) {
          const slopeAcross = 2 * (square[1] * t + other * s) + linear[1 - free];
          if (Math.abs(2 * a * t + b) < Math.abs(slopeAcross)) continue;
          /** @type {Point} */
          const point = free ? [s, t] : [t, s];
          if (canvas.contains(point)) dots.push([point, point]);
        }
      }
    }
    canvas.strokes("accent line thick", dots);
  },
};
