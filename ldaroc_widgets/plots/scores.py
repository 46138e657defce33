"""The densities of the score in the two classes."""

import numpy as np
from matplotlib.axes import Axes

from ..theory import checks
from ..theory.binormal import BinormalROC
from ..theory.lda import GaussianClasses
from .style import CLASSES, add_legend, draw_threshold, prepare_axes, require_kind


def plot_scores(
    model: GaussianClasses | BinormalROC, threshold: float = 0.0, *, ax: Axes | None = None
) -> Axes:
    """Draw each class's density of scores, shading the tails whose areas are FPR and TPR.

    Parameters
    ----------
    model : LDAModel or BinormalROC
        The model. Its densities are not weighted by any prior.
    threshold : float
        Where the shading starts.
    ax : matplotlib Axes, optional
        Where to draw. The default is a new figure. The axes are returned.
    """
    cut = checks.number("threshold", threshold)
    if isinstance(model, BinormalROC):
        laws = [(model.mean0, model.sd0), (model.mean1, model.sd1)]
    else:
        require_kind("model", model, "delta", "an LDAModel or a BinormalROC")
        laws = [(sign * model.delta**2 / 2, model.delta) for sign in (-1, 1)]
    point = model.at(cut)
    ax = prepare_axes(ax)
    rates = (f"FPR {point.fpr:.3f}", f"TPR {point.tpr:.3f}")
    for (mean, sd), style, rate in zip(laws, CLASSES, rates, strict=True):
        label = f"{style.name}, {rate}"
        if sd == 0:
            ax.plot([0, 0], [0, 1], style.line, color=style.colour, label=f"{label}: all score 0")
            continue
        z = np.union1d(np.linspace(-4.5, 4.5, 361), np.clip((cut - mean) / sd, -4.5, 4.5))
        x, density = mean + sd * z, np.exp(-z * z / 2) / (sd * np.sqrt(2 * np.pi))
        ax.plot(x, density, style.line, color=style.colour, label=label)
        tail = z >= (cut - mean) / sd
        ax.fill_between(x[tail], density[tail], color=style.colour, alpha=0.25, linewidth=0)
    draw_threshold(ax, cut)
    ax.set(xlabel="Score", ylabel="Density", ylim=(0, 1.4 * ax.dataLim.ymax))
    add_legend(ax, "upper left")
    return ax
