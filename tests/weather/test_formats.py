"""Each format gives the year that was written into it, however the file was saved."""

import gzip
import io
import re
import zipfile
from dataclasses import astuple, replace

import numpy as np
import pandas as pd
import pvlib
import pytest
from weather import made
from weather.made import SITE, assert_holds, greensboro, in_utc, read, refusal, said, sunny

from solargain.errors import InputError
from solargain.weather import archive
from solargain.weather.read import bundled_path, read_weather
from solargain.weather.year import Location

NSRDB = "Source,Latitude,Longitude,Time Zone,Elevation,Local Time Zone,Pressure Units\nNSRDB,{},{},{},273,{},mbar\n"


@pytest.fixture(scope="module")
def clean():
    return made.epw(greensboro())


def assert_matches_pvlib(weather, rows, site, scales):
    assert astuple(weather.location)[1:] == pytest.approx(
        [site[key] for key in ("latitude", "longitude", "TZ", "altitude")]
    )
    ours = (
        weather.global_horizontal,
        weather.direct_normal,
        weather.diffuse_horizontal,
        weather.air_temperature - 273.15,
    )
    ours += (weather.dew_point - 273.15, weather.pressure, weather.wind_speed, weather.wind_direction)
    for values, (name, scale) in zip(ours, scales.items(), strict=True):
        np.testing.assert_allclose(values, rows[name] * scale, atol=1e-9, err_msg=name)
    assert (weather.light_instant, weather.air_instant, weather.year) == (0.5, 1, 2018)


def pvlib_names(pressure, scale):
    names = dict.fromkeys(["ghi", "dni", "dhi", "temp_air", "temp_dew"], 1)
    return names | {pressure: scale, "wind_speed": 1, "wind_direction": 1}


def test_epw_matches_pvlib(tmp_path, clean):
    weather = read(tmp_path, clean)
    rows, site = pvlib.iotools.read_epw(io.StringIO(clean))
    assert_matches_pvlib(weather, rows, site, pvlib_names("atmospheric_pressure", 1))
    np.testing.assert_allclose(weather.sky_infrared, rows.ghi_infrared)
    assert weather.warnings == () and not weather.sky_estimated


def test_tmy3_matches_pvlib():
    weather = read_weather("GreensBoro")
    assert_matches_pvlib(weather, *pvlib.iotools.read_tmy3(bundled_path("greensboro")), pvlib_names("pressure", 100))
    assert weather.warnings == () and weather.sky_estimated


def test_tmy2_matches_pvlib_with_its_tenths_converted():
    scales = {"GHI": 1, "DNI": 1, "DHI": 1, "DryBulb": 0.1, "DewPoint": 0.1, "Pressure": 100, "Wspd": 0.1, "Wdir": 1}
    assert_matches_pvlib(read_weather("miami"), *pvlib.iotools.read_tmy2(bundled_path("miami")), scales)


def test_tmy2_with_spaces_in_its_name_frost_and_a_missing_code(tmp_path):
    lines = bundled_path("miami").read_text().replace("MIAMI          ", "WEST PALM BEACH").split("\n")
    for row, tenths in ((1, "-012"), (2, "9999"), (3, " -12")):
        lines[row] = lines[row][:67] + tenths + lines[row][71:]
    weather = read(tmp_path, "\n".join(lines))
    assert weather.location.name == "WEST PALM BEACH FL"
    assert weather.air_temperature[:3] - 273.15 == pytest.approx([-1.2] * 3, abs=0.5)
    assert said(weather, "air temperature", "1 hour,")
    lines[9] = lines[9][1:]
    assert "row 10" in refusal(tmp_path, "\n".join(lines))


def zipped(**members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file:
        for name, text in members.items():
            file.writestr(name.replace("_", "."), text)
    return content.getvalue()


SAVED_AS = {
    "latin-1": lambda text: text.replace("Greensboro", "Grünsboro").encode("latin-1"),
    "mark, CRLF, no last newline": lambda text: text.strip().replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "quoted comma": lambda text: text.replace("Greensboro", '"Greensboro, Piedmont"'),
    "extra field in the name": lambda text: text.replace("Greensboro", "Greensboro, Piedmont"),
    "extra field at the end": lambda text: text.replace("273.0\n", "273.0,7\n", 1),
    "spreadsheet": lambda text: text.replace("\n", ",,,\n").replace(" 1/ 1,12/31", "01-Jan,31-Dec") + ",,,,\n",
    "semicolons": lambda text: text.replace(",", ";").replace(".", ","),
    "gz": lambda text: gzip.compress(text.encode(), 1),
    "zip": lambda text: zipped(site_stat="report", site_csv="table", site_epw=text, __site_epw="resource fork"),
}


@pytest.mark.parametrize("how", SAVED_AS)
def test_epw_however_saved(tmp_path, clean, how):
    weather = read(tmp_path, SAVED_AS[how](clean))
    assert_holds(weather, greensboro())
    assert replace(weather.location, name=SITE.name) == SITE
    assert weather.warnings == ()


def next_days_midnight(found):
    return f"{pd.Timestamp(found[1]) + pd.Timedelta(days=1):%m/%d/%Y},00:00"


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: "\ufeff" + re.sub(r"(?m)^0?(\d+)/0?(\d+)/\d\d(\d\d),0?", r"\1/\2/\3,", text).replace("\n", ",,\n"),
        lambda text: text.replace(",24:00", ",00:00"),
        lambda text: re.sub(r"([\d/]+),24:00", next_days_midnight, text),
        lambda text: text.replace('"GREENSBORO PIEDMONT', '"GREENSBORO, PIEDMONT').replace(",24:00", ",24:00:00"),
    ],
)
def test_tmy3_however_saved(tmp_path, resave):
    weather = read(tmp_path, resave(bundled_path("greensboro").read_text()))
    assert_holds(weather, greensboro())
    assert weather.warnings == ()


@pytest.mark.parametrize("minute", ["30", "60"])
def test_an_hourly_epw_ignores_its_minutes_and_mixed_years(tmp_path, minute):
    year = greensboro()
    weather = read(tmp_path, made.epw(year, minutes=minute, years=2000 - 2 * year.index.month))  # February 1996
    assert_holds(weather, year)
    assert (weather.year, weather.warnings) == (2018, ())


def test_a_real_leap_year(tmp_path):
    year = sunny(year=2020)
    weather = read(tmp_path, made.epw(year))
    assert_holds(weather, year)
    assert (weather.hours, weather.year, weather.warnings) == (8784, 2020, ())


def test_epw_hours_from_0_to_23(tmp_path):
    year = greensboro()
    weather = read(tmp_path, made.epw(year, hours=year.index.hour))
    assert_holds(weather, year)
    assert said(weather, "0 to 23", "8760")
    assert_holds(read(tmp_path, made.epw(in_utc(year, -1), hours=year.index.hour)), year)  # hour 0 ends at midnight


@pytest.mark.parametrize("first_minute", [0, 30])
def test_several_rows_an_hour_are_averaged(tmp_path, first_minute):
    year = sunny(step="30min", lag=0.25).assign(wind_direction=np.tile([350, 30], 8760))
    weather = read(tmp_path, made.epw(year, minutes=year.index.minute + first_minute))
    assert_holds(weather, year.resample("h").mean())
    assert weather.wind_direction == pytest.approx(10)
    assert (weather.air_instant, weather.warnings) == (0.75, ())


@pytest.mark.parametrize(
    "site",
    [
        Location("", 13, 80.2, 5.5, 273),
        Location("", -43.9, -176.5, 12.75, 273),
        Location("", 78.2, 15.5, 1, 273),
        Location("", -90, 0, 0, 273),
    ],
)
def test_any_zone_and_latitude(tmp_path, site):
    year = sunny(site)
    weather = read(tmp_path, made.epw(year, site))
    assert_holds(weather, year)
    assert (weather.location.utc_offset, weather.warnings) == (site.utc_offset, ())


def test_pvgis_epw_with_and_without_its_offset(tmp_path):
    year = sunny(lag=1.18)
    name = "unknown,-,unknown,ECMWF/ERA,unknown"
    stated = read(tmp_path, made.epw(year, name=name, comment="Irradiance Time Offset (h):-0.82"))
    older = read(tmp_path, made.epw(year, name=name))
    assert stated.warnings == () and said(older, "41 minutes later", "8760 hours")
    for weather in (stated, older):
        np.testing.assert_allclose(weather.direct_normal, np.roll(year.dni, 1))
        np.testing.assert_allclose(weather.air_temperature - 273.15, year.temp_air)
        assert (weather.light_instant, weather.air_instant) == pytest.approx((0.18, 1), abs=0.01)


@pytest.mark.parametrize("offset", [0.18, None])
def test_pvgis_csv_is_moved_from_utc(tmp_path, offset):
    year = sunny(lag=0.18)
    weather = read(tmp_path, made.pvgis_csv(in_utc(year), offset))
    assert_holds(weather, year, instant=0.18)
    assert said(weather, "UTC-5", "longitude", "8760") and len(weather.warnings) == (1 if offset else 2)
    assert not weather.light_is_mean


def test_sam_rows_start_their_hour(tmp_path):
    year = greensboro()
    weather = read(tmp_path, made.sam(year))
    assert_holds(weather, year)
    np.testing.assert_allclose(weather.pressure, year.pressure)
    assert not said(weather, "clock")


def test_nsrdb_in_utc_with_a_half_hour_zone(tmp_path):
    year = sunny(Location("", 13, 80.2, 0, 273))
    weather = read(tmp_path, made.sam(year, NSRDB.format(13, 80.2, 0, 5.5), minute="30"))
    assert weather.location.utc_offset == 5.5
    assert_holds(weather, in_utc(year, -6), instant=0)  # 00:30 UTC is 06:00 in India
    assert not said(weather, "clock") and not said(weather, "UTC")


@pytest.mark.parametrize(("standard", "unit", "scale"), [("LST", "Wh/m^2", 1), ("UTC", "MJ/hr", 0.0036)])
def test_nasa_power(tmp_path, standard, unit, scale):
    year = greensboro()
    weather = read(tmp_path, made.nasa_power(in_utc(year) if standard == "UTC" else year, standard, unit, scale))
    assert_holds(weather, year)
    np.testing.assert_allclose(weather.pressure, year.pressure)
    assert replace(weather.location, name=SITE.name) == SITE
    assert said(weather, "UTC-5") and not said(weather, "clock is off")


@pytest.mark.parametrize(
    ("zone", "ahead"), [("-18000,America/New_York,EST", 0), ("-14400,America/New_York,EDT", 1), ("0,GMT,GMT", 5)]
)
def test_open_meteo(tmp_path, zone, ahead):
    year = sunny()
    weather = read(tmp_path, made.open_meteo(year, zone, ahead))
    assert_holds(weather, year, light=["ghi", "dhi"])
    assert weather.direct_normal.sum() == pytest.approx(year.dni.sum(), rel=0.02)
    assert weather.wind_speed == pytest.approx(2)
    assert weather.location.utc_offset == -5
    assert said(weather, "longitude") == (ahead == 5) and not said(weather, "clock is off")


def test_open_meteo_instants(tmp_path):
    year = sunny(lag=1)
    weather = read(tmp_path, made.open_meteo(year, suffix="_instant"))
    assert_holds(weather, in_utc(year, -1), instant=0, light=["dhi"])


def test_a_location_replaces_the_files_own(tmp_path):
    wrong = made.epw(greensboro(), replace(SITE, latitude=0, utc_offset=-4))
    weather = read(tmp_path, wrong, SITE)
    assert (weather.location, weather.warnings) == (SITE, ())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("name,price\nfilm,60\n", "EPW, TMY3, TMY2, PVGIS CSV, SAM or NSRDB CSV, NASA POWER"),
        ("", "empty"),
        (bytes(range(256)), "not a text file|can be recognised"),
        ("x" * 30_000, "20,000 characters"),
        ("\n" * 1_300_000, "1,200,000 rows"),
        (gzip.compress(b"weather" * 100)[:-9], "damaged"),
        (gzip.compress(gzip.compress(gzip.compress(b"weather"))), "more than 2 times"),
        (zipped(one_epw="a", two_epw="b"), "2 files.*one.epw"),
        (zipped(content_xml=""), "save the weather as CSV"),
        (zipped(**{f"{number}_txt": "" for number in range(1001)}), "1000 files"),
        ("-BEGIN HEADER-\n-END HEADER-\nYEAR,MO,DY,T2M\n2018,1,1,3\n", "not hourly"),
    ],
    ids=range(11),
)
def test_what_is_not_weather_is_refused(tmp_path, content, cause):
    assert re.search(cause, refusal(tmp_path, content))


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped(big_epw=content)])
def test_the_unpacked_size_is_limited(tmp_path, monkeypatch, pack):
    monkeypatch.setattr(archive, "SIZE_LIMIT", 1_000_000)
    assert "unpacks to more than the limit of 1 MB" in refusal(tmp_path, pack(b"0" * 1_000_001))


@pytest.mark.parametrize(
    ("source", "cause"), [("greensborough", "did you mean 'greensboro'"), ("a/b.epw", "no such file")]
)
def test_a_source_that_is_not_there(source, cause):
    with pytest.raises(InputError, match=cause):
        read_weather(source)
