"""From a file's rows to a checked year: every repair and refusal, in order."""

from dataclasses import replace

import numpy as np

from solargain.errors import InputError, Problem
from solargain.physics.constants import ZERO_CELSIUS
from solargain.physics.laws import Array
from solargain.weather.air import complete_air
from solargain.weather.clock import check_clock
from solargain.weather.gaps import check_gaps
from solargain.weather.light import check_dead_days, choose_components, complete_light, has_light, missing_light
from solargain.weather.rows import Hours, Rows
from solargain.weather.timeline import make_hours
from solargain.weather.year import Location, Weather


def make_weather(rows: Rows, source: str, location: Location | None) -> Weather:
    rows = replace(rows, values=choose_components(rows.values))
    hours = make_hours(rows, _require(rows, location or rows.location))
    check_clock(hours, rows.timing.assumed)
    height = hours.sun_height()
    check_dead_days(hours, height)
    check_gaps(hours, {"air temperature": np.isnan(hours.values["air"]), "irradiance": missing_light(hours, height)})
    dropped = complete_light(hours, height)
    sky_estimated = bool(np.isnan(hours.get("infrared")).all())
    complete_air(hours, height)
    return replace(_finish(hours, source, dropped), sky_estimated=sky_estimated)


def _require(rows: Rows, location: Location | None) -> Location:
    causes = []
    if "air" not in rows.values:
        causes.append("has no air temperature (in a CSV, a column such as `temp_air`)")
    if not has_light(rows.values):
        causes.append("has no irradiance that can be used: it needs global horizontal (`ghi`), or both `dni` and `dhi`")
    if location is None:
        causes.append(
            "does not say where it is from; give its latitude, longitude and UTC offset: in two lines at its top "
            "('latitude,longitude,utc_offset,elevation', then the figures), or in a scenario as "
            "weather = { file, latitude, longitude, utc_offset }"
        )
    if causes or location is None:
        raise InputError(*map(Problem, causes))
    return location


def _finish(hours: Hours, source: str, beam_dropped: float) -> Weather:
    """Roll the light and the air by whole hours, round New Year, until each instant lies within its own hour."""
    light_roll, air_roll = (
        0 if 0 <= instant <= 1 else int(np.floor(instant)) for instant in (hours.light_instant, hours.air_instant)
    )

    def light(name: str) -> Array:
        return np.roll(hours.values[name], light_roll)

    def air(name: str) -> Array:
        return np.roll(hours.values[name], air_roll)

    return Weather(
        location=hours.location,
        source=source,
        year=hours.year,
        global_horizontal=light("ghi"),
        direct_normal=light("dni"),
        diffuse_horizontal=light("dhi"),
        light_instant=hours.light_instant - light_roll,
        air_temperature=air("air") + ZERO_CELSIUS,
        dew_point=air("dew") + ZERO_CELSIUS,
        sky_infrared=air("infrared"),
        pressure=air("pressure"),
        wind_speed=air("wind"),
        wind_direction=air("direction") if "direction" in hours.values else None,
        air_instant=hours.air_instant - air_roll,
        warnings=tuple(hours.notes),
        light_is_mean=hours.light_is_mean,
        beam_dropped=beam_dropped,
    )
