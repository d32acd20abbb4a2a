"""The search for the best mix, and its confirmation by a full run."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NoReturn

from solargain.errors import InputError, Problem
from solargain.room.climate import make_climate
from solargain.scenario.model import Scenario
from solargain.study.compare import run_study
from solargain.study.optimise.choices import Choices, Pick, Plan, changed, objection
from solargain.study.optimise.programme import SLACK, Solution, solve
from solargain.study.optimise.results import Limits, Mix, Optimum, Sweep, SweepPoint
from solargain.study.optimise.rewrite import with_winner
from solargain.study.optimise.sweep import UNITS, SweepRequest, swept_option, with_sweep
from solargain.study.optimise.trials import Trials
from solargain.study.worth import Pricing

# A room is run under all its combinations if they are no more than the larger of these.
ALL_IN_A_ROOM = 64  # about what a search by steps takes anyway
ALL_IN_A_BUILDING = 1024  # shared among its rooms
FRONTIER_STEPS = 12  # budgets, evenly spaced up to the cost of the most comfortable mix


def optimise(
    scenario: Scenario,
    limits: Limits = Limits(),  # noqa: B008 (it is frozen)
    threads: int | None = None,
    on_progress: Callable[[int, int], None] | None = None,
    sweep: SweepRequest | None = None,
) -> Optimum:
    """The mix with the best NPV. `on_progress` is given the room runs done and due, and more may fall due.

    Raises InputError if there is nothing to choose by, or if no mix keeps the limits.
    """
    choices = Choices(with_sweep(scenario, sweep) if sweep else scenario, limits)
    _check(choices)
    trials = Trials(
        choices, Pricing(scenario.economics, make_climate(scenario.weather, scenario.site)), threads, on_progress
    )
    stepwise = _explore(trials, range(len(scenario.options) + 1, len(choices.options)))
    while True:
        found = solve(trials, "npv", limits.budget, limits.max_uncomfortable_hours) or _refuse(trials)
        if trials.run({index: choices.rooms[index].neighbours(found.plan[index]) for index in stepwise}):
            continue
        answer = with_winner(scenario, choices, found.plan)
        best = _confirmed(answer, trials, found.plan, threads)
        if limits.max_uncomfortable_hours is None or best.worst_room_hours <= limits.max_uncomfortable_hours:
            break
    swept = _swept(scenario, sweep, trials) if sweep else None
    doubts = list(_doubts(choices, stepwise, found))
    return Optimum(
        scenario=answer,
        limits=limits,
        best=best,
        frontier=_frontier(trials, best),
        sweep=swept,
        proven=not doubts,
        notes=(*choices.notes, *doubts, *_hints(trials, found.plan, swept)),
    )


def _check(choices: Choices) -> None:
    scenario, limits = choices.scenario, choices.limits
    file, problems = str(scenario.path or ""), []
    if not scenario.economics.priced:
        problems.append(Problem("are missing, and without them no option has an NPV", file, "prices"))
    if not scenario.options:
        problems.append(Problem("are missing, so there is nothing to choose from", file, "options"))
    elif not choices.costed:
        problems.append(Problem("none has a cost or cost_per_area, so none has an NPV", file, "options"))
    for key, most in (("budget", math.inf), ("min_visible_transmittance", 1), ("max_uncomfortable_hours", math.inf)):
        if (value := getattr(limits, key)) is not None and not (0 <= value <= most and math.isfinite(value)):
            problems.append(Problem(f"{value:g} is out of range", place=key))
    if problems:
        raise InputError(*problems)


def _explore(trials: Trials, swept: Sequence[int]) -> list[int]:
    """Runs every combination of each room where they are few. Gives the other rooms, after a start on them."""
    rooms, costed = trials.choices.rooms, trials.choices.costed
    few = max(ALL_IN_A_ROOM, ALL_IN_A_BUILDING // len(rooms))
    stepwise = [index for index, room in enumerate(rooms) if room.size > few and len(room.decisions) > 1]

    def first(index: int) -> Iterator[Pick]:
        room = rooms[index]
        yield from map(room.whole, swept)
        if index in stepwise:
            yield from room.neighbours(room.nothing)
            yield from (changed(room.nothing, *room.ways_of(option)) for option in costed)
        else:
            yield from room.every()

    trials.run({index: first(index) for index in range(len(rooms))})
    trials.run({index: [_where_it_gains(trials, index, option) for option in costed] for index in stepwise})
    while trials.run({index: rooms[index].neighbours(_most_comfortable(trials, index)) for index in stepwise}):
        pass
    return stepwise


def _where_it_gains(trials: Trials, index: int, option: int) -> Pick:
    """Fixed sums aside. No single step would reach an option that earns them back only on several façades."""
    room = trials.choices.rooms[index]

    def gain(pick: Pick) -> float:
        bought = [(replace(trials.investment(p), cost=0, upkeep=0, rebate=0), a) for p, a in room.areas(pick).items()]
        return float((trials.pricing.outlay(bought).npv or 0.0) - trials.rooms[index][pick].charges @ trials.worths)

    return changed(room.nothing, *(way for way in room.ways_of(option) if gain(changed(room.nothing, way)) > 0))


def _most_comfortable(trials: Trials, index: int) -> Pick:
    tried = trials.rooms[index]
    return min(filter(trials.choices.rooms[index].allows, tried), key=lambda pick: tried[pick].hours)


def _refuse(trials: Trials) -> NoReturn:
    """Says why no mix keeps the limits. Doing nothing keeps all but the one on hours."""
    scenario, limits = trials.choices.scenario, trials.choices.limits
    most = limits.max_uncomfortable_hours
    fewest = (tried[_most_comfortable(trials, index)].hours for index, tried in enumerate(trials.rooms))
    causes = [
        f"no mix brings room {space.room.name!r} down to {most} uncomfortable hours; the fewest found is {hours}"
        for space, hours in zip(scenario.spaces, fewest, strict=True)
        if most is not None and hours > most
    ]
    if not causes and (cheapest := solve(trials, "cost", most_hours=most)):
        cost = math.ceil(trials.mix(cheapest.plan).installed_cost * (1 - SLACK))
        causes = [
            f"the cheapest mix that keeps every room within {most} uncomfortable hours needs a budget of {cost:,}"
        ]
    causes = causes or [f"no mix with one product per façade keeps every room within {most} uncomfortable hours"]
    raise InputError(*(Problem(cause, str(scenario.path or ""), "limits") for cause in causes))


def _confirmed(answer: Scenario, trials: Trials, plan: Plan, threads: int | None) -> Mix:
    """The plan's figures in the study that `run` makes of the answer.

    A room's warm-up depends on what it is run with, which can move a count of hours by one. The study's count stands.
    """
    limits, plain = trials.choices.limits, replace(answer, comfort=replace(answer.comfort, equal_comfort=False))
    before, *_, after = run_study(plain, threads=threads).options
    for tried, pick, old, new in zip(trials.rooms, plan, before.rooms, after.rooms, strict=True):
        tried[pick] = replace(tried[pick], hours=new.comfort.worst_seat.uncomfortable_hours)
        assert not any(objection(*pair, limits) for pair in zip(old.room.windows, new.room.windows, strict=True))
    money = after.account.appraisal
    assert money.installed_cost is not None and money.annual_saving is not None and money.npv is not None
    assert limits.budget is None or money.installed_cost <= limits.budget * (1 + 2 * SLACK)
    return replace(
        trials.mix(plan), installed_cost=money.installed_cost, annual_saving=money.annual_saving, npv=money.npv
    )


def _frontier(trials: Trials, best: Mix) -> tuple[Mix, ...]:
    def most_comfortable(budget: float | None) -> Mix:
        found = solve(trials, "comfort", budget)
        return trials.mix(found.plan if found else tuple(room.nothing for room in trials.choices.rooms))

    mixes = [most_comfortable(None)]
    for step in reversed(range(FRONTIER_STEPS)):
        if (budget := mixes[0].installed_cost * step / FRONTIER_STEPS) < mixes[-1].installed_cost:
            mixes.append(most_comfortable(budget))
    unbeaten: list[Mix] = []
    others = [mix for mix in mixes if mix.placements != best.placements]
    for mix in sorted(
        [best, *others], key=lambda mix: (round(mix.installed_cost, 6), mix.uncomfortable_hours, -mix.npv)
    ):
        if not unbeaten or mix.uncomfortable_hours < unbeaten[-1].uncomfortable_hours:
            unbeaten.append(mix)
    return tuple(unbeaten)


def _swept(scenario: Scenario, request: SweepRequest, trials: Trials) -> Sweep:
    def whole(option: int) -> Plan:
        return tuple(room.whole(option) for room in trials.choices.rooms)

    numbered = enumerate(request.values, len(scenario.options) + 1)
    points = tuple(SweepPoint(value, trials.mix(whole(option))) for option, value in numbered)
    return Sweep(scenario.options[swept_option(scenario, request)].name, request.key, UNITS[request.key].symbol, points)


def _doubts(choices: Choices, stepwise: Sequence[int], found: Solution) -> Iterator[str]:
    if stepwise:
        names = [repr(choices.scenario.spaces[index].room.name) for index in stepwise]
        listed = ", ".join(names[:3]) + (f" and {len(names) - 3} more" if len(names) > 3 else "")
        yield f"there are too many combinations to run them all in {listed}; no change to one façade there does better"
    if found.gap:
        yield f"the solver stopped at its limit; a mix with an NPV up to {math.ceil(found.gap):,} higher may exist"


def _hints(trials: Trials, plan: Plan, sweep: Sweep | None) -> Iterator[str]:
    choices, limits = trials.choices, trials.choices.limits
    if sweep and sweep.best.value and sweep.best.value in (sweep.points[0].value, sweep.points[-1].value):
        yield f"the best {sweep.key} is at an end of the sweep, so a value beyond it may be better"
    if limits.budget is not None and any(space.count > 1 for space in choices.scenario.spaces):
        unbounded = solve(trials, "npv", most_hours=limits.max_uncomfortable_hours)
        if unbounded and trials.mix(unbounded.plan).installed_cost > limits.budget * (1 + SLACK):
            yield "rooms with a count are all treated alike; write them as two rooms to let the budget cover only some"
    bought = {part: trials.investment(part) for part in choices.windows_taken(list(enumerate(plan)))}
    claims = {option for (option, _), terms in bought.items() if terms.rebate or terms.rebate_cap}
    if len(claims) > 1:
        names = " and ".join(repr(choices.options[option].name) for option in sorted(claims))
        yield f"{names} each count a fixed or capped rebate in full; if one scheme pays them all, the NPV is too high"
