import numpy as np
import pytest
from pvlib import atmosphere, irradiance

from solargain.weather.read import read_weather
from solargain.weather.sky import plane_normal, sky_light
from solargain.weather.sun import sun_directions


@pytest.mark.parametrize(("azimuth", "tilt"), [(0, 90), (100, 90), (200, 35), (0, 0)])
def test_light_on_a_plane_is_that_of_pvlibs_perez_model(azimuth, tilt):
    weather, hours = read_weather("greensboro"), np.arange(8760) + 0.5
    sun = sun_directions(weather.location, weather.year, hours)
    light = sky_light(sun, weather.direct_normal, weather.diffuse_horizontal, hours).on(
        plane_normal(azimuth, tilt), 0.2
    )
    day = (sun[2] > 0) & (weather.diffuse_horizontal > 0)
    zenith, bearing = np.degrees(np.arccos(sun[2, day])), np.degrees(np.arctan2(sun[0, day], sun[1, day]))
    direct, diffuse = weather.direct_normal[day], weather.diffuse_horizontal[day]
    expected = irradiance.get_total_irradiance(
        tilt, azimuth, zenith, bearing, direct, direct * sun[2, day] + diffuse, diffuse,
        irradiance.get_extra_radiation(hours[day] // 24 + 1), atmosphere.get_relative_airmass(zenith), 0.2,
        model="perez",
    )  # fmt: skip
    assert light.total[day] == pytest.approx(expected["poa_global"], abs=1e-6)
    assert np.isfinite(light.total).all()
    assert not light.direct[sun[2] <= 0].any()
