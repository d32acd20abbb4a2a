"""The fuels: what a gallon or a cubic metre of each holds, what it emits, and its price per kWh."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import BeforeValidator

from solargain.economics.model import ELECTRICITY
from solargain.scenario.base import Notes
from solargain.scenario.measures import factor, measure, split
from solargain.scenario.names import fold, quoted
from solargain.scenario.units import Price, convert

_ALIASES = {"natural_gas": "gas", "heating_oil": "oil", "lpg": "propane", "electric": ELECTRICITY}


def _fuel_name(written: object) -> object:
    if not isinstance(written, str):
        return written
    name = fold(written).replace("-", "_").replace(" ", "_")
    return _ALIASES.get(name, name)


Fuel = Annotated[
    Literal["electricity", "gas", "oil", "propane", "district_heating", "district_cooling"], BeforeValidator(_fuel_name)
]
BURNT = ("gas", "oil", "propane")


@dataclass(frozen=True)
class Figure:
    value: str
    source: str


_CONTENT = "US EIA, Btu conversion factors"
_BY_MASS = "An assumption: a typical higher heating value"
HEATING_VALUES = {
    "gas": (Figure("1036 Btu/ft3", _CONTENT),),
    "oil": (Figure("138690 Btu/gallon", _CONTENT), Figure("19500 Btu/lb", _BY_MASS)),
    "propane": (Figure("91333 Btu/gallon", _CONTENT), Figure("21500 Btu/lb", _BY_MASS)),
    "district_heating": (Figure("1194 Btu/lb", "An assumption: steam, at the figure usual in US benchmarking"),),
}

_EMITTED = "US EIA, Carbon Dioxide Emissions Coefficients (2016)"
CO2 = {
    ELECTRICITY: Figure("0.81 lb/kWh", "US EIA: the mean of all US generation in 2023"),
    "gas": Figure("53.07 kg/MMBtu", _EMITTED),
    "oil": Figure("73.16 kg/MMBtu", _EMITTED),
    "propane": Figure("63.07 kg/MMBtu", _EMITTED),
    "district_heating": Figure("66.3 kg/MMBtu", "An assumption: gas burnt at an efficiency of 0.8"),
    "district_cooling": Figure("0.2025 lb/kWh", "An assumption: mean US electricity at a COP of 4"),
}

# Only where the currency is worth about a dollar can a price be judged by its size.
DOLLAR_SIZED = frozenset({"usd", "eur", "gbp", "cad", "aud", "nzd", "chf", "sgd", "$", "€", "£"})
DEAREST_ELECTRICITY, DEAREST_FUEL, CHEAPEST = 1.5, 0.4, 0.002  # per kWh


def checked_price(
    fuel: str, price: Price, heating_value: str | None, electricity: Price | None, currency: str, notes: Notes
) -> float:
    """The price per kWh, with any problem or likely slip noted. `electricity` is a yardstick in any currency."""
    with notes.gathering():
        per_kwh = _price_per_kwh(fuel, price, heating_value, notes)
        yardstick = electricity.per("kWh") if electricity and electricity.measures("kWh") else None
        _doubt_price(fuel, price, per_kwh, yardstick, currency, notes)
        return per_kwh
    return 0.0  # the problem is noted, so the input will be refused


def is_per_kwh(price: Price) -> bool:
    return price.measures("kWh") and Price(1.0, price.unit).per("kWh") == 1.0


def check_heating_value(text: str) -> str:
    if not (_fits(text, "m3") or _fits(text, "kg")) or not 1e-6 < split(text)[0] < 1e12:
        raise ValueError(f"{quoted(text)} is not a heating value, such as '10.5 kWh/m3' or '46 MJ/kg'")
    return text


def _price_per_kwh(fuel: str, price: Price, heating_value: str | None, notes: Notes) -> float:
    """A price by volume or mass is turned into one by energy, with the user's heating value or else the usual one."""
    if price.measures("kWh"):
        return price.per("kWh")
    unit = f"kWh/{price.unit}"
    if heating_value is not None:
        if _fits(heating_value, price.unit):
            return price.amount / convert(heating_value, unit)
        raise notes.error(f"{quoted(str(price))} does not go with the heating value {quoted(heating_value)}")
    for usual in HEATING_VALUES.get(fuel, ()):
        if _fits(usual.value, price.unit) and not _other_phase(fuel, price.unit):
            content = notes.default("heating_value", convert(usual.value, unit), unit, usual.source)
            return price.amount / content
    raise notes.error(
        f"{fuel} has no known heat content per {price.unit}; check the fuel, price it by energy "
        "(kWh, therm, MMBtu, GJ, ton-hour), or give its heating value"
    )


def _doubt_price(
    fuel: str, price: Price, per_kwh: float, electricity: float | None, currency: str, notes: Notes
) -> None:
    """Warns of a price that looks like cents, or like one for another unit."""
    sized = fold(currency) in DOLLAR_SIZED
    if fuel == ELECTRICITY:
        if sized and per_kwh > DEAREST_ELECTRICITY:
            notes.warn(f"{per_kwh:g} {currency} per kWh is very dear; if that is in cents, write {per_kwh / 100:g}")
    elif (sized and per_kwh > DEAREST_FUEL) or (not price.unit and electricity and per_kwh > 1.5 * electricity):
        unit = {"oil": "gallon", "propane": "gallon", "district_cooling": "ton-hour"}.get(fuel, "therm")
        advice = "is it in cents?" if price.unit else f'for another unit, write it as in "{price.amount:g} per {unit}"'
        notes.warn(f"{per_kwh:.3g} per kWh is very dear for {fuel}; {advice}")
    if sized and 0 < per_kwh < CHEAPEST:
        notes.warn(f"{per_kwh:.3g} {currency} per kWh is very cheap; check the unit")


def _fits(heating_value: str, unit: str) -> bool:
    return measure(split(heating_value)[1]).powers == measure(f"kWh/{unit}").powers


def _other_phase(fuel: str, unit: str) -> bool:
    """Gas by the litre or gallon is a liquid, and propane by the cubic foot or metre may be a vapour."""
    if fuel not in ("gas", "propane") or measure(unit).powers != measure("m3").powers:
        return False
    return (factor(unit, "ft3") < 0.5) == (fuel == "gas")
