"""The sun, sky and wind that each outside face meets, after overhangs, fins, reveals and the horizon."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from solargain.physics.laws import Array
from solargain.physics.surface_convection import wind_convection_yazdanian_klems, wind_speed_ratio
from solargain.room import beam
from solargain.room.climate import Climate
from solargain.room.geometry import AXES, into_room, plate_edges
from solargain.room.model import WALL_AZIMUTHS, Room, Side, Terrain, Window
from solargain.weather.sky import PlaneLight, plane_normal

# The exponent of the wind profile, and the depth of the boundary layer in m (ASHRAE Handbook of Fundamentals).
WIND_PROFILES: dict[Terrain, tuple[float, float]] = {"open": (0.14, 270), "suburban": (0.22, 370), "city": (0.33, 460)}
PATCH = 3.0  # degrees: the sky is summed in patches this wide and high


@dataclass(frozen=True, eq=False)
class Exposure:
    """The arrays have a value for each step."""

    light: PlaneLight
    wind_convection: Array  # W/m²K, on smooth glass
    upward: float  # the upward part of the face's normal
    sky_share: float  # of its long-wave surroundings, what is at the sky's temperature and not the air's


@dataclass(frozen=True, eq=False)
class WindowExposure(Exposure):
    sunny: NDArray[np.intp]  # the steps in which the beam could reach it but for its overhangs and fins
    sun: Array  # [3, sunny step], in room coordinates
    landing: Array  # [sunny step, face]: the beam's shares among the six sides and the windows


def horizon_altitude(room: Room, east: Array, north: Array) -> Array:
    """Degrees, in these true directions."""
    if not room.horizon:
        return np.zeros(len(east))
    azimuths, altitudes = np.array(room.horizon).T
    turned = np.concatenate([azimuths - 360, azimuths, azimuths + 360])
    order = np.argsort(turned, kind="stable")  # two points at one azimuth make a step
    bearings = np.degrees(np.arctan2(east, north)) % 360
    return np.asarray(np.interp(bearings, turned[order], np.tile(altitudes, 3)[order]))


def sky_seen(room: Room, normal: Array, sunlit: Callable[[Array], Array]) -> tuple[float, float]:
    """The shares of the even sky, and of the band along the horizon, that obstacles leave to a face."""
    altitude, azimuth = (grid.ravel() for grid in np.mgrid[PATCH / 2 : 90 : PATCH, PATCH / 2 : 360 : PATCH])
    level = np.cos(np.radians(altitude))
    patches = np.stack(
        [level * np.sin(np.radians(azimuth)), level * np.cos(np.radians(azimuth)), np.sin(np.radians(altitude))]
    )
    front = normal @ patches > 1e-9
    patches, altitude = patches[:, front], altitude[front]
    weight = level[front] * (normal @ patches)
    above = np.clip((altitude - horizon_altitude(room, patches[0], patches[1])) / PATCH + 0.5, 0, 1)
    seen = above * sunlit(into_room(room, patches))
    lowest = altitude < PATCH
    return float(np.average(seen, weights=weight)), float(np.average(seen[lowest], weights=weight[lowest]))


def _sunny_steps(room: Room, climate: Climate, normal: Array) -> NDArray[np.intp]:
    sun = climate.steps.light.sun
    sunny = np.flatnonzero((sun[2] > 0) & (normal[0] * sun[0] + normal[1] * sun[1] + normal[2] * sun[2] > 1e-9))
    if room.horizon:
        east, north, up = sun[:, sunny]
        sunny = sunny[np.degrees(np.arcsin(np.minimum(up, 1))) > horizon_altitude(room, east, north)]
    return sunny


def _exposure(
    room: Room,
    climate: Climate,
    normal: Array,
    height: float,
    lit: tuple[NDArray[np.intp], Array],
    seen: tuple[float, float],
) -> Exposure:
    steps = climate.steps
    sunlit = np.zeros(len(steps.wind_speed))
    sunlit[lit[0]] = lit[1]
    light = steps.light.on(normal, climate.site.ground_reflectance, sunlit, *seen)
    speed = steps.wind_speed * wind_speed_ratio(room.elevation + height, *WIND_PROFILES[climate.site.terrain])
    windward: Array | float = 1.0 if normal[2] > 0.98 else 0.5
    if steps.wind_from is not None and abs(normal[2]) <= 0.98:
        windward = (normal[0] * steps.wind_from[0] + normal[1] * steps.wind_from[1] > -1e-9).astype(np.float64)
    # Low sky is seen through so much air that it is at the air's temperature (Walton, 1983).
    sky_share = float((1 + normal[2]) / 2) ** 1.5 * seen[0]
    return Exposure(light, np.asarray(wind_convection_yazdanian_klems(speed, windward)), float(normal[2]), sky_share)


def side_normal(room: Room, side: Side) -> Array:
    """True east, north and up."""
    if side in WALL_AZIMUTHS:
        return plane_normal(WALL_AZIMUTHS[side] + room.rotation)
    return np.array(AXES[side][2], dtype=np.float64)


def window_normal(room: Room, window: Window) -> Array:
    if window.wall == "ceiling":
        return plane_normal(window.slope_azimuth + room.rotation, window.tilt)
    return side_normal(room, window.wall)


def side_exposure(room: Room, side: Side, climate: Climate) -> Exposure:
    normal, sunlit = side_normal(room, side), partial(beam.wall_sunlit, room, side)
    sunny = _sunny_steps(room, climate, normal)
    shaded = side != "floor" and (room.horizon or len(plate_edges(room, side)))
    lit = sunlit(into_room(room, climate.steps.light.sun[:, sunny]))
    height = {"ceiling": room.height, "floor": 0.0}.get(side, room.height / 2)
    return _exposure(room, climate, normal, height, (sunny, lit), sky_seen(room, normal, sunlit) if shaded else (1, 1))


def window_sky_seen(room: Room, window: Window) -> tuple[float, float]:
    if room.horizon or len(plate_edges(room, window.wall, window)):
        return sky_seen(room, window_normal(room, window), partial(beam.window_sunlit, room, window))
    return 1.0, 1.0


def window_exposure(room: Room, window: Window, climate: Climate) -> WindowExposure:
    normal = window_normal(room, window)
    sunny = _sunny_steps(room, climate, normal)
    sun = into_room(room, climate.steps.light.sun[:, sunny])
    lit, landing = beam.window_beam(room, window, sun)
    height = room.height if window.wall == "ceiling" else window.sill + window.height / 2
    plain = _exposure(room, climate, normal, height, (sunny, lit), window_sky_seen(room, window))
    return WindowExposure(**vars(plain), sunny=sunny, sun=sun, landing=landing)
