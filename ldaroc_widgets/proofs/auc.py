"""Chapter 6: the area under the curve."""

from ..live.proof.figure import Figure
from ..live.proof.formula import Formula, count, data, equal, join, sort, total, where
from ..live.proof.geometry import Point
from .registry import proof


@proof("prop-auc-pairs", "The empirical AUC is a share of pairs", "AUC = (R + T/2) / (n₀n₁)")
def pairs(fig: Figure) -> None:
    moved = fig.slider("score", "Score of ▲", 5, 0, 10, 1, digits=0)
    s = fig.slider("s", "Threshold s", 5, 1, 7, 2, digits=0)
    fixed = data([9, 8, 4])
    negatives, positives = data([7, 5, 5, 3, 1]), -sort(-join(fixed, moved))
    n0, n1 = 5, 4
    a, b, above = total(equal(negatives, s)), total(equal(positives, s)), total(positives > s)
    left = total(negatives > s)

    # One route follows the curve from threshold to threshold, and the other counts pairs.
    cuts = (11 - count(12)).column
    xs, ys = total(negatives >= cuts), total(positives >= cuts)
    k = count(11)
    area = total((xs[k + 1] - xs[k]) * (ys[k + 1] + ys[k]) / 2) / (n0 * n1)
    row, column = (count(n1).column + 0 * negatives).flat, (0 * positives.column + count(n0)).flat
    right, tied = (positives.column > negatives).flat, equal(positives.column, negatives).flat
    own = equal(negatives[column], s)

    fig.steps(
        f"As the threshold passes {s:d}, the curve moves {a:d} right and {b:d} up.",
        "Each cell is a pair. The trapezoid covers the right pairs whole, and half of the ties.",
        f"Each column has its trapezoid. In all, R = {total(right):d} and T = {total(tied):d}.",
    )
    grid = fig.graph(
        "A cell for each pair of a negative and a positive, and the ROC curve through them.",
        x=(0, n0),
        y=(0, n1 + 1.5),
        x_ticks=[(i + 0.5, f"● {negatives[i]:d}") for i in range(n0)],
        y_ticks=[(i + 0.5, f"▲ {positives[i]:d}") for i in range(n1)],
    )
    cell = (column, column + 1), (row, row + 1)
    shown = own | (fig.reached(3) > 0.5)
    grid.boxes(*cell, "muted line thin")
    corners: list[Point] = [(left, 0), (left + a, 0), (left + a, above + b), (left, above)]
    grid.path(corners, "youden fill", steps="1", tie="trapezoid")
    grid.path([*corners, corners[0]], "youden line", steps="1-2", tie="trapezoid")
    grid.boxes(*cell, "youden fill", steps="2-", keep=right & shown, tie=("$a_s B_s$", "$R$"))
    grid.boxes(*cell, "accent fill faint", steps="2-", keep=tied & shown, tie=("$a_s b_s$", "$T$"))
    grid.curve(xs, ys, "ink line thick", tie=("curve", r"$\widehat{\AUC}$"))
    for i in range(n0 * n1):
        at = column[i] + 0.5, row[i] + 0.5
        grid.label("1", at, "youden", steps="2-", when=right[i] & shown[i])
        grid.label("½", at, "accent", steps="2-", when=tied[i] & shown[i])
    edge = where(left + a < n0, left + a + 0.08, left - 0.08)
    grid.span((left, 0.15), (left + a, 0.15), "negative line", steps="1", tie="$a_s$").label("a_s")
    grid.span((edge, 0), (edge, above), "positive line", steps="1", tie="$B_s$").label(
        "B_s", side="e"
    )
    grid.span(
        (edge, above), (edge, above + b), "accent line", steps="1", tie="$b_s$", when=b > 0
    ).label("b_s", side="e")

    # The scores themselves, on an axis above the grid.
    def place(score: Formula) -> Formula:
        return (10.5 - score) * n0 / 11

    level = n1 + 0.75
    grid.horizontal(level, "muted line thin")
    grid.points((place(negatives), level - data([0.22, 0.22, 0.48, 0.22, 0.22])), "negative circle")
    grid.points((place(positives), level + 0.3), "positive triangle")
    grid.path(
        [(place(s), n1 + 0.1), (place(s), n1 + 1.5)], "ink line thin dashed", steps="1-2"
    ).label("s", (place(s), n1 + 1.3), "e")
    grid.label("high", (0, level), "muted", "s")
    grid.grip((place(moved), level + 0.3), moved)

    trapezoid = "trapezoid's area", a / n0 * (above + b / 2) / n1
    counted = (total(right & own) + total(tied & own) / 2) / (n0 * n1)
    fig.claim(trapezoid, "=", ("its pairs, over 20", counted), steps="1-2", digits="3")
    share = (total(right) + total(tied) / 2) / (n0 * n1)
    fig.claim(("area under the curve", area), "=", ("(R + T/2) / 20", share), steps="3", digits="3")
