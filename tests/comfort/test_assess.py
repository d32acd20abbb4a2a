"""Whole years, through the engine."""

import pickle
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from made_up import ROLLER, SINGLE, K, always, greensboro, room, still_night, window, year

from solargain import comfort
from solargain.comfort import floor
from solargain.comfort.assess import assess
from solargain.comfort.exposure import sensor
from solargain.comfort.floor import floor_map
from solargain.comfort.model import Clothing, ComfortSettings, Seat
from solargain.comfort.series import seat_hours
from solargain.comfort.zone import seasons_of
from solargain.physics import emissive_power
from solargain.physics.moist_air import saturation_pressure
from solargain.room.model import COOLING_OFF, Gain
from solargain.weather.schedule import Schedule

USUAL = ComfortSettings()
NEAR, FAR = Seat("near", 2.25, 0.75), Seat("far", 2.25, 3.25)
WIDE = window(width=4.0, left=0.5, height=2.0, sill=0.5)
OFFICE_HOURS = Schedule(tuple(float(8 <= hour < 18) for hour in range(24)), (0.0,) * 24)
SUNNY = room(WIDE, infiltration=0.7, occupancy=OFFICE_HOURS)
SHADED = replace(SUNNY, windows=(replace(WIDE, shade=ROLLER),))
UNCOOLED = replace(SUNNY, cooling_setpoint=always(COOLING_OFF))
hours_of = cache(year)


def series(of, seat=NEAR, settings=USUAL):
    return seat_hours(of, seat, settings, greensboro(), hours_of(of))


def summary(of, *seats, settings=USUAL):
    return assess(of, seats or [NEAR], settings, greensboro(), hours_of(of))


def mapped(of, settings=USUAL):
    return floor_map(of, NEAR, settings, greensboro(), hours_of(of))


@cache
def at_22():
    space, climate = room(window(**{"width": 5.0, "height": 3.0, "sill": 0.0, "left": 0.0})), still_night(22)
    return space, climate, year(space, climate)


def with_glass_at(celsius):
    space, climate, hours = at_22()
    radiosity = hours.radiosity.copy()
    radiosity[-1] = emissive_power(K + celsius)
    glass = replace(hours.windows, glass_temperature=np.full((1, 8760), K + celsius))
    return assess(space, [NEAR, FAR], USUAL, climate, replace(hours, radiosity=radiosity, windows=glass)).seats


def test_an_isothermal_dark_room_gives_its_own_temperature():
    space, climate, hours = at_22()
    seat = seat_hours(space, NEAR, USUAL, climate, hours)
    assert seat.radiant_temperature == pytest.approx(K + 22, abs=0.01)
    assert seat.operative_temperature == pytest.approx(K + 22, abs=0.01)


def test_moving_away_from_a_sunny_window_lowers_the_suns_effect():
    rises = [series(SUNNY, replace(NEAR, y=distance)).sun_rise.mean() for distance in (0.5, 1.5, 2.5, 3.5)]
    assert np.all(np.diff(rises) < 0)
    near, far = summary(SUNNY, NEAR, FAR).seats
    assert near.too_warm_hours > far.too_warm_hours
    assert near.direct_sun_hours > far.direct_sun_hours


@pytest.mark.parametrize("rule", [Clothing(), Clothing("adjustable", 0.7, 0.7), Clothing("outdoor")])
@pytest.mark.parametrize(("category", "limit"), [("I", 0.2), ("II", 0.5)])
def test_an_hour_is_uncomfortable_exactly_when_its_pmv_passes_the_limit(rule, category, limit):
    seat = series(SUNNY, replace(NEAR, clothing=rule), ComfortSettings(category=category))
    clear = abs(abs(seat.pmv) - limit) > 1e-4
    assert np.array_equal(seat.too_warm[clear], (seat.occupied & (seat.pmv > limit))[clear])
    assert np.array_equal(seat.too_cold[clear], (seat.occupied & (seat.pmv < -limit))[clear])


def test_the_hourly_pmv_is_the_public_functions():
    seat, air = series(SUNNY), hours_of(SUNNY).air_temperature
    humidity = seat.vapour_pressure / saturation_pressure(air)
    expected = comfort.pmv(air, seat.radiant_temperature, 0.16, np.minimum(humidity, 1), 1.2, seat.clothing)
    assert seat.pmv[humidity < 1] == pytest.approx(expected[humidity < 1], abs=1e-4)


def test_hours_beyond_the_models_range_are_judged_and_counted():
    seat, result = series(SUNNY), summary(SUNNY).seats[0]
    scorching = seat.occupied & (seat.radiant_temperature > K + 40)
    assert 0 < scorching.sum() <= result.out_of_range_hours
    assert seat.too_warm[scorching].all()
    assert np.isfinite(seat.ppd).all()


def test_the_summary_adds_up_the_hours():
    seat, result = series(SUNNY), summary(SUNNY, FAR, NEAR)
    worst = result.worst_seat
    assert (result.occupied_hours, worst.seat, result.passes) == (2610, NEAR, False)
    assert result.too_warm_hours == seat.too_warm.sum()
    assert worst.warm_degree_hours == pytest.approx(seat.discomfort[seat.too_warm].sum())
    assert worst.worst.excess == seat.discomfort[seat.occupied].max()
    assert worst.worst.balance.surplus > 0
    assert worst.worst.sun_absorbed > 0
    assert len(pickle.dumps(result)) < 5000


def test_a_windowless_office_at_ordinary_setpoints_is_always_comfortable():
    people = (Gain("people", 150, 0.5, OFFICE_HOURS, 100),)
    result = summary(room(infiltration=1.0, gains=people, occupancy=OFFICE_HOURS))
    assert (result.too_warm_hours, result.too_cold_hours, result.passes) == (0, 0, True)


def test_a_room_that_is_never_occupied_has_nothing_to_count():
    result = summary(replace(UNCOOLED, occupancy=always(0.0)))
    assert (result.occupied_hours, result.too_warm_hours, result.seats[0].worst, result.passes) == (0, 0, None, True)


def test_a_room_without_cooling_is_judged_by_the_adaptive_band_and_in_winter_by_pmv():
    seat, result = series(UNCOOLED), summary(UNCOOLED)
    outdoors = seasons_of(greensboro()).running_mean - K
    mild = outdoors >= 10
    too_warm = np.where(mild, seat.operative_temperature - K > 0.33 * outdoors + 21.8, seat.pmv > 0.5)
    assert np.array_equal(seat.too_warm, too_warm & seat.occupied)
    assert np.array_equal(seat.out_of_range, ~mild)
    assert "EN 16798-1" in result.standard
    assert result.seats[0].overheating.overheats
    assert summary(UNCOOLED, settings=ComfortSettings(model="pmv")).seats[0].overheating is None


def test_summer_clothing_follows_the_hemisphere():
    months = greensboro().calendar.month
    assert set(months[series(SUNNY, replace(NEAR, clothing=Clothing("seasonal"))).clothing == 0.5]) == {5, 6, 7, 8, 9}
    southern = replace(greensboro(), air_temperature=np.roll(greensboro().air_temperature, 182 * 24))
    assert set(months[seasons_of(southern).summer]) == {11, 12, 1, 2, 3}


@pytest.mark.parametrize(
    ("glass", "expected"), [(22, (0, 0, 0)), (12, (0, 0, 8760)), (5, (0, 8760, 8760)), (55, (8760, 0, 0))]
)
def test_cold_and_hot_glass_are_felt_beside_it(glass, expected):
    near, far = with_glass_at(glass)
    assert (near.warm_asymmetry_hours, near.cold_asymmetry_hours, near.downdraught_hours) == expected
    assert (far.warm_asymmetry_hours, far.cold_asymmetry_hours) == (0, 0)


def test_a_low_e_face_mirrors_the_room_although_the_glass_is_colder():
    pane = SINGLE.panes[0]
    winter, radiant, glass = still_night(-10, wind=3.0), [], []
    for glazing in (SINGLE, replace(SINGLE, panes=(replace(pane, emissivity_back=0.1),))):
        space = room(replace(WIDE, glazing=glazing))
        hours = year(space, winter)
        radiant.append(seat_hours(space, NEAR, USUAL, winter, hours).radiant_temperature[-1])
        glass.append(hours.windows.glass_temperature[0, -1])
    assert glass[1] < glass[0]
    assert radiant[1] > radiant[0] + 2


def test_a_thermostat_with_the_seats_sensor_holds_the_operative_temperature_there():
    hours = year(SUNNY, sensor=sensor(SUNNY, NEAR, greensboro()))
    operative = seat_hours(SUNNY, NEAR, USUAL, greensboro(), hours).operative_temperature
    steadily = (hours.cooling > 300) & (np.roll(hours.cooling, 1) > 300) & (np.roll(hours.cooling, -1) > 300)
    assert steadily.sum() > 500
    assert operative[steadily] == pytest.approx(K + 25, abs=0.3)


def test_the_map_at_a_seat_is_that_seat_and_a_shade_wins_floor_back():
    before, after, seat = mapped(SUNNY), mapped(SHADED), summary(SUNNY).seats[0]
    assert (before.x[4], before.y[1], before.cell, before.coarsened) == (NEAR.x, NEAR.y, (0.5, 0.5), False)
    assert (before.too_warm_hours[1, 4], before.too_cold_hours[1, 4]) == (seat.too_warm_hours, seat.too_cold_hours)
    assert 0 < before.comfortable_area < 20
    assert after.area_won(before) > 0
    assert before.area_won(before) == 0
    assert before.comfortable_distance is None  # the winter sun reaches the back wall
    assert after.judged_like(before).comfortable_distance < 1


@pytest.mark.parametrize(
    ("wall", "row", "column"), [("north", slice(None, None, -1), 2), ("east", 1, slice(None, None, -1))]
)
def test_distances_run_inwards_from_any_wall(wall, row, column):
    result = mapped(
        replace(SUNNY, windows=(window(wall, left=1.5 if wall == "north" else 0.5),)), ComfortSettings(grid=1.0)
    )
    assert result.window == wall
    assert result.hours_at_distances.tolist() == result.uncomfortable_hours[row, column].tolist()


@pytest.mark.parametrize(
    ("hours", "distance"),
    [([0, 0, 0, 0, 0], 0), ([20, 20, 20, 20, 20], None), ([0, 30, 20, 0, 0], 3), ([20, 0, 0, 20, 0], 1)],
)
def test_the_comfortable_distance_is_where_the_longest_good_stretch_begins(hours, distance):
    result = mapped(SUNNY, ComfortSettings(grid=5.0))
    line = replace(result, allowed_hours=10, distances=np.arange(5) + 0.5, hours_at_distances=np.array(hours))
    assert line.comfortable_distance == distance


def test_a_large_windowless_room_gets_a_coarser_grid_and_no_distance(monkeypatch):
    monkeypatch.setattr(floor, "MOST_POINTS", 50)
    result = mapped(room(width=60.0, depth=30.0))
    assert result.coarsened
    assert 40 <= result.comfortable.size <= 50
    assert (result.comfortable_area, result.comfortable_distance) == (pytest.approx(1800), None)
