// The words and numbers under the panels.

/** @import { Spec, TableSpec, Values } from "../types.js" */
import { html, patch, setText } from "../draw/dom.js";
import { fillIn, PLACEHOLDER } from "../draw/format.js";

/** @param {Spec} spec */
export function createReading(spec) {
  /** @type {((facts: Values, withheld: string[]) => void)[]} */
  const updates = [];

  /** Fixed text, or an output if the template holds a number. @param {string} template */
  function cell(template) {
    const name = [...template.matchAll(PLACEHOLDER)][0]?.[1];
    if (!name) return template;
    // The sentence is announced; a dozen outputs as well would drown it.
    const output = html("output", { name, "aria-live": "off" });
    updates.push((facts, withheld) => {
      setText(output, fillIn(template, facts, withheld));
      patch(output, { "data-value": facts[name] });
    });
    return output;
  }

  /** @param {TableSpec} table */
  function createTable({ header, rows, current }) {
    const body = rows.map(([name, ...cells]) =>
      html(
        "tr",
        {},
        html("th", { scope: "row" }, name),
        ...cells.map((text) => html("td", {}, cell(text))),
      ),
    );
    if (current) {
      updates.push((facts) => {
        for (const [i, row] of body.entries())
          patch(row, { "aria-current": String(i === facts[current]) });
      });
    }
    const head = html("tr", {}, ...header.map((text) => html("th", { scope: "col" }, text)));
    return html(
      "table",
      { class: current ? "lw-table lw-steps" : "lw-table" },
      html("thead", {}, head),
      html("tbody", {}, ...body),
    );
  }

  const sentence = html("div", { class: "lw-sentence", role: "status" });
  const note = html("div", { class: "lw-remark" });
  updates.push((facts, withheld) => {
    const template = spec.sentences.find((own) => !own[0] || facts[own[0]])?.[1] ?? "";
    setText(sentence, fillIn(template, facts));
    setText(note, withheld.includes("note") ? "" : fillIn(spec.note, facts));
  });
  const readouts = spec.readouts.map(([label, template]) =>
    html("label", {}, html("span", {}, `${label} `), cell(template)),
  );
  const words = html("div", { class: "lw-words" }, sentence, note);
  return {
    element: html("div", { class: "lw-reading" }, words, spec.table ? createTable(spec.table) : ""),
    readouts: html("div", { class: "lw-readouts" }, ...readouts.flatMap((one) => [one, " "])),
    /** @param {Values} facts @param {string[]} withheld */
    show(facts, withheld) {
      for (const update of updates) update(facts, withheld);
    },
  };
}
