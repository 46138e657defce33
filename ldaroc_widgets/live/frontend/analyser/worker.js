// The entry point of the worker, which holds the table, so that the page never waits for it.

/** @import { Profile } from "../study/profile.js" */
/** @import { Options, Remark, Table } from "../tables/types.js" */
/** @import { Choice, Marker } from "./types.js" */
import { combine, completeRows } from "../study/combination.js";
import { fit, momentsOf } from "../study/lda.js";
import { profileOf, valuesOf } from "../study/profile.js";
import { compare, reversed, rocOf } from "../study/roc.js";
import { Doubt } from "../tables/messages.js";
import { readTable } from "../tables/reader.js";

const SHOWN_ROWS = 30;
const REHEARSALS = 5;

/** @type {Table} */
let table;
/** @type {Profile[]} */
let profiles = [];

/** @param {string} name */
const placeOf = (name) => profiles.findIndex((profile) => profile.name === name);
/** @param {string} name */
const markerValues = (name) => valuesOf(table.columns[placeOf(name)], profiles[placeOf(name)]);

/** 1 for a positive row, 0 for a negative one, and −1 for any other. @param {Choice} choice */
function classesOf({ label, positive, against }) {
  const { numbers, words = [] } = table.columns[placeOf(label)];
  /** @type {Map<unknown, number>} */
  const codes = new Map();
  for (const { word, values } of profiles[placeOf(label)].classes)
    for (const value of values)
      codes.set(value, word === positive ? 1 : against.includes(word) ? 0 : -1);
  const labels = numbers ?? words;
  const classes = new Int8Array(labels.length).map((_, i) => codes.get(labels[i]) ?? -1);
  return { classes, unlabelled: classes.filter((_, i) => !codes.has(labels[i])).length };
}

/** @param {Float64Array} values @param {Int8Array} classes */
function judged(values, classes) {
  const roc = rocOf(values, classes);
  return roc.auc < 0.5 ? { sign: -1, roc: reversed(roc) } : { sign: 1, roc };
}

export const JOBS = {
  /** @param {Blob | string} source @param {Options} options */
  async read(source, options) {
    /** The first rows, each after its line's number. @type {string[][]} */
    let grid = [];
    try {
      const content =
        typeof source === "string" ? source : new Uint8Array(await source.arrayBuffer());
      table = await readTable(content, options, (rows) => {
        grid = rows.slice(0, SHOWN_ROWS).map(({ line, cells }) => [line, ...cells].map(String));
      });
    } catch (error) {
      if (!(error instanceof Doubt)) throw error;
      /** @type {Remark[]} */
      const remarks = [{ text: error.message, answers: error.answers }];
      return { grid, options, remarks, profiles: [], size: 0 };
    }
    const { columns, lines, remarks } = table;
    profiles = columns.map(profileOf);
    grid = lines.slice(0, SHOWN_ROWS).map((line, i) => [
      `${line}`,
      ...columns.map(({ numbers, words, cells, isBoolean }) => {
        if (!numbers) return words?.[i] ?? "";
        return Number.isNaN(numbers[i]) ? "" : `${isBoolean ? cells[i] : numbers[i]}`;
      }),
    ]);
    return { grid, options, remarks, profiles, size: lines.length };
  },

  /** @param {Choice} choice */
  study(choice) {
    const { classes, unlabelled } = classesOf(choice);
    const markers = choice.listed.map((name) => ({ name, ...judged(markerValues(name), classes) }));
    const sizes = completeRows([], classes).map((rows) => rows.length);
    const together = choice.features.length
      ? combine(choice.features.map(markerValues), classes)
      : null;
    return { markers, together, sizes, unlabelled };
  },

  /** @param {Choice} choice @param {string[]} names @param {number[]} signs */
  pair(choice, names, signs) {
    const [{ classes }, columns] = [classesOf(choice), names.map(markerValues)];
    const turned = columns.map((values, k) => values.map((value) => signs[k] * value));
    const moments = completeRows(columns, classes).map((rows) => momentsOf(columns, rows));
    const [model, [negatives, positives]] = [fit(moments), moments];
    const example =
      "cause" in model
        ? null
        : {
            mean0: [...negatives.mean],
            mean1: [...positives.mean],
            sd: [...model.sd],
            rho: model.correlation[0][1],
            p1: positives.n / (negatives.n + positives.n),
          };
    return { names, signs, example, ...compare(turned, classes) };
  },
};

let isAsked = false;

/** Code runs several times slower at first, so it gets a made-up table while the reader chooses. */
async function rehearse() {
  const names = [..."abcdef"];
  const rows = Array.from({ length: 600 }, (_, i) => [
    i % 2,
    ...names.map((_, k) => (Math.sin(i * i + i * k) + (i % 2) / 4).toFixed(3)),
  ]);
  const text = `${[["y", ...names], ...rows].join("\n")}\n`;
  const choice = { label: "y", positive: "1", against: ["0"], listed: names, features: names };
  for (let round = 0; round < REHEARSALS && !isAsked; round++) {
    await JOBS.read(new Blob([text]), {});
    JOBS.study(choice);
    JOBS.pair(choice, names.slice(0, 2), [1, 1]);
    await new Promise((go) => setTimeout(go, 20)); // lets in a real table, and the compiler
  }
}

export function serve() {
  const rehearsed = rehearse();
  addEventListener("message", async ({ data: [job, ...given] }) => {
    try {
      isAsked = true;
      await rehearsed;
      const result = await /** @type {any} */ (JOBS)[job](...given);
      // The markers' sorted values are as large as the table, and are not needed here again.
      const transfer = (result.markers ?? []).flatMap((/** @type {Marker} */ { roc }) => [
        roc.negatives.buffer,
        roc.positives.buffer,
      ]);
      postMessage({ result }, { transfer });
    } catch (error) {
      postMessage({ failure: String(error) });
    }
  });
}
