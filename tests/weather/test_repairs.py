"""Missing, impossible and surplus values."""

import re

import numpy as np
import pandas as pd
import pytest
from weather import made
from weather.made import LIGHT, SITE, assert_holds, greensboro, read, refusal, said, sunny

from solargain.weather.read import weather_from_frame
from solargain.weather.summary import summarise

SIGMA = 5.670374419e-8
MIDSUMMER_MORNING = 24 * 180 + 9


def blanked(columns, count, code, start=MIDSUMMER_MORNING, year=None):
    year = greensboro() if year is None else year
    year.loc[year.index[start : start + count], columns] = code
    return year


@pytest.mark.parametrize("code", [99.9, -999, -9900, np.nan])
def test_a_few_hours_of_temperature_are_filled(tmp_path, code):
    weather = read(tmp_path, made.epw(blanked(["temp_air"], 4, code)))
    np.testing.assert_allclose(weather.air_temperature - 273.15, greensboro().temp_air, atol=2)
    assert said(weather, "air temperature", "4 hours")


def test_a_long_gap_keeps_the_daily_course(tmp_path):
    weather = read(tmp_path, made.epw(blanked(["temp_air"], 23, 99.9, year=sunny())))
    assert_holds(weather, sunny())


@pytest.mark.parametrize("code", [9999, -999, -9900])
def test_a_few_hours_of_irradiance_are_filled(tmp_path, code):
    weather = read(tmp_path, made.epw(blanked(LIGHT, 3, code, start=MIDSUMMER_MORNING + 24, year=sunny())))
    np.testing.assert_allclose(weather.global_horizontal, sunny().ghi, atol=40)
    assert said(weather, "Irradiance", "3 hours")


def test_one_component_missing_for_some_hours_comes_from_the_others(tmp_path):
    weather = read(tmp_path, made.epw(blanked(["dni"], 3, 9999)))
    np.testing.assert_allclose(weather.direct_normal, greensboro().dni, atol=5)
    assert said(weather, "3 hours", "other components")


def test_blank_nights_are_dark(tmp_path):
    year = greensboro()
    year.loc[year.ghi + year.dni + year.dhi == 0, LIGHT] = np.nan
    weather = read(tmp_path, made.plain(year), SITE)
    assert weather.global_horizontal.sum() == pytest.approx(year.ghi.sum(), rel=1e-3)


def test_absent_repeated_and_shuffled_rows(tmp_path):
    year = greensboro()
    rows = pd.concat([year.drop(year.index[[50, 51]]), year[100:101]]).sample(frac=1, random_state=1)
    weather = read(tmp_path, made.plain(rows), SITE)
    np.testing.assert_allclose(weather.global_horizontal, year.ghi)
    assert said(weather, "air temperature", "2 hours") and said(weather, "1 row", "repeated")


def test_rows_missing_within_hours(tmp_path):
    year = sunny(step="30min", lag=0.25)
    assert said(weather_from_frame(year.drop(year.index[[100, 300]]), SITE), "2 hours", "averaged")


@pytest.mark.parametrize(
    ("absent", "field"), [("ghi", "global_horizontal"), ("dni", "direct_normal"), ("dhi", "diffuse_horizontal")]
)
@pytest.mark.parametrize("code", [9999, 0])
def test_an_absent_component_is_derived_without_fuss(tmp_path, absent, field, code):
    year = greensboro()
    weather = read(tmp_path, made.epw(year.assign(**{absent: code})))
    assert getattr(weather, field).sum() == pytest.approx(year[absent].sum(), rel=0.01)
    assert weather.warnings == ()


def test_global_alone_is_split(tmp_path):
    weather = read(tmp_path, made.epw(greensboro().assign(dni=9999, dhi=9999)))
    measured = summarise(read(tmp_path, made.epw(greensboro()))).facades_kwh_m2
    assert summarise(weather).facades_kwh_m2 == pytest.approx(measured, rel=0.05)
    assert said(weather, "DIRINT", "8760 hours")


def test_beam_at_night_is_dropped_but_counted_in_the_files_sum(tmp_path):
    year = greensboro()
    year.loc[year.index.hour == 1, "dni"] = 200
    weather = read(tmp_path, made.epw(year))
    assert not weather.direct_normal[1::24].any()
    assert said(weather, "below the horizon", "dropped")
    assert summarise(weather).dni_kwh_m2 == pytest.approx(year.dni.sum() / 1000)


def test_a_pyranometers_negative_nights(tmp_path):
    weather = read(tmp_path, made.epw(blanked(["ghi"], 3, -4, start=0)))
    assert_holds(weather, greensboro())
    assert said(weather, "below zero", "3 hours")


@pytest.mark.parametrize("code", [9999, 0])
def test_infrared_is_estimated_as_in_the_energyplus_example(tmp_path, code):
    """The Engineering Reference's clear sky at 20 °C with a dew point of 10 °C: an emissivity of 0.815."""
    year = sunny().assign(temp_air=20, temp_dew=10)
    weather = read(tmp_path, made.epw(blanked(["infrared", "cover"], 5, [code, 0], start=0, year=year)))
    assert weather.sky_infrared[:5] == pytest.approx(0.815 * SIGMA * 293.15**4, rel=1e-3)
    assert weather.sky_infrared[5:] == pytest.approx(320)
    assert said(weather, "infrared", "5 hours") and len(weather.warnings) == 1


@pytest.mark.parametrize("code", [99, 0])
def test_without_cover_the_sunshine_stands_in(tmp_path, code):
    year = greensboro().assign(infrared=9999)
    observed, assumed = (read(tmp_path, made.epw(rows)) for rows in (year, year.assign(cover=code)))
    assert summarise(assumed).sky_temperature_mean_c == pytest.approx(
        summarise(observed).sky_temperature_mean_c, abs=0.5
    )
    assert said(assumed, "Sky cover", "assumed", "tenths")


def test_codes_in_unused_columns_pass_quietly(tmp_path):
    assert read(tmp_path, made.epw(greensboro().assign(relative_humidity=999, cover=99))).warnings == ()


def test_dew_point_from_humidity():
    """25 °C at 50% has a dew point of 13.9 °C on the psychrometric chart."""
    weather = weather_from_frame(sunny().assign(temp_air=25).drop(columns="temp_dew"), SITE)
    assert weather.dew_point == pytest.approx(273.15 + 13.9, abs=0.1)
    assert weather.warnings == ()


def test_the_least_that_will_do_says_what_it_assumed():
    weather = weather_from_frame(greensboro()[["temp_air", "ghi"]], SITE)
    assert weather.pressure == pytest.approx(101325 * (1 - 2.25577e-5 * 273) ** 5.2559, rel=1e-4)  # standard atmosphere
    assert (weather.dew_point < weather.air_temperature).all() and weather.wind_direction is None
    assert all(said(weather, name, "8760") for name in ("dew point", "pressure", "wind speed", "cover"))
    assert weather.sky_estimated


def test_the_latest_whole_year_of_several(tmp_path):
    year = greensboro()
    others = [year.assign(temp_air=0.0).shift(days, "D") for days in (-365, 365)]
    weather = read(tmp_path, made.epw(pd.concat([others[0], year, others[1][:2000]])))
    assert_holds(weather, year)
    assert said(weather, "year 2018 was used", "10760 hours")


def test_twelve_months_from_july(tmp_path):
    year = greensboro()
    rows = pd.concat([year["2018-07":], year[:"2018-06"].shift(365, "D")])
    assert_holds(read(tmp_path, made.plain(rows), SITE), year)


REFUSED = {
    "row 4338: 72 hours in a row from 30 June have no air temperature": lambda y: blanked(["temp_air"], 72, 99.9),
    "row 4338: .* from 30 June have no irradiance": lambda y: blanked(LIGHT, 240, 9999),
    "after row 8008: .*covers 8000 of the year's 8760 hours": lambda y: y[:8000],
    "876 hours have no air temperature": lambda y: y.assign(temp_air=y.temp_air.where(np.arange(8760) % 10 > 0)),
    "has no air temperature": lambda y: y.assign(temp_air=99.9),
    "has no irradiance": lambda y: y.assign(ghi=0, dni=0, dhi=0),
    "it needs global horizontal": lambda y: y.assign(ghi=9999, dhi=9999),
    "row 9: air temperature of 100 °C is impossible": lambda y: y.assign(temp_air=y.temp_air * 10),
    "(?s)direct normal irradiance of .* wind speed of": lambda y: y.assign(dni=y.dni * 3.6, wind_speed=-y.wind_speed),
    "should be in W/m²": lambda y: y.assign(ghi=y.ghi / 1000, dni=y.dni / 1000, dhi=y.dhi / 1000),
    "GHI differs from DNI": lambda y: y.assign(dni=y.dni / 3),
    "3 hours apart": lambda y: y[::3],
    "no whole calendar year": lambda y: pd.concat([y[2000:], y[:4000].shift(365, "D")]),
    "row 8769: has the same time as row 9": lambda y: pd.concat([y, y[:1].assign(temp_air=1.0)]),
    "row 4338: 'sunny' is not a number": lambda y: blanked(["ghi"], 1, "sunny", year=y.astype({"ghi": object})),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_the_cause_and_the_row(tmp_path, cause):
    assert re.search(cause, refusal(tmp_path, made.epw(REFUSED[cause](greensboro()))))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("\n2018,2,28,5,", "\n2018,2,30,5,", "month 2, day 30"),
        (",36.1,", ",136.1,", "latitude must be from -90 to 90"),
        (",36.1,", ",north,", "latitude should be a number"),
        ("\n2018,1,1,3,0,?9", '\n2018,1,1,3,0,"?9', "row 11: a quotation mark"),
    ],
)
def test_a_damaged_file(tmp_path, old, new, cause):
    assert cause in refusal(tmp_path, made.epw(greensboro()).replace(old, new, 1))


def test_zeros_for_days_on_end_are_a_gap(tmp_path):
    year = made.greensboro()
    year.loc["2018-06-10":"2018-06-13", made.LIGHT] = 0.0
    assert made.said(made.read(tmp_path, made.epw(year)), "zero irradiance throughout 4 days", "10 June")
    year.loc["2018-06-10":"2018-06-30", made.LIGHT] = 0.0
    assert f"row {9 + 160 * 24}: has zero irradiance throughout 21 days" in made.refusal(tmp_path, made.epw(year))


def test_light_in_btu_with_no_unit_is_doubted(tmp_path):
    year = made.greensboro()
    year[made.LIGHT] /= 3.154591
    assert made.said(made.read(tmp_path, made.epw(year)), "check that the irradiance is in W/m²")
