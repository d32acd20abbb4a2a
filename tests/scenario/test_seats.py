import pytest
from made_up import room, window

from solargain.comfort.model import Clothing, ComfortSettings, Seat
from solargain.scenario.base import Notes
from solargain.scenario.seats import ComfortSpec, SeatSpec, build_comfort, build_seats

OFFICE = room(window("west", name="small", width=1.0, left=0.5), window("south", name="big"))


def build(*tables, of=OFFICE, comfort=None):
    notes = Notes("office.toml", "rooms[office]")
    specs = [notes.at("seats", index).parse(SeatSpec, table) for index, table in enumerate(tables)]
    return build_seats(specs, of, ComfortSpec.model_validate(comfort or {}), notes), notes


def seat(table, **arguments):
    (built,), notes = build(table, **arguments)
    notes.check()
    return built


def test_the_default_seat_is_a_metre_from_the_middle_of_the_largest_window():
    seats, notes = build()
    assert seats == (Seat("seat 1", 2.0, 1.0),)
    assert [(entry.number, entry.default) for entry in notes.inputs.values()] == [(1.0, True)]


@pytest.mark.parametrize(
    ("of", "place"),
    [
        (room(), (2.5, 2.0)),
        (room(window("ceiling")), (2.0, 1.65)),
        (room(window("north")), (3.0, 3.0)),
        (room(window(), depth=1.0), (2.0, 0.7)),
        (room(window(), depth=0.15), (2.0, 0.075)),
        (room(window(width=0.1, left=0.0)), (0.1, 1.0)),
    ],
)
def test_the_default_seat_stays_inside_any_room(of, place):
    built = seat({}, of=of)
    assert (built.x, built.y) == pytest.approx(place)


@pytest.mark.parametrize(
    ("table", "place", "facing"),
    [
        ({"x": "10 ft", "y": 3, "facing": "East"}, (3.048, 3), 90),
        ({"x": 0.5, "y": 3, "facing": "window"}, (0.5, 3), 270),
        ({"distance": 2.5, "facing": 45}, (2, 2.5), 45),
        ({"window": "Small", "offset": 0.5, "facing": "window"}, (1, 2.5), 270),
        ({"window": "west", "distance": "150 cm"}, (1.5, 3), None),
    ],
)
def test_seats_are_placed_by_coordinates_or_by_a_window(table, place, facing):
    built = seat(table)
    assert ((built.x, built.y), built.facing) == (pytest.approx(place), facing)


@pytest.mark.parametrize(
    ("written", "clothing"),
    [
        (0.7, Clothing("adjustable", 0.7, 0.7)),
        ("0.7 clo", Clothing("adjustable", 0.7, 0.7)),
        ("Seasonal", Clothing("seasonal", 0.5, 1.0)),
        ("outdoor", Clothing("outdoor")),
        ({"winter": 1.1, "summer": 0.4}, Clothing("seasonal", 0.4, 1.1)),
        ({"lightest": 0.6, "warmest": 0.9}, Clothing("adjustable", 0.6, 0.9)),
    ],
)
def test_clothing(written, clothing):
    assert seat({"clothing": written}).clothing == clothing


def test_a_seat_takes_from_comfort_what_it_does_not_say():
    built = seat({"activity": "1.2 met"}, comfort={"activity": 1.6, "posture": "standing", "air_speed": "100 fpm"})
    assert (built.activity, built.posture, built.air_speed) == (1.2, "standing", pytest.approx(0.508))


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ([{"x": 6, "y": 1}], "not inside the room"),
        ([{"distance": 4}], "not inside the room"),
        ([{"offset": -3}], "not inside the room"),
        ([{"x": 1}], "both x and y"),
        ([{"x": 1, "y": 1, "distance": 1}], "placed twice"),
        ([{"window": "smal"}], "did you mean 'small'"),
        ([{"name": "Desk"}, {"name": "desk"}], "another seat"),
        ([{"clothing": "seasonl"}], "did you mean 'seasonal'"),
        ([{"clothing": {"summer": 1, "winter": 0.5}}], "cannot be more"),
        ([{"clothing": {"summer": 1}}], "needs the keys"),
        ([{"clothing": [0.5, 1]}], "must be a number"),
        ([{"facing": "door"}], "not an angle"),
        ([{"activity": 70}], "at most 5"),
    ],
)
def test_a_bad_seat_is_a_problem_at_its_place(tables, cause):
    (problem,) = build(*tables)[1].problems
    assert cause in problem.cause
    assert (problem.file, problem.place.startswith("rooms[office].seats[")) == ("office.toml", True)


@pytest.mark.parametrize("table", [{"distance": 1}, {"facing": "window"}])
def test_a_skylight_is_not_a_window_to_sit_in_front_of(table):
    (problem,) = build(table, of=room(window("ceiling")))[1].problems
    assert "window in a wall" in problem.cause


def test_comfort_settings_and_the_sources_of_their_defaults():
    notes = Notes(place="comfort")
    assert build_comfort(ComfortSpec(), notes) == ComfortSettings()
    assert all(entry.default and entry.source for entry in notes.inputs.values())
    assert "comfort.clothing" in notes.inputs
    written = {"model": "Adaptive", "adaptive_standard": "ashrae-55", "category": "i", "allowed_share": "5%"}
    spec = ComfortSpec.model_validate(written | {"grid": "25 cm", "equal_comfort": True})
    assert build_comfort(spec, notes) == ComfortSettings(True, "adaptive", "ASHRAE 55", "I", 0.05, 0.25)
