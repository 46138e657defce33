// One figure, the same in the book, in a notebook and in a hand-out.

/** @import { Values } from "../types.js" */
/** @import { FigureSpec } from "./types.js" */
import { html } from "../draw/dom.js";
import { Lettering, setRichText } from "../draw/lettering.js";
import { createControl, createNotice } from "../ui/controls.js";
import { Glide } from "../ui/glide.js";
import { Store } from "../ui/store.js";
import { createClaim } from "./claim.js";
import { createNavigation } from "./navigation.js";
import { Plot } from "./plot.js";
import { Sheet } from "./sheet.js";

const [ONE_STEP, LONGEST] = [900, 1500]; // milliseconds

/**
 * @param {FigureSpec} spec @param {Values} values @param {(changed: Values) => void} [onEdit]
 * @param {HTMLElement} root
 */
export function createFigure(spec, values, onEdit, root = html("div")) {
  const { element: notice, notify } = createNotice();
  const store = new Store(spec.controls, values, (changed) => {
    notify("");
    redraw();
    onEdit?.(changed);
  });
  /** What a page with the proof's text may set. */
  const hooks = {
    /** @param {number} _step */
    afterTurn(_step) {},
    /** @param {number} _step @param {number | null} _failing */
    afterRedraw(_step, _failing) {},
  };
  const sheet = new Sheet(spec.nodes);
  const plots = spec.panels.map((panel) => new Plot(spec, panel, sheet, store));
  const sliders = spec.controls
    .filter(({ name }) => name !== "step")
    .map((control) => ({ name: control.name, ...createControl(control, store, notify) }));
  const claim = createClaim(spec.claims, sheet);
  /** @param {number} step */
  function turnTo(step) {
    store.edit({ step });
    hooks.afterTurn(step);
  }
  const navigation = createNavigation(spec, root, store, turnTo, redraw);
  const caption = html("div", { class: "lw-caption", role: "status" });
  const statement = html("div");
  setRichText(statement, spec.statement);
  const title = html("strong");
  setRichText(title, spec.title);
  const heading = html("div", { class: "lw-statement" }, title, statement);
  const panels = html("div", { class: spec.stacked ? "lw-stacked" : "" });
  panels.append(...plots.map((plot) => plot.element));
  const stage = html(
    "div",
    { class: "lw-stage" },
    spec.steps.length > 1 ? navigation.steps : "",
    html("div", { class: "lw-plots" }, panels),
    spec.captions.some(Boolean) || spec.breach ? caption : "",
    spec.claims.length ? claim.element : "",
    html("div", { class: "lw-sliders" }, ...sliders.map((slider) => slider.element)),
    spec.controls.length > 1 || spec.steps.length > 1 ? navigation.tools : "",
    notice,
  );
  const letters = Math.max(...spec.controls.map(({ label }) => label.length));
  stage.style.setProperty("--lw-letters", String(letters));
  root.classList.add("lw-figure", "lw-proof", "lw-live");
  Object.assign(root, { role: "group", ariaLabel: `Figure: ${spec.title}` });
  root.classList.toggle("lw-own", !spec.is_proof);
  root.dataset[spec.is_proof ? "proofFigure" : "figure"] = spec.name;
  root.dataset.panels = String(plots.length);
  root.prepend(
    html("div", { class: "lw-banner" }, heading),
    html("div", { class: "lw-holder" }, stage),
  );

  const glide = new Glide();
  let [goal, position] = [values.step, values.step];
  let inView = false;
  let [shownStep, wasBroken] = [NaN, false];

  function drawPlots() {
    sheet.set(position === store.values.step ? store.values : { ...store.values, step: position });
    if (inView) for (const plot of plots) plot.draw();
  }

  /** @param {Values} now */
  function showSliders(now) {
    for (let i = 0; i < sliders.length; i++) sliders[i].show(now[sliders[i].name]);
  }

  /** What depends only on the step, and on whether the hypothesis is broken. @param {number} step @param {boolean} isBroken */
  function showStep(step, isBroken) {
    if (step === shownStep && isBroken === wasBroken) return;
    [shownStep, wasBroken] = [step, isBroken];
    root.dataset.step = String(step);
    caption.classList.toggle("lw-fails", isBroken);
    navigation.show(step, isBroken);
    for (const { name, element } of sliders) {
      const isIdle = spec.idle[step]?.includes(name) ?? false;
      element.classList.toggle("lw-idle", isIdle);
      element.title = isIdle ? "This step does not use it" : "";
      for (const input of element.querySelectorAll("input")) input.disabled = isIdle;
    }
  }

  function showWords() {
    const { step } = store.values;
    // Numbers in words are those of the step itself, not of the way there.
    sheet.set(store.values);
    const breach = spec.breach && sheet.number(spec.breach.when) > 0 ? spec.breach : null;
    const own = sheet.words(spec.captions[spec.steps.indexOf(step)]);
    const failure = breach && spec.steps.length > 1 ? `Step ${breach.step} fails. ` : "";
    setRichText(caption, breach ? failure + sheet.words(breach.why) : own);
    claim.show(step);
    // A goal, whose script is another, reads from here which of its conditions hold.
    if (spec.watched.length)
      root.dataset.holds = spec.watched.map((place) => Number(sheet.number(place) > 0)).join("");
    showStep(step, Boolean(breach));
    showSliders(store.values);
    hooks.afterRedraw(step, breach ? breach.step : null);
  }

  function redraw() {
    const { step } = store.values;
    showWords();
    if (step === goal) return drawPlots();
    const from = position;
    goal = step;
    const milliseconds = Math.min(LONGEST, ONE_STEP * Math.sqrt(Math.abs(goal - from)));
    glide.run((share) => {
      position = inView && share < 1 ? from + (goal - from) * share : goal;
      drawPlots();
      return position !== goal;
    }, milliseconds || 1);
  }

  function measure() {
    // On a projector the drawing is scaled up, and its type with it.
    const { fontSize, fontFamily } = getComputedStyle(root);
    const zoom = root.classList.contains("lw-full") ? parseFloat(fontSize) / 12.5 : 1;
    for (const plot of plots) {
      const { width, height } = plot.canvas.surface.getBoundingClientRect();
      plot.canvas.resize(Math.floor(width / zoom), Math.floor(height / zoom));
      plot.lettering = new Lettering(fontFamily);
    }
    redraw();
  }
  // Out of view a figure does no work, not even its first drawing.
  const sizes = new ResizeObserver(measure);
  const sight = new IntersectionObserver(
    (entries) => {
      inView = entries[entries.length - 1].isIntersecting;
      if (inView) for (const plot of plots) sizes.observe(plot.canvas.surface);
      else sizes.disconnect();
    },
    { rootMargin: "200px" },
  );
  sight.observe(root);
  // The deck, whose script is another, turns the figure so. To print, it needs it drawn at once.
  root.addEventListener("lw-show", (event) => {
    const { step, isInstant } = /** @type {CustomEvent} */ (event).detail;
    const known = spec.steps.includes(step) ? step : store.values.step;
    if (isInstant) {
      glide.stop();
      [goal, position, inView] = [known, known, true];
    }
    store.edit({ step: known });
    if (isInstant) measure();
  });
  showStep(values.step, false);
  showSliders(values);
  if (!spec.is_proof) showWords(); // they give it its height

  return {
    root,
    store,
    hooks,
    notify,
    redraw,
    destroy() {
      sight.disconnect();
      sizes.disconnect();
      glide.stop();
      root.remove();
    },
  };
}
