"""Sun on the body, by ASHRAE 55's SolarCal, and the share of the body that each direction sees."""

import tomllib
from dataclasses import dataclass
from functools import cache

import numpy as np

from solargain.comfort.model import Posture
from solargain.files import shipped
from solargain.physics.laws import FLUX, FRACTION, Array, Range, Values, law

RADIATING_SHARE: dict[Posture, float] = {"seated": 0.696, "standing": 0.725}  # of the body's area
EMISSIVITY = 0.95
RADIATION_COEFFICIENT = 6.0  # W/m²K
TABLE_STEP = 15.0  # degrees
ALTITUDE = Range(0, 90, "degrees")
SHARP = Range(0, 180, "degrees")


@dataclass(frozen=True)
class SunOnBody:
    effective_radiant_field: Values  # W per m² of the body
    radiant_rise: Values  # K, to add to the long-wave radiant temperature


@cache
def _table(posture: Posture) -> Array:
    if posture not in RADIATING_SHARE:
        raise ValueError(f"posture must be {' or '.join(RADIATING_SHARE)}, but is {posture!r}")
    tables = tomllib.loads((shipped("data") / "tables" / "projected-area.toml").read_text(encoding="utf-8"))
    return np.array(tables[posture])


def _projected(posture: Posture, altitude: Values, sharp: Values | None) -> Array:
    table = _table(posture)
    up = np.asarray(altitude) / TABLE_STEP
    if sharp is None:
        mean = (table[1:] + table[:-1]).mean(axis=0) / 2
        return np.asarray(np.interp(up, np.arange(len(mean)), mean))
    around = np.asarray(sharp) / TABLE_STEP
    row, column = np.minimum(around.astype(int), len(table) - 2), np.minimum(up.astype(int), table.shape[1] - 2)
    front, back = (
        table[at, column] + (up - column) * (table[at, column + 1] - table[at, column]) for at in (row, row + 1)
    )
    return np.asarray(front + (around - row) * (back - front))


@law(altitude=ALTITUDE)
def projected_area_factor(altitude: Values, sharp: Values | None = None, posture: Posture = "seated") -> Values:
    """The body's silhouette over its radiating area (Fanger, 1970), seen from `altitude` degrees.

    `sharp` is the horizontal angle from the person's front, in degrees. Without it, all ways of facing are averaged.
    """
    return _projected(posture, altitude, None if sharp is None else SHARP.check("sharp", sharp))


def projected_towards(directions: Array, posture: Posture, facing: float | None) -> Array:
    """The same for unit vectors as rows of x, y and z. Below the horizontal the table is mirrored."""
    x, y, z = directions
    altitude = np.degrees(np.arcsin(np.minimum(abs(z), 1)))
    sharp = None if facing is None else abs((np.degrees(np.arctan2(x, y)) - facing + 180) % 360 - 180)
    return _projected(posture, altitude, sharp)


def rise_per_irradiance(absorptance: Values) -> Values:
    """K of radiant temperature for each W/m² of sunlight, averaged over the body's radiating area."""
    return absorptance / (EMISSIVITY * RADIATION_COEFFICIENT)


@law(
    altitude=ALTITUDE,
    direct_normal=FLUX,
    diffuse_horizontal=FLUX,
    transmittance=FRACTION,
    sky_view=FRACTION,
    sunlit=FRACTION,
    absorptance=FRACTION,
    floor_reflectance=FRACTION,
)
def solar_cal(
    altitude: Values,
    sharp: Values | None,
    direct_normal: Values,
    diffuse_horizontal: Values,
    transmittance: Values,
    sky_view: Values,
    sunlit: Values,
    absorptance: Values = 0.7,
    floor_reflectance: Values = 0.6,
    posture: Posture = "seated",
) -> SunOnBody:
    """ASHRAE 55's Appendix C, from outdoor light in W/m². Angles are as in `projected_area_factor`.

    `sky_view` is the share of the sky vault that the person sees, and `sunlit` the share of the body in the beam.
    """
    horizontal = direct_normal * np.sin(np.radians(altitude)) + diffuse_horizontal
    beam = projected_area_factor(altitude, sharp, posture) * sunlit * direct_normal
    irradiance = transmittance * (beam + 0.5 * sky_view * (diffuse_horizontal + floor_reflectance * horizontal))
    rise = rise_per_irradiance(absorptance) * irradiance
    return SunOnBody(rise * RADIATION_COEFFICIENT * RADIATING_SHARE[posture], rise)
