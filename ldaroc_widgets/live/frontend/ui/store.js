/** @import { Control, Values } from "../types.js" */
import { clamp, nearestStop } from "../maths/numeric.js";

/** Where a value sits on its slider. @param {Control} control @param {number} value */
export function positionOf({ scale, stops }, value) {
  if (scale === "stops") return nearestStop(stops, value);
  if (scale === "linear") return value;
  return Math.log10(scale === "log" ? value : value / (1 - value));
}

/** @param {Control} control @param {number} position */
export function valueAt(control, position) {
  const { scale, stops } = control;
  if (scale === "stops") return stops[clamp(Math.round(position), 0, stops.length - 1)];
  if (scale === "linear") return tidy(control, position);
  return tidy(control, scale === "log" ? 10 ** position : 1 / (1 + 10 ** -position));
}

/** A value from a gesture, rounded and brought into range. @param {Control} control @param {number} value */
export function tidy({ min, max, digits, grain, scale, stops }, value) {
  if (scale === "stops") return stops[nearestStop(stops, value)];
  const rounded = grain ? Number((Math.round(value / grain) * grain).toPrecision(14)) : value;
  return clamp(Number(rounded.toFixed(digits)), min, max);
}

/** @param {Control} control @param {any} value */
export function allows({ options, min, max, digits }, value) {
  if (options) return options.includes(value);
  return value >= min && value <= max && (digits > 0 || Number.isInteger(value));
}

/** The controls' current values. */
export class Store {
  /** @type {Record<string, Control>} */
  controls = {};
  /** @type {Values} */
  values = {};

  /** @param {Control[]} controls @param {Values} values @param {(changed: Values) => void} onEdit */
  constructor(controls, values, onEdit) {
    this.onEdit = onEdit;
    this.reset(controls, values);
  }

  /** @param {Control[]} controls @param {Values} values */
  reset(controls, values) {
    this.controls = Object.fromEntries(controls.map((control) => [control.name, control]));
    this.values = { ...values };
  }

  /** Record the reader's edit. @param {Values} changes */
  edit(changes) {
    if (this.holds(changes)) return;
    /** @type {Values} */
    const changed = {};
    for (const name in changes)
      if (this.values[name] !== changes[name]) this.values[name] = changed[name] = changes[name];
    this.onEdit(changed);
  }

  /** @param {Values} values */
  holds(values) {
    for (const name in values) if (this.values[name] !== values[name]) return false;
    return true;
  }

  /** Move a slider by whole steps, further if rounding would undo the move. @param {string} name @param {number} steps */
  nudge(name, steps) {
    const [control, before] = [this.controls[name], this.values[name]];
    let value = before;
    for (let tries = 1; value === before && tries < 50; tries++) {
      value = valueAt(control, positionOf(control, before) + tries * steps * control.step);
    }
    this.edit({ [name]: value });
  }
}
