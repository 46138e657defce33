// "Predict, then see". The book prints the prompts as a list, which serves paper and readers with
// no scripts. On screen they are played one at a time: guess, set the scene, move, read why.

/** @import { Values } from "../types.js" */
import { button, html } from "../draw/dom.js";
import { createControl } from "../ui/controls.js";
import { positionOf } from "../ui/store.js";

/** @typedef {ReturnType<typeof import("./explorer.js").createExplorer>} Explorer */
/** @typedef {{scene: Values, moves: Values, task: string, answer: number, veil: boolean}} Play */

/** A finger lands this near to a goal, as a share of the way there, and no nearer. */
const NEAR_ENOUGH = 0.97;

/** @param {Element | null} printed */
function copyOf(printed) {
  const copy = /** @type {Element} */ (printed?.cloneNode(true));
  for (const element of copy.querySelectorAll("[id]")) element.removeAttribute("id");
  return copy.childNodes;
}

/** Whether a control has come from its place in the scene as far as its goal. @param {Explorer} explorer @param {Play} play @param {string} name */
function hasArrived({ store }, { scene, moves }, name) {
  const [control, value] = [store.controls[name], store.values[name]];
  if (control.options) return value === moves[name];
  const [start, now, goal] = [scene[name], value, moves[name]].map((v) => positionOf(control, v));
  return (now - start) / (goal - start) >= NEAR_ENOUGH;
}

/** @param {Explorer} explorer @param {Element} printed @param {Play} play @param {() => void} onSeen */
function createPrompt(explorer, printed, play, onSeen) {
  const { store, glider, notify } = explorer;
  let guess = -1;
  let waiting = false;
  const choices = [...printed.querySelectorAll(".lw-choices > li")].map((item, i) => {
    const choice = button("", () => commit(i), { "aria-pressed": "false" });
    choice.append(...copyOf(item));
    return choice;
  });
  const sceneButton = button("Set the scene", setScene, { class: "lw-primary" });
  const task = html("div", { class: "lw-task" });
  const explanation = html("div", { class: "lw-explanation", role: "status" });
  // The named controls are repeated here, so that the reader need not look for them.
  const controls = Object.keys(play.moves).map((name) => {
    const view = createControl(store.controls[name], store, notify);
    for (const field of view.element.querySelectorAll("[name]")) field.removeAttribute("name");
    return { name, ...view };
  });

  /** @param {number} chosen */
  function commit(chosen) {
    guess = chosen;
    for (const [i, choice] of choices.entries())
      choice.setAttribute("aria-pressed", String(i === chosen));
    task.replaceChildren(sceneButton);
  }

  function setScene() {
    glider.stop();
    store.edit(play.scene);
    waiting = true;
    for (const choice of choices) choice.disabled = true;
    const help = button("Move it for me", () => glider.to(store, play.moves));
    task.replaceChildren(
      html("div", { class: "lw-order" }, html("span", {}, `Now ${play.task}.`), help),
      ...controls.map((control) => control.element),
    );
    update();
    const field = /** @type {HTMLElement} */ (task.querySelector("[type=range], select"));
    field.focus({ preventScroll: true });
    task.scrollIntoView({ block: "nearest", behavior: "instant" });
  }

  function update() {
    for (const { name, show } of controls) show(store.values[name]);
    if (!waiting || !controls.every(({ name }) => hasArrived(explorer, play, name))) return;
    waiting = false;
    choices[play.answer].classList.add("lw-right");
    const verdict = guess === play.answer ? "As you predicted. " : "Not as you predicted. ";
    explanation.append(...copyOf(printed.querySelector(".lw-why")));
    explanation.querySelector("p")?.prepend(html("strong", {}, verdict));
    onSeen();
  }

  const element = html(
    "div",
    { class: "lw-asked" },
    html("p", { class: "lw-question" }, ...copyOf(printed.querySelector(".lw-question > span"))),
    html("div", { class: "lw-buttons", role: "group", "aria-label": "Your guess" }, ...choices),
    task,
    explanation,
  );
  return { element, update };
}

/** @param {Explorer} explorer @param {Element} list The prompts as the book printed them. */
export function addPrompts(explorer, list) {
  const { root, body, hooks } = explorer;
  const printed = [...list.querySelectorAll(".lw-prompt")];
  /** @type {Play[]} */
  const plays = printed.map((prompt) => JSON.parse(prompt.getAttribute("data-play") ?? ""));
  const lastVeiled = plays.map((play) => play.veil).lastIndexOf(true);
  let current = 0;

  function unveil() {
    hooks.veiled = false;
    explorer.redraw();
  }
  const prompts = plays.map((play, i) =>
    createPrompt(explorer, printed[i], play, () => i >= lastVeiled && unveil()),
  );
  const [count, place] = [html("strong", { "aria-live": "polite" }), html("div")];
  const back = button("‹ Back", () => turnTo(current - 1), { "aria-label": "Previous prediction" });
  const next = button("Next ›", () => turnTo(current + 1), { "aria-label": "Next prediction" });

  /** Past the last comes the first. @param {number} index */
  function turnTo(index) {
    if (index > lastVeiled) hooks.veiled = false;
    current = (index + prompts.length) % prompts.length;
    count.textContent = `Predict, then see: ${current + 1} of ${prompts.length}`;
    place.replaceChildren(prompts[current].element);
    explorer.redraw();
  }

  const card = html(
    "div",
    { class: "lw-predict", role: "group", "aria-label": "Predictions" },
    html("div", { class: "lw-predict-head" }, count, back, next),
    place,
  );
  body.querySelector(".lw-controls")?.after(card);
  body.classList.add("lw-predicting");
  root.append(list);
  // A projector has room for the sliders or for a prompt, not both.
  const swap = button(
    "Predict",
    () => swap.setAttribute("aria-pressed", String(body.classList.toggle("lw-asking"))),
    { class: "lw-ask", "aria-pressed": "false" },
  );
  explorer.tools.prepend(swap);
  hooks.veiled = lastVeiled >= 0;
  hooks.afterRedraw = () => prompts[current].update();
  turnTo(0);
  return { unveil };
}
