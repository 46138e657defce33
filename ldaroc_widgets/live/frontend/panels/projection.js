// A direction turned by hand, the shadows on it, and how well each direction separates.

/** @import { Layer, Point } from "../types.js" */
/** @import { Canvas } from "../draw/canvas.js" */
import { pdf } from "../maths/normal.js";
import { spaced } from "../maths/numeric.js";
import { along, unit } from "../maths/plane.js";
import { DEGREE, separationAt, shadowsAt } from "../scene/projection.js";
import { CLASS_STYLES } from "./plane.js";
import { bellsOf } from "./scores.js";

/** An arrow from the origin; returns its tip. @param {Canvas} canvas @param {string} style @param {number} degrees @param {number} length */
function arrow(canvas, style, degrees, length) {
  const tip = along([0, 0], unit(degrees * DEGREE), length);
  /** @param {number} turn */
  const barb = (turn) => along(tip, unit((degrees + turn) * DEGREE), -0.45);
  canvas.strokes(style, [
    [[0, 0], tip],
    [barb(25), tip, barb(-25)],
  ]);
  return tip;
}

/** @type {Record<string, Layer>} */
export const projection = {
  /** @needs equal_means gap_angle alpha_angle */
  best(canvas, { facts }) {
    if (facts.equal_means) return;
    arrow(canvas, "accent line dotted", facts.gap_angle, 3.4);
    const tip = arrow(canvas, "youden line", facts.alpha_angle, 3.4);
    canvas.note("α", along(tip, tip, 0.13));
  },

  /** @needs angle */
  arrows(canvas, { facts }) {
    const tip = arrow(canvas, "muted line thick", facts.angle, 4.5);
    canvas.grip({
      label: "Direction w",
      at: tip,
      traits: ["angle"],
      direction: [-tip[1], tip[0]],
      drag: ([x, y]) => [Math.atan2(y, x) / DEGREE],
    });
  },

  /** @needs classes p1 angle */
  shadows(canvas, view) {
    const { p1, angle } = view.facts;
    const law = shadowsAt(view, angle);
    const top = (1.1 * pdf(0) * Math.max(p1, 1 - p1, 0.7)) / Math.min(law.sd[0], 1);
    canvas.frame({ range: [-7, 7] }, { range: [0, top] });
    bellsOf(law, [1 - p1, p1]).forEach((bell, k) => {
      canvas.path(`${CLASS_STYLES[k].hue} fill`, bell.region(-Infinity, Infinity));
      canvas.path(CLASS_STYLES[k].line, bell.outline());
    });
  },

  /** @needs delta angle separation */
  separation(canvas, { facts }) {
    const top = Math.max(1, 1.15 * facts.delta);
    canvas.frame({ range: [-180, 180], ticks: [-180, -90, 0, 90, 180] }, { range: [-top, top] });
    /** @type {Point} */
    const at = [facts.angle, facts.separation];
    canvas.grip({ label: "Angle of w", at, traits: ["angle"], drag: ([x]) => [x] });
  },

  /** @needs classes delta alpha_angle gap_angle gap_separation */
  sweep(canvas, view) {
    const { facts } = view;
    // Counting from the peak puts a vertex on it, however sharp it is.
    const angles = spaced(-360, 360, 361).map((turn) => facts.alpha_angle + turn);
    canvas.path(
      "ink line",
      angles.filter((a) => Math.abs(a) < 183).map((a) => [a, separationAt(view, a)]),
    );
    canvas.mark("accent square", [[facts.gap_angle, facts.gap_separation]]);
    canvas.mark("youden diamond", [[facts.alpha_angle, facts.delta]]);
  },
};
