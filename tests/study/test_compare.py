"""Whole studies, through the public API."""

import json
import subprocess
import sys

import numpy as np
import pytest

import solargain

OFFICE = {
    "name": "office",
    "use": "office",
    "width": 5,
    "depth": 6,
    "height": 3,
    "windows": [{"wall": "west", "width": 5, "height": 1.8, "glazing": "single-clear-6"}],
}
STORE = {"name": "store", "width": 3, "depth": 3, "height": 3, "heating_setpoint": 18, "infiltration": 1}
FILM = {"name": "film", "film": "silver-20", "cost_per_area": 60, "cost": 100}
MONEY = {
    "hvac": {"cooling": {"fuel": "electricity", "cop": 2.5}, "heating": {"fuel": "gas", "efficiency": 0.8}},
    "prices": {"electricity": 0.15, "gas": 0.05},
}


def simulate(*rooms, options=(FILM,), threads=None, **sections):
    document = {"name": "study", "site": {"weather": "greensboro"}, "rooms": list(rooms), "options": list(options)}
    return solargain.simulate(solargain.load(document | sections), threads=threads)


@pytest.fixture(scope="module")
def building():
    return simulate(OFFICE | {"count": 3}, STORE, **MONEY)


def test_the_summary_is_the_sum_of_the_hours_times_each_rooms_count(building):
    hourly = building.hourly
    assert len(hourly) == 2 * 2 * 8760
    assert hourly["time"].iloc[0].isoformat() == "2018-01-01T00:00:00-05:00"
    assert not hourly.isna().any().any()
    for row in building.summary.itertuples():
        rooms = hourly[hourly["option"] == row.name].set_index("time").groupby("room")
        for quantity in ("heating", "cooling", "solar_incident", "solar_transmitted"):
            watts = 3 * rooms.get_group("office")[f"{quantity}_w"] + rooms.get_group("store")[f"{quantity}_w"]
            assert getattr(row, f"{quantity}_kwh") == pytest.approx(watts.sum() / 1000)
            if not quantity.startswith("solar"):
                assert getattr(row, f"peak_{quantity}_w") == pytest.approx(watts.max())


def test_bills_and_payback_follow_from_the_loads_by_hand(building):
    before, after = building.to_dict()["options"]
    costs = [option["cooling_kwh"] / 2.5 * 0.15 + option["heating_kwh"] / 0.8 * 0.05 for option in (before, after)]
    assert [before["energy_cost"], after["energy_cost"]] == pytest.approx(costs)
    assert after["installed_cost"] == pytest.approx(3 * 9 * 60 + 100)
    assert after["simple_payback_years"] == pytest.approx(1720 / (costs[0] - costs[1]))
    assert after["heating_penalty"] == pytest.approx((after["heating_kwh"] - before["heating_kwh"]) / 0.8 * 0.05)
    assert after["heating_penalty"] > 0
    assert sum(after["monthly_cost"]) == pytest.approx(costs[1])
    assert after["heating_season_cost"] + after["cooling_season_cost"] == pytest.approx(costs[1])


def test_a_room_that_an_option_leaves_alone_is_the_same_in_both(building):
    before, after = building.to_dict()["options"]
    assert before["rooms"][1] == after["rooms"][1]
    assert after["rooms"][0]["too_warm_hours"] < before["rooms"][0]["too_warm_hours"]


def test_without_prices_the_money_is_null():
    result = simulate(OFFICE)
    for option in json.loads(json.dumps(result.to_dict(), allow_nan=False))["options"]:
        keys = ("energy_cost", "annual_saving", "installed_cost", "simple_payback_years", "npv")
        assert [option[key] for key in keys] == [None] * 5
    assert np.isnan(result.summary["npv"]).all()


def test_any_number_of_threads_gives_the_same_results():
    rooms = [OFFICE | {"name": f"office {turn}", "rotation": turn} for turn in (0, 50, 200)]
    options = [FILM, {"name": "overhang", "overhang": {"depth": 1}}, {"name": "drape", "shade": "drape-light"}]
    alone, together = (simulate(*rooms, options=options, threads=threads, **MONEY).to_dict() for threads in (1, 3))
    assert alone == together


def test_equal_comfort_is_reported_apart_and_leaves_the_plain_saving_alone():
    plain = simulate(OFFICE, **MONEY).to_dict()["options"][1]
    both = simulate(OFFICE, comfort={"equal_comfort": True}, **MONEY).to_dict()["options"][1]
    assert plain["equal_comfort"] is None
    assert both["annual_saving"] == plain["annual_saving"]
    assert both["equal_comfort"]["cooling_kwh"] > plain["cooling_kwh"]  # the seat is warmer than the air in summer


def test_a_dark_film_and_a_low_e_film_carry_their_warnings():
    home = OFFICE | {"use": "home", "infiltration": 0.1, "ventilation": {"air_changes": 0.1}}
    options = [{"name": "dark", "film": "neutral-20"}, {"name": "low-e", "film": "low-e-70"}]
    bare, dark, low_e = simulate(home, options=options).to_dict()["options"]
    windows = [option["rooms"][0]["windows"][0] for option in (bare, dark, low_e)]
    assert [window["thermal_stress_risk"] for window in windows] == [False, True, False]
    assert windows[1]["peak_glass_temperature_c"] > windows[0]["peak_glass_temperature_c"] + 5
    assert not bare["warnings"]
    assert "crack" in dark["warnings"][0]
    assert "condensation" in low_e["warnings"][0]


def test_too_little_capacity_is_counted_and_said():
    result = simulate(OFFICE | {"cooling_capacity": 2000})
    before, after = (option["rooms"][0]["unmet_cooling_hours"] for option in result.to_dict()["options"])
    assert before > after
    assert f"its cooling setpoint in {before}" in " ".join(result.warnings)


def test_free_cooling_lessens_what_a_film_saves():
    saved = [
        -simulate(room).summary["cooling_kwh"].diff().iloc[1]
        for room in (OFFICE, OFFICE | {"free_cooling": {"type": "economiser"}})
    ]
    assert 0 < saved[1] < saved[0]


def test_help_loads_no_slow_library():
    program = (
        "import sys; from solargain.cli import main; sys.argv = ['solargain', '--help']\n"
        "try: main()\n"
        "finally: print('loaded:', *sorted({'pandas', 'pvlib', 'numba', 'numpy', 'pydantic'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout.endswith("loaded:\n")


@pytest.mark.reference
@pytest.mark.parametrize(
    ("case", "heating", "cooling"), [("600", (3750, 4980), (5000, 6830)), ("900", (1040, 2280), (2350, 2600))]
)
def test_ashrae_140_is_inside_its_acceptance_limits(reference, case, heating, cooling):
    summary = solargain.simulate(solargain.load(reference / "ashrae140" / f"{case}.toml")).summary
    assert summary["heating_kwh"].between(*heating).all()
    assert summary["cooling_kwh"].between(*cooling).all()


def test_a_window_that_takes_two_changes_counts_once_in_the_break_even_price():
    changes = [{"film": "silver-20", "cost_per_area": 60}, {"shade": "roller-white", "cost_per_area": 40}]
    option = simulate(OFFICE, options=[{"name": "both", "changes": changes}], **MONEY).to_dict()["options"][1]
    assert option["break_even_cost_per_area"] == pytest.approx(option["break_even_cost"] / (5 * 1.8))
