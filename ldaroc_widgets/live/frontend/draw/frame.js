// Axes as a frame with a grid, ticks and titles.

/** @import { Canvas } from "./canvas.js" */
import { clamp } from "../maths/numeric.js";
import { UNIT_AXIS } from "./axes.js";

/** @typedef {{left: number, right: number, top: number, bottom: number}} Box In pixels. */

export const CHARACTER_WIDTH = 6.4;
// Below this width an explorer's axis title and its ticks share one line, and the ticks give way.
const COMPACT_BELOW = 215;
const MARGINS = { left: 47, top: 10, right: 11, bottom: 36 };
const COMPACT_MARGINS = { left: 18, top: 5, right: 2, bottom: 16 };
const ASIDE = / \((log scale|degrees|in sd)\)$/;

/** What the ticks and titles leave. @param {number} width @param {number} height @param {boolean} isSquare @returns {Box} */
export function framedBox(width, height, isSquare, compact = width < COMPACT_BELOW) {
  const { left, top, right, bottom } = compact ? COMPACT_MARGINS : MARGINS;
  let across = width - left - right;
  let down = Math.floor(height) - top - bottom;
  const spare = isSquare ? Math.max(0, across - down) : 0;
  if (isSquare) across = down = Math.min(across, down);
  const start = left + (spare > 30 ? Math.round(spare / 2) : 0);
  return { left: start, right: start + across, top, bottom: top + down };
}

/** All that an axis's look depends on. @param {import("./axes.js").Scale} scale */
const keyOf = ({ low, high, isLog, axis }) => [
  low,
  high,
  isLog,
  axis === UNIT_AXIS || axis.ticks?.join(),
];

/** @param {Canvas} canvas @param {string} xLabel @param {string} yLabel */
export function drawFrame(canvas, xLabel, yLabel, compact = canvas.width < COMPACT_BELOW) {
  const { width, height, box, x: xScale, y: yScale } = canvas;
  const shown = [width, height, xLabel, yLabel, ...keyOf(xScale), ...keyOf(yScale)];
  if (shown.every((part, i) => part === canvas.drawnAxes[i])) return;
  canvas.drawnAxes = shown;

  const { left, right, top, bottom } = box;
  const [middle, level] = [(left + right) / 2, (top + bottom) / 2];
  /** @param {string} label @param {number} length */
  function titleFor(label, length) {
    const room = Math.floor((length + 20) / (compact ? 5.8 : CHARACTER_WIDTH));
    const title = compact ? label.replace(ASIDE, "") : label;
    return title.length > room ? `${title.slice(0, room - 1)}…` : title;
  }
  const [xTitle, yTitle] = [titleFor(xLabel, right - left), titleFor(yLabel, bottom - top)];
  const style = compact ? "label small" : "label";
  canvas.write(canvas.titles, style, xTitle, middle, bottom + (compact ? 13 : 30));
  canvas.write(canvas.titles, style, yTitle, left - (compact ? 6 : 37), level, -90);
  /** @param {string} label @param {number} offset From the middle of the axis. @param {string} title */
  const fits = (label, offset, title) =>
    !compact || Math.abs(offset) > (label.length * CHARACTER_WIDTH + title.length * 6) / 2 + 7;

  let lines = `M${left} ${top}H${right}V${bottom}H${left}z`;
  let taken = -Infinity;
  for (const [value, label] of xScale.ticks) {
    const [x, half] = [xScale.toPixel(value), (label.length * CHARACTER_WIDTH) / 2];
    lines += `M${x} ${top}V${bottom}`;
    const inside = Math.min(x, width - half);
    if (!fits(label, inside - middle, xTitle) || inside - half < taken) continue;
    taken = inside + half + 3;
    canvas.write(canvas.xTicks, "tick", label, inside, bottom + (compact ? 13 : 15));
  }
  const yTicks = yScale.ticks;
  const upright = yTicks.every(([, label]) => label.length <= (compact ? 2 : 4));
  let free = Infinity;
  for (const [value, label] of yTicks) {
    const y = yScale.toPixel(value);
    lines += `M${left} ${y}H${right}`;
    const half = (label.length * CHARACTER_WIDTH) / 2;
    const inside = upright ? y : clamp(y, half, compact ? bottom - half + 3 : bottom);
    if (!fits(label, inside - level, yTitle) || (!upright && inside + half > free)) continue;
    free = inside - half - 2;
    if (upright || label.length === 1)
      canvas.write(canvas.yTicks, "tick end", label, left - (compact ? 3 : 4), Math.max(y + 4, 11));
    else canvas.write(canvas.yTicks, "tick", label, left - 6, inside, -90);
  }
  canvas.grid.next("grid").trace(lines);
  for (const pool of canvas.axes) pool.finish();
}
