"""A few rooms run again for a close look: their worst seat hour by hour, and their floor point by point."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from solargain.comfort.assess import Moment
from solargain.comfort.floor import FloorMap, floor_map
from solargain.comfort.model import ComfortSettings, Seat
from solargain.comfort.series import SeatHours, seat_hours
from solargain.room.hours import RoomHours
from solargain.room.model import Room
from solargain.study.details.advice import Advice
from solargain.study.results import OptionResult, RoomResult, Study
from solargain.study.runner import Job, run_jobs

MOST_ROOMS = 3
QUICK_TRACES = 600  # points × windows in all the floor maps of one room, where they are not the report's main subject


@dataclass(frozen=True, eq=False)
class View:
    """A featured room under one option."""

    option: OptionResult
    result: RoomResult
    hours: SeatHours  # at the seat that is worst in the baseline
    moment: Moment | None  # there, in the baseline's worst hour
    floor: FloorMap | None  # judged by the baseline's measure


@dataclass(frozen=True, eq=False)
class CloseUp:
    seat: Seat
    views: tuple[View, ...]  # the baseline, then the featured options that change this room, the lead first

    @property
    def before(self) -> View:
        return self.views[0]


def rooms_by_need(study: Study) -> list[int]:
    """The rooms' indices, from the most uncomfortable in the baseline. Of equals, the sunnier comes first."""

    def need(index: int) -> tuple[bool, int, float]:
        room = study.options[0].rooms[index]
        sun = sum(window.incident_kwh for window in room.windows)
        return bool(room.windows), room.comfort.worst_seat.uncomfortable_hours, sun

    return sorted(range(len(study.scenario.spaces)), key=need, reverse=True)


def close_ups(study: Study, advice: Advice, comfort_only: bool, threads: int | None) -> tuple[CloseUp, ...]:
    """The neediest room is seen under all the featured options, and the next ones under the lead."""
    options = sorted(advice.featured, key=lambda option: (option is not advice.lead, option is not advice.most_comfort))
    return tuple(
        _close_up(study, index, options[:1] if place else options, comfort_only, threads)
        for place, index in enumerate(rooms_by_need(study)[:MOST_ROOMS])
    )


def _close_up(
    study: Study, index: int, options: Sequence[OptionResult], comfort_only: bool, threads: int | None
) -> CloseUp:
    baseline, climate = study.options[0], study.climate
    before = baseline.rooms[index]
    shown = [baseline, *(option for option in options if option.rooms[index].room != before.room)]
    rooms = [option.rooms[index].room for option in shown]
    seat, worst = before.comfort.worst_seat.seat, before.comfort.worst_seat.worst
    settings, maps = (study.scenario.comfort, len(rooms)) if comfort_only else _quick(study.scenario.comfort, rooms)

    def keep(room: Room, hours: RoomHours) -> tuple[SeatHours, Moment | None, FloorMap | None]:
        series = seat_hours(room, seat, settings, climate, hours)
        floor = floor_map(room, seat, settings, climate, hours) if worst and room in rooms[:maps] else None
        return series, worst and _same_hour(worst, series, hours), floor

    (kept,) = run_jobs([Job(rooms, keep)], climate, threads)
    measure = kept[0][2]
    views = (
        View(option, option.rooms[index], series, moment, floor and measure and floor.judged_like(measure))
        for option, (series, moment, floor) in zip(shown, kept, strict=True)
    )
    return CloseUp(seat, tuple(views))


def _quick(settings: ComfortSettings, rooms: Sequence[Room]) -> tuple[ComfortSettings, int]:
    """The grid, and how many of the rooms to map. Two at least, and a grid that the user chose is kept."""
    traces = rooms[0].floor_area / settings.grid**2 * max(len(rooms[0].windows), 1)
    maps = max(2, int(QUICK_TRACES // traces))
    if settings.grid == ComfortSettings.grid and maps * traces > QUICK_TRACES:
        coarser = settings.grid * math.sqrt(maps * traces / QUICK_TRACES)
        settings = replace(settings, grid=min(coarser, max(min(rooms[0].width, rooms[0].depth) / 8, settings.grid)))
    return settings, maps


def _same_hour(moment: Moment, series: SeatHours, hours: RoomHours) -> Moment:
    names = ("radiant_temperature", "sun_rise", "operative_temperature", "vapour_pressure", "clothing", "pmv", "excess")
    values = {name: getattr(series, name)[moment.hour].item() for name in (*names, "out_of_range")}
    return replace(moment, air_temperature=float(hours.air_temperature[moment.hour]), **values)
