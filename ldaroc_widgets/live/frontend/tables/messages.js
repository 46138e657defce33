import { withCommas } from "../draw/format.js";

/** What stops the reading, with a button for each way on. */
export class Doubt extends Error {
  /** @param {string} text @param {import("./types.js").Answers} answers */
  constructor(text, answers = []) {
    super(text);
    this.answers = answers;
  }
}

/** @param {unknown} cell */
export function quoted(cell) {
  const text = String(cell);
  return `“${text.length > 40 ? `${text.slice(0, 39)}…` : text}”`;
}

/** @param {number} count */
export const counted = (count, noun = "") =>
  `${withCommas(String(count))}${noun && ` ${noun}${count === 1 ? "" : "s"}`}`;

/** @param {string[]} items */
export function listing(items, most = 6) {
  const shown =
    items.length > most ? [...items.slice(0, most), `${counted(items.length - most)} more`] : items;
  return [shown.slice(0, -1).join(", "), ...shown.slice(-1)].filter(Boolean).join(" and ");
}
