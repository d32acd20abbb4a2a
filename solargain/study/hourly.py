"""The hourly table: a row for each room, option and hour, in the units that its headings name."""

from dataclasses import dataclass

import numpy as np

from solargain.comfort.series import seat_hours
from solargain.physics.constants import ZERO_CELSIUS
from solargain.physics.laws import Array
from solargain.physics.moist_air import saturation_pressure
from solargain.room.climate import Climate
from solargain.room.hours import RoomHours
from solargain.room.model import Room
from solargain.scenario.model import Scenario, Space
from solargain.weather.calendar import Calendar


@dataclass(frozen=True, eq=False)
class HourlyBlock:
    """The year's rows for one room under one option."""

    option: str
    room: str
    calendar: Calendar
    columns: dict[str, Array]


def hourly_columns(
    scenario: Scenario, climate: Climate, space: Space, room: Room, hours: RoomHours
) -> dict[str, Array]:
    """A room with no windows has no glass, and gives its air's temperature for it."""
    glazed, seat = hours.windows, seat_hours(room, space.seats[0], scenario.comfort, climate, hours)
    areas = np.array([window.glass_area for window in room.windows])
    shares = areas / areas.sum() if room.windows else areas

    def of_glass(temperatures: Array) -> Array:
        return (shares @ temperatures if room.windows else hours.air_temperature) - ZERO_CELSIUS

    direct, diffuse = glazed.direct.sum(axis=0), glazed.diffuse.sum(axis=0)
    return {
        "air_temperature_c": hours.air_temperature - ZERO_CELSIUS,
        "heating_w": hours.heating.copy(),
        "cooling_w": hours.cooling.copy(),
        "solar_incident_w": glazed.incident.sum(axis=0),
        "solar_transmitted_w": direct + diffuse,
        "seat_radiant_temperature_c": seat.radiant_temperature - ZERO_CELSIUS,
        "operative_temperature_c": seat.operative_temperature - ZERO_CELSIUS,
        "pmv": seat.pmv,
        "ppd": seat.ppd,
        "solar_direct_w": direct,
        "solar_diffuse_w": diffuse,
        "solar_reemitted_w": glazed.reemitted.sum(axis=0),
        "window_conduction_w": glazed.conducted.sum(axis=0),
        "free_cooling_w": hours.free_cooling.copy(),
        "inside_glass_temperature_c": of_glass(glazed.glass_temperature),
        "room_side_temperature_c": of_glass(glazed.room_side_temperature),
        "shade_down": shares @ glazed.shade_down,
        "relative_humidity_percent": np.minimum(
            100 * seat.vapour_pressure / saturation_pressure(hours.air_temperature), 100
        ),
        "outdoor_temperature_c": climate.air_temperature - ZERO_CELSIUS,
        "sky_temperature_c": climate.sky_temperature - ZERO_CELSIUS,
        "seat_sun_rise_k": seat.sun_rise,
        "discomfort_k": seat.discomfort,
        "occupied": seat.occupied.astype(np.float64),
        "out_of_range": seat.out_of_range.astype(np.float64),
    }
