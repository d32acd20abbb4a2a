"""ASHRAE's cloudless day (Handbook of Fundamentals, 1993): the sun on the 21st of a month, by solar time.

This is the hand method's sun, with its own sky and its own sheet of glass. The hourly engine does not use it.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.polynomial import polyval

from solargain.physics.laws import Array

# For the northern hemisphere: apparent irradiance A in W/m², extinction B, diffuse ratio C, and declination in degrees.
MONTHS = np.array(
    [
        (1230, 0.142, 0.058, -20.0),
        (1215, 0.144, 0.060, -10.8),
        (1186, 0.156, 0.071, 0.0),
        (1136, 0.180, 0.097, 11.6),
        (1104, 0.196, 0.121, 20.0),
        (1088, 0.205, 0.134, 23.45),
        (1085, 0.207, 0.136, 20.6),
        (1107, 0.201, 0.122, 12.3),
        (1151, 0.177, 0.092, 0.0),
        (1192, 0.160, 0.073, -10.5),
        (1221, 0.149, 0.063, -19.8),
        (1233, 0.142, 0.057, -23.45),
    ]
)
TROPIC = 23.45
GROUND_REFLECTANCE = 0.2

# The reference glass, 3 mm clear. Transmittance and absorptance are polynomials in the cosine of incidence.
TRANSMITTANCE = np.array([-0.00885, 2.71235, -0.62062, -7.07329, 9.75995, -3.89922])
ABSORPTANCE = np.array([0.01154, 0.77674, -3.94657, 8.57881, -8.38135, 3.01188])
INWARD_FRACTION = 0.267
DIFFUSE_GAIN = 0.8135
REFERENCE_SHGC = 0.87

STEPS_A_DAY = 1440


@dataclass(frozen=True, eq=False)
class ClearSun:
    """Sun on one surface: W/m² at given moments, or Wh/m² over a day."""

    direct_normal: Array
    direct: Array
    diffuse: Array  # from sky and ground
    effective: Array  # their sum, less what glass loses at oblique angles: times SHGC and area, it is a window's gain


def clear_sun(latitude: float, month: int, azimuth: float | None, solar_hours: Array) -> ClearSun:
    """The sun on a wall that faces `azimuth` degrees clockwise from north, or on the horizontal if that is None.

    Direct normal is A exp(-B / sin β) with the sun at altitude β, and nothing with the sun down. `effective` is
    ASHRAE's solar heat gain factor ÷ 0.87, so it must not be given a factor for angle again.
    """
    apparent, extinction, diffuse_ratio = _atmosphere(latitude, month)
    place, declination = np.radians(latitude), np.radians(MONTHS[month - 1, 3])
    hour_angle = (solar_hours - 12) * (np.pi / 12)
    noon = np.cos(declination) * np.cos(hour_angle)
    up = np.sin(place) * np.sin(declination) + np.cos(place) * noon
    normal = np.where(up > 0, apparent * np.exp(-extinction / np.maximum(up, 1e-9)), 0.0)
    if azimuth is None:
        cosine, diffuse = up, diffuse_ratio * normal
    else:
        east = -np.cos(declination) * np.sin(hour_angle)
        north = np.cos(place) * np.sin(declination) - np.sin(place) * noon
        cosine = east * np.sin(np.radians(azimuth)) + north * np.cos(np.radians(azimuth))
        sky_ratio = np.where(cosine > -0.2, 0.55 + 0.437 * cosine + 0.313 * cosine**2, 0.45)
        diffuse = normal * (diffuse_ratio * sky_ratio + GROUND_REFLECTANCE * (diffuse_ratio + np.maximum(up, 0)) / 2)
    direct = normal * np.maximum(cosine, 0.0)
    direct_gain = np.maximum(polyval(cosine, TRANSMITTANCE + INWARD_FRACTION * ABSORPTANCE), 0.0)
    return ClearSun(normal, direct, diffuse, (direct * direct_gain + diffuse * DIFFUSE_GAIN) / REFERENCE_SHGC)


def clear_day_total(latitude: float, month: int, azimuth: float | None) -> ClearSun:
    """Wh/m² over the whole day. It is summed by the minute, so it differs a little from the sum of whole hours."""
    step = 24 / STEPS_A_DAY
    sun = clear_sun(latitude, month, azimuth, (np.arange(STEPS_A_DAY) + 0.5) * step)
    return ClearSun(*(part.sum() * step for part in (sun.direct_normal, sun.direct, sun.diffuse, sun.effective)))


def _atmosphere(latitude: float, month: int) -> Array:
    """A, B and C. The south has the air of the opposite month, but the same distance from the sun as the north."""
    opposite = (month + 5) % 12 + 1
    northern: Array = MONTHS[month - 1, :3]
    southern = MONTHS[opposite - 1, :3] * [_nearness(month) / _nearness(opposite), 1, 1]
    # The change comes on across the tropics, so that nothing jumps at the equator.
    blended: Array = northern + (southern - northern) * np.clip(-latitude / TROPIC, 0, 1)
    return blended


def _nearness(month: int) -> float:
    """Sunlight above the air on the 21st, over its yearly mean."""
    return float(1 + 0.033 * np.cos(2 * np.pi * ((month - 1) / 12 + 21 / 365)))
