/** @import { Canvas } from "./canvas.js" */
import { html, svg } from "./dom.js";

const PAINT =
  "fill fill-opacity stroke stroke-opacity stroke-width stroke-dasharray stroke-linecap stroke-linejoin paint-order font-size font-weight text-anchor".split(
    " ",
  );
const NOT_IN_XML = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
const [MARGIN, TITLE_HEIGHT, KEY_HEIGHT] = [8, 22, 17];
const PNG_ZOOM = 3; // over 300 dots an inch across a printed page

/** A copy that needs no style sheet. @param {Element} original */
function freeze(original) {
  const copy = /** @type {Element} */ (original.cloneNode(true));
  const copies = [copy, ...copy.querySelectorAll("*")];
  [original, ...original.querySelectorAll("*")].forEach((element, i) => {
    if (!element.matches("path, polyline, text")) return;
    const style = getComputedStyle(element);
    for (const name of PAINT) copies[i].setAttribute(name, style.getPropertyValue(name));
    copies[i].removeAttribute("class");
  });
  return copy;
}

/** A panel with its legend, and its title if it has one. @param {string} title @param {Canvas} canvas @param {{mark: Element, text: Element}[]} keys */
export function svgFile(title, canvas, keys, caption = "") {
  const theme = getComputedStyle(canvas.element);
  const longest = Math.max(0, ...keys.map(({ text }) => text.textContent?.length ?? 0));
  const width = Math.max(canvas.width, 44 + 6.4 * longest, 5.2 * caption.length) + 2 * MARGIN;
  const top = MARGIN + (title ? TITLE_HEIGHT : 0);
  const legendTop = top + canvas.height + 6;
  const height = legendTop + KEY_HEIGHT * (keys.length + (caption ? 1 : 0)) + MARGIN;
  const file = svg(
    "svg",
    {
      viewBox: `0 0 ${width} ${height}`,
      width: 2 * width,
      height: 2 * height,
      "font-family": "Helvetica, Arial, sans-serif",
      "font-size": 12,
      fill: theme.color,
    },
    title && svg("title", {}, title),
    svg("desc", {}, canvas.element.getAttribute("aria-label") ?? ""),
    svg("rect", { width, height, fill: theme.getPropertyValue("--lw-paper") }),
    title &&
      svg("text", { x: MARGIN, y: MARGIN + 13, "font-size": 13, "font-weight": "bold" }, title),
    svg("g", { transform: `translate(${MARGIN} ${top})` }, ...freeze(canvas.element).children),
    caption && svg("text", { x: MARGIN, y: height - MARGIN - 2, "font-size": 10 }, caption),
    ...keys.map(({ mark, text }, i) =>
      svg(
        "g",
        { transform: `translate(${MARGIN + 20} ${legendTop + KEY_HEIGHT * i})` },
        freeze(mark),
        svg("text", { x: 24, y: 10 }, text.textContent ?? ""),
      ),
    ),
  );
  const source = new XMLSerializer().serializeToString(file).replace(NOT_IN_XML, " ");
  return new Blob([source], { type: "image/svg+xml" });
}

/** @param {string} name @param {Blob} content */
export function download(name, content) {
  const href = URL.createObjectURL(content);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @param {string} name @param {Blob} drawing An SVG file. */
export async function downloadPng(name, drawing) {
  const image = html("img", { src: URL.createObjectURL(drawing) });
  await image.decode();
  const canvas = html("canvas", { width: PNG_ZOOM * image.width, height: PNG_ZOOM * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  canvas.toBlob((content) => content && download(name, content));
}
