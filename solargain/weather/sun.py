"""Where the sun is, at any number of moments."""

from datetime import UTC, datetime
from functools import lru_cache

import numpy as np

from solargain.physics.laws import Array
from solargain.weather.year import Location

KNOT_DAYS = 2  # between the moments at which the sun's orbit is worked out; the error is under 0.01°


@lru_cache(maxsize=8)
def _orbit(year: int) -> tuple[Array, Array, Array]:
    """UTC hours from New Year, with the declination and the equation of time (both in radians) at each."""
    from pvlib import spa

    hours = np.arange(-2, 368 + KNOT_DAYS, KNOT_DAYS, dtype=np.float64) * 24
    seconds = datetime(year, 1, 1, tzinfo=UTC).timestamp() + 3600 * hours
    sidereal, ascension, declination = spa.solar_position(seconds, 0, 0, 0, 0, 0, 67.0, 0, sst=True)
    # Every knot is at midnight UTC, when the mean sun's hour angle at Greenwich is 180°.
    return hours, np.radians(declination), np.radians((sidereal - ascension) % 360 - 180)


def sun_directions(location: Location, year: int, hours: Array) -> Array:
    """Unit vectors to the sun as rows of east, north and up, `hours` after New Year in local standard time.

    NREL's solar position algorithm (pvlib) gives the orbit. Refraction is left out.
    """
    knots, declinations, equations_of_time = _orbit(year)
    utc = hours - location.utc_offset
    hour_angle = (utc - 12) * (np.pi / 12) + np.radians(location.longitude) + np.interp(utc, knots, equations_of_time)
    polar = np.interp(utc, knots, np.sin(declinations))
    equatorial = np.sqrt(1 - polar**2)
    noon = equatorial * np.cos(hour_angle)
    sine, cosine = np.sin(np.radians(location.latitude)), np.cos(np.radians(location.latitude))
    return np.stack([-equatorial * np.sin(hour_angle), cosine * polar - sine * noon, sine * polar + cosine * noon])
