from dataclasses import replace

import numpy as np
import pytest
from made_up import SITE, K, always, greensboro, massless, room, still_night, window, year

from solargain import physics
from solargain.room.ground import ground_floor
from solargain.room.hours import Sensor
from solargain.room.model import COOLING_OFF, SIDES, FreeCooling, Gain
from solargain.weather.schedule import Schedule

AIR_AT_15 = 1.2250 * 1006  # J/m³K, dry
ECONOMISER = FreeCooling(6.0, always(1.0), None, K + 5, K + 24)


def heater(watts, latent=0.0, schedule=None):
    return (Gain("heater", watts, 0.0, schedule or always(1.0), latent),)


def test_limited_heating_leaves_the_room_as_cold_as_the_air_that_leaks_in_makes_it():
    hours = year(room(infiltration=2.0, heating_capacity=100.0), still_night(15, dew_point=-60))
    rise = 100 / (2 * 60 / 3600 * AIR_AT_15)
    assert hours.heating.max() == pytest.approx(100)
    assert hours.air_temperature[-1] == pytest.approx(K + 15 + rise, abs=0.01)
    assert hours.unmet_heating[-1] == pytest.approx(5 - rise, abs=0.01)


def test_limited_cooling_is_unmet_only_in_hours_that_are_too_warm():
    hours = year(room(window(), gains=heater(200), infiltration=0.5, cooling_capacity=400.0))
    assert hours.cooling.max() == pytest.approx(400)
    assert hours.unmet_cooling.max() > 0.5
    assert np.all(hours.unmet_cooling >= hours.air_temperature - (K + 25) - 1e-9)
    assert not year(room(window(), gains=heater(200))).unmet_cooling.any()


@pytest.mark.parametrize(("watts", "outdoors"), [(500, 15), (2000, 15), (500, 2), (500, 24.5)])
def test_an_economiser_takes_what_its_air_can_within_its_limits(watts, outdoors):
    hours = year(room(gains=heater(watts), free_cooling=ECONOMISER), still_night(outdoors, dew_point=-60))
    free = min(watts, 6 * 60 / 3600 * AIR_AT_15 * 10) if outdoors == 15 else 0
    assert (hours.free_cooling[-1], hours.cooling[-1]) == pytest.approx((free, watts - free), abs=1)


def test_opened_windows_hold_their_temperature_and_never_warm_the_room():
    windows = replace(ECONOMISER, above=K + 22, outdoor_max=K + 50)
    uncooled = room(gains=heater(300), free_cooling=windows, cooling_setpoint=always(COOLING_OFF))
    assert year(uncooled, still_night(15)).air_temperature[-1] == pytest.approx(K + 22, abs=1e-3)
    assert year(room(window(), gains=heater(300), free_cooling=windows)).free_cooling.min() > -1e-6


def test_moisture_from_people_leaves_with_the_air():
    outdoors = still_night(15, dew_point=-10)
    hours = year(room(gains=heater(0, latent=100), infiltration=1.0), outdoors)
    rise = 100 / 2.45e6 / (60 / 3600 * 1.2215)
    assert hours.humidity_ratio[-1] - outdoors.steps.humidity_ratio[0] == pytest.approx(rise, rel=0.003)


def test_the_coil_dries_humid_air_and_leaves_dry_air_alone():
    space = room(gains=heater(1000), infiltration=0.5)
    humid, dry = still_night(28, dew_point=24), still_night(28, dew_point=0)
    assert 0.0085 < year(space, humid).humidity_ratio[-1] < 0.6 * humid.steps.humidity_ratio[0]
    assert year(space, dry).humidity_ratio[-1] == pytest.approx(dry.steps.humidity_ratio[0])


def test_a_thermostat_with_a_sensor_holds_operative_temperature():
    views, shape = np.array([0.1, 0.1, 0.1, 0.1, 0.1, 0.3, 0.2]), (1, 8760)
    sensor = Sensor(0.5, views, np.full(shape, 0.01), np.array([0.002]), np.array([0.001]))
    hours = year(room(window(), gains=heater(100), infiltration=1.0, cooling_setpoint=always(K + 20)), sensor=sensor)
    glazed = hours.windows
    sun = 0.01 * glazed.beam_normal[0] + 0.002 * glazed.diffuse[0] + 0.001 * glazed.direct[0]
    operative = (hours.air_temperature + physics.radiant_temperature(views @ hours.radiosity) + sun) / 2
    assert operative == pytest.approx(K + 20, abs=0.01)
    assert np.ptp(hours.air_temperature) > 3


def test_daylight_saving_moves_schedules_an_hour_earlier_in_summer():
    nine = tuple(float(hour == 9) for hour in range(24))
    climate = still_night(20, site=replace(SITE, time_zone="Europe/London"))
    gains = year(room(gains=heater(100, schedule=Schedule(nine, nine))), climate).internal_gains.reshape(365, 24)
    assert gains.argmax(axis=1)[[10, 180, 350]].tolist() == [9, 8, 9]


@pytest.mark.parametrize("resistance", [0.1, 2.5])
def test_a_floor_on_the_ground_loses_what_iso_13370_gives(resistance):
    """By hand for 5 × 4 m with all walls outside: B' = 2.222 m, and d_t = 0.92 m bare or 5.72 m insulated."""
    space = room(
        construction=massless(resistance), boundaries=dict.fromkeys(SIDES[:4], "outdoors") | {"floor": "ground"}
    )
    floor = ground_floor(space, greensboro())
    by_hand = (
        4 / (np.pi * 20 / 9 + 0.92) * np.log(np.pi * 20 / 9 / 0.92 + 1)
        if resistance < 1
        else 2 / (0.457 * 20 / 9 + 5.72)
    )
    assert floor.u_factor == pytest.approx(by_hand, rel=1e-6)
    assert 1 / (0.17 + sum(layer.resistance for layer in floor.construction.layers)) == pytest.approx(by_hand)


def test_the_ground_follows_the_seasons_a_month_late_and_damped():
    climate = still_night(10 - 10 * np.cos(2 * np.pi * np.arange(8760) / 8760))
    space = room(boundaries={"south": "sheltered", "floor": "ground"})
    temperature = ground_floor(space, climate).temperature
    assert temperature.mean() == pytest.approx(K + 10, abs=0.01)
    assert temperature.argmin() == pytest.approx(730, abs=2)
    assert 1 < np.ptp(temperature) < 20


def test_a_room_loses_heat_through_the_ground_by_its_u_factor():
    surfaces = room(construction=massless(1e4), boundaries=dict.fromkeys(SIDES[:4], "sheltered")).surfaces
    slab = room(boundaries={"floor": "ground"})
    space, climate = replace(slab, surfaces=(*surfaces[:5], slab.surfaces[5])), still_night(0)
    assert year(space, climate).heating[-1] == pytest.approx(ground_floor(space, climate).u_factor * 20 * 20, rel=0.04)
