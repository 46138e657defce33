"""Chapter 6: the area under the curve."""

import math
from collections.abc import Callable

from ..live.proof.figure import Figure
from ..live.proof.formula import (
    Formula,
    Number,
    bell,
    cdf,
    count,
    data,
    derivative,
    equal,
    integral,
    join,
    maximum,
    mean,
    mix,
    normal_draws,
    pdf,
    ppf,
    sort,
    spaced,
    sqrt,
    total,
    where,
)
from ..live.proof.geometry import DEGREE, Point, Vec, cloud, diagonal, rotation
from .registry import proof

ROOT2 = math.sqrt(2)


def _area_under(height: Callable[[Formula], Formula], end: Number = 1) -> Formula:
    """From 0 to ``end``. The nodes crowd towards the corners, where a ROC curve is not smooth."""
    return integral(lambda t: height(end * t * t * (3 - 2 * t)) * end * 6 * t * (1 - t), 0, 1)


def _auc(delta: Formula) -> Formula:
    return _area_under(lambda u: cdf(ppf(u) + delta))


def _papers_integral(delta: Formula, low: Number = -9, high: Number = 9) -> Formula:
    return integral(lambda v: cdf(v - delta) * pdf(v), low, high)


@proof("prop-auc-integral", "The AUC as an integral", "AUC = 1 − ∫ Φ(v − δ) φ(v) dv")
def square_into_bell(fig: Figure) -> None:
    delta = fig.slider("delta", "Separation δ", 0.8, 0.1, 2.5)
    u = fig.slider("u", "Strip at u", 0.1, 0.02, 0.88, 0.01)
    poured, facing, width, scale = fig.reached(2), fig.by_step(1, 1, -1), 0.1, 0.32
    middle = 9  # far enough from 0 to keep the plane's own upright axis out of view

    def place(v: Number, share: Number) -> Vec:
        """The point at a share of the column's height. Areas are kept all the way."""
        across = mix(0.5 - cdf(v), -scale * data(v), poured)
        return Vec(middle + facing * across, share / mix(1, scale / pdf(v), poured))

    def bounds(v: Number) -> tuple[Formula, Formula]:
        """The integrand's part of a column: first at its top, and then at its foot."""
        foot = (1 - poured) * (1 - cdf(v - delta))
        return foot, foot + cdf(v - delta)

    def band(v: Formula, low: Number, high: Number) -> tuple[Formula, Formula, Formula]:
        return place(v, high).x, place(v, high).y, place(v, low).y

    fig.steps(
        "The square has area 1. The AUC is what the area above the curve leaves of it.",
        "Each strip changes shape but keeps its area. The square is a bell, and v runs leftwards.",
        "Turn the axis round. The integral is the same area, and the AUC is the rest of the bell.",
    )
    plane = fig.plane(
        "The ROC square in ten strips, which change shape to fill a bell.",
        x=(middle - mix(0.7, 0.9, poured), middle + mix(0.7, 0.9, poured)),
        y=(-0.17, mix(1.1, 1.32, poured)),
    )
    v, strip = spaced(-4.5, 4.5, 121), spaced(ppf(1 - u - width), ppf(1 - u), 15)
    rest, above = r"$\AUC$", (r"$\Phi(v - \delta)$", "area above the curve")
    for over, (low, high), style, tie in (
        (v, (0, bounds(v)[0]), "youden fill faint", rest),
        (v, (bounds(v)[1], 1), "youden fill faint", rest),
        (v, bounds(v), "accent fill", above),
        (strip, bounds(strip), "accent fill strong", ("strip", "$du$", "$dv$")),
    ):
        x, top, base = band(over, low, high)
        plane.area(x, top, style, base, tie=tie)
    tenths = ppf(spaced(0.1, 0.9, 9))
    plane.path([place(tenths, 0), place(tenths, 1)], "muted line thin", when=0.4)
    rim, edge = place(join(-4.5, v, 4.5), join(0, 1 + 0 * v, 0)), place(v, mix(*bounds(v), poured))
    plane.curve(rim.x, rim.y, "muted line", steps="1")
    plane.curve(rim.x, rim.y, "negative line", steps="2-", tie=r"$\varphi(v)$").label(
        "φ(v)", (middle + 0.2, 1.1), "e"
    )
    plane.curve(edge.x, edge.y, "accent line thick", tie=above)
    plane.label("AUC", place(-0.4, 0.55), "youden", tie=rest)
    plane.label("1 − AUC", place(1, 1), "accent", "n", steps="1", tie=above)
    plane.label("Φ(v − δ) φ(v)", place(1.35, 1.3), "accent", "nw", steps="2", tie=above)
    plane.label("Φ(v − δ) φ(v)", place(1.35, 1.3), "accent", "ne", steps="3", tie=above)
    for at, name in ((4.5, "u = 0"), (-4.5, "1")):
        plane.label(name, place(at, 0), "muted", "s", steps="1")
    for at, name in ((2, "v = 2"), (0, "0"), (-2, "−2")):
        plane.label(name, place(at, 0), "muted", "s", steps="2-")
    centre = ppf(1 - u - width / 2)
    plane.grip(place(centre, mix(*bounds(centre), 0.5)), u)

    area = "area under the curve", _auc(delta)
    sideways = "1 − area above it", 1 - _area_under(lambda tpr: cdf(ppf(tpr) - delta))
    fig.claim(area, "=", sideways, steps="1", error=1e-7)
    before = integral(lambda fpr: cdf(ppf(1 - fpr) - delta), u, u + width)
    after = _papers_integral(delta, ppf(1 - u - width), ppf(1 - u))
    fig.claim(("dark strip, in u", before), "=", ("dark strip, in v", after), steps="2")
    paper = "1 − ∫ Φ(v − δ) φ(v) dv", 1 - _papers_integral(delta)
    fig.claim(area, "=", paper, steps="3", error=1e-7)


@proof("thm-auc", "The AUC in closed form", "AUC = Φ(δ/√2)")
def half_plane_in_disguise(fig: Figure) -> None:
    delta = fig.slider("delta", "Separation δ", 1.2, 0, 2.5)
    spread, turned = fig.reached(2), fig.reached(4)
    turn, reach = rotation(45 * DEGREE * turned), fig.by_step(3, 3, 0.9 + delta / 2, 3)
    centre = Vec(1, -1) * fig.by_step(0, 0, delta / 3, 0) + Vec(0, 0.9) * turned
    normal, distance = turn @ Vec(-1, 1), delta / ROOT2

    fig.steps(
        "Each v has a bell in w, scaled by φ(v). Its part below v − δ is the integrand.",
        "Together the bells are one round cloud, and the shaded parts fill a half-plane.",
        "The edge meets each axis δ from the centre. Its nearest point is only δ/√2 away.",
        "Seen along the edge, the cloud is one bell. All but the half-plane's tail is the AUC.",
    )
    plane = fig.plane(
        "A round normal cloud, and the half-plane below the line w = v − δ.",
        x=(centre.x - reach, centre.x + reach),
        y=(centre.y - 0.9 * reach, centre.y + 0.9 * reach),
        x_label={"1-3": "v"},
        y_label={"1-3": "w"},
    )
    v = spaced(-1, 1, 3).column
    w = spaced(-3.2, 3.2) + 0 * v
    bulge, closed = 5.5 * pdf(v) * (1 - spread), count(41) < 40
    last = mix(-3.2, maximum(v - delta, -3.2), join(spaced(0, 1, 40), 1))
    inner = r"$\Phi(v - \delta)$"
    plane.curve(v + bulge * pdf(last) * closed, last, "accent fill strong", steps="1", tie=inner)
    plane.path([(v.flat, -3.2), (v.flat, 3.2)], "muted line thin", steps="1", when=0.5)
    plane.curve(v + bulge * pdf(w), w, "negative line", steps="1", tie=r"$\varphi(w)$").label(
        "φ(v) φ(w)", (-1, 1.5), "w"
    )
    plane.half_plane(normal, delta, "accent fill faint", steps="2-3", tie=("half-plane", "mass"))
    draws = cloud(6, 400)
    inside, dots = draws.y < draws.x - delta, turn @ draws
    fallen, faded = Vec(dots.x, mix(dots.y, 0.1 * dots.y - 0.5, turned)), fig.by_step(1, 1, 0.3, 1)
    plane.points(fallen, "accent square dots", steps="2-", keep=inside, when=faded)
    plane.points(fallen, "youden circle dots", steps="2-", keep=~inside, when=faded)
    for radius in (1, 2):
        rings = r"$\varphi(v)\varphi(w)$", "$N(0, I)$"
        plane.ellipse((0, 0), diagonal(radius, radius), "negative line thin", steps="2", tie=rings)
    body, tail, z = spaced(-4.5, distance), spaced(distance, 4.5), spaced(-4.5, 4.5)
    plane.area(body, 7.5 * pdf(body), "youden fill", steps="4", tie=r"$\AUC$").label(
        "AUC", (-0.7, 1), "on"
    )
    plane.area(
        tail, 7.5 * pdf(tail), "accent fill", steps="4", tie=r"$\Phi(-\delta/\sqrt2)$"
    ).label("Φ(−δ/√2)", (distance + 0.5, 7.5 * pdf(distance + 0.5)), "ne")
    plane.curve(z, 7.5 * pdf(z) * turned, "ink line", steps="4")
    plane.half_plane(normal, delta, "ink line").label(
        "w = v − δ", (1.8, 1.8 - delta), "se", steps="1-2"
    )
    leg, depth = r"$\delta$", r"$\delta/\sqrt2$"
    plane.span((0, 0), (delta, 0), "negative line thick", steps="3", tie=leg).label("δ")
    plane.span((0, 0), (0, -delta), "negative line thick", steps="3", tie=leg).label("δ", side="w")
    foot, drop = turn @ Vec(delta / 2, -delta / 2), Vec(0, -1.1) * turned
    plane.span(drop, foot + drop, "positive line thick", steps="3-", tie=depth).label(
        "δ/√2", side="ne", steps="3"
    ).label("δ/√2", side="s", steps="4")
    plane.grip(foot, delta, steps="1-2,4")

    single = "∫ Φ(v − δ) φ(v) dv", _papers_integral(delta)
    double = "double integral", integral(lambda v: pdf(v) * integral(pdf, -12, v - delta), -9, 9)
    noise = 3 * sqrt(single[1] * (1 - single[1]) / 400)
    fig.claim(single, "=", double, steps="1")
    fig.claim(("simulated share", mean(inside)), "≈", double, steps="2", error=noise, digits="3")
    fig.claim(double, "=", ("Φ(−δ/√2)", cdf(-distance)), steps="3")
    area = "area under ROC curve", _auc(delta)
    fig.claim(area, "=", ("Φ(δ/√2)", cdf(distance)), steps="4", error=1e-7)


@proof("thm-auc-ranking", "The AUC as a ranking probability", "AUC = P(S₁ > S₀)")
def one_sweep(fig: Figure) -> None:
    theta = fig.slider("theta", "Threshold θ", 0.3, -2, 2)
    lead = fig.slider("lead", "Positives' lead", 0.9, -0.5, 1.5)
    # The theorem needs no normal classes, so the positives have two humps.
    humps, sd, half, low, high = (lead - 1, lead + 1), 0.6, 0.2, -3.6, 4.2
    top = high - low  # heights count from the lowest score, which puts the axis at the foot
    paired = fig.reached(3)

    def g1(s: Formula) -> Formula:
        return (bell(s, humps[0], sd) + bell(s, humps[1], sd)) / 2

    def tpr(cut: Formula) -> Formula:
        return (cdf((humps[0] - cut) / sd) + cdf((humps[1] - cut) / sd)) / 2

    def raised(s: Formula, density: Number, upright: Number) -> tuple[Formula, Formula]:
        """A density's graph over the scores, or stood along the other axis."""
        height = mix(16, 3.5, paired) * density
        return mix(s, low + height, upright), mix(height, s - low, upright)

    def tail(density: Callable[[Formula], Formula], s: Formula) -> tuple[Formula, Formula]:
        return join(s[0], s, s[s.sample.size - 1]), join(0, density(s), 0)

    fig.steps(
        "The densities need not be normal. Their tails beyond θ give the two rates of the ring.",
        "A slice of negatives is a strip's width, and the positives above it are its height.",
        "Each dot is a simulated pair. The strip holds the same dots as the column where s > θ.",
    )
    scores = fig.graph(
        "The two densities, and then pairs of scores on either side of the diagonal.",
        x=(low, high),
        y=(0, top),
        x_label={"1-2": "score", "3": "S₀"},
        y_label={"3": "S₁"},
    )
    square = fig.square("The ROC curve, and the strip under it at the threshold.")
    s, beyond = spaced(low, high, 121), spaced(theta, high)
    sliver, swept = spaced(theta - half, theta + half, 9), spaced(mix(theta, -5, paired), 6)
    rate, hit, strip = r"$\FPR$", r"$\TPR$", ("strips", r"$d\theta$")
    scores.curve(*raised(*tail(g1, beyond), paired), "positive fill", tie=hit)
    scores.curve(*raised(*tail(pdf, beyond), 0), "negative fill", steps="1", tie=rate)
    scores.curve(*raised(*tail(pdf, sliver), 0), "accent fill strong", steps="2-", tie=strip)
    scores.curve(*raised(s, pdf(s), 0), "negative line", tie="$g_0$").label(
        "g₀", raised(data(-1.2), pdf(1.2), 0), "nw"
    )
    scores.curve(*raised(s, g1(s), paired), "positive line dashed", tie="$g_1$").label(
        "g₁", raised(humps[1] + 0.4, g1(humps[1] + 0.4), paired), "ne"
    )
    scores.vertical(theta, "ink line thin", steps="1-2").label("θ", (theta, 0), "s", steps="1-")
    right = r"$\AUC$", r"$\Prob(S_1 > S_0)$", "region"
    square.area(cdf(-swept), tpr(swept), "youden fill faint", steps="2-", tie=right)
    scores.path([(low, 0), (high, top), (low, top)], "youden fill faint", steps="3", tie=right)
    scores.label("S₁ > S₀", (-1.3, top), "youden", "s", steps="3", tie=right)
    scores.path([(low, 0), (high, top)], "ink line", steps="3")
    scores.area(sliver, top, "accent fill", sliver - low, steps="3", tie=strip)
    square.area(cdf(-sliver), tpr(sliver), "accent fill", steps="2-", tie=strip)

    # In the square a pair stands at the two rates of its own two scores.
    first, second = map(data, normal_draws(3, 2, 160))
    second = sd * second + where(count(160) < 80, *humps)
    won = second > first
    caught = won & (abs(first - theta) < half)
    for panel, at in ((scores, (first, second - low)), (square, (cdf(-first), tpr(second)))):
        panel.points(at, "youden circle dots", steps="3", keep=won & ~caught)
        panel.points(at, "muted square dots", steps="3", keep=~won)
        panel.points(at, "accent circle dots", steps="3", keep=caught)
    every, here = spaced(-5, 6, 161), Vec(cdf(-theta), tpr(theta))
    square.curve(cdf(-every), tpr(every), "ink line")
    square.path([(0, here.y), here], "negative line thick", steps="1", tie=rate).label("FPR")
    square.path([(here.x, 0), here], "positive line thick", steps="1-2", tie=hit).label(
        "TPR", (cdf(half - theta), here.y * 0.6), "e"
    )
    square.label("g₀ dθ", (cdf(half - theta), 0), "accent", "ne", steps="2", tie=strip)
    square.grip(here, theta)
    scores.grip((theta, mix(top - 0.5, theta - low, paired)), theta)

    def area(end: Number) -> Formula:
        return _area_under(lambda u: tpr(-ppf(u)), end)

    falling = "slope of FPR, measured", derivative(lambda cut: integral(pdf, cut, 12), theta)
    fig.claim(falling, "=", ("−g₀(θ)", -pdf(theta)), steps="1", error=1e-7)
    so_far = "∫ TPR g₀, beyond θ", integral(lambda cut: tpr(cut) * pdf(cut), theta, 9)
    fig.claim(("area left of the ring", area(here.x)), "=", so_far, steps="2", error=1e-6)
    # For each hump, S₁ − S₀ is normal.
    chance = (cdf(humps[0] / math.hypot(1, sd)) + cdf(humps[1] / math.hypot(1, sd))) / 2
    fig.claim(("area under the curve", area(1)), "=", ("P(S₁ > S₀)", chance), steps="3", error=1e-6)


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
        f"Each score has its trapezoid. In all, R = {total(right):d} and T = {total(tied):d}.",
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
