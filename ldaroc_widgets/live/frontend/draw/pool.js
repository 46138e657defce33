// The elements of a drawing, which a redraw keeps and rewrites only where they have changed.

import { svg } from "./dom.js";
import { classNames } from "./marks.js";

/** One element. It remembers its attributes, since reading them back from the page is slower. */
export class Slot {
  style = "";
  data = "";
  isPath = false;
  x = NaN;
  y = NaN;
  turn = "";

  /** @param {Element} parent @param {"polyline" | "text"} tag */
  constructor(parent, tag) {
    /** @type {Element} */
    this.element = parent.appendChild(svg(tag));
  }

  /** @param {string} style */
  dress(style) {
    if (style !== this.style) this.element.setAttribute("class", classNames(style));
    this.style = style;
    return this;
  }

  /**
   * A path's data counts as style, so a polyline is much the quicker to rewrite.
   * @param {string} data A path's, or bare points for a polyline.
   */
  trace(data) {
    if (data === this.data) return;
    this.data = data;
    if (data && this.isPath !== (data[0] === "M")) {
      this.isPath = !this.isPath;
      const other = svg(this.isPath ? "path" : "polyline");
      for (const { name, value } of this.element.attributes)
        if (name !== "d" && name !== "points") other.setAttribute(name, value);
      this.element.replaceWith(other);
      this.element = other;
    }
    this.element.setAttribute(this.isPath ? "d" : "points", data);
  }

  /** Where a text stands. @param {number} x @param {number} y */
  place(x, y, degrees = 0) {
    const turn = degrees ? `rotate(${degrees} ${x} ${y})` : "";
    if (x !== this.x) this.element.setAttribute("x", `${x}`);
    if (y !== this.y) this.element.setAttribute("y", `${y}`);
    if (turn !== this.turn) this.element.setAttribute("transform", turn);
    this.x = x;
    this.y = y;
    this.turn = turn;
    return this;
  }
}

/** Hands out slots in order on each redraw. */
export class Pool {
  used = 0;
  /** @type {Slot[]} */
  slots = [];

  /** @param {"polyline" | "text"} tag @param {SVGElement} parent */
  constructor(tag, parent = svg("g")) {
    this.tag = tag;
    this.parent = parent;
  }

  /** @param {string} style */
  next(style) {
    if (this.used === this.slots.length) this.slots.push(new Slot(this.parent, this.tag));
    return this.slots[this.used++].dress(style);
  }

  finish() {
    while (this.slots.length > this.used) this.slots.pop()?.element.remove();
    this.used = 0;
  }
}
