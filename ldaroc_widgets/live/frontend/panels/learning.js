// The three AUCs of a fitted rule as the rows or the features grow.

/** @import { Layer, Point, View } from "../types.js" */
/** @import { Axis } from "../draw/axes.js" */
/** @import { Canvas } from "../draw/canvas.js" */

/**
 * @param {Canvas} canvas @param {View} view @param {string} trait @param {Axis} axis
 * @param {number[][]} cells At each stop: mean, 5% and 95% of the apparent AUC, then of the true.
 */
function drawSweep(canvas, { data, facts }, trait, axis, cells) {
  canvas.frame(axis, { range: [0.4, 1] });
  /** @param {number} entry @returns {Point[]} */
  const line = (entry) => cells.map((cell, i) => [data.stops[trait][i], cell[entry]]);
  canvas.path("accent fill faint", [...line(1), ...line(2).reverse()]);
  canvas.path("youden fill faint", [...line(4), ...line(5).reverse()]);
  canvas.horizontal("ink line dotted", facts.best_auc);
  canvas.path("accent line dashed unclipped", line(0));
  canvas.path("youden line", line(3));
  canvas.vertical("muted line thin", facts[trait]);
  canvas.mark("accent square", [[facts[trait], facts.apparent_auc]]);
  canvas.mark("youden diamond", [[facts[trait], facts.true_auc]]);
  canvas.grip({
    label: "Current setting",
    at: [facts[trait], 0.44],
    traits: [trait],
    drag: ([x]) => [x],
  });
}

/** @param {number[]} stops @returns {Point} */
const span = (stops) => [stops[0], stops[stops.length - 1]];

/** @type {Record<string, Layer>} */
export const learning = {
  /** @needs grid n_per_class best_auc apparent_auc true_auc */
  byRows(canvas, view) {
    const { cells, column } = view.grid;
    const axis = {
      range: span(view.data.stops.n_per_class),
      log: true,
      ticks: [20, 50, 100, 200, 500],
    };
    drawSweep(
      canvas,
      view,
      "n_per_class",
      axis,
      cells.map((row) => row[column]),
    );
  },

  /** @needs grid n_features best_auc apparent_auc true_auc */
  byFeatures(canvas, view) {
    const axis = { range: span(view.data.stops.n_features), ticks: [1, 10, 20, 30] };
    drawSweep(canvas, view, "n_features", axis, view.grid.cells[view.grid.row]);
  },
};
