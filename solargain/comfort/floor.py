"""Uncomfortable hours all over a room's floor, and how much of it is fit to sit on."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from solargain.comfort.exposure import expose, exposure_of, rays_of
from solargain.comfort.layout import Layout, Opening, layout_of
from solargain.comfort.model import ComfortSettings, Seat
from solargain.comfort.series import occupied_hours
from solargain.comfort.zone import zone_of
from solargain.physics.laws import Array
from solargain.room.climate import Climate
from solargain.room.hours import RoomHours
from solargain.room.model import SIDES, Room

# The work grows with points × windows, so a room with many windows gets fewer points.
MOST_POINTS, FEWEST_POINTS, MOST_TRACES = 1600, 100, 4800


@dataclass(frozen=True, eq=False)
class FloorMap:
    """Occupied hours at the middle of each cell, as [row from south to north, column from west to east].

    A place is comfortable if it has at most `allowed_hours` uncomfortable hours: those of the room's best place,
    which no choice of seat avoids, plus the share of occupied hours that the settings allow.
    """

    x: Array  # m, of each column
    y: Array  # m, of each row
    coarsened: bool  # the cells are larger than was asked, to keep within the limit on points
    too_warm_hours: NDArray[np.int64]
    too_cold_hours: NDArray[np.int64]
    occupied_hours: int
    allowed_hours: float
    window: str | None  # the window in a wall that the seat sees most of
    distances: Array  # m from that window, along the line through its middle
    hours_at_distances: Array  # uncomfortable ones

    @property
    def cell(self) -> tuple[float, float]:
        """Width and depth, in m."""
        return 2 * float(self.x[0]), 2 * float(self.y[0])

    @property
    def uncomfortable_hours(self) -> NDArray[np.int64]:
        return self.too_warm_hours + self.too_cold_hours

    @property
    def least_hours(self) -> int:
        """Uncomfortable hours at the best place. If they are many, the whole room is at fault and not only the seat."""
        return int(self.uncomfortable_hours.min())

    @property
    def comfortable(self) -> NDArray[np.bool_]:
        return self.uncomfortable_hours <= self.allowed_hours

    @property
    def comfortable_area(self) -> float:
        return int(self.comfortable.sum()) * math.prod(self.cell)

    @property
    def comfortable_distance(self) -> float | None:
        """How far from `window` one must sit: 0 if right beside it will do, and None if nowhere on its line will."""
        over = self.hours_at_distances - self.allowed_hours
        if not over.size or over.min() > 0:
            return None
        # A sill can shade the first row, and a window opposite spoil the last, so take the longest good stretch.
        starts, ends = np.flatnonzero(np.diff(over <= 0, prepend=False, append=False)).reshape(-1, 2).T
        start = max(zip(ends - starts, starts, strict=True))[1]
        if start == 0:
            return 0.0
        edge = [start, start - 1]
        return float(np.interp(0, over[edge], self.distances[edge]))

    def judged_like(self, baseline: "FloorMap") -> "FloorMap":
        """This map held to the baseline's allowed hours, so that areas and distances compare between options."""
        return replace(self, allowed_hours=baseline.allowed_hours)

    def area_won(self, baseline: "FloorMap") -> float:
        """m² more comfortable floor than the baseline has, by the baseline's measure."""
        return self.judged_like(baseline).comfortable_area - baseline.comfortable_area


def floor_map(room: Room, seat: Seat, settings: ComfortSettings, climate: Climate, hours: RoomHours) -> FloorMap:
    """The person of `seat`, moved to each point of a grid and judged as `assess` would judge them there."""
    layout, zone = layout_of(room), zone_of(room, seat, settings, climate, hours)
    x, y, coarsened = _grid(room, settings.grid)
    occupied = occupied_hours(room.occupancy, climate)
    rays = rays_of(layout, seat, climate, occupied & hours.windows.beam_normal.any(axis=0))
    warm, cold = np.zeros((2, len(y), len(x)), dtype=np.int64)
    for row, column in np.ndindex(warm.shape):
        exposure = expose(layout, replace(seat, x=float(x[column]), y=float(y[row])), rays, climate.hours)
        radiant = exposure.long_wave(hours) + exposure.sun_rise(hours)
        warm[row, column] = np.count_nonzero((radiant > zone.highest) & occupied)
        cold[row, column] = np.count_nonzero((radiant < zone.lowest) & occupied)

    total = int(np.count_nonzero(occupied))
    allowed = float((warm + cold).min()) + settings.allowed_share * total
    main = _main_window(layout, seat, climate)
    if main is None:
        return FloorMap(x, y, coarsened, warm, cold, total, allowed, None, np.empty(0), np.empty(0))
    line = _line_from(layout.openings[main], x, y, warm + cold)
    return FloorMap(x, y, coarsened, warm, cold, total, allowed, room.windows[main].name, *line)


def _grid(room: Room, wanted: float) -> tuple[Array, Array, bool]:
    most = min(MOST_POINTS, max(FEWEST_POINTS, MOST_TRACES // max(len(room.windows), 1)))
    sides, spacing = (room.width, room.depth), wanted
    while math.prod(counts := [max(round(side / spacing), 1) for side in sides]) > most:
        spacing *= 1.02
    x, y = ((np.arange(count) + 0.5) * side / count for side, count in zip(sides, counts, strict=True))
    return x, y, spacing > wanted


def _main_window(layout: Layout, seat: Seat, climate: Climate) -> int | None:
    views = exposure_of(layout, seat, climate).sensor.view_factors[len(SIDES) :]
    in_walls = (index for index, opening in enumerate(layout.openings) if opening.in_wall)
    return max(in_walls, key=lambda index: float(views[index]), default=None)


def _line_from(opening: Opening, x: Array, y: Array, counts: NDArray[np.int64]) -> tuple[Array, Array]:
    """Distances into the room from the middle of a window, and the counts there."""
    pane = opening.rectangle
    inward, across, lines = (x, y, counts.T) if pane.axis == 0 else (y, x, counts)
    middle = (pane.low[1 - pane.axis] + pane.high[1 - pane.axis]) / 2
    return inward, np.array([np.interp(middle, across, line) for line in lines[:: -opening.outward]])
