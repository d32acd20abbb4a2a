"""Plain rooms and weather for tests of the engine."""

from dataclasses import replace
from functools import cache

import numpy as np

from solargain.physics import emissive_power
from solargain.room.climate import make_climate
from solargain.room.model import SIDES, Construction, Finish, Layer, Room, Site, Surface, Window
from solargain.room.simulate import simulate_rooms
from solargain.weather.read import read_weather
from solargain.weather.schedule import Schedule
from solargain.weather.year import Location, Weather
from solargain.windows.assembly import Gap
from solargain.windows.products import Band, Control, Diffuser, Glazing, Pane, Shade

K = 273.15
SITE = Site(0.2, "open")
CLEAR = Pane("clear", 0.006, Band(0.771, 0.07, 0.07), Band(0.884, 0.08, 0.08))
SINGLE = Glazing("single", (CLEAR,))
DOUBLE = Glazing("double", (CLEAR, CLEAR), (Gap(0.0127),))
ROLLER = Shade("roller", "inside", Diffuser(0.1, 0.55), Diffuser(0.1, 0.55), control=Control(close_above=200))
MASONRY = Construction("masonry", (Layer(2.0), Layer(0.1, 2e5)))
always = Schedule.constant


def window(wall="south", **changes):
    return replace(Window(wall, wall, width=2.0, height=1.5, sill=0.9, left=1.0, glazing=DOUBLE), **changes)


def room(*windows, construction=MASONRY, boundaries=None, **changes):
    """5 × 4 × 3 m, held between 20 and 25 °C. A side with a window is outdoors, and the others interior."""
    boundaries = {opening.wall: "outdoors" for opening in windows} | (boundaries or {})
    surfaces = tuple(Surface(construction, boundaries.get(side, "interior")) for side in SIDES)
    held = {"heating_setpoint": always(K + 20), "cooling_setpoint": always(K + 25)}
    return Room(
        "room", **({"width": 5.0, "depth": 4.0, "height": 3.0} | held | changes), surfaces=surfaces, windows=windows
    )


def massless(resistance, emissivity=0.9):
    finish = Finish(0.6, emissivity)
    return Construction("massless", (Layer(resistance),), finish, finish)


def still_night(celsius, dew_point=-20.0, wind=0.0, site=SITE):
    """A year with no sun, whose sky is at the air's temperature."""
    ones = np.ones(8760)
    air = ones * (K + np.asarray(celsius))
    light = dict.fromkeys(("global_horizontal", "direct_normal", "diffuse_horizontal"), 0 * ones)
    weather = Weather(
        Location("nowhere", 40, 0, 0, 0), "made up", 2018, **light, light_instant=0.5, air_temperature=air,
        dew_point=ones * (K + dew_point), sky_infrared=emissive_power(air), pressure=ones * 101325,
        wind_speed=ones * wind, wind_direction=None, air_instant=0.5,
    )  # fmt: skip
    return make_climate(weather, site)


@cache
def greensboro():
    return make_climate(read_weather("greensboro"), SITE)


def year(of, climate=None, sensor=None):
    return simulate_rooms([of], climate or greensboro(), sensor)[0]
