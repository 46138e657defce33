/** @import { Point } from "../types.js" */
/** @import { Axis } from "./axes.js" */
/** @import { Handle } from "../ui/handles.js" */
import { clamp } from "../maths/numeric.js";
import { Scale, UNIT_AXIS } from "./axes.js";
import { Pool, patch, setText, svg } from "./dom.js";
import { classNames, markerOf } from "./marks.js";

const [LEFT, RIGHT, TOP] = [47, 11, 10];
const CHARACTER_WIDTH = 6.4;

/** Pixels come in tenths, so there are few, and looking one up beats printing it. @type {string[]} */
const PRINTED = new Array(3000).fill("");

/** @param {number} pixel */
function pixelText(pixel) {
  const tenths = Math.round(10 * pixel);
  if (!(tenths >= 0 && tenths < PRINTED.length)) return `${pixel} `;
  PRINTED[tenths] ||= `${pixel} `;
  return PRINTED[tenths];
}

/** A square plot that layers redraw in data coordinates. Styles are words from marks.css. */
export class Canvas {
  width = 260;
  drawnAxes = "";
  x = new Scale(UNIT_AXIS, 0, 1);
  y = new Scale(UNIT_AXIS, 0, 1);
  /** @type {Handle[]} */
  handles = [];
  // A nested svg clips its content with no id that could clash between explorers.
  clip = svg("svg", { x: LEFT, y: TOP });
  grid = new Pool();
  // Apart, so that a change in one axis's count of ticks rewrites no other text.
  xTicks = new Pool();
  yTicks = new Pool();
  titles = new Pool();
  axes = [this.grid, this.xTicks, this.yTicks, this.titles];
  shapes = new Pool(this.clip);
  markers = new Pool();
  notes = new Pool();
  element = svg(
    "svg",
    { role: "img" },
    ...[...this.axes, this.shapes, this.markers, this.notes].map((pool) => pool.parent),
  );

  get side() {
    return this.width - LEFT - RIGHT;
  }

  get height() {
    return (this.width * 25) / 26; // as .lw-surface in layout.css
  }

  /** Set the axes. A panel's first layer does this. @param {Axis} xAxis @param {Axis} yAxis */
  frame(xAxis, yAxis) {
    this.x = new Scale(xAxis, LEFT, LEFT + this.side);
    this.y = new Scale(yAxis, TOP + this.side, TOP);
    this.handles = [];
  }

  /** @param {string} xLabel @param {string} yLabel */
  finish(xLabel, yLabel) {
    for (const pool of [this.shapes, this.markers, this.notes]) pool.finish();
    const axes = JSON.stringify([this.width, this.x.axis, this.y.axis, xLabel, yLabel]);
    if (axes !== this.drawnAxes) this.drawAxes(xLabel, yLabel);
    this.drawnAxes = axes;
  }

  /** @param {string} xLabel @param {string} yLabel */
  drawAxes(xLabel, yLabel) {
    const { side } = this;
    const floor = TOP + side;
    patch(this.element, { viewBox: `0 0 ${this.width} ${this.height}` });
    patch(this.clip, { width: side, height: side, viewBox: `${LEFT} ${TOP} ${side} ${side}` });

    let lines = `M${LEFT} ${TOP}h${side}v${side}h${-side}z`;
    for (const [value, label] of this.x.ticks) {
      const x = this.x.toPixel(value);
      lines += `M${x} ${TOP}v${side}`;
      const inside = Math.min(x, this.width - (label.length * CHARACTER_WIDTH) / 2);
      this.write(this.xTicks, "tick", label, inside, floor + 15);
    }
    const yTicks = this.y.ticks;
    const upright = yTicks.every(([, label]) => label.length <= 4);
    for (const [value, label] of yTicks) {
      const y = this.y.toPixel(value);
      lines += `M${LEFT} ${y}h${side}`;
      const inside = Math.max(y, (label.length * CHARACTER_WIDTH) / 2);
      if (upright) this.write(this.yTicks, "tick end", label, LEFT - 4, y + 4);
      else this.write(this.yTicks, "tick", label, LEFT - 7, inside, -90);
    }
    this.grid.next("path", { class: "lw-grid", d: lines });

    const room = Math.floor((this.side + 20) / CHARACTER_WIDTH);
    /** @param {string} label */
    const fit = (label) => (label.length > room ? `${label.slice(0, room - 1)}…` : label);
    this.write(this.titles, "label", fit(xLabel), LEFT + this.side / 2, TOP + this.side + 30);
    this.write(this.titles, "label", fit(yLabel), 10, TOP + this.side / 2, -90);
    for (const pool of this.axes) pool.finish();
  }

  /** @param {Pool} pool @param {string} style @param {string} text @param {number} x @param {number} y */
  write(pool, style, text, x, y, degrees = 0) {
    const transform = degrees ? `rotate(${degrees} ${x} ${y})` : "";
    setText(pool.next("text", { class: classNames(style), x, y, transform }), text);
  }

  /** Text centred on a point, shifted by pixels and kept in the frame. @param {string} text @param {Point} at */
  note(text, at, dx = 0, dy = 0) {
    const half = (text.length * CHARACTER_WIDTH) / 2 + 3;
    const x = clamp(this.x.toPixel(at[0]) + dx, LEFT + half, LEFT + this.side - half);
    const y = clamp(this.y.toPixel(at[1]) + dy, TOP + 9, TOP + this.side - 9);
    this.write(this.notes, "note", text, x, y + 4);
  }

  /** @param {Point[]} points */
  pixelsOf(points) {
    let text = "";
    for (let i = 0; i < points.length; i++)
      text += pixelText(this.x.toPixel(points[i][0])) + pixelText(this.y.toPixel(points[i][1]));
    return text;
  }

  /** A line through the points, or the area inside them. @param {string} style @param {Point[]} points */
  path(style, points) {
    // Curves that run along the frame would lose half their width to the clip.
    const pool = style.includes("unclipped") ? this.markers : this.shapes;
    // A path's data counts as style, so rewriting it costs the browser more than a polyline's.
    pool.next("polyline", { class: classNames(style), points: this.pixelsOf(points) });
  }

  /** Separate lines in one style. @param {string} style @param {Point[][]} lines */
  strokes(style, lines) {
    const d = lines.map((points) => `M${this.pixelsOf(points)}`).join("");
    this.shapes.next("path", { class: classNames(style), d });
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
  contains([x, y]) {
    return x >= this.x.low && x <= this.x.high && y >= this.y.low && y <= this.y.high;
  }

  /** Markers at those of the points that lie in the frame. @param {string} style @param {Point[]} points */
  mark(style, points) {
    const { shape, radius } = markerOf(style);
    let d = "";
    for (const point of points) {
      if (this.contains(point))
        d += shape(this.x.toPixel(point[0]), this.y.toPixel(point[1]), radius);
    }
    (style.includes("dots") ? this.shapes : this.markers).next("path", {
      class: classNames(style),
      d,
    });
  }

  /** A ring to drag, held at the frame's edge if its point is outside. @param {Handle} handle */
  grip(handle) {
    const [x, y] = handle.at;
    /** @type {Point} */
    const at = [clamp(x, this.x.low, this.x.high), clamp(y, this.y.low, this.y.high)];
    this.mark("grip ink", [at]);
    this.handles.push({ ...handle, at });
  }
}
