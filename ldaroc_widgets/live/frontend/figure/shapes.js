// Path data for the general marks.

/** @import { Canvas } from "../draw/canvas.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { MarkSpec } from "./types.js" */
import { markerOf } from "../draw/marks.js";
import { pen } from "../draw/pen.js";
import { asBlock, rowStart } from "./operations.js";

/** An arrow's head, or the bars at the ends of a span. @param {string} kind @param {number[]} ends */
function endsOf(kind, [x0, y0, x1, y1]) {
  const length = Math.hypot(x1 - x0, y1 - y0);
  if (!(length >= 1)) return "";
  const size = Math.min(4, kind === "span" ? 4 : length / 3);
  const [u, v] = [(size * (x1 - x0)) / length, (size * (y1 - y0)) / length];
  if (kind === "span")
    return `M${x0 - v} ${y0 + u}l${2 * v} ${-2 * u}M${x1 - v} ${y1 + u}l${2 * v} ${-2 * u}`;
  return `M${x1 - 2 * u - v} ${y1 - 2 * v + u}L${x1} ${y1}l${v - 2 * u} ${-u - 2 * v}`;
}

/** Bare points for one unbroken line, and otherwise a path. @param {MarkSpec} mark @param {Sheet} sheet @param {Canvas} canvas */
export function pathOf(mark, sheet, canvas) {
  const x = sheet.get(mark.x);
  const y = sheet.get(mark.y);
  const keep = mark.keep === undefined ? null : asBlock(sheet.get(mark.keep), 2).data;
  const xs = asBlock(x, 0);
  const ys = asBlock(y, 1);
  const rows = Math.max(1, xs.rows, ys.rows);
  const columns = Math.max(xs.columns, ys.columns);
  const outline = mark.kind === "points" ? markerOf(mark.style).outline : "";
  const hasEnds = mark.kind === "arrow" || mark.kind === "span";
  const isFill = mark.style.includes("fill");
  let starts = 0;
  let arrows = "";
  for (let i = 0; i < rows; i++) {
    let command = "M";
    for (let j = 0; j < columns; j++) {
      if (keep && !(keep[outline ? i * columns + j : i] > 0)) continue;
      const isDrawn = canvas.penTo(
        xs.data[rowStart(xs, i) + (xs.columns > 1 ? j : 0)],
        ys.data[rowStart(ys, i) + (ys.columns > 1 ? j : 0)],
        command,
      );
      if (isDrawn && command) starts++;
      // A line stops where it has no value, and goes on after it.
      if (isDrawn && outline) pen.write(outline);
      else if (isDrawn) command = "";
      else if (!isFill) command = "M";
    }
    const shaft = hasEnds && pen.lift();
    if (shaft) arrows += shaft + endsOf(mark.kind, shaft.slice(1).split(" ").map(Number));
  }
  return hasEnds ? arrows : pen.lift(starts === 1 && !outline ? 1 : 0);
}
