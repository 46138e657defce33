// The four outcomes as areas of the unit square.

/** @import { Layer } from "../types.js" */
import { UNIT_AXIS } from "../draw/axes.js";
import { format } from "../draw/format.js";
import { solveFalling } from "../maths/numeric.js";

/** @type {Record<string, Layer>} */
export const mosaic = {
  /** @needs law p1 fpr tpr tn fp fn tp */
  cells(canvas, { law, facts }) {
    const { fpr, tpr } = facts;
    const p0 = 1 - facts.p1;
    canvas.frame(UNIT_AXIS, UNIT_AXIS);
    /** @type {[string, string, number, number, number, number][]} */
    const cells = [
      ["tn", "negative fill faint", 0, p0, fpr, 1],
      ["fp", "negative fill strong", 0, p0, 0, fpr],
      ["fn", "positive fill faint", p0, 1, tpr, 1],
      ["tp", "positive fill strong", p0, 1, 0, tpr],
    ];
    for (const [name, style, left, right, bottom, top] of cells) {
      canvas.path(style, [
        [left, bottom],
        [right, bottom],
        [right, top],
        [left, top],
      ]);
      const width = (right - left) * canvas.side;
      if (width < 22 || (top - bottom) * canvas.side < 14) continue;
      const text = name.toUpperCase() + (width > 66 ? ` ${format(facts[name], "3")}` : "");
      canvas.note(text, [(left + right) / 2, (bottom + top) / 2]);
    }
    canvas.path("ink line thin", [
      [0, fpr],
      [p0, fpr],
    ]);
    canvas.vertical("ink line thin", p0);
    canvas.path("ink line thin", [
      [p0, tpr],
      [1, tpr],
    ]);
    canvas.grip({
      label: "Border between the classes",
      at: [p0, 1],
      traits: ["p1"],
      direction: [-1, 1],
      drag: ([x]) => [1 - x],
    });
    canvas.grip({
      label: "Height of the true positives",
      at: [1, tpr],
      traits: ["theta"],
      direction: [1, -1],
      drag: ([, y]) => [solveFalling((cut) => law.rates(cut)[1], y, -20, 20)],
    });
  },
};
