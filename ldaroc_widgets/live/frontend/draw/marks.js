// Path data for the markers. A mark's shape follows from its style, in panels and legends alike.

import MARKERS from "./markers.json" with { type: "json" };

/** @type {Map<string, {outline: string, radius: number}>} */
const known = new Map();

/** @param {number[]} corners @param {number} r */
function outlineOf(corners, r) {
  if (!corners.length) return `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  const moves = corners.map((value, i) => +(r * (value - (corners[i - 2] ?? 0))).toFixed(2));
  return `m${moves.join(" ")}z`;
}

/** The path that draws a style's marker from its centre, and its radius. @param {string} style */
export function markerOf(style, largest = Infinity) {
  const key = largest < Infinity ? style + largest : style;
  let marker = known.get(key);
  if (!marker) {
    const words = style.split(" ");
    const own =
      Object.entries(MARKERS).find(([name]) => words.includes(name))?.[1] ?? MARKERS.circle;
    const usual = words.includes("grip") ? 8 : words.includes("dots") ? 2 : own.radius;
    const radius = largest < Infinity ? Math.min(largest, usual + 1) : usual;
    marker = { outline: outlineOf(own.corners, radius), radius };
    known.set(key, marker);
  }
  return marker;
}

/** A sample of a style that fits an 18 x 12 legend key. @param {string} style */
export function keyPath(style) {
  if (style.includes("hatch")) return "M3 1v10m4 0v-10m4 0v10m4 0v-10";
  if (style.includes("fill")) return "M1 1h16v10h-16z";
  if (style.includes("line")) return "M1 6h16";
  return `M9 6${markerOf(style, 4.5).outline}`;
}

/** @param {string} style */
export const classNames = (style) => `lw-${style.replaceAll(" ", " lw-")}`;
