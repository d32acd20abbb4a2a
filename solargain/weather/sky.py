"""Sun, sky and ground light on a plane, by the sky of Perez et al. (1990)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solargain.physics.laws import Array

SOLAR_CONSTANT = 1366.1  # W/m²
LOWEST_SUN = float(np.cos(np.radians(85)))  # the model's floor on the sine of the sun's altitude


@dataclass(frozen=True, eq=False)
class PlaneLight:
    """W/m² on a plane, with the cosine of the sun's angle to its normal (0 when behind it or below the horizon)."""

    cosine: Array
    direct: Array
    sky: Array
    ground: Array

    @property
    def total(self) -> Array:
        return self.direct + self.sky + self.ground


@dataclass(frozen=True, eq=False)
class SkyLight:
    """The light at a number of moments, in the parts that obstacles shade differently. All in W/m²."""

    sun: Array  # [3, moment]: east, north and up
    direct_normal: Array  # 0 with the sun down
    circumsolar: Array  # normal to the sun
    dome: Array  # the even part of the sky, on the horizontal
    horizon: Array  # the band along the horizon, on a wall; it may be negative
    global_horizontal: Array

    def on(
        self,
        normal: ArrayLike,
        ground_reflectance: float,
        sunlit: Array | float = 1.0,
        dome_seen: float = 1.0,
        horizon_seen: float = 1.0,
    ) -> PlaneLight:
        """The light on a plane with this unit normal. The last three are the shares that obstacles leave it."""
        east, north, up = np.asarray(normal, dtype=np.float64)
        cosine = np.maximum(east * self.sun[0] + north * self.sun[1] + up * self.sun[2], 0) * (self.sun[2] > 0)
        lit = cosine * sunlit
        sky = self.circumsolar * lit + self.dome * (dome_seen * (1 + up) / 2)
        sky += self.horizon * (horizon_seen * np.hypot(east, north))
        ground = self.global_horizontal * (ground_reflectance * (1 - up) / 2)
        return PlaneLight(cosine, self.direct_normal * lit, np.maximum(sky, 0), ground)


def plane_normal(azimuth: float, tilt: float = 90.0) -> Array:
    """East, north and up of a plane that faces `azimuth` degrees clockwise from north, `tilt` from horizontal."""
    facing, slope = np.radians(azimuth), np.radians(tilt)
    return np.round([np.sin(facing) * np.sin(slope), np.cos(facing) * np.sin(slope), np.cos(slope)], 15)


def sky_light(sun: Array, direct_normal: Array, diffuse_horizontal: Array, hours: Array) -> SkyLight:
    """Split the diffuse light, `hours` after New Year. With the sun down there is no beam and the sky is even."""
    from pvlib import irradiance

    direct_normal = np.where(sun[2] > 0, direct_normal, 0.0)
    day = np.flatnonzero((sun[2] > 0) & (diffuse_horizontal > 0))
    height, diffuse = sun[2, day], diffuse_horizontal[day]
    circumsolar, horizon, dome = np.zeros(len(hours)), np.zeros(len(hours)), diffuse_horizontal.astype(np.float64)
    above_air = irradiance.get_extra_radiation(np.arange(1, 368), SOLAR_CONSTANT)[(hours[day] / 24).astype(np.int64)]
    brightened, banded = _perez_factors(height, direct_normal[day], diffuse, above_air)
    circumsolar[day] = diffuse * brightened / np.maximum(height, LOWEST_SUN)
    dome[day] = diffuse * (1 - brightened)
    horizon[day] = diffuse * banded
    return SkyLight(sun, direct_normal, circumsolar, dome, horizon, direct_normal * sun[2] + diffuse_horizontal)


def _perez_factors(height: Array, direct: Array, diffuse: Array, above_air: Array) -> tuple[Array, Array]:
    """F1 and F2, read off pvlib's model for one plane, so that every other plane costs only a few products.

    pvlib zeroes its parts where their sum is negative, so the plane asked about is only slightly tilted.
    """
    from pvlib import atmosphere, irradiance

    zenith, tilt = np.degrees(np.arccos(np.minimum(height, 1))), 1.0
    air_mass = atmosphere.get_relative_airmass(zenith)
    parts = irradiance.perez(tilt, 0, diffuse, direct, above_air, zenith, 0, air_mass, return_components=True)
    slope = np.radians(tilt)
    dome = parts["poa_isotropic"] / (diffuse * (1 + np.cos(slope)) / 2)
    return 1 - dome, parts["poa_horizon"] / (diffuse * np.sin(slope))
