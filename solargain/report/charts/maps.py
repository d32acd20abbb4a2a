"""Maps in classes of colour: a year hour by hour, and a room's floor."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

from solargain.comfort.model import Seat
from solargain.physics.laws import Array
from solargain.report.charts.canvas import WIDTH, Axis, label_axes, new_axes, svg_of
from solargain.report.charts.colours import FAINT, INK, PAPER
from solargain.room.geometry import shading_plates, window_rectangle
from solargain.room.model import Room

GLASS = "#7fd3ee"
TALLEST_PLAN, PLAN_MARGIN = 215, 42


def _paint(axes: Axes, classes: NDArray[np.intp], colours: Sequence[str], extent: tuple[float, float]) -> None:
    pixels = to_rgba_array(list(colours))[classes]
    axes.imshow(pixels, origin="lower", extent=(0, extent[0], 0, extent[1]), aspect="auto", interpolation="none")


def year_map(classes: NDArray[np.intp], colours: Sequence[str], months: Sequence[str], y: Axis) -> str:
    """`classes` holds, for each hour of the year, an index into `colours`."""
    days = len(classes) // 24
    axes = new_axes(190, left=20, right=2, bottom=20, top=24)
    _paint(axes, classes.reshape(days, 24).T, colours, (days, 24))
    axes.set_xticks((np.arange(12) + 0.5) * days / 12, months, fontsize=9.5)
    axes.set_yticks(range(0, 25, 6))
    axes.spines[:].set_visible(True)
    label_axes(axes, "", y.label)
    return svg_of(axes)


def floor_plan(
    room: Room,
    seats: Sequence[Seat],
    classes: NDArray[np.intp],
    colours: Sequence[str],
    fit: NDArray[np.bool_],
    scale: tuple[Axis, float],
    north: str,
) -> str:
    """Cells are [row from the south, column from the west], and those not `fit` to sit in are dotted.

    `scale` is the axis for lengths, and the size of its unit in m. Seats are numbered from 1.
    """
    plates = [plate for window in room.windows for plate in shading_plates(room, window)]
    low = np.min([(0, 0), *(plate.low[:2] for plate in plates)], axis=0)
    high = np.max([(room.width, room.depth), *(plate.high[:2] for plate in plates)], axis=0)
    points = min((WIDTH - 2 * PLAN_MARGIN) / (high - low)[0], TALLEST_PLAN / (high - low)[1])  # to the metre
    height = max(points * (high - low)[1], 30) + 38
    axes = new_axes(height, 0, 0, 0, 0)
    _paint(axes, classes, colours, (room.width, room.depth))
    rows, columns = np.nonzero(~fit)
    cell = room.width / fit.shape[1], room.depth / fit.shape[0]
    axes.plot((columns + 0.5) * cell[0], (rows + 0.5) * cell[1], "o", ms=1.8, mew=0, color=INK)
    axes.add_patch(Rectangle((0, 0), room.width, room.depth, fill=False, edgecolor=INK, linewidth=3.5, zorder=3))
    for plate in plates:
        _outline(axes, plate.low, plate.high, FAINT, 1, "--" if plate.axis == 2 else "-")
    for window in room.windows:
        pane = window_rectangle(room, window)
        _outline(axes, pane.low, pane.high, INK, 2.6 if pane.axis == 2 else 5.5)
        _outline(axes, pane.low, pane.high, GLASS, 1.6 if pane.axis == 2 else 4)
    for number, seat in enumerate(seats, 1):
        axes.plot(seat.x, seat.y, "o", ms=15, mfc=PAPER, mec=INK, mew=1.2, zorder=5)
        axes.text(seat.x, seat.y - 3.5 / points, str(number), ha="center", size=9.5, zorder=6)
    left, bottom = (low[0] + high[0] - WIDTH / points) / 2, low[1] - 30 / points
    _scale_bar(axes, room.width, bottom + 12 / points, points, *scale)
    _north_arrow(axes, np.array([high[0] + 24 / points, high[1] - 20 / points]), room.rotation, points, north)
    axes.set(xlim=(left, left + WIDTH / points), ylim=(bottom, bottom + height / points))
    axes.set_axis_off()
    return svg_of(axes)


def _outline(
    axes: Axes, low: Sequence[float], high: Sequence[float], colour: str, width: float, style: str = "-"
) -> None:
    x, y = [low[0], high[0], high[0], low[0], low[0]], [low[1], low[1], high[1], high[1], low[1]]
    if low[0] == high[0] or low[1] == high[1]:
        x, y = x[0:3:2], y[0:3:2]
    axes.plot(x, y, style, color=colour, linewidth=width, solid_capstyle="butt", solid_joinstyle="miter", zorder=4)


def _scale_bar(axes: Axes, room_width: float, y: float, points: float, axis: Axis, unit: float) -> None:
    values, labels = axis.ticks(0, max(room_width, 60 / points) / unit, most=4)
    length, rise = values[1] * unit, 3 / points
    axes.plot([0, 0, length, length], [y + rise, y, y, y + rise], color=FAINT, linewidth=1)
    axes.text(length + 5 / points, y - 1 / points, f"{labels[1]} {axis.label}", color=FAINT)


def _north_arrow(axes: Axes, centre: Array, rotation: float, points: float, letter: str) -> None:
    """The plan is drawn square to the page, so true north is turned the other way from the room."""
    sine, cosine = math.sin(math.radians(rotation)), math.cos(math.radians(rotation))
    ahead, aside = np.array([-sine, cosine]) / points, np.array([cosine, sine]) / points
    outline = centre + np.array([6 * ahead, -10 * ahead + 4.5 * aside, -7 * ahead, -10 * ahead - 4.5 * aside])
    axes.fill(*outline.T, color=FAINT, linewidth=0)
    x, y = centre + 14 * ahead
    axes.text(x, y - 3.5 / points, letter, ha="center", color=FAINT)
