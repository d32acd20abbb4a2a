"""The sun on each façade, and what an option would save if it were fitted there alone."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from solargain.economics.bills import bill
from solargain.physics.laws import Array
from solargain.room.model import WALL_AZIMUTHS, Room, Window
from solargain.study.compare import loads_of
from solargain.study.results import OptionResult, Study, kwh
from solargain.study.runner import Job, run_jobs

COMPASS = ("n", "ne", "e", "se", "s", "sw", "w", "nw")
ROOF = "roof"


@dataclass(frozen=True)
class Saving:
    """A year's, against the baseline."""

    heating_kwh: float
    cooling_kwh: float
    money: float | None


@dataclass(frozen=True, eq=False)
class Facade:
    facing: str  # one of COMPASS, or ROOF
    area: float  # m² of window
    incident_kwh: float  # in the baseline
    savings: dict[OptionResult, Saving]  # for the options that change it


def facing(room: Room, window: Window) -> str:
    """The nearest of eight true directions."""
    if window.wall not in WALL_AZIMUTHS:
        return ROOF
    return COMPASS[int((WALL_AZIMUTHS[window.wall] + room.rotation + 22.5) // 45) % len(COMPASS)]


def facades_of(
    study: Study, options: Sequence[OptionResult], threads: int | None, on_progress: Callable[[int, int], None]
) -> tuple[Facade, ...]:
    areas: dict[str, float] = defaultdict(float)
    sun: dict[str, float] = defaultdict(float)
    for room in study.options[0].rooms:
        for result in room.windows:
            side = facing(room.room, result.window)
            areas[side] += room.count * result.window.area
            sun[side] += room.count * result.incident_kwh
    savings: dict[str, dict[OptionResult, Saving]] = defaultdict(dict)
    for (option, side), loads in _loads_alone(study, options, threads, on_progress).items():
        savings[side][option] = _saving(study, loads)
    return tuple(Facade(side, areas[side], sun[side], savings[side]) for side in (*COMPASS, ROOF) if side in areas)


def _parts(before: Room, after: Room) -> dict[str, Room]:
    """The room with the changes to one façade only, for each façade that has any."""
    pairs = [(facing(before, old), old, new) for old, new in zip(before.windows, after.windows, strict=True)]
    return {
        side: replace(before, windows=tuple(new if other == side else old for other, old, new in pairs))
        for side in dict.fromkeys(side for side, old, new in pairs if old != new)
    }


def _loads_alone(
    study: Study, options: Sequence[OptionResult], threads: int | None, on_progress: Callable[[int, int], None]
) -> dict[tuple[OptionResult, str], Array]:
    """The building's [heating or cooling, hour]. Only an option on several façades needs to be run again."""
    baseline = study.options[0]
    loads: dict[tuple[OptionResult, str], Array] = {}
    variants: dict[int, dict[tuple[OptionResult, str], Room]] = defaultdict(dict)
    for option in options:
        parts = [_parts(old.room, new.room) for old, new in zip(baseline.rooms, option.rooms, strict=True)]
        sides = {side for of_room in parts for side in of_room}
        start = (option if len(sides) == 1 else baseline).account
        loads |= {(option, side): np.stack([start.heating, start.cooling]) for side in sides}
        for index, of_room in enumerate(parts):
            if len(sides) > 1 and of_room:
                variants[index] |= {(option, side): room for side, room in of_room.items()}
    jobs = (Job([baseline.rooms[index].room, *rooms.values()], loads_of) for index, rooms in variants.items())
    runs = zip(variants.items(), run_jobs(jobs, study.climate, threads), strict=True)
    for done, ((index, rooms), (before, *afters)) in enumerate(runs, 1):
        for key, after in zip(rooms, afters, strict=True):
            loads[key] += baseline.rooms[index].count * (after - before)
        on_progress(done, len(variants))
    return loads


def _saving(study: Study, loads: Array) -> Saving:
    before, climate = study.options[0].account, study.climate
    heating, cooling = np.maximum(loads, 0)  # a sum of differences can round to just below zero
    old = before.bill.energy_cost
    new = bill(study.scenario.economics, climate.calendar, climate.air_temperature, heating, cooling).energy_cost
    money = None if old is None or new is None else old - new
    return Saving(before.heating_kwh - kwh(heating), before.cooling_kwh - kwh(cooling), money)
