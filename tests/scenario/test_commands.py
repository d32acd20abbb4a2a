"""`check`, `init`, `library` and `schema`, and the pages that describe the format."""

import json
import re
import tomllib
from pathlib import Path

import pytest
from documents import calm, loaded

import solargain
from solargain.files import shipped
from solargain.scenario.catalogue import LIBRARY_KEYS, STUDY_KEYS
from solargain.scenario.examples import examples
from solargain.scenario.load import load
from solargain.scenario.schema import json_schema

DOCS = Path(__file__).resolve().parents[2] / "docs"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_starter_passes_check(cli):
    assert "solargain run west-office.toml" in cli("init").stdout
    read = json.loads(cli("check", "west-office.toml", "--json").stdout)
    assert read["options"] == [{"name": "Silver film", "window_area_m2": 9}]
    assert "double-clear-6" in cli("check", "west-office.toml", "--inputs").stdout


def test_check_lists_every_problem_with_status_2(cli):
    Path("s.toml").write_text('[site]\nweather = "a.epw"\n[[rooms]]\nwidth = 1\ndepth = 1\nheight = nan')
    done = cli("check", "s.toml")
    assert (done.returncode, done.stdout) == (2, "")
    assert re.findall(r"error: s.toml: (\S+):", done.stderr) == ["rooms[1].height", "site.weather"]


def test_check_takes_a_library_file(cli):
    Path("l.toml").write_text("[frames.steel]\nshare = 0.1\nu_factor = 7")
    assert json.loads(cli("check", "l.toml", "--json").stdout)["entries"] == {"frames": ["steel"]}
    assert "steel" in cli("library", "frames", "--file", "l.toml").stdout
    Path("l.toml").write_text("[frames.steel]\nshare = 10\nu_factor = 7")
    assert '"10%"' in cli("check", "l.toml").stderr


def test_init_offers_every_example_and_never_overwrites(cli):
    listed = cli("init", "--list").stdout
    for name, example in examples().items():
        assert name in listed
        assert cli("init", name).returncode == 0
        assert Path(example.path.name).read_bytes() == example.path.read_bytes()
    assert {path.name for path in Path().iterdir()} == {path.name for path in shipped("scenarios").glob("[!.]*")}
    Path("mine.toml").write_text("mine")
    assert cli("init", "mine.toml").returncode == 2
    assert Path("mine.toml").read_text() == "mine"
    assert cli("init", "new/job.toml", "--example", "classroom").returncode == 0
    assert Path("new/job.toml").read_bytes() == Path("classroom.toml").read_bytes()
    assert "did you mean 'classroom'" in cli("init", "clasroom").stderr


def test_library_lists_and_shows_an_entry_that_can_be_pasted(cli):
    assert "double-clear-6" in cli("library").stdout
    assert "silver-20" in cli("library", "films").stdout
    shown = tomllib.loads(cli("library", "Silver-20").stdout)
    assert shown["films"]["silver-20"]["source"]
    options = [{"name": "o", "film": "silver-20"}]
    pasted, built_in = (loaded(options=options, **keys).options[0].changes[0].fields for keys in (shown, {}))
    assert pasted == built_in
    (entry,) = json.loads(cli("library", "constructions", "furniture-wood", "--json").stdout)["entries"]
    assert entry["figures"]["resistance"] == pytest.approx(0.0254 / 0.15)
    assert cli("library", "silver").returncode == cli("library", "flims", "silver-20").returncode == 2


def test_the_published_schema_is_current(cli):
    published = json.loads((DOCS / "scenario.schema.json").read_text("utf-8"))
    assert json.loads(cli("schema").stdout) == published, "run: solargain schema --out docs/scenario.schema.json"
    assert set(published["properties"]) == {*LIBRARY_KEYS, *STUDY_KEYS}


def test_the_schema_allows_the_short_forms():
    tables = json_schema()["definitions"]
    for table, key in (("LayerSpec", "gas"), ("ShadeSpec", "control"), ("RoomSpec", "free_cooling")):
        assert '"string"' in json.dumps([form.get("type") for form in forms(tables[table]["properties"][key])])


def forms(node):
    return node.get("anyOf") or node["oneOf"]


def test_the_manual_has_every_key_of_the_schema_and_no_other():
    schema = json_schema()
    keys = {key for table in (schema, *schema["definitions"].values()) for key in table.get("properties", ())}
    pages = {name: (DOCS / f"{name}.md").read_text("utf-8") for name in ("scenario", "windows", "money", "comfort")}
    quoted = " ".join(re.findall(r"`([^`\n]+)`", "\n".join(pages.values())))
    assert keys - set(re.findall(r"\w+", quoted)) == set()
    tables = re.findall(r"^\| Key \|.*\n((?:\|.*\n)+)", pages["scenario"], re.MULTILINE)
    first_cells = " ".join(row.split("|")[1] for table in tables for row in table.splitlines())
    assert first_cells and set(re.findall(r"`(\w+)`", first_cells)) <= keys


def test_the_manuals_examples_make_one_valid_scenario():
    blocks = re.findall(r"```toml\n(.*?)```", (DOCS / "scenario.md").read_text("utf-8"), re.DOTALL)
    assert len(load(tomllib.loads("\n".join(blocks)), weather=calm()).options) == 2


def run_example(name):
    scenario = load(examples()[name].path)
    assert scenario.warnings == ()
    return {option["name"]: option for option in solargain.simulate(scenario).to_dict()["options"]}


def test_the_examples_show_what_they_say():
    assert run_example("west-office")["Silver film"]["annual_saving"] > 0
    assert run_example("cold-house")["Reflective film"]["annual_saving"] < 0
    shop = run_example("shop-awning")
    assert shop["Awning and film"]["cooling_kwh"] < shop["Awning"]["cooling_kwh"] < shop["baseline"]["cooling_kwh"]
    before, *after = (option["rooms"][0] for option in run_example("classroom").values())
    assert before["too_warm_hours"] > max(before["occupied_hours"] / 4, *(each["too_warm_hours"] for each in after))
