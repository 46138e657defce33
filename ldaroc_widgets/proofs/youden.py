"""Chapter 8: Youden's index."""

from ..live.proof.figure import Figure
from ..live.proof.formula import (
    Formula,
    bell,
    cdf,
    clip,
    derivative,
    equal,
    exp,
    integral,
    maximum,
    minimum,
    spaced,
    where,
)
from ..live.proof.marks import Side
from .registry import proof


@proof("thm-youden", "The Youden threshold", "J(θ) = TPR − FPR is greatest at θ = 0.")
def youden_threshold(fig: Figure) -> None:
    delta = fig.slider("delta", "Separation δ", 1.8, 0, 3, 0.1)
    theta = fig.slider("theta", "Threshold θ", -1, -4, 4)
    apart = delta > 0
    sd = where(apart, delta, 1)
    m0, m1 = -(delta**2) / 2, delta**2 / 2

    def j(cut: Formula) -> Formula:
        return cdf((cut - m0) / sd) - cdf((cut - m1) / sd)

    def gap(score: Formula) -> Formula:
        return bell(score, m0, sd) - bell(score, m1, sd)

    reach = maximum(m1 + 2.8 * sd, abs(theta) + 0.8)
    s, peak = spaced(-reach, reach, 161), bell(0, 0, sd)
    g0, g1 = bell(theta, m0, sd), bell(theta, m1, sd)
    ratio = exp((((theta - m0) / sd) ** 2 - ((theta - m1) / sd) ** 2) / 2)
    fig.stacked = True
    fig.steps(
        "Left of θ, add up the negatives' bell minus the positives'. That signed area is J.",
        "So the slope of J is the gap between the two bells at θ.",
        f"At θ the positives' bell is {ratio:g} times as high as the negatives'.",
        "The bells are mirror images about 0, so they cross there, and the gap is 0.",
        "The gap is positive all the way to 0 and negative after it. J has one peak.",
    )

    bells = fig.graph(
        "The two bells of the score, and the gap between them at the threshold.",
        x=(-reach, reach),
        y=(0, 1.3 * peak),
    )
    end = fig.by_step(theta, theta, theta, theta, reach)
    gains, losses = spaced(-reach, minimum(end, 0), 61), spaced(0, maximum(end, 0), 61)
    for part, hue in ((gains, "negative"), (losses, "positive")):
        low = bell(part, m1, sd)
        bells.area(part, bell(part, m0, sd), f"{hue} fill", low, steps="1-2,5", when=apart)
    bells.label("J rises", (m0 - 0.6 * sd, 0.3 * peak), "negative", steps="5", when=delta > 1)
    bells.label("J falls", (m1 + 0.6 * sd, 0.3 * peak), "positive", steps="5", when=delta > 1)
    sides: tuple[Side, Side] = "w", "e"
    for mean, style, name, i in (
        (m0, "negative line", "negatives", 0),
        (m1, "positive line dashed", "positives", 1),
    ):
        tie = rf"$\varphi(z_{i})$", f"$z_{i}$"
        bells.curve(s, bell(s, mean, sd), style, tie=tie, when=apart).label(
            name, (mean + (2 * i - 1) * 0.6 * sd, 0.95 * peak), sides[i]
        )
        bells.path([(mean, 0), (mean, peak)], f"{style} thin", steps="3-4", tie=f"$m_{i}$").label(
            f"m{'₀₁'[i]}", (mean, peak), when=apart
        )
    bells.path([(0, 0), (0, peak)], "ink line thick", when=~apart).label(
        "every case scores 0", (0, peak)
    )
    bells.vertical(0, "muted line thin", steps="4-")
    bells.vertical(theta, "ink line thin")
    slope = "$J'$"
    bells.span(
        (theta, g0), (theta, g1), "accent line thick", steps="2-4", tie=slope, when=apart
    ).label("gap", side="w")
    bells.points((theta, g0), "negative circle", steps="3", when=apart)
    bells.points((theta, g1), "positive triangle", steps="3", when=apart)

    hill = fig.graph(
        f"J against the threshold. It is {j(theta):3} at θ, and peaks at 0.",
        x=(-reach, reach),
        y=(0, 1.05),
        x_label="score",
        x_ticks=(-6, -4, -2, 0, 2, 4, 6),
        y_ticks=(0, 1),
    )
    so_far = spaced(-reach, end, 121)
    hill.curve(s, j(s), "muted line thin")
    hill.curve(so_far, j(so_far), "youden line thick", tie="$J$").label(
        "J", (theta, j(theta)), "nw"
    )
    hill.vertical(0, "muted line thin", steps="4-")
    hill.vertical(theta, "ink line thin").label("θ", (theta, 0), "ne")
    run = spaced(-0.25, 0.25, 2) * reach
    hill.curve(
        theta + run, j(theta) + gap(theta) * run, "accent line", steps="2-4", tie=slope
    ).label("slope J′", (theta + 0.25 * reach, j(theta) + gap(theta) * 0.25 * reach), "e")
    hill.points((0, j(0 * theta)), "youden diamond", steps="5", when=apart).label("peak")
    hill.grip((theta, j(theta)), theta)

    # The formulas divide by δ, so they have no value when the means are equal.
    def formula(value: Formula) -> Formula:
        return where(apart, value, 0 / delta)

    area = integral(gap, m0 - 9 * sd, clip(theta, m0 - 9 * sd, m1 + 9 * sd), 96)
    measured = "slope of J, measured", derivative(j, theta, 1e-5)
    fig.claim(("signed area", area), "=", ("Φ(z₀) − Φ(z₁)", formula(j(theta))), steps="1")
    fig.claim(measured, "=", ("gap between bells", formula(g0 - g1)), steps="2", error=1e-7)
    factorised = exp((m1 - m0) / sd**2 * (theta - (m0 + m1) / 2))
    fig.claim(("φ(z₁) / φ(z₀)", ratio), "=", ("factorised", formula(factorised)), steps="3")
    closed = g0 * (1 - exp(theta))
    fig.claim(measured, "=", ("φ(z₀)(1 − exp θ)/δ", formula(closed)), steps="4", error=1e-7)
    fig.claim(("J(θ), as an area", area), "≤", ("J(0)", formula(j(0 * theta))), steps="5")
    fig.breaks(
        "equal means",
        when=equal(delta, 0),
        step=1,
        why="It divides by ‖γ‖ = δ, which is 0. J is 0 everywhere, and has no peak.",
        delta=0,
    )
