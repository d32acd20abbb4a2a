import pytest
from documents import loaded, problem, room, window

ROOMS = (
    room(
        name="Büro", windows=[window(name="bay", count=2, film="neutral-50"), window(wall="west", shade="roller-white")]
    ),
    room(name="hall", windows=[window(), window(wall="roof")]),
)
FILM = {"name": "o", "film": "silver-20"}


def change(**keys):
    return loaded(*ROOMS, options=[{"name": "o"} | keys]).options[0].changes[0]


@pytest.mark.parametrize(
    ("keys", "picked"),
    [
        ({}, {(0, 0), (0, 1), (0, 2), (1, 0), (1, 1)}),
        ({"windows": "South"}, {(0, 0), (0, 1), (1, 0)}),
        ({"windows": ["bay"]}, {(0, 0), (0, 1)}),
        ({"windows": ["bay-2", "roof"]}, {(0, 1), (1, 1)}),
        ({"windows": ["BU\u0308RO/west-1", "hall/south"]}, {(0, 2), (1, 0)}),
        ({"windows": ["south"], "rooms": ["hall"]}, {(1, 0)}),
    ],
)
def test_windows_are_picked_by_name_wall_or_room(keys, picked):
    assert change(film="silver-20", **keys).windows == picked


def test_new_glazing_removes_the_film_and_keeps_the_shade():
    scenario = loaded(*ROOMS, options=[{"name": "o", "glazing": "single-clear-6"}, {"name": "p", "shade": "None"}])
    reglazed, bared = (option.applied(0, scenario.spaces[0].room).windows for option in scenario.options)
    assert (reglazed[0].glazing.name, reglazed[0].film, reglazed[2].shade.name) == (
        "single-clear-6",
        None,
        "roller-white",
    )
    assert (bared[0].film.name, bared[2].shade) == ("neutral-50", None)


def test_an_overhang_for_all_passes_over_skylights():
    assert change(overhang={"depth": 1}).windows == {(0, 0), (0, 1), (0, 2), (1, 0)}


def test_each_change_of_a_mix_has_its_own_windows_and_costs():
    changes = [{"film": "silver-20", "windows": "west", "cost": 5}, {"fins": {"depth": 1}, "rooms": "Büro", "cost": 7}]
    (option,) = loaded(*ROOMS, options=[{"name": "mix", "changes": changes}]).options
    assert [(len(each.windows), each.investment.cost) for each in option.changes] == [(1, 5), (3, 7)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([FILM | {"windows": ["west", "north"]}], "options[o].windows: 'north' is not the name of a window"),
        ([FILM | {"windows": ["bey"]}], "did you mean 'bay'"),
        ([FILM | {"windows": ["west"], "rooms": ["hall"]}], "matches no window in those rooms"),
        ([FILM | {"rooms": ["hal"]}], "did you mean 'hall'?"),
        ([FILM | {"windows": []}], "needs at least 1"),
        ([FILM | {"name": "Baseline"}], "cannot be 'baseline'"),
        ([FILM, FILM | {"name": "O"}], "another option"),
        ([{"name": "o", "cost": 1}], "changes nothing"),
        ([{"name": "o", "flim": "silver-20"}], "did you mean 'film'?"),
        ([{"name": "o", "glazing": "none"}], "unknown glazing"),
        ([{"name": "o", "windows": "roof", "overhang": {"depth": 1}}], "skylight"),
        ([{"name": "o", "cost": 1, "changes": [{"film": "none"}]}], "belongs in one of"),
        ([{"name": "o", "changes": [{"film": "none"}, {"film": "silver-20"}]}], "and so does change 1"),
    ],
)
def test_a_faulty_option_is_refused(options, message):
    assert message in problem(*ROOMS, options=options)
