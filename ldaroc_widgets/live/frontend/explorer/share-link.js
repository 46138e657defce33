// Share links. The format is a promise to readers: see docs/formats.md before changing it.

/** @import { Control, Values } from "../types.js" */
import { allows } from "../ui/store.js";

const VERSION = "1";
const OWN_KEYS = ["ldaroc", "explorer", "index", "end"];
const DECIMAL = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/;

/** @param {string} explorer @param {number} index @param {Values} values */
export function writeLink(explorer, index, values) {
  const url = new URL(location.href);
  url.hash = String(
    new URLSearchParams({ ldaroc: VERSION, explorer, index: String(index), ...values, end: "1" }),
  );
  return url.href;
}

/** The link in the address, if there is one. */
export function currentLink() {
  const link = new URLSearchParams(location.hash.slice(1));
  return link.has("ldaroc") ? link : null;
}

/** The link's values, or what is wrong with it. @param {URLSearchParams} link @param {Record<string, Control>} controls @returns {Values | string} */
export function readLink(link, controls) {
  if (link.get("ldaroc") !== VERSION) return "is in a format that this page does not know";
  if (link.get("end") !== "1") return "is cut short";
  /** @type {Values} */
  const values = {};
  for (const [name, text] of link) {
    if (OWN_KEYS.includes(name)) continue;
    if (!Object.hasOwn(controls, name)) return "names a control that this figure does not have";
    const control = controls[name];
    values[name] = control.options ? text : DECIMAL.test(text) ? Number(text) : NaN;
    if (!allows(control, values[name])) return `has a value that “${control.label}” cannot take`;
  }
  return values;
}
