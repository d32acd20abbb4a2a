"""`solargain portfolio` on this machine: finding scenarios, ranking, failures and resuming."""

import csv
import json
import os
import pickle
import shutil
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import tomli_w

import solargain
from solargain.errors import InputError
from solargain.study.portfolio import fingerprint, loading
from solargain.study.portfolio.local import run_locally
from solargain.study.portfolio.sources import find_buildings
from solargain.study.portfolio.task import Task, pack
from solargain.study.portfolio.version import source_digest
from solargain.weather.read import bundled_path

PRICES = {"electricity": 0.15, "gas": 0.04}
LABEL = {"label": {"u_factor": 2.7, "shgc": 0.5}}  # an estimate, which is a warning about the whole building
PANE = "{ Thickness } 4\n{ Emissivity, front back } Emis= 0.84 0.84\n0.3 0.8 0.07 0.07\n2.5 0.8 0.07 0.07\n"
LIBRARY = '[panes.measured]\nfile = "pane.dat"\n[glazings.ours]\nlayers = [{ pane = "measured" }]\n'


def option(name="Film", **keys):
    return {"name": name, "film": "silver-20"} | keys


def write(path, *options, weather="greensboro", glazing="double-clear-6", count=1, **keys):
    """A west office, with prices unless they are given as None."""
    window = {"wall": "west", "width": 5, "height": 1.8, "glazing": glazing}
    room = {"name": "a", "use": "office", "count": count, "width": 5, "depth": 6, "height": 3, "windows": [window]}
    document = {"site": {"weather": weather}, "rooms": [room], "prices": PRICES, "options": list(options)} | keys
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(tomli_w.dumps({key: value for key, value in document.items() if value}), encoding="utf-8")


def table():
    with Path("out/portfolio.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def edit(path, old, new):
    """Leaves the file's size and date as they were."""
    before, text = path.stat(), path.read_bytes()
    assert old.encode() in text and len(old) == len(new)
    path.write_bytes(text.replace(old.encode(), new.encode(), 1))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def portfolio(cli):
    return lambda *arguments: cli("portfolio", *arguments, "--out", "out", "--threads", 1)


def labels(*arguments):
    return [building.label for building in find_buildings(arguments)[0]]


def test_folders_and_wildcards_give_each_file_once_under_its_own_name():
    for name in ("x [1]/north/office.toml", "x [1]/south/office.toml", "x [1]/south/SHOP.TOML", "x [1]/south/._a.toml"):
        write(name)
    Path("x [1]/south/notes.txt").write_text("not a scenario")
    assert labels("x [1]/south") == ["SHOP", "office"]
    assert labels("x [1]/*/office.toml") == labels("**/office.toml") == ["north/office", "south/office"]
    assert labels("x [1]/*", "x [1]/north/../south/office.toml") == ["north/office", "south/SHOP", "south/office"]
    assert labels("a.toml", "a") == ["a", "a.toml"]


def test_a_library_among_the_scenarios_is_passed_over_aloud():
    write("a.toml")
    Path("ours.toml").write_text(LIBRARY)
    (only,), (warning,) = find_buildings(["."])
    assert only.label == "a" and "ours.toml: is a library" in warning
    with pytest.raises(InputError, match="no scenario"):
        find_buildings(["ours.toml"])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["*.tml"], "*.tml: no file fits this pattern"),
        (["empty"], "empty: holds no .toml file"),
        (["a.toml", "--weather", "*.epw"], "*.epw: no file fits"),
        (["a.toml", "--out", "a.toml/out"], "results cannot be written here"),
        (["a.toml", "--scheduler", " "], "needs an address"),
        (["a.toml", "--scheduler", "tcp://127.0.0.1:1"], 'pip install "solargain[cluster]"'),
        (["a.toml", "--scheduler", "tcp://127.0.0.1:1", "--threads", "2"], "--threads: is for this machine"),
    ],
)
def test_refusals(cli, monkeypatch, arguments, message):
    monkeypatch.setitem(sys.modules, "distributed", None)
    write("a.toml")
    Path("empty").mkdir()
    done = cli("portfolio", "--out", "out", *arguments)
    assert done.returncode == 2 and message in done.stderr and not done.stdout


def test_ranks_by_npv_and_never_across_currencies_or_measures(portfolio):
    write("one.toml", option("dear", cost=700), option("cheap", cost=200), option("twin", cost=200), option("uncosted"))
    write("three.toml", option(cost=600), count=3, prices=PRICES | {"currency": "usd"})
    write("yen.toml", option(cost=20_000), prices={"currency": "JPY", "electricity": 15, "gas": 4})
    write("unpriced.toml", option(cost=200), prices=None)
    write("bare.toml")
    done = portfolio(".", "--units", "ip")
    rows = table()
    assert done.returncode == 0
    assert [(row["scenario"], row["option"], row["rank"], row["ranked_by"]) for row in rows] == [
        ("yen", "Film", "1", "npv"),
        ("three", "Film", "1", "npv"),
        ("one", "cheap", "2", "npv"),
        ("one", "twin", "2", "npv"),
        ("one", "dear", "4", "npv"),
        ("one", "uncosted", "1", "annual_saving"),
        ("unpriced", "Film", "1", "load_saved_kwh"),
        *((name, "baseline", "", "") for name in ("bare", "one", "three", "unpriced", "yen")),
    ]
    yen, three, cheap, _, dear = (float(row["npv"]) for row in rows[:5])
    assert (yen, three, dear) == pytest.approx((100 * cheap, 3 * cheap, cheap - 500))
    assert (rows[6]["currency"], rows[6]["npv"]) == ("", "")

    before, after = (float(row["heating_kwh"]) + float(row["cooling_kwh"]) for row in (rows[10], rows[6]))
    assert float(rows[6]["load_saved_kwh"]) == pytest.approx(before - after)
    assert f"{(before - after) * 3.412142:,.0f}" in done.stdout and "kWh" not in done.stdout
    for title in ("value, in JPY", "With no cost given", "With no prices", "With no options"):
        assert title in done.stdout


def test_npvs_on_unlike_terms_bring_a_warning(portfolio):
    write("short.toml", option(cost=1), finance={"study_period": 10})
    write("long.toml", option(cost=1), finance={"study_period": 30})
    assert "short takes 10 years at 3%, and long 30 years at 3%" in portfolio(".").stderr


def test_each_climate_gives_the_figures_and_warnings_of_a_single_run(portfolio):
    write("a.toml", option(cost=500), weather="absent.epw", glazing="label", glazings=LABEL)
    write("b.toml", option(cost=500), weather="absent.epw", glazing="label", glazings=LABEL)
    done = portfolio(".", "--weather", "miami", "--weather", "greensboro", "--json")
    document = json.loads(done.stdout)
    assert document == json.loads(Path("out/portfolio.json").read_text())
    assert len(document["rows"]) == len(table()) == 8
    for weather in ("miami", "greensboro"):
        single = solargain.simulate(solargain.load("b.toml", weather=weather))
        baseline, film = single.to_dict()["options"]
        found = [row for row in document["rows"] if (row["scenario"], row["weather"]) == ("b", weather)]
        for row, expected in zip(found, (film, baseline), strict=True):
            assert all(row[key] == expected[key] for key in single.summary.columns.drop("name"))
        assert film["warnings"] and len(single.warnings) > len(film["warnings"])
        assert all(warning in done.stderr for warning in single.warnings)
        assert all(warning.removeprefix("Film: ") in found[0]["warnings"] for warning in single.warnings)
    assert "may crack" in table()[0]["warnings"] and "may crack" not in table()[-1]["warnings"]


def test_names_stay_text(portfolio):
    write("=1+1.toml", option('@a, "b" [red]', cost=9000), prices=PRICES | {"currency": "+X"})
    done = portfolio(".")
    row = table()[0]
    assert (row["scenario"], row["option"], row["currency"]) == ("'=1+1", '\'@a, "b" [red]', "'+X")
    assert float(row["npv"]) < 0 and '@a, "b" [red]' in done.stdout


def test_bad_buildings_are_reported_and_the_rest_go_on(portfolio):
    write("a.toml", option(film="silvre-20"))
    Path("b.toml").write_text("rooms = [")
    write("c.toml", option(cost=1))
    done = portfolio(".", "missing.toml", "--json")
    assert done.returncode == 2
    assert [failure["scenario"] for failure in json.loads(done.stdout)["failures"]] == ["a", "b", "missing"]
    for message in ("did you mean 'silver-20'", "b.toml: is not valid TOML", "missing.toml: no such file", "3 failed"):
        assert message in done.stderr
    assert [row["scenario"] for row in table()] == ["c", "c"]
    assert portfolio("a.toml").returncode == 2 and table() == []


def test_a_fault_in_the_engine_fails_one_building_and_is_not_kept(portfolio, monkeypatch):
    write("a.toml")
    with monkeypatch.context() as patch:
        patch.setattr("solargain.study.compare.run_study", lambda scenario, threads: 1 / 0)
        done = portfolio(".")
    assert done.returncode == 1 and "a.toml: solargain failed on it with ZeroDivisionError" in done.stderr
    assert "1 run, 0 unchanged, 0 failed" in portfolio(".").stderr


def test_a_change_to_any_file_redoes_only_the_buildings_that_read_it(portfolio, monkeypatch):
    write("in/a.toml", weather="year.csv", glazing="ours", libraries=["lib/ours.toml"])
    write("in/b.toml")
    Path("in/lib").mkdir()
    Path("in/lib/ours.toml").write_text(LIBRARY)
    Path("in/lib/pane.dat").write_text(PANE)
    shutil.copy(bundled_path("greensboro"), "in/year.csv")
    assert "2 run, 0 unchanged" in portfolio("in").stderr
    Path("in/lib/pale.dat").write_text(PANE.replace("0.8 ", "0.5 "))
    for file, old, new in [
        ("a.toml", "depth = 6", "depth = 7"),
        ("year.csv", "36.100", "36.200"),
        ("lib/pane.dat", "0.3 0.8 ", "0.3 0.7 "),
        ("lib/ours.toml", "pane.dat", "pale.dat"),
    ]:
        before = table()
        edit(Path("in", file), old, new)
        assert "1 run, 1 unchanged" in portfolio("in").stderr
        assert table()[0]["cooling_kwh"] != before[0]["cooling_kwh"] and table()[1] == before[1]

    before = table()
    assert "0 run, 2 unchanged" in portfolio(Path("in").rename("moved").absolute()).stderr
    assert table() == before
    monkeypatch.setattr(fingerprint, "exact_version", lambda: "0.0.1")
    assert "2 run, 0 unchanged" in portfolio("moved").stderr


def test_weather_files_of_one_name_in_two_folders_are_not_confused():
    for folder, year in (("north", "sand-point"), ("south", "greensboro")):
        write(f"{folder}/a.toml", weather="year.csv")
        shutil.copy(bundled_path(year), f"{folder}/year.csv")
    loader, (north, south) = loading.Loader(), find_buildings(["*/a.toml"])[0]
    first, second, again = (loader.load(building)[0].weather for building in (north, south, north))
    assert (round(first.location.latitude), round(second.location.latitude)) == (55, 36) and again is first


def test_the_version_follows_code_and_library_but_not_line_ends(tmp_path):
    digests = []
    for code, data in ((b"a\n", b"b\n"), (b"a\r\n", b"b\r\n"), (b"c\n", b"b\n"), (b"a\n", b"c\n")):
        Path("a.py").write_bytes(code)
        Path("a.toml").write_bytes(data)
        digests.append(source_digest(tmp_path, tmp_path))
    assert digests[0] == digests[1] and len(set(digests)) == 3


def test_digests_tell_apart_what_differs_and_ignore_the_order_of_sets():
    values = [1, 1.0, True, "1", None, (1, 2), ((1,), 2), (1, (2,)), {"a": 1}, {"a": 2}, {1}, 0.1, np.nextafter(0.1, 1)]
    values += [np.zeros(5000), np.eye(1, 5000, 2500)[0], np.zeros((50, 100)), np.float64(2), np.float64(3)]
    assert len(set(map(fingerprint.digest, values))) == len(values)
    assert list({0, 8}) != list({8, 0}) and fingerprint.digest({0, 8}) == fingerprint.digest({8, 0})


def test_a_damaged_store_is_redone_and_never_believed(portfolio):
    write("a.toml")
    portfolio(".")
    expected, (kept,) = table(), Path("out/.resume").iterdir()
    text = kept.read_text()
    for damaged in (
        text[:100],
        "\0\0\0",
        "[]",
        text.replace('"cooling_kwh": ', '"cooling_kwh": 1'),
        text.replace('"format": 1', '"format": 2'),
    ):
        kept.write_text(damaged)
        assert "1 run, 0 unchanged" in portfolio(".").stderr and table() == expected
    shutil.rmtree("out/.resume")
    Path("out/.resume").write_text("not a folder")
    done = portfolio(".")
    assert done.returncode == 0 and "will redo some buildings" in done.stderr and table() == expected


def test_an_interrupted_run_resumes(portfolio, monkeypatch):
    from solargain.study.compare import run_study

    def stop_at_b(scenario, threads):
        if scenario.name == "b":
            raise KeyboardInterrupt
        return run_study(scenario, threads=threads)

    write("a.toml")
    write("b.toml")
    with monkeypatch.context() as patch:
        patch.setattr("solargain.study.compare.run_study", stop_at_b)
        done = portfolio(".")
    assert done.returncode != 0 and "the same command resumes" in done.stderr
    assert "1 run, 1 unchanged" in portfolio(".").stderr


def test_a_parcel_holds_no_path_of_one_system():
    write("a.toml")
    scenario = solargain.load("a.toml")
    parcel = pack(replace(loading.placeless(scenario), folder=Path("a/b")))
    assert b"PosixPath" not in parcel and b"WindowsPath" not in parcel and pickle.loads(parcel).folder == Path("a/b")


class Fatal:
    """Ends the process that opens it, as running out of memory would."""

    def __reduce__(self):
        return os._exit, (9,)


def test_a_process_that_dies_fails_only_its_building_and_few_tasks_are_in_flight():
    drawn, replies = [], {}

    def tasks():
        for number in range(8):
            drawn.append(number)
            yield Task(number, pickle.dumps(Fatal()) if number == 1 else b"")

    for number, fault in run_locally(tasks(), total=8, cores=2):
        assert len(drawn) - len(replies) <= 3
        replies[number] = str(fault.problems[0])
    assert "died 2 times (status 9)" in replies.pop(1)
    assert len(replies) == 7 and all("EOFError" in reply for reply in replies.values())
