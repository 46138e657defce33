/** @import { Control } from "../types.js" */
/** @import { Store } from "./store.js" */
import { html, patch } from "../draw/dom.js";
import { allows, positionOf, tidy, valueAt } from "./store.js";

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
  const box = html("input", {
    type: "number",
    min,
    max,
    step: linear ? step : "any",
    "aria-label": `${label}, as a number`,
  });
  /** @type {number | undefined} */
  let shown;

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
  if (!linear) for (const input of [range, box]) input.addEventListener("keydown", stepByKey);

  box.addEventListener("change", () => {
    const typed = box.valueAsNumber;
    const exact =
      allows(control, typed) && (control.scale !== "stops" || control.stops.includes(typed));
    if (!Number.isNaN(typed)) store.edit({ [name]: exact ? typed : tidy(control, typed) });
    shown = undefined;
    show(store.values[name]);
    if (!exact) notify(`${label} takes values from ${min} to ${max}, and is now ${box.value}.`);
  });

  /** @param {number} value */
  function show(value) {
    if (value === shown) return;
    shown = value;
    const position = positionOf(control, value);
    if (range.valueAsNumber !== position) range.value = String(position);
    box.value = String(Number(value.toPrecision(6)));
    patch(range, { "aria-valuetext": box.value });
  }

  const caption = html("span", { "aria-hidden": "true" }, label);
  return { element: html("div", { class: "lw-control" }, caption, box, range), show };
}

/** @param {Control} control @param {Store} store @param {(text: string) => void} notify */
export function createControl(control, store, notify) {
  return control.options ? menu(control, control.options, store) : slider(control, store, notify);
}
