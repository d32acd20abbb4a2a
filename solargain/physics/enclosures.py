"""Radiation between opaque, diffuse, grey surfaces, as in Çengel, Heat and Mass Transfer (2007), chapter 13."""

from solargain.physics.constants import STEFAN_BOLTZMANN
from solargain.physics.laws import ABSOLUTE, EMISSIVITY, FRACTION, Values, law


@law(emissivity=FRACTION, first_temperature=ABSOLUTE, second_temperature=ABSOLUTE)
def radiation_coefficient(emissivity: Values, first_temperature: Values, second_temperature: Values) -> Values:
    """The linearised coefficient in W/m²K, h = εσ(T₁² + T₂²)(T₁ + T₂), so that h(T₁ − T₂) = εσ(T₁⁴ − T₂⁴) exactly."""
    squares = first_temperature**2 + second_temperature**2
    return emissivity * STEFAN_BOLTZMANN * squares * (first_temperature + second_temperature)


@law(first=EMISSIVITY, second=EMISSIVITY)
def parallel_plates_emissivity(first: Values, second: Values) -> Values:
    """The effective emissivity of two large parallel plates, from that of each: 1/(1/ε₁ + 1/ε₂ − 1)."""
    return first * second / (first + second - first * second)
