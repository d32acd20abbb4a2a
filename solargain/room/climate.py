"""The weather at each step of the engine. It is worked out once, and shared by all rooms and options."""

from dataclasses import dataclass

import numpy as np

from solargain.physics import moist_air
from solargain.physics.blackbody import radiant_temperature
from solargain.physics.laws import Array
from solargain.room.model import Site
from solargain.weather.calendar import Calendar, make_calendar
from solargain.weather.sky import SkyLight, sky_light
from solargain.weather.sun import sun_directions
from solargain.weather.year import Weather

STEPS_PER_HOUR = 4
STEP_SECONDS = 3600 / STEPS_PER_HOUR


@dataclass(frozen=True, eq=False)
class Steps:
    """Values at the middle of each step."""

    light: SkyLight
    air_temperature: Array
    sky_infrared: Array
    pressure: Array
    humidity_ratio: Array
    wind_speed: Array
    wind_from: Array | None  # [2, step]: east and north


@dataclass(frozen=True, eq=False)
class Climate:
    """A site's year. The arrays are hourly means, in SI and kelvin."""

    site: Site
    calendar: Calendar
    air_temperature: Array
    sky_temperature: Array
    pressure: Array
    sun: Array  # [3, hour]: true east, north and up, at the middle of the hour's sunlit part
    steps: Steps

    @property
    def hours(self) -> int:
        return len(self.air_temperature)


def hourly_mean(values: Array) -> Array:
    """Along the last axis, from steps to hours."""
    total: Array = sum(values[..., step::STEPS_PER_HOUR] for step in range(STEPS_PER_HOUR))  # type: ignore[assignment]
    return total / STEPS_PER_HOUR


def make_climate(weather: Weather, site: Site) -> Climate:
    """Each series runs straight between the instants that its rows stand for."""
    times = (np.arange(weather.hours * STEPS_PER_HOUR) + 0.5) / STEPS_PER_HOUR
    rows = np.arange(weather.hours, dtype=np.float64)

    def air(values: Array) -> Array:
        return np.interp(times, rows + weather.air_instant, values)

    def light(values: Array) -> Array:
        return np.interp(times, rows + weather.light_instant, values)

    sun = sun_directions(weather.location, weather.year, times)
    vapour = moist_air.saturation_pressure(np.minimum(weather.dew_point, weather.air_temperature))
    wind_from = None
    if weather.wind_direction is not None:
        bearing = np.radians(weather.wind_direction)
        wind_from = np.stack([air(np.sin(bearing)), air(np.cos(bearing))])
    steps = Steps(
        light=sky_light(sun, light(weather.direct_normal), light(weather.diffuse_horizontal), times),
        air_temperature=air(weather.air_temperature),
        sky_infrared=air(weather.sky_infrared),
        pressure=air(weather.pressure),
        humidity_ratio=air(np.asarray(moist_air.humidity_ratio(vapour, weather.pressure))),
        wind_speed=air(weather.wind_speed),
        wind_from=wind_from,
    )
    hourly_sun = hourly_mean(sun * np.where(sun[2] > 0, 1.0, 1e-9))
    return Climate(
        site=site,
        calendar=make_calendar(weather.year, weather.location.utc_offset, site.time_zone),
        air_temperature=hourly_mean(steps.air_temperature),
        sky_temperature=np.asarray(radiant_temperature(hourly_mean(steps.sky_infrared))),
        pressure=hourly_mean(steps.pressure),
        sun=hourly_sun / np.linalg.norm(hourly_sun, axis=0),
        steps=steps,
    )
