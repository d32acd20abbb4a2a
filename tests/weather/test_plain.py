"""Tables that people make themselves: CSV files and DataFrames with named columns."""

import re

import numpy as np
import pandas as pd
import pvlib
import pytest
from documents import room
from weather import made
from weather.made import LIGHT, SITE, assert_holds, greensboro, read, refusal

import solargain
from solargain.errors import InputError
from solargain.weather.read import bundled_path, weather_from_frame


def assert_clean(weather):
    assert_holds(weather, greensboro())
    np.testing.assert_allclose(weather.pressure, greensboro().pressure)
    assert weather.warnings == ()


@pytest.mark.parametrize(
    "spelling",
    ["%d/%m/%Y %H:%M", "%m/%d/%y %I:%M %p", "%d.%m.%Y %H:%M:%S", "%d-%b-%y %H:%M", "%B %d, %Y %H:%M", "%Y%m%d%H%M"],
)
def test_dates(tmp_path, spelling):
    assert_clean(read(tmp_path, made.plain(greensboro(), date_format=spelling), SITE))


@pytest.mark.parametrize(
    "stamps",
    [
        lambda t: {"Date": t.strftime("%Y-%m-%d"), "Time": t.strftime("%H:%M")},
        lambda t: {"date": t.strftime("%Y-%m-%d"), "hour": t.hour + 1},
        lambda t: {"Month": t.month, "Day": t.day, "Hour": t.hour + 1},
        lambda t: {"timestamp": t + pd.Timedelta(minutes=30)},
        lambda t: {"time (UTC)": t + pd.Timedelta(hours=5)},
        lambda t: {"time": t.tz_localize("Etc/GMT+5").tz_convert("America/New_York")},
        lambda t: {"time": 1514782800 + 3600 * np.arange(8760)},  # Unix time
        lambda t: {"time": np.round(43101 + np.arange(8760) / 24, 5)},  # a spreadsheet's days
        lambda t: {"": t},
    ],
)
def test_time_columns(tmp_path, stamps):
    year = greensboro()
    table = pd.concat([pd.DataFrame(stamps(year.index)), year.reset_index(drop=True)], axis=1)
    assert_clean(read(tmp_path, table.to_csv(index=False), SITE))


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace(",", ";").replace(".", ","),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: re.sub(r",(\d{2,3})(\d{3})\.0,", r',"\1,\2",', text).replace(",-", ",−"),
        lambda text: re.sub(r";(\d{2,3})(\d{3}),0;", r";\1.\2;", text.replace(",", ";").replace(".", ",")),
        lambda text: "Site weather, 2018\n\n" + text.replace("\n2018-03", "\n\n2018-03") + "Total,1566,1476\n",
        lambda text: text.replace("\n", "\n,W/m2,W/m2,W/m2,°C,°C,%,Pa,m/s,deg,tenths,W/m2\n", 1),
        lambda text: text.replace(",", " , ").upper(),
    ],
)
def test_as_spreadsheets_save_it(tmp_path, resave):
    assert_clean(read(tmp_path, resave(made.plain(greensboro())), SITE))


def test_units_in_headings(tmp_path):
    year = greensboro()
    table = year[["dni", "dhi", "temp_dew", "infrared"]].assign(
        **{"Dry Bulb (°F)": year.temp_air * 1.8 + 32, "GHI [kW/m²]": year.ghi / 1000},
        wind_speed_mph=year.wind_speed * 3600 / 1609.344,
        Pressure=year.pressure / 100,
    )
    weather = read(tmp_path, made.plain(table), SITE)
    assert_clean(weather)
    np.testing.assert_allclose(weather.wind_speed, year.wind_speed)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("temp_air", "temp_air (Rankine)", "'Rankine' is not a known unit of air temperature"),
        ("temp_dew", "Temperature", "row 1: 'temp_air' and 'Temperature' name the same thing"),
        ("time", "when", "no column gives the time"),
        ("2018-01-01 02:00:00", "soon", "row 4: 'soon' is not a date"),
        ("2018-01-01 02:00:00", "2018-01-01 02:75", "row 4: .* no time of day"),
        ("2018-01-01 02:00:00", "2018-01-01 02:00Z", "no UTC offset"),
        (",6.1,", ",6,1,", "row 2: has 13 cells under 12 headings"),
    ],
)
def test_what_is_unclear_is_refused(tmp_path, old, new, cause):
    assert re.search(cause, refusal(tmp_path, made.plain(greensboro()).replace(old, new, 1), SITE))


def test_a_plain_file_needs_a_location(tmp_path):
    assert "latitude, longitude and UTC offset" in refusal(tmp_path, made.plain(greensboro()))


@pytest.mark.parametrize(
    "frame",
    [
        lambda year: year,
        lambda year: year.tz_localize("Etc/GMT+5").tz_convert("UTC"),
        lambda year: year.reset_index(names="time"),
        lambda year: year.to_period("h"),
    ],
)
def test_frames(frame):
    assert_clean(weather_from_frame(frame(greensboro()), SITE))


def test_a_frame_from_pvlibs_reader():
    rows, _ = pvlib.iotools.read_tmy3(bundled_path("greensboro"))
    weather = weather_from_frame(rows, SITE)
    assert_holds(weather, greensboro())
    assert weather.warnings == ()


def test_a_frames_rows_count_from_one():
    year = greensboro()
    year.iloc[2, year.columns.get_loc("ghi")] = np.inf
    with pytest.raises(InputError, match="DataFrame: row 3: global horizontal"):
        weather_from_frame(year, SITE)
    with pytest.raises(InputError, match="no column gives the time"):
        weather_from_frame(greensboro()[LIGHT].reset_index(drop=True), SITE)


ROOM = {"rooms": [room(use="office")]}
PLACE = {"latitude": 36.1, "longitude": -79.95, "utc_offset": -5, "elevation": "896 ft"}


def test_a_frame_given_to_load_runs_as_the_file_that_it_came_from():
    rows, _ = pvlib.iotools.read_tmy3(bundled_path("greensboro"))
    from_frame, from_file = (
        solargain.simulate(solargain.load(ROOM, **given)).summary.iloc[0]
        for given in ({"weather": rows, "location": PLACE | {"elevation": 273}}, {"weather": "greensboro"})
    )
    for key in ("heating_kwh", "cooling_kwh", "solar_incident_kwh"):
        assert from_frame[key] == pytest.approx(from_file[key], rel=1e-6)


def test_load_gives_a_plain_file_its_location(tmp_path):
    (tmp_path / "w.csv").write_text(made.plain(greensboro()))
    weather = solargain.load(ROOM, weather=tmp_path / "w.csv", location=PLACE).weather
    assert_clean(weather)
    assert weather.location.elevation == pytest.approx(273.1008)


@pytest.mark.parametrize(
    ("location", "cause"),
    [
        (None, "location: is needed with a DataFrame"),
        ({"latitude": 36.1, "longitude": -79.95}, "location: utc_offset"),
        (PLACE | {"altitude": 273}, "location: altitude: unknown key"),
        (PLACE | {"latitude": 136}, "location: latitude"),
    ],
)
def test_a_frame_needs_a_whole_location(location, cause):
    with pytest.raises(InputError, match=cause):
        solargain.load(ROOM, weather=greensboro(), location=location)


def test_a_location_is_not_ignored_for_want_of_weather():
    with pytest.raises(InputError, match="location: is only for"):
        solargain.load(ROOM | {"site": {"weather": "greensboro"}}, location=PLACE)


def test_two_lines_on_top_give_a_plain_file_its_site_and_leave_its_timing_open(tmp_path):
    year = greensboro()[["temp_air", "ghi"]].shift(freq="h")  # stamped with the end of each hour
    weather = made.read(tmp_path, "latitude,longitude,utc_offset,elevation\n36.1,-79.95,-5,273\n" + made.plain(year))
    assert_holds(weather, greensboro(), light=["ghi"])
    assert (weather.location.latitude, weather.location.utc_offset) == (36.1, -5)
