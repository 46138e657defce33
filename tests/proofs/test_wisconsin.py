import numpy as np
import pytest

from ldaroc_widgets import LDAModel
from ldaroc_widgets.proofs.wisconsin import _CODES
from tests.proofs import sides


@pytest.mark.parametrize("ddof", [2, 0])
def test_the_level_is_the_mean_of_the_librarys_pooled_variances(ddof):
    digits = np.array([list(f"{code:08.0f}"[::-1]) for code in _CODES[:40]], dtype=float)
    labels = np.repeat([0, 1], 3)
    fits = [LDAModel.fit(rows[:6] / np.std(range(10)), labels, ddof=ddof) for rows in digits]
    level, _ = sides("prop-wisconsin-unbiased", 4, n0=3, samples=40, c=ddof)
    assert level == pytest.approx(np.mean([fit.sigma for fit in fits]))
