"""Sharing a room's windows among the walls of a box."""

from dataclasses import dataclass, replace
from typing import Any

from solargain.scenario.survey.entries import Entry

WALLS = ("north", "east", "south", "west")
CEILING = "ceiling"
COMPASS_ERROR = 5.0  # degrees by which a window may be turned to lie on a wall
MOST_SINGLY = 12  # windows in one room; the engine's time and memory grow with the square of their number
MOST_KINDS = 24  # in one room, however they are joined


@dataclass(frozen=True)
class Run:
    """Equal windows side by side."""

    wall: str
    width: float
    height: float
    count: int
    sill: float | None
    fittings: dict[str, Any]
    label: str
    rows: tuple[int, ...]

    @property
    def length(self) -> float:
        return self.width * self.count

    @property
    def area(self) -> float:
        return self.length * self.height

    @property
    def kind(self) -> tuple[str, str]:
        return self.wall, repr(self.fittings)


@dataclass(frozen=True)
class Box:
    """Windows that can share one room."""

    rotation: float
    runs: tuple[Run, ...]
    turned: tuple[int, ...]  # the rows whose bearing is not quite their wall's

    @property
    def area(self) -> float:
        return sum(run.area for run in self.runs)

    @property
    def front(self) -> str:
        """The wall with the most glass."""
        areas = {wall: sum(run.area for run in self.on(wall)) for wall in ("south", "north", "west", "east")}
        return max(areas, key=lambda wall: round(areas[wall], 6))

    def on(self, wall: str) -> list[Run]:
        return [run for run in self.runs if run.wall == wall]

    def length(self, wall: str) -> float:
        return sum(run.length for run in self.on(wall))


def boxes(entries: list[Entry]) -> list[Box]:
    """One box, unless the windows are not square to each other, or are of very many kinds. The largest comes first."""
    glass: dict[float, float] = {}
    for entry in entries:
        if entry.bearing is not None:
            glass[_skew(entry.bearing)] = glass.get(_skew(entry.bearing), 0.0) + entry.area
    rotations: list[float] = []
    for skew in sorted(glass, key=lambda skew: (-round(glass[skew], 6), skew)):
        if all(abs(_skew(skew - rotation)) > COMPASS_ERROR for rotation in rotations):
            rotations.append(skew)
    members: dict[float, list[Entry]] = {rotation: [] for rotation in rotations or [0.0]}
    for entry in entries:
        members[min(members, key=lambda rotation: _turn(entry, rotation))].append(entry)
    return [box for rotation, some in members.items() for box in _boxes(some, rotation)]


def _skew(bearing: float) -> float:
    """From the nearest of the four points: above -45, and up to 45."""
    return round(45 - (45 - bearing) % 90, 6) + 0.0


def _turn(entry: Entry, rotation: float) -> float:
    return 0.0 if entry.bearing is None else abs(_skew(entry.bearing - rotation))


def _boxes(entries: list[Entry], rotation: float) -> list[Box]:
    runs = []
    for entry in entries:
        wall = CEILING if entry.bearing is None else WALLS[round((entry.bearing - rotation) / 90) % 4]
        sizes = entry.width, entry.height, entry.count, entry.sill
        runs.append(Run(wall, *sizes, entry.fittings, entry.label, (entry.row,)))
    turned = {entry.row for entry in entries if _turn(entry, rotation)}
    ranks = {kind: rank for rank, kind in enumerate(dict.fromkeys(run.kind for run in runs))}
    shares: dict[int, list[Run]] = {}
    for run in runs:
        shares.setdefault(ranks[run.kind] // MOST_KINDS, []).append(run)
    return [
        Box(rotation, tuple(some), tuple(run.rows[0] for run in some if run.rows[0] in turned))
        for some in shares.values()
    ]


def thinned(box: Box) -> Box:
    """With windows joined side by side if there are too many: those of one height, or failing that of one kind."""
    if sum(run.count for run in box.runs) <= MOST_SINGLY:
        return box
    strips = joined(box.runs, by_height=True)
    return replace(box, runs=strips if len(strips) <= MOST_SINGLY else joined(box.runs, by_height=False))


def joined(runs: tuple[Run, ...], by_height: bool) -> tuple[Run, ...]:
    """A strip for each kind of window on each wall, as long as they are together, and with the same area."""
    groups: dict[object, list[Run]] = {}
    for run in runs:
        groups.setdefault((run.kind, (run.height, run.sill) if by_height else None), []).append(run)
    strips = []
    for group in groups.values():
        first, length = group[0], sum(run.length for run in group)
        level = all((run.height, run.sill) == (first.height, first.sill) for run in group)
        height = first.height if level else sum(run.area for run in group) / length
        rows = tuple(row for run in group for row in run.rows)
        label = first.label if len(group) == 1 else ""
        strips.append(Run(first.wall, length, height, 1, first.sill if level else None, first.fittings, label, rows))
    return tuple(strips)


def squeezed(box: Box, wall: str, length: float) -> Box:
    """With a wall's windows, which must be above one another, as strips of one height that fill its `length`."""
    height = sum(run.area for run in box.on(wall)) / length
    strips = joined(tuple(box.on(wall)), by_height=False)
    level = (replace(strip, width=strip.area / height, height=height, sill=None) for strip in strips)
    return replace(box, runs=(*(run for run in box.runs if run.wall != wall), *level))


def divided(box: Box, parts: int) -> Box:
    """One of so many equal parts."""
    return replace(box, runs=tuple(replace(run, width=run.width / parts) for run in joined(box.runs, by_height=False)))
