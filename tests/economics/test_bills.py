"""Bills against sums done by hand. 2018 starts on a Monday and has 261 weekdays."""

import pickle
from dataclasses import replace

import numpy as np
import pytest

from solargain.economics.bills import bill
from solargain.economics.model import Backup, Economics, Equipment, Period, Rate, Tariff
from solargain.economics.scaling import scale_economics
from solargain.errors import InputError
from solargain.weather.calendar import make_calendar
from solargain.weather.schedule import Schedule

YEAR = make_calendar(2018, -5)
DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
MILD, NONE, KILOWATT = np.full(8760, 293.15), np.zeros(8760), np.full(8760, 1000.0)
PLAIN = Economics(
    heating=Equipment("gas", 0.8),
    cooling=Equipment("electricity", 2.5),
    co2={"electricity": 0.4, "gas": 0.2},
    tariffs={"electricity": Tariff(0.10), "gas": Tariff(0.04)},
)
AFTERNOONS = Period(hours=frozenset(range(12, 18)), weekends=False)


def with_rates(*rates):
    return replace(PLAIN, tariffs={"electricity": Tariff(0.10, rates)})


def test_plain_prices_are_load_over_efficiency_times_price():
    year = bill(replace(PLAIN, other_load=Schedule.constant(50e3)), YEAR, MILD, 2 * KILOWATT, 5 * KILOWATT)
    assert year.fuel_kwh == pytest.approx({"gas": 21900, "electricity": 17520})
    assert year.co2_kg == pytest.approx(21900 * 0.2 + 17520 * 0.4)
    assert (year.costs.heating, year.costs.cooling, year.costs.demand) == pytest.approx((876, 1752, 0))
    assert year.energy_cost == pytest.approx(2628)
    assert year.costs.by_month == pytest.approx(DAYS * 24 * 0.30)
    assert year.peak_demand_kw == pytest.approx(52)


def test_a_leap_year_bills_its_extra_day():
    hours = np.ones(8784)
    year = bill(PLAIN, make_calendar(2020, 0), 293 * hours, 0 * hours, 2500 * hours)
    assert year.costs.by_month[1] == pytest.approx(29 * 24 * 0.10)


def test_without_prices_fuel_and_co2_remain():
    year = bill(replace(PLAIN, tariffs={}), YEAR, MILD, NONE, 2.5 * KILOWATT)
    assert year.energy_cost is None
    assert year.fuel_kwh == pytest.approx({"electricity": 8760})
    assert year.co2_kg == pytest.approx(3504)


def test_a_fuel_needs_a_price_only_if_it_is_used():
    no_gas = replace(with_rates(), file="shop.toml")
    assert bill(no_gas, YEAR, MILD, NONE, 2.5 * KILOWATT).energy_cost == pytest.approx(876)
    with pytest.raises(InputError, match=r"shop\.toml: prices\.gas: heating uses gas"):
        bill(no_gas, YEAR, MILD, KILOWATT, NONE)


def test_seasonal_and_time_of_use_rates_with_the_later_one_winning():
    summer = Rate(0.20, Period(months=frozenset({6, 7, 8})))
    year = bill(with_rates(summer, Rate(0.50, AFTERNOONS)), YEAR, MILD, NONE, 2.5 * KILOWATT)
    peak, summer_peak = 261 * 6, (21 + 22 + 23) * 6
    summer_rest = 92 * 24 - summer_peak
    assert year.energy_cost == pytest.approx(0.5 * peak + 0.2 * summer_rest + 0.1 * (8760 - peak - summer_rest))


def test_time_of_use_follows_daylight_saving():
    at_eleven_in_july = 2500.0 * ((YEAR.hour == 11) & (YEAR.month == 7))
    civil = make_calendar(2018, -5, "America/New_York")
    tariff = with_rates(Rate(0.50, AFTERNOONS))
    assert bill(tariff, YEAR, MILD, NONE, at_eleven_in_july).energy_cost == pytest.approx(31 * 0.1)
    assert bill(tariff, civil, MILD, NONE, at_eleven_in_july).energy_cost == pytest.approx(22 * 0.5 + 9 * 0.1)


@pytest.mark.parametrize(("hour", "added_kw"), [(10, 4), (17, 1), (22, 0)])
def test_demand_is_charged_on_what_is_added_to_the_coincident_peak(hour, added_kw):
    day = tuple({10: 20e3, 17: 17e3}.get(each, 5e3) for each in range(24))
    economics = replace(PLAIN, demand_charges=(Rate(12.0),), other_load=Schedule(day, day))
    year = bill(economics, YEAR, MILD, NONE, 10e3 * ((YEAR.hour == hour) & (YEAR.month == 7)))
    assert year.peak_demand_kw == pytest.approx(20 + added_kw)
    assert year.costs.demand_by_month == pytest.approx(12.0 * added_kw * (np.arange(1, 13) == 7))
    assert year.energy_cost == pytest.approx(12.0 * added_kw + 31 * 4 * 0.10)


def test_demand_charges_add_up_and_each_sees_only_its_own_period():
    summer_afternoons = replace(AFTERNOONS, months=frozenset({7, 8}))
    economics = replace(PLAIN, demand_charges=(Rate(5.0), Rate(10.0, summer_afternoons)))
    cooling = np.where(YEAR.hour == 20, 7500.0, 2500.0)
    assert bill(economics, YEAR, MILD, KILOWATT, cooling).costs.demand == pytest.approx(12 * 5 * 3 + 2 * 10 * 1)


def test_electric_heating_and_cooling_share_one_peak():
    economics = replace(PLAIN, heating=Equipment("electricity", 1.0), demand_charges=(Rate(10.0),))
    year = bill(economics, YEAR, MILD, KILOWATT, 5 * KILOWATT)
    assert year.costs.demand == pytest.approx(12 * 10 * 3)
    assert year.costs.by_fuel == pytest.approx({"electricity": 360 + 3 * 876})


@pytest.mark.parametrize(("outdoors", "cop"), [(250, 1.5), (270, 2.25), (300, 3.0)])
def test_efficiency_follows_its_curve_and_is_held_beyond_it(outdoors, cop):
    pump = Equipment("electricity", 3.0, ((260.0, 0.5), (280.0, 1.0)))
    year = bill(replace(PLAIN, heating=pump), YEAR, np.full(8760, float(outdoors)), KILOWATT, NONE)
    assert year.fuel_kwh == pytest.approx({"electricity": 8760 / cop})


def test_backup_heating_takes_over_in_the_cold():
    pump = Equipment("electricity", 3.0, backup=Backup("gas", 0.8, below=268.0))
    year = bill(replace(PLAIN, heating=pump), YEAR, np.where(YEAR.month == 1, 260.0, 280.0), KILOWATT, NONE)
    assert year.fuel_kwh == pytest.approx({"gas": 744 / 0.8, "electricity": (8760 - 744) / 3})


def test_seasons_follow_the_weather_unless_they_are_given():
    southern = np.where(np.isin(YEAR.month, [6, 7, 8]), 283.0, 296.0)
    year = bill(PLAIN, YEAR, southern, NONE, 2.5 * KILOWATT)
    assert year.heating_months == (6, 7, 8)
    assert (year.costs.heating_season, year.costs.cooling_season) == pytest.approx((92 * 2.4, 273 * 2.4))
    given = replace(PLAIN, heating_months=frozenset({12, 1}))
    assert bill(given, YEAR, southern, NONE, KILOWATT).heating_months == (1, 12)


def test_scaling_multiplies_each_part_of_the_bill_and_survives_pickling():
    rates = {"electricity": Tariff(0.1, (Rate(0.5, AFTERNOONS),)), "gas": Tariff(0.04)}
    economics = replace(PLAIN, tariffs=rates, demand_charges=(Rate(10.0),))
    scaled = scale_economics(economics, cooling_efficiency=2, heating_efficiency=1.25, prices={"electricity": 3})
    copy = pickle.loads(pickle.dumps(scaled))
    before, after = (bill(each, YEAR, MILD, KILOWATT, KILOWATT).costs for each in (economics, copy))
    assert (after.cooling, after.demand) == pytest.approx((1.5 * before.cooling, 1.5 * before.demand))
    assert after.heating == pytest.approx(before.heating / 1.25)
