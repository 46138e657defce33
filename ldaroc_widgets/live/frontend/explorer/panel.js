/** @import { PanelSpec, Values, View } from "../types.js" */
/** @import { Units } from "./units.js" */
/** @import { Store } from "../ui/store.js" */
import { Canvas } from "../draw/canvas.js";
import { button, html, setText } from "../draw/dom.js";
import { fillIn } from "../draw/format.js";
import { drawFrame } from "../draw/frame.js";
import { createLegend } from "../draw/legend.js";
import { download, svgFile } from "../draw/save.js";
import { LAYERS } from "./registry.js";

/** @param {PanelSpec["legend"]} entries */
export function legendOf(entries) {
  const { keys, element } = createLegend(entries.map(([style]) => style));
  const isFixed = entries.every(([, template]) => !template.includes("{"));
  /** @type {string[] | null} */
  let lastWithheld = null;
  return {
    element,
    shownKeys: () => keys.filter(({ row }) => !row.hidden),
    /** @param {Values} facts @param {string[]} withheld */
    show(facts, withheld) {
      if (isFixed && withheld === lastWithheld) return;
      lastWithheld = withheld;
      for (const [i, [, template, layer]] of entries.entries()) {
        setText(keys[i].text, fillIn(template, facts));
        keys[i].row.toggleAttribute("hidden", withheld.includes(layer));
      }
    },
  };
}

/** A titled plot with its handles and its legend. @param {PanelSpec} spec @param {Store} store @param {Units} [units] */
export function createPanel(spec, store, units) {
  const canvas = new Canvas(store);
  const { surface } = canvas;
  const legend = legendOf(spec.legend);
  const save = button(
    "Save as SVG",
    () =>
      download(
        `${spec.title.toLowerCase().replace(/\W+/g, "-")}.svg`,
        svgFile(spec.title, canvas, legend.shownKeys(), units?.caption),
      ),
    {
      class: "lw-save",
      "aria-label": `Save as SVG: ${spec.title}`,
    },
  );
  const enlarge = button("", toggleSize, {
    class: "lw-enlarge",
    "aria-label": `Enlarge: ${spec.title}`,
    "aria-expanded": "false",
  });
  const element = html(
    "div",
    { class: "lw-panel", role: "group", "aria-label": spec.title },
    html("div", { class: "lw-panel-title" }, html("span", {}, spec.title), save, enlarge),
    html("div", { class: "lw-room" }, surface),
    legend.element,
  );

  function toggleSize() {
    enlarge.setAttribute("aria-expanded", String(element.classList.toggle("lw-enlarged")));
  }
  let dragged = false;
  surface.addEventListener("pointerdown", () => {
    dragged = Boolean(canvas.grips.held);
  });
  // Only a narrow figure shows the button, and only there does a tap enlarge.
  surface.addEventListener("click", () => !dragged && enlarge.offsetWidth && toggleSize());

  /** @param {View} view @param {Values} facts As the reader is told them. @param {string[]} withheld */
  function draw(view, facts, withheld) {
    for (const name of spec.layers) if (!withheld.includes(name)) LAYERS[name](canvas, view);
    units?.dress(canvas, spec);
    drawFrame(canvas, fillIn(spec.x_label, facts), fillIn(spec.y_label, facts));
    canvas.finish(fillIn(spec.description, facts, withheld));
    legend.show(facts, withheld);
  }

  return { element, surface, canvas, draw };
}
