"""The flagship: Corollary 3."""

from ..live import panels
from ..live.models import PlaneExplorer
from ..live.parts import Layer

_WEIGHTED_SCORES = panels.SCORES._replace(
    y_label="Prior × density",
    layers=(
        Layer(
            "scores.weighted",
            panels.NEGATIVES,
            panels.POSITIVES,
            ("negative hatch", "false pos."),
            ("positive fill", "true pos."),
        ),
        Layer("scores.bayes", ("accent square", "crossing: Bayes threshold")),
    ),
)


class ROCExplorer(PlaneExplorer):
    """Two Gaussian classes, their scores and their ROC curve with AUC and Youden point.

    Examples
    --------
    >>> explorer = ROCExplorer(mu0_x=0, mu0_y=0, mu1_x=3, mu1_y=0, rho=0)
    >>> explorer.model.delta
    2.0
    >>> explorer.sd_x = 3
    >>> explorer.model.delta
    1.0
    """

    _title = "The ROC curve of an LDA classifier"
    _scene = ("planeModel", "area", "rates", "outcomes", "bayes")
    _panels = (
        panels.PLANE,
        _WEIGHTED_SCORES,
        panels.ROC.adding(panels.AREA, panels.CURVE, panels.YOUDEN, panels.BAYES, panels.POINT),
    )
    _readouts = (panels.DELTA, panels.AUC, *panels.RATES, panels.YOUDEN_J)
    _table = panels.OUTCOME_TABLE
    _sentences = (panels.EQUAL_MEANS, ("", panels.CATCHES))
    _note = (
        "The prior p₁ = {p1:2} sets the densities' weights, the table and the Bayes threshold, "
        "{bayes_threshold:2}. It never moves the ROC curve or the Youden point."
    )
    _spoilers = ("note",)
    _presets = {
        "Well separated": {"mu0_x": -2.5, "mu1_x": 2.5},
        "Heavy overlap": {"mu0_x": -0.3, "mu0_y": -0.3, "mu1_x": 0.3, "mu1_y": 0.3},
        "Correlation helps": {"mu0_y": 0, "mu1_y": 0, "rho": 0.9},
        "Rare positives": {"p1": 0.03},
        "Equal means": {"mu0_x": 0, "mu0_y": 0, "mu1_x": 0, "mu1_y": 0},
    }
