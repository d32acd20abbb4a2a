"""A step of the kernel: the balance of an opaque wall's two faces, and the heat that it stores."""

import numpy as np

from solargain.physics.laws import step
from solargain.physics.surface_convection import natural_convection_walton, outdoor_convection_doe2
from solargain.room.records import Records
from solargain.room.state import Face, Wall, Weather
from solargain.windows.heat import STILLEST_AIR, Lanes, add_layer, emission_line


@step
def outdoor_convection(surface: Lanes, weather: Weather, upward: float, wind: float, roughness: float) -> Lanes:
    natural = natural_convection_walton(surface - weather.air, upward)
    return np.maximum(outdoor_convection_doe2(natural, wind, roughness), STILLEST_AIR)


@step
def outdoor_irradiation(weather: Weather, sky_share: float) -> float:
    """Long-wave. The ground, and all that hides the sky, is at the air's temperature."""
    return weather.air_emission + sky_share * (weather.sky_infrared - weather.air_emission)


@step
def meet_outdoors(wall: Wall, weather: Weather, sun: float, wind: float) -> None:
    """Solve the outside face's balance for its temperature, in terms of the inside face's."""
    film = outdoor_convection(wall.outside, weather, wall.upward, wind, wall.roughness)
    base, slope = emission_line(wall.outside)
    radiated = wall.outside_emissivity * (outdoor_irradiation(weather, wall.sky_share) - base)
    share = 1 / (film + wall.outside_emissivity * slope + (wall.conductance + wall.instant_outside))
    wall.outside_offset = (film * weather.air + radiated + wall.outside_absorptance * sun - wall.outside_memory) * share
    wall.outside_weight = (wall.conductance - wall.instant_across) * share


@step
def _behind(wall: Wall) -> tuple[Lanes, Lanes]:
    """The wall gives its inside face source - conductance × that face's temperature."""
    across = wall.conductance - wall.instant_across
    conductance = (wall.conductance + wall.instant_inside) - across * wall.outside_weight
    return conductance, across * wall.outside_offset - wall.inside_memory


@step
def meet_room(wall: Wall, face: Face, air: Lanes) -> None:
    """Solve the inside face's balance in terms of its irradiation and the air, and add it to the room's face."""
    conductance, source = _behind(wall)
    film = np.maximum(natural_convection_walton(wall.inside - air, -wall.upward), STILLEST_AIR)
    emissivity, line = wall.inside_emissivity, emission_line(wall.inside)
    share = 1 / (conductance + film + emissivity * line[1])
    wall.inside_offset = (source + wall.inside_absorptance * face.sunlight - emissivity * line[0]) * share
    wall.inside_by_irradiation, wall.inside_by_air = emissivity * share, film * share
    terms = (wall.inside_offset, wall.inside_by_irradiation, wall.inside_by_air)
    add_layer(face, terms, line, wall.face_share * emissivity, wall.face_share * film)


@step
def move_on(wall: Wall, modes: Records, inside: Lanes) -> Lanes:
    """End the step at this inside temperature. Gives the W/m² that the wall's mass gave its inside face."""
    conductance, source = _behind(wall)
    outside = wall.outside_offset + wall.outside_weight * inside
    inside_change, outside_change = inside - wall.inside, outside - wall.outside
    inside_memory = -(wall.instant_inside * inside + wall.instant_across * outside)
    outside_memory = -(wall.instant_across * inside + wall.instant_outside * outside)
    for index in range(wall.first_mode, wall.end_mode):
        mode = modes[index]
        mode.state = state = (
            mode.decay * mode.state + mode.inside_drive * inside_change + mode.outside_drive * outside_change
        )
        inside_memory += mode.inside_effect * state
        outside_memory += mode.outside_effect * state
    wall.inside, wall.outside = inside, outside
    wall.inside_memory, wall.outside_memory = inside_memory, outside_memory
    return source - conductance * inside
