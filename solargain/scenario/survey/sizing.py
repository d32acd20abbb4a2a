"""The size of a room: what the survey gives, and for the rest what its windows need."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from solargain.scenario.openings import SLACK
from solargain.scenario.survey.walls import CEILING, WALLS, Box, divided, squeezed

GLAZED_SHARE = 0.75  # of a wall's length
LEAST_FRONT, USUAL_DEPTH, USUAL_HEIGHT = 3.0, 4.5, 2.7  # m
NARROWEST, LONGEST = 1.0, 500.0  # m, of any side
LONGEST_ASSUMED = 100.0  # m
NARROWEST_STRIP = 0.01  # m, as a scenario allows

RULES = {
    "front": f"The windows take {GLAZED_SHARE:.0%} of the length of their wall, which is at least {LEAST_FRONT:g} m",
    "depth": f"The room reaches {USUAL_DEPTH:g} m back from each window wall, or as far as its other windows need",
    "height": f"The ceiling is at {USUAL_HEIGHT:g} m, or as high as the windows need",
    "area": "The sides follow from the floor area and the windows",
}


@dataclass(frozen=True)
class Shape:
    box: Box
    width: float  # east to west before it is rotated, as in a scenario
    depth: float
    height: float
    count: int
    assumed: dict[str, str] = field(default_factory=dict)  # the rule behind each size that was not given
    remarks: tuple[str, ...] = ()


def shape(box: Box, given: Mapping[str, float]) -> Shape:
    """`given` may hold room_width (along the wall with most glass), room_depth, room_height and room_area.

    Raises ValueError if the windows cannot fit.
    """
    along, across = ("width", "depth") if box.front in ("north", "south") else ("depth", "width")
    front, depth, count = given.get("room_width"), given.get("room_depth"), 1
    remarks, assumed = [], {}
    if not given.keys() - {"room_height"}:
        count = math.ceil(max(_needs(box).values()) / GLAZED_SHARE / LONGEST_ASSUMED)
        if count > 1:
            box = divided(box, count)
            remarks.append(f"is so long that it is modelled as {count} equal rooms, with the windows shared among them")
    needs = _needs(box)
    roomy_front = max(LEAST_FRONT, _up(needs[along] / GLAZED_SHARE))
    two_sided = bool(box.on(WALLS[WALLS.index(box.front) - 2]))
    roomy_depth = max(USUAL_DEPTH * (1 + two_sided), _up(needs[across] / GLAZED_SHARE))

    if front and depth:
        if _fits(needs[across], front) and _fits(needs[along], depth) and not _fits(needs[along], front):
            front, depth = depth, front
            remarks.append("has its windows on its longer side, as they do not fit on the shorter")
    elif area := given.get("room_area"):
        assumed = {key: RULES["area"] for key, size in ((along, front), (across, depth)) if not size}
        front = front or (area / depth if depth else _front_for(area, roomy_front, needs[along], needs[across]))
        depth = area / front
    else:
        assumed = {
            key: RULES[rule] for key, rule, size in ((along, "front", front), (across, "depth", depth)) if not size
        }
        front, depth = front or roomy_front, depth or roomy_depth
    sides = {along: front, across: depth}
    if not all(NARROWEST - SLACK <= side <= LONGEST for side in sides.values()):
        raise ValueError(
            f"comes to {front:.3g} by {depth:.3g} m, and a side must be from {NARROWEST:g} to {LONGEST:g} m"
        )

    tops = [(run.sill or 0.0) + run.height for run in box.runs if run.wall != CEILING]
    height = given.get("room_height") or max(USUAL_HEIGHT, _up(max(tops, default=0.0)))
    if "room_height" not in given:
        assumed["height"] = RULES["height"]
    for wall in (*WALLS, CEILING):
        length = sides["depth" if wall in ("east", "west") else "width"]
        box, crowded = _fitted(box, wall, length, sides["depth"] if wall == CEILING else height)
        remarks += crowded
    if any(min(run.width, run.height) < NARROWEST_STRIP for run in box.runs):
        raise ValueError("has windows of too unequal sizes to be modelled as one room; divide it in the survey")
    return Shape(box, sides["width"], sides["depth"], height, count, assumed, tuple(remarks))


def _needs(box: Box) -> dict[str, float]:
    """The least width and depth that hold the windows side by side."""
    skylights = [run.height for run in box.on(CEILING)]
    return {
        "width": max(box.length("north"), box.length("south"), box.length(CEILING)),
        "depth": max(box.length("east"), box.length("west"), *skylights),
    }


def _front_for(area: float, roomy: float, least: float, least_depth: float) -> float:
    """Square if the windows allow, and never so long that the room is a mere passage."""
    front = max(math.sqrt(area), min(roomy, area / LEAST_FRONT), least)
    return min(front, area / max(least_depth, NARROWEST))


def _fitted(box: Box, wall: str, length: float, height: float) -> tuple[Box, list[str]]:
    runs = box.on(wall)
    for run in runs:
        if not _fits(top := (run.sill or 0.0) + run.height, height):
            raise ValueError(
                f"has a window (row {run.rows[0]}) that reaches {top:.3g} m, where there is {height:.3g} m"
            )
    if _fits(box.length(wall), length):
        return box, []
    area, where = sum(run.area for run in runs), _called(box, wall)
    if not _fits(area / length, height):
        raise ValueError(
            f"has {area:.3g} m² of window on {where}, which is only {length:.3g} by {height:.3g} m; "
            "check the counts and the room's size"
        )
    remark = f"has more windows on {where} than fit side by side, so they are joined into a band of the same area"
    return squeezed(box, wall, length), [remark]


def _called(box: Box, wall: str) -> str:
    return "its roof" if wall == CEILING else f"the wall facing {(WALLS.index(wall) * 90 + box.rotation) % 360:g}°"


def _fits(size: float, room: float) -> bool:
    return size <= room + SLACK / 2


def _up(length: float) -> float:
    """To the next 10 cm."""
    return math.ceil(round(length * 10, 6)) / 10
