"""Comfort at one seat, hour by hour."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from solargain.comfort import fanger, indices
from solargain.comfort.exposure import Exposure, exposure_of
from solargain.comfort.layout import layout_of
from solargain.comfort.model import ComfortSettings, Seat
from solargain.comfort.zone import zone_of
from solargain.physics.laws import Array
from solargain.room.climate import Climate
from solargain.room.hours import RoomHours
from solargain.room.model import Room
from solargain.weather.schedule import Schedule


@dataclass(frozen=True, eq=False)
class SeatHours:
    """Arrays of [hour], in SI and kelvin. Only `too_warm` and `too_cold` leave out the unoccupied hours."""

    occupied: NDArray[np.bool_]
    radiant_temperature: Array  # sun on the body included
    sun_rise: Array  # K of that which is the sun's
    direct_sun: Array  # W/m² of beam, averaged over the body's silhouette
    operative_temperature: Array
    vapour_pressure: Array
    clothing: Array  # clo
    pmv: Array
    excess: Array  # K of operative temperature beyond the nearer edge of the comfort zone; negative inside it
    warm_side: NDArray[np.bool_]  # whether that edge is the upper one
    pmv_out_of_range: NDArray[np.bool_]
    out_of_range: NDArray[np.bool_]  # of the model that judges the room

    @property
    def ppd(self) -> Array:
        return np.asarray(indices.ppd(self.pmv))

    @property
    def too_warm(self) -> NDArray[np.bool_]:
        return (self.excess > 0) & self.warm_side & self.occupied

    @property
    def too_cold(self) -> NDArray[np.bool_]:
        return (self.excess > 0) & ~self.warm_side & self.occupied

    @property
    def discomfort(self) -> Array:
        """K of operative temperature above the comfort zone, or below it if negative; 0 inside it."""
        return np.where(self.excess > 0, np.where(self.warm_side, self.excess, -self.excess), 0.0)


@lru_cache(maxsize=16)
def occupied_hours(occupancy: Schedule, climate: Climate) -> NDArray[np.bool_]:
    occupied = occupancy.over(climate.calendar) > 0
    occupied.flags.writeable = False  # every option's results share it
    return occupied


def seat_hours(room: Room, seat: Seat, settings: ComfortSettings, climate: Climate, hours: RoomHours) -> SeatHours:
    exposure = exposure_of(layout_of(room), seat, climate)
    return exposed_hours(exposure, room, seat, settings, climate, hours)


def exposed_hours(
    exposure: Exposure, room: Room, seat: Seat, settings: ComfortSettings, climate: Climate, hours: RoomHours
) -> SeatHours:
    zone = zone_of(room, seat, settings, climate, hours)
    air, speed, weight = hours.air_temperature, seat.relative_air_speed, exposure.sensor.air_weight
    sun_rise = exposure.sun_rise(hours)
    radiant = exposure.long_wave(hours) + sun_rise
    clo = zone.clothing(radiant)
    vote = np.asarray(fanger.vote(zone.to_shed, air, radiant, speed, seat.activity, clo))
    beyond = indices.any_beyond(indices.beyond_iso_7730(air, radiant, speed, zone.vapour, seat.activity, clo, vote))
    above, below = radiant - zone.highest, zone.lowest - radiant
    return SeatHours(
        occupied=occupied_hours(room.occupancy, climate),
        radiant_temperature=radiant,
        sun_rise=sun_rise,
        direct_sun=exposure.direct_sun(hours),
        operative_temperature=radiant + weight * (air - radiant),
        vapour_pressure=zone.vapour,
        clothing=clo,
        pmv=vote,
        excess=(1 - weight) * np.maximum(above, below),
        warm_side=above > below,
        pmv_out_of_range=beyond,
        out_of_range=beyond if zone.beyond_adaptive is None else zone.beyond_adaptive,
    )
