"""A named gas at one temperature and pressure, for hand calculations of natural convection."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from solargain.physics import gas_properties
from solargain.physics.constants import ATMOSPHERE
from solargain.physics.laws import LENGTH, PRESSURE, Range, Values, law

# ISO 15099's straight lines are meant for glazing temperatures, and drift from the real gases far from them.
GAS_TEMPERATURE = Range(200, 400, "K")


@dataclass(frozen=True)
class GasState:
    conductivity: Values  # W/m·K
    viscosity: Values  # Pa·s
    specific_heat: Values  # J/kg·K
    density: Values  # kg/m³

    @property
    def prandtl(self) -> Values:
        return self.viscosity * self.specific_heat / self.conductivity


@law(temperature=GAS_TEMPERATURE, pressure=PRESSURE)
def gas_state(temperature: Values, pressure: Values = ATMOSPHERE, gas: str | Mapping[str, float] = "air") -> GasState:
    """ISO 15099's "air", "argon", "krypton" or "xenon", or a mixture by volume such as {"argon": 0.9, "air": 0.1}."""
    lines = _lines(gas)
    return GasState(
        conductivity=gas_properties.conductivity(lines, temperature),
        viscosity=gas_properties.viscosity(lines, temperature),
        specific_heat=gas_properties.specific_heat(lines, temperature),
        density=gas_properties.density(lines, temperature, pressure),
    )


@law(first_temperature=GAS_TEMPERATURE, second_temperature=GAS_TEMPERATURE, length=LENGTH, pressure=PRESSURE)
def gas_rayleigh(
    first_temperature: Values,
    second_temperature: Values,
    length: Values,
    pressure: Values = ATMOSPHERE,
    gas: str | Mapping[str, float] = "air",
) -> Values:
    """Ra = ρ²L³g c_p|T₁ − T₂|/(Tμk), with the gas at the mean of the two temperatures."""
    mean, difference = (first_temperature + second_temperature) / 2, np.abs(first_temperature - second_temperature)
    return gas_properties.rayleigh_number(_lines(gas), mean, pressure, difference, length)


def _lines(gas: str | Mapping[str, float]) -> gas_properties.Gas:
    return gas_properties.gas_mixture({gas: 1.0} if isinstance(gas, str) else gas)
