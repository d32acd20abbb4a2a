"""A room's table, made into a `Space`."""

import re
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

from pydantic import Field

from solargain.room.model import SIDES, Boundary, Room, Side, Surface
from solargain.scenario.base import UNLISTED, AnyCase, Name, NameOr, Notes, Source, Spec, about
from solargain.scenario.catalogue import Catalogue
from solargain.scenario.fabric import construction
from solargain.scenario.loads import with_loads
from solargain.scenario.model import Space
from solargain.scenario.names import fold, quoted, suggestion
from solargain.scenario.openings import MAX_WINDOWS, Opening, WindowSpec, build_openings
from solargain.scenario.seats import MAX_SEATS, ComfortSpec, SeatSpec, build_seats
from solargain.scenario.site import Horizon
from solargain.scenario.units import Angle, Unit
from solargain.scenario.uses import LoadsSpec, UseSpec

BOUNDARIES: tuple[Boundary, ...] = ("outdoors", "sheltered", "interior", "ground")
USUAL_CONSTRUCTIONS = {  # between two rooms, and towards the outdoors
    "wall": ("partition-light", "wall-medium"),
    "ceiling": ("ceiling-medium", "roof-insulated"),
    "floor": ("floor-medium", "floor-raised"),
}
GROUND_CONSTRUCTION = "slab-on-ground"
OUTER_NAME = re.compile("roof|wall|ground|slab|raised", re.IGNORECASE)  # as against partitions, ceilings and floors
BOUNDARY_ADVICE = 'add boundary = "outdoors", "ground" or "interior"'
FEET_LIKE_HEIGHTS = (7.0, 16.0)  # of a ceiling
LOW_USES = ("office", "home", "classroom")

Breadth = Annotated[float, Unit("m", 0.5, 500, slip="mm")]
Capacity = Annotated[float, Unit("W", most=1e9, above=0)]


class SurfaceSpec(Spec):
    """What one side of a room is made of, and what lies beyond it."""

    construction: str | None = None
    boundary: Annotated[Literal["outdoors", "sheltered", "interior", "ground"], AnyCase] | None = None


SurfaceValue = Annotated[NameOr[SurfaceSpec], about("A table, or a boundary alone.")]


class SurfacesSpec(Spec):
    north: SurfaceValue | None = None
    east: SurfaceValue | None = None
    south: SurfaceValue | None = None
    west: SurfaceValue | None = None
    ceiling: SurfaceValue | None = None
    floor: SurfaceValue | None = None


class RoomSpec(LoadsSpec):
    """A box with four walls, a ceiling and a floor."""

    name: Annotated[Name, UNLISTED] = ""
    use: Annotated[str, about("Fills in the people, gains, air and setpoints that are not written.")] | None = None
    count: Annotated[int, Field(ge=1, le=100_000), Source("One such room"), about("Identical rooms.")] = 1
    width: Annotated[Breadth, about("East to west, inside.")]
    depth: Annotated[Breadth, about("North to south, inside.")]
    height: Annotated[float, Unit("m", 1, 50, slip="mm,in")]
    elevation: Annotated[
        float, Unit("m", 0, 1000), Source("At ground level"), about("Of the floor above the ground.")
    ] = 0.0
    rotation: Annotated[
        Angle, Source("The north wall faces north"), about("Clockwise from above: at 90 the north wall faces east.")
    ] = 0.0
    heating_capacity: Annotated[Capacity, about("The most heat that can be supplied.")] | None = None
    cooling_capacity: Annotated[Capacity, about("The most sensible heat that can be removed.")] | None = None
    horizon: Horizon | None = None
    surfaces: SurfacesSpec | None = None
    windows: Annotated[list[WindowSpec], Field(max_length=MAX_WINDOWS)] | None = None
    seats: Annotated[list[SeatSpec], Field(max_length=MAX_SEATS)] | None = None


@dataclass(frozen=True)
class BuiltRoom:
    """A room, and the names by which options pick its windows. The names are known even if it is at fault."""

    name: str
    openings: list[Opening]
    space: Space | None
    whole: bool  # every window that was written is among the openings


@dataclass(frozen=True)
class Setting:
    """What all the rooms of a scenario share."""

    catalogue: Catalogue
    horizon: Horizon
    comfort: ComfortSpec


def build_room(table: Any, number: int, setting: Setting, notes: Notes) -> BuiltRoom:
    """The room that comes `number`th. Problems are noted."""
    catalogue = setting.catalogue
    lists = {key: table[key] for key in ("windows", "seats") if isinstance(table, dict) and key in table}
    spec = notes.parse(RoomSpec, {key: table[key] for key in table if key not in lists} if lists else table)
    seats = notes.parse_each("seats", SeatSpec, lists.get("seats", []), MAX_SEATS)
    windows = notes.parse_each("windows", WindowSpec, lists.get("windows", []), MAX_WINDOWS)
    readable = [(window, place) for window, place in windows if window]
    if spec is None:
        return BuiltRoom("", build_openings(readable, None, catalogue, notes), None, whole=False)

    notes.record(spec)
    _doubt_sizes(spec, table, notes)
    room = Room(
        spec.name or f"room-{number}",
        spec.width,
        spec.depth,
        spec.height,
        surfaces=(),
        elevation=spec.elevation,
        rotation=spec.rotation,
        heating_capacity=spec.heating_capacity,
        cooling_capacity=spec.cooling_capacity,
        horizon=setting.horizon if spec.horizon is None else spec.horizon,
    )
    use = None if spec.use is None else notes.at("use").attempt(catalogue.find, "uses", spec.use, UseSpec)
    room = with_loads(room, spec, use, catalogue, notes)
    known, whole = len(notes.problems), len(readable) == len(windows)
    openings = build_openings(readable, room, catalogue, notes)
    sound = whole and len(notes.problems) == known
    glazed = {opening.spec.side for opening in openings}
    sides = [_surface(side, spec.surfaces, side in glazed, catalogue, notes.at("surfaces").at(side)) for side in SIDES]
    room = replace(
        room, windows=tuple(each.window for each in openings if each.window), surfaces=tuple(filter(None, sides))
    )
    if sound and not notes.faulty() and all(surface.boundary == "interior" for surface in room.surfaces):
        _doubt_enclosed(room, notes)
    # Seats are placed by the windows, so a faulty window would raise false alarms.
    people = build_seats([seat for seat, _ in seats], room, setting.comfort, notes) if sound else ()
    return BuiltRoom(room.name, openings, Space(room, spec.count, people, use.name if use else None), whole)


def _surface(
    side: Side, written: SurfacesSpec | None, glazed: bool, catalogue: Catalogue, notes: Notes
) -> Surface | None:
    given = getattr(written, side, None) or SurfaceSpec()
    if isinstance(given, str) and fold(given) not in BOUNDARIES:
        notes.problem(f"unknown boundary {quoted(given)}{suggestion(given, BOUNDARIES)}")
        return None
    spec = SurfaceSpec.model_validate({"boundary": given}) if isinstance(given, str) else given
    usual: Boundary = "outdoors" if glazed else "interior"
    boundary = spec.boundary or notes.default("boundary", usual, "", f"It has {'a' if glazed else 'no'} window")
    if glazed and boundary != "outdoors":
        notes.at("boundary").problem(f"is {quoted(boundary)}, and a side with a window must be 'outdoors'")
    if boundary == "ground" and side != "floor":
        notes.at("boundary").problem("can be 'ground' only for the floor")
    name = spec.construction
    if isinstance(name, str) and not (spec.boundary or glazed) and OUTER_NAME.search(name):
        notes.warn(f"has no boundary, so a like room is taken to lie behind this {quoted(name)}; {BOUNDARY_ADVICE}")
    if name is None:
        choices = USUAL_CONSTRUCTIONS.get(side, USUAL_CONSTRUCTIONS["wall"])
        name = GROUND_CONSTRUCTION if boundary == "ground" else choices[boundary != "interior"]
        notes.default("construction", name, "", "An assumption: a building of medium weight")
    made = notes.at("construction").attempt(construction, catalogue, name)
    return Surface(made, boundary) if made else None


def _doubt_enclosed(room: Room, notes: Notes) -> None:
    enclosed = "has no window and no side that faces outdoors"
    if room.gains and not (room.cooled or room.infiltration or room.ventilation or room.free_cooling):
        notes.problem(f"{enclosed}, no outdoor air and no cooling, so the heat of its gains has no way out")
    else:
        notes.warn(f"{enclosed}, so the weather reaches it only with the air")


def _doubt_sizes(spec: RoomSpec, table: dict[str, Any], notes: Notes) -> None:
    """Warns of bare numbers that were probably meant in feet or kilowatts."""
    low, high = FEET_LIKE_HEIGHTS
    if fold(spec.use or "") in LOW_USES and not isinstance(table["height"], str) and low <= spec.height <= high:
        notes.at("height").warn(f'is {spec.height:g} m; for feet, write "{spec.height:g} ft"')
    for key in ("heating_capacity", "cooling_capacity"):
        if (watts := getattr(spec, key)) and watts < spec.width * spec.depth and not isinstance(table[key], str):
            notes.at(key).warn(f'is only {watts:g} W; for kilowatts, write "{watts:g} kW"')
