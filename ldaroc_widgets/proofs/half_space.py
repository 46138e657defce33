"""Chapter 3: the mass of a half-space."""

import math

from ..live.proof.figure import Figure
from ..live.proof.formula import (
    Formula,
    cdf,
    clip,
    equal,
    integral,
    maximum,
    minimum,
    pdf,
    spaced,
    total,
    where,
)
from ..live.proof.geometry import DEGREE, Mat, Vec, cloud, covariance, diagonal, rotation, unit
from .registry import proof


def _mass(centre: Vec, root: Mat, normal: Vec, offset: Formula) -> Formula:
    """The Gaussian mass of ``normal · v + offset < 0``, added up ray by ray from the centre."""
    level, pull = normal.dot(centre) + offset, root.T @ normal
    distance = clip(abs(level) / maximum(pull.length, 1e-12), 0, 40)

    # The ray at an angle t to the edge's normal meets the edge at distance / cos t, and the share
    # exp(−r²/2) of a ray's mass lies beyond r. With tan t = sinh u the integrand is smooth.
    def beyond(u: Formula) -> Formula:
        cosh = (math.e**u + math.e**-u) / 2
        return pdf(distance * cosh) / cosh

    far_side = integral(beyond, spaced(0, 27, 10), spaced(3, 30, 10), 32)
    share = total(far_side) * math.sqrt(2 / math.pi)
    return where(level < 0, 1 - share, share)


@proof("thm-half-space", "The mass of a half-space", "P(αᵀX + β < 0) = Φ(−m / ‖γ‖)")
def substitutions(fig: Figure) -> None:
    rho = fig.slider("rho", "Correlation ρ", 0.7, -0.9, 0.9)
    size = fig.slider("length", "Length ‖α‖", 1, 0, 2, 0.1)
    beta = fig.slider("beta", "Offset β", -1.9, -4, 1, 0.1)
    mu, sigma = Vec(1.3, 0.8), covariance(1.5, 1, rho)
    facing = unit(80 * DEGREE)
    alpha = facing * size
    first, second, tilt = sigma.spectrum
    whitened = diagonal(first**0.5, second**0.5) @ rotation(-tilt)
    gamma, m = whitened @ alpha, alpha.dot(mu) + beta

    # The substitutions so far, as one map of the plane. Normals go by its inverse transpose.
    centred, turned, scaled, upright = map(fig.reached, (1, 2, 3, 4))
    carry = (
        rotation(-upright * (whitened @ facing).angle)
        @ diagonal(first ** (-scaled / 2), second ** (-scaled / 2))
        @ rotation(-turned * tilt)
    )
    centre, root = carry @ (mu * (1 - centred)), carry @ sigma.root
    normal, offset = carry.inverse.T @ alpha, beta + centred * alpha.dot(mu)
    cut = clip(-m / maximum(gamma.length, 1e-9), -50, 50)

    fig.steps(
        "The shaded half-space holds the mass M. The dots are a simulated sample.",
        "Slide the mean to the origin. The boundary slides along with it.",
        "Turn the page until the ellipses lie along the axes.",
        "Rescale each axis until the ellipses are circles. The normal is now γ.",
        "A round density looks the same from every side, so turn γ onto the first axis.",
        "Only z₁ matters. The cloud falls onto that axis, and M is an area under the bell.",
        first=0,
    )
    fig.still_step = 3
    names = {"0": "v", "1": "w", "2": "x", "3": "y", "4": "z"}
    plane = fig.plane(
        "A normal cloud and a half-space, in the coordinates of this step.",
        x=(-3.4, 4.2),
        y=(-2.6, 3.2),
        x_label={**{k: f"{name}₁" for k, name in names.items()}, "5": "z₁"},
        y_label={k: f"{name}₂" for k, name in names.items()},
    )
    outward = unit((carry.inverse.T @ facing).angle)
    foot = centre - outward * clip(
        (normal.dot(centre) + offset) / maximum(normal.length, 1e-9), -9, 9
    )
    plane.half_plane(normal, offset, "negative fill faint", steps="0-4", tie="$M$").label(
        "mass M", centre - outward * 1.9 + outward.across * 1.2, "on", when=m < 1.5 * gamma.length
    )
    z, tail = spaced(-4.5, 4.5), spaced(-4.5, clip(cut, -4.5, 4.5))
    plane.area(tail, 6 * pdf(tail), "negative fill", steps="5", tie="$M$").label(
        "M", (minimum(cut, 0.8) - 0.8, 0.7), "on"
    )
    plane.curve(z, 6 * pdf(z), "youden line", steps="5", tie=r"$\varphi(z_1)$").label(
        "φ(z₁)", (-0.9, 6 * pdf(0.9)), "nw"
    )
    dots = root @ cloud(1, 160) + centre
    inside = normal.dot(dots) + offset < 0
    fallen = Vec(dots.x, dots.y * (1 - 0.93 * fig.reached(5)) - 0.3 * fig.reached(5))
    plane.points(fallen, "negative circle dots", keep=inside)
    plane.points(fallen, "muted square dots", keep=~inside)
    for radius in (1, 2):
        plane.ellipse(
            centre, root * radius, "youden line thin", steps="0-4", tie=(r"$\Sigma$", r"$\Lambda$")
        )
    plane.half_plane(normal, offset, "ink line").label(
        "−m/‖γ‖", (cut, -1.3), "e", steps="4-", when=size > 0
    )
    for end, name in ((Vec(first**0.5, 0), "√λ₁"), (Vec(0, -(second**0.5)), "√λ₂")):
        tip = centre + carry @ (rotation(tilt) @ end)
        plane.arrow(
            centre, tip, "positive line", steps="1-3", tie=("$Q$", r"$\sqrt{\Lambda}$")
        ).label({"2": name, "3": "1"}, side="se")
    plane.points(centre, "ink circle", steps="0-1", tie=r"$\mu$").label(
        {"0": "μ", "1": "0"}, side="s"
    )
    plane.arrow(
        foot,
        foot + normal,
        "accent line thick",
        steps="0-4",
        tie=(r"$\alpha$", r"$\gamma$"),
        when=size > 0,
    ).label({"0-1": "α", "2": "Qᵀα", "3": "γ", "4": "‖γ‖e₁"}, side="ne")

    measured = "mass in this picture", _mass(centre, root, normal, offset)
    fig.claim(measured, "=", ("Φ(−m/‖γ‖)", cdf(-m / gamma.length) + 0 / gamma.length))
    fig.breaks(
        "α = 0",
        when=equal(size, 0),
        step=5,
        why="It divides by ‖γ‖ = 0. There is no boundary: H is everything or nothing.",
        length=0,
    )
