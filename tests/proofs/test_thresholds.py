"""Chapter 1's proof figures, against a simulation and scikit-learn."""

import numpy as np
import pytest
from scipy.special import expit
from sklearn.metrics import roc_auc_score

from tests.proofs import sides


def test_the_rate_and_the_accuracy_are_those_of_simulated_cases():
    rng, n = np.random.default_rng(0), 400_000
    positive, hump = rng.random(n) < 0.25, rng.random(n)
    negatives = np.where(hump < 0.6, rng.normal(3.2, 0.9, n), rng.normal(5.2, 1.2, n))
    positives = np.where(hump < 0.45, rng.normal(4.6, 1, n), rng.normal(7.2, 0.8, n))
    flagged = np.where(positive, positives, negatives) > 4.1
    for step, counted in ((2, flagged[~positive].mean()), (4, np.mean(flagged == positive))):
        shown = sides("prop-thresholds-tails", step, theta=4.1, p1=0.25)
        assert shown == pytest.approx((counted, counted), abs=0.003)


@pytest.mark.parametrize("bend", [-0.8, 1, 1.1, 2.2])
def test_the_areas_are_scikit_learns_and_differ_once_g_turns_back(bend):
    truth, scores = [0] * 6 + [1] * 4, np.array([1, 2, 3, 4, 6, 7, 5, 7, 8, 9])
    bent = expit(scores - 5.5 - bend * np.sin(0.9 * (scores - 5.5)) / 0.9)
    plain, after = sides("prop-thresholds-order", 3, bend=bend, theta=3)
    assert (plain, after) == pytest.approx([roc_auc_score(truth, s) for s in (scores, bent)])
    assert (plain == pytest.approx(after)) == (bend <= 1)
