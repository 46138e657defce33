"""The ROC curve of a sample of scores."""

import math
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from ..theory import checks
from ..theory.checks import FloatOrArray, Floats
from ..theory.results import Curve, Immutable, OperatingPoint, describe, plain
from .counting import STRETCH, Counts, count_above
from .features import read_features
from .labels import read_labels

BELOW_CHANCE = (
    "The AUC is below 0.5, so negatives tend to outscore positives. Nothing was flipped: "
    "check that `positive` names the right class."
)


class EmpiricalROC(Immutable):
    """The ROC curve of observed scores, with DeLong's interval for its area.

    The curve starts at (0, 0) with threshold ``inf`` and has one more point for each distinct
    score. A row is called positive when ``score >= threshold``. Ties are exact, and points are
    joined by straight lines.

    Parameters
    ----------
    y : array, list or Series
        Labels from two classes.
    scores : array, list or Series
        One finite score per label; higher means more likely positive.
    positive : label
        The positive class. May be left out only for 0/1, -1/1 and booleans.

    Attributes
    ----------
    n0, n1 : int
        The numbers of negatives and positives.

    Examples
    --------
    >>> roc = EmpiricalROC([0, 0, 1, 0, 1, 1], [1, 2, 3, 4, 5, 6])
    >>> roc
    EmpiricalROC(n0=3, n1=3, auc=0.888889)
    >>> roc.youden
    OperatingPoint(threshold=5, fpr=0, tpr=0.666667, j=0.666667)
    """

    n0: int
    n1: int
    _thresholds: Floats
    _fp: Counts
    _tp: Counts

    def __init__(self, y: Any, scores: Any, positive: Any = None) -> None:
        table = read_features(scores, "scores")
        if table.values.shape[1] != 1:
            raise ValueError(
                f"scores must be one column; got shape {table.values.shape}. "
                "From predict_proba, take the positive class's column."
            )
        labels = read_labels(y, positive, len(table.values), "scores")
        table.require_finite()
        thresholds, fp, tp = count_above(table.values[:, 0], labels.is_positive)
        self._store(n0=int(fp[-1]), n1=int(tp[-1]), _thresholds=thresholds, _fp=fp, _tp=tp)

    def _point(self, threshold: ArrayLike, index: Any) -> OperatingPoint:
        fpr, tpr = self._fp[index] / self.n0, self._tp[index] / self.n1
        return OperatingPoint(plain(threshold), plain(fpr), plain(tpr), plain(tpr - fpr))

    def at(self, threshold: ArrayLike) -> OperatingPoint:
        """The ``threshold``, ``fpr``, ``tpr`` and ``j`` at one threshold or an array of them."""
        cut = checks.thresholds(threshold)
        below = np.searchsorted(self._thresholds[::-1], cut)
        return self._point(cut, len(self._thresholds) - 1 - below)

    def curve(self) -> Curve:
        """Arrays ``fpr, tpr, thresholds`` of every point from (0, 0) to (1, 1)."""
        return Curve(self._fp / self.n0, self._tp / self.n1, self._thresholds.copy())

    def _locate(self, fpr: Floats) -> tuple[Counts, Floats, Floats]:
        """The last point at or left of ``fpr``, the distance from it, and the height there."""
        x, y = self._fp / self.n0, self._tp / self.n1
        left = np.searchsorted(x, fpr, side="right") - 1
        right = np.minimum(left + 1, len(x) - 1)
        run = fpr - x[left]
        share = run / np.where(right > left, x[right] - x[left], 1.0)
        return left, run, y[left] + share * (y[right] - y[left])

    def tpr_at(self, fpr: ArrayLike) -> FloatOrArray:
        """The height of the curve above ``fpr``; on a vertical stretch, its top."""
        return plain(self._locate(checks.rates("fpr", fpr))[2])

    def _counts(self, points: slice = slice(None)) -> tuple[Counts, Counts]:
        """False and true positives, in integers wide enough to count pairs of rows."""
        return self._fp[points].astype(np.int64), self._tp[points].astype(np.int64)

    def _stretches(self) -> Iterator[tuple[Counts, Counts]]:
        """The counts in stretches that share their end points and fit the processor's cache."""
        for start in range(0, len(self._fp) - 1, STRETCH):
            yield self._counts(slice(start, start + STRETCH + 1))

    @property
    def auc(self) -> float:
        """The share of (negative, positive) pairs ranked rightly, a tie counting half."""
        doubled = sum(int(_doubled_strips(fp, tp).sum()) for fp, tp in self._stretches())
        return doubled / (2 * self.n0 * self.n1)

    def partial_auc(self, max_fpr: ArrayLike) -> FloatOrArray:
        """The raw area under the curve between FPR 0 and ``max_fpr``."""
        left, run, height = self._locate(checks.rates("max_fpr", max_fpr))
        areas = np.r_[0, _doubled_strips(*self._counts()).cumsum()] / (2 * self.n0 * self.n1)
        return plain(areas[left] + run * (self._tp[left] / self.n1 + height) / 2)

    @property
    def youden(self) -> OperatingPoint:
        """The point of greatest ``j``; among equals, the one with the highest threshold."""
        fp, tp = self._counts()
        best = np.argmax(tp * self.n0 - fp * self.n1)  # integers tie exactly
        return self._point(self._thresholds[best], best)

    @property
    def auc_variance(self) -> float:
        """DeLong's estimate of the variance of ``auc``. Needs two rows in each class."""
        if min(self.n0, self.n1) < 2:
            raise ValueError(
                "The AUC's variance and interval need at least two rows a class; "
                f"there are {self.n0} negative and {self.n1} positive."
            )
        auc, n0, n1, variance = self.auc, self.n0, self.n1, 0.0
        for fp, tp in self._stretches():
            # Rows with one score share one placement: the share of their pairs ranked rightly.
            of_negatives = (tp[1:] + tp[:-1]) / (2 * n1)
            of_positives = (2 * n0 - fp[1:] - fp[:-1]) / (2 * n0)
            variance += (np.diff(fp) * (of_negatives - auc) ** 2).sum() / (n0 * (n0 - 1))
            variance += (np.diff(tp) * (of_positives - auc) ** 2).sum() / (n1 * (n1 - 1))
        return float(variance)

    def auc_interval(self, level: float = 0.95) -> tuple[float, float]:
        """DeLong's interval ``(low, high)``, cut to [0, 1]. Warns if it has no width."""
        z = -float(ndtri((1 - checks.open_probability("level", level)) / 2))
        auc, margin = self.auc, z * math.sqrt(self.auc_variance)
        if margin == 0:
            warnings.warn(
                "The interval has no width because the scores separate the classes perfectly "
                "or are all equal. That does not mean that the AUC is certain.",
                stacklevel=2,
            )
        return max(0.0, auc - margin), min(1.0, auc + margin)

    def __repr__(self) -> str:
        text = describe("EmpiricalROC", n0=self.n0, n1=self.n1, auc=self.auc)
        return f"{text}\n{BELOW_CHANCE}" if self.auc < 0.5 else text


def _doubled_strips(fp: Counts, tp: Counts) -> Counts:
    """Twice the area under each segment, in pairs of rows: whole numbers, so exact."""
    return np.diff(fp) * (tp[1:] + tp[:-1])
