"""The AUC as a ranking probability."""

from typing import Any

from ..live import panels
from ..live.controls import Slider
from ..live.models import DeltaExplorer, seeded_noise
from ..live.parts import Action, Layer, Panel

_SEED, _MOST = 3, 2000

_PAIRS = Panel(
    "Random pairs",
    "Negative's score / δ",
    "Positive's score / δ",
    "{n_pairs:d} pairs of scores, of which {n_right:d} lie above the diagonal.",
    (
        Layer(
            "pairs.scatter",
            ("youden circle dots", "ranked rightly"),
            ("accent square dots", "wrongly"),
            ("ink diamond", "latest pair"),
            ("grip ink", "mean"),
        ),
    ),
)
_RUNNING = Panel(
    "Share so far",
    "Pairs drawn",
    "Share ranked rightly",
    "The share ranked rightly, now {share:3}, settling towards the area {auc:3}.",
    (
        Layer(
            "pairs.running",
            ("youden line", "share"),
            ("ink line dashed thin", "AUC"),
            ("muted fill faint", "± 2 standard errors"),
        ),
    ),
)
_ROC = panels.ROC._replace(description="An ROC curve with area {auc:3}.")


class AUCExplorer(DeltaExplorer):
    """Draw random pairs; the share in which the positive scores higher closes in on the AUC."""

    n_pairs = Slider("Pairs drawn", 30, 1, _MOST, digits=0, scale="log")

    _title = "The area as a probability"
    _scene = ("deltaModel", "area", "randomPairs")
    _panels = (_PAIRS, _RUNNING, _ROC.adding(panels.AREA, panels.CURVE))
    _readouts = (
        panels.AUC,
        ("Share ranked rightly", "{share:3}"),
        ("Standard error", "{standard_error:3}"),
    )
    _sentences = (
        ("equal_means", "With δ = 0 all scores tie, and chance breaks the ties: {share:%} right."),
        ("", "The positive outscores the negative in {n_right:d} of {n_pairs:d}, or {share:%}."),
    )
    _note = f"The pairs are a simulation, seed {_SEED}; the area is exact."
    _actions = (Action("Draw a pair", "n_pairs", add=1), Action("Draw 100", "n_pairs", add=100))
    _presets = {
        "One pair": {"n_pairs": 1},
        "Many pairs": {"n_pairs": _MOST},
        "Weak score": {"delta": 0.5, "n_pairs": 300},
        "Strong score": {"delta": 3, "n_pairs": 300},
    }

    def _data(self) -> dict[str, Any]:
        return {"noise": seeded_noise(_SEED, _MOST)}
