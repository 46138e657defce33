// What stands between a scene, which runs on the book's numbers, and a reader's example.

/** @import { Canvas } from "../draw/canvas.js" */
/** @import { Example, PanelSpec, Spec, Takes, Unit, Values, View } from "../types.js" */
import { Scale } from "../draw/axes.js";
import { fillIn, format, PLACEHOLDER } from "../draw/format.js";
import { namesOf, PLACES, toOwn, toScene, WITH_UNITS } from "./example.js";

const REVERSED = "Lower values point to “{positive}”, so the axis runs from high to low.";

export class Units {
  /** @param {Spec} spec One that has an example. */
  constructor(spec) {
    this.spec = spec;
    this.roles = /** @type {Takes} */ (spec.takes).roles;
    this.units = /** @type {Unit[]} */ (spec.units);
    this.example = /** @type {Example} */ (spec.example);
    this.features = this.example.features.slice(0, this.units.length);
    // A feature that is far from zero needs more digits before it is seen to move.
    const farthest = Math.max(1, ...this.units.map(([origin, scale]) => Math.abs(origin / scale)));
    this.placeStyle = `.${3 + Math.round(Math.log10(farthest))}g`;
    /** @param {number} part */
    const listed = (part) =>
      this.features.map((name, i) => `${format(this.units[i][part], "tick")} in ${name}`);
    this.names = {
      ...namesOf(this.example),
      centre: listed(0).join(" and "),
      steps: listed(1).join(" or "),
      beyond: this.units[0][1] > 0 ? "above" : "below",
    };
  }

  get caption() {
    const { negative, positive } = this.names;
    return `${this.features.join(" and ")}, in “${negative}” and “${positive}”`;
  }

  /** The description in the example's words. @returns {Spec} */
  get worded() {
    const { spec } = this;
    /** @param {string} text */
    const word = (text) =>
      (spec.words?.[text] ?? text).replace(PLACEHOLDER, (whole, name) => {
        const source = this.roles[name]?.[0];
        if (PLACES.includes(source) || source === "intercept")
          return `{${name}:${this.placeStyle}}`;
        return WITH_UNITS.includes(source) ? `{${name}:.3g}` : whole;
      });
    /** @param {string} text */
    const heading = (text) => fillIn(word(text), this.names);
    return {
      ...spec,
      note: `${word(spec.note)} ${this.units[0][1] < 0 ? REVERSED : ""}`.trim(),
      sentences: spec.sentences.map(([when, text]) => [when, word(text)]),
      readouts: spec.readouts.map(([label, text]) => [label, word(text)]),
      panels: spec.panels.map((panel) => ({
        ...panel,
        x_label: word(panel.x_label),
        y_label: word(panel.y_label),
        description: word(panel.description),
        legend: panel.legend.map(([style, text, layer]) => [style, word(text), layer]),
      })),
      table: spec.table && {
        ...spec.table,
        header: spec.table.header.map(heading),
        rows: spec.table.rows.map(([name, ...cells]) => [heading(name), ...cells]),
      },
    };
  }

  /** @param {Values} values @param {typeof toOwn} convert */
  converted(values, convert) {
    const result = { ...values };
    for (const [name, [source, axis]] of Object.entries(this.roles))
      if (name in values) result[name] = convert(source, this.units[axis], values[name]);
    return result;
  }

  /** @param {Values} values */
  forScene(values) {
    return this.converted(values, toScene);
  }

  /** The facts to put into words. @param {View} view @param {Values} values The controls' own. */
  forReader({ facts, rule }, values) {
    /** @type {Values} */
    const own = { ...this.names, ...this.converted(facts, toOwn), ...values };
    if (!rule) {
      own.rule = `${own.feature_x} ${own.beyond} ${format(own.theta, this.placeStyle)}`;
      return own;
    }
    const alpha = rule.alpha.map((value, i) => value / this.units[i][1]);
    const beta = rule.beta - alpha[0] * this.units[0][0] - alpha[1] * this.units[1][0];
    if (this.roles.beta?.[0] === "intercept") own.beta = beta;
    const [first, second, bound] = [alpha[0], Math.abs(alpha[1]), facts.theta - beta].map((value) =>
      format(value, this.placeStyle),
    );
    const sign = alpha[1] < 0 ? "−" : "+";
    own.rule = `${first} × ${own.feature_x} ${sign} ${second} × ${own.feature_y} > ${bound}`;
    return own;
  }

  /** Make a drawn panel's ticks and handles speak the reader's units. @param {Canvas} canvas @param {PanelSpec} panel */
  dress(canvas, { x_label, y_label }) {
    const scales = [x_label === "{feature_x}" && canvas.x, y_label === "{feature_y}" && canvas.y];
    for (const [i, scale] of scales.entries()) {
      if (!scale) continue;
      const [a, b] = scale.axis.range.map((end) => toOwn("cut", this.units[i], end));
      const { ticks } = new Scale({ range: [Math.min(a, b), Math.max(a, b)] }, 0, 1);
      scale.axis = {
        ...scale.axis,
        ticks: ticks.map(([value, label]) => [toScene("cut", this.units[i], value), label]),
      };
    }
    for (const handle of canvas.handles) {
      const { traits, drag, direction = [1, 1] } = handle;
      const roles = traits.map((name) => this.roles[name] ?? ["", 0]);
      handle.drag = (point) =>
        drag(point).map((value, i) => toOwn(roles[i][0], this.units[roles[i][1]], value));
      if (roles[0][0] === "cut" && this.units[0][1] < 0)
        handle.direction = [-direction[0], -direction[1]];
    }
  }
}
