"""Input that is valid, but probably not what was meant."""

import re

import pytest
from documents import loaded, problem, room

FEET = {"rooms": [room(width="26 ft")]}
PRICES = {"prices": {"electricity": "€0.30", "gas": 0.1}}


def option(**keys):
    return {"options": [{"name": "A", "film": "silver-20"} | keys]}


def backup(below):
    return {"hvac": {"heating": {"cop": 3, "backup": {"fuel": "gas", "below": below}}}}


def wall(resistance):
    return {"constructions": {"own": {"layers": [{"resistance": resistance}]}}}


def label(u_factor):
    return {"glazings": {"own": {"u_factor": u_factor, "shgc": 0.5}}}


def gains(name):
    return {"rooms": [room(use="office", gains=[{"name": name, "power": 100}])]}


def ceiling(**keys):
    return {"rooms": [room(surfaces={"ceiling": {"construction": "roof-metal"} | keys})]}


def two_changes(**keys):
    changes = [{"film": "silver-20", "cost": 500}, {"overhang": {"depth": 1}} | keys]
    return {"options": [{"name": "A", "changes": changes}]}


@pytest.mark.parametrize(
    ("doubtful", "warning", "plain"),
    [
        (FEET | option(cost_per_area=12), "options[A].cost_per_area", option(cost_per_area=12)),
        ({"report": {"units": "ip"}} | option(cost_per_area=12), "12 per ft2", FEET | option(cost_per_area=60)),
        (
            option(cost_per_area="6 per ft2", rebate_per_area=1),
            "1 per ft2",
            option(cost_per_area=60, rebate_per_area=1),
        ),
        (backup(30), "30 F", backup(-5)),
        (wall(13), "13 h ft2 F/Btu", wall(5)),
        (FEET | wall(5), "constructions.own.layers[1].resistance", FEET | wall("R-5")),
        (FEET | label(1.04), "1.04 Btu/h/ft2/F", FEET | label(2.8)),
        (PRICES | option(cost="$600"), "is counted as EUR", PRICES | option(cost="€600")),
        ({"hvac": {"cooling": {"seer": 6.1}}}, "European labels", {"hvac": {"cooling": {"seer": 13}}}),
        (gains("lighting"), "added to the use's 'lights'", gains("lights")),
        (ceiling(), "has no boundary", ceiling(boundary="interior")),
        (two_changes(), "changes[2]: has no cost", two_changes(cost=0)),
    ],
)
def test_a_likely_slip_gets_one_warning_and_its_plain_twin_none(doubtful, warning, plain):
    (found,) = loaded(**doubtful).warnings
    assert warning in found
    assert not loaded(**plain).warnings


@pytest.mark.parametrize(
    ("made", "value"), [(backup, 30), (wall, 13), (label, 1.04), (lambda cost: option(cost_per_area=cost), 12)]
)
def test_both_spellings_that_a_warning_offers_are_read_and_end_it(made, value):
    (warning,) = loaded(**FEET | made(value)).warnings
    first, second = re.findall(r'"(.+?)"', warning)
    for written in (first, second):
        assert not any("bare number" in each for each in loaded(**FEET | made(written)).warnings)


def test_a_gas_furnace_cannot_have_a_heat_pumps_rating():
    assert "rates an electric heat pump" in problem(hvac={"heating": {"fuel": "gas", "hspf": 9}})
