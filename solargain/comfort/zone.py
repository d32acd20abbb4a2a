"""The comfort zone of each hour, as the radiant temperatures that it spans.

Air and humidity are the same all over a room, so one zone serves every place in it, and only radiation differs.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from solargain.comfort import fanger
from solargain.comfort.adaptive import COLDEST_MEAN, AdaptiveLimits, adaptive_limits, running_mean
from solargain.comfort.body import clothing_for_outdoors
from solargain.comfort.indices import air_weight
from solargain.comfort.model import Clothing, ComfortSettings, Seat
from solargain.physics.laws import Array, Values
from solargain.physics.moist_air import vapour_pressure
from solargain.room.climate import Climate
from solargain.room.hours import RoomHours
from solargain.room.model import Room

NORTHERN_SUMMER, SOUTHERN_SUMMER = (5, 6, 7, 8, 9), (11, 12, 1, 2, 3)
DRESSING_HOURS = slice(5, 7)  # the two on either side of 06:00
ADAPTIVE_ACTIVITY = (1.0, 1.5)  # met


@dataclass(frozen=True, eq=False)
class Seasons:
    """For each hour, what people's clothing and expectations follow."""

    running_mean: Array  # K, of outdoor air
    summer: NDArray[np.bool_]  # May to September, or November to March where that is warmer
    outdoor_clothing: Array  # clo


@dataclass(frozen=True, eq=False)
class Zone:
    lowest: Array  # K of radiant temperature
    highest: Array
    beyond_adaptive: NDArray[np.bool_] | None  # the hours that the adaptive model does not cover, if it is the judge
    vapour: Array  # Pa
    to_shed: Values  # W/m², as `fanger.heat_to_shed`
    light: Values  # clo
    warm: Values
    pmv_span: tuple[Array, Array]  # `lowest` and `highest` by PMV

    def clothing(self, radiant: Array) -> Array:
        """The warmest clothing at the zone's cold edge and the lightest at its warm edge, in proportion between."""
        lowest, highest = self.pmv_span
        warmth = np.clip((radiant - lowest) / np.maximum(highest - lowest, 1e-9), 0, 1)
        return np.asarray(self.warm + (self.light - self.warm) * warmth)


@lru_cache(maxsize=4)
def seasons_of(climate: Climate) -> Seasons:
    days = climate.air_temperature.reshape(-1, 24)
    summers = (np.isin(climate.calendar.month, months) for months in (NORTHERN_SUMMER, SOUTHERN_SUMMER))
    return Seasons(
        np.repeat(running_mean(days.mean(axis=1)), 24),
        max(summers, key=lambda summer: float(climate.air_temperature[summer].mean())),
        np.repeat(clothing_for_outdoors(days[:, DRESSING_HOURS].mean(axis=1)), 24),
    )


def is_adaptive(room: Room, settings: ComfortSettings) -> bool:
    return settings.model == "adaptive" or (settings.model == "auto" and not room.cooled)


def zone_of(room: Room, seat: Seat, settings: ComfortSettings, climate: Climate, hours: RoomHours) -> Zone:
    air, limit = hours.air_temperature, settings.pmv_limit
    vapour = np.asarray(vapour_pressure(hours.humidity_ratio, climate.pressure))
    to_shed = fanger.heat_to_shed(air, vapour, seat.activity)
    light, warm = _wardrobe(seat.clothing, climate)
    lowest, highest = (
        np.asarray(fanger.radiant_for_vote(vote, to_shed, air, seat.relative_air_speed, seat.activity, clo))
        for vote, clo in ((-limit, warm), (limit, light))
    )
    span, beyond = (lowest, highest), None
    if is_adaptive(room, settings):
        band = _band(climate, settings, seat.air_speed)
        # In cold weather people heat their rooms and do not adapt, so the limits are those of a conditioned room.
        by_pmv = seasons_of(climate).running_mean < COLDEST_MEAN
        beyond = np.asarray(band.out_of_range) | (not ADAPTIVE_ACTIVITY[0] <= seat.activity <= ADAPTIVE_ACTIVITY[1])
        stretch = 1 / (1 - air_weight(seat.air_speed))
        lowest = np.where(by_pmv, lowest, air + (band.lower - air) * stretch)
        highest = np.where(by_pmv, highest, air + (band.upper - air) * stretch)
    return Zone(lowest, highest, beyond, vapour, to_shed, light, warm, span)


@lru_cache(maxsize=8)
def _band(climate: Climate, settings: ComfortSettings, air_speed: float) -> AdaptiveLimits:
    return adaptive_limits(seasons_of(climate).running_mean, settings.adaptive_standard, settings.category, air_speed)


def _wardrobe(clothing: Clothing, climate: Climate) -> tuple[Values, Values]:
    """The lightest and the warmest clothing at hand in each hour."""
    if clothing.rule == "adjustable":
        return clothing.light, clothing.warm
    seasons = seasons_of(climate)
    if clothing.rule == "outdoor":
        return seasons.outdoor_clothing, seasons.outdoor_clothing
    worn = np.where(seasons.summer, clothing.light, clothing.warm)
    return worn, worn
