"""Chapter 11: unequal covariances."""

import math
from collections.abc import Callable

from ..live.proof.figure import Figure
from ..live.proof.formula import (
    Formula,
    Number,
    atan2,
    bell,
    cdf,
    clip,
    count,
    data,
    derivative,
    equal,
    floor,
    integral,
    join,
    log,
    maximum,
    mean,
    minimum,
    mix,
    only_if,
    pdf,
    ppf,
    solve,
    spaced,
    sqrt,
    summit,
    where,
)
from ..live.proof.geometry import DEGREE, Mat, Vec, covariance, diagonal, rotation, unit
from ..live.proof.marks import Panel, Ticks
from .registry import proof

_CLASSES = ("negative", "line", "₀"), ("positive", "line dashed", "₁")
_ROOTS = ("z₊", "youden", "$z_+$"), ("z₋", "muted", "$z_-$")


def _shape(fig: Figure, a: float, b: float) -> tuple[Formula, Formula]:
    return (
        fig.slider("a", "Separation a", a, 0, 1.5, 0.1, digits=1),
        fig.slider("b", "Spread ratio b", b, 0.3, 2, 0.1, digits=1),
    )


def _ease(share: Formula) -> Formula:
    """Crowds points of (0, 1) towards its ends, where a binormal curve is steep."""
    return share**2 * (3 - 2 * share)


def _tail(panel: Panel, i: int, law: tuple[Formula, Formula], cut: Formula, tall: Formula) -> None:
    """A class's bell on a shelf of its own, and its tail beyond the cut."""
    (hue, line, _), (centre, sd), name = _CLASSES[i], law, ("FPR", "TPR")[i]
    x = centre + sd * spaced(-4, 4)
    tail = spaced(clip(cut, centre - 4 * sd, centre + 4 * sd), centre + 4 * sd, 61)
    tie, beside = rf"$\{name}$", maximum(cut + 0.2 * sd, centre + sd)
    panel.area(tail, i + tall * bell(tail, *law), f"{hue} fill", i, steps="1-2", tie=tie).label(
        name, (beside, i + tall * bell(beside, *law)), "ne"
    )
    panel.curve(x, i + tall * bell(x, *law), f"{hue} {line}", steps="1-2")
    panel.path([(cut, i), (cut, i + 0.76)], "ink line", steps="1-2").label(
        ({"2": "z"}, {"1": "θ", "2": "bz − a"})[i], (cut, i + 0.72)
    )


def _area_under_bell(fig: Figure, panel: Panel, a: Formula, b: Formula, t: Formula) -> None:
    """The AUC as a share of each slice of the standard bell, and then as one tail of a wider."""
    sd = mix(1, sqrt(1 + b**2), fig.reached(5))
    x, left = spaced(-4, 4) * sd, spaced(-4 * sd, a)
    tall, tie = 4.2, r"$\AUC$"
    panel.area(x, tall * bell(x, 0, sd) * cdf(a + b * x), "youden fill", steps="3-4", tie=tie)
    panel.area(left, tall * bell(left, 0, sd), "youden fill", steps="5", tie=tie)
    panel.label("AUC", (fig.by_step(0.8, 0.8, 0.8, 0.8, -0.9), 0.3), "youden", steps="3-", tie=tie)
    panel.curve(x, tall * bell(x, 0, sd), "ink line", steps="3-").label(
        {"3-4": "φ(t)", "5": "W − bZ"}, (-0.7 * sd, tall * pdf(0.7) / sd), "nw"
    )
    slice_top = t, tall * pdf(t) * cdf(a + b * t)
    panel.path([(t, 0), slice_top], "accent line thick", steps="3-4", tie=r"$\Phi(a + bt)$")
    panel.path([(a, 0), (a, 1.6)], "ink line", steps="5").label("a", (a, 1.6))


def _straighten(fig: Figure, a: Formula, b: Formula, t: Formula, theta: Formula) -> None:
    """The ROC square, stretched to probit axes and then turned."""
    stretched, turn = fig.reached(4), rotation(-fig.reached(5) * atan2(b, 1))

    def place(z: Number, w: Number) -> Vec:
        return Vec(cdf(z), cdf(w)).towards(turn @ Vec(z, w) / 6 + (0.5, 0.5), stretched)

    ticks = [(0, {"1-3": "0", "4-": "−3"}), (0.5, {"4-": "0"}), (1, {"1-3": "1", "4-": "3"})]
    square = fig.square(
        "The ROC curve and the area under it. On probit axes it is a straight line.",
        x_label={"1-3": "FPR", "4": "Z"},
        y_label={"1-3": "TPR", "4": "W"},
        x_ticks=ticks[::2],
        y_ticks=ticks,
    )
    z, k = join(-12, spaced(-4, 4), 12), count(144) + 0.5
    under = place(join(z, 12, -12), join(a + b * z, -40, -40))
    square.curve(under.x, under.y, "youden fill faint", steps="3-", tie=r"$\AUC$")
    # A Fibonacci lattice fills the square evenly.
    turns = (89 * count(144) + 0.5) / 144
    across, up = ppf(k / 144), ppf(turns - floor(turns))
    below = up <= a + b * across
    square.points(place(across, up), "youden circle dots", steps="3-", keep=below)
    square.points(place(across, up), "muted square dots", steps="3-", keep=~below)
    curve, at = place(z, a + b * z), place(t, a + b * t)
    square.curve(curve.x, curve.y, "ink line thick", steps="2-").label(
        {"4": "W = a + bZ"}, place(0.6, a + 0.6 * b + 0.3), "nw"
    )
    square.path([(0, at.y), at], "negative line thick", steps="1-2", tie=r"$\FPR$")
    square.path([(at.x, 0), at], "positive line thick dashed", steps="1-2", tie=r"$\TPR$").label(
        {"1": "TPR", "2": "Φ(a − bz)"}, side="e"
    )
    square.label({"1": "FPR", "2": "Φ(−z)"}, (at.x / 2, at.y), "negative", "n", steps="1-2")
    square.path([place(t, -9), at], "accent line thick", steps="3-4", tie=r"$\Phi(a + bt)$").label(
        "Φ(a + bt)", (at.x, 0.08), "e"
    )
    foot = place(-a * b / (1 + b**2), a / (1 + b**2))
    square.horizontal(0.5, "muted line thin dashed", steps="5")
    square.span(
        (0.95, 0.5), (0.95, foot.y), "accent line thick", steps="5", tie=r"$a/\sqrt{1 + b^2}$"
    ).label("a/√(1 + b²)", (1, 0.84), "nw")
    square.path([(0.95, foot.y), (0.9, 0.86)], "accent line thin", steps="5")
    square.points(at, "ink circle", steps="1-4")
    square.grip(at, theta, steps="1-4")


@proof("thm-binormal", "The binormal ROC curve", "TPR = Φ(a + bΦ⁻¹(FPR)), AUC = Φ(a/√(1 + b²))")
def straightened_curve(fig: Figure) -> None:
    a, b = _shape(fig, 1, 0.6)
    theta = fig.slider("theta", "Threshold θ", -0.2, -3, 2, 0.1)
    m0, s0 = data(-1), data(1.5)
    s1 = s0 / b
    m1, z = m0 + a * s1, (theta - m0) / s0
    fig.steps(
        "Each rate is the tail of its own bell beyond θ. Together they make one point.",
        "In standard units the bells are alike, and only the cuts differ. Each z gives a point.",
        "The slice at t has the same share shaded in the bell as in the square.",
        "Stretch both axes by Φ⁻¹. The curve straightens, and the even dots form a round cloud.",
        "Turn the round cloud until the line is level. Only its distance from the centre matters.",
    )
    fig.still_step = 4

    standard = fig.reached(2)
    reach = fig.by_step(0, maximum(3.6, abs(b * z - a) + 0.6), 3.6, 3.6, 3 * sqrt(1 + b**2))
    low, high = minimum(m0 - 3 * s0, m1 - 3 * s1), maximum(m0 + 3 * s0, m1 + 3 * s1)
    bells = fig.graph(
        "The bells of the score with their tails, and then the AUC as an area under one bell.",
        x=(low * (1 - standard) - reach, high * (1 - standard) + reach),
        y=(0, 2),
        x_label={"1": "score", "3-4": "t"},
        x_ticks=(0,),
    )
    bells.horizontal(1, "muted line thin", steps="1-2")
    for i, (m, s) in enumerate(((m0, s0), (m1, s1))):
        centre, sd = m * (1 - standard), mix(s, 1, standard)
        height = 1.7 * mix(minimum(s0, s1), 1, standard)
        _tail(bells, i, (centre, sd), centre + sd * (theta - m) / s, height)
        width = (centre - sd, i + height * pdf(1) / sd), (centre, i + height * pdf(1) / sd)
        bells.span(*width, f"{_CLASSES[i][0]} line", steps="1-2", tie=f"$s_{i}$").label(
            {"1": f"s{_CLASSES[i][2]}", "2": "1"}, side="s"
        )
    _area_under_bell(fig, bells, a, b, -z)
    _straighten(fig, a, b, -z, theta)

    fpr = integral(lambda s: bell(s, m0, s0), theta, m0 + 9 * s0)
    tpr = "positives' tail area", integral(lambda s: bell(s, m1, s1), theta, m1 + 9 * s1)
    area = integral(lambda u: 6 * u * (1 - u) * cdf(a + b * ppf(_ease(u))), 0, 1, 96)
    measured = "area under the curve", area
    by_columns = integral(lambda t: cdf(a + b * t) * pdf(t), -8, 8, 96)
    by_rows = integral(lambda w: cdf((a - w) / b) * pdf(w), -8, 8, 96)
    fig.claim(tpr, "=", ("Φ((m₁ − θ)/s₁)", cdf((m1 - theta) / s1)), steps="1")
    fig.claim(tpr, "=", ("Φ(a + bΦ⁻¹(FPR))", cdf(a + b * ppf(fpr))), steps="2")
    fig.claim(measured, "=", ("∫ Φ(a + bt) φ(t) dt", by_columns), steps="3", error=1e-6)
    fig.claim(measured, "=", ("mass under the line", by_rows), steps="4", error=1e-6)
    fig.claim(measured, "=", ("Φ(a/√(1 + b²))", cdf(a / sqrt(1 + b**2))), steps="5", error=1e-6)


def _two_lines(fig: Figure, a: Formula, b: Formula, t: Formula, root: Formula) -> None:
    """The curve and the diagonal on probit axes, and the wedge beyond their crossing."""
    crosses, reach = ~equal(b, 1), maximum(3, 1.4 * abs(root))
    probit = fig.square(
        "On probit axes the curve and the diagonal are straight lines.",
        x=(-reach, reach),
        y=(-reach, reach),
        x_label="t",
        y_label="Φ⁻¹(TPR)",
        x_ticks=[(-floor(reach), f"−{floor(reach):d}"), (floor(reach), f"{floor(reach):d}")],
        y_ticks=(0,),
    )
    ends, far = spaced(-reach, reach, 2), where(b < 1, reach, -reach)
    wedge = spaced(root, far, 2)
    probit.area(
        wedge, a + b * wedge, "accent fill", wedge, steps="2-", when=crosses, tie="negative"
    )
    probit.curve(ends, ends, "muted line").label("t", (-0.7 * far, -0.7 * far), "se")
    clear = where(b < 1, -0.35 * reach, (0.6 * reach - a) / b)
    probit.curve(ends, a + b * ends, "ink line thick").label("a + bt", (clear, a + b * clear), "nw")
    gap = (t, t), (t, a + b * t)
    probit.arrow(*gap, "accent line thick", steps="1-2", tie="$a - (1 - b)t$")
    probit.path([(root, -reach), (root, root)], "youden line dashed", steps="2-", when=crosses)
    probit.points(
        (root, root), "youden diamond", steps="2-", when=crosses, tie="$a/(1 - b)$"
    ).label("a/(1 − b)", (root, -0.85 * reach), "e")
    probit.grip(gap[0], t, steps="1-2")


@proof("prop-unequal-hook", "The hook", "It crosses the diagonal at Φ(a/(1 − b)).")
def hook(fig: Figure) -> None:
    a, b = _shape(fig, 0.6, 0.4)
    t = fig.slider("t", "Position t", -0.8, -2, 2, 0.1)
    crosses, side = ~equal(b, 1), where(b < 1, 1, -1)
    root = where(crosses, clip(a / (1 - b), -30, 30), 0)
    fig.steps(
        "Φ turns the lines into the curve and the diagonal. The two arrows always point alike.",
        "Lines of different slopes meet once. On one side of that point, the curve is the lower.",
        "Zoom in on the corner. The curve sags below the chord, as no concave curve can.",
    )
    _two_lines(fig, a, b, t, root)

    # Rates are measured from the hook's corner, since near 1 they would be lost in rounding.
    def rise(run: Formula) -> Formula:
        return cdf(b * ppf(run) - side * a)

    length, corner = cdf(-abs(root)), b < 1
    size = where(crosses, 1.5 * length, 1) ** fig.reached(3)

    def place(run: Number, height: Number) -> Vec:
        return Vec(corner - side * run / size, corner - side * height / size)

    ticks: Ticks = [(0, {"1-2": "0"}), (1, {"1-2": "1"}), (corner, {"3": f"{corner:d}"})]
    square = fig.square(
        "The ROC curve, which crosses the diagonal and hooks into a corner from below.",
        x_label={"1-2": "FPR", "3": f"FPR, ×{1 / size:g}"},
        x_ticks=ticks,
        y_ticks=ticks,
    )
    shares = _ease(_ease(spaced(1e-3, 1 - 1e-3)))
    curve, sag = (place(end * shares, rise(end * shares)) for end in (size, length))
    sag = Vec(join(corner, sag.x), join(corner, sag.y))
    square.curve(sag.x, sag.y, "accent fill", steps="2-", when=crosses, tie="negative")
    square.path([(0, 0), (1, 1)], "muted line", steps="1-2")
    square.path([(0, 0), (1, 1)], "youden line thick", steps="3", tie="chord").label(
        "chord", place(size / 3, size / 3), "nw"
    )
    square.curve(join(corner, curve.x), join(corner, curve.y), "ink line thick")
    run = cdf(-side * t)
    gap = place(run, run), place(run, rise(run))
    square.arrow(*gap, "accent line thick", steps="1-2", tie=r"$\TPR - \FPR$").label(
        "TPR − FPR", gap[0], "se", steps="1"
    )
    crossing = place(length, length)
    square.points(crossing, "youden diamond", steps="2-", when=crosses, tie="$a/(1 - b)$").label(
        "crossing", side="nw"
    )
    middle = place(length / 3, rise(length / 3))
    square.span((middle.x, middle.x), middle, "accent line", steps="3", when=crosses).label(
        "hook", (middle.x + 0.1 * ~corner, middle.y - 0.06 * corner), "se"
    )

    between = "∫ φ from t to a + bt", integral(pdf, t, a + b * t)
    fig.claim(("TPR − FPR", side * (run - rise(run))), "=", between, steps="1")
    found = side * solve(lambda w: cdf(-b * w - side * a) - cdf(-w), -1, 35)
    formula = "Φ(a/(1 − b))", only_if(crosses, cdf(a / (1 - b)))
    fig.claim(("crossing, by search", cdf(found)), "=", formula, steps="2", error=1e-7)
    curve_height, chord_height = (only_if(crosses, y) for y in (middle.y, middle.x))
    fig.claim(
        ("curve, in this window", curve_height), "<", ("chord above it", chord_height), steps="3"
    )
    fig.breaks(
        "b = 1",
        when=~crosses,
        step=2,
        why="The lines have the same slope, so they do not cross. There is no hook.",
        b=1,
    )


def _parabola(
    fig: Figure,
    q: Callable[[Formula], Formula],
    roots: tuple[Formula, Formula],
    b: Formula,
    z: Formula,
    reach: Formula,
) -> None:
    """The graph of q, with its sign, its roots and its slopes at them."""
    two, x = ~equal(b, 1), spaced(-reach, reach, 201)
    peak, vertex = roots[0], (roots[0] + roots[1]) / 2
    depth, opens = where(two, minimum(abs(q(vertex)), 6), 3), b < 1
    low, high = -depth * (2 - 0.6 * opens), depth * (1.4 + 0.6 * opens)
    parabola = fig.graph(
        "The parabola q, whose roots lie under the crossings of the bells.",
        x=(-reach, reach),
        y=(low, high),
        x_label="z",
        x_ticks=(-9, -6, -3, 0, 3, 6, 9),
    )
    for part, hue in ((minimum, "negative"), (maximum, "positive")):
        parabola.area(x, part(clip(q(x), -99, 99), 0), f"{hue} fill faint")
    parabola.curve(x, q(x), "accent line thick", tie="$q$").label(
        {"1-2,4": "q"}, (peak - 0.5 + opens, clip(q(peak - 0.5 + opens), low, high)), "se"
    )
    parabola.span((z, 0), (z, q(z)), "ink line", steps="1").label("q(z)", (z, 0), "nw")
    parabola.grip((z, q(z)), z, steps="1")
    clear = where(opens, -1.15, 1.15) * depth
    parabola.span(
        (vertex, 0), (vertex, q(vertex)), "youden line", steps="2", when=two, tie="$D$"
    ).label("D/|1 − b²|", (clip(vertex, -reach, reach), 0), when=two & (abs(vertex) < reach))
    for root, (name, hue, tie) in zip(roots, _ROOTS, strict=True):
        seen = two & (abs(root) < reach)
        parabola.vertical(root, f"{hue} line thin", steps="2-", when=two, tie=tie)
        parabola.points((root, 0), f"{hue} diamond", steps="2-", when=two, tie=tie).label(
            name, (root, clear), "e", when=seen
        )
        parabola.label(
            f"{name} = {root:1}, out of view",
            (clip(root, -reach, reach), clear),
            hue,
            steps="2-",
            when=two & ~seen,
        )
        slope = derivative(q, root)
        tangent = Vec(1, slope) * minimum(0.9, 0.7 * depth / maximum(abs(slope), 1e-9))
        parabola.arrow(
            Vec(root, 0) - tangent, Vec(root, 0) + tangent, "ink line", steps="3", when=two
        )
    rising, falling = where(opens, vertex, peak - 2), where(opens, peak + 1.5, vertex)
    parabola.label("J rises", (clip(rising, -3, 3), 0), "negative", "n", steps="3")
    parabola.label("J falls", (clip(falling, -3, 3), 0), "positive", "s", steps="3")


@proof(
    "prop-unequal-youden",
    "The binormal Youden threshold",
    "J is greatest at z₊ = (√D − ab)/(1 − b²).",
)
def two_crossings(fig: Figure) -> None:
    a, b = _shape(fig, 0.6, 0.4)
    z = fig.slider("z", "Threshold z", 0.4, -2, 2, 0.1)
    two, bend = ~equal(b, 1), 1 - b**2
    d = a**2 - 2 * bend * log(b)
    peak, dip = (where(two, (sign * sqrt(d) - a * b) / bend, 0) for sign in (1, -1))

    def g1(x: Formula) -> Formula:
        return bell(x, a / b, 1 / b)

    def q(x: Formula) -> Formula:
        return bend * x**2 + 2 * a * b * x - a**2 + 2 * log(b)

    def j(x: Formula) -> Formula:
        return cdf(a - b * x) - cdf(-x)

    fig.stacked = True
    fig.steps(
        "q is below 0 where the negatives' bell is the higher, and above 0 where it is the lower.",
        "The parabola always reaches across 0. Its two roots are the bells' two crossings.",
        "J rises while q is below 0. So it peaks where q crosses upwards, at z₊.",
        "Stand back: J dies away at both ends, so nothing beats its one peak.",
    )
    reach, summed = mix(4, maximum(6, (a + 3.3) / b), fig.reached(4)), fig.reached(3)
    x, tall = (
        spaced(-reach, reach, 201),
        mix(pdf(0) * maximum(1, b), maximum(j(peak), j(a / 2)), summed),
    )
    tall = maximum(tall, 0.02)
    top = fig.graph(
        "The two bells, and then J, which adds up the gap between them.",
        x=(-reach, reach),
        y=(summed * (minimum(j(dip), 0) - 0.25 * tall), 1.3 * tall),
    )
    top.curve(x, pdf(x), "negative line", steps="1-2", tie="$g_0$").label(
        "g₀", (-0.6, pdf(0.6)), "nw"
    )
    top.curve(x, g1(x), "positive line dashed", steps="1-2", tie="$g_1$").label(
        "g₁", (minimum((a + 1) / b, 3.3), g1(minimum((a + 1) / b, data(3.3)))), "ne"
    )
    top.curve(x, summed * j(x), "youden line thick", steps="3-", tie="$J$").label(
        "J", (peak + 1, j(peak + 1)), "ne"
    )
    top.horizontal(j(peak), "youden line thin dashed", steps="4", when=two).label(
        "greatest", side="nw"
    )
    for end in (-reach, reach):
        top.label("J → 0", (end, 0), "youden", "n", steps="4")
    top.span((z, pdf(z)), (z, g1(z)), "ink line", steps="1")
    top.grip((z, j(z)), z, steps="3-")

    for part, hue in ((minimum, "negative"), (maximum, "positive")):
        top.area(x, part(pdf(x), g1(x)), f"{hue} fill faint", pdf(x), steps="1-2")
    for root, (_, hue, tie) in zip((peak, dip), _ROOTS, strict=True):
        top.vertical(root, f"{hue} line thin", steps="2-", when=two, tie=tie)
        top.points((root, mix(pdf(root), j(root), summed)), f"{hue} diamond", steps="2-", when=two)
    _parabola(fig, q, (peak, dip), b, z, reach)

    def gap(x: Formula) -> Formula:
        """Between the bells' logarithms, since a far crossing lies where both bells underflow."""
        return (b * x - a) ** 2 / 2 - log(b) - x**2 / 2

    vertex = -a * b / bend
    far = 12 + 2 * abs(vertex)
    apart = only_if(two, solve(gap, vertex, vertex + far) - solve(gap, vertex - far, vertex))
    fig.claim(("2 log(g₁/g₀)", 2 * log(g1(z) / pdf(z))), "=", ("q(z)", q(z)), steps="1")
    formula = "2√D/|1 − b²|", only_if(two, 2 * sqrt(d) / abs(bend))
    fig.claim(("between the crossings", apart), "=", formula, steps="2", error=1e-7)
    measured = "q′(z₊), measured", only_if(two, derivative(q, peak, 0.01))
    fig.claim(measured, "=", ("2√D", 2 * sqrt(d)), steps="3")
    best = "greatest J, by search", summit(j, -8, 8)
    fig.claim(best, "=", ("J(z₊)", only_if(two, j(peak))), steps="4")
    fig.breaks(
        "b = 1",
        when=~two,
        step=2,
        why="q is a straight line, not a parabola, and the roots' formula divides by 0.",
        b=1,
    )


def _shadows(fig: Figure, alpha: Vec, gap: Vec, sigmas: tuple[Mat, Mat], pooled: Mat) -> None:
    """The plane, turned so that the score grows to the right, and at last whitened."""
    turn, whitened = rotation(-alpha.angle), fig.reached(3)
    whiten = (turn @ pooled @ turn.T).root.inverse
    carry = (diagonal(1, 1) * (1 - whitened) + whiten * whitened) @ turn
    half = carry @ gap * fig.by_step(0.5, 0, 0.5)
    roots = [carry @ sigma.root for sigma in (*sigmas, pooled)]
    widths = [Vec(root.a, root.b).length for root in roots]
    heights = [Vec(root.c, root.d).length for root in roots]
    wide = abs(half.x) + maximum(widths[0], widths[1])
    tall = abs(half.y) + maximum(heights[0], heights[1])
    below = tall * fig.by_step(1.3, 1.9, 1.1)
    plane = fig.plane(
        "The two classes and their pooled covariance. The score grows to the right.",
        x=(-1.1 * wide, 1.1 * wide),
        y=(-below, 1.25 * tall),
    )
    for i, (hue, line, index) in enumerate(_CLASSES):
        centre = half * (2 * i - 1)
        outside = Vec(-1.25 * widths[i], 0) * (widths[i] > widths[1 - i])
        plane.ellipse(centre, roots[i], f"{hue} {line}", tie=rf"$\Sigma_{i}$")
        plane.label(f"Σ{index}", outside, hue, "nw", steps="2")
        marker, tie = f"{hue} {('circle', 'triangle')[i]}", (rf"$\mu_{i}$", f"$m_{i}$")
        plane.path([centre, (centre.x, -tall)], f"{hue} line thin", steps="1", tie=tie).label(
            f"m{index}", (centre.x, -tall), "s"
        )
        plane.points(centre, marker, steps="1,3", tie=tie).label(f"μ{index}")
    plane.label("score 0", (0, 1.2 * tall), "muted", steps="1")
    plane.path([-half, half], "accent line thick", steps="1,3", tie=r"$\Delta$").label(
        {"1": "Δ", "3": "δ"}, (0, 0)
    )
    plane.ellipse((0, 0), roots[2], "youden fill faint", steps="2-", tie=r"$\Sigma$")
    plane.ellipse((0, 0), roots[2], "youden line", steps="2-", tie=r"$\Sigma$").label(
        {"3": "Σ"}, (0, heights[2]), "nw"
    )
    for i, lane, hue, name, symbol in (
        (0, 1.15, "negative", "s₀", "$s_0$"),
        (2, 1.45, "youden", "√(αᵀΣα)", r"$\Sigma$"),
        (1, 1.75, "positive", "s₁", "$s_1$"),
    ):
        touch = roots[i] @ unit(Vec(roots[i].a, roots[i].b).angle)
        end = touch.x, -lane * tall
        plane.path([touch, end], f"{hue} line thin", steps="2")
        plane.span((0, end[1]), end, f"{hue} line thick", steps="2", tie=symbol).label(
            name, (0, end[1]), "w"
        )


@proof(
    "prop-unequal-pooled",
    "The LDA score under unequal covariances",
    "m₁ = −m₀ = δ²/2, and p₀s₀² + p₁s₁² = δ².",
)
def balance(fig: Figure) -> None:
    p1 = fig.slider("p1", "Prior p₁", 0.3, 0.1, 0.9)
    spread = fig.slider("spread", "Spread σ₁", 1.7, 0.4, 2, 0.1)
    distance = fig.slider("distance", "Distance ‖Δ‖", 2.4, 1, 4, 0.1)
    priors, sigmas = (
        (1 - p1, p1),
        (covariance(0.8, 0.8, 0.4), covariance(spread, 0.7 * spread, 0.3)),
    )
    pooled, gap = sigmas[0] * priors[0] + sigmas[1] * priors[1], unit(-10 * DEGREE) * distance
    mus = Vec(1, 2), Vec(1, 2) + gap
    alpha = pooled.inverse @ gap
    beta = -alpha.dot(mus[0] + mus[1]) / 2

    # Round an ellipse of radius √2, the score has its class's mean and variance.
    circle = unit(count(12) * math.pi / 6) * math.sqrt(2)
    scores = [
        alpha.dot(sigma.root @ circle + mu) + beta for mu, sigma in zip(mus, sigmas, strict=True)
    ]
    means = [mean(score) for score in scores]
    variances = [mean((score - mean(score)) ** 2) for score in scores]
    pivot = alpha.dot(pooled @ alpha)
    fig.steps(
        "The score is 0 halfway between the means, so the mean scores are opposites.",
        "Each shadow, squared, is a variance. Weighted by the priors, they balance at αᵀΣα.",
        "With Σ a unit circle, Δ has length δ. The gap in mean scores, δ², ends at the pivot.",
    )
    fig.still_step = 2
    _shadows(fig, alpha, gap, sigmas, pooled)

    weighed, slid = fig.reached(2), fig.reached(3)
    far = maximum(variances[0], variances[1])
    low, high = mix(1.5 * means[0], -0.08 * far, weighed), mix(1.5 * means[1], 1.12 * far, weighed)
    beam = fig.graph(
        "A beam on which the mean scores balance at 0, and then the variances at δ².",
        x=(low, high),
        y=(-1.25, 1.3),
        x_ticks=(0,),
    )

    places = [mix(m, v, weighed) for m, v in zip(means, variances, strict=True)]
    at, half = weighed * pivot, 0.035 * (high - low)
    beam.path([(places[0], 0), (places[1], 0)], "ink line thick")
    for i, (hue, _, index) in enumerate(_CLASSES):
        load, tie = mix(0.5, priors[i], weighed), f"$p_{i}$"
        beam.boxes(
            (places[i] - half, places[i] + half), (0, load), f"{hue} fill strong", tie=tie
        ).label({"1": "½", "2-": f"p{index}"}, (places[i], load))
        outside = places[i] + where(places[i] > at, half, -half) * 1.4 * weighed
        beam.label({"1": f"m{index}", "2-": f"s{index}²"}, (outside, 0), hue, "s")
    beam.path(
        [(at, 0), (at - half, -0.3), (at + half, -0.3)], "youden fill strong", tie=r"$\Sigma$"
    ).label({"1": "0", "2": "αᵀΣα", "3": "δ²"}, (at, -0.3), "s")
    start, stop = ((m - slid * means[0], -0.85) for m in means)
    beam.span(start, stop, "accent line thick", steps="1,3", tie=r"$\Delta$").label(
        "m₁ − m₀ = αᵀΔ", side="s"
    )
    for end in (0, pivot):
        beam.path([(end, -0.85), (end, -0.62 * (end > 0))], "accent line thin dashed", steps="3")
    beam.grip((places[1], p1), p1, steps="2-")

    weighted = "p₀s₀² + p₁s₁²", priors[0] * variances[0] + priors[1] * variances[1]
    fig.claim(("m₁, as an average", means[1]), "=", ("αᵀΔ/2", alpha.dot(gap) / 2), steps="1")
    fig.claim(weighted, "=", ("αᵀΣα", pivot), steps="2")
    fig.claim(
        weighted, "=", ("δ², by whitening", (pooled.root.inverse @ gap).length ** 2), steps="3"
    )
