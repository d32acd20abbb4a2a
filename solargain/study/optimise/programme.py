"""Choosing one trial for each room, as a mixed-integer linear programme."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solargain.economics.model import Investment
from solargain.study.optimise.choices import Part, Pick, Plan
from solargain.study.optimise.trials import Trials

Goal = Literal["npv", "cost", "comfort"]
Terms = dict[Hashable, float]  # a coefficient for each of some variables

GAPS: dict[Goal, float] = {"npv": 1e-5, "cost": 1e-5, "comfort": 5e-3}  # from the best possible, as a share of it
MOST_NODES = 2000  # and not a limit on time, so that a slow machine gives the same answer
RELUCTANCE = 1e-4  # money for each change, so that of two equal mixes the plainer wins
SLACK = 1e-9  # of a budget or a peak, for rounding


@dataclass(frozen=True)
class Solution:
    plan: Plan
    gap: float  # by how much a better plan may exist, in the goal's own measure; 0 once within GAPS


class _Model:
    """Variables are named by any key, and are 0 or 1 unless `free` gives their bounds."""

    def __init__(self) -> None:
        self.rows: list[tuple[Terms, float, float]] = []
        self.free: dict[Hashable, tuple[float, float]] = {}

    def at_most(self, terms: Terms, most: float = 0.0) -> None:
        self.rows.append((terms, -np.inf, most))

    def equal(self, terms: Terms, value: float = 0.0) -> None:
        self.rows.append((terms, value, value))

    def minimise(self, objective: Terms, gap: float) -> tuple[Terms, float] | None:
        """Each variable's value and the gap that is left, or None if no way was found to hold the rows."""
        from scipy.optimize import Bounds, LinearConstraint, milp
        from scipy.sparse import csr_array

        names = list(dict.fromkeys([*objective, *(name for terms, _, _ in self.rows for name in terms)]))
        column = {name: number for number, name in enumerate(names)}
        rows, least, most = zip(*self.rows, strict=True)
        values, columns = [v for row in rows for v in row.values()], [column[name] for row in rows for name in row]
        matrix = csr_array((values, columns, np.cumsum([0, *map(len, rows)])), shape=(len(rows), len(names)))
        found = milp(
            [objective.get(name, 0.0) for name in names],
            integrality=np.array([name not in self.free for name in names], dtype=np.uint8),
            bounds=Bounds(*np.transpose([self.free.get(name, (0.0, 1.0)) for name in names])),
            constraints=LinearConstraint(matrix, least, most),
            options={"mip_rel_gap": gap, "node_limit": MOST_NODES},
        )
        if found.x is None:
            return None
        left = 0.0 if found.success else float(found.fun - found.mip_dual_bound)
        return dict(zip(names, found.x.tolist(), strict=True)), left


def solve(trials: Trials, goal: Goal, budget: float | None = None, most_hours: int | None = None) -> Solution | None:
    """The best plan that the trials so far make up, or None if none keeps the limits."""
    model, choices = _Model(), trials.choices
    picks = [
        [
            pick
            for pick, trial in tried.items()
            if room.allows(pick) and (most_hours is None or trial.hours <= most_hours)
        ]
        for room, tried in zip(choices.rooms, trials.rooms, strict=True)
    ]
    if not all(picks):
        return None
    taken = {(index, pick): trials.rooms[index][pick] for index, some in enumerate(picks) for pick in some}
    for index, some in enumerate(picks):
        model.equal({(index, pick): 1 for pick in some}, 1)
    if choices.limits.one_per_facade:
        _match_facades(model, trials, picks)
    cost, present_cost = _add_purchases(model, trials, picks)
    if budget is not None:
        model.at_most(cost, budget * (1 + SLACK))

    if goal == "npv":
        fuss = [RELUCTANCE * len(option.changes) for option in choices.options]
        bills: Terms = {
            (index, pick): float(trial.charges @ trials.worths) + sum(fuss[option] for option in pick)
            for (index, pick), trial in taken.items()
        }
        objective = _sum(bills, present_cost, {peak: trials.worths[0] * peak.price for peak in trials.peaks})
    elif goal == "comfort":
        spaces = choices.scenario.spaces
        gained: Terms = {
            (index, pick): spaces[index].count * (trial.hours - trials.rooms[index][choices.rooms[index].nothing].hours)
            for (index, pick), trial in taken.items()
        }
        per_money = 0.5 / (1 + (sum(cost.values()) if budget is None else budget))  # it breaks ties and no more
        objective = _sum(gained, _times(cost, per_money))
    else:
        objective = cost

    demand = _Demand(model, trials, picks) if goal == "npv" and trials.peaks else None
    while found := model.minimise(objective, GAPS[goal]):
        values, gap = found
        plan = tuple(max(some, key=lambda pick: values[index, pick]) for index, some in enumerate(picks))
        if budget is not None and trials.mix(plan).installed_cost > budget * (1 + SLACK):  # the solver's tolerance
            model.at_most(dict.fromkeys(enumerate(plan), 1), len(plan) - 1)
        elif not (demand and demand.watch(plan)):
            return Solution(plan, gap)
    return None


def _sum(*addends: Mapping[Hashable, float]) -> Terms:
    total: Terms = defaultdict(float)
    for terms in addends:
        for name, value in terms.items():
            total[name] += value
    return total


def _times(terms: Terms, factor: float) -> Terms:
    return {name: value * factor for name, value in terms.items()}


def _match_facades(model: _Model, trials: Trials, picks: list[list[Pick]]) -> None:
    """A façade has one option at most, which then goes on every slot that may take it."""
    facades: dict[str, Terms] = defaultdict(dict)
    for index, room in enumerate(trials.choices.rooms):
        for number, slot in enumerate(room.slots):
            for option in slot.allowed:
                chosen = "facade", slot.facade, option
                facades[slot.facade][chosen] = 1
                model.equal({chosen: -1, **{(index, pick): 1 for pick in picks[index] if pick[number] == option}})
    for options in facades.values():
        model.at_most(options, 1)


def _add_purchases(model: _Model, trials: Trials, picks: list[list[Pick]]) -> tuple[Terms, Terms]:
    """The installed cost, and the present value of all costs. Fixed sums and caps count once for each change."""
    areas: dict[Part, dict[int, Terms]] = defaultdict(lambda: defaultdict(dict))
    for index, room in enumerate(trials.choices.rooms):
        for pick in picks[index]:
            for part, area in room.areas(pick).items():
                areas[part][index][index, pick] = area

    def present(investment: Investment) -> float:
        return -(trials.pricing.outlay([(investment, 0.0)]).npv or 0.0)

    costs: list[Terms] = []
    present_costs: list[Terms] = []
    for part, by_room in areas.items():
        investment, used, rebate = trials.investment(part), ("used", part), ("rebate", part)
        for terms in by_room.values():
            model.at_most({used: -1, **dict.fromkeys(terms, 1)})
        area_terms = _sum(*by_room.values())
        price = {used: investment.cost, **_times(area_terms, investment.cost_per_area)}
        offered = {used: investment.rebate, **_times(area_terms, investment.rebate_per_area)}
        upkeep = {used: investment.upkeep, **_times(area_terms, investment.upkeep_per_area)}
        model.free[rebate] = 0.0, np.inf if investment.rebate_cap is None else investment.rebate_cap
        for ceiling in (price, offered):
            model.at_most({rebate: 1, **_times(ceiling, -1)})
        of_price = present(Investment(cost=1, life=investment.life))
        of_rebate = present(Investment(cost=1, rebate=1, life=investment.life)) - of_price
        costs.append(price)
        present_costs += [_times(price, of_price), _times(upkeep, present(Investment(upkeep=1))), {rebate: of_rebate}]
    return _sum(*costs), _sum(*present_costs)


class _Demand:
    """A variable for each peak's rise, held above the load in those hours that have set that peak in some plan."""

    def __init__(self, model: _Model, trials: Trials, picks: list[list[Pick]]) -> None:
        self._model, self._trials, self._bare = model, trials, trials.meter_kw()
        self._loads = {(index, pick): trials.rooms[index][pick].kw for index, some in enumerate(picks) for pick in some}
        self._watched: list[list[int]] = [[] for _ in trials.peaks]
        model.free |= dict.fromkeys(trials.peaks, (-np.inf, np.inf))
        self.watch(None)
        for option in trials.choices.costed:  # where the peaks are likely to move, to save rounds
            self.watch(tuple(max(some, key=lambda pick: pick.count(option)) for some in picks))

    def watch(self, plan: Plan | None) -> bool:
        """Adds the hours in which the plan peaks, and says whether any was being missed."""
        kw, missed = self._trials.meter_kw(plan), False
        for peak, watched in zip(self._trials.peaks, self._watched, strict=True):
            hour = int(peak.hours[kw[peak.hours].argmax()])
            if not watched or kw[hour] > kw[watched].max() * (1 + SLACK):
                watched.append(hour)
                added: Terms = {key: float(load[hour]) for key, load in self._loads.items() if load[hour]}
                self._model.at_most({peak: -1, **added}, self._bare[peak.hours].max() - self._bare[hour])
                missed = True
        return missed
