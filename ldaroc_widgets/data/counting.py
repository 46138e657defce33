"""Count the negatives and positives at or above each distinct score.

Sorting values is far quicker than sorting indices, so each class is sorted apart and the two are
merged. All else is done in stretches that fit the processor's cache, because on millions of rows
a full-length temporary costs about as much as the sort.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ..theory.checks import Floats
from .labels import Mask

Counts = NDArray[np.signedinteger]

STRETCH = 2**14


def count_above(scores: Floats, is_positive: Mask) -> tuple[Floats, Counts, Counts]:
    """Falling thresholds from ``inf``, and the two counts at each.

    The counts may have 32 bits, so widen them before multiplying.
    """
    thresholds = np.empty(len(scores) + 1)
    fp, tp = np.empty((2, len(thresholds)), np.int32 if len(scores) < 2**31 else np.int64)
    thresholds[0], fp[0], tp[0], filled = np.inf, 0, 0, 1
    for negatives, positives in _bands(_sorted(scores, ~is_positive), _sorted(scores, is_positive)):
        cuts, more_fp, more_tp = _merge(negatives, positives)
        new = slice(filled, filled + len(cuts))
        thresholds[new] = cuts
        np.add(fp[filled - 1], more_fp, out=fp[new])
        np.add(tp[filled - 1], more_tp, out=tp[new])
        filled = new.stop
    if filled == len(thresholds):
        return thresholds, fp, tp
    return thresholds[:filled].copy(), fp[:filled].copy(), tp[:filled].copy()


def _sorted(scores: Floats, members: Mask) -> Floats:
    chosen, filled = np.empty(np.count_nonzero(members)), 0
    for start in range(0, len(scores), STRETCH):
        part = scores[start : start + STRETCH].compress(members[start : start + STRETCH])
        chosen[filled : filled + len(part)] = part
        filled += len(part)
    chosen.sort()
    return chosen


def _bands(negatives: Floats, positives: Floats) -> Iterator[tuple[Floats, Floats]]:
    """Both sorted classes cut at the same scores, highest band first. No tie is split."""
    floors = np.unique(np.r_[negatives[::STRETCH], positives[::STRETCH], np.inf])[::-1]
    edges = zip(negatives.searchsorted(floors), positives.searchsorted(floors), strict=True)
    for (top0, top1), (floor0, floor1) in pairwise(edges):
        yield negatives[floor0:top0], positives[floor1:top1]


def _merge(negatives: Floats, positives: Floats) -> tuple[Floats, Counts, Counts]:
    """One band's falling thresholds, and its own counts at each."""
    both = np.concatenate([negatives, positives])
    order = both.argsort(kind="stable")[::-1]  # merges two sorted runs in linear time
    falling, tp = both[order], np.cumsum(order >= len(negatives), dtype=np.int64)
    last = np.flatnonzero(np.append(falling[1:] != falling[:-1], True))  # each tie's last place
    if len(last) < len(falling):
        falling, tp = falling[last], tp[last]
    return falling, last + 1 - tp, tp
