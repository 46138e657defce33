import numpy as np
import pytest
from scipy.optimize import brentq

from ldaroc_widgets import BinormalROC, LDAModel
from tests.proofs import sides


def binormal(a, b):
    return BinormalROC(-1, 1.5, -1 + 1.5 * a / b, 1.5 / b)


def test_the_rate_and_the_area_are_the_librarys():
    roc, sliders = binormal(0.7, 1.6), {"a": 0.7, "b": 1.6, "theta": 0.4}
    assert sides("thm-binormal", 2, **sliders) == pytest.approx([roc.at(0.4).tpr] * 2)
    assert sides("thm-binormal", 5, **sliders) == pytest.approx([roc.auc] * 2)


@pytest.mark.parametrize("b", [0.5, 1.8])
def test_the_hook_begins_where_the_librarys_curve_meets_the_diagonal(b):
    crossing = brentq(lambda fpr: binormal(0.9, b).tpr_at(fpr) - fpr, 0.001, 0.999)
    assert sides("prop-unequal-hook", 2, a=0.9, b=b) == pytest.approx([crossing] * 2)


@pytest.mark.parametrize("b", [0.7, 1.5])
def test_the_peak_is_the_greatest_j_on_the_librarys_curve(b):
    greatest = binormal(1.2, b).at(np.linspace(-6, 6, 20_001)).j.max()
    assert sides("prop-unequal-youden", 4, a=1.2, b=b) == pytest.approx([greatest] * 2)


def test_the_variances_balance_at_the_librarys_delta_squared():
    sigma0 = 0.8**2 * np.array([[1, 0.4], [0.4, 1]])
    sigma1 = 0.6**2 * np.array([[1, 0.21], [0.21, 0.49]])
    gap = 3 * np.array([np.cos(np.radians(10)), -np.sin(np.radians(10))])
    delta = LDAModel([0, 0], gap, 0.2 * sigma0 + 0.8 * sigma1).delta
    shown = sides("prop-unequal-pooled", 3, p1=0.8, spread=0.6, distance=3)
    assert shown == pytest.approx([delta**2] * 2)
