"""The variance of the test AUC."""

from functools import cache

import numpy as np
from scipy.special import ndtr, ndtri

from ...figures import Figure, Mat, Number, Panel, Vec, bell, data, integral, mix
from ..registry import proof
from .common import cells

_TEST_SETS = 40_000
_MOST_ROWS = 6
_SPREAD = 1.5  # of the positives' scores
# A gap that is typed in falls between these. One mark's variance bends most, so it needs more.
_GAPS = np.linspace(0, 2.5, 11)
_FINE_GAPS = np.linspace(0, 2.5, 51).round(2)
_KINDS = ("accent", "v", "$v$"), ("negative", "v₀", "$v_0$"), ("positive", "v₁", "$v_1$")


def _covariance_and_error(first: Number, second: Number) -> Number:
    """Over the last axis, a sample covariance and three of its standard errors."""
    products = (first - first.mean(-1, keepdims=True)) * (second - second.mean(-1, keepdims=True))
    return np.array([products.mean(-1), 3 * products.std(-1) / np.sqrt(_TEST_SETS)]).round(5)


@cache
def _simulated_test_sets() -> tuple[Number, Number]:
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
    return np.stack(kinds, axis=-1), np.stack(variances, axis=-1).reshape(2, -1, _GAPS.size)


def _crossings(plane: Panel, lines: Vec, marks: Number, n0: Number, n1: Number) -> None:
    """Every mark, and in the last step its covariance with the first."""
    i, j = cells(_MOST_ROWS)
    x, y = lines.x[i], lines.y[j]
    drawn = (i < n0) & (j < n1)
    squares = (x - 0.5 / n0, x + 0.5 / n0), (y - 0.5 / n1, y + 0.5 / n1)
    plane.boxes(*squares, "muted line thin", keep=drawn, steps=4)
    kinds = (j > 0) + 2 * (i > 0)
    for kind, (hue, _, tie) in enumerate(_KINDS):
        plane.boxes(*squares, hue, keep=drawn & (kinds == kind), steps=4, tie=tie)
    for p, q in np.ndindex(_MOST_ROWS, _MOST_ROWS):
        kind = (q > 0) + 2 * (p > 0)
        hue, name, _ = (*_KINDS, ("muted", "0", ""))[kind]
        steps = ("1-3", "1-2", "1,3", "1")[kind]
        text = {steps: f"{marks[p, q]:d}", "4": name}
        plane.label(text, (lines.x[p], lines.y[q]), hue, when=(n0 > p) & (n1 > q))
    ring = Mat(0.05, 0, 0, 0.05)
    plane.ellipse((lines.x[0], lines.y[0]), ring, "accent thick", steps="1-3", tie="$h_{ij}$")


def _test_set(fig: Figure, plane: Panel, gap: Number, n0: Number, n1: Number) -> None:
    """Each row is a line across the ROC square, at the share of its class that outscores it."""
    k = np.arange(_MOST_ROWS)
    at0 = data([0.4, 0.74, 0.08, 0.91, 0.24, 0.57])
    at1 = data([0.41, 0.92, 0.09, 0.76, 0.25, 0.59])
    xs, ys = (
        mix(at, (np.sum((at < at[:, None]) & (k < n), axis=-1) + 0.5) / n, fig.reached(4))
        for at, n in ((at0, n0), (at1, n1))
    )
    z = data(np.linspace(-5, 5, 61))
    roc = Vec(ndtr(z), ndtr((gap + z) / _SPREAD))
    plane.area(roc, "muted faint", steps="1-3")
    plane.curve(roc, "ink", steps="1-3").label("ROC curve", (0.85, 1), steps=1)
    plane.boxes((0, 1), (0, 1), "muted line thin")
    plane.path([(xs, 0), (xs, 1)], "negative thin", keep=k < n0, steps="1-3", when=0.45)
    plane.path([(0, ys), (1, ys)], "positive line thin", keep=k < n1, steps="1-3", when=0.45)
    x, y = xs[0], ys[0]
    plane.point(xs, -0.045, "negative", keep=k < n0, tie="$s_i$").label("s_i", (x, -0.05), "s")
    plane.point(-0.045, ys, "positive", keep=k < n1).label("t_j", (-0.06, y), "w")

    # Each placement is the part of its row's line that lies under the curve.
    a = ndtr((gap + ndtri(at0)) / _SPREAD)
    b = ndtr(gap - _SPREAD * ndtri(at1[0]))
    bar = (x - 0.04, x + 0.04), (0, a[0] * fig.reached(2))
    column = plane.boxes(*bar, "negative strong", steps=2, tie="$a(s_i)$")
    column.label("a(s_i)", (x + 0.04, 0.17), "e")
    bar = (1 - b * fig.reached(3), 1), (y - 0.04, y + 0.04)
    row = plane.boxes(*bar, "positive strong", steps=3, tie="$b(t_j)$")
    row.label("b(t_j)", (0.66, y - 0.04), "s")
    _crossings(plane, Vec(xs, ys), at1 < a[:, None], n0, n1)


def _stack(fig: Figure, plane: Panel, sizes: Number, numbers: Number, simulated: Number) -> None:
    """A block for each mark that covaries with the fixed one, up to the simulated total."""
    k = np.arange(_MOST_ROWS)
    terms = [size * number for size, number in zip(sizes, numbers, strict=True)]
    scale = 1 / np.maximum(sum(terms), 0.45)
    for i, (hue, name, tie) in enumerate(_KINDS):
        base = sum(terms[:i]) * scale
        each = sizes[i] * scale * fig.reached(i + 1)
        box = (1.1, 1.24), (base + k * each, base + (k + 1) * each)
        plane.boxes(*box, f"{hue} line thin", keep=k < numbers[i], steps=f"{i + 1}-")
        blocks = plane.boxes(*box, hue, keep=k < numbers[i], steps=f"{i + 1}-", tie=tie)
        blocks.label(f"{numbers[i]:d} × {name}", (1.24, base + numbers[i] * each / 2), "e")
    top = simulated * scale
    level = plane.path([(1.05, top), (1.29, top)], "youden thick", steps=4, tie=r"$\Var\hat A$")
    level.label("simulated", (1.26, top))


@proof(
    "prop-finite-variance",
    "The variance of the test AUC",
    "Var Â = (v + (n₁−1)v₀ + (n₀−1)v₁) / (n₀n₁)",
)
def shared_rows(fig: Figure) -> None:
    n0 = fig.slider("m0", "Negatives n₀", 4, 2, _MOST_ROWS, 1)
    n1 = fig.slider("m1", "Positives n₁", 5, 2, _MOST_ROWS, 1)
    gap = fig.slider("gap", "Class gap", 1, 0, 2.5, 0.25)
    auc = integral(lambda s: ndtr((gap - s) / _SPREAD) * bell(s), -9, 9)
    v = auc * (1 - auc)
    v0 = integral(lambda s: (ndtr((gap - s) / _SPREAD) - auc) ** 2 * bell(s), -9, 9)
    v1 = integral(lambda z: (ndtr(gap + _SPREAD * z) - auc) ** 2 * bell(z), -9, 9, 96)
    kinds, variances = _simulated_test_sets()
    row = (n0 - 2) * (_MOST_ROWS - 1) + n1 - 2
    simulated, error = (np.interp(gap, _GAPS, data(table)[row]) for table in variances)

    fig.steps(
        "Each test row is a line, and each crossing a mark: 1 under the curve. Fix the ringed one.",
        "Marks on its negative's line share the chance a(s_i) of a 1, so they vary together.",
        "Marks on its positive's line share the chance b(t_j) of a 1, and vary together too.",
        "Each cell shows its covariance with the fixed mark. They stack up to n₀n₁ Var Â.",
    )
    plane = fig.plane(
        "The marks of a test set on the ROC square, and a stack of their covariances with one.",
        x=(-0.17, 1.55),
        y=(-0.18, 1.13),
        axes=False,
    )
    _test_set(fig, plane, gap, n0, n1)
    _stack(fig, plane, (v, v0, v1), (1, n1 - 1, n0 - 1), n0 * n1 * simulated)

    for i, variance in enumerate([("v = Var h", v), ("v₀ = Var a(s)", v0), ("v₁ = Var b(t)", v1)]):
        found, doubt = (np.interp(gap, _FINE_GAPS, table[i]) for table in kinds)
        fig.claim(("simulated covariance", found), "≈", variance, steps=i + 1, error=doubt)
    formula = "the stack / (n₀n₁)", (v + (n1 - 1) * v0 + (n0 - 1) * v1) / (n0 * n1)
    fig.claim(("simulated Var Â", simulated), "≈", formula, steps=4, error=error)
