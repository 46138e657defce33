/** @import { Action, Spec, Values } from "../types.js" */
/** @import { Glide } from "../ui/glide.js" */
/** @import { Store } from "../ui/store.js" */
import { button, html, patch } from "../draw/dom.js";
import { clamp } from "../maths/numeric.js";

/** Presets, the explorer's own actions, and reset. @param {Spec} spec @param {Store} store @param {Glide} glider */
export function createToolbar(spec, store, glider) {
  /** @type {Values} */
  let facts = {};
  /** @param {Values} values */
  const jump = (values) => {
    glider.stop();
    store.edit(values);
  };

  /** @param {Action} action */
  function act({ trait, add, to, glide }) {
    const [control, from] = [store.controls[trait], store.values[trait]];
    const goal = clamp(to ? facts[to] : Math.round(from) + add, control.min, control.max);
    if (glide) glider.to(store, { [trait]: goal });
    else jump({ [trait]: goal });
  }

  const actions = spec.actions.map((action) => button(action.label, () => act(action)));
  const presets = spec.presets.map(([name, values]) => button(name, () => jump(values)));
  return {
    presets: html(
      "div",
      { class: "lw-buttons lw-presets", role: "group", "aria-label": "Presets" },
      ...presets,
    ),
    actions: html("div", { class: "lw-buttons lw-actions" }, ...actions),
    reset: button("Reset", () => jump(spec.initial)),
    /** @param {Values} current @param {string[]} withheld */
    show(current, withheld) {
      facts = current;
      for (let i = 0; i < actions.length; i++)
        actions[i].toggleAttribute("disabled", withheld.includes(spec.actions[i].label));
      for (let i = 0; i < presets.length; i++)
        patch(presets[i], { "aria-pressed": String(store.holds(spec.presets[i][1])) });
    },
  };
}
