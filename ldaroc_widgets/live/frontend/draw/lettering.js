// Words on a drawing: subscripts, widths, and a place for each where it covers no other.

import { clamp } from "../maths/numeric.js";
/** @import { Point } from "../types.js" */
import { html, svg } from "./dom.js";

/** @typedef {{x: number, y: number, half: number, tall: number}} Box A centre, and half of each side. */

const RICH = /_(?:\((.*?)\)|(\w)(?![a-z]))|(.)\u0302/;
const TALL = /[\p{Lu}bdfhklβδθλ]/u;
const SIDES = ["n", "ne", "e", "se", "s", "sw", "w", "nw"];
const HALF_LINE = 7.5;

/** The words, their parts, and the node of each plain part. @type {WeakMap<Element, {text: string, parts: string[], nodes: Text[]}>} */
const written = new WeakMap();
/** @type {CanvasRenderingContext2D | null} */
let ruler = null;
/** By font, and then by text. @type {Record<string, Map<string, number>>} */
const widths = {};

/** @param {string[]} parts @param {Text[]} nodes */
function inHtml(parts, nodes) {
  return parts.map((part = "", i) => {
    if (!part) return part;
    if (i % 4 === 0) return nodes[i];
    if (i % 4 < 3) return html("sub", {}, part);
    return html("span", { class: TALL.test(part) ? "lw-hat lw-tall" : "lw-hat" }, part);
  });
}

/** Firefox has no baseline-shift, so a piece steps aside, and the next one steps back. @param {string[]} parts @param {Text[]} nodes */
function inSvg(parts, nodes) {
  /** @type {Element[]} */
  const pieces = [];
  let [x, y] = [0, 0];
  /** @param {Text | string} words @param {number} toX @param {number} toY */
  function add(words, toX, toY, size = "100%") {
    pieces.push(svg("tspan", { dx: toX - x, dy: toY - y, "font-size": size }, words));
    [x, y] = [toX, toY];
  }
  for (const [i, part] of parts.entries()) {
    if (!part) continue;
    if (i % 4 === 1 || i % 4 === 2) add(part, 0, 3, "80%");
    else add(nodes[i], 0, 0);
    if (i % 4 < 3) continue;
    add("ˆ", -7.5, TALL.test(part) ? -3 : 1, "120%");
    x = 0; // the hat is about as wide as its letter
  }
  return pieces;
}

/** Text in which `θ_B` and `δ_(low)` have subscripts. Few fonts set a hat well, so this does. @param {Element} element @param {string} text */
export function setRichText(element, text) {
  const last = written.get(element);
  if (last?.text === text) return;
  const parts = text.includes("_") || text.includes("\u0302") ? text.split(RICH) : [text];
  // Mostly only a number has changed. The book's search splits a text in which it highlights a word.
  const isAlike =
    last?.parts.length === parts.length &&
    last.parts.every((part, i) =>
      i % 4 ? part === parts[i] : !part === !parts[i] && last.nodes[i].data === part,
    );
  const nodes = isAlike ? last.nodes : parts.map((part) => new Text(part));
  written.set(element, { text, parts, nodes });
  if (isAlike) {
    for (let i = 0; i < parts.length; i += 4)
      if (parts[i] !== last.parts[i]) nodes[i].data = parts[i];
  } else if (parts.length > 1 && element instanceof SVGElement)
    element.replaceChildren(...inSvg(parts, nodes));
  else element.replaceChildren(...inHtml(parts, nodes).filter(Boolean));
}

/** Digits are equally wide, so a live number is measured once. @param {string} text @param {string} font */
function widthOf(text, font) {
  widths[font] ??= new Map();
  const shape = text.replace(/\d/g, "0");
  let width = widths[font].get(shape);
  if (width === undefined) {
    ruler ??= /** @type {CanvasRenderingContext2D} */ (html("canvas").getContext("2d"));
    ruler.font = font;
    width = ruler.measureText(shape.replace(/_\((.*?)\)|_/g, "$1")).width;
    widths[font].set(shape, width);
  }
  return width;
}

/** For each side, the places to try in turn. A tick has only the first. */
const TRIES = Object.fromEntries(
  [...SIDES, "on"].map((side) => {
    const first = Math.max(0, SIDES.indexOf(side));
    const others = [0, 1, 7, 2, 6, 3, 5, 4].map((turn) => SIDES[(first + turn) % 8]);
    /** @param {string} way @param {number} gap */
    const towards = (way, gap) => ({
      across: Number(way.includes("e")) - Number(way.includes("w")),
      down: way === "on" ? 0 : Number(way.includes("s")) - Number(way.includes("n")),
      gap,
    });
    const around = [3, 9, 20].flatMap((gap) => others.map((other) => towards(other, gap)));
    return [side, [towards(side, 3), towards(side, 9), ...around]];
  }),
);

/** Hands out room for words within one drawing. */
export class Lettering {
  /** @type {Box[]} */
  taken = [];
  width = 0;
  height = 0;

  /** @param {string} family */
  constructor(family) {
    this.fonts = { note: `600 12px ${family}`, tick: `11px ${family}` };
  }

  /** Start on an empty drawing. @param {{width: number, height: number}} size */
  begin({ width, height }) {
    this.taken = [];
    this.width = width;
    this.height = height;
  }

  /** Keep words off a marker. @param {Point} at @param {number} radius */
  reserve(at, radius) {
    this.taken.push({ x: at[0], y: at[1], half: radius, tall: radius });
  }

  /** @param {number} x @param {number} y @param {number} half */
  isFree(x, y, half) {
    for (let i = 0; i < this.taken.length; i++) {
      const other = this.taken[i];
      const isBeside = Math.abs(other.x - x) >= other.half + half;
      if (!(isBeside || Math.abs(other.y - y) >= other.tall + HALF_LINE)) return false;
    }
    return true;
  }

  /**
   * Where to centre a text: on the side asked for, or for a note on the nearest side that is free.
   * @param {string} text @param {Point} at @param {string} side @param {"note" | "tick"} kind
   * @returns {Box | undefined} Nothing if there is no room.
   */
  place(text, at, side, kind) {
    const half = widthOf(text, this.fonts[kind]) / 2 + 1.5;
    const tries = TRIES[side];
    for (let i = 0; i < (kind === "note" ? tries.length : 1); i++) {
      const { across, down, gap } = tries[i];
      const x = clamp(at[0] + across * (half + gap), half, this.width - half);
      const y = clamp(at[1] + down * (HALF_LINE + gap), HALF_LINE + 1, this.height - HALF_LINE - 1);
      if (!this.isFree(x, y, half)) continue;
      const box = { x, y, half, tall: HALF_LINE };
      this.taken.push(box);
      return box;
    }
  }
}
