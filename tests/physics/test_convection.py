import numpy as np
import pytest

from solargain import physics as ph
from solargain.physics.surface_convection import wind_speed_ratio


@pytest.mark.parametrize("tilt", [0, 30, 60, 75, 90])
def test_a_still_gap_only_conducts(tilt):
    assert ph.gap_nusselt([-10, 0, 10], 80, tilt) == pytest.approx(1, abs=1e-4)


def test_a_horizontal_gap_turns_over_at_the_critical_rayleigh_number_if_heated_from_below():
    still, moving, stable = ph.gap_nusselt([1707, 1720, -1e5], 80, 0)
    assert still == stable == 1
    assert moving > 1.005


@pytest.mark.parametrize("joint", [1e4, 5e4])
def test_wrights_three_curves_join(joint):
    below, above = ph.vertical_gap_nusselt_wright([joint, joint + 1e-6], 80)
    assert above == pytest.approx(below, rel=0.01)


def test_a_tilted_gap_tends_to_the_vertical_one():
    assert ph.gap_nusselt([-2e4, 2e4], 40, 89.999) == pytest.approx(ph.vertical_gap_nusselt_wright(2e4, 40), rel=1e-4)


def test_the_two_correlations_for_a_gap_at_60_degrees_agree():
    rayleigh = np.geomspace(1e4, 1e5, 5)
    assert ph.gap_nusselt(rayleigh, 40, 60) == pytest.approx(ph.inclined_gap_nusselt_hollands(rayleigh, 60), rel=0.1)


def test_a_vertical_window_is_laminar_at_room_sizes():
    assert ph.window_nusselt([-1.6e9, 1.6e9], 90) == pytest.approx(0.56 * 200)


def test_walton_reduces_to_the_simple_plate_correlations():
    # h = 1.31 ΔT^⅓ on a wall, 1.52 ΔT^⅓ on a warm floor or a cold ceiling, and half that on the reverse.
    coefficients = ph.natural_convection_walton([8, -8, 8, -8, 8, -8], [0, 0, 1, -1, -1, 1])
    assert coefficients / 2 == pytest.approx([1.31, 1.31, 1.52, 1.52, 0.76, 0.76], rel=1e-3)


def test_outdoor_convection():
    assert ph.wind_convection_yazdanian_klems(1, [1, 0]) == pytest.approx([3.26, 3.55])
    assert ph.outdoor_convection_doe2(3, [0, 4, 4], [2, 1, 2]) == pytest.approx([3, 5, 7])
    assert wind_speed_ratio(10, 0.14, 270) == pytest.approx(1)


def test_a_narrow_annulus_only_conducts():
    assert ph.annulus_conductivity_ratio_raithby_hollands(100, 0.71, 0.05, 0.052) == 1


def test_cylinders_gain_heat_when_they_are_the_colder():
    assert ph.cylinder_heat_loss(290, 310, 310, 0.1, 0.9) == pytest.approx(
        -ph.cylinder_heat_loss(310, 290, 290, 0.1, 0.9)
    )
    annulus = (0.05, 0.1, 0.9, 0.8)
    assert ph.annulus_heat_flow(290, 310, *annulus) == pytest.approx(-ph.annulus_heat_flow(310, 290, *annulus))
