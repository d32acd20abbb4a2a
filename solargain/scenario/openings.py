"""Windows and skylights: what they are fitted with, and where on the wall they go."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field

from solargain.room.model import Fins, Overhang, Room, Side, Window
from solargain.scenario.base import UNLISTED, AnyCase, Name, NameOr, Notes, Spec, about
from solargain.scenario.catalogue import Catalogue
from solargain.scenario.fabric import FrameSpec, frame
from solargain.scenario.glass.build import film, glazing, shade
from solargain.scenario.names import fold, quoted
from solargain.scenario.units import Unit

MAX_WINDOWS = 500  # in one room
USUAL_SILL = 0.9  # m
SLACK = 1e-6  # m: what rounding may add to a sum of lengths
FITTINGS = ("glazing", "film", "shade", "frame", "overhang", "fins")

Size = Annotated[float, Unit("m", 0.01, 500, slip="mm")]
Offset = Annotated[float, Unit("m", 0, 500, slip="mm")]
Depth = Annotated[float, Unit("m", most=20, above=0, slip="mm,in"), about("How far it stands out from the wall.")]
Margin = Annotated[float, Unit("m", 0, 100, slip="mm")]


class OverhangSpec(Spec):
    """A level, opaque plate above a window."""

    depth: Depth
    gap: Annotated[Margin, about("Above the window's head.")] = 0.0
    extend_left: Margin = 0.0
    extend_right: Margin = 0.0


class FinsSpec(Spec):
    """An upright, opaque plate on each side of a window."""

    depth: Depth
    gap: Annotated[Margin, about("Beside the jamb.")] = 0.0
    extend_above: Margin = 0.0
    extend_below: Margin = 0.0


class FittingsSpec(Spec):
    glazing: str | None = None
    film: Annotated[str, about('A name, or "none".')] | None = None
    shade: Annotated[str, about('A name, or "none".')] | None = None
    frame: Annotated[NameOr[FrameSpec], about('A name, a table, or "none".')] | None = None
    overhang: Annotated[NameOr[OverhangSpec], about('A table, or "none".')] | None = None
    fins: Annotated[NameOr[FinsSpec], about('A table, or "none".')] | None = None


class WindowSpec(FittingsSpec):
    """A window, a skylight, or a row of equal ones."""

    name: Annotated[Name, UNLISTED] = ""
    wall: Annotated[Literal["north", "east", "south", "west", "ceiling", "roof"], AnyCase]
    width: Size
    height: Annotated[Size, about("For a skylight, its length from south to north.")]
    glazing: str
    sill: Annotated[Offset, about("Above the floor; for a skylight, from the south wall.")] | None = None
    left: Annotated[Offset, about("From the wall's left edge, seen from outside.")] | None = None
    count: Annotated[int, Field(ge=1, le=MAX_WINDOWS), about("Equal windows in a row.")] | None = None
    spacing: Annotated[Offset, about("The wall left between the windows of a row.")] | None = None
    reveal: Annotated[float, Unit("m", 0, 2, slip="mm,in"), about("How far the glass is set back.")] | None = None
    tilt: Annotated[float, Unit("°", 0, 90), about("Of a skylight, from level.")] | None = None
    slope_azimuth: Annotated[float, Unit("°", 0, 360), about("Where a skylight faces; 180 is south.")] | None = None

    @property
    def side(self) -> Side:
        return "ceiling" if self.wall == "roof" else self.wall


@dataclass
class Opening:
    """One window while it is being placed."""

    spec: WindowSpec
    notes: Notes
    name: str
    row: str  # the name that it shares with the rest of its row
    sill: float
    left: float = 0.0
    window: Window | None = None  # None if it is at fault

    def level_with(self, other: "Opening") -> bool:
        return _overlap(self.sill, self.spec.height, other.sill, other.spec.height)


def fittings(spec: FittingsSpec, catalogue: Catalogue, notes: Notes) -> dict[str, Any]:
    """The fields of `Window` that `spec` writes. One that is "none", or at fault, is None."""
    builders: dict[str, Callable[[Catalogue, Any], object]] = {
        "glazing": glazing,
        "film": film,
        "shade": shade,
        "frame": frame,
    }
    fields: dict[str, Any] = {}
    for key in FITTINGS:
        given = getattr(spec, key)
        if given is None:
            continue
        fields[key] = None
        if key != "glazing" and isinstance(given, str) and fold(given) == "none":
            continue
        if key in builders:
            fields[key] = notes.at(key).attempt(builders[key], catalogue, given)
        elif isinstance(given, str):
            notes.at(key).problem(f'must be "none" or a table such as {{ depth = 1.0 }}, not {quoted(given)}')
        else:
            fields[key] = (Overhang if key == "overhang" else Fins)(**vars(given))
    return fields


def build_openings(
    specs: list[tuple[WindowSpec, Notes]], room: Room | None, catalogue: Catalogue, notes: Notes
) -> list[Opening]:
    """A room's windows, in the order written. With no `room`, as when it is at fault, they are only checked."""
    if (total := sum(spec.count or 1 for spec, _ in specs)) > MAX_WINDOWS:
        raise notes.at("windows").error(f"come to {total}, and the limit for one room is {MAX_WINDOWS}")
    rows = _rows(specs, room)
    if room:
        for side in dict.fromkeys(spec.side for spec, _ in specs):
            _place([row for row in rows if row[0].spec.side == side], room, side)
    for row in rows:
        _fit(row, catalogue)
    return [opening for row in rows for opening in row]


def _rows(specs: list[tuple[WindowSpec, Notes]], room: Room | None) -> list[list[Opening]]:
    """Names every window, and gives it a sill."""
    written = {fold(spec.name) for spec, _ in specs}
    numbers: Counter[str] = Counter()
    taken: set[str] = set()
    rows = []
    for spec, notes in specs:
        notes.record(spec)
        stem = spec.name or ("skylight" if spec.side == "ceiling" else spec.wall)
        names = [spec.name] if spec.name and (spec.count or 1) == 1 else []
        while len(names) < (spec.count or 1):
            numbers[fold(stem)] += 1
            if fold(name := f"{stem}-{numbers[fold(stem)]}") not in written:
                names.append(name)
        if spec.name and fold(spec.name) in taken:
            notes.at("name").problem("is the name of another window in this room")
        taken.add(fold(spec.name))
        sill = spec.sill
        if sill is None and room:
            spare = max(_extent(room, spec.side)[1] - spec.height, 0.0)
            if spec.side == "ceiling":
                sill = notes.default("sill", spare / 2, "m", "Centred")
            else:
                sill = notes.default("sill", min(USUAL_SILL, spare), "m", "An assumption: 0.9 m, or less to fit")
        rows.append([Opening(spec, notes, name, spec.name, sill or 0.0) for name in names])
    return rows


def _extent(room: Room, side: Side) -> tuple[float, float]:
    return (room.width, room.depth) if side == "ceiling" else (room.wall_length(side), room.height)


def _overlap(start: float, size: float, other_start: float, other_size: float) -> bool:
    return min(start + size, other_start + other_size) - max(start, other_start) > SLACK


def _span(row: list[Opening]) -> float:
    return len(row) * row[0].spec.width + (len(row) - 1) * (row[0].spec.spacing or 0.0)


def _line_up(row: list[Opening], left: float, spacing: float) -> None:
    for index, opening in enumerate(row):
        opening.left = left + index * (opening.spec.width + spacing)


def _place(rows: list[list[Opening]], room: Room, side: Side) -> None:
    """Gives each window of one wall its `left`, and notes those that do not fit or that overlap."""
    length, height = _extent(room, side)
    rows = [row for row in rows if _fits(row, length, height)]
    bands: list[list[list[Opening]]] = []  # unplaced rows that are level with one another
    for row in rows:
        first = row[0]
        if first.spec.left is not None:
            _line_up(row, first.spec.left, first.spec.spacing or 0.0)
            continue
        level = [band for band in bands if any(first.level_with(other[0]) for other in band)]
        bands = [band for band in bands if all(band is not other for other in level)]
        bands.append([*(other for band in level for other in band), row])
    crowded = [row for band in bands if not _spread(band, length) for row in band]
    placed = [opening for row in rows if all(row is not other for other in crowded) for opening in row]
    for index, opening in enumerate(placed):
        # Takes off no more than rounding added, so that a window that fills its wall lies wholly on it.
        opening.left = max(min(opening.left, length - opening.spec.width), 0.0)
        opening.sill = max(min(opening.sill, height - opening.spec.height), 0.0)
        for other in placed[:index]:
            if _overlap(opening.left, opening.spec.width, other.left, other.spec.width) and opening.level_with(other):
                opening.notes.problem(f"overlaps the window {quoted(other.name)}; move one with `left` or `sill`")
                break


def _fits(row: list[Opening], length: float, height: float) -> bool:
    first, spec = row[0], row[0].spec
    surface = "ceiling" if spec.side == "ceiling" else f"{spec.side} wall"
    reaches = (
        ("width", "left", spec.left or 0.0, _span(row), length),
        ("height", "sill", first.sill, spec.height, height),
    )
    fits = True
    for key, start_key, start, size, limit in reaches:
        if start + size <= limit + SLACK:
            continue
        fits = False
        subject = f"the row of {len(row)}" if key == "width" and len(row) > 1 else "the window"
        if size > limit + SLACK:
            cause = f"{subject} is larger than its wall: it takes {size:g} m, and the {surface} has {limit:g} m"
        else:
            cause = f"{subject} passes the edge: from {start_key} = {start:g} m it reaches {start + size:g} m, "
            cause += f"and the {surface} has {limit:g} m"
        if (written := getattr(spec, key)) > 1.5 * limit:
            unit = "ft" if written < 3.3 * limit else "in" if written < 200 else "mm"
            cause += f'; did you mean "{written:g} {unit}"?'
        first.notes.at(key).problem(cause)
    return fits


def _spread(band: list[list[Opening]], length: float) -> bool:
    """Sets windows evenly along a wall, with half a gap at each end. A row with its own spacing moves as one."""
    spare = length - sum(map(_span, band))
    if spare < -SLACK:
        band[-1][0].notes.problem(
            f"overlaps its neighbours: side by side they take {length - spare:g} m, and the wall has {length:g} m"
        )
        return False
    gap = max(spare, 0.0) / sum(len(row) if row[0].spec.spacing is None else 1 for row in band)
    left = gap / 2
    for row in band:
        first = row[0]
        _line_up(row, left, gap if first.spec.spacing is None else first.spec.spacing)
        first.notes.default("left", left, "m", "Centred" if len(band) == len(row) == 1 else "Spread evenly")
        left = row[-1].left + first.spec.width + gap
    return True


def _fit(row: list[Opening], catalogue: Catalogue) -> None:
    spec, notes = row[0].spec, row[0].notes
    fields = fittings(spec, catalogue, notes)
    fields |= {key: value for key in ("reveal", "tilt", "slope_azimuth") if (value := getattr(spec, key)) is not None}
    skylight = spec.side == "ceiling"
    for key in ("overhang", "fins", "reveal") if skylight else ("tilt", "slope_azimuth"):
        if fields.get(key):
            notes.at(key).problem("is not for a skylight" if skylight else 'is only for a skylight (wall = "ceiling")')
    if spec.frame is None:
        notes.default("frame", "none", "", "All of the window is glass")
    if skylight and spec.tilt is None:
        notes.default("tilt", 0.0, "°", "Level")
    if spec.tilt and spec.slope_azimuth is None:
        notes.default("slope_azimuth", 180.0, "°", "Facing the room's south")
    for opening in row if fields["glazing"] else ():
        opening.window = Window(opening.name, spec.side, spec.width, spec.height, opening.sill, opening.left, **fields)
