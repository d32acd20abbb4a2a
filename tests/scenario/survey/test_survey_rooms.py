"""The rooms that are assumed hold every window, with its area and direction."""

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from surveys import HEAD

from solargain.errors import InputError
from solargain.scenario.load import load
from solargain.scenario.survey.walls import COMPASS_ERROR, MOST_KINDS, MOST_SINGLY, WALLS
from solargain.weather.read import read_weather

GLAZINGS = ("single-clear-6", "double-clear-6")


@pytest.fixture(scope="module")
def built(survey):
    """The spaces that the loader makes of a survey; it refuses windows that overlap or leave their wall."""
    weather = read_weather("greensboro")
    return lambda text: load({"rooms": survey(text)[0]}, weather=weather).spaces


def glass(spaces):
    """m² by true bearing and glazing."""
    areas = Counter()
    for space in spaces:
        for window in space.room.windows:
            bearing = (
                "roof" if window.wall == "ceiling" else (WALLS.index(window.wall) * 90 + space.room.rotation) % 360
            )
            areas[bearing, window.glazing.name] += space.count * window.area
    return dict(areas)


def lines(rows):
    return "\n".join([HEAD, *(",".join(map(str, row)) for row in rows)])


ROW = st.tuples(
    st.sampled_from("AB"),
    st.sampled_from([*range(0, 360, 15), "roof"]),
    st.integers(30, 600).map(lambda size: size / 100),
    st.integers(30, 390).map(lambda size: size / 100),
    st.integers(1, 4) | st.integers(1, 300),
    st.sampled_from(GLAZINGS),
)


@given(st.lists(ROW, min_size=1, max_size=12))
def test_every_window_fits_and_keeps_its_area_and_direction(built, rows):
    expected = Counter()
    for _, bearing, width, height, count, glazing in rows:
        expected[bearing, glazing] += width * height * count
    assert glass(built(lines(rows))) == pytest.approx(dict(expected), rel=1e-10)


@given(st.lists(ROW, min_size=1, max_size=5), st.sampled_from(["4 x 9", "30 x 20 x 5", "25", "900"]))
def test_a_room_of_given_size_keeps_its_floor_and_glass_or_is_refused(survey, built, rows, size):
    text = lines([("A", *row[1:], size) for row in rows]).replace(HEAD, HEAD + ",room size")
    try:
        survey(text)
    except InputError as error:
        assert "room 'A'" in str(error)
        return
    spaces = built(text)
    floor = {"4 x 9": 36, "30 x 20 x 5": 600}.get(size) or float(size)
    assert sum(space.count * space.room.floor_area for space in spaces) == pytest.approx(floor)
    assert sum(glass(spaces).values()) == pytest.approx(sum(row[2] * row[3] * row[4] for row in rows))


def test_windows_that_are_square_to_each_other_share_a_room(built):
    (space,) = built(lines([("Corner", "SE", 2, 1, 2, GLAZINGS[0]), ("corner ", "SW", 1, 1, 3, GLAZINGS[0])]))
    assert len(space.room.windows) == 5
    assert glass([space]) == {(135, GLAZINGS[0]): 4, (225, GLAZINGS[0]): 3}


def test_a_bearing_is_turned_by_no_more_than_a_compass_errs_and_that_is_said(survey, built):
    near, far = (lines([("A", 180, 2, 2, 1, GLAZINGS[0]), ("A", 270 + by, 1, 1, 1, GLAZINGS[0])]) for by in (5, 6))
    assert glass(built(near)) == {(180, GLAZINGS[0]): 4, (270, GLAZINGS[0]): 1}
    assert f"row 3: room 'A': turned by up to {COMPASS_ERROR:g}°" in survey(near)[1]
    assert [room["name"] for room in survey(far)[0]] == ["A (S)", "A (276°)"]
    assert "not square to each other" in survey(far)[1]


def test_hundreds_of_different_windows_in_one_room_stay_few_enough_to_run(survey, built):
    text = lines([("Hall", "NESW"[n % 4], 1 + n / 1000, 2 - n / 1000, 1, GLAZINGS[0]) for n in range(600)])
    (space,) = built(text)
    assert len(space.room.windows) <= MOST_SINGLY
    assert sum(glass([space]).values()) == pytest.approx(sum((1 + n / 1000) * (2 - n / 1000) for n in range(600)))
    assert "joined side by side" in survey(text)[1]


def test_a_room_with_very_many_kinds_of_window_is_divided(survey):
    text = HEAD + ",overhang\n" + "".join(f"A,S,1,1,1,single,{1 + n / 100}\n" for n in range(MOST_KINDS + 1))
    assert [len(room["windows"]) for room in survey(text)[0]] == [MOST_KINDS, 1]


def test_the_width_of_a_room_runs_along_its_windows(survey):
    (room,), _, _ = survey(f"{HEAD},Room width,Room depth,Ceiling height\nA,W,1.5,1.8,3,single,8,5,3.2")
    assert (room["width"], room["depth"], room["height"]) == (5, 8, 3.2)


def test_windows_above_one_another_become_a_band_and_too_many_are_refused(survey):
    text = HEAD + ",room size\nA,S,2,1,{},single,4 x 4 x 3"
    (room,), warnings, _ = survey(text.format(4))
    assert [(window["width"], window["height"]) for window in room["windows"]] == [(4, 2)]
    assert "than fit side by side" in warnings
    with pytest.raises(InputError, match="row 2: room 'A': has 14 m² of window on the wall facing 180°"):
        survey(text.format(7))


@pytest.mark.parametrize(
    "text",
    [
        f"floor,{HEAD}\nGround,Office,S,1,1,1,single\n2,Office,S,1,1,1,single\n,,W,1,1,1,single",
        f"{HEAD}\nFloor 1\nOffice,S,1,1,1,single\n3rd floor\nOffice,S,1,1,1,single\nOffice,W,1,1,1,single",
    ],
)
def test_rooms_of_one_name_on_different_floors_are_different_rooms(survey, text):
    assert [(room["elevation"], len(room["windows"])) for room in survey(text)[0]] == [(0, 1), (7, 2)]


def test_what_is_there_today(built):
    head = f"{HEAD},Use,Existing film,Blinds,Frame,Overhang (cm),Sill,ID"
    (space,) = built(f"{head}\nA,S,1,1,1,single,Shop,Neutral 50,white roller blind,uPVC,80,0.4,W7")
    (window,) = space.room.windows
    assert (space.use, window.film.name, window.shade.name) == ("retail", "neutral-50", "roller-white")
    assert (window.name, window.sill, window.overhang.depth) == ("W7", 0.4, 0.8)
    assert window.glass_area < window.area
