"""A floor on the ground, as a one-dimensional construction over a virtual temperature (ISO 13370)."""

import math
from dataclasses import dataclass, replace

import numpy as np

from solargain.physics.laws import Array
from solargain.room.climate import Climate
from solargain.room.model import SIDES, Construction, Layer, Room

INSIDE_FILM, OUTSIDE_FILM = 0.17, 0.04  # m²K/W
WALL_THICKNESS = 0.3  # m, assumed
SOIL_DEPTH = 0.5  # m of soil whose mass moves with the floor
SHORTEST_EDGE = 1e-3  # m: a floor with no outside wall loses next to nothing
YEAR_SECONDS = 365 * 86400


@dataclass(frozen=True, eq=False)
class GroundFloor:
    u_factor: float  # W/m²K, from room air to outdoor air
    construction: Construction  # the floor, the soil, and a resistance that makes up the U-factor
    temperature: Array  # K, at the far face, for each hour


def ground_floor(room: Room, climate: Climate) -> GroundFloor:
    """Heat leaves by the edge that the room's outdoor and sheltered walls stand on."""
    floor, soil = room.surfaces[SIDES.index("floor")].construction, climate.site.soil_conductivity
    walls = zip(SIDES[:4], room.surfaces, strict=False)
    edge = max(sum(room.wall_length(side) for side, wall in walls if wall.boundary != "interior"), SHORTEST_EDGE)
    resistance = INSIDE_FILM + sum(layer.resistance for layer in floor.layers)
    breadth, thickness = 2 * room.floor_area / edge, WALL_THICKNESS + soil * (resistance + OUTSIDE_FILM)
    if thickness < breadth:
        u_factor = 2 * soil / (math.pi * breadth + thickness) * math.log(math.pi * breadth / thickness + 1)
    else:
        u_factor = soil / (0.457 * breadth + thickness)
    beneath = 1 / u_factor - resistance
    depth = min(SOIL_DEPTH, beneath * soil)
    layers = (Layer(beneath - depth / soil), Layer(depth / soil, depth * climate.site.soil_heat_capacity))

    # The yearly wave outdoors reaches the floor through the edge, a month late.
    penetration = math.sqrt(YEAR_SECONDS * soil / (math.pi * climate.site.soil_heat_capacity))
    periodic = 0.37 * edge * soil * math.log(penetration / thickness + 1)
    phase = np.exp(2j * np.pi * np.arange(climate.hours) / climate.hours)
    wave = (2 * np.mean(climate.air_temperature / phase) * phase * np.exp(-2j * np.pi / 12)).real
    temperature = climate.air_temperature.mean() + wave * periodic / (u_factor * room.floor_area)
    return GroundFloor(u_factor, replace(floor, layers=layers + floor.layers), temperature)
