"""`solargain glazing`."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

FILE = """
[glazings.label]
u_factor = 2.7
shgc = 0.5

[glazings."[clear]"]
layers = [{ pane = "clear-3" }]

[films.silver]
measured_on = "clear-3"
solar = { transmittance = 0.118, reflectance_front = 0.527, reflectance_back = 0.615 }
visible = { transmittance = 0.169, reflectance_front = 0.579, reflectance_back = 0.579 }
emissivity = 0.66
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "glass.toml").write_text(FILE)
    return tmp_path / "glass.toml"


def test_each_glazing_is_rated_bare_and_with_each_film(cli, path):
    run = cli("glazing", path, "--json")
    rows = json.loads(run.stdout)["glazings"]
    assert [(row["name"], row["film"]) for row in rows] == [
        (name, film) for name in ("label", "[clear]") for film in (None, "silver")
    ]
    assert rows[3]["shgc"] == rows[3]["angular"]["shgc"][0] == pytest.approx(0.2154, abs=0.001)  # LBNL WINDOW
    assert run.stderr.count("estimate") == 1


def test_the_tables_show_names_risks_and_angles(cli, path):
    shown = cli("glazing", path, "--film", "neutral-20", "--shade", "venetian-white", "--angles").stdout
    for words in ("label (an estimate)", "[clear], venetian-white", "may crack", "diffuse"):
        assert words in shown


def test_the_library_needs_no_file(cli):
    (row,) = json.loads(cli("glazing", "--glazing", "single-clear-3", "--json").stdout)["glazings"]
    assert row["u_factor"] == pytest.approx(5.91, abs=0.01)


def test_a_file_of_films_is_rated_on_their_own_panes(cli, path):
    path.write_text(FILE[FILE.index("[films") :])
    assert [row["name"] for row in json.loads(cli("glazing", path, "--json").stdout)["glazings"]] == ["clear-3"] * 2


def test_all_problems_are_listed_at_once(cli, path):
    path.write_text(FILE.replace("0.66", "66").replace("2.7", "-1"))
    run = cli("glazing", path)
    assert (run.returncode, run.stdout, run.stderr.count("error:")) == (2, "", 2)


def test_nothing_to_rate_is_an_error(cli):
    run = cli("glazing")
    assert run.returncode == 2
    assert "no glazing to rate" in run.stderr


@pytest.mark.reference
@pytest.mark.parametrize("suite", ["glazing", "films"])
def test_the_acceptance_suite_holds(reference, suite, monkeypatch):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    script = reference.parent / "tools" / "accept.py"
    run = subprocess.run([sys.executable, script, suite], capture_output=True, text=True)
    assert f"{suite} holds" in run.stdout, run.stdout + run.stderr
