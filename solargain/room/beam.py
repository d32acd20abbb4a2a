"""Shadows on a wall, and where a window's beam lands in the room, exactly, by cutting convex polygons.

Points are (right, up) in the plane of the wall. A line is (c, a, b), and stands for c + a × right + b × up.
"""

from typing import Any, TypeAlias

import numpy as np

from solargain.physics.laws import Array, step
from solargain.room.geometry import AXES, plate_edges, side_origin, side_size, window_rectangle
from solargain.room.jit import compiled
from solargain.room.model import SIDES, Room, Side, Window
from solargain.room.records import layout

Line: TypeAlias = tuple[float, float, float]

MOST_CORNERS = 32  # edges run in few directions, so a piece never has half as many
SLIVER = 1e-12  # m²
NEVER = 1e30
POLYGON = np.dtype([("corners", np.int64), ("right", np.float64, MOST_CORNERS), ("up", np.float64, MOST_CORNERS)])
WORKING = 4  # polygons at the start of the pool that are scratch space; the lit pieces follow


class Target:
    """A window that the beam may land on."""

    side: int
    low_x: float
    low_y: float
    low_z: float
    high_x: float
    high_y: float
    high_z: float


@step
def _cut(source: Any, line: Line, kept: Any) -> None:
    """Keep the part of a polygon where the line is positive."""
    count, last = 0, source.corners - 1
    for index in range(source.corners):
        before = line[0] + line[1] * source.right[last] + line[2] * source.up[last]
        here = line[0] + line[1] * source.right[index] + line[2] * source.up[index]
        if (before > 0) != (here > 0) and count < MOST_CORNERS:
            along = before / (before - here)
            kept.right[count] = source.right[last] + along * (source.right[index] - source.right[last])
            kept.up[count] = source.up[last] + along * (source.up[index] - source.up[last])
            count += 1
        if here > 0 and count < MOST_CORNERS:
            kept.right[count], kept.up[count] = source.right[index], source.up[index]
            count += 1
        last = index
    kept.corners = count


@step
def _area(polygon: Any) -> float:
    twice, last = 0.0, polygon.corners - 1
    for index in range(polygon.corners):
        twice += polygon.right[last] * polygon.up[index] - polygon.right[index] * polygon.up[last]
        last = index
    return 0.5 * twice


@step
def _combine(first: Line, factor: float, second: Line) -> Line:
    return first[0] + factor * second[0], first[1] + factor * second[1], first[2] + factor * second[2]


@step
def _above(line: Line, level: float) -> Line:
    return line[0] - level, line[1], line[2]


@step
def _below(line: Line, level: float) -> Line:
    return level - line[0], -line[1], -line[2]


@step
def _between(pool: Any, source: int, first: Line, second: Line, kept: int) -> None:
    _cut(pool[source], first, pool[0])
    _cut(pool[0], second, pool[kept])


@step
def _shadow_edges(plate: Any, run: float, drop: float) -> tuple[Line, Line, Line, Line]:
    """Four lines that are positive in a plate's shadow. A point one metre out falls `run` left and `drop` down."""
    right, up = plate[2] - plate[0], plate[3] - plate[1]
    scale = 1 / (up * run - right * drop)
    along = ((plate[0] * drop - plate[1] * run) * scale, -drop * scale, run * scale)
    out = ((plate[0] * up - plate[1] * right) * scale, -up * scale, right * scale)
    return _below(along, 1.0), along, _below(out, plate[5]), _above(out, plate[4])


@step
def _take_shadow(pool: Any, end: int, edges: tuple[Line, Line, Line, Line]) -> int:
    """Replace each lit piece that a shadow touches by its parts outside the shadow. Gives the pool's new end."""
    whole = (1.0, 0.0, 0.0)
    for piece in range(end - 1, WORKING - 1, -1):
        _between(pool, piece, edges[0], edges[1], 1)
        _between(pool, 1, edges[2], edges[3], 1)
        if _area(pool[1]) < SLIVER:
            continue
        _cut(pool[piece], whole, pool[1])
        end -= 1
        if piece < end:
            _cut(pool[end], whole, pool[piece])
        for edge in edges:
            _cut(pool[1], _below(edge, 0.0), pool[end])
            end += _area(pool[end]) > SLIVER
            _between(pool, 1, edge, whole, 1)
    return end


@step
def _land(pool: Any, piece: int, frame: Any, sun: Any, targets: Any, landed: Any) -> None:
    """Add a lit piece's area to the faces that its light reaches. `frame` is the origin, right, up and room's size."""
    x, y, z = (
        (frame[0, 0], frame[1, 0], frame[2, 0]),
        (frame[0, 1], frame[1, 1], frame[2, 1]),
        (frame[0, 2], frame[1, 2], frame[2, 2]),
    )
    start = (x, y, z)
    travel = (_travel(x, sun[0], frame[3, 0]), _travel(y, sun[1], frame[3, 1]), _travel(z, sun[2], frame[3, 2]))
    # In the order of SIDES, the side that the light travels towards along each axis.
    sides = (3 if sun[0] > 0 else 1, 2 if sun[1] > 0 else 0, 5 if sun[2] > 0 else 4)
    for axis in range(3):
        second, third = (axis + 1) % 3, (axis + 2) % 3
        _between(
            pool, piece, _combine(travel[second], -1.0, travel[axis]), _combine(travel[third], -1.0, travel[axis]), 2
        )
        area = _area(pool[2])
        if area < SLIVER:
            continue
        landed[sides[axis]] += area
        for index in range(len(targets)):
            target = targets[index]
            if target.side == sides[axis]:
                low, high = (target.low_x, target.low_y, target.low_z), (target.high_x, target.high_y, target.high_z)
                hit = _combine(start[second], -sun[second], travel[axis])
                _between(pool, 2, _above(hit, low[second]), _below(hit, high[second]), 3)
                hit = _combine(start[third], -sun[third], travel[axis])
                _between(pool, 3, _above(hit, low[third]), _below(hit, high[third]), 3)
                area = _area(pool[3])
                landed[6 + index] += area
                landed[sides[axis]] -= area


@step
def _travel(start: Line, sun: float, size: float) -> Line:
    """How far the light goes from each point before it leaves the room along one axis."""
    if abs(sun) < 1e-9:
        return NEVER, 0.0, 0.0
    return (start[0] - (0.0 if sun > 0 else size)) / sun, start[1] / sun, start[2] / sun


@compiled
def _trace(
    outline: Any, plates: Any, slopes: Any, suns: Any, frame: Any, targets: Any, pool: Any, lit: Any, landed: Any
) -> None:
    for moment in range(len(lit)):
        whole, end = pool[WORKING], WORKING + 1
        whole.corners = 4
        for corner in range(4):
            whole.right[corner], whole.up[corner] = outline[corner, 0], outline[corner, 1]
        run, drop = slopes[moment, 0], slopes[moment, 1]
        for plate in plates:
            if abs((plate[3] - plate[1]) * run - (plate[2] - plate[0]) * drop) > 1e-9:  # else it is edge on
                end = _take_shadow(pool, end, _shadow_edges(plate, run, drop))
        for piece in range(WORKING, end):
            lit[moment] += _area(pool[piece])
            if landed.shape[1]:
                _land(pool, piece, frame, suns[moment], targets, landed[moment])


def _run(
    room: Room, side: Side, box: tuple[float, float, float, float], plates: Array, sun: Array, faces: int
) -> tuple[Array, Array]:
    left, bottom, width, height = box
    outline = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * (width, height) + (left, bottom)
    axes = np.array(AXES[side], dtype=np.float64)
    right, up, out = axes @ sun
    slopes = np.column_stack([right, up]) / np.maximum(out, 1e-9)[:, None]
    frame = np.array([side_origin(room, side), axes[0], axes[1], (room.width, room.depth, room.height)])
    boxes = [(SIDES.index(window.wall), window_rectangle(room, window)) for window in room.windows]
    targets = np.array([(index, *box.low, *box.high) for index, box in boxes], dtype=layout(Target))
    pool = np.empty(WORKING + 8 * (len(plates) + 1) ** 2, dtype=POLYGON)  # more than their edges can make
    lit, landed = np.zeros(len(slopes)), np.zeros((len(slopes), faces))
    _trace(outline.astype(np.float64), plates, slopes, np.ascontiguousarray(sun.T), frame, targets, pool, lit, landed)
    return lit, landed


def _box(window: Window) -> tuple[float, float, float, float]:
    return window.left, window.sill, window.width, window.height


def wall_sunlit(room: Room, side: Side, sun: Array) -> Array:
    """The share of a wall's opaque part in the sun, for [3, n] directions in front of it, in room coordinates."""
    plates = plate_edges(room, side)
    width, height = side_size(room, side)
    windows = [window for window in room.windows if window.wall == side]
    opaque = width * height - sum(window.area for window in windows)
    if not len(plates) or opaque < 1e-6:
        return np.ones(sun.shape[1])
    lit = _run(room, side, (0, 0, width, height), plates, sun, 0)[0]
    for window in windows:
        lit -= _run(room, side, _box(window), plates, sun, 0)[0]
    return np.clip(lit / opaque, 0, 1)


def window_sunlit(room: Room, window: Window, sun: Array) -> Array:
    """The share of a window in the sun, likewise."""
    return _run(room, window.wall, _box(window), plate_edges(room, window.wall, window), sun, 0)[0] / window.area


def window_beam(room: Room, window: Window, sun: Array) -> tuple[Array, Array]:
    """The window's sunlit share, and [n, face]: how its beam is shared among the six sides and then the windows."""
    plates = plate_edges(room, window.wall, window)
    lit, landed = _run(room, window.wall, _box(window), plates, sun, len(SIDES) + len(room.windows))
    total = landed.sum(axis=1)
    return np.where(total > 0, lit / window.area, 0), landed / np.maximum(total, SLIVER)[:, None]
