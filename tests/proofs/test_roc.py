"""Chapter 5's figures show the library's numbers."""

import numpy as np
import pytest

from ldaroc_widgets import LDAModel
from tests.proofs import sides


def test_the_three_moves_land_on_the_librarys_point():
    model, sliders = LDAModel([3], [7.2], [[4]], p1=0.7), {"theta": 0.9, "delta": 2.1, "p1": 0.7}
    point = model.at(0.9)
    assert sides("cor-roc", 1, **sliders) == pytest.approx((point.fpr, point.fpr))
    assert sides("cor-roc", 4, **sliders) == pytest.approx((model.delta, model.delta))
    assert sides("cor-roc", 5, **sliders) == pytest.approx((point.tpr, point.tpr))


def test_a_model_in_the_plane_has_the_librarys_rates():
    gap = 1.3 * np.array([np.cos(np.radians(20)), np.sin(np.radians(20))])
    point = LDAModel([0, 0], gap, [[1, -0.45], [-0.45, 1]]).at(-0.8)
    sliders = {"gap": 1.3, "rho": -0.45, "theta": -0.8}
    assert sides("cor-roc-delta", 2, **sliders) == pytest.approx((point.fpr, point.fpr))
    assert sides("cor-roc-delta", 4, **sliders) == pytest.approx((point.tpr, point.tpr))
