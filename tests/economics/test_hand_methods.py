"""`screen` and `clear-day` against the worked examples of Çengel, Heat and Mass Transfer (2007), chapter 12."""

import json
import shlex

import numpy as np
import pytest

DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
SUN_40N = "--daily-sun 1.86,2.66,3.43,4.00,4.36,5.13,4.31,3.93,3.28,2.80,1.84,1.54"
SUN_32N = "--daily-sun 2.35,3.03,3.62,4.00,4.20,4.24,4.16,3.93,3.48,2.94,2.33,2.07"
SEASONS = "--cooling-months 6-9 --heating-months 10-4"
GLASS = "screen --area 40 --shgc 0.766 --new-shgc 0.261"
FACTORY = f"{GLASS} {SUN_40N} {SEASONS} --cost-per-area 20 --electricity 0.08 --cop 2.5"
HOUSE = (
    "clear-day --latitude 40 --sc 0.82 --facing S --area 8 --facing W --area 6 --facing E --area 6 --facing N --area 4"
)


@pytest.fixture
def figures(cli):
    def run(line):
        done = cli(*shlex.split(line), "--json")
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (f"{FACTORY} --fuel '0.50 per therm' --efficiency 0.8", (10256, 11074, 92.04, 8.69)),
        # The book prints 53 a year and 23 years for this one, which do not follow from its inputs.
        (
            f"screen --area 60 --shgc 0.766 --new-shgc 0.35 {SUN_32N} {SEASONS} --cost-per-area 20 "
            "--electricity 0.09 --cop 3.2 --fuel '0.45 per therm' --efficiency 0.9",
            (12040, 15353, 76.70, 15.65),
        ),
    ],
)
def test_the_two_factories(figures, line, expected):
    result = figures(line)
    keys = "cooling_saved_kwh", "heating_added_kwh", "annual_saving", "simple_payback_years"
    assert [result[key] for key in keys] == pytest.approx(expected, rel=1e-3)
    assert result["warnings"] == []


def test_other_heating(figures):
    assert figures(f"{FACTORY} --efficiency 3")["heating_penalty"] == pytest.approx(11074 / 3 * 0.08, rel=1e-4)
    oil = figures(f"{FACTORY} --fuel '2 per gallon' --fuel-type oil")
    assert oil["heating_penalty"] == pytest.approx(11074 / 0.8 / (1.3869 * 29.3071) * 2, rel=1e-4)
    unheated = figures(f"{FACTORY} --heating-months none")
    assert unheated["annual_saving"] == pytest.approx(10256 / 2.5 * 0.08, rel=1e-4)


def test_never_paying_back_is_said_plainly(cli, figures):
    line = f"{FACTORY} --fuel '1.50 per therm'"
    assert figures(line)["simple_payback_years"] is None
    assert "never pays back" in cli(*shlex.split(line)).stdout


def test_units_and_shading_coefficients_and_no_prices(figures):
    result = figures(f"screen --area '1000 sq ft' --sc 1 --new-sc 0.5 --daily-sun {','.join('1' * 12)} {SEASONS}")
    assert result["cooling_saved_kwh"] == pytest.approx(92.903 * 0.435 * 122, rel=1e-4)
    assert result["annual_saving"] is result["simple_payback_years"] is None


def test_a_latitude_gives_the_clear_day_totals_and_says_that_they_are_cloudless(cli, figures):
    line = f"{GLASS} --latitude 40 --facing west"
    result = figures(line)
    assert result["daily_sun_kwh_m2"][::3] == pytest.approx([1.863, 4.006, 4.313, 2.578], rel=2e-3)
    assert result["cloudless"] is True
    assert "cloudless" in cli(*line.split()).stdout


def test_the_books_figures_for_32_north_are_the_clear_day_totals_of_all_twelve_months(figures):
    printed = [float(figure) for figure in SUN_32N.split()[1].split(",")]
    assert figures(f"{GLASS} --latitude 32 --facing W")["daily_sun_kwh_m2"] == pytest.approx(printed, abs=0.01)


def test_the_south_has_its_summer_at_new_year(figures):
    result = figures(f"{GLASS} --latitude -34 --facing N")
    assert result["cooling_months"] == [1, 2, 3, 12]
    assert result["daily_sun_kwh_m2"][5] > 2 * result["daily_sun_kwh_m2"][11]


def test_a_weather_file_gives_the_sun_that_the_weather_command_reports(figures):
    result = figures(f"{GLASS} --weather greensboro --facing 270")
    assert DAYS @ result["daily_sun_kwh_m2"] == pytest.approx(
        figures("weather greensboro")["facades_kwh_m2"]["west"], rel=1e-3
    )
    assert result["cloudless"] is False
    assert figures(f"{GLASS} --weather miami --facing W")["heating_added_kwh"] == 0


def test_the_house(figures):
    july = figures(f"{HOUSE} --month 7")["total_gain"]["hourly"]
    assert [july[9], july[12], july[15]] == pytest.approx([4907, 3924, 4907], rel=1e-3)
    assert figures(f"{HOUSE} --month jan")["total_gain"]["daily"] == pytest.approx(50.9e3, rel=1e-3)


@pytest.mark.parametrize(("coefficient", "kilowatts"), [(0.30, 29.2), (0.58, 56.4)])
def test_the_blinds(figures, coefficient, kilowatts):
    table = figures(f"clear-day --latitude 40 --month 4 --facing south --area 200 --sc {coefficient}")
    assert table["total_gain"]["hourly"][12] / 1000 == pytest.approx(kilowatts, abs=0.1)


def test_the_printed_table_and_the_polar_night(cli):
    shown = cli("clear-day", "--latitude", 40, "--month", 1, "--shgc", 0.5).stdout
    assert all(text in shown for text in ("cloudless", "Direct", "Diffuse", "Window gain", " 5897 "))
    assert "does not rise" in cli("clear-day", "--latitude", -85, "--month", 6).stdout


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"{GLASS} --daily-sun 1,2,3", "--daily-sun: has 3 figures"),
        (f"{GLASS} --daily-sun {','.join(['1860'] * 12)}", 'did you mean "1860 Wh/m2"'),
        (GLASS, "give the sun in one way"),
        (f"{GLASS} --latitude 40", "--facing: is needed"),
        (f"{GLASS} --latitude 91 --facing W", "--latitude"),
        (f"{GLASS} --latitude 40 --facing up", "not a compass point"),
        (f"{GLASS} --weather absent.epw --facing W", "absent.epw"),
        (f"screen --area 4 --shgc 0.7 {SUN_40N}", "--new-shgc: is needed"),
        (f"{FACTORY} --fuel 0.02 --sc 0.9", "not both"),
        (f"{FACTORY} --fuel 0.02 --area nan", "--area"),
        (f"{FACTORY} --fuel 0.02 --efficiency 80", '"80%"'),
        (f"{FACTORY} --fuel 0.02 --heating-months 9-4", "shares September"),
        (f"{FACTORY} --fuel '3 per gallon'", "--fuel-type"),
        (FACTORY, "--fuel: is needed"),
        ("clear-day --latitude 40 --month 13", "not a month"),
        ("clear-day --latitude 40 --month 1 --area 5 --shgc 0.5", "one for each --facing"),
    ],
)
def test_bad_options(cli, line, message):
    done = cli(*shlex.split(line))
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
