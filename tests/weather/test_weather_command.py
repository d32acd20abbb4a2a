"""`solargain weather`, against figures worked out with pvlib's Perez model (albedo 0.2) from the same files."""

import json

import pytest
from weather import made

from solargain.files import shipped

# Air in °C; GHI, DNI and DHI, then the north, east, south and west walls, in kWh/m².
BUNDLED = {
    "greensboro": (14.42, [1566.2, 1476.5, 682.2], [444.4, 901.1, 1143.0, 916.8]),
    "miami": (24.31, [1792.6, 1504.9, 809.5], [512.5, 1019.9, 1081.7, 962.5]),
    "sand-point": (4.42, [829.2, 819.2, 460.9], [295.8, 543.3, 808.1, 552.3]),
}


@pytest.mark.parametrize("name", BUNDLED)
def test_the_bundled_years(cli, name):
    done = cli("weather", name, "--json")
    found, (air, sums, walls) = json.loads(done.stdout), BUNDLED[name]
    assert found["air_temperature_mean_c"] == pytest.approx(air, abs=0.005)
    assert [found[f"{part}_kwh_m2"] for part in made.LIGHT] == pytest.approx(sums, abs=0.051)
    assert list(found["facades_kwh_m2"].values()) == pytest.approx(walls, rel=0.005)
    assert done.stderr == "".join(f"warning: {warning}\n" for warning in found["warnings"])


def test_flags_give_a_plain_file_its_site(cli, tmp_path):
    file = tmp_path / "mine.csv"
    file.write_text(made.plain(made.greensboro()))
    assert "give its latitude" in cli("weather", file).stderr
    partly = cli("weather", file, "--latitude", 36.1)
    assert partly.returncode == 2 and "--utc-offset" in partly.stderr
    done = cli("weather", file, "--latitude", 36.1, "--longitude", -79.95, "--utc-offset", -5)
    assert (done.returncode, done.stderr) == (0, "")
    assert "36.100° N, 79.950° W" in done.stdout and "1566 kWh/m²" in done.stdout


def test_nothing_to_read(cli):
    done = cli("weather")
    assert done.returncode == 2 and "give a weather file" in done.stderr


@pytest.mark.reference
def test_the_wild_files(cli, reference):
    folder = reference / "weather" / "wild"
    for name, wanted in json.loads((folder / "expected.json").read_text()).items():
        found = json.loads(cli("weather", folder / name, "--json").stdout)
        for side, total in wanted.pop("facades_kwh_m2").items():
            assert found["facades_kwh_m2"][side] == pytest.approx(total, rel=0.02), (name, side)
        for key, value in wanted.items():
            assert found[key] == pytest.approx(value, abs=0.1), (name, key)
        assert not any("clock is off" in warning for warning in found["warnings"]), name


@pytest.mark.reference
def test_every_reference_file_runs_a_study(cli, reference):
    files = [*(reference / "weather").glob("*.epw"), *(reference / "weather" / "wild").glob("*.gz")]
    assert len(files) >= 16
    for file in (*files, *BUNDLED):
        done = cli("run", shipped("scenarios") / "west-office.toml", "--weather", file, "--json")
        assert done.returncode == 0, (file, done.stderr)
        before, after = json.loads(done.stdout, parse_constant=pytest.fail)["options"]
        read = json.loads(cli("weather", file, "--json").stdout)
        # The window is 9 m², faces west, and has nothing in front of it.
        assert before["solar_incident_kwh"] == pytest.approx(9 * read["facades_kwh_m2"]["west"], rel=0.02), file
        assert 0 < after["solar_transmitted_kwh"] < before["solar_transmitted_kwh"], file
        assert before["energy_cost"] > 0, file
        assert all(warning in done.stderr for warning in read["warnings"]), file
