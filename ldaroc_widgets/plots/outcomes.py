"""The four outcomes as areas of the unit square."""

from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.patches import Rectangle

from ..theory import checks
from ..theory.lda import GaussianClasses
from .style import CLASSES, prepare_axes, require_kind


def plot_outcomes(
    model: GaussianClasses, threshold: float = 0.0, *, ax: Axes | None = None
) -> Axes:
    """Draw the unit square cut into four rectangles whose areas are the outcomes' probabilities.

    Parameters
    ----------
    model : LDAModel
        The model. Its priors are the widths of the two columns.
    threshold : float
        Sets the heights: FPR in the left column and TPR in the right.
    ax : matplotlib Axes, optional
        Where to draw. The default is a new figure. The axes are returned.
    """
    require_kind("model", model, "outcomes", "an LDAModel")
    cut = checks.number("threshold", threshold)
    point, outcomes = model.at(cut), model.outcomes(cut)
    cells = (
        ("TN", outcomes.tn, 0, (0.0, point.fpr), 1 - point.fpr, None),
        ("FP", outcomes.fp, 0, (0.0, 0.0), point.fpr, "///"),
        ("FN", outcomes.fn, 1, (model.p0, point.tpr), 1 - point.tpr, "\\\\\\"),
        ("TP", outcomes.tp, 1, (model.p0, 0.0), point.tpr, None),
    )
    ax = prepare_axes(ax, (5.6, 4.2))
    for name, probability, label, corner, height, hatch in cells:
        colour, width = CLASSES[label].colour, (model.p0, model.p1)[label]
        cell = Rectangle(corner, width, height, hatch=hatch, label=f"{name} {probability:.3f}")
        # An opaque tint, because hatching over a translucent fill disappears in SVG.
        cell.set(facecolor=[1 - (1 - part) / 4 for part in to_rgb(colour)], edgecolor=colour)
        ax.add_patch(cell)
    ax.set(xlim=(0, 1), ylim=(0, 1), aspect="equal")
    ax.set(xlabel="Negatives (width p₀), positives (width p₁)", ylabel="Share called positive")
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, handleheight=1.6)
    return ax
