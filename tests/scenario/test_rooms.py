import itertools

import pytest
from documents import K, built, loaded, problem, problems, room, window
from hypothesis import given
from hypothesis import strategies as st

from solargain.room.model import COOLING_OFF, SIDES, Finish, Layer
from solargain.windows.assembly import Frame


def gains(made):
    return {gain.name: gain for gain in made.gains}


def test_without_a_use_what_is_not_written_is_not_there():
    made = built()
    assert (made.gains, made.furniture, made.ventilation, made.infiltration) == ((), None, None, 0)
    assert not made.heated and not made.cooled
    assert set(made.occupancy.weekday + made.occupancy.weekend) == {1}
    assert [surface.boundary for surface in made.surfaces] == [
        "outdoors" if s == "south" else "interior" for s in SIDES
    ]


def test_a_use_scales_with_the_floor_and_the_people():
    made = built(use="Office", people=4)
    assert gains(made)["people"].power == 4 * 75
    assert gains(made)["people"].latent_power == 4 * 55
    assert gains(made)["people"].schedule == made.occupancy
    assert gains(made)["lights"].power == pytest.approx(40 * 6.89)
    assert made.ventilation.air_changes == pytest.approx(4 * 0.0125 * 3600 / 120)
    assert made.furniture.area == 80


def test_what_is_written_overrides_the_use():
    usual = built(use="office")
    made = built(
        use="office",
        cooling_setpoint="OFF",
        infiltration=0,
        furniture="none",
        ventilation={"air_changes": 2},
        gains=[{"name": "Lights", "power": 100}, {"name": "server", "power": "1 kW"}, {"name": "people", "power": 150}],
    )
    assert (made.cooled, made.infiltration, made.furniture) == (False, 0, None)
    assert (made.ventilation.air_changes, made.ventilation.schedule) == (2, usual.ventilation.schedule)
    assert {name: gain.power for name, gain in gains(made).items()} == pytest.approx(
        {"Lights": 100, "server": 1000, "people": 150, "equipment": 40 * 8.07}
    )
    assert gains(made)["Lights"].schedule == gains(usual)["lights"].schedule
    assert gains(made)["people"].schedule == made.occupancy
    assert gains(made)["people"].latent_power == pytest.approx(110)
    assert set(gains(made)["server"].schedule.weekend) == {1}
    assert built(use="office", gains=[]).gains == ()


def test_people_give_off_heat_with_no_use():
    assert gains(built(area_per_person="107.64 ft2"))["people"].power == pytest.approx(300, rel=1e-4)
    assert "needs the room's people" in problem(room(ventilation={"flow_per_person": "10 L/s"}))


def test_schedules_take_three_forms_and_off():
    day = ["off"] * 8 + ["77 F"] * 16
    made = built(heating_setpoint={"weekday": 20, "weekend": [15] * 24}, cooling_setpoint=day)
    assert (made.heating_setpoint.weekday, made.heating_setpoint.weekend) == ((K + 20,) * 24, (K + 15,) * 24)
    assert made.cooling_setpoint.weekend == (COOLING_OFF,) * 8 + (K + 25,) * 16


def test_windows_open_only_while_occupied_and_never_against_the_heating():
    made = built(use="office", heating_setpoint=24, cooling_setpoint="off", free_cooling="windows")
    assert made.free_cooling.schedule.weekday == (0,) * 8 + (1,) * 10 + (0,) * 6
    assert made.free_cooling.above == K + 25
    assert built(use="office", free_cooling="Economizer").free_cooling.above is None
    assert "this room has none" in problem(room(free_cooling="economiser"))
    assert "below the heating setpoint" in problem(room(use="home", free_cooling={"type": "windows", "above": 18}))


def test_every_key_of_the_site_and_the_room_arrives():
    site = {"time_zone": "america/new_york", "horizon": 10, "soil": {"conductivity": 1.5}, "terrain": "City"}
    own = room(name="b", horizon=[[270, 20], [90, 5]], heating_capacity="2 kW", cooling_capacity="1 ton", count=3)
    scenario = loaded(room(surfaces={"floor": "ground"}, elevation="10 ft", rotation=-30), own, site=site)
    first, second = (space.room for space in scenario.spaces)
    assert (scenario.site.time_zone, scenario.site.soil_conductivity) == ("America/New_York", 1.5)
    assert (scenario.site.terrain, scenario.spaces[1].count) == ("city", 3)
    assert (first.surfaces[-1].boundary, first.elevation, first.rotation) == ("ground", 3.048, -30)
    assert {altitude for _, altitude in first.horizon} == {10}
    assert second.horizon == ((90, 5), (270, 20))
    assert (second.heating_capacity, round(second.cooling_capacity)) == (2000, 3517)


def test_a_construction_takes_inch_pound_layers_and_a_named_finish():
    brick = {"thickness": "4 in", "conductivity": 0.8, "density": 2000, "specific_heat": 800}
    own = {"wall": {"layers": [brick, {"resistance": "R-10"}], "outside": "concrete"}}
    scenario = loaded(room(surfaces={"south": {"construction": "WALL"}}), constructions=own)
    wall = scenario.spaces[0].room.surfaces[2].construction
    assert wall.layers == (Layer(pytest.approx(0.127), pytest.approx(162560)), Layer(pytest.approx(1.761102)))
    assert (wall.outside, wall.inside) == (Finish(0.6, 0.88), Finish(0.6, 0.9))


@pytest.mark.parametrize(
    ("windows", "places"),
    [
        ([window()], [(3, 0.9)]),
        ([window(width=3), window(width=3)], [(0.5, 0.9), (4.5, 0.9)]),
        ([window(width=3, count=2)], [(0.5, 0.9), (4.5, 0.9)]),
        ([window(count=2, spacing=1)], [(1.5, 0.9), (4.5, 0.9)]),
        ([window(count=2, left=1)], [(1, 0.9), (3, 0.9)]),
        ([window(width=6), window(width=7, sill=2.5, height=0.4)], [(1, 0.9), (0.5, 2.5)]),
        ([window(height=2.5)], [(3, 0.5)]),
        ([window(width=8, height=3)], [(0, 0)]),
        ([window(width=0.8, count=10, height=3)], [(0.8 * index, 0) for index in range(10)]),
        ([window(wall="roof", height=1)], [(3, 2)]),
    ],
)
def test_windows_are_placed(windows, places):
    found = [(each.left, each.sill) for each in built(windows=windows).windows]
    assert found == [pytest.approx(place) for place in places]


@given(st.lists(st.tuples(st.floats(0.1, 1), st.floats(0.1, 1), st.floats(0, 2), st.integers(1, 2)), max_size=4))
def test_unplaced_windows_lie_on_the_wall_and_never_overlap(sizes):
    made = built(windows=[window(width=w, height=h, sill=sill, count=count) for w, h, sill, count in sizes]).windows
    assert len({each.name for each in made}) == sum(size[3] for size in sizes)
    assert all(0 <= each.left <= 8 - each.width for each in made)
    for a, b in itertools.combinations(made, 2):
        across = min(a.left + a.width, b.left + b.width) - max(a.left, b.left)
        up = min(a.sill + a.height, b.sill + b.height) - max(a.sill, b.sill)
        assert min(across, up) < 1e-5


def test_frames_reveals_and_skylights():
    skylight = window(wall="ceiling", tilt=30, slope_azimuth=90, frame={"share": "20%", "u_factor": 3})
    made = built(windows=[window(frame="wood", reveal="4 in"), skylight])
    assert (made.windows[0].frame.u_factor, made.windows[0].reveal) == (2.27, 0.1016)
    assert (made.windows[1].frame, made.windows[1].tilt, made.windows[1].slope_azimuth) == (Frame(0.2, 3, 0.5), 30, 90)
    assert made.surfaces[SIDES.index("ceiling")].boundary == "outdoors"


@pytest.mark.parametrize(
    ("keys", "start", "cause"),
    [
        ({"heating_setpoint": 72}, "heating_setpoint", 'did you mean "72 F"?'),
        ({"heating_setpoint": 25, "cooling_setpoint": 24}, "heating_setpoint", "above the cooling setpoint of 24 °C"),
        ({"use": "office", "cooling_setpoint": 20}, "heating_setpoint", "the use gives heating_setpoint"),
        ({"cooling_setpoint": [24] * 23}, "cooling_setpoint", "has 23 values"),
        ({"occupancy": {"weekday": 1}}, "occupancy", "weekday and weekend"),
        ({"infiltraton": 1}, "infiltraton", "did you mean 'infiltration'?"),
        ({"use": "ofice", "ventilation": {"flow_per_person": 0.01}}, "use", "did you mean 'office'?"),
        ({"width": float("nan")}, "width", "finite"),
        ({"width": 10**400}, "width", "too large"),
        ({"count": True}, "count", "cannot be true"),
        ({"height": 2700}, "height", 'did you mean "2700 mm"?'),
        ({"name": "a\nb"}, "name", "line break"),
        ({"ventilation": {"flow": 100}}, "ventilation", '"100 cfm"'),
        ({"ventilation": {"flow_per_person": 10}}, "ventilation.flow_per_person", '"10 L/s"'),
        ({"gains": [{"name": "g"}]}, "gains[g]", "needs power"),
        ({"gains": [{"power": 1, "power_per_area": 1}]}, "gains[1]", "only one"),
        ({"surfaces": {"south": "interior"}}, "surfaces.south.boundary", "with a window must be 'outdoors'"),
        ({"surfaces": {"north": "ground"}}, "surfaces.north.boundary", "only for the floor"),
        ({"windows": [window(width=60)]}, "windows[1].width", "larger than its wall"),
        ({"windows": [window(sill=2)]}, "windows[1].height", "reaches 3.5 m"),
        ({"windows": [window(count=5)]}, "windows[1].width", "the row of 5"),
        ({"windows": [window(left=0), window(left=1.9)]}, "windows[2]", "overlaps the window 'south-1'"),
        ({"windows": [window(width=5), window(width=5)]}, "windows[2]", "overlaps"),
        ({"windows": [window(name="w"), window(name="W")]}, "windows[W].name", "another window"),
        ({"windows": [window(name="w", count=2), window(name="w")]}, "windows[w].name", "another window"),
        ({"windows": [window(tilt=20)]}, "windows[1].tilt", "only for a skylight"),
        ({"windows": [window(wall="roof", fins={"depth": 1})]}, "windows[1].fins", "not for a skylight"),
        ({"windows": [window(film="silver20")]}, "windows[1].film", "did you mean 'silver-20'?"),
        ({"windows": window()}, "windows", "must be a list"),
    ],
)
def test_one_mistake_gives_one_message_with_its_place(keys, start, cause):
    place, message = problem(room(**keys)).split(": ", 1)
    assert place.endswith(f"].{start}")
    assert cause in message


def test_all_mistakes_are_listed_at_once():
    pane = {"thickness": 6, "solar": {"transmittance": 77, "reflectance": 0.1}}
    pane["visible"] = {"transmittance": 0.9, "reflectance": 0.2}
    first = room(hight=3, heating_setpoint=25, cooling_setpoint=20, windows=[window(width=9), window(wall="sud")])
    found = problems(first, room(name="b", depth=-1, windows=[window(glazing="x")]), panes={"p": pane}, price={})
    assert sorted(each.split(":")[0] for each in found) == [
        "panes.p.solar.transmittance",
        "panes.p.thickness",
        "panes.p.visible",
        "price",
        "rooms[a].heating_setpoint",
        "rooms[a].hight",
        "rooms[a].windows[1].width",
        "rooms[a].windows[2].wall",
        "rooms[b].depth",
        "rooms[b].windows[1].glazing",
    ]


def test_likely_slips_that_are_possible_values_get_a_warning():
    scenario = loaded(room(use="office", height=9, heating_capacity=3), site={"time_zone": "Asia/Tokyo"})
    assert all(any(hint in each for each in scenario.warnings) for hint in ('"9 ft"', '"3 kW"', "UTC+9"))
    assert loaded(room(use="office", height="9 m")).warnings == ()


def test_a_room_that_heat_cannot_leave_is_refused():
    assert "no way out" in problem(room(windows=[], gains=[{"power": 100}]))
    assert "no side that faces outdoors" in loaded(room(windows=[], use="office")).warnings[0]


def test_an_unused_entry_is_checked_and_not_listed():
    assert loaded(frames={"f": {"share": 0.1, "u_factor": 2}}).inputs == loaded().inputs
    assert problem(frames={"f": {"share": 0.1}}) == "frames.f.u_factor: is missing"


def test_inputs_tell_what_was_written_from_each_default_and_its_source():
    inputs = {each.place: each for each in loaded(room(use="office", cooling_setpoint="77 F")).inputs}
    written, taken = inputs["rooms[a].cooling_setpoint"], inputs["rooms[a].infiltration"]
    assert (written.default, written.number, written.unit) == (False, 25, "°C")
    assert taken.default and taken.source.startswith("Use office")
    assert inputs["rooms[a].windows[1].sill"].default
    assert [each.place for each in inputs.values() if each.default and not each.source] == []


def test_a_seat_keeps_its_number_after_one_that_cannot_be_read():
    found = problems(room(seats=["by the door", {"x": 50, "y": 1}]))
    assert [each.partition(":")[0] for each in found] == ["rooms[a].seats[1]", "rooms[a].seats[2]"]
