"""What the data lab draws, says and saves about an analysis. No widgets here."""

import io
import math
from itertools import count
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from ..data.messages import inert_html
from ..plots.half_space import plot_half_space
from ..study.analysis import Analysis
from ..study.markers import exactly

_MOST_PLOTTED = 2000
_SLOW_BYTES = 20_000_000


def is_slow_to_read(name: str) -> bool:
    try:
        return Path(name).expanduser().stat().st_size > _SLOW_BYTES
    except (OSError, ValueError):
        return False


def marker_report(result: Analysis) -> str:
    """The table of single markers and the methods paragraph, as HTML."""

    def estimate(row: Any, name: str, style: str) -> str:
        low, high = row[f"{name}_low"], row[f"{name}_high"]
        interval = "no interval" if math.isnan(low) else f"{low:{style}} to {high:{style}}"
        return f"{row[name]:{style}} ({interval})"

    def line(tag: str, *cells: str) -> str:
        look = 'style="padding:0.1em 0.7em;text-align:left;white-space:nowrap"'
        return f"<tr>{''.join(f'<{tag} {look}>{inert_html(c)}</{tag}>' for c in cells)}</tr>"

    rows = [line("th", "Marker alone", "AUC", "Youden's cut-off", "Sensitivity", "Specificity")]
    for name, row in result.markers.sort_values("auc", ascending=False).iterrows():
        cutoff = "none" if math.isnan(row.cutoff) else f"{exactly(row.cutoff)} or {row.direction}"
        rates = (estimate(row, rate, ".1%") for rate in ("sensitivity", "specificity"))
        rows.append(line("td", name, estimate(row, "auc", ".3f"), cutoff, *rates))
    return (
        '<div class="tex2jax_ignore mathjax_ignore" style="line-height:1.5">'
        '<div tabindex="0" style="overflow:auto;max-height:20em">'
        f"<table>{''.join(rows)}</table></div>"
        f'<p style="white-space:pre-wrap"><b>Methods.</b> {inert_html(result.methods)}</p></div>'
    )


def _judge(result: Analysis) -> str:
    return "test rows" if len(result.test_rows) else "held-out folds"


def demand_report(result: Analysis, method: str, rate: float) -> str:
    """The threshold that the model sets for a required rate, and what it does on the test rows."""
    model, roc = result.model, result.empirical
    threshold = getattr(model, method)(rate).threshold
    point, intervals = roc.at(threshold), roc.rate_intervals(threshold)
    demand = "a TPR of at least" if method == "at_tpr" else "an FPR of at most"
    text = f"For {demand} {rate:g}, the model sets the threshold {threshold:.4f}. "
    if model.mu0.size == 1 and model.delta:
        side = "above" if model.alpha[0] > 0 else "below"
        text += f"That flags values {side} the cut-off {model.cutoff(threshold):.6g}. "
    delivered = (
        f"{name} {value:.3f} ({round(value * n):,}/{n:,}; 95% interval {low:.3f} to {high:.3f})"
        for name, value, n, (low, high) in (
            ("TPR", point.tpr, roc.n1, intervals.tpr),
            ("FPR", point.fpr, roc.n0, intervals.fpr),
        )
    )
    return f"{text}On the {_judge(result)} it gives {' and '.join(delivered)}."


def draw(result: Analysis) -> bytes:
    """The training rows beside the two curves, as a PNG. pyplot never sees the figure."""
    figure = Figure(figsize=(10, 4.6), layout="constrained")
    rows_ax, roc_ax = figure.subplots(1, 2)
    rows, is_positive = result._split.rows(result._split.train)
    # Sampling each class apart keeps a rare one in the picture.
    shuffled = pd.Series(is_positive).sample(frac=1, random_state=0)
    shown = shuffled.groupby(shuffled).head(_MOST_PLOTTED // 2).index
    plot_half_space(result.model, X=rows.values[shown], y=is_positive[shown], ax=rows_ax)
    some = f"{len(shown):,} of the " if len(shown) < len(is_positive) else ""
    rows_ax.set_title(f"The fit, with {some}{len(is_positive):,} training rows")
    result.plot(roc_ax).set_title(f"Theory against the {_judge(result)}")
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=130)
    return picture.getvalue()


def roc_table(result: Analysis) -> bytes:
    """The test curve and the theory's rates at its thresholds. It holds no text of the user's."""
    fpr, tpr, thresholds = result.empirical.curve()
    theory = result.model.at(thresholds)
    columns = {"threshold": thresholds, "fpr": fpr, "tpr": tpr}
    table = pd.DataFrame(columns | {"theory_fpr": theory.fpr, "theory_tpr": theory.tpr})
    return table.to_csv(index=False).encode()


def save_new(stem: str, suffix: str, content: bytes) -> Path:
    """Write to the first of ``stem``, ``stem-2``, ... that is free, unless one is a copy."""
    names = (Path(f"{stem}{f'-{n}' if n > 1 else ''}{suffix}") for n in count(1))
    for path in names:
        if not path.exists():
            with path.open("xb") as file:
                file.write(content)
        if path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content:
            break
    return path
