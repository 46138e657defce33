// Numbers as people write them: either decimal mark, with or without thousands separators.

/** @import { Cell, Mark, Options } from "./types.js" */

// In text only these are missing, for "None", "Na" and "-" may be classes.
export const MISSING_TEXT = new Set(" NA N/A n/a #N/A <NA> NaN nan NULL ?".split(" "));
const MISSING_NUMBER = new Set("na n/a n.a. nan null missing . - -- – —".split(" "));
const SPACERS = " \xa0\u202f\u2009'’";

/** @param {Mark} decimal @param {Mark} thousands */
function pattern(decimal, thousands) {
  const group = `[${thousands}${SPACERS}]`;
  const grouped = `[1-9]\\d{0,2}(?:${group}\\d{3})+|[1-9]\\d?(?:${group}\\d\\d)+${group}\\d{3}`;
  const plain = `(?:\\d+(?:[${decimal}]\\d*)?|[${decimal}]\\d+)(?:e[-+−]?\\d+)?`;
  return new RegExp(`^[-+−]?(?:${plain}|(?:${grouped})(?:[${decimal}]\\d*)?|inf(?:inity)?)$`, "i");
}

const WRITTEN_WITH = { ".": pattern(".", ","), ",": pattern(",", ".") };
const GROUPING = { ".": new RegExp(`[,${SPACERS}]`, "g"), ",": new RegExp(`[.${SPACERS}]`, "g") };
/** @type {Mark[]} */
export const MARKS = [".", ","];

/** @param {Cell} cell @param {Mark} mark */
export const fits = (cell, mark) => typeof cell === "number" || WRITTEN_WITH[mark].test(cell);

/** @param {Cell} cell */
export const isNumber = (cell) => fits(cell, ".") || fits(cell, ",");

/** Neither a number nor a usual way to say that one is missing. @param {Cell} cell */
export const isWord = (cell) =>
  !(isNumber(cell) || MISSING_TEXT.has(`${cell}`) || MISSING_NUMBER.has(`${cell}`.toLowerCase()));

/** @param {Cell} cell One that fits the mark. @param {Mark} mark */
export function parse(cell, mark) {
  if (typeof cell === "number") return cell;
  const quick = mark === "." ? +cell : cell.includes(".") ? NaN : +cell.replace(",", ".");
  if (!Number.isNaN(quick)) return quick;
  const bare = cell.replace(GROUPING[mark], "").replace(",", ".").replaceAll("−", "-");
  return +bare.replace(/inf.*/i, "Infinity");
}

const [MINUS, ZERO] = [..."-0"].map((letter) => letter.charCodeAt(0));
const MOST_EXACT = 15; // characters. So few digits, and their power of ten, are held exactly.

/** Most cells are like -12.5, and are quicker to add up than to match. Others give NaN. @param {Cell} cell @param {Mark | ""} mark None admits only whole numbers. */
export function plainValue(cell, mark) {
  if (typeof cell !== "string" || cell.length > MOST_EXACT) return NaN;
  const start = cell.charCodeAt(0) === MINUS ? 1 : 0;
  let whole = 0;
  let scale = 0;
  for (let i = start; i < cell.length; i++) {
    const digit = cell.charCodeAt(i) - ZERO;
    if (digit >= 0 && digit <= 9) {
      whole = 10 * whole + digit;
      scale *= 10;
    } else if (cell[i] === mark && i > start && !scale) scale = 1;
    else return NaN;
  }
  return cell.length > start ? (start ? -whole : whole) / (scale || 1) : NaN;
}

/** The numbers that mean “no value” in a column with this mark. @param {Options} options @param {Mark} mark */
export function codesFor({ missing = [] }, mark) {
  return missing.filter(isNumber).map((code) => {
    const preferred = code.includes(",") ? [mark, ...MARKS] : MARKS;
    return parse(code, preferred.find((one) => fits(code, one)) ?? ".");
  });
}

/** Whether a cell means “no value”, whichever mark its column turns out to have. @param {Options} options @returns {(cell: Cell) => boolean} */
export function blankTest(options) {
  const words = new Set([...MISSING_TEXT, ...(options.missing ?? [])]);
  const codes = codesFor(options, ".").filter((code) => codesFor(options, ",").includes(code));
  return (cell) =>
    words.has(`${cell}`) ||
    (codes.length > 0 &&
      isNumber(cell) &&
      MARKS.every((mark) => !fits(cell, mark) || codes.includes(parse(cell, mark))));
}
