"""The numbers in chapter 10's figures, against the library and scipy."""

import numpy as np
import pytest
from scipy import integrate
from scipy.stats import norm

from ldaroc_widgets import LDAModel
from tests.proofs import sides


@pytest.mark.parametrize("start", [-0.6, 1.8])
def test_the_waste_is_the_cost_above_the_lower_of_the_two_curves(start):
    x = np.linspace(-10, 10, 2_000_001)
    alarms, misses = 0.75 * norm.pdf(x), 1.25 * (0.6 * norm.pdf(x, 2.2) + 0.4 * norm.pdf(x, -2.2))
    paid = np.where((start < x) & (x < 3.5), alarms, misses)
    waste = integrate.trapezoid(paid - np.minimum(alarms, misses), x)
    shown = sides("thm-bayes", 2, cost_fn=5, start=start, end=3.5)
    assert shown == pytest.approx((waste, waste), abs=1e-5)


def test_the_two_thresholds_cost_what_the_library_says():
    model = LDAModel([0], [2.2], [[1]], p1=0.25)
    thresholds = model.alpha[0] * 1.8 + model.beta, model.bayes(cost_fn=5).threshold
    costs = [model.outcomes(theta).fp + 5 * model.outcomes(theta).fn for theta in thresholds]
    assert sides("thm-bayes", 4, cost_fn=5, start=1.8) == pytest.approx(costs)


@pytest.mark.parametrize("cost_fn", [0.75, 1.5, 4])
def test_the_scales_part_the_librarys_two_points_unless_they_balance(cost_fn):
    model = LDAModel([0], [1.5], [[1]], p1=0.4)
    fall = model.youden.tpr - model.bayes(cost_fn=cost_fn).tpr
    shown = sides("cor-costs-youden", 3, p1=0.4, cost_fn=cost_fn)
    assert shown == pytest.approx((fall, fall), abs=1e-6)


def test_the_rival_is_a_tilted_boundary_and_ours_is_on_the_librarys_curve():
    tilted = norm(1.1 * np.cos(np.radians(30))).sf(norm.isf(0.8 * 0.2))
    ours = LDAModel([0], [1.1], [[1]]).tpr_at(0.2)
    shown = sides("thm-costs-cap", 3, cap=0.2, share=0.8, turn=30)
    assert shown == pytest.approx((tilted, ours), abs=1e-6)
