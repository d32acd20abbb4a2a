"""Black-body emission. Temperatures are in K and wavelengths in µm.

The equations are those of Çengel, Heat and Mass Transfer (2007), chapter 12.
"""

import math

import numpy as np

from solargain.physics.constants import BOLTZMANN, PLANCK, SPEED_OF_LIGHT, STEFAN_BOLTZMANN, WIEN
from solargain.physics.laws import ABSOLUTE, AREA, FLUX, FROM_NORMAL, KELVIN, LENGTH, Range, Values, law, require

WAVELENGTH = Range(0, unit="µm", infinite=True)
FIRST_RADIATION_CONSTANT = 2 * math.pi * PLANCK * SPEED_OF_LIGHT**2 * 1e24  # W·µm⁴/m²
SECOND_RADIATION_CONSTANT = PLANCK * SPEED_OF_LIGHT / BOLTZMANN * 1e6  # µm·K

# B₂, B₄ ... B₁₄. With these and 36 exponential terms, both series are complete to rounding at z = 1, where they meet.
BERNOULLI = (1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6)
EXPONENTIAL_TERMS = 36
# A band narrower than this share of its wavelength is lost in the difference of two sums, and is taken at its middle.
NARROW_BAND = 1e-6


@law(temperature=ABSOLUTE)
def emissive_power(temperature: Values) -> Values:
    """What a black body emits, in W/m², by the Stefan-Boltzmann law: E = σT⁴."""
    return STEFAN_BOLTZMANN * temperature**4


@law(flux=FLUX)
def radiant_temperature(flux: Values) -> Values:
    """The temperature of a black body that emits `flux` W/m²: T = (E/σ)^¼."""
    return np.sqrt(np.sqrt(flux / STEFAN_BOLTZMANN))


@law(wavelength=WAVELENGTH, temperature=KELVIN)
def spectral_emissive_power(wavelength: Values, temperature: Values) -> Values:
    """Planck's law in W/m²µm: C₁/(λ⁵(exp(C₂/λT) − 1)), which is 0 at zero and at infinite wavelength."""
    z = _photon_energy(wavelength, temperature)
    scale = FIRST_RADIATION_CONSTANT * (temperature / SECOND_RADIATION_CONSTANT) ** 5
    power: Values = scale * z**4 * np.exp(-z) * (z / -np.expm1(-z))
    return power


@law(temperature=KELVIN)
def peak_wavelength(temperature: Values) -> Values:
    """Where Planck's law peaks, in µm, by Wien's displacement law: 2897.77 µm·K / T."""
    return WIEN / temperature


@law(low=WAVELENGTH, high=WAVELENGTH, temperature=KELVIN)
def band_fraction(low: Values, high: Values, temperature: Values) -> Values:
    """The share of a black body's emission between two wavelengths. `low` may be 0 and `high` infinite.

    With z = C₂/λT, the share below λ is (15/π⁴) Σ e^(−nz)(z³/n + 3z²/n² + 6z/n³ + 6/n⁴), and the share above it is
    (15/π⁴) Σ Bₖ z^(k+3)/(k!(k + 3)), with Bₖ the Bernoulli numbers. Each tail is summed by its own series, so a
    band far from the peak keeps its relative precision.
    """
    require(low <= high, "low must be at most high")
    below_low, above_low = _tails(_photon_energy(low, temperature))
    below_high, above_high = _tails(_photon_energy(high, temperature))
    wide = np.where(below_low < 0.5, below_high - below_low, above_low - above_high)
    narrow = low > high * (1 - NARROW_BAND)
    start, end = np.where(narrow, low, 0.0), np.where(narrow, high, 0.0)
    at_middle = spectral_emissive_power((start + end) / 2, temperature) * (end - start) / emissive_power(temperature)
    return np.where(narrow, at_middle, wide)


@law(temperature=ABSOLUTE)
def intensity(temperature: Values) -> Values:
    """What a black body emits in any direction, in W/m²sr of projected area: σT⁴/π."""
    return emissive_power(temperature) / math.pi


@law(area=AREA, distance=LENGTH, angle=FROM_NORMAL)
def solid_angle(area: Values, distance: Values, angle: Values = 0.0) -> Values:
    """The solid angle in sr of a small plane area seen at `angle` radians from its normal: A cos θ / r².

    For a square or a disk it is within about 3% up to A = r²/10, and a larger area is refused.
    """
    require(area <= distance**2 / 10, "area must be at most distance²/10; use rectangle_solid_angle for a larger one")
    return area * np.cos(angle) / distance**2


def _photon_energy(wavelength: Values, temperature: Values) -> Values:
    """z = C₂/λT, kept within bounds past which emission rounds to zero."""
    return SECOND_RADIATION_CONSTANT / np.minimum(np.maximum(wavelength * temperature, 1.0), 1e200)


def _tails(z: Values) -> tuple[Values, Values]:
    """The shares of emission at shorter and at longer wavelengths."""
    shorter: Values = sum(
        np.exp(-n * z) / n * (z**3 + 3 * z**2 / n + 6 * z / n**2 + 6 / n**3) for n in range(EXPONENTIAL_TERMS, 0, -1)
    )
    even_terms = sum(b * z ** (2 * i) / (math.factorial(2 * i) * (2 * i + 3)) for i, b in enumerate(BERNOULLI, 1))
    longer = z**3 * (1 / 3 - z / 8 + even_terms)
    shorter, longer = 15 / math.pi**4 * shorter, 15 / math.pi**4 * longer
    return np.where(z > 1, shorter, 1 - longer), np.where(z > 1, 1 - shorter, longer)
