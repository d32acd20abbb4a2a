"""How each kind of figure is shown in SI and in inch-pound units."""

from dataclasses import dataclass
from typing import TypeVar

from solargain.physics.constants import ZERO_CELSIUS
from solargain.physics.laws import Array

Amount = TypeVar("Amount", float, Array)

FOOT, POUND, BTU, RANKINE = 0.3048, 0.45359237, 1055.05585262, 5 / 9  # in m, kg, J and K
BTU_PER_HOUR, KBTU = BTU / 3600, BTU / 3600  # in W, and in kWh
CFM = FOOT**3 / 60


@dataclass(frozen=True)
class Unit:
    symbol: str
    size: float = 1.0  # in the unit that the value comes in
    zero: float = 0.0
    decimals: int | None = None  # None leaves the rounding to significant figures

    def of(self, value: Amount) -> Amount:
        return (value - self.zero) / self.size


@dataclass(frozen=True)
class Quantity:
    si: Unit
    ip: Unit


ENERGY = Quantity(Unit("kWh"), Unit("kBtu", KBTU))
IRRADIATION = Quantity(Unit("kWh/m²"), Unit("kBtu/ft²", KBTU / FOOT**2))
LOAD = Quantity(Unit("kW", 1000), Unit("kBtu/h", 1000 * BTU_PER_HOUR))
DEMAND = Quantity(Unit("kW"), Unit("kW"))
POWER = Quantity(Unit("W", decimals=0), Unit("Btu/h", BTU_PER_HOUR, decimals=0))
LENGTH = Quantity(Unit("m", decimals=1), Unit("ft", FOOT, decimals=1))
ALTITUDE = Quantity(Unit("m", decimals=0), Unit("ft", FOOT, decimals=0))
AREA = Quantity(Unit("m²"), Unit("ft²", FOOT**2))
MASS = Quantity(Unit("kg"), Unit("lb", POUND))
TEMPERATURE = Quantity(Unit("°C", 1, ZERO_CELSIUS, 0), Unit("°F", RANKINE, ZERO_CELSIUS - 32 * RANKINE, 0))
RISE = Quantity(Unit("°C", decimals=0), Unit("°F", RANKINE, decimals=0))
DEGREE_HOURS = Quantity(Unit("°C·h"), Unit("°F·h", RANKINE))
U_FACTOR = Quantity(Unit("W/m²K", decimals=1), Unit("Btu/h·ft²·°F", BTU_PER_HOUR / FOOT**2 / RANKINE, decimals=2))

# For the scenario's inputs, by their SI symbol. Any other is the same in both systems.
INCH_POUND = {
    "m": LENGTH.ip,
    "m²": AREA.ip,
    "°C": Unit("°F", RANKINE, -32 * RANKINE),
    "K": RISE.ip,
    "W": POWER.ip,
    "W/m²": Unit("Btu/h·ft²", BTU_PER_HOUR / FOOT**2),
    "W/m²K": U_FACTOR.ip,
    "m²K/W": Unit("h·ft²·°F/Btu", 1 / U_FACTOR.ip.size),
    "W/mK": Unit("Btu/h·ft·°F", BTU_PER_HOUR / FOOT / RANKINE),
    "kg/m³": Unit("lb/ft³", POUND / FOOT**3),
    "J/kgK": Unit("Btu/lb·°F", BTU / POUND / RANKINE),
    "J/m³/K": Unit("Btu/ft³·°F", BTU / FOOT**3 / RANKINE),
    "m/s": Unit("ft/min", FOOT / 60),
    "m³/s": Unit("cfm", CFM),
    "m³/s/m²": Unit("cfm/ft²", CFM / FOOT**2),
    "kg/kWh": Unit("lb/kWh", POUND),
    "per m²": Unit("per ft²", 1 / FOOT**2),
}
INCH = Unit("in", FOOT / 12)


def input_unit(si_symbol: str) -> Unit:
    return INCH_POUND.get(si_symbol, Unit(si_symbol))
