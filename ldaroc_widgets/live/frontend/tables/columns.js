// Decide what each column holds, and convert it.

/** @import { Answers, Cell, Column, Mark, Options } from "./types.js" */
import { Doubt, quoted } from "./messages.js";
import {
  blankTest,
  codesFor,
  fits,
  isWord,
  MARKS,
  MISSING_TEXT,
  parse,
  plainValue,
} from "./numbers.js";

/** @typedef {{isNumeric: Uint8Array, plain: Float64Array, cells: Cell[], marks: Mark[]}} Numbers `marks` can read all of them. */

const CODES = /^([1-9]\d?|0)(,[1-9]\d?)*$/;

/** @param {unknown} cell */
export const isTotal = (cell) =>
  /^((grand )?totals?|sum(me|a)?|gesamt|mean|average|итого)[: ]*$/i.test(`${cell}`);

/** @param {Column} column @returns {Answers[0]} */
const asText = ({ name }) => [`${quoted(name)} is text`, { text: [name] }];

/** Whether the cells look like a survey's ticked answers: 1,3 and 2 and 1,2,10. @param {Cell[]} cells */
function areLists(cells) {
  if (!cells.every((cell) => CODES.test(`${cell}`))) return false;
  const lists = [...new Set(cells)].map((cell) => `${cell}`.split(","));
  return (
    new Set(lists.flat()).size <= 20 &&
    lists.some((own) => own.length > 1) &&
    lists.every((own) => new Set(own).size === own.length)
  );
}

/** Ticked answers are listed in rising order, which varied decimals are not. @param {Cell[]} cells */
function tickInOrder(cells) {
  const pairs = cells.map((cell) => `${cell}`.split(",").map(Number)).filter((own) => own[1]);
  return pairs.every(([a, b]) => a < b) && new Set(pairs.map(([, b]) => b)).size > 2;
}

class Converter {
  /** @param {number[]} lines @param {string} sep @param {Options} options */
  constructor(lines, sep, options) {
    this.lines = lines;
    this.sep = sep;
    this.options = options;
    this.isBlank = blankTest(options);
  }

  /** @param {Column} column @param {Cell} cell */
  place({ name, cells }, cell) {
    return `The column ${quoted(name)} has ${quoted(cell)} on line ${this.lines[cells.indexOf(cell)]}`;
  }

  /** Null for a column of text. A few words among numbers are a doubt. @param {Column} column @returns {Numbers | null} */
  numbersIn(column) {
    const { decimal, missing, text } = this.options;
    if (text?.includes(column.name)) return null;
    const [all, isNumeric] = [column.cells, new Uint8Array(column.cells.length)];
    /** @type {Cell[][]} */
    const [cells, words] = [[], []];
    /** The first cell that each mark cannot read. @type {Partial<Record<Mark, Cell>>} */
    const misfits = {};
    const plain = new Float64Array(all.length).fill(NaN);
    /** The only mark that is left, if one is ruled out. @type {Mark | ""} */
    let settled = "";
    for (let i = 0; i < all.length; i++) {
      const cell = all[i];
      if (missing?.length && this.isBlank(cell)) continue;
      plain[i] = plainValue(cell, settled);
      // Once one mark is ruled out, a cell that fits the other needs no second look.
      if (Number.isNaN(plain[i]) && !(settled && fits(cell, settled))) {
        const fitting = MARKS.filter((mark) => fits(cell, mark));
        if (!fitting.length) {
          if (isWord(cell) && words.push(cell) > Math.max(2, all.length / 10)) return null;
          continue;
        }
        if (fitting.length === 1) {
          misfits[fitting[0] === "." ? "," : "."] ??= cell;
          settled ||= fitting[0];
        }
      }
      cells.push(cell);
      isNumeric[i] = 1;
    }
    if (decimal !== "," && (decimal || words.length) && areLists([...cells, ...words])) return null;
    if (words.length) {
      const areTwoClasses =
        words.length > 1 && [cells, words].every((own) => new Set(own).size === 1);
      if (areTwoClasses || words.length > Math.min(cells.length, Math.max(2, cells.length / 10)))
        return null;
      throw this.strayWord(column, `${words[0]}`);
    }
    if (!cells.length && !all.every(this.isBlank)) return null;
    const marks = (decimal ? [decimal] : MARKS).filter((mark) => misfits[mark] === undefined);
    if (marks.length) return { isNumeric, plain, cells, marks };
    throw new Doubt(
      `${this.place(column, misfits[decimal ?? "."] ?? "")}, whose decimal mark is not that of the other numbers. Correct the cell.`,
      [asText(column)],
    );
  }

  /** @param {Column} column @param {string} word */
  strayWord(column, word) {
    if (/^[<>≤≥]=?\s?[-+]?[\d.,]+$/.test(word))
      return new Doubt(
        `${this.place(column, word)}, which is beyond a limit of measurement. Leaving such rows out would bias the result.`,
        [
          ["Count them at the limit", { text: [column.name] }],
          [`${quoted(word)} means no value`, { missing: [word] }],
        ],
      );
    const isLastTotal = column.cells.indexOf(word) === column.cells.length - 1 && isTotal(word);
    return new Doubt(
      `${this.place(column, word)}, but otherwise holds numbers. Correct the cell, or choose:`,
      isLastTotal
        ? [["Leave the last row out", { footer: 1 }]]
        : [[`${quoted(word)} means no value`, { missing: [word] }], asText(column)],
    );
  }

  /** @param {Column} column @param {Numbers} found @param {Set<Mark>} proven @returns {Mark} */
  markOf(column, { cells, marks }, proven) {
    if (marks.length === 1) return marks[0];
    // Both marks fit, so any cell that has one is like 1,234 or 1.234.
    const unclear = cells.filter((cell) => typeof cell === "string" && /[.,]/.test(cell));
    if (!unclear.length) return ".";
    if (proven.size === 1) return [...proven][0];
    const hasComma = unclear.some((cell) => `${cell}`.includes(","));
    if (!proven.size && (this.sep === "," || (this.sep !== ";" && !hasComma))) return ".";
    throw new Doubt(
      `${this.place(column, unclear[0])}, which can be read in two ways.`,
      MARKS.map((decimal) => [`It is ${parse(unclear[0], decimal)}`, { decimal }]),
    );
  }

  /** @param {Column} column @param {Numbers} found @param {Mark} mark @returns {Column} */
  asNumbers(column, { isNumeric, plain }, mark) {
    const [numbers, codes] = [plain, codesFor(this.options, mark)];
    for (let i = 0; i < numbers.length; i++) {
      if (isNumeric[i] && Number.isNaN(numbers[i])) numbers[i] = parse(column.cells[i], mark);
      if (codes.length && codes.includes(numbers[i])) numbers[i] = NaN;
    }
    return { ...column, numbers };
  }

  /** @param {Column} column @returns {Column} */
  asWords(column) {
    const { text = [], missing = [] } = this.options;
    // In a column that is declared text, 007 is not the code 7.
    const isDeclared = text.includes(column.name);
    const words = column.cells.map(String).map((cell) => {
      const isBlank = isDeclared
        ? MISSING_TEXT.has(cell) || missing.includes(cell)
        : this.isBlank(cell);
      return isBlank ? null : cell.normalize("NFC");
    });
    if (isDeclared || !words.every((word) => !word || /^(true|false)$/i.test(word)))
      return { ...column, words };
    const numbers = Float64Array.from(words, (word) => (word ? +/true/i.test(word) : NaN));
    return { ...column, numbers, isBoolean: true };
  }
}

/** @param {Column[]} columns @param {number[]} lines @param {string} sep @param {Options} options */
export function convert(columns, lines, sep, options) {
  const converter = new Converter(lines, sep, options);
  const found = columns.map((column) => converter.numbersIn(column));
  const couldBeLists = found.map(
    (own) =>
      own &&
      !options.decimal &&
      areLists(own.cells) &&
      (sep === "," || own.cells.some((cell) => !`${cell}`.includes(","))),
  );
  const proven = new Set(
    found.flatMap((own, j) => (own?.marks.length === 1 && !couldBeLists[j] ? own.marks : [])),
  );
  for (const [j, column] of columns.entries()) {
    if (!couldBeLists[j]) continue;
    const cell = column.cells.find((one) => `${one}`.includes(",")) ?? "";
    if (proven.size === 1 && proven.has(".")) found[j] = null;
    else if (!proven.size && (sep === "," || tickInOrder(column.cells)))
      throw new Doubt(`${converter.place(column, cell)}, which could be a list of answers.`, [
        asText(column),
        [`It is ${parse(cell, ",")}`, { decimal: "," }],
      ]);
  }
  if (found.some((own, j) => own && couldBeLists[j])) proven.add(",");
  return columns.map((column, j) => {
    const own = found[j];
    if (!own) return converter.asWords(column);
    return converter.asNumbers(column, own, converter.markOf(column, own, proven));
  });
}
