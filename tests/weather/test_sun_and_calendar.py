import numpy as np
import pandas as pd
import pvlib
import pytest

from solargain.weather.calendar import make_calendar
from solargain.weather.rows import light_moments
from solargain.weather.sun import sun_directions
from solargain.weather.year import Location


@pytest.mark.parametrize("year", [2018, 2020])
@pytest.mark.parametrize(
    "site", [(36.1, -79.95, -5), (-33.9, 151.2, 10), (0, 0, 0), (90, 0, 0), (13, 80.2, 5.5), (-43.9, -176.5, 12.75)]
)
def test_the_sun_is_within_a_hundredth_of_a_degree_of_spa(site, year):
    hours = np.linspace(-1, 8785, 1000)
    times = pd.Timestamp(str(year), tz="UTC") + pd.to_timedelta(hours - site[2], "h")
    spa = pvlib.solarposition.spa_python(times, *site[:2])
    zenith, azimuth = np.radians(spa.zenith.to_numpy()), np.radians(spa.azimuth.to_numpy())
    wanted = [np.sin(zenith) * np.sin(azimuth), np.sin(zenith) * np.cos(azimuth), np.cos(zenith)]
    found = sun_directions(Location("", *site, 0), year, hours)
    assert np.degrees(np.linalg.norm(found - wanted, axis=0)).max() < 0.01


def test_an_hours_mean_stands_at_the_middle_of_its_sunlit_part():
    site = Location("", 36.1, -79.95, -5, 0)
    minutes = (np.arange(24 * 60).reshape(24, 60) + 0.5) / 60
    up = sun_directions(site, 2018, minutes.ravel())[2].reshape(24, 60) > 0
    wanted = [row[lit].mean() if lit.any() else row.mean() for row, lit in zip(minutes, up, strict=True)]
    assert light_moments(site, 2018, 24, 0.5, is_mean=True) == pytest.approx(wanted, abs=1 / 60)


@pytest.mark.parametrize(
    ("year", "offset", "zone"),
    [(2018, -5, None), (2020, 5.5, None), (2018, -5, "America/New_York"), (2020, 10, "Australia/Sydney")],
)
def test_the_calendar_agrees_with_pandas(year, offset, zone):
    calendar = make_calendar(year, offset, zone)
    standard = pd.date_range(str(year), str(year + 1), freq="h", inclusive="left", tz=calendar.start.tzinfo)
    civil = standard.tz_convert(zone) if zone else standard
    np.testing.assert_array_equal(calendar.month, standard.month)
    np.testing.assert_array_equal(calendar.hour, civil.hour)
    np.testing.assert_array_equal(calendar.weekend, civil.day_of_week >= 5)
    assert (
        calendar.time(25).isoformat()
        == pd.Timestamp(f"{year}-01-02 01:00", tz=f"{int(offset):+03d}:{offset % 1 * 60:02.0f}").isoformat()
    )
