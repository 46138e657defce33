// One explorer, the same in a notebook, in the book and in a hand-out.

/** @import { Spec, Values, View } from "../types.js" */
import { html } from "../draw/dom.js";
import { clamp } from "../maths/numeric.js";
import { createControl, createNotice } from "../ui/controls.js";
import { fullScreenButton } from "../ui/full-screen.js";
import { Glide } from "../ui/glide.js";
import { Store } from "../ui/store.js";
import { createPanel, legendOf } from "./panel.js";
import { createReading } from "./reading.js";
import { SCENE_STEPS } from "./registry.js";
import { createToolbar } from "./toolbar.js";
import { Units } from "./units.js";

// Between these widths a panel is drawn pixel for pixel. Outside, its type scales with it.
const [NARROWEST, WIDEST] = [120, 380];
const [PROJECTED, LEAST_ZOOM] = [235, 1.4];
const MOST_COLUMNS = 5;
/** @type {string[]} */
const NOTHING = [];

/** All that a change of example replaces. @param {Spec} given @param {Store} store @param {Glide} glider @param {(text: string) => void} notify */
function createParts(given, store, glider, notify) {
  const units = given.example && new Units(given);
  const spec = units?.worded ?? given;
  const panels = spec.panels.map((panel) => createPanel(panel, store, units));
  const controls = spec.controls.map((control) => createControl(control, store, notify));
  const reading = createReading(spec);
  const toolbar = createToolbar(spec, store, glider);
  // Small panels have no room for their own legends, so they share one further down.
  const keys = new Map(spec.panels.flatMap(({ legend }) => legend.map((key) => [key[1], key])));
  const sharedLegend = legendOf([...keys.values()]);
  const plots = [...panels.map((panel) => panel.element), reading.readouts];
  const elements = {
    presets: toolbar.presets,
    actions: toolbar.actions,
    reset: toolbar.reset,
    pinned: html("div", { class: "lw-panels" }, ...plots),
    reading: reading.element,
    controls: html("div", { class: "lw-controls" }, ...controls.map(({ element }) => element)),
    legend: sharedLegend.element,
  };

  /** @param {boolean} veiled */
  function draw(veiled) {
    const { values } = store;
    const withheld = veiled ? spec.spoilers : NOTHING;
    const start = /** @type {Values} */ ({ ...(units?.forScene(values) ?? values), veiled });
    const view = /** @type {View} */ ({ data: spec.data, facts: start });
    for (const step of spec.scene) SCENE_STEPS[step](view);
    const facts = units?.forReader(view, values) ?? view.facts;
    for (const panel of panels) panel.draw(view, facts, withheld);
    for (let i = 0; i < controls.length; i++) controls[i].show(values[spec.controls[i].name]);
    sharedLegend.show(facts, withheld);
    reading.show(facts, withheld);
    toolbar.show(facts, withheld);
  }

  return { units, panels, elements, draw };
}

/** @param {Spec} spec @param {Values} values @param {(changed: Values) => void} [onEdit] */
export function createExplorer(spec, values, onEdit) {
  const { element: notice, notify } = createNotice();
  const store = new Store(spec.controls, values, (changed) => {
    notify("");
    redraw();
    onEdit?.(changed);
  });
  const glider = new Glide();
  let parts = createParts(spec, store, glider, notify);

  const root = html("div", {
    class: "lw-figure lw-explorer tex2jax_ignore mathjax_ignore",
    "data-explorer": spec.name,
    role: "group",
    "aria-label": spec.title,
  });
  const { presets, actions, reset, ...below } = parts.elements;
  const tools = html("div", { class: "lw-buttons lw-tools" }, reset, fullScreenButton(root));
  const count = spec.controls.length;
  /** @param {number} most */
  const evenly = (most) => Math.ceil(count / Math.ceil(count / most));
  const columns = `--lw-columns:${evenly(MOST_COLUMNS)};--lw-projected-columns:${evenly(6)}`;
  const body = html(
    "div",
    { class: "lw-body", style: `--lw-panels:${spec.panels.length};${columns}` },
    html("div", { class: "lw-bar" }, presets, actions, tools),
    ...Object.values(below),
    notice,
  );
  root.append(body);
  // A sentence that loses a line in mid-drag must not pull the sliders from under the pointer.
  root.addEventListener("pointerdown", () => {
    const { reading } = parts.elements;
    reading.style.minHeight = `${reading.getBoundingClientRect().height}px`;
  });

  /** What the book's prompts may set: whether spoilers are withheld, and a listener. */
  const hooks = { veiled: false, afterRedraw: () => {} };

  function redraw() {
    parts.draw(hooks.veiled);
    hooks.afterRedraw();
  }

  // A surface's size ignores its content, so a redraw cannot resize what is being observed.
  /** @param {{target: Element, contentRect: DOMRectReadOnly}[]} entries */
  function measure(entries) {
    const projected = root.classList.contains("lw-full") && root.offsetWidth > 900;
    for (const { target, contentRect } of entries) {
      const panel = parts.panels.find(({ surface }) => surface === target);
      const width = projected
        ? Math.min(PROJECTED, contentRect.width / LEAST_ZOOM)
        : contentRect.width;
      if (panel && width) panel.canvas.resize(clamp(Math.floor(width), NARROWEST, WIDEST));
    }
    parts.elements.reading.style.minHeight = "";
    redraw();
    root.style.setProperty("--lw-pinned", `${parts.elements.pinned.offsetHeight}px`);
  }
  const observer = new ResizeObserver(measure);
  // To print its slides the deck needs the figure drawn at once, after a prediction has taken its room.
  root.addEventListener("lw-drawn", () =>
    measure(
      parts.panels.map(({ surface }) => ({
        target: surface,
        contentRect: surface.getBoundingClientRect(),
      })),
    ),
  );

  function start() {
    root.classList.toggle("lw-example", Boolean(parts.units));
    for (const { surface } of parts.panels) observer.observe(surface);
    redraw();
  }
  start();

  return {
    root,
    body,
    tools,
    store,
    hooks,
    glider,
    notify,
    redraw,
    caption: () => parts.units?.caption,
    /** Show the same explorer on another example. @param {Spec} other */
    become(other) {
      glider.stop();
      observer.disconnect();
      notify("");
      store.reset(other.controls, other.initial);
      const former = Object.values(parts.elements);
      parts = createParts(other, store, glider, notify);
      for (const [i, element] of Object.values(parts.elements).entries())
        former[i].replaceWith(element);
      start();
    },
    destroy() {
      observer.disconnect();
      glider.stop();
      root.remove();
    },
  };
}
