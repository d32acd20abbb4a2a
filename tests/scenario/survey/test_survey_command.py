import json
import shutil
import tomllib
from pathlib import Path

import pytest
from surveys import CLEAN, HEAD

from solargain.files import shipped
from solargain.scenario.survey.build import load_survey
from solargain.scenario.survey.choices import SHORTLIST, Choices
from solargain.scenario.survey.written import NAME, scenario_files
from solargain.weather.read import bundled_path

SURVEY = ("survey", "windows.csv", "--weather", "greensboro")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("windows.csv").write_text(CLEAN, encoding="utf-8")


def test_the_written_scenario_gives_the_same_result_from_another_folder(cli, monkeypatch, tmp_path):
    shutil.copy(bundled_path("greensboro"), "year.csv")
    Path("mine.toml").write_text("[glazings.ours]\nu_factor = 2.7\nshgc = 0.6\n")
    Path("windows.csv").write_text(f'{HEAD},Notes\n"=A ""1"" #\\",W,1.5,1.8,2,ours,dirty\n')
    money = ("--electricity", "0.15", "--gas", "1.20 per therm", "--cost-per-area", "60", "--cost", "100")
    more = ("--weather", "year.csv", "--library", "mine.toml", "--film", "Silver 20", "--out", "a/b", "--json")
    done = cli("survey", "windows.csv", *money, *more)
    assert done.returncode == 0, done.stderr
    assert "warning: the column 'Notes' is not used" in done.stderr
    summary = json.loads(done.stdout)
    assert summary["options"][1]["installed_cost"] == pytest.approx(100 + 60 * 2 * 1.5 * 1.8)
    monkeypatch.chdir(tmp_path.parent)
    assert json.loads(cli("run", tmp_path / "a/b" / NAME, "--json").stdout) == summary


def test_with_no_prices_there_is_no_money_and_it_says_how_to_add_them(cli):
    done = cli(*SURVEY, "--json")
    options = json.loads(done.stdout)["options"]
    assert [option["name"] for option in options] == ["baseline", *SHORTLIST]
    assert {option[key] for option in options for key in ("energy_cost", "annual_saving", "npv")} == {None}
    assert "--electricity" in done.stderr
    assert [path.name for path in Path().iterdir()] == ["windows.csv"]


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (("--film", "silvr-20"), "--film: unknown film 'silvr-20'; did you mean 'silver-20'?"),
        (("--electricity", "cheap", "--gas", "0.05"), "--electricity: 'cheap' is not a price"),
        (("--electricity", "0.15"), "--gas: is needed too"),
        (("--cost-per-area", "5", "--cost-per-area", "6"), "--cost-per-area: is given 2 times for 6 options"),
        (("--weather", "nowhere.epw"), "--weather: no such file"),
    ],
)
def test_a_bad_flag_is_named(cli, flags, said):
    done = cli(*SURVEY, *flags)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"error: {said}" in done.stderr


def test_assumed_sizes_are_marked_as_such_in_the_file_and_among_the_inputs():
    Path("windows.csv").write_text(f"{HEAD},room depth\nA,S,1.5,1.8,3,single,7\n")
    survey = load_survey(Path("windows.csv"), Choices("greensboro"))
    assumed = {each.place: each.default for each in survey.scenario.inputs}
    assert [assumed[f"rooms[A].{key}"] for key in ("width", "depth", "height", "use")] == [True, False, True, True]
    text = survey.text(Path("out"))
    assert tomllib.loads(text) == survey.scenario.document
    assert "# - width is assumed" in text
    assert "depth is assumed" not in text
    assert "'single' is taken as 'single-clear-6'" in text


def test_an_edited_scenario_is_never_lost():
    text = load_survey(Path("windows.csv"), Choices("greensboro")).text(Path())
    Path(NAME).write_text(text, encoding="utf-8")
    assert scenario_files("new", Path()) == {NAME: "new"}
    Path(NAME).write_text(edited := text.replace("4.5", "6"), encoding="utf-8")
    Path("scenario-edited-1.toml").touch()
    assert scenario_files("new", Path()) == {NAME: "new", "scenario-edited-2.toml": edited}


def test_the_example_is_read_without_a_warning():
    survey = load_survey(shipped("scenarios") / "survey-inch-pound.csv", Choices("greensboro"))
    square_inches = 3 * 72 * 96 + 5 * 48 * 60 + 2 * 36 * 48 + 3 * 60 * 60 + 6 * 47.5 * 60
    windows = [window for space in survey.scenario.spaces for window in space.room.windows]
    assert (len(survey.rooms), len(windows), survey.warnings) == (5, 19, ())
    assert sum(window.area for window in windows) == pytest.approx(square_inches * 0.0254**2)


def test_hundreds_of_windows_in_one_room_get_as_much_sun_each_as_one_does(cli):
    Path("windows.csv").write_text(f"{HEAD}\nOne,W,1.5,1.8,1,double\nMany,W,1.5,1.8,400,double\n")
    one, many = json.loads(cli(*SURVEY, "--film", "silver-20", "--json").stdout)["options"][0]["rooms"]
    sun = [room["count"] * sum(window["solar_incident_kwh"] for window in room["windows"]) for room in (one, many)]
    assert sun[1] == pytest.approx(400 * sun[0])


def test_the_example_runs_as_init_says(cli):
    advice = cli("init", "survey-inch-pound").stdout.partition("then: solargain ")[2]
    done = cli(*advice.split(), "--film", "silver-20", "--json")
    before, after = json.loads(done.stdout)["options"]
    assert [room["name"] for room in before["rooms"]][:2] == ["Lobby", "Conference"]
    assert after["cooling_kwh"] < before["cooling_kwh"]


@pytest.mark.slow
def test_hundreds_of_windows_in_many_rooms_get_the_sun_of_their_walls(cli):
    rows = [(("north", "east", "south", "west")[n % 4], 0.8 + n % 13 / 10, 1 + n % 7 / 10) for n in range(240)]
    lines = (f"Room {n // 2},{wall},{width:.1f},{height:.1f},2,double" for n, (wall, width, height) in enumerate(rows))
    Path("windows.csv").write_text("\n".join([HEAD, *lines]))
    baseline = json.loads(cli(*SURVEY, "--film", "silver-20", "--json").stdout)["options"][0]
    walls = {"north": 444.4, "east": 901.1, "south": 1143.0, "west": 916.8}  # kWh/m², by pvlib's Perez model
    assert len(baseline["rooms"]) == 120
    expected = sum(walls[wall] * width * height * 2 for wall, width, height in rows)
    assert baseline["solar_incident_kwh"] == pytest.approx(expected, rel=0.01)
