"""A year of weather in a few figures."""

from dataclasses import dataclass

import numpy as np

from solargain.physics.blackbody import radiant_temperature
from solargain.physics.constants import ZERO_CELSIUS
from solargain.weather.rows import light_moments
from solargain.weather.sky import SkyLight, plane_normal, sky_light
from solargain.weather.sun import sun_directions
from solargain.weather.year import Weather

FACADES = {"north": 0, "east": 90, "south": 180, "west": 270}
GROUND_REFLECTANCE = 0.2


@dataclass(frozen=True)
class WeatherSummary:
    """The three irradiance sums are of the file's values. The façades are unshaded walls, with sky and ground light."""

    name: str
    source: str
    latitude: float
    longitude: float
    utc_offset: float
    elevation: float
    hours: int
    air_temperature_mean_c: float
    air_temperature_min_c: float
    air_temperature_max_c: float
    sky_temperature_mean_c: float
    sky_estimated: bool
    ghi_kwh_m2: float
    dni_kwh_m2: float
    dhi_kwh_m2: float
    facades_kwh_m2: dict[str, float]
    warnings: tuple[str, ...]


def hourly_light(weather: Weather) -> SkyLight:
    """The sun and sky of each hour, at the moment that its light stands for."""
    site = weather.location
    moments = light_moments(site, weather.year, weather.hours, weather.light_instant, weather.light_is_mean)
    sun = sun_directions(site, weather.year, moments)
    return sky_light(sun, weather.direct_normal, weather.diffuse_horizontal, moments)


def summarise(weather: Weather) -> WeatherSummary:
    site, sky = weather.location, hourly_light(weather)
    air = weather.air_temperature - ZERO_CELSIUS
    return WeatherSummary(
        name=site.name,
        source=weather.source,
        latitude=site.latitude,
        longitude=site.longitude,
        utc_offset=site.utc_offset,
        elevation=site.elevation,
        hours=weather.hours,
        air_temperature_mean_c=float(air.mean()),
        air_temperature_min_c=float(air.min()),
        air_temperature_max_c=float(air.max()),
        sky_temperature_mean_c=float(np.mean(radiant_temperature(weather.sky_infrared))) - ZERO_CELSIUS,
        sky_estimated=weather.sky_estimated,
        ghi_kwh_m2=float(weather.global_horizontal.sum()) / 1000,
        dni_kwh_m2=(float(weather.direct_normal.sum()) + weather.beam_dropped) / 1000,
        dhi_kwh_m2=float(weather.diffuse_horizontal.sum()) / 1000,
        facades_kwh_m2={
            side: float(sky.on(plane_normal(azimuth), GROUND_REFLECTANCE).total.sum()) / 1000
            for side, azimuth in FACADES.items()
        },
        warnings=weather.warnings,
    )
