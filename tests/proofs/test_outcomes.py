"""Chapter 4's figures show the numbers that the library and scipy find."""

import numpy as np
import pytest
from scipy.stats import binom

from ldaroc_widgets import LDAModel
from tests.proofs import sides


def test_the_rectangles_are_the_librarys_outcomes():
    outcomes = LDAModel([0], [1.2], [[1]], p1=0.7).outcomes(-0.9)
    for step, area in ((3, outcomes.tn), (4, outcomes.tp)):
        shown = sides("cor-outcomes", step, delta=1.2, theta=-0.9, p1=0.7)
        assert shown == pytest.approx((area, area))


def test_the_ramp_gives_the_moments_of_simulated_scores():
    model = LDAModel([0, 0], [1.7, 0], np.eye(2))
    X, y = model.sample(400_000, rng=0)
    scores = model.score(X[y == 0])
    variance, mean = (sides("prop-score-law", step, delta=1.7, sd=0.9) for step in (1, 4))
    assert variance == pytest.approx((scores.var(),) * 2, rel=3 * np.sqrt(2 / scores.size))
    assert mean == pytest.approx((scores.mean(),) * 2, abs=3 * scores.std() / np.sqrt(scores.size))


def test_the_paths_add_up_to_scipys_binomial():
    law = binom(12, 0.3)
    for step, value in ((2, law.pmf(5)), (4, law.mean()), (5, law.var())):
        assert sides("prop-outcomes-counts", step, n=12, q=0.3, k=5) == pytest.approx(
            (value, value)
        )
