"""The paper's experiment on any table: fit on some rows, test on the others."""

from typing import TYPE_CHECKING, Any

import ldaroc_widgets

from ..theory.results import Immutable
from .diagnostics import diagnose
from .empirical import EmpiricalROC
from .model import LDAModel
from .split import Split, split_rows
from .summary import Summary, summarize

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Analysis(Immutable):
    """The result of ``analyze``. It prints as a summary, in a notebook or as text."""

    model: LDAModel
    empirical: EmpiricalROC
    warnings: tuple[str, ...]
    _split: Split
    _summary: Summary

    def __init__(self, split: Split, ddof: int) -> None:
        model = LDAModel._from_rows(*split.rows(split.train), ddof)
        test, is_positive = split.rows(split.test)
        empirical = EmpiricalROC(is_positive, model.score(test.values))
        warnings = diagnose(split, model, empirical)
        self._store(model=model, empirical=empirical, warnings=warnings, _split=split)
        self._store(_summary=summarize(split, model, empirical, ddof, warnings))

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the theoretical and the test ROC curve with their Youden points."""
        # Through the lazy public name, since data/ must not depend on plots/.
        ax = ldaroc_widgets.plot_roc(self.model, ax=ax, label="Theory")
        return ldaroc_widgets.plot_roc(self.empirical, ax=ax, label="Test rows")

    def __repr__(self) -> str:
        return self._summary.text()

    def _repr_html_(self) -> str:
        return self._summary.html()


def analyze(
    X: Any,
    y: Any,
    positive: Any = None,
    test_size: float = 0.2,
    seed: int = 45,
    stratify: bool = True,
    ddof: int = 2,
    *,
    drop_missing: bool = False,
) -> Analysis:
    """Fit LDA on training rows and set its theoretical ROC against that of the test rows.

    Parameters
    ----------
    X : array, list or DataFrame
        Numeric features, one row per case.
    y : array, list or Series
        Labels from two classes. Those that differ only in case or surrounding spaces are one.
    positive : label
        The positive class. May be left out only for 0/1, -1/1 and booleans.
    test_size, seed, stratify
        The share of rows held out, the seed of scikit-learn's ``train_test_split``, and whether
        both parts keep the proportions of the classes. Renaming the classes or changing
        ``positive`` does not change the split.
    ddof : int
        The pooled covariance has divisor ``n - ddof``.
    drop_missing : bool
        Leave out and count the rows with a missing value, which are otherwise an error.

    Returns
    -------
    Analysis
        Has ``model`` (fitted on the training rows), ``empirical`` (the ROC of the test rows),
        ``warnings`` (sentences) and ``plot(ax=None)``, and prints as a summary.

    Examples
    --------
    The paper's experiment:

    >>> from ldaroc_widgets import load_wisconsin
    >>> result = analyze(*load_wisconsin(), stratify=False, ddof=0)
    >>> round(result.model.auc, 4), round(result.empirical.auc, 4)
    (0.9569, 0.9527)
    """
    return Analysis(split_rows(X, y, positive, test_size, seed, stratify, drop_missing), ddof)
