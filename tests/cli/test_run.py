import json
import subprocess
import sys
from pathlib import Path

import pytest
from studies import film, office, save, study

import solargain
from solargain.report import workbook

FILES = ["hourly.csv", "report.html", "results.xlsx", "summary.json"]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_a_run_writes_its_four_files_and_json_writes_none(cli):
    path = save(study(), ".")
    printed = json.loads(cli("run", path, "--json").stdout)
    assert not Path("results").exists()
    done = cli("run", path)
    assert (done.returncode, sorted(contents("results/study"))) == (0, FILES)
    assert "Choose Film" in done.stdout and str(Path("results/study/report.html")) in done.stdout
    assert json.loads(contents("results/study")["summary.json"]) == printed
    assert printed == solargain.simulate(solargain.load(path)).to_dict()


def test_terminal_tables_come_in_inch_pound_units(cli):
    done = cli("run", save(study(), "."), "--units", "ip")
    assert "kBtu" in done.stdout and "kWh" not in done.stdout


def test_all_bad_input_is_listed_at_once_with_status_2(cli):
    rooms = [office(widht=5), office("b", heating_setpoint=26, cooling_setpoint=20), office("c", depth=2)]
    done = cli("run", save(study(rooms=rooms, options=[film(film="silver-21")]), "."))
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.count("error: study.toml: ") == 4 and "Traceback" not in done.stderr
    assert not Path("results").exists()


@pytest.mark.parametrize("flags", [("--logo", "study.toml"), ("--logo", "absent.png"), ("--out", "study.toml")])
def test_a_bad_logo_or_folder_is_named(cli, flags):
    done = cli("run", save(study(), "."), *flags)
    assert done.returncode == 2 and f"error: {flags[1]}: " in done.stderr


@pytest.mark.parametrize("fault", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_run_that_stops_at_its_last_file_leaves_the_earlier_results(cli, monkeypatch, fault):
    def stop(*arguments):
        raise fault

    Path("out").mkdir()
    for name in FILES:
        Path("out", name).write_text("earlier")
    monkeypatch.setattr(workbook, "write_workbook", stop)
    assert cli("run", save(study(options=None), "."), "--out", "out").returncode != 0
    assert contents("out") == dict.fromkeys(FILES, b"earlier")


@pytest.mark.parametrize("flag", ["--help", "--version"])
def test_the_command_answers_without_the_slow_imports(flag):
    command = [sys.executable, "-X", "importtime", "-m", "solargain", flag]
    done = subprocess.run(command, check=True, capture_output=True, text=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported and not imported & {"pandas", "pvlib", "numba", "matplotlib", "distributed"}
