/** @typedef {Record<string, string | number>} Attributes */

/** @template {Element} E @param {E} element @param {Attributes} attributes @param {(Node | string)[]} children */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children); // strings become text nodes, never markup
  return element;
}

/** @template {keyof HTMLElementTagNameMap} T @param {T} tag @param {Attributes} attributes @param {...(Node | string)} children */
export const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

/** @template {keyof SVGElementTagNameMap} T @param {T} tag @param {Attributes} attributes @param {...(Node | string)} children */
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {string} label @param {() => void} onClick @param {Attributes} attributes */
export function button(label, onClick, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

/** What `patch` last wrote; reading it back from the page is slower. @type {WeakMap<Element, Attributes>} */
const written = new WeakMap();

/** Write only what changed: every write costs the browser a layout. @param {Element} element @param {Attributes} attributes */
export function patch(element, attributes) {
  const last = written.get(element) ?? {};
  for (const name in attributes) {
    if (last[name] !== attributes[name]) element.setAttribute(name, String(attributes[name]));
  }
  written.set(element, attributes);
}

/** @param {Element} element @param {string} text */
export function setText(element, text) {
  const node = element.firstChild;
  if (!node && !text) return;
  // The book's search splits a text in which it highlights a word.
  if (!node || node.nextSibling || !text) element.textContent = text;
  else if (node.nodeValue !== text) node.nodeValue = text;
}
