"""Chapter 12: a fitted rule on new cases. Its true AUC, and the variance of its test AUC."""

import math

import numpy as np

from ..live.proof.figure import Figure
from ..live.proof.formula import (
    Formula,
    Number,
    add_up,
    bell,
    cdf,
    cos,
    count,
    data,
    integral,
    interp,
    maximum,
    mean,
    minimum,
    mix,
    normal_draws,
    pdf,
    ppf,
    spaced,
    sqrt,
    total,
    where,
)
from ..live.proof.geometry import DEGREE, Mat, Vec, covariance, diagonal, rotation, unit
from ..live.proof.marks import Panel, Side
from ..theory.checks import Floats
from .registry import proof

_TEST_SETS, _MOST_ROWS, _SPREAD = 40_000, 6, 1.5
# A gap that is typed in falls between these. One mark's variance bends most, so it needs more.
_GAPS, _FINE_GAPS = np.linspace(0, 2.5, 11), np.linspace(0, 2.5, 51).round(2)
_KINDS = (("accent", "v", "$v$"), ("negative", "v₀", "$v_0$"), ("positive", "v₁", "$v_1$"))


def _fit(negatives: Vec, positives: Vec) -> tuple[Vec, Formula]:
    """LDA's α̂ and β̂, from classes of equal size."""
    low, high = (Vec(mean(rows.x), mean(rows.y)) for rows in (negatives, positives))
    p, q = negatives - low, positives - high
    shared = total(p.x * p.y + q.x * q.y)
    scatter = Mat(total(p.x**2 + q.x**2), shared, shared, total(p.y**2 + q.y**2))
    alpha = (scatter.inverse @ (high - low)) * (2 * p.x.sample.size - 2)
    return alpha, -alpha.dot(low + high) / 2


def _mass_beyond(level: Formula, pull: Vec) -> Formula:
    """P(level + pull · Z > 0) for a round normal Z, strip by strip along the gentler axis."""
    gentle, steep = minimum(abs(pull.x), abs(pull.y)), maximum(abs(pull.x), abs(pull.y))
    return integral(lambda z: pdf(z) * cdf((level + gentle * z) / steep), -9, 9)


def _bells(fig: Figure, plane: Panel, true: Formula, cut: Formula) -> None:
    """The two classes' scores in units of τ, and then the difference of a pair's scores."""
    merged, tall = fig.reached(3), fig.by_step(2.6, 5, 8, 0)
    x, tail = spaced(-4, 6.5, 106), spaced(cut * (1 - merged), 6.5)
    wide = mix(1, math.sqrt(2), merged)
    classes: tuple[tuple[Number, Number, str, str, str, Formula, Side], ...] = (
        (0, 1, "negative", "line", "FPR", minimum(cut, 0), "w"),
        (true, wide, "positive", "line dashed", "TPR", maximum(cut, true), "e"),
    )
    for i, (centre, sd, hue, line, rate, end, side) in enumerate(classes):
        tie, level = (rf"$\hat S(\mu_{i})$", rf"$\{rate}$"), 0.55 * i - 0.9
        plane.area(tail, tall * bell(tail, centre, sd), f"{hue} fill", steps="1-2", tie=tie)
        plane.curve(x, tall * bell(x, centre, sd), f"{hue} {line}", steps="1-2", tie=tie)
        probit = plane.arrow((cut, level), (centre, level), f"{hue} line", steps="2", tie=tie)
        probit.label(f"Φ⁻¹({rate})", (end, level), side)
    shoulder = Vec(-1, tall * pdf(1))
    width = plane.span(shoulder, (0, shoulder.y), "accent line", steps="1", tie=r"$\tau$")
    width.label("τ", shoulder, "nw")
    edge = plane.path([(cut, -1), (cut, fig.by_step(5.2, 2))], "ink line thin", steps="1-2")
    edge.label("θ", (cut, 4.9), "e", steps="1").label("θ", (cut, -1), "se", steps="2")
    won = plane.area(tail, tall * bell(tail, true, wide), "youden fill", steps="3", tie="area")
    won.label("AUC", (true + 0.3, 0.9), "on")
    curve = plane.curve(x, tall * bell(x, true, wide), "ink line", steps="3", tie="difference")
    curve.label("difference", (true, tall * bell(0, 0, wide)))
    plane.label("0", (-0.1, 0), "muted", "sw", steps="3")


def _shadow(fig: Figure, plane: Panel, gamma: Vec) -> None:
    """The fitted direction, the gap along it, and last that gap as the shadow of γ."""
    start = Vec(fig.by_step(3, 3, 3, 0), fig.by_step(1.6, 1.6, 0))
    end = start + Vec(fig.by_step(1, 1, 1, 3.3), 0)
    along = plane.arrow(start, end, "youden line", steps="1,4", tie=(r"$\hat\alpha$", "$g$"))
    along.label({"1": "α̂", "4": "g"})
    level, tie = fig.by_step(2.2, 2.2, -0.25, -0.18), r"$\delta_{\text{true}}$"
    gap = plane.span((0, level), (gamma.x, level), "youden line thick", steps="2-", tie=tie)
    gap.label("δ_(true)", steps="2").label("δ_(true)", side="s", steps="3-")
    plane.path([gamma, (gamma.x, 0)], "ink line thin dashed", steps="4")
    best = plane.arrow(
        (0, 0), gamma, "accent line thick", steps="4", tie=(r"$\gamma$", r"$\delta$")
    )
    best.label("γ", side="ne").label("δ", gamma * 0.65, "nw")
    arc = unit(spaced(0, gamma.angle, 13)) * 0.5
    angle = plane.curve(arc.x, arc.y, "ink line", steps="4", tie=r"$\psi$")
    angle.label("ψ", unit(gamma.angle / 2) * 0.5, "e", when=gamma.angle > 0.35)


def _curves(fig: Figure, rates: Vec, true: Formula, cut: Formula, best: float) -> None:
    """One point of the ROC square, the curve that grows from it, its area, and the best curve."""
    roc, z = fig.square("The ROC curve of the fitted rule on new cases."), spaced(-5, 5, 61)
    area = roc.area(cdf(z), cdf(z + true), "youden fill", steps="3", tie="area")
    area.label("AUC", (0.65, 0.3), "on")
    up = roc.path([(rates.x, 0), rates], "positive line dashed", steps="1")
    up.label("positives' tail", side="e")
    roc.path([(0, rates.y), rates], "negative line", steps="1")
    bound = roc.curve(cdf(z), cdf(z + best), "accent line dotted", steps="4")
    bound.label("best", (0.14, 0.93), "on")
    so_far = mix(-cut, z, fig.reached(2))
    curve = roc.curve(cdf(so_far), cdf(so_far + true), "youden line thick", steps="2-")
    curve.label("true", (0.4, cdf(ppf(0.4) + true)), "se", steps="2,4")
    roc.points(rates, "ink circle", steps="1-2").label("θ", side="se")


@proof("thm-true-auc", "The true AUC", "True AUC = Φ(δ cos ψ / √2) ≤ best AUC")
def fitted_direction(fig: Figure) -> None:
    sample = fig.slider("sample", "Training sample", 3, 1, 12, 1, digits=0)
    theta = fig.slider("theta", "Threshold θ", -1, -2, 2, 0.1)
    delta, sigma = 2.0, covariance(1.15, 0.9, 0.55)
    gap = sigma.root @ unit(-20 * DEGREE) * delta
    draws = data(normal_draws(12, 12, 4, 5).ravel())
    x0, y0, x1, y1 = (draws[20 * (sample - 1) + 5 * k + count(5)] for k in range(4))
    rows = sigma.root @ Vec(x0, y0), sigma.root @ Vec(x1, y1) + gap
    alpha, beta = _fit(*rows)
    tau, g = sqrt(alpha.dot(sigma @ alpha)), sigma.root.T @ alpha
    true, cut = alpha.dot(gap) / tau, (theta - beta) / tau
    fpr, tpr = (_mass_beyond(score + beta - theta, g) for score in (0, alpha.dot(gap)))

    # Across the page is the fitted score in units of τ, so whitening moves points only up or down.
    flip = diagonal(1, where(g.across.dot(sigma.root.inverse @ gap) < 0, -1, 1))
    turned, whitened = (
        rotation(-alpha.angle) * (alpha.length / tau),
        rotation(-g.angle) @ sigma.root.inverse,
    )
    view = flip @ (turned * (1 - fig.reached(4)) + whitened * fig.reached(4))
    gamma = view @ gap
    lift, psi = Vec(0, (3.2 - gamma.y / 2) * (1 - fig.reached(3))), gamma.angle

    fig.steps(
        "Ten rows give α̂, turned to point right. Along it, each class casts a bell of width τ.",
        "Both arrows start at θ, so they differ by δ_(true) wherever θ is. That fixes the curve.",
        "The difference of two scores has one wider bell. Its area beyond 0 is the AUC.",
        f"Whitened, δ_(true) is the shadow of γ on g. This sample misses by ψ = {psi / DEGREE:d}°.",
    )
    plane = fig.plane(
        "The two classes, and their shadows along the fitted direction.",
        x=(fig.by_step(-2.2, -2.4, -2.4, -1.1), fig.by_step(4.2, 4.2, 5, 3.5)),
        y=(
            fig.by_step(-0.4, -1.6, -0.9, -1.05),
            fig.by_step(5.4, 2.8, 2.8, maximum(gamma.y, 1) + 1.1),
        ),
    )
    for i, (hue, line, shape) in enumerate(
        (("negative", "line", "circle"), ("positive", "line dashed", "triangle"))
    ):
        plane.ellipse(gamma * i + lift, view @ sigma.root, f"{hue} {line} thin", steps="1,4")
        plane.points(view @ rows[i] + lift, f"{hue} {shape}", steps="1")
    _bells(fig, plane, true, cut)
    _shadow(fig, plane, gamma)
    plane.grip((cut, 0), theta, steps="1-2")
    _curves(fig, Vec(fpr, tpr), true, cut, delta)

    by_formula = cdf((alpha.dot(gap) + beta - theta) / tau)
    fig.claim(("TPR, over the plane", tpr), "=", ("Φ((Ŝ(μ₁) − θ)/τ)", by_formula), steps="1")
    apart = "Φ⁻¹(TPR) − Φ⁻¹(FPR)", ppf(tpr) - ppf(fpr)
    fig.claim(apart, "=", ("α̂ᵀΔ / τ", true), steps="2", error=1e-7)
    area = "area under the curve", integral(lambda u: cdf(u + true) * pdf(u), -9, 9)
    fig.claim(area, "=", ("Φ(δ_(true)/√2)", cdf(true / math.sqrt(2))), steps="3")
    fig.claim(area, "=", ("Φ(δ cos ψ / √2)", cdf(delta * cos(psi) / math.sqrt(2))), steps="4")


def _covariance_and_error(first: Floats, second: Floats) -> Floats:
    """Over the last axis, a sample covariance and three of its standard errors."""
    products = (first - first.mean(-1, keepdims=True)) * (second - second.mean(-1, keepdims=True))
    return np.array([products.mean(-1), 3 * products.std(-1) / math.sqrt(_TEST_SETS)]).round(5)


def _simulated_test_sets() -> tuple[Floats, Floats]:
    """For each gap: the covariances of three kinds of two marks, and Var Â at each size."""
    s, t = np.random.default_rng(12).standard_normal((2, _MOST_ROWS, _TEST_SETS))
    sizes = np.arange(1, _MOST_ROWS + 1)
    kinds, variances = [], []
    for gap in _FINE_GAPS:
        h = (gap + _SPREAD * t[:2] > s[:2, None]).astype(float)
        kinds.append(_covariance_and_error(h[0, 0], h[[0, 0, 1], [0, 1, 0]]))
    for gap in _GAPS:
        h = (gap + _SPREAD * t > s[:, None]).astype(float)
        aucs = (h.cumsum(0).cumsum(1) / np.outer(sizes, sizes)[..., None])[1:, 1:]
        variances.append(_covariance_and_error(aucs, aucs))
    return np.stack(kinds, axis=-1), np.stack(variances, axis=1).reshape(2, -1)


def _crossings(plane: Panel, lines: Vec, marks: Formula, m0: Formula, m1: Formula) -> None:
    """Every mark, and in the last step its covariance with the first."""
    k = count(_MOST_ROWS)
    i, j = (k.column + 0 * k).flat, (0 * k.column + k).flat
    at, drawn = Vec(lines.x[i], lines.y[j]), (i < m0) & (j < m1)
    cells = (at.x - 0.5 / m0, at.x + 0.5 / m0), (at.y - 0.5 / m1, at.y + 0.5 / m1)
    plane.boxes(*cells, "muted line thin", keep=drawn, steps="4")
    for (hue, _, tie), own in zip(
        _KINDS, (i + j < 1, (i < 1) & (j > 0), (i > 0) & (j < 1)), strict=True
    ):
        plane.boxes(*cells, f"{hue} fill", keep=drawn & own, steps="4", tie=tie)
    for p, q in np.ndindex(_MOST_ROWS, _MOST_ROWS):
        kind = (q > 0) + 2 * (p > 0)
        hue, name, _ = (*_KINDS, ("muted", "0", ""))[kind]
        steps = ("1-3", "1-2", "1,3", "1")[kind]
        text = {steps: f"{marks.flat[p * _MOST_ROWS + q]:d}", "4": name}
        plane.label(text, (lines.x[p], lines.y[q]), hue, when=(m0 > p) & (m1 > q))
    ring, chosen = diagonal(0.05, 0.05), (lines.x[0], lines.y[0])
    plane.ellipse(chosen, ring, "accent line thick", steps="1-3", tie="$h_{ij}$")


def _test_set(fig: Figure, plane: Panel, gap: Formula, m0: Formula, m1: Formula) -> None:
    """Each row is a line across the ROC square, at the share of its class that outscores it."""
    z, k = spaced(-5, 5, 61), count(_MOST_ROWS)
    at0, at1 = data([0.4, 0.74, 0.08, 0.91, 0.24, 0.57]), data([0.41, 0.92, 0.09, 0.76, 0.25, 0.59])
    xs, ys = (
        mix(at, (total((at < at.column) & (k < m)) + 0.5) / m, fig.reached(4))
        for at, m in ((at0, m0), (at1, m1))
    )
    curve, a = cdf((gap + z) / _SPREAD), cdf((gap + ppf(at0)) / _SPREAD)
    plane.area(cdf(z), curve, "muted fill faint", steps="1-3")
    plane.curve(cdf(z), curve, "ink line", steps="1-3").label("ROC curve", (0.85, 1), steps="1")
    plane.boxes((0, 1), (0, 1), "muted line thin")
    plane.path([(xs, 0), (xs, 1)], "negative line thin", keep=k < m0, steps="1-3", when=0.45)
    plane.path([(0, ys), (1, ys)], "positive line thin", keep=k < m1, steps="1-3", when=0.45)
    negatives = plane.points((xs, -0.045), "negative circle", keep=k < m0, tie="$s_i$")
    negatives.label("s_i", (xs[0], -0.05), "s")
    plane.points((-0.045, ys), "positive triangle", keep=k < m1).label("t_j", (-0.06, ys[0]), "w")

    # Each placement is the part of its row's line that lies under the curve.
    x, y, b = xs[0], ys[0], cdf(gap - _SPREAD * ppf(at1[0]))
    up, along = a[0] * fig.reached(2), b * fig.reached(3)
    column = plane.boxes(
        (x - 0.04, x + 0.04), (0, up), "negative fill strong", steps="2", tie="$a(s_i)$"
    )
    column.label("a(s_i)", (x + 0.04, 0.17), "e")
    row = plane.boxes(
        (1 - along, 1), (y - 0.04, y + 0.04), "positive fill strong", steps="3", tie="$b(t_j)$"
    )
    row.label("b(t_j)", (0.66, y - 0.04), "s")
    _crossings(plane, Vec(xs, ys), at1 < a.column, m0, m1)


@proof(
    "prop-finite-variance",
    "The variance of the test AUC",
    "Var Â = (v + (m₁−1)v₀ + (m₀−1)v₁) / (m₀m₁)",
)
def shared_rows(fig: Figure) -> None:
    m0 = fig.slider("m0", "Negatives m₀", 4, 2, _MOST_ROWS, 1, digits=0)
    m1 = fig.slider("m1", "Positives m₁", 5, 2, _MOST_ROWS, 1, digits=0)
    gap = fig.slider("gap", "Class gap", 1, 0, 2.5, 0.25)
    auc = integral(lambda s: cdf((gap - s) / _SPREAD) * pdf(s), -9, 9)
    v0 = integral(lambda s: (cdf((gap - s) / _SPREAD) - auc) ** 2 * pdf(s), -9, 9)
    v1 = integral(lambda z: (cdf(gap + _SPREAD * z) - auc) ** 2 * pdf(z), -9, 9, 96)
    sizes, numbers = (auc * (1 - auc), v0, v1), (data(1), m1 - 1, m0 - 1)
    terms = [size * number for size, number in zip(sizes, numbers, strict=True)]
    kinds, variances = _simulated_test_sets()
    cells = (count(_GAPS.size) * (_MOST_ROWS - 1) + m0 - 2) * (_MOST_ROWS - 1) + m1 - 2
    simulated, error = (interp(gap, _GAPS, data(table)[cells]) for table in variances)

    fig.steps(
        "Each test row is a line, and each crossing a mark: 1 under the curve. Fix the ringed one.",
        "Marks on its negative's line share the chance a(s_i) of a 1, so they vary together.",
        "Marks on its positive's line share the chance b(t_j) of a 1, and vary together too.",
        "Each cell shows its covariance with the fixed mark. They stack up to m₀m₁ Var Â.",
    )
    plane = fig.plane(
        "The marks of a test set on the ROC square, and a stack of their covariances with one.",
        x=(-0.17, 1.55),
        y=(-0.18, 1.13),
    )
    plane.axes = False
    _test_set(fig, plane, gap, m0, m1)
    k, scale = count(_MOST_ROWS), 1 / maximum(add_up(terms), 0.45)
    for i, (hue, name, tie) in enumerate(_KINDS):
        base, each = add_up((0, *terms[:i])) * scale, sizes[i] * scale * fig.reached(i + 1)
        box, later = ((1.1, 1.24), (base + k * each, base + (k + 1) * each)), f"{i + 1}-"
        plane.boxes(*box, f"{hue} line thin", keep=k < numbers[i], steps=later)
        blocks = plane.boxes(*box, f"{hue} fill", keep=k < numbers[i], steps=later, tie=tie)
        blocks.label(f"{numbers[i]:d} × {name}", (1.24, base + numbers[i] * each / 2), "e")
        found, doubt = (interp(gap, _FINE_GAPS, table[i]) for table in kinds)
        variance = f"{name} = Var {('h', 'a(s)', 'b(t)')[i]}", sizes[i]
        fig.claim(("simulated covariance", found), "≈", variance, steps=str(i + 1), error=doubt)
    top = m0 * m1 * simulated * scale
    level = plane.path(
        [(1.05, top), (1.29, top)], "youden line thick", steps="4", tie=r"$\Var\hat A$"
    )
    level.label("simulated", (1.26, top))
    formula = "the stack / (m₀m₁)", add_up(terms) / (m0 * m1)
    fig.claim(("simulated Var Â", simulated), "≈", formula, steps="4", error=error)
