import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from solargain import physics as ph


@given(st.floats(1, 1e6), st.floats(0.001, 1), st.floats(0, 400), st.floats(0, 1e3))
def test_equilibrium_is_the_root_of_the_balance(solar, emissivity, sky, convection):
    def balance(t):
        return 0.7 * solar + emissivity * ph.STEFAN_BOLTZMANN * (sky**4 - t**4) + convection * (290 - t)

    found = ph.equilibrium_temperature(solar, 0.7, emissivity, sky, convection, 290)
    assert found == pytest.approx(brentq(balance, 0, 1e5), rel=1e-11)


def test_equilibrium_with_one_way_to_lose_heat():
    assert ph.equilibrium_temperature([500, 0], 0.8, [0, 0.9], 250, [10, 0], 300) == pytest.approx([340, 250])
    assert ph.equilibrium_temperature(0, 0.8, 0.9, 0, 0, 300) == 0


def test_sky_matches_the_energyplus_engineering_reference():
    # Its example rounds the emissivity to three decimals before it finds 340.6 W/m².
    assert ph.sky_emissivity_clark_allen(283, 0) == pytest.approx(0.815, abs=1e-3)
    assert ph.emissive_power(ph.sky_temperature(293, 283)) == pytest.approx(340.6, rel=1e-3)


def test_walton_cloud_factor_takes_cover_as_a_fraction():
    assert ph.sky_emissivity_clark_allen(273, [0.5, 1]) == pytest.approx([0.787 * 1.0595, 0.787 * 1.154])


def test_a_dew_point_above_the_air_is_saturation():
    assert ph.sky_temperature(273, 280) == pytest.approx(273 * 0.787**0.25)
