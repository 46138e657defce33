/** @import { Control } from "../types.js" */
/** @import { Store } from "./store.js" */
import { html, setText } from "../draw/dom.js";
import { withMinus } from "../draw/format.js";
import { clamp } from "../maths/numeric.js";
import { allows, positionOf, tidy, valueAt } from "./store.js";
import { readNumber } from "./typed-number.js";

/** @typedef {{element: HTMLElement, show: (value: any) => void}} ControlView */

/** @type {Record<string, import("../types.js").Point>} */
export const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** @param {Control} control @param {string[]} options @param {Store} store @returns {ControlView} */
function menu({ name, label }, options, store) {
  const select = html(
    "select",
    { name },
    ...options.map((value) => html("option", { value }, value)),
  );
  select.addEventListener("input", () => store.edit({ [name]: select.value }));
  return {
    element: html("label", { class: "lw-control lw-menu" }, html("span", {}, label), select),
    show(value) {
      if (select.value !== value) select.value = value;
    },
  };
}

/** @param {Control} control @param {Store} store @param {(text: string) => void} notify @returns {ControlView} */
function slider(control, store, notify) {
  const { name, label, min, max } = control;
  const linear = control.scale === "linear";
  const [start, end] = [positionOf(control, min), positionOf(control, max)];
  const step = linear || control.scale === "stops" ? control.step : "any";
  const range = html("input", {
    type: "range",
    name,
    min: start,
    max: end,
    step,
    "aria-label": label,
  });
  // A box of type "number" drops what it does not like as it is typed, so that 0,5 becomes 5.
  const box = html("input", {
    type: "text",
    class: "lw-number",
    inputmode: min < 0 ? "text" : "decimal", // iOS's decimal keypad has no minus
    enterkeyhint: "done",
    autocomplete: "off",
    spellcheck: "false",
    "aria-label": `${label}, as a number`,
  });
  // An example's own numbers need not lie on the slider's steps.
  const decimals = control.digits + (control.grain && control.grain < 10 ? 1 : 0);
  const longest = Math.max(...[min, max].map((end) => end.toFixed(decimals).length));
  const precision = clamp(longest - 1, 6, 15);
  if (longest > (control.grain ? 4 : 6))
    box.style.minWidth = `calc(${Math.min(longest, 13)}ch + 0.9em)`;
  /** @type {number | undefined} */
  let shown;
  let written = "";

  range.addEventListener("input", () =>
    store.edit({ [name]: valueAt(control, range.valueAsNumber) }),
  );
  /** @param {KeyboardEvent} event */
  function stepByKey(event) {
    const arrow = ARROWS[event.key];
    if (!arrow || (event.target === box && arrow[0])) return;
    event.preventDefault();
    store.nudge(name, arrow[0] + arrow[1]);
  }
  // A native step is too fine to register on a bent scale, or lands between its stops.
  if (!linear) range.addEventListener("keydown", stepByKey);
  box.addEventListener("keydown", stepByKey);

  /** Apply what was typed, and return what was wrong with it. @param {string} text */
  function accept(text) {
    const typed = readNumber(text, control.digits === 0 || (control.grain ?? 0) >= 1);
    if (Number.isNaN(typed)) return `needs a number such as 0.5 or 0,5, not “${text.slice(0, 20)}”`;
    const exact =
      allows(control, typed) && (control.scale !== "stops" || control.stops.includes(typed));
    store.edit({ [name]: exact ? typed : tidy(control, typed) });
    if (exact) return "";
    if (control.stops.length) return `takes only the values ${control.stops.join(", ")}`;
    const kind = control.digits ? "values" : "whole numbers";
    return withMinus(`takes ${kind} from ${min} to ${max}`);
  }
  function commit() {
    if (box.value === written) return;
    const fault = accept(box.value);
    shown = undefined;
    show(store.values[name]);
    notify(fault && `${label} ${fault}. It is now ${withMinus(box.value)}.`);
  }
  box.addEventListener("change", commit);
  // A host may swallow Enter's usual effect, as JupyterLab does.
  box.addEventListener("keydown", (event) => event.key === "Enter" && commit());

  /** @param {number} value */
  function show(value) {
    if (value === shown) return;
    shown = value;
    const position = positionOf(control, value);
    if (range.valueAsNumber !== position) range.value = String(position);
    written = String(
      Number(control.grain ? value.toFixed(decimals) : value.toPrecision(precision)),
    );
    box.value = written;
    range.setAttribute("aria-valuetext", written);
  }

  // Where room is short, "Correlation ρ" can be shown by its last word.
  const last = label.lastIndexOf(" ") + 1;
  const lead = html("span", { class: "lw-lead" }, label.slice(0, last));
  const caption = html("span", { "aria-hidden": "true" }, lead, label.slice(last));
  return { element: html("div", { class: "lw-control" }, caption, box, range), show };
}

/** A line that announces what the figure could not do. A tap dismisses it. */
export function createNotice() {
  const element = html("div", { class: "lw-notice", role: "alert" });
  /** @param {string} text */
  const notify = (text) => setText(element, text);
  element.addEventListener("click", () => getSelection()?.isCollapsed && notify(""));
  return { element, notify };
}

/** @param {Control} control @param {Store} store @param {(text: string) => void} notify */
export function createControl(control, store, notify) {
  return control.options ? menu(control, control.options, store) : slider(control, store, notify);
}
