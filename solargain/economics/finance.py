"""Whether a change is worth its price: paybacks, and life-cycle figures over one study period.

The price is paid now and all else at the end of each year. Today's prices escalate from the first year on. What wears
out within the study period is bought again without a rebate, and what outlasts it is credited with the unused share
of what was paid for it.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from solargain.economics.bills import Bill, Costs
from solargain.economics.model import LONGEST_YEARS, Economics, Finance, Investment
from solargain.physics.laws import Array

Purchase = tuple[Investment, float]  # with the m² of window that it changes

ROUNDING = 1e-12  # a saving that is this small a share of the bill is no saving


@dataclass(frozen=True)
class CashFlow:
    """Money in each year of the study period, from year 0 (now). What comes in is positive, and costs are negative."""

    saving: tuple[float, ...]
    upkeep: tuple[float, ...]
    capital: tuple[float, ...]  # the price less rebates, then replacements, and at the end the residual value
    net: tuple[float, ...]
    discounted: tuple[float, ...]  # `net` in present value; it sums to the NPV


@dataclass(frozen=True)
class Appraisal:
    """An option against the baseline. All is None without prices, and all from `installed_cost` on without a cost."""

    annual_saving: float | None = None  # cooling_saving + demand_saving - heating_penalty, at today's prices
    cooling_saving: float | None = None
    heating_penalty: float | None = None  # negative if the option saves heating
    demand_saving: float | None = None
    break_even_cost: float | None = None  # the installed cost at which the NPV is zero; None if even free would lose
    break_even_cost_per_area: float | None = None
    installed_cost: float | None = None  # before rebates
    rebate: float | None = None
    annual_upkeep: float | None = None
    life_years: int | None = None  # of the longest-lived purchase
    shortest_life_years: int | None = None
    simple_payback_years: float | None = None  # None where it never pays back
    discounted_payback_years: float | None = None
    pays_within_life: bool | None = None  # in present value, by the end of `life_years`
    npv: float | None = None
    sir: float | None = None  # present savings less upkeep, over present capital; None if the capital is nothing
    cash_flow: CashFlow | None = None

    @cached_property
    def irr(self) -> float | None:
        """The internal rate of return, as a fraction. It is slower than the rest, so it is found only if asked for."""
        return None if self.cash_flow is None else internal_rate_of_return(self.cash_flow.net)


def appraise(
    economics: Economics, purchases: Sequence[Purchase], baseline: Bill, option: Bill, changed_area: float | None = None
) -> Appraisal:
    """What the purchases, which turn the baseline's bill into the option's, are worth.

    Give the `changed_area` in m² if any window takes more than one purchase.
    """
    before, after, finance = baseline.costs, option.costs, economics.finance
    if before is None or after is None:
        return Appraisal()
    annual_saving = _difference(before.total, after.total)
    annual_upkeep = sum((investment.yearly_upkeep(area) for investment, area in purchases), 0.0)
    savings = _yearly_savings(finance, before, after)
    upkeep = annual_upkeep * _yearly(finance.inflation)
    discount = _discount(finance.discount_rate)
    earned = ((savings - upkeep) * discount).cumsum()  # present value, up to each year
    break_even = _break_even_cost(finance, purchases, float(earned[finance.years]))
    total_area = sum(area for _, area in purchases) if changed_area is None else changed_area
    uncosted = Appraisal(
        annual_saving=annual_saving,
        cooling_saving=_difference(before.cooling, after.cooling),
        heating_penalty=_difference(after.heating, before.heating),
        demand_saving=_difference(before.demand, after.demand),
        break_even_cost=break_even,
        break_even_cost_per_area=break_even / total_area if break_even is not None and total_area else None,
    )
    if not all(investment.costed for investment, _ in purchases):
        return uncosted

    installed = sum((investment.installed_cost(area) for investment, area in purchases), 0.0)
    rebate = sum((investment.rebate_paid(area) for investment, area in purchases), 0.0)
    study = slice(finance.years + 1)
    capital = _capital(finance, purchases, finance.years)
    invested = float(capital @ discount[study])
    net = savings[study] - upkeep[study] - capital
    columns = savings[study], 0.0 - upkeep[study], 0.0 - capital, net, net * discount[study]
    life = max((investment.life for investment, _ in purchases), default=None)
    return replace(
        uncosted,
        installed_cost=installed,
        rebate=rebate,
        annual_upkeep=annual_upkeep,
        life_years=life,
        shortest_life_years=min((investment.life for investment, _ in purchases), default=None),
        simple_payback_years=simple_payback(installed - rebate, annual_saving - annual_upkeep),
        discounted_payback_years=_discounted_payback(installed - rebate, earned),
        pays_within_life=None
        if life is None
        else bool(earned[life] > _capital(finance, purchases, life) @ discount[: life + 1]),
        npv=float(earned[finance.years]) - invested,
        sir=float(earned[finance.years]) / invested if invested > 0 else None,
        cash_flow=CashFlow(*(tuple(column.tolist()) for column in columns)),
    )


def simple_payback(cost: float, yearly_saving: float) -> float | None:
    """Years, or None where nothing is saved."""
    return cost / yearly_saving if yearly_saving > 0 else None


def internal_rate_of_return(flows: Sequence[float]) -> float | None:
    """The rate at which an outlay and the yearly flows after it are worth nothing; None unless there is just one."""
    if flows[0] >= 0:
        return None
    growths = np.roots(flows)  # the future value of the flows is a polynomial in 1 + rate
    real = growths[(growths.imag == 0) & (growths.real > 0)].real
    return float(real[0]) - 1 if len(real) == 1 else None


def _difference(one: float, other: float) -> float:
    return one - other if abs(one - other) > ROUNDING * abs(one) else 0.0


@lru_cache(maxsize=64)
def _yearly(growth: float) -> Array:
    """What 1 a year at today's prices comes to in each year. Nothing falls due in year 0."""
    amounts = (1.0 + growth) ** np.arange(LONGEST_YEARS + 1.0)
    amounts[0] = 0.0
    return amounts


@lru_cache(maxsize=64)
def _discount(rate: float) -> Array:
    return (1.0 + rate) ** -np.arange(LONGEST_YEARS + 1.0)


def _yearly_savings(finance: Finance, before: Costs, after: Costs) -> Array:
    savings = np.zeros(LONGEST_YEARS + 1)
    for fuel in {**before.by_fuel, **after.by_fuel}:
        saved = before.by_fuel.get(fuel, 0.0) - after.by_fuel.get(fuel, 0.0)
        savings += saved * _yearly(finance.escalation.get(fuel, finance.inflation))
    return np.where(abs(savings) > ROUNDING * before.total, savings, 0.0)


@lru_cache(maxsize=256)
def _capital_shares(life: int, years: int, inflation: float) -> tuple[Array, Array]:
    """Each year's spending per unit of the first price as paid, and per unit of the full price of replacements."""
    first, later = np.zeros(years + 1), np.zeros(years + 1)
    first[0] = 1.0
    later[life:years:life] = 1.0
    (later if life < years else first)[years] -= (-years % life) / life
    prices = (1.0 + inflation) ** np.arange(years + 1.0)
    return first * prices, later * prices


def _capital(finance: Finance, purchases: Sequence[Purchase], years: int) -> Array:
    spent = np.zeros(years + 1)
    for investment, area in purchases:
        first, later = _capital_shares(investment.life, years, finance.inflation)
        price = investment.installed_cost(area)
        spent += (price - investment.rebate_paid(area)) * first + price * later
    return spent


def _discounted_payback(cost: float, earned: Array) -> float | None:
    """When present savings first cover the first cost, taking each year's as spread evenly through it."""
    covered = (earned >= cost) & (earned > 0)
    year = int(covered.argmax())
    if not covered[year]:
        return None
    return year - float((earned[year] - cost) / (earned[year] - earned[year - 1]))


def _break_even_cost(finance: Finance, purchases: Sequence[Purchase], earned: float) -> float | None:
    """The installed cost that uses up the present savings, shared out as the costs are, or else as the areas are."""
    weights = [investment.installed_cost(area) for investment, area in purchases]
    if not all(weights):
        weights = [area for _, area in purchases]
    whole = sum(weights)
    if earned <= 0 or not whole:
        return None
    discount = _discount(finance.discount_rate)[: finance.years + 1]
    replacing, parts = 0.0, []
    for (investment, area), weight in zip(purchases, weights, strict=True):
        first, later = _capital_shares(investment.life, finance.years, finance.inflation)
        replacing += weight / whole * float(later @ discount)
        parts.append((weight / whole, float(first @ discount), investment.rebate_offered(area)))
    # Present cost is linear in the price, but for purchases so cheap that their rebate covers them. Drop those in turn.
    while True:
        slope = replacing + sum(share * factor for share, factor, _ in parts)
        price = (earned + sum(rebate * factor for _, factor, rebate in parts)) / slope
        paying = [(share, factor, rebate) for share, factor, rebate in parts if share * price >= rebate]
        if len(paying) == len(parts) or not (paying or replacing):
            return price
        parts = paying
