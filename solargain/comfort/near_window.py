"""The hours in which a window is felt on one side of the body, or at the ankles."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from solargain.comfort import local
from solargain.comfort.exposure import seen_temperature
from solargain.comfort.layout import Layout
from solargain.comfort.model import Seat
from solargain.comfort.views import plane_factors
from solargain.physics.laws import Array
from solargain.room.hours import RoomHours
from solargain.room.model import SIDES


@lru_cache(maxsize=32)
def _planes(layout: Layout, seat: Seat) -> dict[int, Array]:
    """For each axis that has windows: [side, face] view factors of a small plane, the side with more window first."""
    planes = {}
    for axis in {opening.rectangle.axis for opening in layout.openings}:
        sides = (layout.to_faces(plane_factors(layout.rectangles, layout.centre(seat), axis, way)) for way in (1, -1))
        planes[axis] = np.array(sorted(sides, key=lambda faces: -faces[len(SIDES) :].sum()))
    return planes


def asymmetry_hours(layout: Layout, seat: Seat, hours: RoomHours) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """When the window's side is too warm, and too cold, against the other side. Only long-wave radiation counts."""
    warm, cold = np.zeros((2, len(hours.air_temperature)), dtype=np.bool_)
    for axis, factors in _planes(layout, seat).items():
        towards, away = (seen_temperature(side, hours) for side in factors)
        colder, warmer = local.CEILING_ASYMMETRY if axis == 2 else local.WALL_ASYMMETRY
        asymmetry = towards - away
        warm |= asymmetry > warmer
        cold |= asymmetry < -colder
    return warm, cold


def draught_hours(layout: Layout, seat: Seat, hours: RoomHours, pmv: Array) -> NDArray[np.bool_]:
    """When air falling down a window outruns the room's own air, and more than a fifth would mind it at the ankles."""
    place, speed = np.array([seat.x, seat.y]), np.zeros_like(pmv)
    for opening, glass in zip(layout.openings, hours.windows.glass_temperature, strict=True):
        if opening.in_wall:
            low, high = opening.rectangle.low, opening.rectangle.high
            distance = np.hypot(*(place - np.clip(place, low[:2], high[:2])))
            speed = np.maximum(
                speed, local.downdraught_speed(hours.air_temperature - glass, high[2] - low[2], distance)
            )
    return np.asarray(speed > np.maximum(local.ankle_speed_limit(pmv), seat.air_speed))
