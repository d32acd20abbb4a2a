"""The engine against conservation laws, symmetries and sums by hand."""

from dataclasses import replace

import numpy as np
import pytest
from made_up import (
    DOUBLE,
    MASONRY,
    ROLLER,
    SINGLE,
    SITE,
    K,
    always,
    greensboro,
    massless,
    room,
    still_night,
    window,
    year,
)
from scipy.optimize import brentq, fsolve

from solargain import physics
from solargain.room.climate import make_climate
from solargain.room.enclosure import enclosure
from solargain.room.model import (
    COOLING_OFF,
    HEATING_OFF,
    SIDES,
    Fins,
    FreeCooling,
    Furniture,
    Gain,
    Overhang,
    Ventilation,
)
from solargain.room.simulate import simulate_rooms
from solargain.weather.read import read_weather
from solargain.windows.assembly import Frame
from solargain.windows.products import Control, Fabric, Slats

EQUIPMENT = (Gain("equipment", 300.0, 0.5, always(1.0), latent_power=50.0),)
FLOATING = {"heating_setpoint": always(HEATING_OFF), "cooling_setpoint": always(COOLING_OFF)}
WALLS = SIDES[:4]

BUSY_ROOM = room(
    window(shade=ROLLER, frame=Frame(0.2, 3.0, 0.7), overhang=Overhang(0.5), fins=Fins(0.3)),
    window("west", glazing=SINGLE, shade=replace(ROLLER, position="outside", form=Fabric(openness=0.05))),
    window("east", width=4.0, height=3.0, left=0.0, sill=0.0, shade=replace(ROLLER, form=Slats())),
    window("ceiling", tilt=30.0),
    boundaries={"floor": "ground", "north": "sheltered"},
    gains=EQUIPMENT,
    infiltration=0.4,
    ventilation=Ventilation(1.0, always(0.5)),
    free_cooling=FreeCooling(4.0, always(1.0), None, K + 5, K + 24),
    furniture=Furniture(30.0, MASONRY),
    cooling_capacity=2500.0,
)


@pytest.mark.parametrize(
    "space",
    [
        room(window(), gains=EQUIPMENT),
        BUSY_ROOM,
        replace(BUSY_ROOM, **FLOATING),
        room(window(), construction=massless(2)),
    ],
    ids=["plain", "busy", "floating", "massless"],
)
def test_the_years_energy_balance_closes(space):
    hours = year(space)
    glazed = hours.windows
    flows = [hours.heating, -hours.cooling, -hours.free_cooling, hours.internal_gains, hours.air_exchange]
    flows += [
        hours.opaque_conduction,
        -hours.solar_lost,
        glazed.direct,
        glazed.diffuse,
        glazed.reemitted,
        glazed.conducted,
    ]
    sums = np.array([flow.sum() for flow in flows])
    assert abs(sums.sum()) < 0.001 * sums[sums > 0].sum()


def test_partitions_give_back_all_that_they_store():
    hours = year(room(window(width=5.0, height=3.0, left=0.0, sill=0.0)))
    assert abs(hours.opaque_conduction.sum()) < 0.001 * np.abs(hours.opaque_conduction).sum()


def test_a_steady_room_equals_its_resistance_network():
    """With faces that do not radiate, a wall is its resistance in series with two films of h = 1.31 ΔT^⅓."""
    space = room(construction=massless(2.0, 1e-9), boundaries=dict.fromkeys(WALLS, "sheltered"), infiltration=0.5)
    flux = brentq(lambda q: 2 * (q / 1.31) ** 0.75 + 2.0 * q - 30, 0, 30)
    draught = 0.5 * 60 / 3600 * 1.3413 * 1006 * 30  # dry air at -10 °C
    assert year(space, still_night(-10, dew_point=-60)).heating[-1] == pytest.approx(54 * flux + draught, rel=1e-3)


def test_a_steady_room_that_radiates_equals_the_enclosure_solved_apart():
    space = room(construction=massless(0.5), boundaries={"north": "sheltered"})
    faces, indoors, outdoors = enclosure(space), K + 20, K - 10
    upward = np.array([0, 0, 0, 0, -1, 1])

    def convected(inside):
        return physics.natural_convection_walton(inside - indoors, upward) * (inside - indoors)

    def imbalance(temperatures):
        inside, outside = temperatures[:6], temperatures[6]
        views = faces.exchange / faces.areas[:, None]
        given = physics.solve_enclosure(faces.areas, [0.9] * 6, views, inside).net_heat / faces.areas + convected(
            inside
        )
        through = (inside[0] - outside) / 0.5
        lost = 1.31 * abs(outside - outdoors) ** (4 / 3) + 0.9 * 5.670374e-8 * (outside**4 - outdoors**4)
        return [given[0] + through, *given[1:], through - lost]

    inside = fsolve(imbalance, [283, *[290] * 5, 268])[:6]
    assert year(space, still_night(-10)).heating[-1] == pytest.approx(-convected(inside) @ faces.areas, rel=1e-3)


def test_a_dark_room_at_the_outdoor_temperature_stays_there():
    hours = year(replace(BUSY_ROOM, gains=(), **FLOATING), still_night(15, wind=3))
    assert hours.air_temperature[-1] == pytest.approx(K + 15, abs=1e-6)
    assert physics.radiant_temperature(hours.radiosity[:, -1]) == pytest.approx(K + 15, abs=1e-6)


def test_a_north_window_at_rotation_90_equals_an_east_one():
    devices = {"overhang": Overhang(0.6, extend_left=1.0), "fins": Fins(0.4), "shade": replace(ROLLER, form=Slats())}
    turned = year(room(window("north", **devices), rotation=90.0))
    plain = year(room(window("east", **devices), width=4.0, depth=5.0))
    assert plain.cooling.sum() > 1e4
    for name in ("heating", "cooling", "air_temperature"):
        assert getattr(turned, name) == pytest.approx(getattr(plain, name), rel=1e-6, abs=1e-4)


def test_south_of_the_equator_the_north_window_is_the_sunny_one():
    weather = read_weather("greensboro")
    light = {name: np.roll(getattr(weather, name), 182 * 24) for name in ("direct_normal", "diffuse_horizontal")}
    mirrored = make_climate(replace(weather, location=replace(weather.location, latitude=-36.1), **light), SITE)
    both = room(window("north"), window("south"))
    north, south = year(both, mirrored).windows.incident.sum(axis=1)
    assert [south, north] == pytest.approx(year(both).windows.incident.sum(axis=1), rel=0.02)


def test_options_run_together_equal_those_run_alone():
    shades = [replace(ROLLER, control=Control(close_above=level)) for level in range(50, 550, 50)]
    shades.append(replace(ROLLER, form=Slats()))
    rooms = [room(window(shade=shade), gains=EQUIPMENT[: index % 2]) for index, shade in enumerate(shades)]
    together = simulate_rooms(rooms, greensboro())
    for index in (0, 3, 8, 10):  # they differ only in how long the batch warms up
        assert together[index].air_temperature == pytest.approx(year(rooms[index]).air_temperature, abs=0.05)
        assert together[index].cooling[720:] == pytest.approx(year(rooms[index]).cooling[720:], abs=0.1)


@pytest.mark.parametrize("position", ["inside", "outside"])
def test_a_shade_that_never_comes_down_changes_nothing(position):
    idle = replace(ROLLER, position=position, control=Control(close_above=5000))
    assert year(room(window(shade=idle))).cooling == pytest.approx(year(room(window())).cooling, abs=1e-6)


def test_an_outside_shade_stops_more_heat_than_an_inside_one():
    shades = (replace(ROLLER, position="outside"), ROLLER, None)
    outside, inside, bare = (year(room(window(shade=shade), gains=EQUIPMENT)).cooling.sum() for shade in shades)
    assert outside < inside < bare


def test_the_sun_absorbed_in_one_pane_splits_as_its_films_do():
    """Of a thin pane's absorbed sun, about h_in / (h_in + h_out) = 8 / (8 + 15) flows inwards."""
    glazed = year(room(window(glazing=SINGLE))).windows
    absorbed = 0.17 * glazed.incident.sum()
    assert 0.25 < glazed.reemitted.sum() / absorbed < 0.45


def test_a_frame_stops_its_share_of_sun_and_conducts_by_its_u_factor():
    bare, framed = (year(room(window(frame=frame))).windows for frame in (None, Frame(0.25, 2.0, 0.6)))
    assert framed.direct + framed.diffuse == pytest.approx(0.75 * (bare.direct + bare.diffuse))
    all_frame = room(window(frame=Frame(0.999, 1.0, 0.6)), construction=massless(1e3))
    assert year(all_frame, still_night(0, wind=5)).heating[-1] == pytest.approx(3 * 1.0 * 20, rel=0.07)


def test_a_skylight_loses_more_heat_the_flatter_it_lies():
    def loss(tilt):
        return -year(room(window("ceiling", tilt=tilt, glazing=DOUBLE)), still_night(-10, wind=4)).windows.conducted[
            0, -1
        ]

    assert loss(0.0) > loss(45.0) > loss(70.0) > loss(90.0)


def test_an_upright_skylight_gets_the_sun_of_a_wall_and_lets_it_all_in():
    glazed = year(room(window("ceiling", tilt=90.0, slope_azimuth=270.0), window("west"))).windows
    assert glazed.incident[0] == pytest.approx(glazed.incident[1])
    assert glazed.direct[0] == pytest.approx(glazed.direct[1])
