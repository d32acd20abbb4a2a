"""An enclosure of any number of opaque, diffuse, grey surfaces, by the radiosity network.

The method is that of Çengel, Heat and Mass Transfer (2007), chapter 13.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solargain.physics.blackbody import emissive_power, radiant_temperature
from solargain.physics.laws import ABSOLUTE, AREA, FINITE, FRACTION, Array, Range, require

# Factors read from a chart have two decimals, so their sums and reciprocals are out by up to this much.
CHART_ERROR = 0.015


@dataclass(frozen=True)
class Enclosure:
    """For each surface: the watts that leave it, its temperature in K, and its radiosity in W/m²."""

    net_heat: Array
    temperatures: Array
    radiosities: Array


def solve_enclosure(
    areas: ArrayLike,
    emissivities: ArrayLike,
    view_factors: ArrayLike,
    temperatures: Sequence[float | None] | Array,
    net_heat: Sequence[float | None] | Array | None = None,
) -> Enclosure:
    """Solve Qᵢ = Σⱼ AᵢFᵢⱼ(Jᵢ − Jⱼ) = Aᵢεᵢ(σTᵢ⁴ − Jᵢ)/(1 − εᵢ) for the radiosities J.

    `view_factors[i][j]` is from surface i to surface j. Each surface has either a temperature or a `net_heat`, and
    None in the other list; a reradiating surface has a net heat of 0. An opening is a black surface at the
    temperature of what lies beyond it. Factors must obey summation and reciprocity to 0.015. Of each pair, the factor
    from the smaller surface is used, so the net heats sum to zero even where the factors were rounded.
    """
    area = np.asarray(AREA.check("areas", areas))
    require(area.ndim == 1 and area.size > 0, "areas must be a list, with one area for each surface")
    emissivity = np.asarray(FRACTION.check("emissivities", emissivities))
    require(emissivity.shape in ((), area.shape), f"emissivities must hold {area.size} values, one for each area")
    held, temperature = _given("temperatures", temperatures, ABSOLUTE, area.size)
    supplied, heat = _given("net_heat", [None] * area.size if net_heat is None else net_heat, FINITE, area.size)
    _refuse(held == supplied, "must have either a temperature or a net_heat, and None for the other")
    _refuse((emissivity == 0) & (heat != 0), "must have an emissivity above 0 to gain or lose heat")
    exchange = _exchange_areas(area, view_factors)
    anchored = _reached(exchange, held & (emissivity > 0))
    _refuse(~anchored, "must exchange radiation with a surface of known temperature whose emissivity is above 0")

    # Working from the lowest known emissive power keeps the precision of small temperature differences.
    power = np.asarray(emissive_power(temperature))
    datum = power[held].min()
    network = np.diag(exchange.sum(axis=1)) - exchange
    reflected, emitting = np.where(held, 1 - emissivity, 1.0), held * area * emissivity
    excess = np.linalg.solve(reflected[:, None] * network + np.diag(emitting), emitting * (power - datum) + heat)

    found = datum + excess + heat * (1 - emissivity) / (area * np.where(emissivity > 0, emissivity, 1.0))
    _refuse(supplied & (found < 0), "must have a higher net_heat: even at 0 K it would not absorb that much")
    return Enclosure(
        net_heat=np.where(held, network @ excess, heat),
        temperatures=np.where(held, temperature, radiant_temperature(np.maximum(found, 0.0))),
        radiosities=datum + excess,
    )


def _given(
    name: str, values: Sequence[float | None] | Array, valid: Range, count: int
) -> tuple[NDArray[np.bool_], Array]:
    """Which surfaces have a value, and the values with 0 for those that have none. NaN stands for None in an array."""
    numbers = np.asarray(values, dtype=np.float64)
    require(numbers.shape == (count,), f"{name} must hold {count} values, one for each area")
    known = ~np.isnan(numbers)
    return known, np.asarray(valid.check(name, np.where(known, numbers, 0.0)))


def _exchange_areas(area: Array, view_factors: ArrayLike) -> Array:
    """The symmetric matrix of AᵢFᵢⱼ, with no diagonal: what a surface sends to itself moves no heat."""
    # A factor found by summation may round to just outside 0 to 1.
    factors = np.asarray(FINITE.check("view_factors", view_factors))
    FRACTION.check("view_factors", factors.round(9))
    require(factors.shape == (area.size,) * 2, f"view_factors must be {area.size} rows of {area.size}")
    _refuse(abs(factors.sum(axis=1) - 1) > CHART_ERROR, f"must have view factors that sum to 1, within {CHART_ERROR}")
    given = area[:, None] * np.maximum(factors, 0.0)
    trust = (1 + np.sign(area - area[:, None])) / 2
    exchange: Array = trust * given + (trust * given).T
    unequal = abs(given - given.T) > CHART_ERROR * np.maximum.outer(area, area)
    _refuse(unequal.any(axis=1), f"must have view factors that obey reciprocity, AᵢFᵢⱼ = AⱼFⱼᵢ, within {CHART_ERROR}")
    np.fill_diagonal(exchange, 0.0)
    return exchange


def _reached(exchange: Array, start: NDArray[np.bool_]) -> NDArray[np.bool_]:
    reached = start
    while (grown := reached | (exchange @ reached > 0)).sum() > reached.sum():
        reached = grown
    return reached


def _refuse(faulty: NDArray[np.bool_], rule: str) -> None:
    require(~faulty, f"each surface {rule}; see those at index {np.flatnonzero(faulty).tolist()}")
