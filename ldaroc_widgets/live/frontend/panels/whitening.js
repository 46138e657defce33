// Theorem 1's Gaussian and half-space before, during and after the substitutions.

/** @import { Gaussian, Layer, Point, Rule } from "../types.js" */
/** @import { Canvas } from "../draw/canvas.js" */
import { format } from "../draw/format.js";
import { clamp } from "../maths/numeric.js";
import { along, score } from "../maths/plane.js";
import { dragMean, drawGaussian, drawHalfSpace } from "./plane.js";
import { Bell } from "./scores.js";

/** @param {Canvas} canvas @param {{gaussian: Gaussian, rule: Rule, points: Point[]}} picture @param {number} beta */
function drawPicture(canvas, { gaussian, rule, points }, beta) {
  // The theorem's half-space is where the score is below 0.
  const flipped = { alpha: along([0, 0], rule.alpha, -1), beta: -rule.beta };
  drawHalfSpace(canvas, flipped, 0, "negative", "beta", (value) => beta + value);
  canvas.mark(
    "negative circle dots",
    points.filter((x) => score(rule, x) < 0),
  );
  canvas.mark(
    "muted square dots",
    points.filter((x) => score(rule, x) >= 0),
  );
  drawGaussian(canvas, gaussian, 0);
}

/** @type {Record<string, Layer>} */
export const whitening = {
  /** @needs classes rule points beta */
  original(canvas, { classes: [gaussian], rule, points: [points], facts }) {
    drawPicture(canvas, { gaussian, rule, points }, facts.beta);
    dragMean(canvas, gaussian.mean, "Mean", "mu");
  },

  /** @needs moved beta */
  moved: (canvas, { moved, facts }) => drawPicture(canvas, moved, facts.beta),

  /** @needs cut mass no_boundary */
  tail(canvas, { facts }) {
    const bell = new Bell(0, 1);
    canvas.frame({ range: [-5, 5] }, { range: [0, 0.5] });
    canvas.path("negative fill", bell.region(-Infinity, facts.cut));
    canvas.path("negative line", bell.outline());
    canvas.vertical("ink line", facts.cut);
    /** Beside the ring, which waits at the frame's edge when the cut is outside. @type {Point} */
    const ring = [clamp(facts.cut, -5, 5), 0.45];
    canvas.note(`area ${format(facts.mass, "3")}`, ring, facts.cut > 0 ? -50 : 50);
    if (facts.no_boundary) return;
    canvas.grip({
      label: "Cut",
      at: ring,
      traits: ["beta"],
      direction: [-1, 1],
      drag: ([z]) => [facts.beta + (facts.cut - z) * facts.gamma_norm],
    });
  },
};
