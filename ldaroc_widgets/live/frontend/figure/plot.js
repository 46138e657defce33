/** @import { Axis } from "../draw/axes.js" */
/** @import { Point } from "../types.js" */
/** @import { Store } from "../ui/store.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { FigureSpec, Place, PlotSpec } from "./types.js" */
import { Canvas } from "../draw/canvas.js";
import { html } from "../draw/dom.js";
import { drawFrame, framedBox } from "../draw/frame.js";
import { createLegend } from "../draw/legend.js";
import { Lettering, setRichText } from "../draw/lettering.js";
import { spaced } from "../maths/numeric.js";
import { positionOf, valueAt } from "../ui/store.js";
import { Mark } from "./mark.js";
import { drawSketch, sketchBox } from "./sketch.js";

const OVERHANG = 5; // lets a marker on the frame show whole
const RING = 9;

/** Stacked sketches leave the same room for their y ticks. @param {FigureSpec} figure @param {PlotSpec} own */
function gutterFor(figure, own) {
  const ticks = (figure.stacked ? figure.panels : [own]).flatMap((panel) => panel.y_ticks ?? []);
  const texts = ticks.flatMap(([, text]) =>
    typeof text === "string" ? text : Object.values(text),
  );
  return 9 + 6.5 * Math.max(0, ...texts.map((text) => text.replace(/\{.*?\}/, "0.00").length));
}

/** Paints one panel's marks on a canvas of whatever size it is given. */
export class Plot {
  lettering = new Lettering("sans-serif");
  /** All that takes a value to its pixel. */
  scales = "";

  /** @param {FigureSpec} figure @param {PlotSpec} spec @param {Sheet} sheet @param {Store} store */
  constructor(figure, spec, sheet, store) {
    this.spec = spec;
    this.sheet = sheet;
    this.store = store;
    this.gutter = figure.sketch ? gutterFor(figure, spec) : 0;
    this.canvas = new Canvas(store);
    this.canvas.setWords = setRichText;
    this.canvas.resize(0, 0);
    this.canvas.element.setAttribute("aria-label", spec.description.replace(/\{.*?\}/g, "…"));
    const marks = spec.marks.map((mark) => new Mark(mark, this.canvas));
    this.labels = marks.filter((mark) => mark.spec.kind === "label");
    this.others = marks.filter((mark) => mark.spec.kind !== "label");
    this.named = marks.filter((mark) => mark.spec.legend);
    this.legend = createLegend(this.named.map((mark) => mark.spec.style));
    const parts = [this.canvas.surface, this.named.length ? this.legend.element : ""];
    this.element = html("div", { class: "lw-plot", "data-shape": spec.shape }, ...parts);
  }

  /** @param {Place[]} ends @param {PlotSpec["x_ticks"]} given @param {number} side In pixels. @param {number} unit The least that a pixel stands for. @param {boolean} log @returns {Axis} */
  axisOf(ends, given, side, unit, log) {
    const { sheet } = this;
    const low = sheet.number(ends[0]);
    const high = sheet.number(ends[1]);
    const more = unit ? (unit * side - high + low) / 2 : 0;
    const slack = more + (high - low) / side;
    const ticks = given
      ?.map((own) => /** @type {[number, string]} */ ([sheet.number(own[0]), sheet.words(own[1])]))
      .filter((own) => own[1] && own[0] >= low - slack && own[0] <= high + slack);
    return { range: [low - more, high + more], log, ticks };
  }

  setFrame() {
    const { spec, sheet, canvas, gutter } = this;
    const box = gutter
      ? sketchBox(canvas, spec, gutter)
      : framedBox(canvas.width, canvas.height, spec.shape === "square", false);
    const across = box.right - box.left;
    const down = box.bottom - box.top;
    /** @param {Place[]} ends */
    const length = (ends) => sheet.number(ends[1]) - sheet.number(ends[0]);
    const unit =
      spec.shape === "plane" ? Math.max(length(spec.x) / across, length(spec.y) / down) : 0;
    canvas.frame(
      this.axisOf(spec.x, spec.x_ticks, across, unit, spec.log.includes("x")),
      this.axisOf(spec.y, spec.y_ticks, down, unit, spec.log.includes("y")),
      box,
      gutter || spec.shape !== "plane" ? OVERHANG : 0,
    );
    this.scales = `${canvas.x.low} ${canvas.x.high} ${canvas.y.low} ${canvas.y.high} ${canvas.clipped}`;
  }

  /** The controls' values that bring a grip nearest to a point, by ever finer search. @param {Mark} mark @param {Point} to */
  solve(mark, [x, y]) {
    const { sheet, store, canvas } = this;
    const { controls } = mark.spec;
    const [goalX, goalY] = [canvas.x.toPixel(x), canvas.y.toPixel(y)];
    const best = Object.fromEntries(controls.map((name) => [name, store.values[name]]));
    for (const reach of controls.length > 1 ? [1, 1, 0.3, 0.05, 0.05] : [1, 0.05]) {
      for (const name of controls) {
        const control = store.controls[name];
        const [low, now, high] = [control.min, best[name], control.max].map((value) =>
          positionOf(control, value),
        );
        const window = reach * (high - low);
        let least = Infinity;
        const trials = spaced(Math.max(low, now - window), Math.min(high, now + window), 41);
        for (const trial of [now, ...trials]) {
          const notch = low + Math.round((trial - low) / control.step) * control.step;
          const value = valueAt(control, notch);
          sheet.set({ ...best, [name]: value });
          const [u, v] = mark.pixelIn(this);
          const miss = Math.hypot(u - goalX, v - goalY);
          if (miss < least) [least, best[name]] = [miss, value];
        }
      }
    }
    return Object.values(best);
  }

  /** @param {Mark} mark */
  drawGrip(mark) {
    const { canvas, sheet, store } = this;
    const { controls } = mark.spec;
    const x = sheet.number(mark.spec.x);
    const y = sheet.number(mark.spec.y);
    if (Number.isNaN(x) || Number.isNaN(y)) return;
    const whole = {
      left: RING,
      right: canvas.width - RING,
      top: RING,
      bottom: canvas.height - RING,
    };
    const centre = canvas.grip(
      {
        label: `Drag: ${controls.map((name) => store.controls[name].label).join(" and ")}`,
        at: [x, y],
        traits: controls,
        drag: (point) => this.solve(mark, point),
      },
      this.gutter ? whole : canvas.box,
    );
    this.lettering.reserve(centre, RING - 1);
  }

  draw() {
    const { spec, sheet, canvas, lettering, others, labels } = this;
    if (!canvas.width || !canvas.height) return;
    lettering.begin(canvas);
    const xLabel = sheet.words(spec.x_label);
    const yLabel = sheet.words(spec.y_label);
    this.setFrame();
    if (this.gutter) drawSketch(canvas, spec, xLabel, yLabel, lettering);
    else if (spec.axes) drawFrame(canvas, xLabel, yLabel, false);

    for (let i = 0; i < others.length; i++) {
      if (others[i].spec.kind !== "grip") others[i].drawShape(this);
      else if (others[i].opacityIn(sheet) > 0.5) this.drawGrip(others[i]);
    }
    for (let i = 0; i < labels.length; i++) labels[i].drawLabel(this);
    this.legend.keys.forEach(({ text, row }, i) => {
      setRichText(text, sheet.words(this.named[i].spec.legend ?? ""));
      row.toggleAttribute("hidden", this.named[i].opacityIn(sheet) < 0.5);
    });
    canvas.finish(sheet.words(spec.description));
  }
}
