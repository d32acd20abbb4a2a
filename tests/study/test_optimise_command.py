import json
import subprocess
import sys

import pytest

SCENARIO = """
libraries = ["blinds.toml"]
[site]
weather = "sand-point"
[[rooms]]
name = "corner"
use = "office"
width = 5
depth = 6
height = 3
windows = [
  { wall = "west", width = 2, height = 1.8, count = 2, glazing = "double-clear-6" },
  { wall = "north", width = 4, height = 1.8, glazing = "double-clear-6" },
]
[prices]
electricity = 0.15
gas = 0.04
[[options]]
name = "Film"
film = "silver-20"
cost_per_area = 150
[[options]]
name = "Blind"
shade = "blind"
cost_per_area = 70
"""
BLINDS = """
[shades.blind]
position = "outside"
solar = { transmittance = 0.1, reflectance = 0.5 }
control = { close_above = 900 }
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "office.toml").write_text(SCENARIO)
    (tmp_path / "blinds.toml").write_text(BLINDS)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_run_reproduces_the_winner_from_the_file_that_is_written(cli, monkeypatch):
    sweep = ("--sweep", "shade.close_above=100,200,600")
    found = cli("optimize", "office.toml", *sweep, "--weather", "greensboro", "--out", "deep/out", "--json")
    summary = json.loads(found.stdout)
    assert [option["name"] for option in summary["options"]] == ["baseline", "Film", "Blind", "Best mix"]
    *others, winner = summary["options"]
    assert winner["changed_area_m2"] == pytest.approx(2 * 2 * 1.8)  # the west windows alone
    assert winner["npv"] > max(option["npv"] for option in others)
    monkeypatch.chdir("deep/out")
    assert json.loads(cli("run", "best-mix.toml", "--json").stdout)["options"] == summary["options"]


def test_json_writes_nothing_and_a_budget_of_nothing_does_nothing(cli, folder):
    summary = json.loads(cli("optimize", "office.toml", "--budget", "0", "--json").stdout)
    baseline, *_, winner = summary["options"]
    assert (winner["name"], winner["installed_cost"], winner["npv"]) == ("Best mix (do nothing)", 0, 0)
    assert winner["rooms"] == baseline["rooms"]
    assert sorted(file.name for file in folder.iterdir()) == ["blinds.toml", "office.toml"]


def test_the_answer_is_said_in_words(cli, folder):
    assert "Do nothing: no mix of these options has an NPV above zero" in cli("optimize", "office.toml").stdout
    assert cli("check", folder / "results/office/best-mix.toml").returncode == 0


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--budget nan", "--budget"),
        ("--budget -5", "--budget"),
        ("--min-vt 40", '"40%"'),
        ("--sweep overhang.dept=1", "did you mean 'overhang.depth'"),
        ("--sweep overhang.depth", "FIRST:LAST:STEP"),
        ("--sweep overhang.depth=2:1:1", "no less than the first"),
        ("--sweep overhang.depth=1:2:1e-12", "limit of 50"),
        ("--sweep overhang.depth=1,2", "no option sets the overhang"),
        ("--sweep shade.close_above=100 --sweep-option Film", "not an option that sets the shade"),
        ("--sweep shade.close_above=100 --cost-follows cost", "cost cannot follow"),
        ("--cost-follows cost", "needs --sweep"),
    ],
)
def test_bad_flags_get_a_message(cli, flags, message):
    refused = cli("optimize", "office.toml", *flags.split())
    assert (refused.returncode, refused.stdout) == (2, "") and message in refused.stderr


@pytest.mark.slow
def test_what_the_solver_prints_from_c_stays_out_of_the_json():
    code = (
        "import ctypes; from solargain.cli.optimum import solver_kept_off_stdout\n"
        "with solver_kept_off_stdout(): ctypes.CDLL(None).puts(b'noise')\n"
        "print('result')"
    )
    ran = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert (ran.stdout, ran.stderr) == ("result\n", "noise\n")
