// Axes as a proof draws them: a line or two, and only the ticks that matter.

/** @import { Canvas } from "../draw/canvas.js" */
/** @import { Box } from "../draw/frame.js" */
/** @import { Lettering } from "../draw/lettering.js" */
/** @import { Point } from "../types.js" */
/** @import { PlotSpec } from "./types.js" */

/** @param {Canvas} canvas @param {PlotSpec} spec @param {number} gutter Room for the y ticks. @returns {Box} */
export function sketchBox({ width, height }, { shape, y_label }, gutter) {
  if (shape === "plane") return { left: 0, right: width, top: 0, bottom: height };
  const top = y_label || shape === "square" ? 17 : 8;
  const box = { left: gutter, right: width - 9, top, bottom: height - 19 };
  if (shape === "graph") return box;
  const side = Math.min(box.right - box.left, box.bottom - box.top);
  const left = box.left + Math.round((box.right - box.left - side) / 2);
  const above = top + Math.round((box.bottom - top - side) / 2);
  return { left, right: left + side, top: above, bottom: above + side };
}

/** @param {Canvas} canvas @param {PlotSpec} spec @param {string} xLabel @param {string} yLabel @param {Lettering} lettering */
export function drawSketch(canvas, { shape, axes }, xLabel, yLabel, lettering) {
  const { left, right, top, bottom } = canvas.box;
  /** @param {import("../draw/pool.js").Pool} pool @param {string} text @param {Point} at @param {string} side */
  function write(pool, text, at, side) {
    const box = text && lettering.place(text, at, side, "tick");
    if (box) canvas.write(pool, "tick", text, box.x, box.y + 4);
  }
  const y0 = canvas.y.toPixel(0);
  let d = `M${left} ${y0 > top && y0 < bottom ? y0 : bottom}H${right}`;
  if (shape === "plane") d = `M0 ${y0}H${right}M${canvas.x.toPixel(0)} 0V${bottom}`;
  if (shape === "square") d = `M${left} ${top}H${right}V${bottom}H${left}z`;
  write(canvas.titles, yLabel, [left - 3, Math.max(0, top - 9)], "e");
  write(
    canvas.titles,
    xLabel,
    [shape === "square" ? (left + right) / 2 : canvas.width, bottom],
    "s",
  );
  for (const tick of canvas.x.ticks) {
    const at = canvas.x.toPixel(tick[0]);
    d += `M${at} ${bottom}v3`;
    write(canvas.xTicks, tick[1], [at, bottom], "s");
  }
  for (const tick of canvas.y.ticks) {
    const at = canvas.y.toPixel(tick[0]);
    d += `M${left} ${at}h-3`;
    write(canvas.yTicks, tick[1], [left - 1, Math.min(at, bottom - 5)], "w");
  }
  canvas.grid.next("axis").trace(axes ? d : "");
  for (const pool of canvas.axes) pool.finish();
}
