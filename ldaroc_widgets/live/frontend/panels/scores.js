// The densities of a score in the two classes.

/** @import { Layer, Point } from "../types.js" */
/** @import { Canvas } from "../draw/canvas.js" */
/** @import { ScoreLaw } from "../maths/score-law.js" */
import { pdf } from "../maths/normal.js";
import { clamp, spaced } from "../maths/numeric.js";
import { CLASS_STYLES } from "./plane.js";

const REACH = 4;
const PIECES = 60;
const HEADROOM = 1.15;

/** One class's density times a weight, standing on a floor. */
export class Bell {
  /** @param {number} mean @param {number} sd */
  constructor(mean, sd, weight = 1, floor = 0) {
    this.mean = mean;
    this.sd = sd;
    this.weight = weight;
    this.floor = floor;
  }

  /** @param {number} x @returns {Point} */
  at(x) {
    return [x, this.floor + (this.weight * pdf((x - this.mean) / this.sd)) / this.sd];
  }

  outline(from = -Infinity, to = Infinity) {
    const low = clamp(from, this.mean - REACH * this.sd, this.mean + REACH * this.sd);
    const high = clamp(to, this.mean - REACH * this.sd, this.mean + REACH * this.sd);
    return spaced(low, high, PIECES + 1).map((x) => this.at(x));
  }

  /** The polygon under the curve. @param {number} from @param {number} to @returns {Point[]} */
  region(from, to) {
    const points = this.outline(from, to);
    points.push([points[PIECES][0], this.floor], [points[0][0], this.floor]);
    return points;
  }

  /** Upright strokes under the curve. @param {Canvas} canvas @param {number} from @param {number} to @returns {Point[][]} */
  hatch(canvas, from, to) {
    const xs = spaced(canvas.x.low, canvas.x.high, Math.round(canvas.side / 3));
    return xs.filter((x) => x > from && x < to).map((x) => [[x, this.floor], this.at(x)]);
  }
}

/** @param {ScoreLaw} law @param {number[]} weights */
export const bellsOf = (law, weights) =>
  weights.map((weight, k) => new Bell(law.mean[k], law.sd[k], weight));

/** A vertical line that drags the threshold. @param {Canvas} canvas @param {number} theta @param {number} height */
export function drawThreshold(canvas, theta, height) {
  canvas.vertical("ink line", theta);
  canvas.grip({
    label: "Threshold",
    at: [theta, height],
    line: [
      [theta, canvas.y.low],
      [theta, canvas.y.high],
    ],
    traits: ["theta"],
    drag: ([x]) => [x],
  });
}

/** Scores that hold nearly all of both classes. @param {ScoreLaw} law @returns {Point} */
export function scoreRange({ mean, sd }) {
  return [
    Math.min(-1, mean[0] - 3.2 * sd[0], mean[1] - 3.2 * sd[1]),
    Math.max(1, mean[0] + 3.2 * sd[0], mean[1] + 3.2 * sd[1]),
  ];
}

/** The height of the frame ignores the weights, so that a change of prior shows. @param {Canvas} canvas @param {ScoreLaw} law @param {number[]} weights @param {number} theta */
function drawDensities(canvas, law, weights, theta) {
  const peak = law.isConstant ? 1 : pdf(0) / Math.min(...law.sd);
  canvas.frame({ range: scoreRange(law) }, { range: [0, HEADROOM * peak] });
  if (law.isConstant) {
    CLASS_STYLES.forEach(({ line, marker }, k) => {
      canvas.path(line, [
        [0, 0],
        [0, weights[k]],
      ]);
      canvas.mark(marker, [[0, weights[k]]]);
    });
    canvas.note("every case scores 0", [0, 0.15]);
  } else {
    const bells = bellsOf(law, weights);
    canvas.path("positive fill", bells[1].region(theta, Infinity));
    canvas.strokes("negative hatch", bells[0].hatch(canvas, theta, Infinity));
    canvas.path(CLASS_STYLES[0].line, bells[0].outline());
    canvas.path(CLASS_STYLES[1].line, bells[1].outline());
  }
  drawThreshold(canvas, theta, 1.08 * peak);
}

/** @type {Record<string, Layer>} */
export const scores = {
  /** @needs law theta */
  densities: (canvas, { law, facts }) => drawDensities(canvas, law, [1, 1], facts.theta),

  /** @needs law p1 theta */
  weighted(canvas, { law, facts }) {
    drawDensities(canvas, law, [1 - facts.p1, facts.p1], facts.theta);
  },

  /** @needs law p1 bayes_threshold */
  bayes(canvas, { law, facts }) {
    if (law.isConstant) return;
    const [negatives] = bellsOf(law, [1 - facts.p1]);
    canvas.mark("accent square", [negatives.at(facts.bayes_threshold)]);
  },

  /** @needs law theta */
  heights(canvas, { law, facts }) {
    bellsOf(law, [1, 1]).forEach((bell, k) => {
      canvas.mark(CLASS_STYLES[k].marker, [bell.at(facts.theta)]);
    });
  },

  /** One row a class, so that the four outcomes are four separate areas. @needs law p1 theta */
  outcomes(canvas, { law, facts: { p1, theta } }) {
    const row = 1.4 * pdf(0) * Math.max((1 - p1) / law.sd[0], p1 / law.sd[1]);
    canvas.frame({ range: [-6, 6] }, { range: [0, 2 * row], ticks: [] });
    const [negatives, positives] = bellsOf(law, [1 - p1, p1]);
    negatives.floor = row;
    canvas.path("negative fill", negatives.region(-Infinity, theta));
    canvas.strokes("negative hatch", negatives.hatch(canvas, theta, Infinity));
    canvas.strokes("positive hatch", positives.hatch(canvas, -Infinity, theta));
    canvas.path("positive fill", positives.region(theta, Infinity));
    canvas.horizontal("muted line thin", row);
    canvas.path(CLASS_STYLES[0].line, negatives.outline());
    canvas.path(CLASS_STYLES[1].line, positives.outline());
    drawThreshold(canvas, theta, row);
    ["TN", "FP", "FN", "TP"].forEach((name, i) => {
      const [side, x] = [i % 2 ? 1 : -1, canvas.x.toPixel(theta)];
      const room = Math.abs(canvas.x.toPixel(side * 6) - x);
      if (room > 26) canvas.note(name, [theta, (i < 2 ? 1.86 : 0.8) * row], 18 * side);
    });
  },
};
