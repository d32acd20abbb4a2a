"""Making the air and the sky's infrared whole."""

import numpy as np

from solargain.physics import moist_air
from solargain.physics.blackbody import emissive_power
from solargain.physics.constants import ZERO_CELSIUS
from solargain.physics.laws import Array
from solargain.physics.surfaces import sky_emissivity_clark_allen
from solargain.weather.gaps import can_fill, fill_air, interpolate
from solargain.weather.quantities import QUANTITIES
from solargain.weather.rows import Hours, counted

ASSUMED_HUMIDITY = 80.0  # %, at each day's lowest temperature
ASSUMED_WIND = 3.0  # m/s
WIND_AT_10M = (10 / 2) ** 0.14  # over that at 2 m, by ASHRAE's profile for open country
DEW_POINT_SLACK = 1.0  # K above the air, which rounding and frost points can explain
HIGHEST_DEW_POINT = 40.0  # °C; the record is about 35
FILLED = "filled from the nearby hours and days"


def complete_air(hours: Hours, height: Array) -> None:
    """Leave finite values of "air", "dew", "pressure", "wind" and "infrared", and of "direction" if it is known."""
    if _missing(hours, "air"):
        _mend(hours, "air", fill_air(hours.values["air"]), FILLED)
    _complete_dew_point(hours)
    _complete_pressure(hours)
    _complete_wind(hours)
    _complete_infrared(hours, height)


def _missing(hours: Hours, name: str) -> int:
    return int(np.count_nonzero(np.isnan(hours.get(name))))


def _fillable(hours: Hours, name: str) -> bool:
    return can_fill(np.isnan(hours.get(name)))


def _mend(hours: Hours, name: str, stand_in: Array | float, how: str) -> None:
    """Put a stand-in wherever a quantity is missing, and say so."""
    label, count = QUANTITIES[name].label, _missing(hours, name)
    hours.values[name] = np.where(np.isnan(hours.get(name)), stand_in, hours.get(name))
    if count == len(hours):
        hours.notes.append(f"The file has no {label}, so for all {count} hours it was {how}.")
    else:
        hours.notes.append(f"The {label} is missing in {counted(count)}, where it was {how}.")


def _dew_point(air: Array, humidity: Array | float) -> Array:
    vapour = moist_air.saturation_pressure(air + ZERO_CELSIUS) * np.minimum(humidity, 100) / 100
    return np.asarray(moist_air.dew_point(vapour) - ZERO_CELSIUS)


def _complete_dew_point(hours: Hours) -> None:
    air = hours.values["air"]
    if _missing(hours, "dew") and "humidity" in hours.values:
        dew, humidity = hours.get("dew").copy(), hours.values["humidity"]
        derived = np.isnan(dew) & ~np.isnan(humidity)
        dew[derived] = _dew_point(air[derived], humidity[derived])
        if "dew" in hours.values and derived.any():
            hours.notes.append(
                f"The dew point is missing in {counted(derived.sum())}, where relative humidity gave it."
            )
        hours.values["dew"] = dew
    if excess := np.count_nonzero(hours.get("dew") > np.minimum(air + DEW_POINT_SLACK, HIGHEST_DEW_POINT)):
        hours.notes.append(f"The dew point is impossibly high in {counted(excess)}, and was lowered.")
    if _missing(hours, "dew") and _fillable(hours, "dew"):
        _mend(hours, "dew", fill_air(hours.values["dew"]), FILLED)
    elif _missing(hours, "dew"):
        coolest = np.repeat(air.reshape(-1, 24).min(axis=1), 24)
        how = f"set by assuming {ASSUMED_HUMIDITY:g}% humidity at each day's lowest temperature"
        _mend(hours, "dew", _dew_point(coolest, ASSUMED_HUMIDITY), how)
    hours.values["dew"] = np.clip(hours.values["dew"], QUANTITIES["dew"].kind.low, np.minimum(air, HIGHEST_DEW_POINT))


def _complete_pressure(hours: Hours) -> None:
    if not _missing(hours, "pressure"):
        return
    if _fillable(hours, "pressure"):
        _mend(hours, "pressure", interpolate(hours.values["pressure"]), "interpolated")
    else:
        from pvlib.atmosphere import alt2pres

        elevation = hours.location.elevation
        _mend(hours, "pressure", alt2pres(elevation), f"taken as the standard atmosphere's at {elevation:g} m")


def _complete_wind(hours: Hours) -> None:
    if "wind" not in hours.values and "wind_at_2m" in hours.values:
        hours.values["wind"] = hours.values["wind_at_2m"] * WIND_AT_10M
    if _missing(hours, "wind") and _fillable(hours, "wind"):
        _mend(hours, "wind", interpolate(hours.values["wind"]), "interpolated")
    elif _missing(hours, "wind"):
        speed = float(np.nanmean(hours.values["wind"])) if "wind" in hours.values else ASSUMED_WIND
        _mend(hours, "wind", speed, f"assumed to be {speed:.1f} m/s")

    # Stations give no direction in a calm, and there it does not matter.
    unknown = np.isnan(hours.get("direction"))
    windy_unknown = unknown & (hours.values["wind"] > 0)
    if "direction" not in hours.values or not unknown.any():
        return
    if unknown.mean() > 0.5:
        del hours.values["direction"]
        hours.notes.append(f"The wind direction is missing in {counted(unknown.sum())}, so it was not used.")
        return
    east, north = (interpolate(part(np.radians(hours.values["direction"]))) for part in (np.sin, np.cos))
    hours.values["direction"] = np.where(unknown, np.degrees(np.arctan2(east, north)) % 360, hours.values["direction"])
    if windy_unknown.any():
        hours.notes.append(
            f"The wind direction is missing in {counted(windy_unknown.sum())}, where it was interpolated."
        )


def _complete_infrared(hours: Hours, height: Array) -> None:
    missing = np.isnan(hours.get("infrared"))
    if not missing.any():
        return
    cover = np.full(len(hours), np.nan)
    for name in ("opaque_cover", "total_cover"):
        if (hours.get(name) > 0).any():  # a sky that is clear all year is a column never filled in
            cover = np.where(np.isnan(cover), hours.values[name] / 10, cover)
    unknown = np.isnan(cover)
    if unknown.any():
        cover = interpolate(cover) if can_fill(unknown) else np.where(unknown, _cover_from_light(hours, height), cover)
    emissivity = sky_emissivity_clark_allen(hours.values["dew"] + ZERO_CELSIUS, cover)
    estimate = emissivity * emissive_power(hours.values["air"] + ZERO_CELSIUS)
    if "infrared" in hours.values:
        _mend(hours, "infrared", estimate, "estimated from air temperature, dew point and cloud")
    else:  # most formats have no such column, so this is the method and not a repair
        hours.values["infrared"] = np.asarray(estimate)
    if needed := np.count_nonzero(unknown & missing):
        source = (
            "that of the nearby hours" if can_fill(unknown) else "the share of a clear sky's beam that each day lacks"
        )
        hours.notes.append(
            f"Sky cover is missing in {counted(needed)}. It was assumed to be {source}: "
            f"{10 * cover[unknown & missing].mean():.1f} tenths on average."
        )


def _cover_from_light(hours: Hours, height: Array) -> Array:
    """The share of each day's sunlit hours in which the beam is blocked, carried through the nights."""
    up = np.maximum(height, 0.05)
    clear = np.where(height > 0.05, 1353 * 0.7 ** (up**-0.678), 0)  # Meinel and Meinel's clear-sky beam
    possible = clear.reshape(-1, 24).sum(axis=1)
    received = np.minimum(hours.values["dni"], clear).reshape(-1, 24).sum(axis=1)
    cover = np.full(len(hours), np.nan)
    cover[12::24] = 1 - np.divide(received, possible, out=np.full(len(possible), np.nan), where=possible > 0)
    return np.clip(interpolate(cover), 0, 1)
