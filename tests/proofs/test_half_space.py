"""Chapter 3's figures show the numbers that the library and scipy find."""

import numpy as np
import pytest
from scipy.linalg import qr
from scipy.stats import multivariate_normal

from ldaroc_widgets import half_space_probability
from ldaroc_widgets.live.models import covariance
from tests.proofs import sides


def direction(degrees):
    return np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])


@pytest.mark.parametrize("step", range(6))
def test_no_substitution_changes_the_mass(step):
    mass = half_space_probability([1.3, 0.8], covariance(1.5, 1, -0.4), 1.6 * direction(80), -0.7)
    shown = sides("thm-half-space", step, rho=-0.4, length=1.6, beta=-0.7)
    assert shown == pytest.approx((mass, mass))


@pytest.mark.parametrize("angle", [60, 180, 250])
def test_the_mirror_agrees_with_a_qr_factorisation(angle):
    _, r = qr(1.9 * direction(angle)[:, None])
    assert sides("lem-half-space-mirror", 4, angle=angle, length=1.9)[0] == pytest.approx(
        abs(r[0, 0])
    )
    chord = 2 * 1.9 * np.sin(np.radians(angle / 2))
    assert sides("lem-half-space-mirror", 3, angle=angle, length=1.9) == pytest.approx(
        (chord**2, chord**2)
    )


def test_the_shadow_has_the_half_spaces_mass():
    mass = half_space_probability([0.5, 0.3], covariance(1.5, 1, 0.6), direction(-55), -0.8)
    assert sides("thm-half-space-short", 3, angle=-55, beta=-0.8)[1] == pytest.approx(mass)
    assert sides("thm-half-space-short", 4, angle=-55, beta=-0.8) == pytest.approx((mass, mass))


def test_an_upright_strip_has_the_mass_of_a_tall_box():
    law, b = multivariate_normal([0.4, 0.3], covariance(1.4, 0.9, 0.5)), 0.3
    mass = law.cdf([1.1 + 0.45 - b, 20], lower_limit=[1.1 - b, -20])
    assert sides("cor-linear-normal", 2, angle=0, t=1.1, h=0.45) == pytest.approx(
        (mass, mass), abs=1e-5
    )


def test_the_swept_curve_is_the_half_spaces_mass():
    mass = half_space_probability([0.4, 0.3], covariance(1.4, 0.9, 0.5), direction(-40), 0.3 - 1.1)
    assert sides("cor-linear-normal", 3, angle=-40, t=1.1)[1] == pytest.approx(mass)
