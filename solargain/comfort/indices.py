"""Indices of whole-body comfort. None of them refuses or masks conditions outside its standard's range."""

import numpy as np
from numpy.typing import NDArray

from solargain.comfort import fanger
from solargain.physics.constants import ZERO_CELSIUS
from solargain.physics.laws import FINITE, FRACTION, Range, Values, law
from solargain.physics.moist_air import saturation_pressure

AIR = Range(173.15, 373.15, "K")
RADIANT = Range(173.15, 473.15, "K")
SPEED = Range(0, 20, "m/s")
ACTIVITY = Range(0.5, 10, "met")
CLOTHING = Range(0, 5, "clo")
CONDITIONS = {
    "air": AIR,
    "radiant": RADIANT,
    "air_speed": SPEED,
    "humidity": FRACTION,
    "met": ACTIVITY,
    "clo": CLOTHING,
}
STILL_AIR = 0.1  # m/s: below this the body's own plume sets the convection


@law(**CONDITIONS)
def pmv(air: Values, radiant: Values, air_speed: Values, humidity: Values, met: Values, clo: Values) -> Values:
    """ISO 7730's predicted mean vote, from -3 (cold) to +3 (hot) and unbounded beyond.

    Temperatures are in K, `air_speed` is relative to the body, in m/s, and `humidity` is relative, from 0 to 1.
    """
    to_shed = fanger.heat_to_shed(air, humidity * saturation_pressure(air), met)
    return fanger.vote(to_shed, air, radiant, air_speed, met, clo)


@law(pmv=FINITE)
def ppd(pmv: Values) -> Values:
    """ISO 7730's predicted percentage dissatisfied: 100 - 95 exp(-0.03353 PMV⁴ - 0.2179 PMV²)."""
    square = pmv * pmv
    content: Values = 95 * np.exp(-(0.03353 * square + 0.2179) * square)
    return 100 - content


def air_weight(air_speed: Values) -> Values:
    """The air's share in the operative temperature."""
    ratio: Values = np.sqrt(10 * np.maximum(air_speed, STILL_AIR))
    return ratio / (1 + ratio)


@law(air=AIR, radiant=RADIANT, air_speed=SPEED)
def operative_temperature(air: Values, radiant: Values, air_speed: Values = STILL_AIR) -> Values:
    """(T_air √(10 v) + T_radiant) / (1 + √(10 v)) as in ISO 7726, in K. Up to 0.1 m/s it is the plain mean."""
    return radiant + air_weight(air_speed) * (air - radiant)


def beyond_iso_7730(
    air: Values, radiant: Values, air_speed: Values, vapour: Values, met: Values, clo: Values, vote: Values
) -> dict[str, bool | NDArray[np.bool_]]:
    """For each of the standard's limits of use, where it is passed. `vapour` is in Pa."""
    return {
        "air speed is above 1 m/s": air_speed > 1,
        "activity is outside 0.8 to 4 met": (met < 0.8) | (met > 4),
        "clothing is above 2 clo": clo > 2,
        "air temperature is outside 10 to 30 °C": (air < ZERO_CELSIUS + 10) | (air > ZERO_CELSIUS + 30),
        "radiant temperature is outside 10 to 40 °C": (radiant < ZERO_CELSIUS + 10) | (radiant > ZERO_CELSIUS + 40),
        "vapour pressure is above 2700 Pa": vapour > 2700,
        "PMV is outside -2 to 2": (vote < -2) | (vote > 2),
    }


def any_beyond(limits: dict[str, bool | NDArray[np.bool_]]) -> NDArray[np.bool_]:
    flags = np.zeros(np.broadcast(*limits.values()).shape, dtype=np.bool_)
    for passed in limits.values():
        if np.any(passed):
            flags |= passed
    return flags


@law(**CONDITIONS)
def pmv_out_of_range(
    air: Values, radiant: Values, air_speed: Values, humidity: Values, met: Values, clo: Values
) -> NDArray[np.bool_]:
    """True where `pmv` of the same arguments is outside ISO 7730's limits of use, and so an extrapolation."""
    return any_beyond(limits_passed(air, radiant, air_speed, humidity, met, clo))


def limits_passed(
    air: Values, radiant: Values, air_speed: Values, humidity: Values, met: Values, clo: Values
) -> dict[str, bool | NDArray[np.bool_]]:
    """`beyond_iso_7730`, from the arguments of `pmv`."""
    vote = pmv(air, radiant, air_speed, humidity, met, clo)
    return beyond_iso_7730(air, radiant, air_speed, humidity * saturation_pressure(air), met, clo, vote)
