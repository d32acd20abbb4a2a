"""All that options of one room share while they keep its shape: geometry, walls, and the weather that they meet."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from solargain.physics.blackbody import emissive_power
from solargain.physics.laws import Array
from solargain.physics.moist_air import dry_air_density
from solargain.room import state
from solargain.room.climate import STEP_SECONDS, Climate, hourly_mean
from solargain.room.conduction import wall_response
from solargain.room.enclosure import Enclosure, enclosure
from solargain.room.exposure import Exposure, WindowExposure, side_exposure, side_normal, window_exposure
from solargain.room.ground import ground_floor
from solargain.room.model import SIDES, Construction, Finish, Layer, Room
from solargain.room.records import Records, fill, records
from solargain.windows.assembly import COSINES, Frame

ROUGHNESS = 1.52  # of walls and roofs in the wind: "medium rough", as concrete
FRAME_FILMS = 0.17  # m²K/W, inside and outside together, that a frame's U-factor includes (ISO 10077)
LEAST_FRAME_RESISTANCE = 0.005  # m²K/W
LAST_COSINE_PLACE = len(COSINES) - 1 - 1e-9


@dataclass(frozen=True, eq=False)
class Shell:
    enclosure: Enclosure
    windows: tuple[WindowExposure, ...]
    incident: Array  # [window, hour], W
    ground: Array | None  # K under a floor on the ground, for each hour
    weather: Records
    outside: Records
    beams: Records
    landing: Records
    walls: list[dict[str, Any]]  # the fields of each `state.Wall`
    modes: dict[str, Array]  # the fields of all `state.Mode`


def make_shell(room: Room, climate: Climate) -> Shell:
    """It depends on nothing that `shape_of` leaves out."""
    faces = enclosure(room)
    windows = tuple(window_exposure(room, window, climate) for window in room.windows)
    exposures: list[Exposure] = list(windows)
    parts: list[tuple[Construction, dict[str, Any]]] = []
    ground = None
    for index, (side, surface) in enumerate(zip(SIDES, room.surfaces, strict=True)):
        construction, wall = surface.construction, {"face": index, "upward": side_normal(room, side)[2]}
        if surface.boundary == "outdoors":
            exposures.append(side_exposure(room, side, climate))
            wall |= {"exposure": len(exposures) - 1, "sky_share": exposures[-1].sky_share}
        elif surface.boundary == "ground":
            floor = ground_floor(room, climate)
            construction, ground = floor.construction, floor.temperature
            wall |= {"boundary": state.GROUNDED}
        elif surface.boundary == "interior":
            wall |= {"boundary": state.MIRRORED}
        parts.append((construction, wall))
    for index, (window, exposure) in enumerate(zip(room.windows, windows, strict=True)):
        if window.frame:
            place = {"face": len(SIDES) + index, "face_share": window.frame.share, "window": index, "exposure": index}
            setting = {"upward": exposure.upward, "sky_share": exposure.sky_share, "roughness": 1.0}
            parts.append((_frame_construction(window.frame), place | setting))
    if room.furniture:
        parts.append((room.furniture.construction, {"face": len(faces.exchange) - 1, "boundary": state.MIRRORED}))
    incident = [window.area * hourly_mean(seen.light.total) for window, seen in zip(room.windows, windows, strict=True)]
    return Shell(
        faces,
        windows,
        np.array(incident).reshape(len(windows), climate.hours),
        ground,
        _weather(climate),
        _outside(exposures, climate),
        *_beams(windows, faces, climate),
        *wall_fields(parts),
    )


def shape_of(room: Room) -> Room:
    """The room without its gains and what its windows are made of: rooms of one shape can share a shell."""
    unmade: dict[str, Any] = {"glazing": None, "film": None, "shade": None}
    return replace(room, gains=(), windows=tuple(replace(window, **unmade) for window in room.windows))


def _frame_construction(frame: Frame) -> Construction:
    finish = Finish(solar_absorptance=frame.absorptance)
    return Construction(
        "frame", (Layer(max(1 / frame.u_factor - FRAME_FILMS, LEAST_FRAME_RESISTANCE)),), finish, finish
    )


def wall_fields(parts: list[tuple[Construction, dict[str, Any]]]) -> tuple[list[dict[str, Any]], dict[str, Array]]:
    """From each wall's construction and place, the fields of the walls and of their modes."""
    usual = {"face_share": 1.0, "window": state.NONE, "exposure": state.NONE, "roughness": ROUGHNESS}
    responses = [wall_response(construction.layers, STEP_SECONDS) for construction, _ in parts]
    walls, first = [], 0
    for (construction, place), response in zip(parts, responses, strict=True):
        made = {
            "first_mode": first,
            "end_mode": (first := first + len(response.decay)),
            "conductance": response.conductance,
            "instant_inside": response.instant[0, 0],
            "instant_across": response.instant[0, 1],
            "instant_outside": response.instant[1, 1],
            "inside_absorptance": construction.inside.solar_absorptance,
            "inside_emissivity": construction.inside.emissivity,
            "outside_absorptance": construction.outside.solar_absorptance,
            "outside_emissivity": construction.outside.emissivity,
            "outside_weight": float(place.get("boundary") == state.MIRRORED),
        }
        walls.append(usual | made | place)
    inside, outside = np.concatenate([response.coupling for response in responses], axis=1)
    decay = np.concatenate([response.decay for response in responses])
    gain = np.concatenate([response.gain for response in responses])
    drives = {"inside_drive": gain * inside, "outside_drive": gain * outside}
    return walls, drives | {"decay": decay, "inside_effect": decay * inside, "outside_effect": decay * outside}


def _weather(climate: Climate) -> Records:
    steps = climate.steps
    fields = {
        "air": steps.air_temperature,
        "air_emission": emissive_power(steps.air_temperature),
        "sky_infrared": steps.sky_infrared,
        "pressure": steps.pressure,
        "humidity": steps.humidity_ratio,
        "density": dry_air_density(steps.air_temperature, steps.humidity_ratio, steps.pressure),
    }
    return fill(records(state.Weather, len(steps.pressure)), fields)


def _outside(exposures: list[Exposure], climate: Climate) -> Records:
    outside = records(state.Outside, len(exposures), len(climate.steps.pressure))
    for row, exposure in zip(outside, exposures, strict=True):
        light = exposure.light
        fill(row, {"direct": light.direct, "sky": light.sky, "ground": light.ground})
        row["wind_convection"] = exposure.wind_convection
    return outside


def _beams(windows: tuple[WindowExposure, ...], faces: Enclosure, climate: Climate) -> tuple[Records, Records]:
    beams = records(state.Beam, len(windows), len(climate.steps.pressure))
    beams["landing"] = state.NONE
    landing = np.full((sum(len(window.sunny) for window in windows), len(faces.exchange)), faces.furniture_share)
    first = 0
    for row, window in zip(beams, windows, strict=True):
        sunny, places = window.sunny, np.arange(first, first + len(window.sunny))
        landing[first : first + len(sunny), : window.landing.shape[1]] = window.landing * (1 - faces.furniture_share)
        row["landing"][sunny] = places
        row["normal"][sunny] = climate.steps.light.direct_normal[sunny]
        row["cosine_place"][sunny] = np.minimum(window.light.cosine[sunny] * (len(COSINES) - 1), LAST_COSINE_PLACE)
        first += len(sunny)
    return beams, landing
