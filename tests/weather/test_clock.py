"""A clock that is wrong by a known amount is found and put right; one that is right is left alone."""

from dataclasses import replace

import numpy as np
import pytest
from weather import made
from weather.made import LIGHT, SITE, assert_holds, greensboro, in_utc, read, refusal, said, sunny

from solargain.weather.year import Location


@pytest.mark.parametrize("hours_late", [1, -1, 5, -11])
def test_stamps_of_another_zone(tmp_path, hours_late):
    year = greensboro()
    weather = read(tmp_path, made.epw(in_utc(year, -hours_late)))
    assert_holds(weather, year)
    assert said(weather, f"{abs(hours_late) * 60} minutes {'earlier' if hours_late > 0 else 'later'}", "8760 hours")


@pytest.mark.parametrize(("minutes", "repaired"), [(10, False), (20, True), (-25, True)])
def test_light_off_its_stamps_by_part_of_an_hour(tmp_path, minutes, repaired):
    year = sunny(lag=0.5 + minutes / 60)
    weather = read(tmp_path, made.epw(year))
    assert_holds(weather, year, instant=0.5 + repaired * minutes / 60)
    assert (weather.air_instant, bool(weather.warnings)) == (1, repaired)


@pytest.mark.parametrize("zone", [0, 5])
def test_a_header_zone_far_from_the_longitude(tmp_path, zone):
    year = greensboro()
    weather = read(tmp_path, made.epw(in_utc(year) if zone == 0 else year, replace(SITE, utc_offset=zone)))
    assert_holds(weather, year)
    assert weather.location.utc_offset == -5 and said(weather, "not a local time")


def with_summer_time(year, summer):
    clocked = year.copy()
    clocked[summer] = in_utc(year, -1)[summer]
    return clocked


@pytest.mark.parametrize("southern", [False, True])
def test_daylight_saving_in_unbroken_stamps(tmp_path, southern):
    site = Location("", -34, 151.2, 10, 0) if southern else SITE
    year = sunny(site) if southern else greensboro()
    summer = ((year.index >= "2018-04-02") & (year.index < "2018-10-08")) ^ southern
    weather = read(tmp_path, made.epw(with_summer_time(year, summer), site))
    assert said(weather, "daylight saving", "April", "October")
    # An overcast day at either end cannot show which clock it is on.
    assert np.abs(weather.direct_normal - year.dni).sum() < 0.001 * year.dni.sum()
    assert weather.light_instant == 0.5


def test_daylight_saving_with_global_irradiance_only(tmp_path):
    year = greensboro().drop(columns=["dni", "dhi"])
    summer = (year.index >= "2018-03-11") & (year.index < "2018-11-04")
    weather = read(tmp_path, made.plain(with_summer_time(year, summer)), SITE)
    assert said(weather, "daylight saving")
    assert np.abs(weather.global_horizontal - year.ghi).sum() < 0.005 * year.ghi.sum()


def test_daylight_saving_that_skips_and_repeats_an_hour(tmp_path):
    year = greensboro()
    civil = year.tz_localize("Etc/GMT+5").tz_convert("America/New_York").tz_localize(None)
    weather = read(tmp_path, made.plain(civil), SITE)
    assert_holds(weather, year)
    assert said(weather, "daylight saving", f"{238 * 24 - 1} hours")  # 11 March 02:00 to 4 November 01:00


def test_a_shift_that_does_not_close_is_only_warned_of(tmp_path):
    year = sunny(lag=0)
    year["ghi"] = (year.ghi * np.random.default_rng(1).normal(1, 0.03, 8760)).round()
    weather = read(tmp_path, made.epw(year))
    assert_holds(weather, year)
    assert said(weather, "30 minutes earlier", "Nothing was moved")


@pytest.mark.parametrize(("hours_late", "finding"), [(1, "Nothing was moved"), (5, "8760 hours were moved")])
def test_without_closure_the_middle_of_the_day_is_used(tmp_path, hours_late, finding):
    year = greensboro()
    weather = read(tmp_path, made.epw(in_utc(year, -hours_late).assign(ghi=9999)))
    assert said(weather, finding, "middle of each day")
    np.testing.assert_allclose(weather.diffuse_horizontal, np.roll(year.dhi, hours_late == 1))


@pytest.mark.parametrize("columns", [LIGHT, ["ghi"]])
@pytest.mark.parametrize("lag", [0, -0.5])
def test_the_sun_settles_what_a_plain_stamp_marks(tmp_path, columns, lag):
    year = sunny(lag=lag)
    weather = read(tmp_path, made.plain(year[["temp_air", *columns]]), SITE)
    assert_holds(weather, in_utc(year, 1) if lag else year, instant=lag % 1, light=columns)


@pytest.mark.parametrize("columns", [LIGHT, ["ghi"]])
def test_the_wrong_hemisphere_is_refused(tmp_path, columns):
    text = made.plain(greensboro()[["temp_air", *columns]])
    assert "check the latitude" in refusal(tmp_path, text, replace(SITE, latitude=-36.1))
