// How a table gets in, and what was read of it.

/** @import { Options } from "../tables/types.js" */
/** @import { Read, Source, Spec } from "./types.js" */
import { button, html } from "../draw/dom.js";
import { counted } from "../tables/messages.js";
import { field, remark, scroller } from "./parts.js";

const LONGEST_IN_BOX = 300000; // characters. A box that holds more makes the page stall.
const ROWS_AT_FIRST = 10; // twice what the grid has room for. The rest wait for a scroll.
const PROMPT =
  "Paste cells from a spreadsheet here, with the columns’ names: one row for each case.";

/** A second table replaces the first, wherever the cursor is. @param {string} text */
const isTable = (text) => text.trim().split("\n", 3).length > 2;

/** @param {Read} read */
function gridOf({ grid, profiles }) {
  /** @param {string} text */
  const short = (text) => (text.length > 28 ? `${text.slice(0, 27)}…` : text);
  const names = ["line", ...profiles.map(({ name }) => name)];
  const head = names.map((name) => html("th", { scope: "col" }, short(name)));
  /** @param {string[]} cells */
  const rowOf = (cells) => html("tr", {}, ...cells.map((cell) => html("td", {}, short(cell))));
  const body = html("tbody", {}, ...grid.slice(0, ROWS_AT_FIRST).map(rowOf));
  const table = html(
    "table",
    { class: "lw-cells" },
    profiles.length ? html("thead", {}, html("tr", {}, ...head)) : "",
    body,
  );
  const box = scroller("The first rows, as they were read", table);
  const addTheRest = () => body.append(...grid.slice(body.rows.length).map(rowOf));
  box.addEventListener("scroll", addTheRest, { once: true });
  return box;
}

/** @param {Spec} spec @param {(source: Source | null, options: Options, isNew: boolean) => void} onSource */
export function createIntake(spec, onSource) {
  /** @type {Source | null} */
  let source = null;
  /** @type {Options} */
  let options = {};
  const box = html("textarea", {
    name: "table",
    rows: 3,
    wrap: "off",
    placeholder: PROMPT,
    "aria-label": "Your table",
    autocomplete: "off",
    spellcheck: "false", // some browsers send what they check to a server
  });
  const file = html("input", { type: "file", hidden: "" });
  const codes = html("input", {
    type: "text",
    name: "missing",
    placeholder: "999; unknown",
    autocomplete: "off",
  });
  const status = html("p", { role: "status" });
  const [remarks, grid] = [html("div", { role: "status" }), html("div")];
  const forget = button("Undo my answers", () => answer({}));
  const settings = html(
    "div",
    { class: "lw-fields", hidden: "" },
    field("Codes for “no value”", codes),
    forget,
  );

  /** @param {Source | null} given */
  function take(given, isNew = true) {
    source = given;
    if (isNew) options = {};
    if (given?.content !== box.value) box.value = "";
    onSource(source, options, isNew);
  }
  /** @param {Options} given */
  function answer(given) {
    options = given;
    onSource(source, options, false);
  }
  /** @param {Options} more */
  function addAnswer(more) {
    const all = { ...options, ...more };
    for (const list of /** @type {const} */ (["missing", "text"]))
      if (more[list]) all[list] = [...(options[list] ?? []), ...more[list]];
    answer(all);
  }
  /** @param {string} content @returns {Source} */
  const pasted = (content) => ({ name: "Pasted cells", content });
  /** @param {File | undefined} chosen */
  const open = (chosen) =>
    chosen && take({ name: chosen.name, file: chosen.name, content: chosen });

  let typed = "";
  function readBox() {
    // Mending a cell keeps the reader's answers, and another table does not.
    const isSame =
      source?.content === typed && box.value.split("\n", 1)[0] === typed.split("\n", 1)[0];
    typed = box.value;
    take(typed.trim() ? pasted(typed) : null, !isSame);
  }
  box.addEventListener("input", readBox);
  // A keyboard's own clipboard types its text, and Chromium would lay the box out for each line.
  box.addEventListener("beforeinput", (event) => {
    const text = event.data ?? "";
    if (event.inputType !== "insertText" || !event.cancelable || !isTable(text)) return;
    event.preventDefault();
    if (text.length > LONGEST_IN_BOX) return take(pasted(text));
    box.value = text;
    readBox();
  });
  box.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length <= LONGEST_IN_BOX) return void (isTable(text) && box.select());
    event.preventDefault();
    take(pasted(text));
  });
  file.addEventListener("change", () => {
    open(file.files?.[0]);
    file.value = ""; // so that the same file, once mended, can be chosen again
  });
  codes.addEventListener("change", () => {
    const missing = codes.value.split(/;|,\s+/).map((code) => code.trim());
    answer({ ...options, missing: missing.filter(Boolean) });
  });
  // Anywhere in the page, since a file dropped beside the box would otherwise replace the page.
  /** @param {DragEvent} event */
  const hasFile = (event) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => hasFile(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!hasFile(event)) return;
    event.preventDefault();
    open(event.dataTransfer?.files[0]);
    box.scrollIntoView({ block: "nearest" });
  });

  const choose = button("Choose a file", () => file.click(), { class: "lw-primary" });
  const examples = spec.examples.map((example) => button(example.name, () => take(example)));
  const ways = html(
    "div",
    { class: "lw-buttons" },
    choose,
    html("span", {}, "or drop one: CSV, TSV or xlsx."),
    html("span", { class: "lw-buttons lw-examples" }, "Or try", ...examples),
  );
  return {
    elements: [box, file, ways, html("div", { class: "lw-read" }, status, remarks, grid, settings)],
    busy: () => status.replaceChildren(source ? `Reading ${source.name}…` : ""),
    /** @param {Read | null} read */
    show(read) {
      const size = read?.size
        ? `: ${counted(read.size, "row")}, ${counted(read.profiles.length, "column")}.`
        : "";
      const name = html("strong", {}, source?.name ?? "");
      status.replaceChildren(
        ...(read ? [name, size || " could not be read yet.", ` ${source?.credit ?? ""}`] : []),
      );
      remarks.replaceChildren(
        ...(read?.remarks ?? []).map(({ text, answers }) =>
          remark(
            text,
            answers.map(([words, more]) => [words, () => addAnswer(more)]),
          ),
        ),
      );
      grid.replaceChildren(read?.grid.length ? gridOf(read) : "");
      codes.value = options.missing?.join("; ") ?? "";
      forget.hidden = !Object.values(options).flat().length;
      settings.hidden = !read?.grid.length || Boolean(source?.python);
    },
  };
}
