import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solargain import physics as ph
from solargain.physics.moist_air import dry_air_density, moist_specific_heat


@pytest.mark.parametrize(
    ("gas", "conductivity", "viscosity", "specific_heat"),
    [
        ("air", 0.0241, 1.722e-5, 1006.1),
        ("argon", 0.01635, 2.100e-5, 521.9),
        ("krypton", 0.00866, 2.346e-5, 248.1),
        ("xenon", 0.00516, 2.132e-5, 158.3),
    ],
)
def test_gases_at_freezing_match_iso_15099_annex_b(gas, conductivity, viscosity, specific_heat):
    # Worked from the standard's coefficients as given in the Modelica Buildings library.
    state = ph.gas_state(273.15, gas=gas)
    expected = [conductivity, viscosity, specific_heat]
    assert [state.conductivity, state.viscosity, state.specific_heat] == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("gas", ["argon", "krypton", "xenon"])
def test_monatomic_gases_have_the_prandtl_number_of_kinetic_theory(gas):
    assert ph.gas_state(290, gas=gas).prandtl == pytest.approx(2 / 3, rel=0.03)


def test_air_has_the_density_of_the_standard_atmosphere():
    assert ph.gas_state(288.15).density == pytest.approx(1.225, rel=1e-3)
    assert dry_air_density(288.15, 0, ph.ATMOSPHERE) == pytest.approx(1.225, rel=1e-3)


def test_a_mixture_lies_between_its_gases_and_tends_to_each():
    mixed = [ph.gas_state(283, gas={"argon": x, "air": 1 - x}).conductivity for x in (0, 0.1, 0.5, 0.9, 1)]
    assert np.all(np.diff(mixed) < 0)
    assert [mixed[0], mixed[-1]] == pytest.approx([ph.gas_state(283, gas=gas).conductivity for gas in ("air", "argon")])


def test_rayleigh_is_grashof_times_prandtl():
    air = ph.gas_state(290, 9e4)
    grashof = 9.80665 / 290 * 20 * 0.012**3 / (air.viscosity / air.density) ** 2
    assert ph.gas_rayleigh([280, 300], [300, 280], 0.012, 9e4) == pytest.approx(grashof * air.prandtl)


def test_moist_air_matches_the_ashrae_handbook():
    # Fundamentals (2017), chapter 1, tables 3 and 2, as given in PsychroLib's tests. Table 2 is for real air, which
    # holds 0.5% more vapour than ideal gases do; Magnus's formula adds its own 0.4%.
    saturated = ph.saturation_pressure(np.array([5, 25, 50]) + ph.ZERO_CELSIUS)
    assert saturated == pytest.approx([872.6, 3169.7, 12351.3], rel=0.004)
    assert ph.humidity_ratio(saturated[:2], ph.ATMOSPHERE) == pytest.approx([0.005425, 0.020173], rel=0.009)


@given(st.floats(230, 330))
def test_moist_air_conversions_invert_and_obey_dalton(temperature):
    vapour = ph.saturation_pressure(temperature)
    ratio = ph.humidity_ratio(vapour, 9e4)
    assert ph.dew_point(ph.vapour_pressure(ratio, 9e4)) == pytest.approx(temperature)
    assert dry_air_density(temperature, ratio, 9e4) == pytest.approx(dry_air_density(temperature, 0, 9e4 - vapour))


def test_dry_air_has_one_specific_heat_in_both_models():
    assert moist_specific_heat(0) == pytest.approx(ph.gas_state(293).specific_heat, rel=1e-3)


@given(st.floats(300, 2500), st.floats(1e4, 3e5), st.floats(0, 0.5), st.floats(0, 0.5), st.floats(0.01, 5))
def test_a_gas_at_the_walls_temperature_obeys_kirchhoff(temperature, pressure, water, dioxide, length):
    gas = (temperature, pressure, water, dioxide, length)
    emissivity = ph.gas_emissivity_leckner(*gas)
    assert 0 <= emissivity < 1
    assert ph.gas_absorptivity_leckner(*gas, temperature) == pytest.approx(emissivity)


def test_a_mixture_emits_more_than_either_gas_and_less_than_their_sum():
    neither, water, dioxide, both = ph.gas_emissivity_leckner(1200, 1e5, [0, 0.1, 0, 0.1], [0, 0, 0.1, 0.1], 2)
    assert neither == 0
    assert max(water, dioxide) < both < water + dioxide


def test_grey_walls_take_their_share_of_the_black_exchange():
    black, grey = ph.gas_wall_exchange(1200, 600, 0.45, 0.64, wall_emissivity=[1, 0.8])
    assert grey == pytest.approx(0.9 * black)
