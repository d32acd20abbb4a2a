import json
import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from solargain import load
from solargain.economics.scaling import scale_economics, scale_investment
from solargain.scenario.model import Uncertainty
from solargain.study.compare import run_study
from solargain.study.uncertainty import INPUTS, outcome_ranges, ranges_document
from solargain.study.uncertainty.grid import doubted
from solargain.study.uncertainty.outcomes import outcomes
from solargain.windows.rating import normal_optics

CERTAIN = Uncertainty(1024, 0, 0, 0, 0, 0, 0, 0)
ANNUITY = (1 - 1.03**-15) / 0.03
FILM = {"name": "film", "film": "silver-20", "cost_per_area": 60}
WINDOW = {"wall": "west", "width": 5, "height": 1.8, "glazing": "double-clear-6"}
OFFICE = {"name": "office", "use": "office", "width": 5, "depth": 6, "height": 3, "windows": [WINDOW]}
PLAIN = {
    "site": {"weather": "greensboro"},
    "rooms": [OFFICE],
    "prices": {"electricity": 0.15, "gas": 0.04},
    "options": [FILM],
}
# Everything that is not linear: a peak that the rest of the building sometimes sets, and a rebate near the price.
INTRICATE = PLAIN | {
    "rooms": [OFFICE | {"count": 3}, OFFICE | {"name": "south", "rotation": 270}],
    "hvac": {
        "cooling": {"cop": 3, "follows_weather": True},
        "heating": {"type": "heat-pump", "cop": 2.5, "backup": {"fuel": "gas", "efficiency": 0.8, "below": 0}},
    },
    "prices": {
        "electricity": 0.1,
        "gas": 0.04,
        "rates": [{"price": 0.3, "months": "6-9", "hours": "14-20"}],
        "demand": [{"price": 10}, {"price": 8, "months": "6-9", "hours": "12-18"}],
        "other_load": [1000] * 19 + [3000] * 5,
    },
    "finance": {"discount_rate": 0.06, "inflation": 0.02, "escalation": {"gas": 0.05}},
    "options": [
        FILM | {"rebate_per_area": 57, "life": 7, "upkeep": 20},
        {"name": "glass", "glazing": "single-clear-6", "rooms": ["south"], "cost": 100},
    ],
}


@cache
def plain():
    return run_study(load(PLAIN))


def doubting(study, **ranges):
    return replace(study, scenario=replace(study.scenario, uncertainty=replace(CERTAIN, **ranges)))


def film_ranges(**ranges):
    return outcome_ranges(doubting(plain(), **ranges)).options[1]


def three(spread):
    return [spread.p10, spread.p50, spread.p90]


def test_with_no_doubt_every_percentile_is_the_stated_figure():
    stated, found = plain().options[1].account.appraisal, film_ranges()
    assert three(found.saving) == pytest.approx([stated.annual_saving] * 3)
    assert three(found.payback) == pytest.approx([stated.simple_payback_years] * 3)
    assert three(found.npv) == pytest.approx([stated.npv] * 3)
    assert (found.chance_pays_within_life, found.influences) == (1, ())


def test_a_uniform_cost_gives_uniform_percentiles_and_its_chance():
    saving, found = plain().options[1].account.appraisal.annual_saving, film_ranges(installed_cost=0.9)
    costs = 540 * np.array([1 - 0.8 * 0.9, 1, 1 + 0.8 * 0.9])
    step = 540 * 1.8 / 1024  # Sobol points leave no wider gap in one dimension than two of these
    assert three(found.payback) == pytest.approx(costs / saving, abs=2 * step / saving)
    assert three(found.npv) == pytest.approx(saving * ANNUITY - costs[::-1], abs=2 * step)
    chance = (saving * ANNUITY / 540 - 0.1) / 1.8
    assert 0.5 < chance < 1 and found.chance_pays_within_life == pytest.approx(chance, abs=2 / 1024)


def test_the_saving_on_cooling_goes_as_one_over_the_cop():
    stated = plain().options[1].account.appraisal
    expected = stated.cooling_saving / np.array([1.16, 1, 0.84]) - stated.heating_penalty
    assert three(film_ranges(cooling_efficiency=0.2).saving) == pytest.approx(expected, rel=1e-3)


def test_shares_of_variance_go_as_the_squares_of_linear_swings():
    stated, found = plain().options[1].account.appraisal, film_ranges(energy_prices=0.2, installed_cost=0.1)
    swings = {
        "electricity_price": 0.2 * stated.cooling_saving * ANNUITY,
        "installed_cost": -0.1 * 540,
        "fuel_price": -0.2 * stated.heating_penalty * ANNUITY,
    }
    assert [each.key for each in found.influences] == list(swings)
    for each in found.influences:
        assert (each.low, each.high) == pytest.approx((stated.npv - swings[each.key], stated.npv + swings[each.key]))
        assert each.share == pytest.approx(swings[each.key] ** 2 / sum(swing**2 for swing in swings.values()))


def test_never_is_a_payback_like_any_other():
    stated = plain().options[1].account.appraisal
    upkeep = stated.cooling_saving / 1.08 - stated.heating_penalty  # it eats the saving in the top 30% of COPs
    study = run_study(load(PLAIN | {"options": [FILM | {"upkeep": upkeep}]}))
    ranges = outcome_ranges(doubting(study, cooling_efficiency=0.2))
    payback = ranges.options[1].payback
    assert payback.p50 == pytest.approx(540 / (stated.annual_saving - upkeep), rel=0.02)
    assert payback.p90 == math.inf
    assert json.loads(json.dumps(ranges_document(ranges), allow_nan=False))[1]["simple_payback_years"]["p90"] is None


def test_a_boiler_is_never_better_than_perfect():
    study = run_study(load(PLAIN | {"hvac": {"heating": {"fuel": "gas", "efficiency": 0.95}}}))
    stated, found = study.options[1].account.appraisal, outcome_ranges(doubting(study, heating_efficiency=0.2))
    assert found.options[1].saving.p90 == pytest.approx(stated.cooling_saving - 0.95 * stated.heating_penalty)


def run_directly(scenario, case):
    spaces = tuple(replace(s, room=doubted(s.room, case["internal_gains"], case["glass"])) for s in scenario.spaces)
    economics = scale_economics(
        scenario.economics,
        cooling_efficiency=case["cooling_efficiency"],
        heating_efficiency=case["heating_efficiency"],
        prices={"electricity": case["electricity_price"], "gas": case["fuel_price"]},
    )
    options = tuple(
        replace(option, changes=(replace(c, investment=scale_investment(c.investment, cost=case["installed_cost"])),))
        for option in scenario.options
        for c in option.changes
    )
    study = run_study(replace(scenario, spaces=spaces, economics=economics, options=options))
    return [option.account.appraisal for option in study.options[1:]]


@pytest.mark.parametrize(
    ("gains", "rows", "within"),
    [
        (0.3, [(0.8, 1.1, 1.2, 0.8, 0.86, 1.3, 0.9), (1.2, 0.9, 0.9, 1.1, 1.1, 0.7, 1.0)], 1e-4),  # on the grid
        (0.3, [(0.9, 1.05, 1.1, 0.9, 0.97, 1.17, 0.94), (1.1, 0.95, 0.8, 1.2, 0.9, 0.83, 1.06)], 0.01),
        (0.9, [(1, 1, 1, 1, 1, 0.26, 0.94)], 0.01),
    ],
)
def test_interpolated_outcomes_are_those_of_direct_runs(gains, rows, within):
    scenario = load(INTRICATE | {"uncertainty": {"internal_gains": gains}})
    found = list(outcomes(run_study(scenario), dict(zip(INPUTS, np.transpose(rows).astype(float), strict=True))))
    for index, row in enumerate(rows):
        directs = run_directly(scenario, dict(zip(INPUTS, row, strict=True)))
        margin = within * directs[0].annual_saving
        assert directs[0].demand_saving > 0.1 * directs[0].annual_saving
        for option, direct in zip(found, directs, strict=True):
            assert option.saving[index] == pytest.approx(direct.annual_saving, abs=margin)
            assert option.npv[index] == pytest.approx(direct.npv, abs=ANNUITY * margin)
            assert option.payback[index] == pytest.approx(
                direct.simple_payback_years or 0 if direct.annual_saving > 0 else math.inf, rel=2 * within
            )
            assert option.pays_within_life[index] == direct.pays_within_life


@pytest.mark.reference
@pytest.mark.parametrize(
    "name",
    [
        *("apartment-label-phoenix", "classroom-miami", "corner-office-chicago", "living-room-chicago"),
        *("office-floor-miami", "shop-front-san-francisco", "west-office-phoenix"),
    ],
)
def test_interpolation_errs_by_under_a_hundredth_of_the_range(reference, name):
    scenario = load(reference / "retrofits" / f"{name}.toml")
    study = run_study(scenario)
    # A parabola through three points errs most at 0.58 of the half-range.
    rows = [(0.9, 0.95, 1.1, 0.9, 1.1, 1.174, 0.942), (1.1, 1, 0.9, 1.1, 0.9, 0.826, 1.058)]
    found = list(outcomes(study, dict(zip(INPUTS, np.transpose(rows), strict=True))))
    widths = [option.saving.p90 - option.saving.p10 for option in outcome_ranges(study).options[1:]]
    for index, row in enumerate(rows):
        directs = run_directly(scenario, dict(zip(INPUTS, row, strict=True)))
        for option, direct, width in zip(found, directs, widths, strict=True):
            assert option.saving[index] == pytest.approx(direct.annual_saving, abs=0.01 * width)


def test_a_room_with_no_heating_or_cooling_saves_nothing_for_certain():
    room = OFFICE | {"heating_setpoint": "off", "cooling_setpoint": "off"}
    options = [FILM, {"name": "uncosted", "film": "silver-35"}, {"name": "nothing", "changes": []}]
    _, film, uncosted, nothing = outcome_ranges(run_study(load(PLAIN | {"rooms": [room], "options": options}))).options
    assert three(film.saving) == three(uncosted.saving) == three(nothing.npv) == [0, 0, 0]
    assert (film.payback.p10, film.chance_pays_within_life) == (math.inf, 0)
    assert [each.key for each in film.influences] == ["installed_cost"] and not uncosted.influences


def test_doubt_scales_the_gains_and_the_glass():
    room = plain().scenario.spaces[0].room
    other = doubted(room, 1.3, 0.9)
    assert [gain.power for gain in other.gains] == pytest.approx([1.3 * gain.power for gain in room.gains])
    old, new = (normal_optics(each.windows[0].glazing).solar_transmittance for each in (room, other))
    assert new == pytest.approx(0.9 * old, rel=1e-3)


def test_the_seed_decides_the_figures_and_threads_do_not():
    first = outcome_ranges(plain(), threads=1)
    assert first == outcome_ranges(plain(), threads=2) and first.settings.samples == 1024
    assert {each.key for each in first.options[1].influences} == set(INPUTS)
    assert film_ranges(energy_prices=0.2, seed=1).npv != film_ranges(energy_prices=0.2).npv


def test_what_has_no_price_or_no_cost_has_no_range():
    options = [{"name": f"film {n}", "film": "silver-20"} for n in range(13)]  # more than are taken at once
    baseline, *uncosted = ranges_document(outcome_ranges(run_study(load(PLAIN | {"options": options}))))
    assert [each["name"] for each in uncosted] == [option["name"] for option in options]
    assert baseline["annual_saving"] is None and uncosted[-1]["annual_saving"] == uncosted[0]["annual_saving"]
    assert uncosted[0]["npv"] is None and uncosted[0]["annual_saving"]["p10"] > 0 and uncosted[0]["influences"]
    unpriced = outcome_ranges(run_study(load(PLAIN | {"prices": None})))
    assert [(each.name, each.saving) for each in unpriced.options] == [("baseline", None), ("film", None)]


def test_a_fuel_that_only_the_doubt_calls_on_needs_no_price():
    gains = [{"name": "all", "power": 2500, "radiant_fraction": 0.5}]
    room = OFFICE | {"use": None, "gains": gains, "heating_setpoint": 20, "cooling_setpoint": 25, "infiltration": 1}
    study = run_study(load(PLAIN | {"rooms": [room], "prices": {"electricity": 0.15}}))
    assert not study.options[1].account.heating.any()
    assert outcome_ranges(doubting(study, internal_gains=0.9)).options[1].saving.p10 > 0
