"""The rooms of a survey, as a scenario's tables."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from solargain.scenario.load import MAX_ROOMS
from solargain.scenario.money.options import facing_name
from solargain.scenario.names import fold, quoted
from solargain.scenario.survey.entries import Entry
from solargain.scenario.survey.headings import plain
from solargain.scenario.survey.remarks import Remarks
from solargain.scenario.survey.sizing import Shape, shape
from solargain.scenario.survey.values import floor_number
from solargain.scenario.survey.walls import CEILING, COMPASS_ERROR, WALLS, Box, Run, boxes, thinned

STOREY_HEIGHT = 3.5  # m
TOP_FLOORS = ("top", "top floor", "attic", "roof", "penthouse")
SAME_WITHIN = 1e-3  # of two rows' figures for one room


@dataclass(frozen=True)
class SurveyedRoom:
    table: dict[str, Any]
    rows: list[int]
    assumed: dict[str, str]  # the rule behind each of the table's keys that the survey did not give


def build_rooms(entries: list[Entry], use: str, remarks: Remarks) -> list[SurveyedRoom]:
    """Raises InputError."""
    groups: dict[tuple[str, ...], list[Entry]] = {}
    for entry in entries:
        if not entry.place[2]:
            remarks.warn("no room is named, so each such row is a room of its own", entry.row)
        groups.setdefault((*map(_place_key, entry.place[:2]), fold(_room_name(entry))), []).append(entry)
    if len(groups) > MAX_ROOMS:
        remarks.problem(f"has {len(groups):,} rooms, and the limit is {MAX_ROOMS:,}")
        remarks.check()
    namesakes = Counter(key[2] for key in groups)
    lowest = 0 if any(floor_number(entry.place[1]) == 0 for entry in entries) else 1
    rooms: list[SurveyedRoom] = []
    taken: set[str] = set()
    for key, group in groups.items():
        building, floor, _ = group[0].place
        name = _room_name(group[0])
        if namesakes[key[2]] > 1 and (building or floor):
            name += f" ({', '.join(filter(None, (building, f'floor {floor}' if floor.isdigit() else floor)))})"
        with remarks.at(*(entry.row for entry in group), heading=f"room {quoted(name)}"):
            for room in _parts(name, group, use, lowest, remarks):
                room.table["name"] = _unique(room.table["name"], taken)
                rooms.append(room)
    remarks.check()
    return rooms


def _room_name(entry: Entry) -> str:
    return str(entry.place[2]) or f"row {entry.row}"


def _place_key(label: str) -> str:
    return fold(label) if (number := floor_number(label)) is None else str(number)


def _unique(name: str, taken: set[str]) -> str:
    free, number = name, 1
    while fold(free) in taken:
        free = f"{name} ({(number := number + 1)})"
    taken.add(fold(free))
    return free


def _facts(group: list[Entry]) -> dict[str, Any]:
    """What any of a room's rows says of it."""
    facts: dict[str, Any] = {}
    for entry in group:
        for key, value in entry.of_room.items():
            first = facts.setdefault(key, value)
            if first != value and (key == "use" or abs(first / value - 1) > SAME_WITHIN):
                both = " and ".join(quoted(each) if key == "use" else f"{each:.4g}" for each in (first, value))
                raise ValueError(
                    f"is given two values of {key.replace('_', ' ')} ({both}); give different rooms different names"
                )
    return facts


def _parts(name: str, group: list[Entry], usual_use: str, lowest: int, remarks: Remarks) -> Iterator[SurveyedRoom]:
    """A room, or its parts if one box cannot hold its windows."""

    def warn(cause: str, *rows: int) -> None:
        remarks.warn(cause, *rows, heading=f"room {quoted(name)}")

    given, parts = _facts(group), boxes(group)
    use = given.pop("use", None)
    if len(parts) > 1:
        skewed = len({box.rotation for box in parts}) > 1
        why = "face ways that are not square to each other" if skewed else "are of very many kinds"
        warn(f"its windows {why}, so it is modelled as {len(parts)} rooms, in which each keeps its true direction")
    for box in parts:
        if box.turned:
            warn(f"turned by up to {COMPASS_ERROR:g}° to lie on the same walls as the rest", *box.turned)
        share = box.area / sum(part.area for part in parts)
        made = shape(thinned(box), given if len(parts) == 1 else _share_of(given, share))
        for remark in made.remarks:
            warn(remark)
        if thinned(box) != box:
            warn("has so many windows that like ones are joined side by side, keeping their area and direction")
        room = _room(name if len(parts) == 1 else f"{name} ({_facing(box)})", made, use or usual_use)
        assumed = made.assumed | ({} if use else {"use": "The survey gives no use"})
        floor, number = group[0].place[1], floor_number(group[0].place[1])
        if number is not None:
            room["elevation"] = max(number - lowest, 0) * STOREY_HEIGHT
            first = "one storey up" if lowest == 0 else "at ground level"
            assumed["elevation"] = f"Storeys are {STOREY_HEIGHT:g} m high, and floor 1 is {first}"
        elif plain(floor) in TOP_FLOORS:
            room["surfaces"] = {CEILING: "outdoors"}
        elif floor:
            remarks.warn(f"the floor {quoted(floor)} has no number, and is taken to be at ground level")
        room["windows"] = _windows(made.box.runs)
        yield SurveyedRoom(room, [row for run in box.runs for row in run.rows], assumed)


def _share_of(given: dict[str, float], share: float) -> dict[str, float]:
    """A part has the room's height, and its share of the floor."""
    area = given["room_width"] * given["room_depth"] if {"room_width", "room_depth"} <= given.keys() else None
    area = area or given.get("room_area")
    kept = ("room_height",) if area else ("room_height", "room_depth")
    return {key: given[key] for key in kept if key in given} | ({"room_area": area * share} if area else {})


def _facing(box: Box) -> str:
    return facing_name((WALLS.index(box.front) * 90 + box.rotation) % 360)


def _room(name: str, made: Shape, use: str) -> dict[str, Any]:
    sizes = {key: _short(getattr(made, key)) for key in ("width", "depth", "height")}
    count = {"count": made.count} if made.count > 1 else {}
    return {
        "name": name,
        "use": use,
        **count,
        **sizes,
        **({"rotation": made.box.rotation} if made.box.rotation else {}),
    }


def _windows(runs: tuple[Run, ...]) -> list[dict[str, Any]]:
    labels = Counter(fold(run.label) for run in runs)
    return [
        {
            **({"name": run.label} if run.label and labels[fold(run.label)] == 1 else {}),
            "wall": run.wall,
            "width": _short(run.width),
            "height": _short(run.height),
            **({"count": run.count} if run.count > 1 else {}),
            **({} if run.sill is None else {"sill": run.sill}),
            **run.fittings,
        }
        for run in runs
    ]


def _short(length: float) -> float:
    """Without the noise of binary arithmetic."""
    return float(f"{length:.12g}")
