"""The `[prices]` table: flat, seasonal and time-of-use prices, and demand charges."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from solargain.economics.model import ALL_HOURS, ALL_MONTHS, Period, Rate, Tariff
from solargain.scenario.base import AnyCase, Notes, Source, Spec, schedule_of
from solargain.scenario.money.fuels import CO2, Fuel, check_heating_value, checked_price, is_per_kwh
from solargain.scenario.money.values import Hours, Months, money
from solargain.scenario.units import Price, PriceValue, Unit
from solargain.weather.schedule import Schedule

MOST_RATES = 300
CURRENCY_SIGNS = {"€": "EUR", "£": "GBP", "¥": "¥"}


class PeriodSpec(Spec):
    months: Months | None = Field(None, description='When it holds, such as "6-9"; absent means all year.')
    hours: Hours | None = Field(None, description='Such as "12-18", for noon to 18:00; absent means all day.')
    days: Annotated[Literal["all", "weekday", "weekend"], AnyCase] | None = Field(
        None, description="On which days it holds; absent means all."
    )

    def period(self) -> Period:
        months = ALL_MONTHS if self.months is None else frozenset(self.months)
        hours = ALL_HOURS if self.hours is None else frozenset(self.hours)
        return Period(months, hours, weekdays=self.days != "weekend", weekends=self.days != "weekday")


class RateSpec(PeriodSpec):
    price: PriceValue = Field(description="The whole price in these hours, in place of the fuel's own.")
    fuel: Annotated[Fuel, Source("Rates are for electricity unless they say otherwise")] = Field(
        "electricity", description="The fuel that it prices."
    )


class DemandSpec(PeriodSpec):
    price: Annotated[float, *money("kW", "month")] = Field(description="Per kW of each month's peak in these hours.")


def _listed(written: Any) -> Any:
    """A lone price, or a lone table, is one demand charge."""
    if isinstance(written, list | tuple):
        return written
    return [written if isinstance(written, Mapping | Spec) else {"price": written}]


class PricesSpec(Spec):
    currency: str | None = Field(None, min_length=1, max_length=20, description="A label for all sums of money.")
    electricity: PriceValue | None = Field(None, description="Per kWh, or with a unit.")
    gas: PriceValue | None = Field(None, description='Per kWh, or with a unit, such as "1.20 per therm".')
    oil: PriceValue | None = Field(None, description='Per kWh, or with a unit, such as "3.80 per gallon".')
    propane: PriceValue | None = Field(None, description='Per kWh, or with a unit, such as "0.75 per litre".')
    district_heating: PriceValue | None = Field(None, description='Per kWh, or with a unit, such as "25 per GJ".')
    district_cooling: PriceValue | None = Field(None, description='Per kWh, or such as "0.20 per ton-hour".')
    heating_values: dict[Fuel, Annotated[str, AfterValidator(check_heating_value)]] = Field(
        default_factory=dict, description='For a fuel priced by volume or mass, such as { gas = "10.5 kWh/m3" }.'
    )
    rates: list[RateSpec] = Field(
        default_factory=list, max_length=MOST_RATES, description="Seasonal and time-of-use prices; a later one wins."
    )
    demand: Annotated[list[DemandSpec], BeforeValidator(_listed, json_schema_input_type=Any)] = Field(
        default_factory=list, max_length=MOST_RATES, description="Monthly charges per kW of peak electric demand."
    )
    other_load: Annotated[Schedule, *schedule_of(Unit("W", 0))] | None = Field(
        None, description="All other electric load on the meter, which decides when the peak falls."
    )

    @model_validator(mode="before")
    @classmethod
    def _currency_by_sign(cls, table: Any) -> Any:
        if not isinstance(table, Mapping) or "currency" in table:
            return table
        written = "".join(price for price in table.values() if isinstance(price, str))
        signed = [currency for sign, currency in CURRENCY_SIGNS.items() if sign in written]
        return {**table, "currency": signed[0]} if signed else table

    def fuel_prices(self) -> dict[str, Price]:
        return {fuel: price for fuel in CO2 if (price := getattr(self, fuel)) is not None}


def build_tariffs(spec: PricesSpec, currency: str, notes: Notes) -> dict[str, Tariff]:
    prices = spec.fuel_prices()

    def per_kwh(fuel: Any, price: Price, notes: Notes) -> float:
        return checked_price(fuel, price, spec.heating_values.get(fuel), spec.electricity, currency, notes)

    rates: dict[str, list[Rate]] = {fuel: [] for fuel in prices}
    for index, rate in enumerate(spec.rates):
        place = notes.at("rates", index)
        if rate.fuel not in prices:
            place.problem(f"needs prices.{rate.fuel}, the price in the hours that no rate covers")
            continue
        if rate.period() == Period():
            place.problem("covers the whole year; give it months, hours or days")
        if not rate.price.unit and not is_per_kwh(prices[rate.fuel]):
            place.at("price").problem(f"needs its unit, since prices.{rate.fuel} is per {prices[rate.fuel].unit}")
        rates[rate.fuel].append(Rate(per_kwh(rate.fuel, rate.price, place.at("price")), rate.period()))
    return {fuel: Tariff(per_kwh(fuel, price, notes.at(fuel)), tuple(rates[fuel])) for fuel, price in prices.items()}


def build_demand_charges(spec: PricesSpec, notes: Notes) -> tuple[Rate, ...]:
    if spec.demand and spec.electricity is None:
        notes.at("demand").problem("needs prices.electricity as well")
    if spec.demand and spec.other_load is None:
        notes.default("other_load", "steady", "", "An assumption: the building peaks when these rooms' equipment does")
    if spec.other_load and 0 < (peak := max(spec.other_load.weekday + spec.other_load.weekend)) < 1000:
        notes.at("other_load").warn(f'peaks at only {peak:g} W; for kilowatts, write as in "{peak:g} kW"')
    return tuple(Rate(charge.price, charge.period()) for charge in spec.demand)
