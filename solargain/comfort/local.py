"""Discomfort of one part of the body near a window: uneven radiation, and cold air along the floor."""

import math
from dataclasses import dataclass

import numpy as np

from solargain.physics.laws import FINITE, KELVIN, LENGTH, NON_NEGATIVE, Values, law

# K by which the window's side of a small plane may be colder, and warmer, than the other side (ASHRAE 55).
WALL_ASYMMETRY = (10.0, 23.0)
CEILING_ASYMMETRY = (14.0, 5.0)
ANKLE_DRAUGHT_LIMIT = 20.0  # percent dissatisfied (ASHRAE 55)
_ANKLE_SPEED, _ANKLE_VOTE, _ANKLE_BASE = 3.05, 1.06, 2.58


@dataclass(frozen=True)
class Downdraught:
    speed: Values  # m/s, the highest near the floor
    temperature: Values  # K, of that air


@law(asymmetry=FINITE)
def asymmetry_dissatisfied(asymmetry: Values) -> Values:
    """Percent dissatisfied with a wall whose side of a small plane is `asymmetry` K warmer; negative is cooler.

    ISO 7730's curves, as given in the CBE Thermal Comfort Tool. They were fitted from -15 to 35 K.
    """
    cool = _percent(-6.61 - 0.345 * asymmetry)
    return np.where(asymmetry < 0, cool, np.maximum(_percent(0.052 * asymmetry - 3.72) - 3.5, 0))


@law(air=KELVIN, glass=KELVIN, height=LENGTH, distance=NON_NEGATIVE)
def downdraught(air: Values, glass: Values, height: Values, distance: Values) -> Downdraught:
    """The cold air that falls down `height` m of glass with no heater below, `distance` m into the room.

    Speed is k √(H ΔT), with the k of Manz and Frank (2003) as given in Payette's Glazing and Winter Comfort Tool.
    Glass that is warmer than the air makes none.
    """
    cooling = np.maximum(0.3 - 0.034 * distance, 0) * np.maximum(air - glass, 0)
    return Downdraught(downdraught_speed(air - glass, height, distance), air - cooling)


def downdraught_speed(chill: Values, height: Values, distance: Values) -> Values:
    decay = np.where(distance < 0.4, 0.083, np.where(distance < 2, 0.143 / (distance + 1.32), 0.043))
    speed: Values = decay * np.sqrt(height * np.maximum(chill, 0))
    return speed


@law(air_speed=NON_NEGATIVE, pmv=FINITE)
def ankle_draught_dissatisfied(air_speed: Values, pmv: Values) -> Values:
    """Percent dissatisfied with air at the ankles (Liu, Schiavon, Kabanshi and Nazaroff, 2017).

    Their subjects were seated, wore 0.3 to 0.7 clo, and met 0.1 to 0.6 m/s.
    """
    return _percent(_ANKLE_SPEED * air_speed - _ANKLE_VOTE * pmv - _ANKLE_BASE)


def ankle_speed_limit(pmv: Values) -> Values:
    """The air speed that dissatisfies as many as ASHRAE 55 allows."""
    log_odds = math.log(ANKLE_DRAUGHT_LIMIT / (100 - ANKLE_DRAUGHT_LIMIT))
    return (log_odds + _ANKLE_BASE + _ANKLE_VOTE * pmv) / _ANKLE_SPEED


def _percent(log_odds: Values) -> Values:
    lean: Values = np.tanh(log_odds / 2)  # the logistic curve, in a form that cannot overflow
    return 50 + 50 * lean
