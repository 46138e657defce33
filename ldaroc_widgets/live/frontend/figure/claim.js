/** @import { Sheet } from "./sheet.js" */
/** @import { ClaimSpec } from "./types.js" */
import { html, patch, setText } from "../draw/dom.js";
import { setRichText } from "../draw/lettering.js";

/** @type {Record<string, string>} */
const DENIED = { "=": "≠", "≈": "≉", "≤": ">", "≥": "<", "<": "≮", ">": "≯" };

/** The two numbers, rounded so that they look equal if they are, and not if they are not. @param {ClaimSpec} claim @param {Sheet} sheet */
function sidesOf({ sides, relation, digits, error }, sheet) {
  const left = sides[0][1];
  const right = sides[1][1];
  /** @param {string} style */
  const both = (style) => [sheet.format(left, style), sheet.format(right, style)];
  let texts = both(digits);
  const gap = Math.abs(sheet.number(left) - sheet.number(right));
  if (relation === "≈" || !Number.isFinite(gap)) return texts;
  if (gap <= sheet.number(error)) return [texts[1], texts[1]];
  for (let more = 1; texts[0] === texts[1] && more <= 9; more++)
    if (!(more <= Number(digits))) texts = both(String(more));
  return texts;
}

/** Both sides of what a step claims, with the reader's numbers. @param {ClaimSpec[]} claims @param {Sheet} sheet */
export function createClaim(claims, sheet) {
  const sides = ["left", "right"].map((name) => {
    const [route, value] = [html("span"), html("output", { name, "aria-live": "off" })];
    return { route, value, element: html("label", {}, route, value) };
  });
  const [sign, margin] = [html("b"), html("span")];
  const relation = html("div", { class: "lw-relation" }, margin, sign);
  const element = html("div", { class: "lw-claim" }, sides[0].element, relation, sides[1].element);

  /** @param {number} step */
  function show(step) {
    const claim = claims.find(({ steps }) => steps.includes(step));
    element.classList.toggle("lw-unclaimed", !claim);
    if (!claim) return;
    const texts = sidesOf(claim, sheet);
    let exists = true;
    for (let i = 0; i < 2; i++) {
      const value = sheet.number(claim.sides[i][1]);
      setRichText(sides[i].route, sheet.words(claim.sides[i][0]));
      setText(sides[i].value, texts[i]);
      patch(sides[i].value, { "data-value": Number.isFinite(value) ? value : "" });
      exists &&= Number.isFinite(value);
    }
    const holds = sheet.number(claim.holds) > 0;
    const error = claim.relation === "≈" ? `± ${sheet.format(claim.error, claim.digits)}` : "";
    setText(margin, error || (holds ? "holds" : "fails"));
    setText(sign, holds ? claim.relation : exists ? DENIED[claim.relation] : "?");
    patch(element, { "data-holds": String(holds) });
  }
  return { element, show };
}
