"""Chapter 2's proof figures, against the library and scipy."""

import numpy as np
import pytest
from scipy.stats import norm

from ldaroc_widgets import LDAModel
from tests.proofs import sides


def test_the_linear_score_is_the_librarys_and_unequal_spreads_leave_it():
    score = LDAModel([-1], [0.7], [[1.3**2]]).score([-1.4]).item()
    for step in (1, 3, 4):
        assert sides("prop-linear-score", step, x=-1.4, mu1=0.7) == pytest.approx((score, score))
    curved = norm.logpdf(-1.4, 0.7, 1.3 * 1.4) - norm.logpdf(-1.4, -1, 1.3)
    shown = sides("prop-linear-score", 3, x=-1.4, mu1=0.7, ratio=1.4)
    assert shown == pytest.approx((curved, score))


def test_the_length_of_gamma_and_the_scores_sd_are_the_librarys_delta():
    gap = 3.2 * np.array([np.cos(np.radians(35)), np.sin(np.radians(35))])
    delta = LDAModel([0, 0], gap, np.diag([1.9**2, 0.9**2])).delta
    for step, wanted in ((1, delta**2), (2, delta**2), (3, delta), (4, delta)):
        shown = sides("lem-gamma-norm", step, wide=1.9, narrow=0.9, bearing=35)
        assert shown == pytest.approx((wanted, wanted))


def test_a_direction_separates_as_its_own_model_does_and_the_best_reaches_delta():
    model = LDAModel([0, 0], [3, 0], 1.2**2 * np.array([[1, -0.4], [-0.4, 1]]))
    w = np.array([np.cos(np.radians(-50)), np.sin(np.radians(-50))])
    shadows = LDAModel([0], [w @ model.mu1], [[w @ model.sigma @ w]])
    sliders = {"angle": -50, "rho": -0.4}
    assert sides("prop-best-direction", 3, **sliders) == pytest.approx((shadows.delta, model.delta))
    assert sides("prop-best-direction", 5, **sliders) == pytest.approx([model.delta] * 2, abs=1e-5)
