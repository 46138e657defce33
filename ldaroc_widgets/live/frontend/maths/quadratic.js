// The log likelihood ratio of two Gaussians with their own covariances, and its ROC curve.

/** @import { Gaussian, Point } from "../types.js" */
import { pdf, quickCdf } from "./normal.js";
import { ascending, clamp, legendreRule, roots, spaced } from "./numeric.js";
import {
  along,
  blend,
  cholesky,
  determinant,
  dot,
  inverse,
  rotate,
  spectrum,
  times,
  unit,
} from "./plane.js";

/** @typedef {{terms: Point[], constant: number}} Form A constant plus a z² + b z for each term's own standard normal z. */

/** Nodes crowd towards both ends, where the integrand has square-root corners. @param {number} count */
const cornerRule = (count) =>
  legendreRule(count).map(([x, weight]) => [
    Math.sin((Math.PI * x) / 2),
    ((weight * Math.PI) / 2) * Math.cos((Math.PI * x) / 2),
  ]);
const FOR_DRAWING = { nodes: cornerRule(18), reach: 4.2 };
const FOR_NUMBERS = { nodes: cornerRule(96), reach: 7.5 };

// A sunflower of points spread like a standard normal, whose scores suggest where to cut.
const SUNFLOWER = spaced(0.002, 0.998, 160).map((share, i) =>
  along([0, 0], unit(2.399963 * i), Math.sqrt(-2 * Math.log(share))),
);
const CUT_RANKS = spaced(0, Math.PI, 15).map((t) => Math.round(79.5 * (1 - Math.cos(t))));

/** P(a z² + b z + c > 0). This is the inner loop, so it builds no array of roots. @param {number} a @param {number} b @param {number} c */
function chanceAboveZero(a, b, c) {
  const discriminant = b * b - 4 * a * c;
  if (discriminant <= 0) return (a === 0 ? c : a) > 0 ? 1 : 0;
  // The sign of b does not matter, for z and -z have the same law.
  const q = (Math.abs(b) + Math.sqrt(discriminant)) / 2;
  const far = quickCdf(-q / Math.abs(a));
  return quickCdf(c / q) + (a > 0 ? far : -far);
}

/** P(form > cut): exact in the first term, quadrature in the second. @param {Form} form @param {number} cut @param {typeof FOR_DRAWING} accuracy */
function chanceAbove({ terms, constant }, cut, { nodes, reach }) {
  // Indexed, with no list of edges: a redraw calls this some sixty times, and should leave little garbage.
  const a = terms[0][0];
  const b = terms[0][1];
  const p = terms[1][0];
  const q = terms[1][1];
  const c = constant - cut;
  const corners = roots(4 * a * p, 4 * a * q, 4 * a * c - b * b);
  // Two corners that have just merged still leave a sharp bend, at the second term's vertex.
  const bends = corners.length ? corners : [-q / (2 * p)];
  let total = 0;
  for (let i = 0, from = -reach; i <= bends.length; i++) {
    if (i < bends.length && !(Math.abs(bends[i]) < reach)) continue;
    const to = i < bends.length ? bends[i] : reach;
    const half = (to - from) / 2;
    for (let k = 0; k < nodes.length; k++) {
      const z = to - half + half * nodes[k][0];
      total += half * nodes[k][1] * pdf(z) * chanceAboveZero(a, b, (p * z + q) * z + c);
    }
    from = to;
  }
  return clamp(total, 0, 1);
}

/** @param {Point} term */
const varianceOf = ([a, b]) => 2 * a * a + b * b;

export class QuadraticRule {
  /** @param {Gaussian[]} classes */
  constructor(classes) {
    const [negative, positive] = classes;
    const [precision0, precision1] = [inverse(negative.cov), inverse(positive.cov)];
    const [pull0, pull1] = [times(precision0, negative.mean), times(precision1, positive.mean)];
    this.square = blend(0.5, precision0, -0.5, precision1);
    this.linear = along(pull1, pull0, -1);
    const logVolumes = Math.log(determinant(negative.cov) / determinant(positive.cov));
    this.constant = (dot(negative.mean, pull0) - dot(positive.mean, pull1) + logVolumes) / 2;
    this.forms = classes.map((gaussian) => this.formIn(gaussian));
  }

  /** @param {Point} x */
  score(x) {
    return dot(x, along(this.linear, times(this.square, x), 1)) + this.constant;
  }

  /** @param {Point} x */
  gradient(x) {
    return along(this.linear, times(this.square, x), 2);
  }

  /** The score's law in one class, with the larger term first. @param {Gaussian} gaussian @returns {Form} */
  formIn({ mean, cov }) {
    const [u, v] = cholesky(cov);
    const [su, sv, slope] = [times(this.square, u), times(this.square, v), this.gradient(mean)];
    const { values, angle } = spectrum([dot(u, su), dot(u, sv), dot(v, sv)]);
    const linear = rotate([dot(u, slope), dot(v, slope)], -angle);
    const terms = values.map((a, i) => /** @type {Point} */ ([a, linear[i]]));
    terms.sort((s, t) => varianceOf(t) - varianceOf(s));
    return { terms, constant: this.score(mean) };
  }

  /** FPR and TPR. @param {number} cut @returns {Point} */
  rates(cut, accuracy = FOR_NUMBERS) {
    return [chanceAbove(this.forms[0], cut, accuracy), chanceAbove(this.forms[1], cut, accuracy)];
  }

  /** @returns {Point[]} */
  get curve() {
    const cuts = this.forms.flatMap(({ terms, constant }) => {
      const [[a, b], [p, q]] = terms;
      const scores = new Float64Array(SUNFLOWER.length);
      for (let i = 0; i < scores.length; i++) {
        const z = SUNFLOWER[i];
        scores[i] = (a * z[0] + b) * z[0] + (p * z[1] + q) * z[1];
      }
      scores.sort();
      return CUT_RANKS.map((rank) => scores[rank] + constant);
    });
    const inner = ascending(cuts).map((cut) => this.rates(cut, FOR_DRAWING));
    return [[0, 0], ...inner.reverse(), [1, 1]];
  }

  /** P(a positive outscores a negative), by inverting the difference's characteristic function. */
  get auc() {
    const [negative, positive] = this.forms;
    const terms = [...positive.terms, ...negative.terms.map((term) => along([0, 0], term, -1))];
    const sd = Math.sqrt(terms.reduce((sum, term) => sum + varianceOf(term), 0));
    if (sd < 1e-9) return 0.5;
    // With t = sinh(u) / sd the grid is even near 0, where it oscillates, and sparse in the tail.
    const offset = positive.constant - negative.constant;
    const mean = terms.reduce((sum, term) => sum + term[0], offset);
    const step = 0.1 / (1 + Math.abs(mean) / sd) ** 1.25;
    let total = 0;
    for (let u = step / 2, size = 1; size > 1e-11; u += step) {
      const t = Math.sinh(u) / sd;
      let phase = t * offset;
      let spread = 1;
      let damping = 0;
      for (const term of terms) {
        const twist = 2 * term[0] * t;
        const decay = (term[1] * t) ** 2 / (2 + 2 * twist * twist);
        spread *= 1 + twist * twist;
        damping += decay;
        phase += Math.atan(twist) / 2 - twist * decay;
      }
      size = Math.exp(-damping) / Math.sqrt(Math.sqrt(spread));
      total += (step * size * Math.sin(phase)) / Math.tanh(u);
    }
    return Math.min(1, 0.5 + total / Math.PI);
  }
}
