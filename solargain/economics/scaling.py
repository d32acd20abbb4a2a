"""Copies of the inputs with their guesses multiplied by factors. The copies are as quick to bill as the originals."""

from collections.abc import Mapping
from dataclasses import replace

from solargain.economics.model import ELECTRICITY, LONGEST_YEARS, Economics, Equipment, Investment, Rate, Tariff


def scale_economics(
    economics: Economics,
    *,
    cooling_efficiency: float = 1.0,
    heating_efficiency: float = 1.0,
    prices: Mapping[str, float] | None = None,
) -> Economics:
    """`prices` has a factor for any of the fuels; that of electricity also scales the demand charges.

    Backup heating keeps its efficiency, and nothing stops a boiler's from being scaled past 1.
    """
    factors = prices or {}
    return replace(
        economics,
        cooling=_equipment(economics.cooling, cooling_efficiency),
        heating=_equipment(economics.heating, heating_efficiency),
        tariffs={fuel: _tariff(tariff, factors.get(fuel, 1.0)) for fuel, tariff in economics.tariffs.items()},
        demand_charges=_rates(economics.demand_charges, factors.get(ELECTRICITY, 1.0)),
    )


def scale_investment(
    investment: Investment, *, cost: float = 1.0, upkeep: float = 1.0, life: float = 1.0
) -> Investment:
    """Rebates stay as they are, and the life is rounded to whole years."""
    return replace(
        investment,
        cost=investment.cost * cost,
        cost_per_area=investment.cost_per_area * cost,
        upkeep=investment.upkeep * upkeep,
        upkeep_per_area=investment.upkeep_per_area * upkeep,
        life=min(max(round(investment.life * life), 1), LONGEST_YEARS),
    )


def _equipment(equipment: Equipment, factor: float) -> Equipment:
    return replace(equipment, efficiency=equipment.efficiency * factor)


def _tariff(tariff: Tariff, factor: float) -> Tariff:
    return Tariff(tariff.price * factor, _rates(tariff.rates, factor))


def _rates(rates: tuple[Rate, ...], factor: float) -> tuple[Rate, ...]:
    return tuple(Rate(rate.price * factor, rate.period) for rate in rates)
