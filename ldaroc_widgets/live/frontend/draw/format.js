/** @import { Values } from "../types.js" */

export const PLACEHOLDER = /\{(\w+)(?::(\.\d+g|.))?\}/g;

/** @param {string} text */
export const withMinus = (text) =>
  text.includes("-") ? text.replace(/^-(?=[0.]*%?$)/, "").replaceAll("-", "−") : text;

/** The browser's own way takes milliseconds to start. @param {string} whole */
export const withCommas = (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ",");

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

/** @param {number} value */
function tick(value) {
  if (Number.isInteger(value) && Math.abs(value) < 1e4) return String(value);
  const tidy = Number(value.toPrecision(14));
  const [plain, scientific] = [String(tidy), tidy.toExponential().replace("+", "")];
  return plain.length > 5 && scientific.length < plain.length ? scientific : plain;
}

/** @param {number} value @param {number} digits */
function general(value, digits) {
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  if (exponent <= -5 || exponent >= Math.max(digits, 6)) return `${mantissa}e${exponent}`;
  return String(Number(value.toPrecision(digits)));
}

/** @param {number} value @param {string} style One of Python's formats. */
function asInPython(value, style) {
  const [, sign, comma, digits, kind] = /(\+?)\d*(,?)(?:\.(\d+))?([fegd%]?)$/.exec(style) ?? [];
  let text;
  if (!kind || kind === "g") text = general(value, Math.max(1, Number(digits ?? 4)));
  else if (kind === "e") text = value.toExponential(Number(digits ?? 6)).replace("+", "");
  else text = (kind === "%" ? 100 * value : value).toFixed(kind === "d" ? 0 : Number(digits ?? 6));
  if (comma) text = text.replace(/\d+/, withCommas);
  return (value > 0 ? sign : "") + text + (kind === "%" ? "%" : "");
}

/** @type {Record<string, (value: number) => string>} */
const OWN_STYLES = { "%": percent, g: significant, d: (n) => asInPython(n, ",.0f"), tick };

/**
 * live/formats.py writes each number in the same way, and says what the styles are.
 * @param {number} value @param {string} style
 */
export function format(value, style) {
  if (!Number.isFinite(value)) return "—";
  if (style[0] === "|") return decodeURIComponent(style.split("|")[value ? 1 : 2]);
  if (style.length === 1 && style >= "0" && style <= "9") return withMinus(value.toFixed(+style));
  return withMinus(OWN_STYLES[style]?.(value) ?? asInPython(value, style));
}

/**
 * Fills templates, each of which is taken apart only once.
 * @template T @param {RegExp} pattern Of a placeholder, with its name and its style as groups.
 * @param {(name: string, style: string, source: T, withheld?: string[]) => string} fill
 */
export function templateFiller(pattern, fill) {
  /** @type {Map<string, string[]>} */
  const known = new Map();
  /** @param {string} template @param {T} source @param {string[]} [withheld] */
  return (template, source, withheld) => {
    let parts = known.get(template);
    if (!parts) {
      parts = template.split(pattern);
      known.set(template, parts);
    }
    let text = parts[0];
    for (let i = 1; i < parts.length; i += 3)
      text += fill(parts[i], parts[i + 1], source, withheld) + parts[i + 2];
    return text;
  };
}

/** One pass, so braces in a user's column name are not placeholders. */
export const fillIn = templateFiller(
  PLACEHOLDER,
  (name, style, /** @type {Values} */ facts, withheld) =>
    withheld?.includes(name) ? "?" : style ? format(facts[name], style) : String(facts[name]),
);
