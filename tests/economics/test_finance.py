"""Life-cycle figures against the closed forms of annuities."""

from dataclasses import replace
from math import log

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solargain.economics.bills import bill
from solargain.economics.finance import Appraisal, appraise, internal_rate_of_return
from solargain.economics.model import Economics, Equipment, Finance, Investment, Rate, Tariff
from solargain.economics.scaling import scale_investment
from solargain.weather.calendar import make_calendar

YEAR = make_calendar(2018, 0)
FILM = Investment(cost_per_area=20, cost=200, life=15)  # 1000 on 40 m²


def appraised(purchases=((FILM, 40),), cooling=150, heating=50, demand=(), priced=True, **finance):
    """An option that saves `cooling` and adds `heating` each year, in money."""
    tariffs = {"electricity": Tariff(1.0), "gas": Tariff(1.0)} if priced else {}
    economics = Economics(
        Equipment("gas", 1.0),
        Equipment("electricity", 1.0),
        {"gas": 0.0, "electricity": 0.0},
        tariffs,
        demand,
        finance=Finance(**{"discount_rate": 0.05, "years": 15, **finance}),
    )
    unit = np.full(8760, 1000 / 8760)
    baseline = bill(economics, YEAR, unit, 1000 * unit, 5000 * unit)
    option = bill(economics, YEAR, unit, (1000 + heating) * unit, (5000 - cooling) * unit)
    return appraise(economics, purchases, baseline, option)


def annuity(years, rate=0.05, growth=0.0):
    ratio = (1 + growth) / (1 + rate)
    return ratio * (1 - ratio**years) / (1 - ratio)


def test_a_plain_option():
    result = appraised()
    assert (result.annual_saving, result.cooling_saving, result.heating_penalty) == pytest.approx((100, 150, 50))
    assert (result.installed_cost, result.simple_payback_years) == pytest.approx((1000, 10))
    assert result.npv == pytest.approx(100 * 10.37966 - 1000, abs=1e-3)  # the tabulated factor for 15 years at 5%
    assert result.sir == pytest.approx(annuity(15) / 10)
    assert result.discounted_payback_years == pytest.approx(-log(1 - 0.05 * 10) / log(1.05), abs=0.01)
    assert 100 * annuity(15, result.irr) == pytest.approx(1000)
    assert result.break_even_cost_per_area == pytest.approx(100 * annuity(15) / 40)
    assert result.cash_flow.net == pytest.approx([-1000] + [100] * 15)
    assert result.pays_within_life is True


def test_without_discounting_both_paybacks_agree():
    result = appraised(cooling=130, discount_rate=0.0)
    assert (result.discounted_payback_years, result.npv) == pytest.approx((12.5, 200))


def test_each_fuel_escalates_at_its_own_rate():
    result = appraised(escalation={"electricity": 0.02, "gas": 0.04})
    assert result.npv == pytest.approx(150 * annuity(15, growth=0.02) - 50 * annuity(15, growth=0.04) - 1000)
    assert result.simple_payback_years == pytest.approx(10)


@pytest.mark.parametrize("life", [7, 40])
def test_real_and_nominal_rates_give_the_same_npv(life):
    purchases = [(replace(FILM, life=life, upkeep=10), 40)]
    nominal = appraised(purchases, inflation=0.02, discount_rate=1.05 * 1.02 - 1)
    assert nominal.npv == pytest.approx(appraised(purchases).npv)


def test_the_demand_saving_is_part_of_the_annual_saving():
    result = appraised(cooling=876, heating=0, demand=(Rate(10.0),))
    assert (result.demand_saving, result.annual_saving) == pytest.approx((12, 888))
    assert result.npv == pytest.approx(888 * annuity(15) - 1000)


@pytest.mark.parametrize(
    ("terms", "rebate"),
    [
        ({"rebate_per_area": 5, "rebate": 50}, 250),
        ({"rebate_per_area": 5, "rebate_cap": 120}, 120),
        ({"rebate": 5000}, 1000),
    ],
)
def test_rebates_are_capped_by_their_limit_and_by_the_cost(terms, rebate):
    result = appraised([(replace(FILM, upkeep_per_area=0.25, upkeep=10, **terms), 40)])
    assert (result.installed_cost, result.rebate) == (1000, rebate)
    assert result.simple_payback_years == pytest.approx((1000 - rebate) / 80)
    assert result.npv == pytest.approx(80 * annuity(15) - 1000 + rebate)


def test_a_short_life_is_replaced_without_a_rebate_and_credited_for_what_is_left():
    result = appraised([(replace(FILM, life=6, rebate=300), 40)])
    capital = 700 + 1000 / 1.05**6 + 1000 / 1.05**12 - 500 / 1.05**15
    assert result.npv == pytest.approx(100 * annuity(15) - capital)
    assert result.sir == pytest.approx(100 * annuity(15) / capital)
    assert result.pays_within_life is False


def test_a_long_life_is_credited_with_the_unused_share_of_what_was_paid():
    result = appraised([(replace(FILM, life=20, rebate=200), 40)])
    assert result.npv == pytest.approx(100 * annuity(15) - 800 + 200 / 1.05**15)


def test_a_mix_is_judged_over_its_longest_life_with_its_replacements():
    mix = [(Investment(cost=300, life=10), 10), (Investment(cost=700, life=20), 30)]
    needed = (1000 + 300 / 1.05**10) / annuity(20)
    assert appraised(mix, needed + 0.01, 0).pays_within_life is True
    assert appraised(mix, needed - 0.01, 0).pays_within_life is False


@pytest.mark.parametrize("heating", [150, 200])
def test_never_paying_back_is_a_normal_result(heating):
    result = appraised(heating=heating)
    assert result.npv == pytest.approx((150 - heating) * annuity(15) - 1000)
    assert result.simple_payback_years is result.discounted_payback_years is result.break_even_cost is None
    assert result.irr is None
    assert result.pays_within_life is False


def test_a_saving_below_the_interest_has_only_a_simple_payback():
    result = appraised(cooling=40, heating=0)
    assert result.simple_payback_years == pytest.approx(25)
    assert result.discounted_payback_years is None
    assert result.irr < 0


def test_no_cost_given_is_not_a_cost_of_nothing():
    unknown, free = (appraised([(Investment(costed=costed), 40)]) for costed in (False, True))
    assert unknown.annual_saving == pytest.approx(100)
    assert unknown.break_even_cost == pytest.approx(100 * annuity(15))
    assert unknown.installed_cost is unknown.npv is unknown.simple_payback_years is unknown.irr is None
    assert (free.simple_payback_years, free.discounted_payback_years, free.sir) == (0, 0, None)


def test_the_baseline_saves_nothing_and_without_prices_nothing_is_known():
    baseline = appraised([], 0, 0)
    assert (baseline.annual_saving, baseline.npv, baseline.simple_payback_years) == (0, 0, None)
    assert appraised(priced=False) == Appraisal()


def test_flows_with_two_rates_of_return_have_none():
    assert internal_rate_of_return([-100, 230, -132]) is None  # 10% and 20% both solve it
    assert internal_rate_of_return([-100, 0, 121]) == pytest.approx(0.10)


investments = st.builds(
    Investment,
    cost_per_area=st.floats(1, 100),
    cost=st.floats(0, 500),
    rebate=st.floats(0, 3000),
    upkeep=st.floats(0, 20),
    life=st.integers(1, 50),
)


@given(st.lists(st.tuples(investments, st.floats(1, 50)), min_size=1, max_size=3), st.integers(1, 40))
def test_at_the_break_even_price_the_npv_is_zero(purchases, years):
    result = appraised(purchases, years=years, inflation=0.02)
    assert sum(result.cash_flow.discounted) == pytest.approx(result.npv, abs=1e-6)
    factor = result.break_even_cost / result.installed_cost
    repriced = [(scale_investment(investment, cost=factor), area) for investment, area in purchases]
    assert appraised(repriced, years=years, inflation=0.02).npv == pytest.approx(0, abs=1e-6)
