"""Exact view factors between a room's faces: the opaque part of each side, each window, then any furniture."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solargain.physics.laws import Array
from solargain.physics.view_factors import parallel_rectangles_offset, perpendicular_rectangles_offset
from solargain.room.geometry import opaque_areas, side_rectangle, window_rectangle
from solargain.room.model import SIDES, Room

Indices = NDArray[np.intp]

SMALLEST_FACE = 1e-6  # m²: a side that is all glass keeps this much, so that it still has a temperature


@dataclass(frozen=True, eq=False)
class Enclosure:
    exchange: Array  # [face, face]: area × view factor, which is symmetric
    furniture_share: float  # of the radiation that crosses the room, what the furniture stops

    @property
    def areas(self) -> Array:
        areas: Array = self.exchange.sum(axis=1)
        return areas


def enclosure(room: Room) -> Enclosure:
    """Furniture has no place of its own: it takes its share of all surface from every ray."""
    sides = len(SIDES)
    whole = _rectangle_exchange(room)
    opaque = np.eye(len(whole))
    for index, window in enumerate(room.windows):
        opaque[SIDES.index(window.wall), sides + index] = -1
    for side in np.flatnonzero(opaque_areas(room) < SMALLEST_FACE):
        opaque[side] = 0
        opaque[side, side] = SMALLEST_FACE / whole[side].sum()
    exchange = np.maximum(opaque @ whole @ opaque.T, 0)
    if room.furniture is None:
        return Enclosure(exchange, 0.0)
    areas = exchange.sum(axis=1)
    share = float(room.furniture.area / (room.furniture.area + areas.sum()))
    column = share * areas[:, None]
    return Enclosure(np.block([[(1 - share) * exchange, column], [column.T, share * room.furniture.area]]), share)


def _rectangle_exchange(room: Room) -> Array:
    """Area × view factor among the six whole sides and the windows."""
    rectangles = [side_rectangle(room, side) for side in SIDES] + [window_rectangle(room, w) for w in room.windows]
    axis, area = np.array([r.axis for r in rectangles]), np.array([r.area for r in rectangles])
    spans = np.array([(r.low, r.high) for r in rectangles]).transpose(1, 0, 2)  # [low or high, rectangle, axis]
    plane = spans[0, np.arange(len(axis)), axis]
    exchange = np.zeros((len(axis), len(axis)))
    first, second = np.triu_indices(len(axis), 1)

    def span(which: Indices, along: Indices) -> tuple[Array, Array]:
        return spans[0, which, along], spans[1, which, along]

    def distances(which: Indices, other: Indices) -> tuple[Array, Array]:
        near, far = np.sort(np.abs(spans[:, which, axis[other]] - plane[other]), axis=0)
        return near, far

    facing = (axis[first] == axis[second]) & (np.abs(plane[first] - plane[second]) > 1e-9)
    i, j = first[facing], second[facing]
    x, y = (axis[i] + 1) % 3, (axis[i] + 2) % 3
    apart = np.abs(plane[i] - plane[j])
    exchange[i, j] = area[i] * parallel_rectangles_offset(span(i, x), span(i, y), span(j, x), span(j, y), apart)

    square = axis[first] != axis[second]
    i, j = first[square], second[square]
    line = 3 - axis[i] - axis[j]
    exchange[i, j] = area[i] * perpendicular_rectangles_offset(
        span(i, line), distances(i, j), span(j, line), distances(j, i)
    )
    return exchange + exchange.T
