"""Water vapour in air, as ideal gases. Kelvin, pascals, and kg of water per kg of dry air."""

import numpy as np

from solargain.physics.constants import ZERO_CELSIUS
from solargain.physics.laws import NON_NEGATIVE, POSITIVE, Range, Values, law

WATER_TO_AIR = 0.621945  # ratio of molar masses
DRY_AIR_CONSTANT = 287.042  # J/kgK
VAPORISATION = 2.45e6  # J/kg, at room temperature

# Magnus's formula over water, with the coefficients of Alduchov and Eskridge (1996).
_MAGNUS_PRESSURE, _MAGNUS_SCALE, _MAGNUS_OFFSET = 610.94, 17.625, 243.04
_TEMPERATURE = Range(150, 400, "K")


@law(temperature=_TEMPERATURE)
def saturation_pressure(temperature: Values) -> Values:
    """Over liquid water: 610.94 exp(17.625 t / (t + 243.04)), t in °C. Within 0.4% from -40 to 50 °C."""
    celsius = temperature - ZERO_CELSIUS
    return _MAGNUS_PRESSURE * np.exp(_MAGNUS_SCALE * celsius / (celsius + _MAGNUS_OFFSET))


@law(vapour_pressure=POSITIVE)
def dew_point(vapour_pressure: Values) -> Values:
    """The temperature at which this vapour pressure saturates the air: the inverse of `saturation_pressure`."""
    logarithm = np.log(vapour_pressure / _MAGNUS_PRESSURE)
    return ZERO_CELSIUS + _MAGNUS_OFFSET * logarithm / (_MAGNUS_SCALE - logarithm)


@law(vapour_pressure=NON_NEGATIVE, pressure=POSITIVE)
def humidity_ratio(vapour_pressure: Values, pressure: Values) -> Values:
    """W = 0.621945 p_v / (p - p_v), for a vapour pressure below the total."""
    if np.any(vapour_pressure >= pressure):
        raise ValueError("vapour_pressure must be below pressure")
    return WATER_TO_AIR * vapour_pressure / (pressure - vapour_pressure)


@law(humidity_ratio=NON_NEGATIVE, pressure=POSITIVE)
def vapour_pressure(humidity_ratio: Values, pressure: Values) -> Values:
    """The inverse of `humidity_ratio`."""
    return pressure * humidity_ratio / (WATER_TO_AIR + humidity_ratio)


@law(temperature=_TEMPERATURE, humidity_ratio=NON_NEGATIVE, pressure=POSITIVE)
def dry_air_density(temperature: Values, humidity_ratio: Values, pressure: Values) -> Values:
    """Kilograms of dry air in a cubic metre of moist air."""
    return pressure / (DRY_AIR_CONSTANT * temperature * (1 + humidity_ratio * (1 / WATER_TO_AIR)))


@law(humidity_ratio=NON_NEGATIVE)
def moist_specific_heat(humidity_ratio: Values) -> Values:
    """J/K per kg of dry air: 1006 + 1860 W (ASHRAE Handbook of Fundamentals)."""
    return 1006.0 + 1860.0 * humidity_ratio
