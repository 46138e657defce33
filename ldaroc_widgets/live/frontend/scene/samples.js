// Scene steps that apply the model to seeded numbers drawn in Python.

/** @import { Point, Rule, SceneStep } from "../types.js" */
import { nearestStop } from "../maths/numeric.js";
import { colour, score } from "../maths/plane.js";

/** @param {Point[]} points @param {Rule} rule @param {number} cut */
export const countFlagged = (points, rule, cut) =>
  points.filter((x) => score(rule, x) > cut).length;

/**
 * @needs classes rule n p1 theta tn fp fn tp
 * @gives points count_tn count_fp count_fn count_tp expected_tn expected_fp expected_fn
 *   expected_tp
 * @type {SceneStep}
 */
export function sample(view) {
  const { data, facts } = view;
  /** @type {Point[][]} */
  const noise = [[], []];
  for (let i = 0; i < facts.n; i++) noise[data.uniform[i] < facts.p1 ? 1 : 0].push(data.noise[i]);
  view.points = view.classes.map((gaussian, label) => colour(gaussian, noise[label]));
  const [fp, tp] = view.points.map((points) => countFlagged(points, view.rule, facts.theta));
  const counts = { tn: noise[0].length - fp, fp, fn: noise[1].length - tp, tp };
  for (const [outcome, count] of Object.entries(counts)) {
    facts[`count_${outcome}`] = count;
    facts[`expected_${outcome}`] = facts.n * facts[outcome];
  }
}

/**
 * Pairs of scores divided by delta, and the share so far in which the positive wins.
 * @needs n_pairs delta auc
 * @gives points running last_negative last_positive n_right share standard_error
 * @type {SceneStep}
 */
export function randomPairs(view) {
  const { data, facts } = view;
  view.points = [[], []];
  view.running = [];
  for (let i = 0; i < facts.n_pairs; i++) {
    facts.last_negative = data.noise[i][0] - facts.delta / 2;
    facts.last_positive = data.noise[i][1] + facts.delta / 2;
    const right = facts.last_positive > facts.last_negative;
    view.points[Number(right)].push([facts.last_negative, facts.last_positive]);
    view.running.push([i + 1, view.points[1].length / (i + 1)]);
  }
  facts.n_right = view.points[1].length;
  facts.share = facts.n_right / facts.n_pairs;
  facts.standard_error = Math.sqrt((facts.auc * (1 - facts.auc)) / facts.n_pairs);
}

/**
 * Look up the simulated setting nearest to the controls.
 * @needs delta n_per_class n_features
 * @gives grid apparent_auc true_auc best_auc optimism repeats
 * @type {SceneStep}
 */
export function simulatedFits(view) {
  const { data, facts } = view;
  const [layer, row, column] = ["delta", "n_per_class", "n_features"].map((name) => {
    const index = nearestStop(data.stops[name], facts[name]);
    facts[name] = data.stops[name][index];
    return index;
  });
  view.grid = { row, column, cells: data.cells[layer] };
  [facts.apparent_auc, , , facts.true_auc] = view.grid.cells[row][column];
  facts.best_auc = data.best[layer];
  facts.optimism = facts.apparent_auc - facts.true_auc;
  facts.repeats = data.repeats;
}
