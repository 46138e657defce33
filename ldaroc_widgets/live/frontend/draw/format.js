/** @import { Values } from "../types.js" */

export const PLACEHOLDER = /\{(\w+)(?::(.))?\}/g;

/** @param {string} text */
export const withMinus = (text) => text.replace(/^-(?=[0.]*$)/, "").replaceAll("-", "−");

/** Never rounds a possible event to 0% or 100%. @param {number} share */
function percent(share) {
  if (share > 0 && share < 0.0005) return "under 0.1%";
  if (share < 1 && share >= 0.9995) return "over 99.9%";
  return `${Number((100 * share).toFixed(share < 0.095 || share > 0.985 ? 1 : 0))}%`;
}

/** @param {number} value */
function significant(value) {
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size >= 1e5 || size < 1e-4) return value.toExponential(1).replace("+", "");
  return size >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

/**
 * @param {any} value
 * @param {string} [style] A count of decimals, "%", "g" for three digits, "d" for a count, or none for text.
 */
export function format(value, style) {
  if (!style) return String(value);
  if (style === "%") return percent(value);
  if (style === "d") return withMinus(String(value).replace(/\B(?=(\d{3})+$)/g, ","));
  return withMinus(style === "g" ? significant(value) : value.toFixed(Number(style)));
}

/** One pass, so braces in a user's column name are not placeholders. @param {string} template @param {Values} facts @param {string[]} [withheld] */
export const fillIn = (template, facts, withheld) =>
  template.replace(PLACEHOLDER, (_, name, style) =>
    withheld?.includes(name) ? "?" : format(facts[name], style),
  );

/** Pixels come in tenths, so there are few, and looking one up beats printing it. @type {string[]} */
const PRINTED = new Array(8000).fill("");

/** @param {number} pixel */
export function pixelText(pixel) {
  const tenths = Math.round(10 * pixel);
  if (!(tenths >= 0 && tenths < PRINTED.length)) return `${pixel} `;
  PRINTED[tenths] ||= `${pixel} `;
  return PRINTED[tenths];
}
