from math import exp, inf, pi

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pvlib.spectrum import get_reference_spectra
from scipy import constants
from scipy.integrate import quad

from solargain import physics as ph

C1, C2 = 2 * pi * constants.h * constants.c**2 * 1e24, constants.h * constants.c / constants.k * 1e6


def integrated(low, high, temperature, weight=lambda _: 1.0):
    def planck(wavelength):
        return weight(wavelength) * C1 / wavelength**5 / np.expm1(C2 / (wavelength * temperature))

    return quad(planck, low, high, epsabs=0, epsrel=1e-12, limit=200)[0] / (constants.sigma * temperature**4)


@given(st.floats(-1.5, 8), st.floats(-13, 1))
def test_bands_match_integration_however_narrow_or_far_from_the_peak(position, width):
    low = 10**position
    high = low * (1 + 10**width)
    assert ph.band_fraction(low, high, 1000) == pytest.approx(integrated(low, high, 1000), rel=1e-8, abs=0)


def test_the_two_series_meet():
    meeting = C2 / 1000
    for high in (meeting * 0.999, meeting * 1.001):
        assert ph.band_fraction(1, high, 1000) == pytest.approx(integrated(1, high, 1000), rel=1e-12)


def test_the_ends_of_the_spectrum():
    assert ph.band_fraction([0, 0, inf, 3], [inf, 0, inf, 3], 300).tolist() == [1, 0, 0, 0]
    assert ph.spectral_emissive_power([0, 1e-300, inf], 300).tolist() == [0, 0, 0]


def test_planck_tends_to_wien_and_to_rayleigh_jeans():
    assert ph.spectral_emissive_power(0.1, 300) == pytest.approx(C1 * 1e5 * exp(-C2 / 30), rel=1e-11, abs=0)
    assert ph.spectral_emissive_power(1e15, 300) == pytest.approx(C1 / C2 * 300 / 1e60, rel=1e-12, abs=0)


def test_the_peak_is_the_maximum():
    assert ph.spectral_emissive_power(ph.peak_wavelength(5800) * np.array([0.9999, 1, 1.0001]), 5800).argmax() == 1


def test_radiant_temperature_inverts_emissive_power():
    assert ph.radiant_temperature(ph.emissive_power([0, 3, 5800])) == pytest.approx([0, 3, 5800])


def test_a_grey_surface_is_grey_for_any_source():
    assert ph.stepped_total([0.4], [], 300) == pytest.approx(0.4)
    assert ph.stepped_total([0.4, 0.4], [1], "sun") == pytest.approx(0.4)


def test_a_coarse_table_is_integrated_between_its_rows():
    ramp = integrated(1, 21, 700, lambda wavelength: 0.1 + 0.04 * (wavelength - 1))
    assert ph.tabulated_total([1, 21], [0.1, 0.9], 700, beyond=(0, 0)) == pytest.approx(ramp, rel=1e-6)
    above = ph.tabulated_total([1, 21], [0.1, 0.9], [700, 300], beyond=(0, 1))
    assert above[0] == pytest.approx(ramp + integrated(21, inf, 700), rel=1e-6)


def test_the_sun_is_the_reference_spectrum():
    sun = get_reference_spectra()["global"]
    microns = sun.index.to_numpy() / 1000
    expected = np.trapezoid(np.interp(microns, [0.3, 1, 2.5], [0.2, 0.9, 0.5]) * sun, microns) / np.trapezoid(
        sun, microns
    )
    assert ph.tabulated_total([0.3, 1, 2.5], [0.2, 0.9, 0.5], "sun") == pytest.approx(expected, rel=1e-5)
