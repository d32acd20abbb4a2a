"""Each option's saving, payback and NPV in many cases. A case is a factor on each doubtful input."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np
from numpy.typing import NDArray

from solargain.economics.finance import ROUNDING, Purchase
from solargain.economics.model import Equipment
from solargain.economics.scaling import scale_economics, scale_investment
from solargain.physics.laws import Array
from solargain.study.compare import purchases
from solargain.study.results import Study
from solargain.study.uncertainty.grid import Grid, grid_for, grid_loads
from solargain.study.worth import Pricing, demand_charges

Cases = Mapping[str, Array]  # by the keys of INPUTS

OPTIONS_AT_ONCE = 12  # these two bound the memory
CASES_AT_ONCE = 128


@dataclass(frozen=True, eq=False)
class Outcomes:
    """Arrays of [case]. An option with no cost has only a saving."""

    saving: Array
    payback: Array | None = None  # infinite where it never pays back
    npv: Array | None = None
    pays_within_life: NDArray[np.bool_] | None = None


def outcomes(
    study: Study, cases: Cases, threads: int | None = None, on_progress: Callable[[int, int], None] | None = None
) -> Iterator[Outcomes]:
    """For each option after the baseline. The study must have prices."""
    scenario, (baseline, *options) = study.scenario, study.options
    pricing, grid = Pricing(scenario.economics, study.climate), grid_for(scenario.uncertainty)
    starts, done = range(0, len(options), OPTIONS_AT_ONCE), count(1)

    def on_room() -> None:
        if on_progress:
            on_progress(next(done), len(starts) * len(scenario.spaces))

    for start in starts:
        some = options[start : start + OPTIONS_AT_ONCE]
        varied = grid_loads(study, [baseline, *some], grid, threads, on_room)
        bills = (_bills(pricing, grid, loads, cases) for loads in varied)
        before = next(bills)
        for result, after in zip(some, bills, strict=True):
            saved = np.where(abs(before - after) > ROUNDING * abs(before), before - after, 0.0)
            yield _appraised(pricing, purchases(scenario, result.option), saved, cases["installed_cost"])


def _bills(pricing: Pricing, grid: Grid, loads: Array, cases: Cases) -> Array:
    """[case, fuel]. Fuel is linear in each hour's load and in 1 / efficiency, so halving an efficiency gives its slope.

    Peaks are not linear: they are found afresh in each case's own hours.
    """
    economics = pricing.economics
    halved = scale_economics(economics, cooling_efficiency=0.5), scale_economics(economics, heating_efficiency=0.5)
    pricings = [pricing, *(replace(pricing, economics=each) for each in halved)]
    cooling = 1 / cases["cooling_efficiency"] - 1
    heating = 1 / np.minimum(cases["heating_efficiency"], _highest_factor(economics.heating)) - 1
    by_efficiency = np.stack([1 - cooling - heating, cooling, heating], axis=1)
    by_point = grid.weights(cases["internal_gains"], cases["glass"])
    weights = (by_efficiency[:, :, None] * by_point[:, None, :]).reshape(len(by_point), -1)

    bills: Array = weights @ np.array([each.energy_charges(load) for each in pricings for load in loads])
    if peaks := pricing.peaks():
        kw = np.array([each.electric_kw(load) for each in pricings for load in loads]) + pricing.other_kw()
        for start in range(0, len(weights), CASES_AT_ONCE):
            some = slice(start, start + CASES_AT_ONCE)
            bills[some, 0] += demand_charges(peaks, weights[some] @ kw)
    bills[:, 0] *= cases["electricity_price"]
    bills[:, 1:] *= cases["fuel_price"][:, None]
    return bills


def _highest_factor(heating: Equipment) -> float:
    """Only a heat pump delivers more heat than it takes."""
    best = heating.efficiency * max((factor for _, factor in heating.curve), default=1.0)
    return 1 / best if best <= 1 else np.inf


def _appraised(pricing: Pricing, bought: Sequence[Purchase], saved: Array, cost_factors: Array) -> Outcomes:
    saving = saved.sum(axis=1)
    if not all(investment.costed for investment, _ in bought):
        return Outcomes(saving)

    # Costs are linear in their factor, but for a bend wherever a price falls to its rebate.
    bends = {each.rebate_offered(area) / price for each, area in bought if (price := each.installed_cost(area))}
    knots = sorted({cost_factors.min(), cost_factors.max(), *bends})
    at_knots = [[(scale_investment(each, cost=knot), area) for each, area in bought] for knot in knots]

    def npv(years: int) -> Array:
        economics = replace(pricing.economics, finance=replace(pricing.economics.finance, years=years))
        over = replace(pricing, economics=economics)
        outlays = np.array([over.outlay(scaled).npv for scaled in at_knots])
        return np.asarray(saved @ over.present_worths() + np.interp(cost_factors, knots, outlays))

    net_costs = [sum(each.installed_cost(area) - each.rebate_paid(area) for each, area in row) for row in at_knots]
    net_saving = saving - sum(each.yearly_upkeep(area) for each, area in bought)
    never = np.full_like(saving, np.inf)
    payback = np.divide(np.interp(cost_factors, knots, net_costs), net_saving, out=never, where=net_saving > 0)
    life = max((each.life for each, _ in bought), default=None)
    return Outcomes(saving, payback, npv(pricing.economics.finance.years), npv(life) > 0 if life else None)
