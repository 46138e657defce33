// Feature space: the classes, the half-space and what can be dragged there.

/** @import { Gaussian, Layer, Point, Rule } from "../types.js" */
/** @import { Canvas } from "../draw/canvas.js" */
import { spaced } from "../maths/numeric.js";
import { along, colour, score, unit } from "../maths/plane.js";

export const CLASS_STYLES = [
  { hue: "negative", line: "negative line", marker: "negative circle" },
  { hue: "positive", line: "positive line dashed", marker: "positive triangle" },
];
const CIRCLE = spaced(0, 2 * Math.PI, 49).map(unit);
const WIDER = CIRCLE.map((z) => along(z, z, 1));

/** Ellipses at Mahalanobis distance 1 and 2. @param {Canvas} canvas @param {Gaussian} gaussian @param {number} label */
export function drawGaussian(canvas, gaussian, label) {
  const { line, marker } = CLASS_STYLES[label];
  canvas.path(line, colour(gaussian, CIRCLE));
  canvas.path(`${line} thin`, colour(gaussian, WIDER));
  canvas.mark(marker, [gaussian.mean]);
}

/**
 * Shade where the score exceeds a cut, and let the boundary be dragged.
 * @param {Canvas} canvas @param {Rule} rule @param {number} cut @param {string} hue
 * @param {string} trait The control that a drag changes.
 * @param {(score: number) => number} valueFor Its value that puts the boundary at a given score.
 */
export function drawHalfSpace(canvas, rule, cut, hue, trait, valueFor) {
  const { x, y } = canvas;
  /** @type {Point[]} */
  const corners = [
    [x.low, y.low],
    [x.high, y.low],
    [x.high, y.high],
    [x.low, y.high],
  ];
  const excess = corners.map((corner) => score(rule, corner) - cut);
  /** @type {Point[]} */
  const region = [];
  /** @type {Point[]} */
  const line = [];
  corners.forEach((corner, i) => {
    const next = (i + 1) % 4;
    if (excess[i] > 0) region.push(corner);
    if (excess[i] > 0 === excess[next] > 0) return;
    const share = excess[i] / (excess[i] - excess[next]);
    const crossing = along(corner, along(corners[next], corner, -1), share);
    region.push(crossing);
    line[Number(excess[i] > 0)] = crossing;
  });
  canvas.path(`${hue} fill faint`, region);
  canvas.path("ink line", line);
  if (!rule.alpha[0] && !rule.alpha[1]) return;

  // The grip keeps clear of the means, or waits in the corner by which the boundary left.
  const distances = excess.map(Math.abs);
  const corner = corners[distances.indexOf(Math.min(...distances))];
  canvas.grip({
    label: "Boundary",
    at: line.length ? along(line[0], along(line[1], line[0], -1), 0.13) : corner,
    line,
    traits: [trait],
    direction: rule.alpha,
    drag: (point) => [valueFor(score(rule, point))],
  });
}

/** @param {Canvas} canvas @param {Point} at @param {string} label @param {string} trait */
export function dragMean(canvas, at, label, trait) {
  canvas.grip({ label, at, traits: [`${trait}_x`, `${trait}_y`], drag: (point) => point });
}

/** @type {Record<string, Layer>} */
export const plane = {
  frame: (canvas) => canvas.frame({ range: [-5, 5] }, { range: [-5, 5] }),

  /** @needs points classes */
  dataFrame(canvas, { points, classes }) {
    const all = [...points.flat(), ...classes.map((gaussian) => gaussian.mean)];
    const [x, y] = [0, 1].map((axis) => {
      const values = all.map((point) => point[axis]);
      const [low, high] = [Math.min(...values), Math.max(...values)];
      const pad = 0.04 * (high - low) + 0.5 * Math.sqrt(classes[0].cov[2 * axis]);
      return { range: /** @type {Point} */ ([low - pad, high + pad]) };
    });
    canvas.frame(x, y);
  },

  /** @needs rule theta */
  halfSpace(canvas, { rule, facts }) {
    drawHalfSpace(canvas, rule, facts.theta, "positive", "theta", (value) => value);
  },

  /** @needs points */
  points(canvas, { points }) {
    points.forEach((group, i) => {
      canvas.mark(`${CLASS_STYLES[i % 2].marker} dots`, group);
    });
  },

  /** @needs classes */
  classes(canvas, { classes }) {
    classes.forEach((gaussian, label) => {
      drawGaussian(canvas, gaussian, label);
    });
  },

  /** @needs classes */
  means(canvas, { classes: [negative, positive] }) {
    dragMean(canvas, negative.mean, "Mean of the negatives", "mu0");
    dragMean(canvas, positive.mean, "Mean of the positives", "mu1");
  },
};
