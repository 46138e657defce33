// Handles are HTML laid over the drawing, because browsers disagree about focus and
// touch-action on SVG shapes. Everywhere else a finger scrolls the page.

/** @import { Canvas } from "../draw/canvas.js" */
/** @import { Point } from "../types.js" */
/** @import { Store } from "./store.js" */
import { html, patch } from "../draw/dom.js";
import { format } from "../draw/format.js";
import { along, dot } from "../maths/plane.js";
import { ARROWS } from "./controls.js";
import { tidy } from "./store.js";

/**
 * @typedef {object} Handle
 * @property {string} label
 * @property {Point} at
 * @property {string[]} traits One control, or one for each axis.
 * @property {(point: Point) => number[]} drag Their values when the handle is at a point.
 * @property {Point} [direction] The way in which a single control grows.
 * @property {Point[]} [line] A segment that a mouse may grab in place of the ring.
 */

const GRAB_DISTANCE = 7;

/** What a finger or a key finds of a handle. */
class Knob {
  element = html("div", { class: "lw-handle", role: "slider", tabindex: 0 });
  // As large as the surface, so that a shift by a share of itself, which needs no layout, will do.
  carriage = html("div", { class: "lw-carriage" }, this.element);
  across = NaN;
  down = NaN;
  /** @type {unknown[]} */
  described = [];

  /** @param {HTMLElement} surface */
  constructor(surface) {
    surface.append(this.carriage);
  }

  /** To shares of the surface. @param {number} across @param {number} down */
  move(across, down) {
    if (across === this.across && down === this.down) return;
    this.across = across;
    this.down = down;
    this.carriage.style.transform = `translate(${(100 * across).toFixed(2)}%,${(100 * down).toFixed(2)}%)`;
  }

  /** @param {Handle} handle @param {Store} store */
  describe({ label, traits }, { controls, values }) {
    const control = controls[traits[0]];
    const facts = [label, control, values[traits[0]], values[traits[1]]];
    if (facts.every((fact, i) => fact === this.described[i])) return;
    this.described = facts;
    patch(this.element, {
      "data-handle": traits.join(" "),
      "aria-label": label,
      "aria-valuemin": control.min,
      "aria-valuemax": control.max,
      "aria-valuenow": values[traits[0]],
      "aria-valuetext": traits
        .map((name) => `${controls[name].label} ${format(values[name], "g")}`)
        .join(", "),
    });
  }
}

export class Handles {
  /** @type {Knob[]} */
  knobs = [];
  /** The drag under way. @type {{index: number, offset: Point} | null} */
  held = null;

  /** @param {HTMLElement} surface @param {Canvas} canvas @param {Store} store */
  constructor(surface, canvas, store) {
    this.surface = surface;
    this.canvas = canvas;
    this.store = store;
    surface.addEventListener("pointerdown", (event) => this.grab(event));
    surface.addEventListener("pointermove", (event) => this.move(event));
    surface.addEventListener("lostpointercapture", (event) => {
      if (event.target === surface) this.held = null;
    });
    surface.addEventListener("keydown", (event) => this.press(event));
  }

  /** @param {Point} point @returns {Point} */
  pixelOf([x, y]) {
    return [this.canvas.x.toPixel(x), this.canvas.y.toPixel(y)];
  }

  /** @param {PointerEvent} event @returns {Point} */
  pointer(event) {
    const box = this.canvas.element.getBoundingClientRect();
    const zoom = this.canvas.width / box.width;
    return [(event.clientX - box.left) * zoom, (event.clientY - box.top) * zoom];
  }

  /** The handle that a press would take: the nearest ring, or for a mouse a line. @param {PointerEvent} event */
  target(event) {
    const pointer = this.pointer(event);
    if (this.knobs.some(({ element }) => element === event.target)) {
      const offsets = this.canvas.handles.map(({ at }) => along(this.pixelOf(at), pointer, -1));
      const distances = offsets.map((offset) => Math.hypot(...offset));
      const index = distances.lastIndexOf(Math.min(...distances));
      return { index, offset: offsets[index] };
    }
    const index = this.canvas.handles.findIndex(({ line }) => {
      if (!line?.length || event.pointerType === "touch") return false;
      const [start, end] = line.map((point) => this.pixelOf(point));
      const [run, reach] = [along(end, start, -1), along(pointer, start, -1)];
      const share = dot(reach, run) / dot(run, run);
      return share >= 0 && share <= 1 && Math.hypot(...along(reach, run, -share)) < GRAB_DISTANCE;
    });
    return index < 0 ? null : { index, offset: /** @type {Point} */ ([0, 0]) };
  }

  /** @param {PointerEvent} event */
  grab(event) {
    if (event.button !== 0) return;
    this.held = this.target(event);
    if (!this.held) return;
    event.preventDefault();
    this.surface.setPointerCapture(event.pointerId);
    this.knobs[this.held.index].element.focus({ preventScroll: true });
  }

  /** @param {PointerEvent} event */
  move(event) {
    this.surface.classList.toggle("lw-grabbable", Boolean(this.held ?? this.target(event)));
    if (!this.held) return;
    const handle = this.canvas.handles[this.held.index];
    if (!handle) return;
    const [x, y] = along(this.pointer(event), this.held.offset, 1);
    const values = handle.drag([this.canvas.x.toValue(x), this.canvas.y.toValue(y)]);
    const { controls } = this.store;
    this.store.edit(
      Object.fromEntries(handle.traits.map((name, i) => [name, tidy(controls[name], values[i])])),
    );
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const arrow = ARROWS[event.key];
    const handle =
      this.canvas.handles[this.knobs.findIndex(({ element }) => element === event.target)];
    if (!arrow || !handle) return;
    event.preventDefault();
    event.stopPropagation(); // the book turns pages and Jupyter changes cells on these keys
    const { traits, direction = [1, 1] } = handle;
    const plain = arrow[0] + arrow[1];
    const steps = traits.length > 1 ? plain : Math.sign(dot(arrow, direction)) || plain;
    this.store.nudge(traits[arrow[1] ? traits.length - 1 : 0], steps * (event.shiftKey ? 10 : 1));
  }

  update() {
    const { canvas, knobs } = this;
    while (knobs.length > canvas.handles.length) knobs.pop()?.carriage.remove();
    for (let i = 0; i < canvas.handles.length; i++) {
      const handle = canvas.handles[i];
      knobs[i] ??= new Knob(this.surface);
      knobs[i].move(
        canvas.x.toPixel(handle.at[0]) / canvas.width,
        canvas.y.toPixel(handle.at[1]) / canvas.height,
      );
      knobs[i].describe(handle, this.store);
    }
  }
}
