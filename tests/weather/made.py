"""Weather files of every format, written at test time from the Greensboro year that pvlib ships."""

from functools import cache

import numpy as np
import pandas as pd
import pvlib
import pytest

from solargain.errors import InputError
from solargain.weather.read import bundled_path, read_weather
from solargain.weather.year import Location

SITE = Location("Greensboro", 36.1, -79.95, -5.0, 273.0)
LIGHT = ["ghi", "dni", "dhi"]


@cache
def _greensboro():
    rows, _ = pvlib.iotools.read_tmy3(bundled_path("greensboro"))
    names = [*LIGHT, "temp_air", "temp_dew", "relative_humidity", "pressure", "wind_speed", "wind_direction"]
    year = rows[names].astype(float).assign(pressure=rows.pressure * 100.0, cover=rows["OpqCld (tenths)"] * 1.0)
    return year.assign(infrared=300 + 3 * year.temp_air).set_axis(pd.date_range("2018", periods=8760, freq="h"))


def greensboro():
    """Labelled by the start of each hour in local standard time, with a made-up infrared."""
    return _greensboro().copy()


def sunny(site=SITE, step="h", lag=0.5, year=2018):
    """A year whose light closes exactly with pvlib's sun `lag` hours after each label."""
    return _sunny(site, step, lag, year).copy()


@cache
def _sunny(site, step, lag, year):
    times = pd.date_range(str(year), str(year + 1), freq=step, inclusive="left")
    utc = (times + pd.Timedelta(hours=lag - site.utc_offset)).tz_localize("UTC")
    height = np.cos(np.radians(pvlib.solarposition.ephemeris(utc, site.latitude, site.longitude).zenith.to_numpy()))
    height = np.maximum(height, 0)
    dni, dhi = 800 * height**0.4 * (times.day_of_year.to_numpy() % 3) / 2, 150 * height**0.7
    frame = pd.DataFrame({"ghi": dni * height + dhi, "dni": dni, "dhi": dhi}, times).round(1)
    air = np.round(10 + times.hour.to_numpy() / 4, 2)
    rest = {"temp_dew": 2.0, "relative_humidity": 50.0, "pressure": 99000.0, "wind_speed": 2.0, "wind_direction": 90.0}
    return frame.assign(temp_air=air, cover=5.0, infrared=320.0, **rest)


def in_utc(year, offset=-5):
    """The same typical year on a UTC clock, still from 1 January 00:00."""
    return pd.DataFrame(np.roll(year.to_numpy(), -offset, axis=0), year.index, year.columns)


def _texts(column):
    codes, distinct = pd.factorize(np.asarray(column), use_na_sentinel=False)
    return np.array(list(map(str, distinct.tolist())), dtype=object)[codes].tolist()


def _rows(*columns):
    count = max(len(column) for column in columns if not isinstance(column, str))
    texts = [[c] * count if isinstance(c, str) else _texts(c) for c in columns]
    return "".join(",".join(row) + "\n" for row in zip(*texts, strict=True))


def epw(year, site=SITE, name="Greensboro,NC,USA,TMY3,723170", comment="", years=None, hours=None, minutes="0"):
    t = year.index
    header = (
        f"LOCATION,{name},{site.latitude},{site.longitude},{site.utc_offset},{site.elevation}\n"
        "DESIGN CONDITIONS,0\nTYPICAL/EXTREME PERIODS,0\nGROUND TEMPERATURES,0\nHOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0\n"
        f"COMMENTS 1,\nCOMMENTS 2,{comment}\nDATA PERIODS,1,{len(t) // 8760},Data,Sunday, 1/ 1,12/31\n"
    )
    stamp = (t.year if years is None else years, t.month, t.day, t.hour + 1 if hours is None else hours, minutes)
    air = (year.temp_air, year.temp_dew, year.relative_humidity, year.pressure)
    light = (year.infrared, year.ghi, year.dni, year.dhi)
    wind = (year.wind_direction, year.wind_speed, year.cover, year.cover)
    return header + _rows(
        *stamp, "?9", *air, "9999,9999", *light, "999999,,,9999", *wind, "9999,99999,9,9,0,0,0,88,9,0,0"
    )


def pvgis_csv(year, offset=0.5, site=SITE):
    header = f"Latitude (decimal degrees): {site.latitude}\nLongitude (decimal degrees): {site.longitude}\n"
    header += f"Elevation (m): {site.elevation}\n" + (f"Irradiance Time Offset (h): {offset}\n" if offset else "")
    header += "month,year\n" + "".join(f"{month},2018\n" for month in range(1, 13))
    header += "time(UTC),T2m,RH,G(h),Gb(n),Gd(h),IR(h),WS10m,WD10m,SP\n"
    names = ["temp_air", "relative_humidity", *LIGHT, "infrared", "wind_speed", "wind_direction", "pressure"]
    rows = _rows(year.index.strftime("%Y%m%d:%H%M"), *(year[name] for name in names))
    return f"{header}{rows}\nT2m: 2-m air temperature (degree Celsius)\n\nPVGIS (c) European Union, 2001-2025\n"


def sam(year, site_lines="Source,Lat,Lng,tz,Elevation\nIWEC,36.1,-79.95,-5,273\n", minute=None):
    t = year.index
    stamp = [t.year, t.month, t.day, t.hour] + ([] if minute is None else [minute])
    headings = f"Year,Month,Day,Hour,{'' if minute is None else 'Minute,'}Tdry,Tdew,Pres,Wspd,Beam,Diffuse,GHI\n"
    air = (year.temp_air, year.temp_dew, year.pressure / 100, year.wind_speed)
    return site_lines + headings + _rows(*stamp, *air, year.dni, year.dhi, year.ghi)


def nasa_power(year, standard="LST", unit="Wh/m^2", scale=1):
    t = year.index
    header = (
        "-BEGIN HEADER-\nNASA/POWER Source Native Resolution Hourly Data\n"
        f"Dates (month/day/year): 01/01/2018 through 12/31/2018 in {standard}\n"
        "Location: Latitude  36.1   Longitude -79.95\n"
        "Elevation from MERRA-2: Average for 0.5 x 0.625 degree lat/lon region = 273.0 meters\nParameter(s):\n"
        + "".join(f"ALLSKY_SFC_SW_{part}   All Sky Irradiance ({unit}) \n" for part in ("DWN", "DNI", "DIFF"))
        + "T2M   MERRA-2 Temperature at 2 Meters (C)\nPS   MERRA-2 Surface Pressure (kPa)\n-END HEADER-\n"
        "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DNI,ALLSKY_SFC_SW_DIFF,T2M,PS,WS10M\n"
    )
    light = (year[name] * scale for name in LIGHT)
    return header + _rows(t.year, t.month, t.day, t.hour, *light, year.temp_air, year.pressure / 1000, year.wind_speed)


def open_meteo(year, zone="-18000,America/New_York,EST", ahead=0, suffix=""):
    header = (
        f"latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n36.1,-79.95,273.0,{zone}\n\n"
    )
    light = "".join(f"{name}_radiation{suffix} (W/m²)," for name in ("direct", "diffuse"))
    header += f"time,temperature_2m (°C),{light}surface_pressure (hPa),wind_speed_10m (km/h)\n"
    year = in_utc(year, -1 - ahead)  # each row is stamped with the end of its hour
    beam = (year.ghi - year.dhi).round(1)
    stamps = year.index.strftime("%Y-%m-%dT%H:%M")
    return header + _rows(stamps, year.temp_air, beam, year.dhi, year.pressure / 100, year.wind_speed * 3.6)


def plain(year, **options):
    return year.rename(columns={"cover": "opaque_sky_cover"}).to_csv(index_label="time", lineterminator="\n", **options)


def read(folder, content, location=None, name="weather.csv"):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return read_weather(folder / name, location)


def refusal(folder, content, location=None):
    with pytest.raises(InputError) as caught:
        read(folder, content, location)
    assert all(problem.file.endswith("weather.csv") for problem in caught.value.problems)
    return str(caught.value)


def said(weather, *parts):
    """Whether one warning holds all the parts."""
    return any(all(part in warning for part in parts) for warning in weather.warnings)


def assert_holds(weather, year, instant=0.5, light=LIGHT):
    """The weather has the year's light, hour for hour, at the right instant, and its air within the hour."""
    read_light = {"ghi": weather.global_horizontal, "dni": weather.direct_normal, "dhi": weather.diffuse_horizontal}
    for name in light:
        np.testing.assert_allclose(read_light[name], year[name], atol=0.11)
    assert weather.light_instant == pytest.approx(instant, abs=0.02)
    assert 0 <= weather.air_instant <= 1
    # A reading at an hour's end is also one at the start of the next.
    rolls = (0, 1) if weather.air_instant == 0 else (0,)
    assert any(np.allclose(weather.air_temperature - 273.15, np.roll(year.temp_air, roll)) for roll in rolls)
