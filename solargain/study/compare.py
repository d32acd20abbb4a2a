"""The baseline and each option, from rooms to bills."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import numpy as np

from solargain.comfort.exposure import sensor
from solargain.economics.bills import Bill, bill
from solargain.economics.finance import Purchase, appraise
from solargain.physics.laws import Array
from solargain.room.climate import Climate, make_climate
from solargain.room.hours import RoomHours
from solargain.room.model import Room
from solargain.scenario.model import Option, Scenario, Space
from solargain.study.cautions import cautions
from solargain.study.digest import digest
from solargain.study.hourly import HourlyBlock, hourly_columns
from solargain.study.results import BASELINE, Account, OptionResult, RoomResult, Study
from solargain.study.runner import Job, run_jobs


def with_baseline(scenario: Scenario) -> tuple[Option, ...]:
    return (Option(BASELINE, ()), *scenario.options)


def variants(scenario: Scenario, index: int) -> list[Room]:
    """The room of one space, in the baseline and under each option."""
    return [option.applied(index, scenario.spaces[index].room) for option in with_baseline(scenario)]


def purchases(scenario: Scenario, option: Option) -> list[Purchase]:
    """Each change's costs, with the m² of window that it covers in the whole building."""
    spaces = scenario.spaces
    return [
        (change.investment, sum(spaces[i].count * spaces[i].room.windows[w].area for i, w in sorted(change.windows)))
        for change in option.changes
    ]


def loads_of(room: Room, hours: RoomHours) -> Array:
    """[heating or cooling, hour], apart from the batch's memory so that it can be freed."""
    return np.stack([hours.heating, hours.cooling])


def run_study(
    scenario: Scenario,
    *,
    threads: int | None = None,
    on_hourly: Callable[[HourlyBlock], None] | None = None,
    on_progress: Callable[[int, int], None] | None = None,
) -> Study:
    """`on_hourly` is given each room's hours under each option as they come, and `on_progress` rooms done and due."""
    climate, options, spaces = make_climate(scenario.weather, scenario.site), with_baseline(scenario), scenario.spaces
    passes = 2 if scenario.comfort.equal_comfort else 1
    done = iter(range(1, passes * len(spaces) + 1))

    def tick() -> None:
        if on_progress:
            on_progress(next(done), passes * len(spaces))

    def keep(space: Space, room: Room, hours: RoomHours) -> tuple[RoomResult, Array, dict[str, Array]]:
        columns = hourly_columns(scenario, climate, space, room, hours) if on_hourly else {}
        return digest(scenario, climate, space, room, hours), loads_of(room, hours), columns

    jobs = (Job(variants(scenario, index), partial(keep, space)) for index, space in enumerate(spaces))
    loads = np.zeros((len(options), 2, climate.hours))
    rooms: list[list[RoomResult]] = [[] for _ in options]
    for space, kept in zip(spaces, run_jobs(jobs, climate, threads), strict=True):
        for index, (result, room_loads, columns) in enumerate(kept):
            rooms[index].append(result)
            loads[index] += space.count * room_loads
            if on_hourly:
                on_hourly(HourlyBlock(options[index].name, space.room.name, climate.calendar, columns))
        tick()

    equal: Sequence[Account | None] = [None] * len(options)
    if scenario.comfort.equal_comfort:
        equal_loads = np.zeros_like(loads)
        for space, of_options in zip(spaces, _at_equal_comfort(scenario, climate, threads), strict=True):
            equal_loads += space.count * np.array(of_options)
            tick()
        equal = accounts(scenario, climate, equal_loads)

    results = (
        OptionResult(option, account, at_equal, tuple(after), _area(scenario, option), cautions(rooms[0], after))
        for option, account, at_equal, after in zip(
            options, accounts(scenario, climate, loads), equal, rooms, strict=True
        )
    )
    return Study(scenario, climate, tuple(results))


def _area(scenario: Scenario, option: Option) -> float:
    changed = sorted({place for change in option.changes for place in change.windows})
    return sum(scenario.spaces[i].count * scenario.spaces[i].room.windows[w].area for i, w in changed)


def _at_equal_comfort(scenario: Scenario, climate: Climate, threads: int | None) -> Iterator[list[Array]]:
    jobs = (
        Job(variants(scenario, index), loads_of, partial(sensor, seat=space.seats[0], climate=climate))
        for index, space in enumerate(scenario.spaces)
    )
    return run_jobs(jobs, climate, threads)


def accounts(scenario: Scenario, climate: Climate, loads: Iterable[Array]) -> list[Account]:
    """From the building's [heating or cooling, hour] in the baseline and under each option."""
    economics, loads = scenario.economics, list(loads)
    bills = [bill(economics, climate.calendar, climate.air_temperature, *load) for load in loads]

    def account(option: Option, load: Array, after: Bill) -> Account:
        worth = appraise(economics, purchases(scenario, option), bills[0], after, _area(scenario, option))
        return Account(load[0], load[1], after, worth)

    return [account(*each) for each in zip(with_baseline(scenario), loads, bills, strict=True)]
