"""Packing options of one room into the kernel's records, and unpacking what it gives back."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from solargain.physics.constants import ZERO_CELSIUS
from solargain.physics.laws import Array
from solargain.physics.moist_air import VAPORISATION
from solargain.room import state
from solargain.room.climate import STEPS_PER_HOUR, Climate
from solargain.room.exposure import WindowExposure, window_normal
from solargain.room.hours import RoomHours, Sensor, WindowHours
from solargain.room.kernel import HOURS_IN_A_DAY, Batch
from solargain.room.lanes import WIDTH
from solargain.room.model import SIDES, Gain, Room, Window
from solargain.room.records import Records, fill, layout, records, vectors
from solargain.room.shell import Shell
from solargain.windows import heat
from solargain.windows.assembly import COSINES, IN_PANES, MAX_PANES, PROFILE_ANGLES, Assembly
from solargain.windows.build import assemble
from solargain.windows.control import shade_down
from solargain.windows.products import Control

START = ZERO_CELSIUS + 22  # K, from which the warm-up begins
UNLIMITED = 1e30  # W
FREE_COOLING_MARGIN = 0.5  # K that free cooling keeps above the heating setpoint

ROOM_TOTALS = layout(state.RoomTotals).names or ()
WINDOW_TOTALS = layout(state.WindowTotals).names or ()


def assembly_of(window: Window) -> Assembly:
    return assemble(window.glazing, window.film, window.shade)


def structure_of(room: Room) -> tuple[tuple[int, int], ...]:
    """Rooms of one shape and one structure take the same steps, and so can share a batch."""
    return tuple((len(built.sheets), heat.shade_position(built)) for built in map(assembly_of, room.windows))


def pack(rooms: Sequence[Room], shell: Shell, climate: Climate, sensor: Sensor | None) -> Batch:
    """Up to WIDTH rooms of one shape and structure. Lanes that are left over repeat the last."""
    room, count = rooms[0], len(rooms[0].windows)
    lanes = [*rooms, *[rooms[-1]] * (WIDTH - len(rooms))]
    built = [[assembly_of(lane.windows[index]) for lane in lanes] for index in range(count)]
    sizes = np.cumsum([len(ROOM_TOTALS), len(WINDOW_TOTALS) * count, len(SIDES) + count])
    totals = vectors(int(sizes[-1]))[0]
    room_totals, window_totals, radiosity_totals = np.split(totals, sizes[:-1])
    walls, modes = _walls(shell)
    windows, panes = _windows(room, built, shell, sensor)
    beam_optics, diffuse_optics = _optics(built)
    return Batch(
        weather=shell.weather,
        outside=shell.outside,
        beams=_with_profile_angles(room, built, shell, climate),
        landing=shell.landing,
        shade_down=_shade_schedules(lanes, shell, climate),
        hours=_hours(lanes, shell, climate),
        sensor_beam=np.array(sensor.beam, dtype=np.float64, order="C") if sensor else np.zeros((0, 0)),
        exchange=shell.enclosure.exchange,
        beam_optics=beam_optics,
        diffuse_optics=diffuse_optics,
        air=_air(room, shell, climate, sensor),
        faces=_faces(shell, sensor),
        walls=walls,
        modes=modes,
        windows=windows,
        panes=panes,
        matrix=vectors(*shell.enclosure.exchange.shape)[0],
        room_totals=room_totals.view(layout(state.RoomTotals)),
        window_totals=window_totals.view(layout(state.WindowTotals)),
        radiosity_totals=radiosity_totals,
        totals=totals,
        day=vectors(HOURS_IN_A_DAY, len(totals))[0],
        results=np.empty((len(rooms), len(totals), climate.hours)),
    )


def unpack(batch: Batch, shell: Shell) -> list[RoomHours]:
    windows, gains = len(batch.windows), batch.hours["radiant_gains"] + batch.hours["convective_gains"]
    unpacked = []
    for lane, results in enumerate(batch.results):
        whole, glazed, radiosity = np.split(results, np.cumsum([len(ROOM_TOTALS), len(WINDOW_TOTALS) * windows]))
        by_quantity = glazed.reshape(windows, len(WINDOW_TOTALS), results.shape[1]).swapaxes(0, 1)
        window_hours = WindowHours(incident=shell.incident, **dict(zip(WINDOW_TOTALS, by_quantity, strict=True)))
        named = dict(zip(ROOM_TOTALS, whole, strict=True))
        unpacked.append(RoomHours(**named, internal_gains=gains[:, lane], radiosity=radiosity, windows=window_hours))
    return unpacked


def _walls(shell: Shell) -> tuple[Records, Records]:
    walls = records(state.Wall, len(shell.walls))
    for wall, fields in zip(walls, shell.walls, strict=True):
        at_rest = {
            "inside_memory": -START * (fields["instant_inside"] + fields["instant_across"]),
            "outside_memory": -START * (fields["instant_outside"] + fields["instant_across"]),
        }
        fill(wall, fields | at_rest | {"inside": START, "outside": START})
    return walls, fill(records(state.Mode, len(shell.modes["decay"])), shell.modes)


def _faces(shell: Shell, sensor: Sensor | None) -> Records:
    faces = fill(records(state.Face, len(shell.enclosure.exchange)), {"area": shell.enclosure.areas})
    for wall in shell.walls:
        faces[wall["face"]]["solar_absorptance"] = wall["inside_absorptance"]
    if sensor:
        faces["sensor_view"][: len(sensor.view_factors)] = sensor.view_factors
    return faces


def _air(room: Room, shell: Shell, climate: Climate, sensor: Sensor | None) -> Records:
    fields = {
        "temperature": START,
        "humidity": climate.steps.humidity_ratio[0],
        "volume": room.volume,
        "surface_area": shell.enclosure.areas.sum(),
        "heating_capacity": UNLIMITED if room.heating_capacity is None else room.heating_capacity,
        "cooling_capacity": UNLIMITED if room.cooling_capacity is None else room.cooling_capacity,
        "sensor_air_weight": sensor.air_weight if sensor else 1.0,
    }
    if free := room.free_cooling:
        fields |= {"free_outdoor_min": free.outdoor_min, "free_outdoor_max": free.outdoor_max}
    return fill(records(state.Air, 1), fields)


def _gains(gains: tuple[Gain, ...], climate: Climate) -> Array:
    """Radiant, convective and latent W in each hour."""
    total = np.zeros((3, climate.hours))
    for gain in gains:
        radiant = gain.power * gain.radiant_fraction
        total += np.outer([radiant, gain.power - radiant, gain.latent_power], gain.schedule.over(climate.calendar))
    return total


def _hours(lanes: Sequence[Room], shell: Shell, climate: Climate) -> Records:
    room, calendar, per_second = lanes[0], climate.calendar, lanes[0].volume / 3600
    distinct = {gains: _gains(gains, climate) for gains in {lane.gains for lane in lanes}}
    columns = [distinct[lane.gains] for lane in lanes] if len(distinct) > 1 else list(distinct.values())
    radiant, convective, latent = np.stack(columns, axis=-1)
    heating, cooling = room.heating_setpoint.over(calendar), room.cooling_setpoint.over(calendar)
    vented = room.ventilation.air_changes * room.ventilation.schedule.over(calendar) if room.ventilation else 0.0
    fields: dict[str, Any] = {
        "radiant_gains": radiant,
        "convective_gains": convective,
        "moisture_gains": latent / VAPORISATION,
        "heating_setpoint": heating,
        "cooling_setpoint": cooling,
        "air_flow": (room.infiltration + vented) * per_second,
        "ground": 0.0 if shell.ground is None else shell.ground,
    }
    if free := room.free_cooling:
        wanted = cooling if free.above is None else np.maximum(free.above, heating + FREE_COOLING_MARGIN)
        fields["free_setpoint"] = np.minimum(wanted, cooling)
        fields["free_flow"] = free.air_changes * free.schedule.over(calendar) * per_second
    return fill(records(state.Hour, climate.hours), fields)


def _by_lane(fields: Sequence[dict[str, float]]) -> dict[str, list[float]]:
    return {name: [lane[name] for lane in fields] for name in fields[0]}


def _windows(room: Room, built: list[list[Assembly]], shell: Shell, sensor: Sensor | None) -> tuple[Records, Records]:
    windows = fill(records(state.Opening, len(built)), {"shade": START, "gap_air": START})
    panes = fill(records(heat.PaneRecord, len(built), MAX_PANES), {"front": START, "back": START})
    for index, (window, lanes, exposure) in enumerate(zip(room.windows, built, shell.windows, strict=True)):
        whole, layers = zip(*(heat.describe(lane, window.width, window.height) for lane in lanes), strict=True)
        for pane, fields in zip(panes[index], zip(*layers, strict=True), strict=False):
            fill(pane, _by_lane(fields))
        setting = {
            "panes": len(lanes[0].sheets),
            "shade_position": heat.shade_position(lanes[0]),
            "shade_row": sum(earlier.shade is not None for earlier in room.windows[:index]),
            "width": window.width,
            "height": window.height,
            "tilt": window.tilt if window.wall == "ceiling" else 90.0,
            "face": len(SIDES) + index,
            "area": window.area,
            "glass_share": window.glass_area / window.area,
            "frame_absorptance": window.frame.absorptance if window.frame else 0.0,
            "sky_share": exposure.sky_share,
            "upward": exposure.upward,
        }
        fill(fill(windows[index], _by_lane(whole)), setting)
    if sensor:
        fill(windows, {"sensor_diffuse": sensor.diffuse, "sensor_direct": sensor.direct})
    return windows, panes


def _has_slats(lanes: list[Assembly]) -> bool:
    return any(lane.shaded is not None and len(lane.shaded.beam) > 1 for lane in lanes)


def _optics(built: list[list[Assembly]]) -> tuple[Records, Records]:
    rows, shares = len(PROFILE_ANGLES) if any(map(_has_slats, built)) else 1, IN_PANES + MAX_PANES
    beam_table, beam = vectors(len(built), 2, rows, len(COSINES), shares)
    diffuse_table, diffuse = vectors(len(built), 2, 3, shares)
    for index, lanes in enumerate(built):
        for lane, assembly in enumerate(lanes):
            for down, optics in enumerate((assembly.bare, assembly.shaded or assembly.bare)):
                beam[index, down, ..., : len(optics.sky), lane] = optics.beam
                diffuse[index, down, :, : len(optics.sky), lane] = optics.sky, optics.ground, optics.room
    return beam_table, diffuse_table


def _with_profile_angles(room: Room, built: list[list[Assembly]], shell: Shell, climate: Climate) -> Records:
    """Slats lie level, so the profile angle is measured in the plane of the window's normal and its slope."""
    if not any(map(_has_slats, built)):
        return shell.beams
    beams = shell.beams.copy()
    for row, window, exposure in zip(beams, room.windows, shell.windows, strict=True):
        sun, normal = climate.steps.light.sun[:, exposure.sunny], window_normal(room, window)
        facing = np.radians(window.slope_azimuth + room.rotation)
        level = np.array([np.sin(facing), np.cos(facing), 0]) if window.wall == "ceiling" else normal
        up_slope = np.array([0, 0, np.hypot(*normal[:2])]) - normal[2] * level
        angle = np.degrees(np.arctan2(up_slope @ sun, normal @ sun))
        row["profile_place"][exposure.sunny] = np.interp(angle, PROFILE_ANGLES, np.arange(len(PROFILE_ANGLES)))
    return beams


def _shade_schedules(lanes: Sequence[Room], shell: Shell, climate: Climate) -> Records:
    shaded = [index for index, window in enumerate(lanes[0].windows) if window.shade]
    table, down = vectors(len(shaded), climate.hours * STEPS_PER_HOUR)
    for row, index in zip(down, shaded, strict=True):
        controls = [shade.control for lane in lanes if (shade := lane.windows[index].shade)]
        distinct = {control: _shade_down(control, lanes[0], shell.windows[index], climate) for control in set(controls)}
        row[:] = np.stack([distinct[control] for control in controls], axis=1)
    return table


def _shade_down(control: Control, room: Room, exposure: WindowExposure, climate: Climate) -> Any:
    calendar = climate.calendar
    hourly = {
        "month": calendar.month,
        "hour": calendar.hour,
        "day": np.arange(climate.hours) // 24,
        "occupied": room.occupancy.over(calendar) > 0,
    }
    clock: dict[str, Any] = {name: np.repeat(values, STEPS_PER_HOUR) for name, values in hourly.items()}
    sun_up = climate.steps.light.sun[2] > 0
    return shade_down(control, total=exposure.light.total, direct=exposure.light.direct, sun_up=sun_up, **clock)
