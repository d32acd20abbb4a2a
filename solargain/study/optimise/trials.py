"""Rooms run through the year under some picks, and the mixes that are put together from those runs.

A room's windows are run together, and rooms meet only at the meter, so nothing here is an estimate.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from solargain.comfort.assess import assess
from solargain.economics.model import Investment
from solargain.physics.laws import Array
from solargain.room.hours import RoomHours
from solargain.room.model import Room
from solargain.scenario.model import Space
from solargain.study.compare import loads_of
from solargain.study.optimise.choices import Choices, Part, Pick, Plan
from solargain.study.optimise.results import Mix
from solargain.study.runner import Job, run_jobs
from solargain.study.worth import Pricing, demand_charges


@dataclass(frozen=True, eq=False)
class Trial:
    charges: Array  # a year's energy charges for each fuel, times the room's count
    kw: NDArray[np.floating]  # of electricity in each hour, likewise; empty where there is no demand charge
    hours: int  # uncomfortable ones, at the worst seat


class Trials:
    """`rooms` holds each room's trials, with charges and kW less those of the room as it is."""

    def __init__(
        self, choices: Choices, pricing: Pricing, threads: int | None, on_progress: Callable[[int, int], None] | None
    ) -> None:
        self.choices, self.pricing = choices, pricing
        self.peaks, self.worths = pricing.peaks(), pricing.present_worths()
        self.rooms: list[dict[Pick, Trial]] = [{} for _ in choices.rooms]
        self._bare: dict[int, Trial] = {}
        self._threads, self._on_progress, self._done = threads, on_progress, 0

    def run(self, wanted: Mapping[int, Iterable[Pick]]) -> bool:
        """Runs those that are new, and says whether any was. A room's first is doing nothing."""
        new = {
            index: picks
            for index, some in wanted.items()
            if (
                picks := [
                    p for p in dict.fromkeys([self.choices.rooms[index].nothing, *some]) if p not in self.rooms[index]
                ]
            )
        }
        due, spaces = self._done + sum(map(len, new.values())), self.choices.scenario.spaces
        jobs = (
            Job([self.choices.room(index, pick) for pick in picks], partial(self._trial, spaces[index]))
            for index, picks in new.items()
        )
        for (index, picks), kept in zip(new.items(), run_jobs(jobs, self.pricing.climate, self._threads), strict=True):
            bare = self._bare.setdefault(index, kept[0])
            for pick, trial in zip(picks, kept, strict=True):
                added_kw = (trial.kw - bare.kw).astype(np.float32)  # a survey holds thousands of these
                self.rooms[index][pick] = replace(trial, charges=trial.charges - bare.charges, kw=added_kw)
            self._done += len(picks)
            if self._on_progress:
                self._on_progress(self._done, due)
        return bool(new)

    def _trial(self, space: Space, room: Room, hours: RoomHours) -> Trial:
        loads = space.count * loads_of(room, hours)
        comfort = assess(room, space.seats, self.choices.scenario.comfort, self.pricing.climate, hours)
        kw = self.pricing.electric_kw(loads) if self.peaks else np.zeros(0)
        return Trial(self.pricing.energy_charges(loads), kw, comfort.worst_seat.uncomfortable_hours)

    def investment(self, part: Part) -> Investment:
        return self.choices.options[part[0]].changes[part[1]].investment

    def meter_kw(self, plan: Plan | None = None) -> Array:
        """The whole building's electricity in each hour; with no plan, as it is. Only under a demand charge."""
        total = self.pricing.other_kw().copy()
        for trial in (*self._bare.values(), *(self.rooms[index][pick] for index, pick in enumerate(plan or ()))):
            total += trial.kw
        return total

    def mix(self, plan: Plan) -> Mix:
        trials = [room[pick] for room, pick in zip(self.rooms, plan, strict=True)]
        saved = 0.0 - np.sum([trial.charges for trial in trials], axis=0)
        if self.peaks:
            saved[0] += demand_charges(self.peaks, self.meter_kw()) - demand_charges(self.peaks, self.meter_kw(plan))
        areas: dict[Part, float] = defaultdict(float)
        for room, pick in zip(self.choices.rooms, plan, strict=True):
            for part, area in room.areas(pick).items():
                areas[part] += area
        outlay = self.pricing.outlay([(self.investment(part), area) for part, area in areas.items()])
        assert outlay.installed_cost is not None and outlay.npv is not None
        spaces = self.choices.scenario.spaces
        return Mix(
            placements=self.choices.placements(plan),
            installed_cost=outlay.installed_cost,
            annual_saving=float(saved.sum()),
            npv=float(saved @ self.worths) + outlay.npv,
            uncomfortable_hours=sum(space.count * trial.hours for space, trial in zip(spaces, trials, strict=True)),
            worst_room_hours=max(trial.hours for trial in trials),
        )
