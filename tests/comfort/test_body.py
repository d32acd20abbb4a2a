"""The worked figures are those of Çengel, Heat and Mass Transfer (2007), recomputed from their inputs."""

import numpy as np
import pytest
from scipy.optimize import brentq

from solargain import comfort

K = 273.15


def test_a_standing_man_in_a_room_at_22():
    film = comfort.convection_coefficient("standing", 0.0)
    loss = comfort.sensible_loss(K + 33, K + 22, 0.6, film)
    assert loss == pytest.approx(95.22, rel=1e-3)
    unclothed = brentq(lambda room: comfort.sensible_loss(K + 33, K + room, 0, film) - loss, 0, 33)
    assert unclothed == pytest.approx(26.92, rel=1e-3)


def test_breathing_and_sweating():
    assert comfort.breathing_loss(100, K + 22, 1320) == pytest.approx((1.680, 7.872), rel=1e-3)
    assert comfort.sweating_loss([1e-4, 3e-4, 1e-3]) == pytest.approx([243, 729, 729])


@pytest.mark.parametrize(
    ("posture", "speed", "expected"),
    [("seated", 0.1, 3.1), ("seated", 1, 8.3), ("standing", 0.5, 9.174), ("walking", 2, 12.42), ("treadmill", 1, 6.5)],
)
def test_convection_by_posture_speed_and_pressure(posture, speed, expected):
    coefficients = comfort.convection_coefficient(posture, speed, [101325, 101325 / 2])
    assert coefficients == pytest.approx([expected, expected * 0.6830], rel=1e-3)


@pytest.mark.parametrize(("speed", "met", "clo"), [(0.0, 1.0, 0.0), (0.1, 1.2, 0.5), (0.6, 2.5, 1.0)])
def test_at_pmv_zero_the_losses_sum_to_the_metabolic_heat(speed, met, clo):
    neutral = brentq(lambda both: comfort.pmv(both, both, speed, 0.5, met, clo), 260, 310)
    body = comfort.heat_balance(neutral, neutral, speed, 0.5, met, clo)
    losses = body.convection + body.radiation + body.skin_evaporation + body.breathing_sensible + body.breathing_latent
    assert losses == pytest.approx(1.8 * 58.15 * met, abs=1e-3)


@pytest.mark.parametrize("posture", [None, "seated", "standing"])
def test_clothing_conducts_what_its_surface_loses(conditions, posture):
    body = comfort.heat_balance(*conditions, posture, 83_000)
    drop = (body.convection + body.radiation) / 1.8 * 0.155 * conditions[5]
    assert body.skin_temperature - body.clothing_temperature == pytest.approx(drop, abs=1e-6)


def test_a_naked_body_convects_by_its_postures_coefficient():
    body = comfort.heat_balance(K + 25, K + 25, 0.1, 0.5, 1.0, 0.0, "seated")
    assert body.convection == pytest.approx(1.8 * 3.1 * (35.7 - 0.028 * 58.15 - 25))


@pytest.mark.parametrize("posture", [None, "seated"])
def test_thin_air_takes_less_heat(posture):
    losses = comfort.heat_balance(K + 22, K + 22, 0.1, 0.5, 1.2, 0.5, posture, np.array([101325, 83_000])).convection
    assert losses[1] < losses[0]


def test_clothing_for_outdoors_as_pythermalcomfort_gives_it():
    worn = comfort.clothing_for_outdoors(K + np.array([-20, 0, 25, 27]))
    assert worn == pytest.approx([1, 0.82, 0.47, 0.46], abs=0.005)


def test_an_unknown_posture_lists_the_known_ones():
    with pytest.raises(ValueError, match="seated, standing"):
        comfort.convection_coefficient("lying", 0.1)
