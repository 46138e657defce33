/** @import { Values } from "../types.js" */
/** @import { Store } from "./store.js" */
import { positionOf, valueAt } from "./store.js";

const MILLISECONDS = 900;

export const motionIsReduced = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** One animation at a time. */
export class Glide {
  frame = 0;

  stop() {
    cancelAnimationFrame(this.frame);
  }

  /** Call `show` with a share that eases up to 1, until it returns false. @param {(share: number) => boolean | void} show */
  run(show, milliseconds = MILLISECONDS) {
    this.stop();
    const start = performance.now();
    const advance = () => {
      const t = motionIsReduced() ? 1 : Math.min(1, (performance.now() - start) / milliseconds);
      if (show(t * t * (3 - 2 * t)) !== false && t < 1) this.frame = requestAnimationFrame(advance);
    };
    advance();
  }

  /** Carry controls to their goals, unless the reader takes one over. @param {Store} store @param {Values} goals */
  to(store, goals) {
    const from = { ...store.values };
    let last = from;
    this.run((share) => {
      if (Object.keys(goals).some((name) => store.values[name] !== last[name])) return false;
      last = { ...goals };
      for (const name of share < 1 ? Object.keys(goals) : []) {
        const control = store.controls[name];
        if (control.options) continue;
        const [start, end] = [positionOf(control, from[name]), positionOf(control, goals[name])];
        last[name] = valueAt(control, start + (end - start) * share);
      }
      store.edit(last);
      return true;
    });
  }
}
