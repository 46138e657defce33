// Several markers together, as `analyze(X, y, test_size=0)` has them.

/** @import { Fault } from "./lda.js" */
import { diagnose } from "./diagnostics.js";
import { dealFolds } from "./folds.js";
import { fit, merged, momentsOf, scoresOf } from "./lda.js";
import { rocOf } from "./roc.js";

const [USUAL_FOLDS, SEED] = [10, 45];

/** The rows of each class that have every column. @param {Float64Array[]} columns @param {Int8Array} classes */
export function completeRows(columns, classes) {
  const kept = classes.slice();
  for (const column of columns)
    for (let i = 0; i < kept.length; i++) if (Number.isNaN(column[i])) kept[i] = -1;
  /** @type {number[][]} */
  const rows = [[], []];
  for (let i = 0; i < kept.length; i++) if (kept[i] >= 0) rows[kept[i]].push(i);
  return rows;
}

/** @param {Float64Array[]} scores Those of the negatives, and those of the positives. */
function curveOf([negatives, positives]) {
  const both = new Float64Array(negatives.length + positives.length);
  both.set(negatives);
  both.set(positives, negatives.length);
  return rocOf(both, new Int8Array(both.length).fill(1, negatives.length));
}

/** @param {Float64Array[]} columns @param {Int8Array} classes */
export function combine(columns, classes) {
  const rows = completeRows(columns, classes);
  const sizes = rows.map((own) => own.length);
  const count = Math.min(USUAL_FOLDS, ...sizes);
  if (!count) return { sizes, fault: /** @type {Fault} */ ({ cause: "rows", columns: [] }) };
  const folds = dealFolds(rows, count, SEED);
  const parts = folds.map((own) => own.map((fold) => momentsOf(columns, fold)));
  const moments = parts.map(merged);
  const model = fit(moments);
  if ("cause" in model) return { sizes, fault: model };
  const scores = rows.map((own) => scoresOf(model, columns, own));

  /** @type {Fault | null} */
  let foldFault = count < 2 ? { cause: "rows", columns: [] } : null;
  let total = 0;
  for (let k = 0; k < count && !foldFault; k++) {
    const trained = fit(parts.map((own) => merged(own.filter((_, other) => other !== k))));
    if ("cause" in trained) foldFault = trained;
    else total += curveOf(folds.map((own) => scoresOf(trained, columns, own[k]))).auc;
  }
  const crossValidated = { count, auc: foldFault ? NaN : total / count, fault: foldFault };
  const warnings = diagnose(moments, scores);
  return { sizes, fitted: { ...model, roc: curveOf(scores), crossValidated, warnings } };
}
