"""A year of hourly loads turned into fuel, CO2 and cost."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from solargain.economics.model import ELECTRICITY, Economics, Equipment, Period, Tariff
from solargain.errors import InputError, Problem
from solargain.physics.constants import ZERO_CELSIUS
from solargain.physics.laws import Array
from solargain.weather.calendar import Calendar
from solargain.weather.schedule import Schedule

HEATING_SEASON_BELOW = ZERO_CELSIUS + 18.3  # a month's mean; 65 °F, the usual base of degree days
KILO = 1000.0


@dataclass(frozen=True, eq=False)
class Costs:
    """A year's cost, split three ways. Each split adds up to `total`, and each array runs from January."""

    total: float
    heating: float
    cooling: float
    demand: float  # what heating and cooling add to the demand charges on the rest of the building
    heating_by_month: Array
    cooling_by_month: Array
    demand_by_month: Array
    by_month: Array
    by_fuel: Mapping[str, float]  # demand charges count as electricity
    heating_season: float
    cooling_season: float


@dataclass(frozen=True, eq=False)
class Bill:
    """What heating and cooling take in a year. The rest of the building counts only towards the peak."""

    fuel_kwh: Mapping[str, float]  # of each fuel that was used
    fuel_kwh_by_month: Mapping[str, Array]
    co2_kg: float
    peak_demand_kw: float  # the largest hourly mean of all electricity, the rest of the building's included
    heating_months: tuple[int, ...]  # the others are the cooling season
    costs: Costs | None  # None without prices

    @property
    def energy_cost(self) -> float | None:
        return None if self.costs is None else self.costs.total


@dataclass(frozen=True, eq=False)
class _Draw:
    """One fuel, taken for one service."""

    service: str
    fuel: str
    hourly_kw: Array
    monthly_kwh: Array


def bill(economics: Economics, calendar: Calendar, outdoor_temperature: Array, heating: Array, cooling: Array) -> Bill:
    """The bill for the whole building's hourly sensible loads, in W and both positive. Temperatures are in K."""
    starts = _month_starts(calendar)
    draws = [
        _Draw(service, fuel, hourly, monthly)
        for service, equipment, load in (
            ("heating", economics.heating, heating),
            ("cooling", economics.cooling, cooling),
        )
        for fuel, hourly in fuel_drawn(equipment, outdoor_temperature, load)
        if (monthly := np.add.reduceat(hourly, starts)).any()
    ]
    by_month: dict[str, Array] = {}
    demand = other_load_kw(economics.other_load, calendar)
    for draw in draws:
        by_month[draw.fuel] = by_month.get(draw.fuel, 0.0) + draw.monthly_kwh
        if draw.fuel == ELECTRICITY:
            demand = demand + draw.hourly_kw
    fuel_kwh = {fuel: float(monthly.sum()) for fuel, monthly in by_month.items()}
    winter = _heating_season(economics, calendar, outdoor_temperature)
    return Bill(
        fuel_kwh=fuel_kwh,
        fuel_kwh_by_month=by_month,
        co2_kg=sum((economics.co2[fuel] * kwh for fuel, kwh in fuel_kwh.items()), 0.0),
        peak_demand_kw=float(demand.max()),
        heating_months=tuple((winter.nonzero()[0] + 1).tolist()),
        costs=_costs(economics, calendar, draws, demand, winter) if economics.priced else None,
    )


def cold_months(calendar: Calendar, outdoor_temperature: Array) -> NDArray[np.bool_]:
    """Whether each month, from January, is cold enough to belong to the heating season."""
    return np.add.reduceat(outdoor_temperature - HEATING_SEASON_BELOW, _month_starts(calendar)) < 0


def fuel_drawn(equipment: Equipment, outdoors: Array, load: Array) -> Iterator[tuple[str, Array]]:
    """Each fuel that the equipment takes, with its kW in every hour."""
    if backup := equipment.backup:
        handed_over = load * (outdoors < backup.below)
        yield backup.fuel, handed_over * (1 / (KILO * backup.efficiency))
        load = load - handed_over
    drawn = load * (1 / (KILO * equipment.efficiency))
    if equipment.curve:
        temperatures, factors = zip(*equipment.curve, strict=True)
        drawn /= np.interp(outdoors, temperatures, factors)
    yield equipment.fuel, drawn


def _heating_season(economics: Economics, calendar: Calendar, outdoors: Array) -> NDArray[np.bool_]:
    """It rests on the weather and not on the loads, so that every option has the same seasons."""
    if economics.heating_months is None:
        return cold_months(calendar, outdoors)
    return np.array([month in economics.heating_months for month in range(1, 13)])


def _costs(
    economics: Economics, calendar: Calendar, draws: list[_Draw], demand: Array, winter: NDArray[np.bool_]
) -> Costs:
    _require_prices(economics, draws)
    services = {"heating": np.zeros(12), "cooling": np.zeros(12)}
    charges = _added_demand_charges(economics, calendar, demand)
    demand_cost = float(charges.sum())
    by_fuel = {ELECTRICITY: demand_cost} if demand_cost else {}
    for draw in draws:
        monthly = _energy_charges(economics.tariffs[draw.fuel], calendar, draw)
        services[draw.service] += monthly
        by_fuel[draw.fuel] = by_fuel.get(draw.fuel, 0.0) + float(monthly.sum())
    heating, cooling = float(services["heating"].sum()), float(services["cooling"].sum())
    by_month = services["heating"] + services["cooling"] + charges
    return Costs(
        total=heating + cooling + demand_cost,
        heating=heating,
        cooling=cooling,
        demand=demand_cost,
        heating_by_month=services["heating"],
        cooling_by_month=services["cooling"],
        demand_by_month=charges,
        by_month=by_month,
        by_fuel=by_fuel,
        heating_season=float(by_month @ winter),
        cooling_season=float(by_month @ ~winter),
    )


def _require_prices(economics: Economics, draws: list[_Draw]) -> None:
    problems = [
        Problem(
            f"{draw.service} uses {draw.fuel} ({draw.monthly_kwh.sum():,.1f} kWh a year), which has no price; "
            f"give one, or name another fuel in hvac.{draw.service}",
            economics.file,
            f"prices.{draw.fuel}",
        )
        for draw in draws
        if draw.fuel not in economics.tariffs
    ]
    if problems:
        raise InputError(*problems)


def _energy_charges(tariff: Tariff, calendar: Calendar, draw: _Draw) -> Array:
    if not tariff.rates:
        return draw.monthly_kwh * tariff.price
    prices = np.array([tariff.price, *(rate.price for rate in tariff.rates)])
    in_force = _rate_in_force(tuple(rate.period for rate in tariff.rates), calendar)
    return np.add.reduceat(draw.hourly_kw * prices.take(in_force), _month_starts(calendar))


def _added_demand_charges(economics: Economics, calendar: Calendar, demand: Array) -> Array:
    """Each month's charges on the coincident peak, less those that the rest of the building would pay alone."""
    charges = np.zeros(12)
    for rate in economics.demand_charges:
        alone = _other_peaks(economics.other_load, rate.period, calendar)
        charges += rate.price * (_monthly_peaks(demand, rate.period, calendar) - alone)
    return charges


def _monthly_peaks(demand: Array, period: Period, calendar: Calendar) -> Array:
    return np.maximum.reduceat(demand * hours_within(period, calendar), _month_starts(calendar))


# What follows is cached apart from prices and efficiencies, so that scaled copies of an Economics share it.


@lru_cache(maxsize=8)
def _month_starts(calendar: Calendar) -> NDArray[np.intp]:
    return np.searchsorted(calendar.month, np.arange(1, 13))


@lru_cache(maxsize=64)
def hours_within(period: Period, calendar: Calendar) -> Array:
    """1 in the period's hours, and 0 in the others."""
    days = np.where(calendar.weekend, period.weekends, period.weekdays)
    hours = np.isin(calendar.month, list(period.months)) & np.isin(calendar.hour, list(period.hours))
    return (days & hours).astype(np.float64)


@lru_cache(maxsize=16)
def _rate_in_force(periods: tuple[Period, ...], calendar: Calendar) -> NDArray[np.intp]:
    """For each hour, the number of the last period that holds it, counted from 1; or 0."""
    numbers = np.zeros(len(calendar.month), dtype=np.intp)
    for number, period in enumerate(periods, 1):
        numbers[hours_within(period, calendar) > 0] = number
    return numbers


@lru_cache(maxsize=8)
def other_load_kw(other_load: Schedule, calendar: Calendar) -> Array:
    return other_load.over(calendar) / KILO


@lru_cache(maxsize=64)
def _other_peaks(other_load: Schedule, period: Period, calendar: Calendar) -> Array:
    return _monthly_peaks(other_load_kw(other_load, calendar), period, calendar)
