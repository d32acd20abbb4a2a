"""`[comfort]` and `[[rooms.seats]]`: who sits where, and how their comfort is judged."""

import math
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, TypeAlias

from pydantic import BeforeValidator, Field, PlainValidator, WithJsonSchema

from solargain.comfort.model import (
    SUMMER_CLOTHING,
    WALL_CLEARANCE,
    WINTER_CLOTHING,
    AdaptiveStandard,
    Category,
    Clothing,
    ClothingRule,
    ComfortSettings,
    Model,
    Posture,
    Seat,
)
from solargain.room.geometry import AXES, window_rectangle
from solargain.room.model import WALL_AZIMUTHS, Room, Window
from solargain.scenario.base import UNLISTED, AnyCase, Notes, Source, Spec
from solargain.scenario.names import fold, quoted, suggestion
from solargain.scenario.units import Fraction, Length, Unit

MAX_SEATS = 200  # in one room
USUAL_DISTANCE = 1.0  # m from the window
ELBOW_ROOM = 0.3  # m that a seat placed by default keeps from the far wall
CLOTHING_RULES = {
    "adjustable": Clothing(),
    "seasonal": Clothing("seasonal", SUMMER_CLOTHING, WINTER_CLOTHING),
    "outdoor": Clothing("outdoor"),
}
CLOTHING_TABLES: dict[tuple[str, str], ClothingRule] = {
    ("lightest", "warmest"): "adjustable",
    ("summer", "winter"): "seasonal",
}
CLO, BEARING = Unit("", 0, 3), Unit("°", -360, 360)
WrittenClothing: TypeAlias = float | str | dict[str, float]


def _without_word(written: object, word: str) -> object:
    return written.lower().strip().removesuffix(word) if isinstance(written, str) else written


def _is_word(written: object) -> bool:
    return isinstance(written, str) and not any(map(str.isdigit, written))


def _read_clothing(written: object) -> WrittenClothing:
    if isinstance(written, Mapping):
        keys = next((keys for keys in CLOTHING_TABLES if set(keys) == set(written)), None)
        if keys is None:
            raise ValueError("as a table needs the keys lightest and warmest, or else summer and winter")
        table = {key: CLO.read(_without_word(written[key], "clo")) for key in keys}
        if table[keys[0]] > table[keys[1]]:
            raise ValueError(f"{keys[0]} cannot be more than {keys[1]}")
        return table
    if _is_word(written):
        if (rule := fold(str(written))) not in CLOTHING_RULES:
            raise ValueError(f"{quoted(written)} is not a number of clo or a rule{suggestion(rule, CLOTHING_RULES)}")
        return rule
    return CLO.read(_without_word(written, "clo"))


def _read_facing(written: object) -> float | str:
    if not _is_word(written):
        return BEARING.read(written)
    known = ("any", "window", *WALL_AZIMUTHS)
    if (word := fold(str(written))) not in known:
        raise ValueError(f"{quoted(written)} is not an angle or a direction{suggestion(word, known)}")
    return word


def _read_standard(written: object) -> object:
    short = "".join(filter(str.isalnum, fold(written))) if isinstance(written, str) else ""
    return {"en16798": "EN 16798-1", "en167981": "EN 16798-1", "ashrae55": "ASHRAE 55"}.get(short, written)


_NUMBER_OR_TEXT = {"type": ["number", "string"]}
_CLOTHING_TABLES = [
    {
        "type": "object",
        "properties": dict.fromkeys(keys, _NUMBER_OR_TEXT),
        "required": list(keys),
        "additionalProperties": False,
    }
    for keys in CLOTHING_TABLES
]


class PersonSpec(Spec):
    """What `[comfort]` says of everyone, and a seat may say of its own occupant."""

    posture: Annotated[Posture, AnyCase, Source("An assumption: desk work")] = Field(
        Seat.posture, description="How the person holds their body."
    )
    facing: Annotated[
        float | str,
        PlainValidator(_read_facing),
        WithJsonSchema(_NUMBER_OR_TEXT),
        Source("An assumption: the mean of all directions"),
    ] = Field("any", description='A wall, "window", "any", or degrees clockwise from the north wall.')
    activity: Annotated[
        float,
        Unit("", 0.7, 5),
        BeforeValidator(lambda written: _without_word(written, "met")),
        Source("In met: office work, as in ISO 7730's examples"),
    ] = Field(Seat.activity, description="Metabolic rate in met.")
    air_speed: Annotated[float, Unit("m/s", 0, 3, slip="fpm"), Source("Still air, as in ISO 7730's examples")] = Field(
        Seat.air_speed, description="Of the air alone; the body's own movement is added."
    )
    clothing: Annotated[
        WrittenClothing,
        PlainValidator(_read_clothing),
        WithJsonSchema({"anyOf": [_NUMBER_OR_TEXT, *_CLOTHING_TABLES]}),
        Source("An assumption: 0.5 to 1.25 clo as the hour needs, ASHRAE 55's range and one thin layer more"),
    ] = Field(
        "adjustable",
        description='Clo, "adjustable", "seasonal", "outdoor", { lightest, warmest } or { summer, winter }.',
    )
    solar_absorptance: Annotated[Fraction, Source("ASHRAE 55, Appendix C")] = Field(
        Seat.absorptance, description="Of skin and clothing."
    )


class SeatSpec(PersonSpec):
    """A place in a room: by `x` and `y`, or else by `window`, `distance` and `offset`."""

    name: Annotated[str | None, UNLISTED] = Field(None, min_length=1, description="What the results call it.")
    x: Length | None = Field(None, description="From the west wall.")
    y: Length | None = Field(None, description="From the south wall.")
    window: str | None = Field(None, description="A window's name, or a wall for its largest; absent, the largest.")
    distance: Annotated[float, Unit("m", above=0)] | None = Field(None, description="In from that window.")
    offset: Length | None = Field(None, description="To the right of the window's middle, as seen from outside.")


class ComfortSpec(PersonSpec):
    """How comfort is judged, and the person at every seat that does not say otherwise."""

    model: Annotated[Model, AnyCase, Source("PMV in cooled rooms, and the adaptive model in the others")] = Field(
        ComfortSettings.model, description="What judges an hour."
    )
    adaptive_standard: Annotated[
        AdaptiveStandard, BeforeValidator(_read_standard), Source("The one that CIBSE TM52 builds on")
    ] = Field(ComfortSettings.adaptive_standard, description="Whose adaptive limits apply.")
    category: Annotated[
        Category,
        BeforeValidator(lambda written: written.strip().upper() if isinstance(written, str) else written),
        Source("EN 16798-1's middle category: PMV within ±0.5"),
    ] = Field(ComfortSettings.category, description="How strict the limits are; I is the strictest.")
    allowed_share: Annotated[Fraction, Source("An assumption, after CIBSE TM52's first criterion")] = Field(
        ComfortSettings.allowed_share, description="Of the occupied hours, that may be uncomfortable."
    )
    grid: Annotated[float, Unit("m", 0.2, 20, slip="cm"), Source("About the width of a person")] = Field(
        ComfortSettings.grid, description="Between the points of the floor map."
    )
    equal_comfort: Annotated[bool, Source("Off unless asked for")] = Field(
        ComfortSettings.equal_comfort,
        description="Also run with the thermostat holding operative temperature at each room's first seat.",
    )


def build_comfort(spec: ComfortSpec, notes: Notes) -> ComfortSettings:
    """Called with `notes.at("comfort")`."""
    notes.record(spec)
    return ComfortSettings(
        spec.equal_comfort, spec.model, spec.adaptive_standard, spec.category, spec.allowed_share, spec.grid
    )


def build_seats(specs: Sequence[SeatSpec | None], room: Room, comfort: ComfortSpec, notes: Notes) -> tuple[Seat, ...]:
    """A room's seats, or its default one. `notes` is at the room; a seat with a problem is noted and left out.

    None keeps the place of a seat that could not be read, so that the later ones keep their numbers.
    """
    seats: dict[str, Seat] = {}
    for index, spec in enumerate(specs or [SeatSpec.model_construct()]):
        if spec is None:
            continue
        here = notes.at("seats", spec.name or index)
        name = spec.name or f"seat {index + 1}"
        if fold(name) in seats:
            here.at("name").problem(f"another seat in this room is called {quoted(name)}")
        elif seat := here.attempt(_build_seat, spec, name, room, comfort, here):
            seats[fold(name)] = seat
    return tuple(seats.values())


def _build_seat(spec: SeatSpec, name: str, room: Room, comfort: ComfortSpec, notes: Notes) -> Seat:
    # What the seat leaves out is listed once, under [comfort].
    unwritten: dict[str, Any] = dict.fromkeys(set(PersonSpec.model_fields) - spec.model_fields_set)
    notes.record(spec.model_copy(update=unwritten))
    person = spec.model_copy(update={key: getattr(comfort, key) for key in unwritten})
    if spec.x is None and spec.y is None:
        window = _chosen_window(spec.window, room, notes.at("window"))
        x, y = _by_window(spec, window, room, notes)
    else:
        x, y = _by_coordinates(spec, notes)
        window = min(_in_walls(room), key=lambda each: _squared_distance(room, each, x, y), default=None)
    if math.dist((x, y), _inside(room, (x, y))) > 1e-9:
        raise notes.error(
            f"is at x = {x:g} m, y = {y:g} m, which is not inside the room by {WALL_CLEARANCE:g} m; "
            f"x runs east to {room.width:g} m and y north to {room.depth:g} m"
        )
    facing, clothing = _facing(person.facing, window), _clothing(person.clothing)
    if facing is None and spec.facing == "window":
        raise notes.at("facing").error("is 'window', but this seat has no window in a wall to face")
    return Seat(
        name, x, y, person.posture, facing, person.activity, person.air_speed, clothing, person.solar_absorptance
    )


def _by_coordinates(spec: SeatSpec, notes: Notes) -> tuple[float, float]:
    if any(value is not None for value in (spec.window, spec.distance, spec.offset)):
        raise notes.error("is placed twice; give x and y, or else window, distance and offset")
    if spec.x is None or spec.y is None:
        raise notes.error("needs both x and y")
    return spec.x, spec.y


def _chosen_window(name: str | None, room: Room, notes: Notes) -> Window | None:
    windows: Sequence[Window] = room.windows
    if name is not None:
        windows = [each for each in windows if fold(each.name) == fold(name)] or [
            each for each in windows if each.wall == fold(name)
        ]
        if not windows:
            known = [label for each in room.windows for label in (each.name, each.wall)]
            raise notes.error(f"this room has no window {quoted(name)}{suggestion(name, known)}")
    return max(windows, key=lambda each: each.area, default=None)


def _by_window(spec: SeatSpec, window: Window | None, room: Room, notes: Notes) -> tuple[float, float]:
    if window is not None and window.wall != "ceiling":
        right, _, out = AXES[window.wall]
        reach = room.width if out[0] else room.depth
        usual = min(USUAL_DISTANCE, max(reach - ELBOW_ROOM, reach / 2))
        source = f"An assumption: in front of the middle of window {window.name}"
        distance = spec.distance or notes.default("distance", usual, "m", source)
        middle = _middle(room, window)
        x, y = (middle[at] + right[at] * (spec.offset or 0) - out[at] * distance for at in (0, 1))
        return _inside(room, (x, y)) if spec.distance is None and spec.offset is None else (x, y)
    if spec.distance is not None or spec.offset is not None:
        raise notes.error("distance and offset need a window in a wall; give x and y")
    x, y = _inside(room, _middle(room, window)) if window else (room.width / 2, room.depth / 2)
    source = f"An assumption: under the skylight {window.name!r}" if window else "An assumption: the middle of the room"
    return notes.default("x", x, "m", source), notes.default("y", y, "m", source)


def _middle(room: Room, window: Window) -> tuple[float, float]:
    pane = window_rectangle(room, window)
    return (pane.low[0] + pane.high[0]) / 2, (pane.low[1] + pane.high[1]) / 2


def _inside(room: Room, place: tuple[float, float]) -> tuple[float, float]:
    """The nearest place that is clear of the walls."""
    x, y = (
        min(max(at, min(WALL_CLEARANCE, side / 2)), max(side - WALL_CLEARANCE, side / 2))
        for at, side in zip(place, (room.width, room.depth), strict=True)
    )
    return x, y


def _in_walls(room: Room) -> list[Window]:
    return [window for window in room.windows if window.wall != "ceiling"]


def _squared_distance(room: Room, window: Window, x: float, y: float) -> float:
    pane = window_rectangle(room, window)
    return sum(max(pane.low[axis] - at, 0, at - pane.high[axis]) ** 2 for axis, at in enumerate((x, y)))


def _facing(written: float | str, window: Window | None) -> float | None:
    if not isinstance(written, str):
        return written
    wall = window.wall if written == "window" and window else written
    return next((azimuth for side, azimuth in WALL_AZIMUTHS.items() if side == wall), None)


def _clothing(written: WrittenClothing) -> Clothing:
    if isinstance(written, str):
        return CLOTHING_RULES[written]
    if isinstance(written, dict):
        (light_key, light), (warm_key, warm) = written.items()
        return Clothing(CLOTHING_TABLES[light_key, warm_key], light, warm)
    return Clothing("adjustable", written, written)
