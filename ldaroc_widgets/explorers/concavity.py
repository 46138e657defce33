"""Theorem 4."""

from ..live import controls, panels
from ..live.models import DeltaExplorer
from ..live.parts import Layer, Panel

_HEIGHTS = Layer(
    "scores.heights",
    ("positive triangle", "height g₁(θ)"),
    ("negative circle", "height g₀(θ)"),
)
_TANGENT = Layer("roc.tangent", ("accent line dashed", "tangent"))
_DERIVATIVES = Panel(
    "Derivatives",
    "False positive rate",
    "Size (log scale)",
    "At FPR {fpr:3} the first derivative is {slope:g} and the second is {second_derivative:g}.",
    (
        Layer(
            "derivatives.curves",
            ("accent line dashed", "first derivative"),
            ("ink line", "minus the second derivative"),
        ),
    ),
)


class ConcavityExplorer(DeltaExplorer):
    """Ride the ROC curve's tangent, whose slope is exp(theta), and watch both derivatives."""

    delta = controls.separation(1.5, low=0.2)  # the theorem needs delta > 0
    theta = controls.threshold(0.7, reach=5)

    _title = "The slope is the likelihood ratio"
    _scene = ("deltaModel", "area", "rates", "slopes")
    _panels = (
        panels.SCORES.adding(_HEIGHTS),
        panels.ROC.adding(panels.CURVE, _TANGENT, panels.POINT),
        _DERIVATIVES,
    )
    _readouts = (
        *panels.RATES,
        ("Slope", "{slope:g}"),
        ("Second derivative", "{second_derivative:g}"),
    )
    _sentences = (
        (
            "",
            "A score of {theta:2} is {slope:g} times as likely among positives as among "
            "negatives, and that is the slope.",
        ),
    )
    _presets = {
        "Slope 1": {"theta": 0},
        "Steep": {"theta": 2.3},
        "Flat": {"theta": -2.3},
        "Nearly straight": {"delta": 0.2, "theta": 0},
        "Sharp corner": {"delta": 4, "theta": 0},
    }
