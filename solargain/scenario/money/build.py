"""The three tables about money, made into one `Economics`."""

from typing import Any

from solargain.economics.model import ELECTRICITY, Economics, Equipment, Finance
from solargain.scenario.base import Notes
from solargain.scenario.money.costs import FinanceSpec, build_finance
from solargain.scenario.money.fuels import CO2
from solargain.scenario.money.hvac import CoolingSpec, HeatingSpec, HvacSpec, build_cooling, build_heating
from solargain.scenario.money.prices import PricesSpec, build_demand_charges, build_tariffs
from solargain.scenario.units import convert


def build_economics(
    hvac: HvacSpec | None, prices: PricesSpec | None, finance: FinanceSpec | None, notes: Notes
) -> Economics:
    """With `notes` at the top of the file, and None for a table that is absent. Problems are noted, not raised."""
    hvac, prices = hvac or HvacSpec(), prices or PricesSpec()
    at_hvac, at_prices = notes.at("hvac"), notes.at("prices")
    at_hvac.record(hvac)
    at_prices.record(prices)
    priced = list(prices.fuel_prices())
    if prices.model_fields_set and not priced:
        at_prices.warn("no fuel has a price, so there are no money figures")

    # Whoever prices only oil, say, heats with it.
    heating_fuels = [fuel for fuel in priced if fuel not in (ELECTRICITY, "district_cooling")]
    usual_fuel = heating_fuels[0] if len(heating_fuels) == 1 else "gas"
    heating = build_heating(hvac.heating or HeatingSpec(), usual_fuel, at_hvac.at("heating"))
    cooling = build_cooling(hvac.cooling or CoolingSpec(), at_hvac.at("cooling"))
    used = _fuels(heating, cooling)
    for fuel in priced:
        if fuel not in used and fuel != ELECTRICITY:
            at_prices.at(fuel).warn(f"is not used, as the equipment in [hvac] runs on {' and '.join(used)}")
    if hvac.heating_months is None:
        at_hvac.default(
            "heating_months", "those with a mean below 18.3 °C (65 °F)", "", "The usual base of degree days"
        )

    currency = (prices.currency or at_prices.default("currency", "USD", "", "Only a label")) if priced else None
    return Economics(
        heating=heating,
        cooling=cooling,
        co2={fuel: _co2(fuel, hvac, at_hvac.at("co2")) for fuel in used},
        tariffs=build_tariffs(prices, currency or "", at_prices),
        demand_charges=build_demand_charges(prices, at_prices),
        other_load=prices.other_load or Economics.other_load,
        heating_months=None if hvac.heating_months is None else frozenset(hvac.heating_months),
        finance=build_finance(finance or FinanceSpec(), used, notes.at("finance")) if priced or finance else Finance(),
        currency=currency,
        file=notes.file,
    )


def _fuels(heating: Equipment, cooling: Equipment) -> list[str]:
    return list(dict.fromkeys(each.fuel for each in (cooling, heating, heating.backup) if each))


def _co2(fuel: Any, hvac: HvacSpec, notes: Notes) -> float:
    if fuel in hvac.co2:
        return hvac.co2[fuel]
    return notes.default(fuel, convert(CO2[fuel].value, "kg/kWh"), "kg/kWh", CO2[fuel].source)
