import pickle
import tomllib
from types import SimpleNamespace

import numpy as np
import pytest

from solargain import load
from solargain.economics.model import Backup, Equipment, Finance, Investment, Period, Rate
from solargain.errors import InputError
from solargain.files import shipped
from solargain.scenario.base import Notes, Spec
from solargain.scenario.money import CostSpec, FinanceSpec, HvacSpec, PricesSpec, build_economics, build_investment
from solargain.scenario.money.values import read_hours, read_months

THERM = 29.3071  # kWh


class Tables(Spec):
    hvac: HvacSpec | None = None
    prices: PricesSpec | None = None
    finance: FinanceSpec | None = None


def built(text):
    notes = Notes("shop.toml")
    tables = notes.parse(Tables, tomllib.loads(text))
    economics = tables and build_economics(tables.hvac, tables.prices, tables.finance, notes)
    notes.check()
    return economics, notes


def invested(text, fields=None):
    notes = Notes("shop.toml")
    investment = build_investment(notes.parse(CostSpec, tomllib.loads(text)), notes, fields)
    notes.check()
    return investment, notes


def cop_at(equipment, celsius):
    return equipment.efficiency * np.interp(celsius + 273.15, *zip(*equipment.curve, strict=True))


def test_two_prices_are_enough_and_every_default_is_listed_with_a_source():
    economics, notes = built('[prices]\nelectricity = 0.15\ngas = "1.20 per therm"')
    assert economics.tariffs["gas"].price == pytest.approx(1.2 / THERM, rel=1e-5)
    assert (economics.heating, economics.cooling) == (Equipment("gas", 0.8), Equipment("electricity", 3.0))
    assert economics.co2 == pytest.approx({"electricity": 0.81 * 0.4536, "gas": 5.307 / THERM}, rel=1e-4)
    assert (economics.currency, economics.finance, notes.warnings) == ("USD", Finance(), [])
    defaults = {place: each.source for place, each in notes.inputs.items() if each.default}
    assert {"hvac.cooling.cop", "hvac.heating.efficiency", "hvac.co2.gas", "finance.discount_rate"} <= set(defaults)
    assert all(defaults.values())
    assert "prices.gas" in set(notes.inputs) - set(defaults)
    assert pickle.loads(pickle.dumps(economics)).tariffs == economics.tariffs


def test_no_tables_mean_no_money_but_still_co2():
    economics, _ = built('hvac.co2 = { electricity = "50 g/kWh" }')
    assert (economics.priced, economics.currency, economics.co2["electricity"]) == (False, None, 0.05)


@pytest.mark.parametrize(
    ("fuel", "unit", "kwh"),
    [
        ("gas", "MMBtu", 10 * THERM),
        ("gas", "ccf", 1.036 * THERM),
        ("gas", "m³", 0.35315 * 1.036 * THERM),
        ("gas", "1000 ft3", 10.36 * THERM),
        ("oil", "gallon", 1.3869 * THERM),
        ("oil", "litre", 1.3869 * THERM / 3.7854),
        ("propane", "gal", 0.91333 * THERM),
        ("propane", "kg", 0.215 * THERM / 0.45359),
        ("district_heating", "GJ", 277.78),
        ("district_heating", "1000 lb", 11.94 * THERM),
        ("district_cooling", "ton-hour", 3.5169),
        ("electricity", "MWh", 1000),
    ],
)
def test_prices_in_their_usual_units(fuel, unit, kwh):
    economics, _ = built(f'prices.{fuel} = "2 per {unit}"')
    assert economics.tariffs[fuel].price == pytest.approx(2 / kwh, rel=1e-4)


def test_a_heating_value_from_the_bill_replaces_the_usual_one():
    economics, _ = built('[prices]\ngas = "0.90 per m3"\nheating_values = { gas = "36 MJ/m3" }')
    assert economics.tariffs["gas"].price == pytest.approx(0.09)


@pytest.mark.parametrize(
    ("text", "service", "fuel", "efficiency"),
    [
        ("hvac.cooling.eer = 12", "cooling", "electricity", 3.5169),
        ("hvac.cooling.seer = 16", "cooling", "electricity", 4.6891),
        ('hvac.cooling.fuel = "District cooling"', "cooling", "district_cooling", 1),
        ("hvac.heating.hspf = 8.5", "heating", "electricity", 2.4911),
        ('hvac.heating = { fuel = "electricity", efficiency = 3 }', "heating", "electricity", 3),
        ('hvac.heating.type = "resistance"', "heating", "electricity", 1),
        ('hvac.heating = { type = "boiler", efficiency = "92%" }', "heating", "gas", 0.92),
        ('prices.oil = "1.1 per litre"', "heating", "oil", 0.8),
    ],
)
def test_equipment_by_its_label(text, service, fuel, efficiency):
    equipment = getattr(built(text)[0], service)
    assert (equipment.fuel, equipment.efficiency) == (fuel, pytest.approx(efficiency, rel=1e-4))


def test_equipment_that_follows_the_weather_meets_its_rating_at_the_rating_point():
    economics, _ = built(
        "[hvac]\ncooling = { cop = 3, follows_weather = true }\nheating = { cop = 3.5, follows_weather = true }"
    )
    assert cop_at(economics.cooling, 25) > cop_at(economics.cooling, 35) == pytest.approx(3)
    assert cop_at(economics.heating, 8.3) == pytest.approx(3.5, rel=1e-3)
    assert cop_at(economics.heating, 0) == pytest.approx(3.5 / 1.19248, rel=0.003)  # the curve's constant term
    by_seer, _ = built("hvac.cooling = { seer = 13.648, follows_weather = true }")
    assert cop_at(by_seer.cooling, 27.8) == pytest.approx(4, rel=1e-3)


def test_a_curve_and_a_backup():
    economics, _ = built("""[hvac.heating]
        fuel = "electricity"
        curve = [{ outdoor = "50 F", efficiency = 4 }, { outdoor = -10, efficiency = 2 }]
        backup = { fuel = "gas", below = "23 F" }""")
    assert cop_at(economics.heating, 0) == pytest.approx(3)
    assert economics.heating.backup == Backup("gas", 0.8, 268.15)
    assert set(economics.co2) == {"electricity", "gas"}


def test_a_tariff_with_seasons_hours_and_demand():
    economics, _ = built("""[prices]
        electricity = 0.1
        rates = [{ price = "300 per MWh", months = "jun-aug", hours = "12:00-14:00", days = "weekday" }]
        demand = [{ price = "8 per kW per month" }, { price = "5/kW-month", months = [7] }]
        other_load = "40 kW"
    """)
    peak = Period(frozenset({6, 7, 8}), frozenset({12, 13}), weekends=False)
    assert economics.tariffs["electricity"].rates == (Rate(pytest.approx(0.3), peak),)
    assert economics.demand_charges == (Rate(8), Rate(5, Period(frozenset({7}))))
    assert economics.other_load.weekend == (40e3,) * 24
    assert built("prices = { electricity = 0.1, demand = 12 }")[0].demand_charges == (Rate(12),)


def test_spans_wrap_round_the_year_and_the_day():
    assert read_months("11-2, jun") == (1, 2, 6, 11, 12)
    assert read_hours("22-2, 7-8") == (0, 1, 7, 22, 23)
    assert read_hours("0-24") == tuple(range(24))


def test_finance_with_one_escalation_or_a_table():
    text = '[prices]\nelectricity = 0.1\n[finance]\ndiscount_rate = "6%"\nstudy_period = "20 years"\nescalation = '
    assert built(text + "0.02")[0].finance == Finance(0.06, 20, {"electricity": 0.02, "gas": 0.02})
    assert built(text + '{ gas = "1%" }')[0].finance.escalation == {"gas": 0.01}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("hvac.heating.efficiency = 80", r'hvac\.heating\.efficiency: .*did you mean "80%"'),
        ('hvac.heating = { fuel = "gas", efficiency = 1.08 }', "higher heating value"),
        ('hvac.heating = { type = "resistance", fuel = "gas" }', "cannot run on gas"),
        ("hvac.heating = { hspf = 9, follows_weather = true }", "needs an electric heat pump's cop"),
        ("hvac.cooling = { cop = 3, seer = 14 }", "cop and seer; give only one"),
        ("hvac.cooling.cop = 0", "out of range"),
        ('hvac.cooling.fuel = "gas"', "needs a cop"),
        ('hvac.heating.fuel = "coal"', r"hvac\.heating\.fuel"),
        ("prices.electricity = -0.1", "out of range"),
        ("prices.electricity = nan", "finite"),
        ('prices.electricity = "1 per gallon"', "no known heat content"),
        ('prices.gas = "3 per gallon"', "no known heat content"),
        ('prices.propane = "3 per m3"', "no known heat content"),
        ('prices = { oil = "1 per kg", heating_values.oil = "10 kWh/l" }', "does not go with"),
        ('prices.heating_values.gas = "10"', "not a heating value"),
        ("prices.demand = 10", r"needs prices\.electricity"),
        ('prices = { electricity = 0.1, demand = "10 per kWh" }', "per kW"),
        ('prices.rates = [{ price = 0.2, months = "6-9" }]', r"rates\[1\]: needs prices\.electricity"),
        ("prices = { electricity = 0.1, rates = [{ price = 0.2 }] }", "covers the whole year"),
        ("prices = { electricity = 0.1, rates = [{ price = 0.2, hours = [12, 18] }] }", "span of whole hours"),
        ('prices = { electricity = 0.1, rates = [{ price = 0.2, months = "6-13" }] }', "not a month"),
        ('prices = { gas = "1 per therm", rates = [{ fuel = "gas", price = 1.3, months = 1 }] }', "needs its unit"),
        ("finance.discount_rate = 5", 'did you mean "5%"'),
        ("finance.inflation = 0.02", "must be given with inflation"),
        ("finance = { inflation = 0.05, discount_rate = 0.03 }", "below inflation"),
        ("finance.study_period = 12.5", "whole number"),
    ],
)
def test_bad_input_is_refused_with_its_place_and_cause(text, message):
    with pytest.raises(InputError, match=rf"shop\.toml: .*{message}"):
        built(text)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("prices.electricity = 15", "in cents, write 0.15"),
        ("prices.gas = 1.2", '"1.2 per therm"'),
        ('prices = { currency = "JPY", electricity = 30, gas = 160 }', "very dear for gas"),
        ('prices.electricity = "0.15 per MWh"', "very cheap"),
        ("hvac.cooling.cop = 12", "is a COP of 3.52"),
        ("hvac.cooling.eer = 3.2", "W per W"),
        ("prices = { electricity = 0.1, demand = 9, other_load = 40 }", '"40 kW"'),
        ('prices.currency = "EUR"', "no fuel has a price"),
        ("prices = { gas = 0.05, oil = 0.1 }", "prices.oil: is not used"),
        ("finance.escalation = 0.5", '"0.5%"'),
    ],
)
def test_likely_slips_are_warned_of(text, warning):
    (found,) = built(text)[1].warnings
    assert warning in found


def test_a_small_currency_is_no_slip():
    economics, notes = built('prices = { currency = "JPY", electricity = 30, gas = "160 per m3" }')
    assert (economics.tariffs["electricity"].price, notes.warnings) == (30, [])


def test_a_sign_names_the_currency():
    assert built('prices.electricity = "£0.28 per kWh"')[0].currency == "GBP"


def test_costs_with_units():
    investment, _ = invested("""
        cost_per_area = "$6/ft2"
        cost = 250
        rebate_per_area = "1 per sq ft"
        rebate_cap = 500
        upkeep = "40 per year"
        upkeep_per_area = "0.5 per m2 per year"
        life = "12 years"
    """)
    per_ft2 = pytest.approx(64.583, rel=1e-4), pytest.approx(10.764, rel=1e-4)
    assert investment == Investment(per_ft2[0], 250, per_ft2[1], 0, 500, 0.5, 40, 12)


def test_an_option_with_no_cost_differs_from_a_free_one():
    assert (invested("")[0].costed, invested("cost = 0")[0].costed) == (False, True)


@pytest.mark.parametrize(
    ("fields", "life"),
    [
        ({"film": SimpleNamespace(side="inside")}, 15),
        ({"film": SimpleNamespace(side="outside"), "overhang": object()}, 7),
        ({"glazing": object(), "film": None}, 30),
    ],
)
def test_the_default_life_is_the_shortest_of_the_products(fields, life):
    investment, notes = invested("cost = 100", fields)
    assert (investment.life, notes.inputs["life"].default) == (life, True)


@pytest.mark.parametrize("text", ["cost = -5", 'cost = "5 per m2"', 'cost_per_area = "5 per m"', "rebate_cap = 9"])
def test_bad_costs(text):
    with pytest.raises(InputError, match=text.split()[0]):
        invested(text)


def test_a_cost_that_looks_per_square_foot_is_warned_of():
    assert '"6 per ft2"' in invested("cost_per_area = 6")[1].warnings[0]


def test_the_shipped_factory_has_the_textbooks_glass_and_prices():
    scenario = load(shipped("scenarios") / "factory.toml")
    (window,), (change,) = scenario.spaces[0].room.windows, scenario.options[0].changes
    assert change.investment.installed_cost(window.area) == pytest.approx(800)
    assert scenario.economics.tariffs["gas"].price == pytest.approx(0.5 / THERM, rel=1e-5)
