"""Scenario and library files as people save them, their limits, and writing them back."""

import copy
import math
import pickle
import subprocess
import sys
import tomllib

import numpy as np
import pytest
from documents import calm, loaded, problem, room, window
from hypothesis import given, settings
from hypothesis import strategies as st

from solargain.errors import InputError
from solargain.files import shipped
from solargain.scenario import site
from solargain.scenario.catalogue import SECTIONS, Catalogue
from solargain.scenario.document import parse_document
from solargain.scenario.library import listing
from solargain.scenario.load import load
from solargain.scenario.write import to_toml
from solargain.weather import pvgis
from solargain.weather.year import Location

OFFICE = (shipped("scenarios") / "west-office.toml").read_text("utf-8").replace('name = "office"', 'name = "Büro"')
SHOP = tomllib.loads((shipped("scenarios") / "shop-awning.toml").read_text("utf-8"))
HOUSE = tomllib.loads((shipped("scenarios") / "cold-house.toml").read_text("utf-8"))


def from_text(tmp_path, text, encoding="utf-8"):
    (tmp_path / "s.toml").write_bytes(text.encode(encoding))
    return load(tmp_path / "s.toml", weather=calm())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_any_encoding_and_line_end_gives_the_same_rooms(tmp_path, encoding):
    scenario = from_text(tmp_path, OFFICE.replace("\n", "\r\n"), encoding)
    spaces = scenario.spaces
    assert any("Windows-1252" in warning for warning in scenario.warnings) == (encoding == "cp1252")
    assert spaces[0].room.name == "Büro"
    assert spaces == from_text(tmp_path, OFFICE).spaces


@pytest.mark.parametrize("written", [r'"new\test.toml"', r'"new\\test.toml"', r"'new\test.toml'", '"NEW/Test.toml"'])
def test_windows_paths(tmp_path, written):
    (tmp_path / "new").mkdir()
    (tmp_path / "new" / "test.toml").write_text("[uses.office]\ninfiltration = 7")
    assert from_text(tmp_path, f"libraries = [{written}]\n{OFFICE}").spaces[0].room.infiltration == 7


@pytest.mark.parametrize(
    ("line", "advice"),
    [("a = 6 mm", '"6 mm"'), ("a = 1,5", "with a point"), ("a = “x”", "straight"), ("a = x", "quotes")],
)
def test_a_syntax_error_names_its_line_and_the_cure(line, advice):
    with pytest.raises(InputError, match=f"f: line 2: .*{advice}"):
        parse_document(f"\n{line}\n", "f")


def test_no_break_spaces_are_spaces():
    assert parse_document("a\xa0=\xa01", "f") == {"a": 1}


def test_names_resolve_in_the_file_then_the_libraries_then_the_built_in_one(tmp_path):
    (tmp_path / "mine.toml").write_text(
        "[finishes.concrete]\nemissivity = 0.2\n[finishes.snow]\nemissivity = 0.25\n"
        '[constructions.lib]\nlayers = [{ resistance = 1 }]\noutside = "concrete"\ninside = "black-chrome"\n'
        "[constructions.broken]\nlayers = 1\n"
    )
    own = {"layers": [{"resistance": 1}], "outside": "concrete", "inside": "snow"}
    keys = {"libraries": ["mine.toml"], "finishes": {"Concrete": {"emissivity": 0.1}}, "constructions": {"own": own}}
    surfaces = {"north": {"construction": "own"}, "east": {"construction": "lib"}}
    north, east, *_ = loaded(room(surfaces=surfaces), folder=tmp_path, **keys).spaces[0].room.surfaces
    assert (north.construction.outside.emissivity, north.construction.inside.emissivity) == (0.1, 0.25)
    assert (east.construction.outside.emissivity, east.construction.inside.emissivity) == (0.2, 0.09)
    with pytest.raises(InputError, match=r"mine\.toml: constructions\.broken\.layers"):
        loaded(room(surfaces={"north": {"construction": "broken"}}), folder=tmp_path, **keys)


def test_a_users_pane_does_not_change_a_built_in_glazing():
    dark = {"transmittance": 0.1, "reflectance": 0.1}
    assert loaded(panes={"clear-6": {"thickness": 0.006, "solar": dark, "visible": dark}}).spaces == loaded().spaces


def test_every_built_in_entry_builds_and_names_its_source():
    catalogue = Catalogue()
    entries = listing(catalogue, [(section, name) for section in SECTIONS for name in catalogue.names(section)])
    assert {entry.section for entry in entries} == set(SECTIONS)
    assert [entry.name for entry in entries if not entry.table.get("source")] == []
    assert all(loaded(room(use=use)).spaces[0].room.cooled for use in catalogue.names("uses"))


def test_each_form_of_weather_reaches_its_reader(tmp_path, monkeypatch):
    calls = []
    monkeypatch.setattr(site, "read_weather", lambda *arguments: calls.append(arguments) or calm())
    monkeypatch.setattr(pvgis, "fetch_weather", lambda *arguments: calls.append(arguments) or calm())
    (tmp_path / "w.csv").touch()
    place = {"latitude": 1, "longitude": 2}
    for weather in ("Miami", "w.csv", place, place | {"file": "w.csv", "utc_offset": 3}):
        load({"site": {"weather": weather}, "rooms": [room()]}, folder=tmp_path)
    load({"site": {"weather": "absent.epw"}, "rooms": [room()]}, weather="greensboro")
    file = tmp_path / "w.csv"
    assert calls == [("miami", None), (file, None), (1, 2), (file, Location("w", 1, 2, 3, 0)), ("greensboro", None)]
    with pytest.raises(InputError):
        load({"site": {"weather": place}, "rooms": [room(width=0)]})
    assert len(calls) == 5  # nothing is fetched for a scenario at fault


@pytest.mark.parametrize(
    ("site", "message"),
    [
        ({}, "site.weather: is missing"),
        ({"weather": "a.epw"}, "site.weather: no such file"),
        ({"weather": "greensbro"}, "did you mean 'greensboro'?"),
        ({"weather": {"file": "a.csv", "latitude": 1, "longitude": 2}}, "needs utc_offset"),
    ],
)
def test_missing_weather_is_explained(site, message):
    with pytest.raises(InputError) as raised:
        load({"site": site, "rooms": [room()]})
    assert [message in str(each) for each in raised.value.problems] == [True]


def test_report_and_uncertainty_settings(tmp_path):
    (tmp_path / "logo.png").touch()
    scenario = loaded(folder=tmp_path, report={"logo": "logo.png", "units": "IP"}, uncertainty={"glass": "5%"})
    assert (scenario.report.logo, scenario.report.units, scenario.uncertainty.glass) == (
        tmp_path / "logo.png",
        "ip",
        0.05,
    )
    assert "no such file" in problem(report={"logo": "absent.png"})


def test_a_mapping_may_hold_pythons_own_types_and_the_scenario_can_be_pickled():
    scenario = loaded(room(width=np.int64(8), windows=(window(),), occupancy=np.ones(24), use=None))
    assert pickle.loads(pickle.dumps(scenario)).spaces == loaded().spaces


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"format": 2, "novel": 1}, "format: is 2, and this version of solargain reads format 1"),
        ({"rooms": [{}] * 2001}, "limit is 2000"),
        ({"options": [{}] * 501}, "limit is 500"),
        ({"rooms": [room(windows=[window(count=300)] * 2)]}, "limit for one room is 500"),
        ({"libraries": ["a"] * 51}, "limit is 50"),
    ],
)
def test_past_a_limit_is_refused(keys, message):
    assert message in problem(**keys)


HUGE = {
    "long": "# " + "x" * 6_000_000,
    "arrays": "a = " + "[" * 100_000,
    "dotted": "a" + ".a" * 200_000 + " = 1",
    "inline": "b = { a" + ".a" * 200_000 + " = 1 }",
    "heading": "[a" + ".a" * 200_000 + "]",
    "tables": "".join(f"k{index}{'.a' * 40} = 1\n" for index in range(50_000)),
    "digits": "a = " + "9" * 1_000_000,
    "slashes": 'file = "' + "\\" * 1_000_001 + "\n" + "libraries = [\n" * 100_000,
}


@pytest.mark.slow
def test_huge_files_are_refused_under_a_cap_on_memory_and_time(tmp_path):
    for name, text in HUGE.items():
        (tmp_path / name).write_text(text)
    script = (
        "import resource, sys, solargain; load = solargain.load\n"
        "resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30)); resource.setrlimit(resource.RLIMIT_CPU, (30, 30))\n"
        "for file in sys.argv[1:]:\n"
        "    try: load(file)\n"
        "    except solargain.InputError: print(file)"
    )
    done = subprocess.run([sys.executable, "-c", script, *HUGE], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout.split() == list(HUGE), done.stderr


SCALARS = (
    st.booleans() | st.integers() | st.floats() | st.text(max_size=6) | st.sampled_from(["none", "off", "west", "1 m"])
)
VALUES = st.recursive(
    SCALARS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=4), inner, max_size=3),
    max_leaves=6,
)


def places(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(value, dict | list):
            yield from places(value)


@settings(max_examples=120)
@given(st.sampled_from([SHOP, HOUSE]), st.integers(0, 1000), VALUES)
def test_any_value_anywhere_gives_a_scenario_or_our_own_error(document, index, value):
    document = copy.deepcopy(document)
    found = list(places(document))
    holder, key = found[index % len(found)]
    holder[key] = value
    try:
        inputs = load(document, weather=calm()).inputs
    except InputError as error:
        assert error.problems and all(each.cause and each.place for each in error.problems)
    else:
        assert all(math.isfinite(each.number) for each in inputs if each.number is not None)


@settings(max_examples=100)
@given(st.integers(0, len(OFFICE)), st.integers(0, 20), st.text("[]{}=.,\"'\\\n #a1", max_size=5))
def test_any_damage_to_the_text_gives_a_scenario_or_our_own_error(start, length, inserted):
    try:
        assert load(parse_document(OFFICE[:start] + inserted + OFFICE[start + length :], "f"), weather=calm()).spaces
    except InputError as error:
        assert error.problems


@given(st.dictionaries(st.text(max_size=4), VALUES, max_size=4), st.text(max_size=9))
def test_any_document_is_written_as_it_is(document, comment):
    document = {"long": {"text": "x" * 120, "inner": document, "list": [document, {"text": "y" * 120}]}} | document
    read = tomllib.loads(to_toml(document, shipped("data"), shipped("data"), comment))
    assert read == document or "nan" in repr(document)


def test_written_paths_lead_to_the_same_files(tmp_path):
    document = SHOP | {"libraries": ["lib\\a.toml"], "panes": {"p": {"file": "p.dat"}}, "report": {"logo": "/l.png"}}
    read = tomllib.loads(to_toml(document, tmp_path, tmp_path / "out"))
    assert read == document | {"libraries": ["../lib/a.toml"], "panes": {"p": {"file": "../p.dat"}}}


@pytest.mark.reference
def test_the_reference_scenarios_load(reference):
    files = [*reference.glob("ashrae140/*.toml"), *reference.glob("retrofits/*.toml")]
    assert len(files) == 34
    for file in files:
        written = tomllib.loads(file.read_text("utf-8"))
        assert len(load(file, weather=calm()).options) == len(written.get("options", []))
