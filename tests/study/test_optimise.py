"""The optimiser against brute force: every mix written out as an option, and run as an ordinary study."""

import json
from dataclasses import replace
from functools import cache
from itertools import product

import pytest

from solargain import load
from solargain.errors import InputError
from solargain.study.compare import accounts, run_study
from solargain.study.optimise import Limits, optimise, optimum_document, read_sweep, search
from solargain.study.summary import summary_document


def window(wall, width, glazing="double-clear-6"):
    return {"wall": wall, "width": width, "height": 1.8, "glazing": glazing}


def office(name, *windows, **more):
    return {"name": name, "use": "office", "width": 5, "depth": 6, "height": 3, "windows": windows} | more


ROOMS = [
    office("corner", window("west", 4, "single-clear-6"), window("north", 2)),
    office("turned", window("south", 3), rotation=90, count=2),  # so it faces west too
    office("east", window("east", 4)),
]
SLOTS = [("corner/west", "W"), ("corner/north", "N"), ("turned/south", "W"), ("east/east", "E")]
DARK = {"film": "silver-20", "cost_per_area": 75, "cost": 150, "rebate_per_area": 30, "rebate_cap": 250, "life": 10}
CLEAR = {"film": "selective-70", "cost_per_area": 35, "cost": 40, "upkeep": 3, "rebate": 20}
CLEAR_ON = ["corner/north", "turned/south", "east/east"]
BUILDING = {
    "site": {"weather": "greensboro"},
    "rooms": ROOMS,
    "prices": {"electricity": 0.15, "gas": 0.04},
    "finance": {"escalation": {"electricity": 0.01}},
    "options": [{"name": "dark", **DARK}, {"name": "clear", **CLEAR, "windows": CLEAR_ON}],
}
PRICES = {
    "flat": BUILDING["prices"],
    "demand": {
        "electricity": 0.06,
        "gas": 0.04,
        "rates": [{"price": 0.15, "months": "6-9", "hours": "14-20"}],
        "demand": [{"price": 18}, {"price": 6, "months": "6-9", "hours": "12-18"}],
        "other_load": [500] * 8 + [1800] * 4 + [800] * 12,
    },
}
MIXES = [mix for mix in product((None, "dark", "clear"), repeat=len(SLOTS)) if mix[0] != "clear"]


@cache
def every_mix():
    def changes(mix):
        for name, table in (("dark", DARK), ("clear", CLEAR)):
            if windows := [slot for (slot, _), taken in zip(SLOTS, mix, strict=True) if taken == name]:
                yield table | {"windows": windows}

    return run_study(load(BUILDING | {"options": [{"name": str(mix), "changes": list(changes(mix))} for mix in MIXES]}))


@cache
def brute_force(tariff):
    """For each mix, its appraisal and each room's uncomfortable hours."""
    study = every_mix()
    scenario = replace(study.scenario, economics=load(BUILDING | {"prices": PRICES[tariff]}).economics)
    priced = accounts(scenario, study.climate, ((o.account.heating, o.account.cooling) for o in study.options))
    return {
        mix: (account.appraisal, [room.comfort.worst_seat.uncomfortable_hours for room in option.rooms])
        for mix, account, option in zip(MIXES, priced[1:], study.options[1:], strict=True)
    }


def as_mix(found):
    placed = {(each.room, each.facade): each.option for each in found.placements}
    return tuple(placed.get((slot.split("/")[0], facade)) for slot, facade in SLOTS)


def keeps(limits, mix, money, hours):
    west = mix[0], mix[2]
    return (
        (limits.budget is None or money.installed_cost <= limits.budget)
        and (limits.max_uncomfortable_hours is None or max(hours) <= limits.max_uncomfortable_hours)
        and (limits.min_visible_transmittance is None or "dark" not in mix)
        and (not limits.no_thermal_stress or not every_mix().options[1 + MIXES.index(mix)].warnings)
        and (not limits.one_per_facade or west in (("dark", "dark"), (None, "clear"), (None, None)))
    )


@pytest.mark.parametrize(
    ("tariff", "limits"),
    [
        ("flat", Limits()),
        ("flat", Limits(budget=1200)),
        ("demand", Limits()),
        ("demand", Limits(budget=1300)),
        ("demand", Limits(budget=1300, one_per_facade=True)),
        ("flat", Limits(max_uncomfortable_hours=150)),
        ("flat", Limits(min_visible_transmittance=0.4)),
        ("demand", Limits(no_thermal_stress=True)),
    ],
)
def test_the_winner_is_that_of_brute_force(tariff, limits):
    known = brute_force(tariff)
    winner = max((mix for mix in MIXES if keeps(limits, mix, *known[mix])), key=lambda mix: known[mix][0].npv)
    binds = winner != max(MIXES, key=lambda mix: known[mix][0].npv)
    assert any(winner) and binds == (limits != Limits())
    optimum = optimise(load(BUILDING | {"prices": PRICES[tariff]}), limits)
    assert as_mix(optimum.best) == winner and optimum.proven
    assert optimum.best.npv == pytest.approx(known[winner][0].npv, abs=0.01)
    assert optimum.best.installed_cost == pytest.approx(known[winner][0].installed_cost)


def test_the_frontier_is_unbeaten_and_has_the_figures_of_full_runs():
    known = brute_force("demand")
    points = {mix: (money.installed_cost, hours[0] + 2 * hours[1] + hours[2]) for mix, (money, hours) in known.items()}
    frontier = optimise(load(BUILDING | {"prices": PRICES["demand"]}), Limits(budget=0)).frontier
    assert len(frontier) > 4 and not frontier[0].placements
    assert frontier[-1].uncomfortable_hours == min(hours for _, hours in points.values())
    for found in frontier:
        money, (cost, hours) = known[as_mix(found)][0], points[as_mix(found)]
        assert (found.installed_cost, found.uncomfortable_hours) == pytest.approx((cost, hours))
        assert (found.annual_saving, found.npv) == pytest.approx((money.annual_saving, money.npv), abs=0.01)
        assert hours == min(other for price, other in points.values() if price <= cost)


def test_a_search_by_steps_finds_what_pays_only_on_two_facades(monkeypatch):
    room = office("glazed", window("east", 4), window("west", 4), window("north", 4.5))
    scenario = load(BUILDING | {"rooms": [room], "options": [{"name": "dark", **DARK, "cost": 0, "life": 15}]})
    free = optimise(scenario).best
    assert [each.facade for each in free.placements] == ["E", "W"]
    option = {"name": "dark", **DARK, "cost": free.npv - 10, "life": 15}
    monkeypatch.setattr(search, "ALL_IN_A_ROOM", 1)
    monkeypatch.setattr(search, "ALL_IN_A_BUILDING", 1)
    stepwise = optimise(load(BUILDING | {"rooms": [room], "options": [option]}))
    assert stepwise.best.placements == free.placements and stepwise.best.npv == pytest.approx(10, abs=0.01)
    assert not stepwise.proven and "'glazed'" in stepwise.notes[0]


def one_room(*options, **more):
    return load(BUILDING | {"rooms": [office("office", window("west", 5))], "options": options} | more)


def test_doing_nothing_is_an_answer_and_an_uncosted_option_is_left_out():
    options = {"name": "dear", "film": "silver-20", "cost": 1e5}, {"name": "unknown", "film": "silver-35"}
    optimum = optimise(one_room(*options, {"name": "idle", "film": "none", "cost": 0}))
    assert (optimum.option.changes, optimum.best.placements, optimum.best.npv) == ((), (), 0)
    assert "'unknown' is left out" in optimum.notes[0]


def test_of_options_that_offer_a_window_the_same_the_first_is_named():
    film = {"film": "silver-20", "cost_per_area": 60}
    both = {"name": "both", "changes": [{"overhang": {"depth": 1}, "cost": 1e4, "windows": ["south"]}, film]}
    rooms = [office("office", window("west", 5), window("south", 2))]
    optimum = optimise(one_room({"name": "film", **film}, both, rooms=rooms))
    assert {each.option for mix in optimum.frontier for each in mix.placements if each.facade == "W"} == {"film"}


def test_a_rebate_that_two_options_claim_is_pointed_out():
    film = {"film": "silver-20", "cost_per_area": 60, "rebate": 300}
    rooms = [office("office", window("west", 4), window("east", 4))]
    optimum = optimise(one_room({"name": "one", **film}, {"name": "two", **film}, rooms=rooms))
    assert {each.option for each in optimum.best.placements} == {"one", "two"}
    assert "'one' and 'two' each count a fixed or capped rebate" in optimum.notes[0]


@pytest.mark.parametrize(("budget", "binds"), [(600, True), (1080, False)])
def test_counted_rooms_are_mentioned_only_where_the_budget_binds(budget, binds):
    rooms = [office("office", window("west", 5), count=2)]
    scenario = one_room({"name": "film", "film": "silver-20", "cost_per_area": 60}, rooms=rooms)
    document = json.loads(json.dumps(optimum_document(optimise(scenario, Limits(budget=budget))), allow_nan=False))
    assert document["do_nothing"] == any("with a count" in note for note in document["notes"]) == binds
    placed = {"room": "office", "count": 2, "facade": "W", "option": "film", "windows": ["west-1"], "area_m2": 18}
    assert document["frontier"][-1]["placements"] == [placed]


def test_a_budget_is_kept_to_the_cent():
    scenario = one_room({"name": "film", "film": "silver-20", "cost_per_area": 60})
    assert optimise(scenario, Limits(budget=540)).best.installed_cost == pytest.approx(540)
    assert not optimise(scenario, Limits(budget=539.9999)).best.placements


def test_only_a_shade_that_is_always_down_counts_against_the_light():
    options = [{"name": name, "shade": name, "cost": 0} for name in ("exterior-screen", "exterior-screen-automatic")]
    optimum = optimise(one_room(*options), Limits(min_visible_transmittance=0.5))
    assert optimum.best.placements[0].option == "exterior-screen-automatic"
    assert optimum.notes == ("'exterior-screen' is kept off 1 window, where it would pass less than 50% of the light",)


@pytest.mark.parametrize(
    ("limits", "more", "message"),
    [
        (Limits(max_uncomfortable_hours=0), {}, "no mix brings room 'office' down to 0 uncomfortable hours"),
        (Limits(budget=100, max_uncomfortable_hours=300), {}, "needs a budget of 540"),
        (Limits(budget=-1), {}, "budget: -1 is out of range"),
        (Limits(), {"prices": None}, "prices: are missing"),
        (Limits(), {"options": []}, "options: are missing"),
        (Limits(), {"options": [{"name": "film", "film": "silver-20"}]}, "none has a cost"),
    ],
)
def test_what_cannot_be_answered_is_explained(limits, more, message):
    with pytest.raises(InputError, match=message):
        optimise(one_room({"name": "film", "film": "silver-20", "cost_per_area": 60}, **more), limits)


def test_a_swept_depth_gives_what_separate_options_do_and_competes():
    def overhang(depth):
        return {"name": str(depth), "overhang": {"depth": depth, "gap": 0.1}, "cost": 50, "cost_per_area": 70 * depth}

    rooms, depths = [office("office", window("south", 5))], (0.4, 0.8, 2.4)
    separate = summary_document(run_study(one_room(*map(overhang, depths), rooms=rooms)))["options"][1:]
    request = read_sweep("overhang.depth=2.4,0.4,800 mm", cost_follows=["cost_per_area"])
    optimum = optimise(one_room(overhang(2.4), rooms=rooms), sweep=request)
    assert [point.mix.npv for point in optimum.sweep.points] == pytest.approx([row["npv"] for row in separate])
    assert optimum.sweep.best.value == optimum.option.changes[0].fields["overhang"].depth == 0.8
    assert optimum.best.npv == pytest.approx(max(row["npv"] for row in separate))


def test_a_range_includes_its_last_value():
    assert read_sweep("fins.depth=0.1:0.7:0.2").values == (0.1, 0.3, 0.5, 0.7)
    assert read_sweep("fins.depth=1 ft:2 ft:6 in").values == (0.3048, 0.4572, 0.6096)
