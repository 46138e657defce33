/** @import { Values } from "../types.js" */
/** @import { FigureSpec, Place, Text, Value } from "./types.js" */
import { format, templateFiller } from "../draw/format.js";
import { OPERATIONS, vector } from "./operations.js";

const LIVE_NUMBER = /\{(\d+):([^{}]*)\}/g;

/** @param {any} numbers One, a list or a list of lists. NaN and the infinities come as words. @returns {Value} */
function fromJson(numbers) {
  if (!Array.isArray(numbers)) return Number(numbers);
  const flat = vector(numbers.flat());
  const [first] = numbers;
  if (!Array.isArray(first)) return flat;
  return { data: flat.data, rows: numbers.length, columns: first.length };
}

const fillIn = templateFiller(LIVE_NUMBER, (place, style, /** @type {Sheet} */ sheet) =>
  sheet.format(Number(place), style),
);

/** A figure's formulas. Like a spreadsheet, it works out only what is asked for and has changed. */
export class Sheet {
  /** Each node's last value. An array is good only until an input next changes. @type {Value[]} */
  known;
  /** @type {Values} */
  inputs = {};
  /** For each input, the nodes that depend on it. @type {Map<string, Place[]>} */
  dependents = new Map();

  /** @param {FigureSpec["nodes"]} nodes */
  constructor(nodes) {
    this.nodes = nodes;
    this.known = new Array(nodes.length).fill(undefined);
    this.isFresh = new Uint8Array(nodes.length);
    this.operations = nodes.map(([name]) => OPERATIONS[name]);
    /** @type {(Value | null)[][]} */
    this.operands = nodes.map((node) => node.slice(1).fill(null));
    nodes.forEach(([operation, name], start) => {
      if (operation !== "input") return;
      const reached = new Set([start]);
      for (let i = start + 1; i < nodes.length; i++) {
        const [own, ...parts] = nodes[i];
        if (own !== "data" && parts.some((part) => reached.has(part))) reached.add(i);
      }
      this.dependents.set(name, [...reached]);
    });
  }

  /** @param {Values} changes */
  set(changes) {
    for (const name in changes) {
      if (this.inputs[name] === changes[name]) continue;
      this.inputs[name] = changes[name];
      const stale = this.dependents.get(name) ?? [];
      for (let i = 0; i < stale.length; i++) this.isFresh[stale[i]] = 0;
    }
  }

  /** @param {Place} place @returns {Value} */
  get(place) {
    if (this.isFresh[place]) return this.known[place];
    const node = this.nodes[place];
    const operation = this.operations[place];
    if (operation) {
      const given = this.operands[place];
      for (let i = 1; i < node.length; i++) given[i - 1] = this.get(node[i]);
      this.known[place] = operation(given, this.known[place]);
    } else this.known[place] = node[0] === "input" ? this.inputs[node[1]] : fromJson(node[1]);
    this.isFresh[place] = 1;
    return this.known[place];
  }

  /** @param {Place} place */
  number(place) {
    return /** @type {number} */ (this.get(place));
  }

  /** @param {Place} place @param {string} style */
  format(place, style) {
    return format(this.number(place), style);
  }

  /** The words of the nearest step, with their live numbers. @param {Text} text @returns {string} */
  words(text) {
    return fillIn(
      typeof text === "string" ? text : (text[Math.round(this.inputs.step)] ?? ""),
      this,
    );
  }
}
