"""The loop through the year: the heat balance of every face and of the air, for several options at once."""

from typing import NamedTuple

import numpy as np

from solargain.physics.laws import step
from solargain.room.air import condition, sensor_reading
from solargain.room.climate import STEPS_PER_HOUR
from solargain.room.jit import compiled
from solargain.room.longwave import convection_to_air, settle, solve_radiosity
from solargain.room.records import Records, in_lanes
from solargain.room.state import EXPOSED, GROUNDED, NONE, Face, Opening, Weather, WindowTotals
from solargain.room.sunlight import absorb_from_room, admit, darken, first_strike, reflect
from solargain.room.walls import meet_outdoors, move_on, outdoor_convection, outdoor_irradiation
from solargain.room.walls import meet_room as wall_meets_room
from solargain.windows.heat import (
    INSIDE,
    NO_SHADE,
    OUTSIDE,
    Lanes,
    clear_face,
    exposed_temperature,
    heat_to_room,
    meet_room,
    sweep_inwards,
    sweep_outwards,
)

HOURS_IN_A_DAY = 24
FEWEST_WARM_UP_DAYS, MOST_WARM_UP_DAYS = 4, 200
SETTLED = 0.01  # W/m² of irradiation from one day to the next, which is about 0.002 K


class Batch(NamedTuple):
    """Options of one room that differ only in figures, as records of `state`."""

    weather: Records  # [step]
    outside: Records  # [exposure, step]; the windows come first
    beams: Records  # [window, step]
    landing: Records  # [sunny step of some window, face]
    shade_down: Records  # [shaded window, step]
    hours: Records
    sensor_beam: Records  # [window, hour]
    exchange: Records  # [face, face]
    beam_optics: Records  # [window, shade up or down, profile angle, cosine, share]
    diffuse_optics: Records  # [window, shade up or down, source, share]
    air: Records  # [1]
    faces: Records
    walls: Records
    modes: Records
    windows: Records
    panes: Records  # [window, pane]
    matrix: Records  # [face, face], scratch
    room_totals: Records  # [1]. These three share the memory of `totals`
    window_totals: Records
    radiosity_totals: Records
    totals: Records  # [quantity]
    day: Records  # [hour, quantity], scratch
    results: Records  # [option, quantity, hour]


@step
def _shine(batch: Batch, moment: int, zero: Lanes) -> None:
    """Follow the sun through the windows and around the room."""
    faces, windows, panes = in_lanes(batch.faces), in_lanes(batch.windows), in_lanes(batch.panes)
    diffuse, shade_down = in_lanes(batch.diffuse_optics), in_lanes(batch.shade_down)
    for face in faces:
        face.sunlight = zero
    daylight = False
    for index in range(len(windows)):
        window, outside, beam = windows[index], batch.outside[index, moment], batch.beams[index, moment]
        if window.shade_position != NO_SHADE:
            window.shade_down = shade_down[window.shade_row, moment]
        if outside.direct + outside.sky + outside.ground > 0 or beam.landing != NONE:
            daylight = True
            admit(window, panes[index], outside, beam, in_lanes(batch.beam_optics)[index], diffuse[index])
        else:
            darken(window, panes[index], zero)
    if daylight:
        for index in range(len(windows)):
            first_strike(
                windows[index], faces, batch.beams[index, moment], batch.landing, batch.exchange, diffuse[index]
            )
        reflect(faces, zero)
        for index in range(len(windows)):
            taken = absorb_from_room(windows[index], panes[index], faces[windows[index].face].sunlight, diffuse[index])
            in_lanes(batch.room_totals)[0].solar_lost += taken


@step
def _open_walls(batch: Batch, moment: int, air: Lanes) -> None:
    faces, weather = in_lanes(batch.faces), batch.weather[moment]
    for wall in in_lanes(batch.walls):
        if wall.boundary == EXPOSED:
            sun, wind = 0.0, 0.0
            if wall.exposure != NONE:
                outside = batch.outside[wall.exposure, moment]
                sun, wind = outside.direct + outside.sky + outside.ground, outside.wind_convection
            meet_outdoors(wall, weather, sun, wind)
        elif wall.boundary == GROUNDED:
            wall.outside_offset = in_lanes(batch.hours)[moment // STEPS_PER_HOUR].ground
        wall_meets_room(wall, faces[wall.face], air)


@step
def _open_window(window: Opening, panes: Records, face: Face, weather: Weather, wind: float, air: Lanes) -> None:
    exposed = exposed_temperature(window, panes[0].front, OUTSIDE)
    film = outdoor_convection(exposed, weather, window.upward, wind, 1.0)
    behind = sweep_inwards(window, panes, weather.air, outdoor_irradiation(weather, window.sky_share), film)
    meet_room(window, panes[window.panes - 1].back, behind, air, weather.pressure, face, window.glass_share)


@step
def _close_window(
    window: Opening, panes: Records, face: Face, weather: Weather, air: Lanes, totals: WindowTotals
) -> None:
    sweep_outwards(window, panes, air, face.irradiation, weather.air, outdoor_irradiation(weather, window.sky_share))
    hottest = glass = panes[window.panes - 1].back
    for index in range(window.panes):
        hottest = np.maximum(hottest, np.maximum(panes[index].front, panes[index].back))
    reemitted = window.sun_inwards * (window.area * window.glass_share)
    on_frame = face.sunlight * ((1 - window.glass_share) * window.frame_absorptance)
    totals.direct += window.direct
    totals.diffuse += window.diffuse
    totals.reemitted += reemitted
    totals.conducted += window.area * (heat_to_room(face, air, face.irradiation) - on_frame) - reemitted
    totals.beam_normal += window.beam_normal
    totals.glass_temperature += glass
    totals.hottest_pane_temperature += hottest
    totals.room_side_temperature += exposed_temperature(window, glass, INSIDE)
    totals.shade_down += window.shade_down


@step
def _close_walls(batch: Batch, air: Lanes) -> None:
    faces, totals = in_lanes(batch.faces), in_lanes(batch.room_totals)[0]
    for wall in in_lanes(batch.walls):
        face = faces[wall.face]
        inside = wall.inside_offset + wall.inside_by_irradiation * face.irradiation + wall.inside_by_air * air
        conducted = move_on(wall, in_lanes(batch.modes), inside)
        if wall.window == NONE:  # a frame's heat is counted with its window's
            totals.opaque_conduction += face.area * conducted


@step
def _sun_at_sensor(windows: Records, beam: Records, hour: int, zero: Lanes) -> Lanes:
    warming = zero
    for index in range(len(windows)):
        window = windows[index]
        warming += beam[index, hour] * window.beam_normal
        warming += window.sensor_diffuse * window.diffuse + window.sensor_direct * window.direct
    return warming


@step
def _advance(batch: Batch, moment: int) -> None:
    """One step. Each face is first opened, that is solved in terms of the room; then the room is; then each closes."""
    faces, windows, panes = in_lanes(batch.faces), in_lanes(batch.windows), in_lanes(batch.panes)
    air, weather, hour = in_lanes(batch.air)[0], batch.weather[moment], in_lanes(batch.hours)[moment // STEPS_PER_HOUR]
    zero = hour.convective_gains * 0
    _shine(batch, moment, zero)
    for face in faces:
        clear_face(face, zero)
    for index in range(len(windows)):
        wind = batch.outside[index, moment].wind_convection
        _open_window(windows[index], panes[index], faces[windows[index].face], weather, wind, air.temperature)
    _open_walls(batch, moment, air.temperature)

    solve_radiosity(faces, batch.exchange, in_lanes(batch.matrix), hour.radiant_gains * (1 / air.surface_area))
    sensor = (zero, zero + 1)
    if air.sensor_air_weight < 1:
        sensor = sensor_reading(air, faces, _sun_at_sensor(windows, batch.sensor_beam, moment // STEPS_PER_HOUR, zero))
    condition(air, hour, weather, convection_to_air(faces, zero), sensor, in_lanes(batch.room_totals)[0])
    settle(faces, air.temperature)

    _close_walls(batch, air.temperature)
    for index in range(len(windows)):
        totals = in_lanes(batch.window_totals)[index]
        _close_window(windows[index], panes[index], faces[windows[index].face], weather, air.temperature, totals)
    radiosity = in_lanes(batch.radiosity_totals)
    for index in range(len(radiosity)):
        radiosity[index] += faces[index].radiosity


@step
def _end_hour(totals: Records, means: Records) -> None:
    for quantity in range(len(totals)):
        means[quantity] = totals[quantity] * (1 / STEPS_PER_HOUR)
        totals[quantity] = 0.0


@step
def _record_day(means: Records, results: Records, day: int) -> None:
    """A day at a time, since the series lie far apart in memory."""
    for lane in range(len(results)):
        for quantity in range(len(means[0])):
            for hour in range(HOURS_IN_A_DAY):
                results[lane, quantity, day * HOURS_IN_A_DAY + hour] = means[hour, quantity].lanes[lane]


@step
def _has_settled(faces: Records) -> bool:
    moving = False
    for face in faces:
        moving |= bool(np.any(abs(face.irradiation - face.earlier) > SETTLED))
        face.earlier = face.irradiation
    return not moving


@compiled
def run_year(batch: Batch) -> None:
    """Repeat the first day until the room settles, then go on through the year."""
    day, repeats = 0, 0
    while day * HOURS_IN_A_DAY < len(batch.hours):
        for hour in range(HOURS_IN_A_DAY):
            first = (day * HOURS_IN_A_DAY + hour) * STEPS_PER_HOUR
            for moment in range(first, first + STEPS_PER_HOUR):
                _advance(batch, moment)
            _end_hour(in_lanes(batch.totals), in_lanes(batch.day)[hour])
        if day == 0:
            repeats += 1
            settled = _has_settled(in_lanes(batch.faces)) and repeats >= FEWEST_WARM_UP_DAYS
            if not settled and repeats < MOST_WARM_UP_DAYS:
                continue
        _record_day(batch.day, batch.results, day)
        day += 1
