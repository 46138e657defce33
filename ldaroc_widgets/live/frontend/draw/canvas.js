// The one surface on which explorers and figures draw.

/** @import { Point } from "../types.js" */
/** @import { Axis } from "./axes.js" */
/** @import { Box } from "./frame.js" */
/** @import { Handle } from "../ui/handles.js" */
/** @import { Store } from "../ui/store.js" */
import { clamp } from "../maths/numeric.js";
import { Handles } from "../ui/handles.js";
import { Scale, UNIT_AXIS } from "./axes.js";
import { html, patch, setText, svg } from "./dom.js";
import { CHARACTER_WIDTH, framedBox } from "./frame.js";
import { markerOf } from "./marks.js";
import { pen } from "./pen.js";
import { Pool } from "./pool.js";

const RING = markerOf("grip").outline;

/** A plot that is redrawn in data coordinates. Styles are words from marks.css. */
export class Canvas {
  width = 260;
  height = 250;
  box = framedBox(this.width, this.height, true);
  x = new Scale(UNIT_AXIS, 0, 1);
  y = new Scale(UNIT_AXIS, 0, 1);
  /** @type {Handle[]} */
  handles = [];
  /** What the axes last showed, so that they are rewritten only when it changes. @type {unknown[]} */
  drawnAxes = [];
  clipped = "";
  description = "";
  viewBox = "";
  /** A figure's words may have subscripts, and a column's name may not. */
  setWords = setText;
  // A nested svg clips its content with no id that could clash between figures.
  clip = svg("svg");
  grid = new Pool("polyline");
  // Apart, so that a change in one axis's count of ticks rewrites no other text.
  xTicks = new Pool("text");
  yTicks = new Pool("text");
  titles = new Pool("text");
  axes = [this.grid, this.xTicks, this.yTicks, this.titles];
  shapes = new Pool("polyline", this.clip);
  overhanging = new Pool("polyline");
  markers = new Pool("polyline");
  notes = new Pool("text");
  layers = [this.shapes, this.overhanging, this.markers, this.notes];
  element = svg("svg", { role: "img" }, ...[...this.axes, ...this.layers].map((p) => p.parent));
  surface = html("div", { class: "lw-surface" }, this.element);

  /** @param {Store} store */
  constructor(store) {
    this.grips = new Handles(this.surface, this, store);
  }

  /** The usual height is that of an explorer's .lw-surface. @param {number} width */
  resize(width, height = (width * 25) / 26) {
    [this.width, this.height] = [width, height];
  }

  get side() {
    return this.box.right - this.box.left;
  }

  /** Begin a drawing. Marks may overhang the box by some pixels. @param {Axis} xAxis @param {Axis} yAxis @param {Box} box */
  frame(xAxis, yAxis, box = framedBox(this.width, this.height, true), overhang = 0) {
    this.box = box;
    this.x = new Scale(xAxis, box.left, box.right);
    this.y = new Scale(yAxis, box.bottom, box.top);
    this.handles = [];
    const x = box.left - overhang;
    const y = box.top - overhang;
    const width = box.right + overhang - x;
    const height = box.bottom + overhang - y;
    const viewBox = `${x} ${y} ${width} ${height}`;
    if (viewBox !== this.clipped) patch(this.clip, { x, y, width, height, viewBox });
    this.clipped = viewBox;
  }

  /** End a drawing. @param {string} description For a reader who cannot see it. */
  finish(description) {
    for (const pool of this.layers) pool.finish();
    const viewBox = `0 0 ${this.width} ${this.height}`;
    if (viewBox !== this.viewBox) this.element.setAttribute("viewBox", viewBox);
    if (description !== this.description) this.element.setAttribute("aria-label", description);
    this.viewBox = viewBox;
    this.description = description;
    this.grips.update();
  }

  /** @param {Pool} pool @param {string} style @param {string} text @param {number} x @param {number} y */
  write(pool, style, text, x, y, degrees = 0) {
    const slot = pool.next(style).place(x, y, degrees);
    if (text !== slot.data) this.setWords(slot.element, text);
    slot.data = text;
  }

  /** Text centred on a point, shifted by pixels and kept in the frame. @param {string} text @param {Point} at */
  note(text, at, dx = 0, dy = 0) {
    const { left, right, top, bottom } = this.box;
    const half = (text.length * CHARACTER_WIDTH) / 2 + 3;
    const x = clamp(this.x.toPixel(at[0]) + dx, left + half, right - half);
    const y = clamp(this.y.toPixel(at[1]) + dy, top + 9, bottom - 9);
    this.write(this.notes, "note", text, x, y + 4);
  }

  /** Write a point in pixels, if it exists, and tell whether it does. @param {number} x @param {number} y */
  penTo(x, y, command = "") {
    const u = this.x.toPixel(x);
    const v = this.y.toPixel(y);
    if (Number.isNaN(u + v)) return false;
    if (command) pen.write(command);
    pen.number(u);
    pen.number(v);
    return true;
  }

  /** @param {Point[]} points */
  penThrough(points, command = "") {
    let opening = command;
    for (let i = 0; i < points.length; i++)
      if (this.penTo(points[i][0], points[i][1], opening)) opening = "";
  }

  /** A line through the points, or the area inside them. @param {string} style @param {Point[]} points */
  path(style, points) {
    // Curves that run along the frame would lose half their width to the clip.
    const pool = style.includes("unclipped") ? this.overhanging : this.shapes;
    this.penThrough(points);
    pool.next(style).trace(pen.lift());
  }

  /** Separate lines in one style. @param {string} style @param {Point[][]} lines */
  strokes(style, lines) {
    for (let i = 0; i < lines.length; i++) this.penThrough(lines[i], "M");
    this.shapes.next(style).trace(pen.lift());
  }

  /** @param {string} style @param {number} x */
  vertical(style, x) {
    this.path(style, [
      [x, this.y.low],
      [x, this.y.high],
    ]);
  }

  /** @param {string} style @param {number} y */
  horizontal(style, y) {
    this.path(style, [
      [this.x.low, y],
      [this.x.high, y],
    ]);
  }

  /** @param {Point} point */
  contains(point) {
    const { x, y } = this;
    return point[0] >= x.low && point[0] <= x.high && point[1] >= y.low && point[1] <= y.high;
  }

  /** Markers at those of the points that lie in the frame. @param {string} style @param {Point[]} points */
  mark(style, points) {
    // A crowd of discs or squares is the caps of very short lines, far less to parse than outlines.
    const areCaps = style.includes("dots") && /circle|square/.test(style);
    const outline = areCaps ? "h.01" : markerOf(style).outline;
    for (let i = 0; i < points.length; i++)
      if (this.contains(points[i]) && this.penTo(points[i][0], points[i][1], "M"))
        pen.write(outline);
    // A diamond is the largest marker, and lies under the others.
    const pool = style.includes("diamond") ? this.overhanging : this.markers;
    const layer = style.includes("dots") ? this.shapes : pool;
    layer.next(areCaps ? `${style} line` : style).trace(pen.lift());
  }

  /** A ring to drag, held within a box if its point is outside. Returns its pixels. @param {Handle} handle @returns {Point} */
  grip(handle, { left, right, top, bottom } = this.box) {
    const u = clamp(this.x.toPixel(handle.at[0]), left, right);
    const v = clamp(this.y.toPixel(handle.at[1]), top, bottom);
    this.markers.next("grip ink").trace(`M${u} ${v}${RING}`);
    handle.at = [this.x.toValue(u), this.y.toValue(v)];
    this.handles.push(handle);
    return [u, v];
  }
}
