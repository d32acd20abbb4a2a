"""The room's faces, windows and shading plates as rectangles in room coordinates."""

from dataclasses import dataclass

import numpy as np

from solargain.physics.laws import Array
from solargain.room.model import SIDES, Room, Side, Window

Point = tuple[float, float, float]

# For each side: the direction to the right and the direction up as seen from outside, and the way out of the room.
AXES: dict[Side, tuple[Point, Point, Point]] = {
    "north": ((-1, 0, 0), (0, 0, 1), (0, 1, 0)),
    "east": ((0, 1, 0), (0, 0, 1), (1, 0, 0)),
    "south": ((1, 0, 0), (0, 0, 1), (0, -1, 0)),
    "west": ((0, -1, 0), (0, 0, 1), (-1, 0, 0)),
    "ceiling": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    "floor": ((1, 0, 0), (0, 1, 0), (0, 0, -1)),
}


@dataclass(frozen=True)
class Rectangle:
    """A rectangle square to the axes. Its corners `low` and `high` agree along `axis`."""

    axis: int
    low: Point
    high: Point

    @property
    def area(self) -> float:
        first, second = (self.high[axis] - self.low[axis] for axis in range(3) if axis != self.axis)
        return first * second


def side_origin(room: Room, side: Side) -> Array:
    """A side's lower left corner, seen from outside."""
    right, _, out = np.array(AXES[side])
    origin: Array = ((right < 0) | (out > 0)) * np.array([room.width, room.depth, room.height], dtype=np.float64)
    return origin


def _rectangle(room: Room, side: Side, flat: int, start: Point, end: Point) -> Rectangle:
    """From two corners given as right, up and out from the side's lower left corner. They agree in part `flat`."""
    axes = np.array(AXES[side], dtype=np.float64)
    corners = side_origin(room, side) + np.array([start, end]) @ axes
    low, high = corners.min(axis=0).tolist(), corners.max(axis=0).tolist()
    return Rectangle(int(np.abs(axes[flat]).argmax()), tuple(low), tuple(high))


def side_size(room: Room, side: Side) -> tuple[float, float]:
    return room.wall_length(side), room.depth if side in ("ceiling", "floor") else room.height


def side_rectangle(room: Room, side: Side) -> Rectangle:
    """A whole side of the room, its windows included."""
    return _rectangle(room, side, 2, (0, 0, 0), (*side_size(room, side), 0))


def window_rectangle(room: Room, window: Window) -> Rectangle:
    end = (window.left + window.width, window.sill + window.height, 0)
    return _rectangle(room, window.wall, 2, (window.left, window.sill, 0), end)


def opaque_areas(room: Room) -> Array:
    """Each side's area less its windows, in the order of SIDES."""
    glazed = [sum(window.area for window in room.windows if window.wall == side) for side in SIDES]
    return np.maximum(np.array([np.prod(side_size(room, side)) for side in SIDES]) - glazed, 0)


def plate_edges(room: Room, side: Side, window: Window | None = None) -> Array:
    """The plates that shade a wall, or one window in it: rows of right and up of both ends, then near and far out.

    Distances out are from the glass, so a window set back in a reveal finds the wall's plates that much further out.
    """
    back = window.reveal if window else 0.0
    plates: list[tuple[float, ...]] = []
    for other in (other for other in room.windows if other.wall == side):
        left, right, sill, head = other.left, other.left + other.width, other.sill, other.sill + other.height
        if (over := other.overhang) and over.depth > 0:
            level = head + over.gap
            plates.append((left - over.extend_left, level, right + over.extend_right, level, back, back + over.depth))
        if (fins := other.fins) and fins.depth > 0:
            low, high = sill - fins.extend_below, head + fins.extend_above
            plates += [(at, low, at, high, back, back + fins.depth) for at in (left - fins.gap, right + fins.gap)]
        if other is window and back > 0:
            plates += [(left, head, right, head, 0, back), *((at, sill, at, head, 0, back) for at in (left, right))]
    return np.array(list(dict.fromkeys(plates)), dtype=np.float64).reshape(-1, 6)


def shading_plates(room: Room, window: Window) -> list[Rectangle]:
    """Every overhang, fin and reveal that can shade this window."""
    return [
        _rectangle(room, window.wall, int(up == end_up), (right, up, near), (end_right, end_up, far))
        for right, up, end_right, end_up, near, far in plate_edges(room, window.wall, window).tolist()
    ]


def into_room(room: Room, directions: Array) -> Array:
    """Rows of true east, north and up, turned into room coordinates."""
    sine, cosine = np.sin(np.radians(room.rotation)), np.cos(np.radians(room.rotation))
    east, north, up = directions
    return np.stack([cosine * east - sine * north, sine * east + cosine * north, up])
