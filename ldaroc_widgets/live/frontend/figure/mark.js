// One of a panel's marks, with its element and what that was last drawn from.

/** @import { Canvas } from "../draw/canvas.js" */
/** @import { Lettering } from "../draw/lettering.js" */
/** @import { Point } from "../types.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { MarkSpec, Value } from "./types.js" */
import { setRichText } from "../draw/lettering.js";
import { Slot } from "../draw/pool.js";
import { clamp } from "../maths/numeric.js";
import { pathOf } from "./shapes.js";

/** What is to hand in a redraw. @typedef {{canvas: Canvas, sheet: Sheet, lettering: Lettering, scales: string}} Scene */

export class Mark {
  /** The last step asked about, and the share of that step which the mark has. */
  step = NaN;
  share = 0;
  opacity = NaN;
  /** @type {(Value | string)[]} */
  drawnFrom = [];
  isCrowdedOut = false;
  /** The first is seen. A grip has none: the canvas draws it. @type {Slot[]} */
  slots = [];

  /** @param {MarkSpec} spec @param {Canvas} canvas */
  constructor({ kind, style, x, y, steps, when, keep, tie, text, legend, side, controls }, canvas) {
    // With every field, since one layout for all marks is quicker to read.
    this.spec = { kind, style, x, y, steps, when, keep, tie, text, legend, side, controls };
    if (kind === "label")
      this.slots.push(new Slot(canvas.notes.parent, "text").dress(`${style} note`));
    else if (kind !== "grip") {
      // A thin line is hard to point at, so an unseen wide one lies on it.
      const styles = tie !== undefined && style.includes("line") ? [style, "reach"] : [style];
      this.slots = styles.map((own) => new Slot(canvas.clip, "polyline").dress(own));
    }
    if (tie !== undefined)
      for (const { element } of this.slots) element.setAttribute("data-tie", `${tie}`);
  }

  /** Marks fade as the step glides towards theirs or away. @param {Sheet} sheet */
  opacityIn(sheet) {
    const { step } = sheet.inputs;
    const { steps, when } = this.spec;
    if (step !== this.step)
      this.share = steps.reduce((sum, own) => sum + Math.max(0, 1 - Math.abs(step - own)), 0);
    this.step = step;
    if (!this.share || when === undefined) return this.share;
    return this.share * clamp(sheet.number(when), 0, 1) || 0;
  }

  /** @param {Scene} scene @returns {Point} */
  pixelIn({ canvas, sheet }) {
    return [
      canvas.x.toPixel(sheet.number(this.spec.x)),
      canvas.y.toPixel(sheet.number(this.spec.y)),
    ];
  }

  /** @param {Scene} scene */
  drawShape(scene) {
    const { spec, slots, drawnFrom } = this;
    const { sheet, scales } = scene;
    const opacity = this.opacityIn(sheet);
    if (opacity !== this.opacity) slots[0].element.setAttribute("opacity", `${opacity}`);
    else if (!opacity) return;
    this.opacity = opacity;
    if (!opacity) return this.trace("", []);
    const x = sheet.get(spec.x);
    const y = sheet.get(spec.y);
    const keep = spec.keep === undefined ? 0 : sheet.get(spec.keep);
    if (spec.kind === "points" && typeof x === "number" && typeof y === "number")
      scene.lettering.reserve(this.pixelIn(scene), 4);
    const isAsDrawn = x === drawnFrom[0] && y === drawnFrom[1] && keep === drawnFrom[2];
    if (isAsDrawn && scales === drawnFrom[3]) return;
    this.trace(pathOf(spec, sheet, scene.canvas), [x, y, keep, scales]);
  }

  /** @param {string} data @param {(Value | string)[]} from */
  trace(data, from) {
    this.drawnFrom = from;
    for (let i = 0; i < this.slots.length; i++) this.slots[i].trace(data);
  }

  /** Words that are leaving make way for those that are arriving. @param {Scene} scene */
  drawLabel(scene) {
    const slot = this.slots[0];
    const opacity = this.opacityIn(scene.sheet);
    const text = opacity > 0.5 ? scene.sheet.words(this.spec.text) : "";
    const box = text && this.roomFor(text, scene);
    if (box) {
      slot.place(box.x, box.y + 4);
      if (opacity !== this.opacity) slot.element.setAttribute("opacity", `${2 * opacity - 1}`);
      this.opacity = opacity;
    }
    const shown = box ? text : "";
    if (shown !== slot.data) setRichText(slot.element, shown);
    slot.data = shown;
    if (this.isCrowdedOut !== (text !== shown))
      this.isCrowdedOut = slot.element.toggleAttribute("data-crowded-out");
  }

  /** @param {string} text @param {Scene} scene */
  roomFor(text, scene) {
    const { width, height } = scene.canvas;
    const at = this.pixelIn(scene);
    const inView = at[0] > -12 && at[0] < width + 12 && at[1] > -12 && at[1] < height + 12;
    return inView ? scene.lettering.place(text, at, this.spec.side, "note") : undefined;
  }
}
