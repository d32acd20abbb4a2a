"""What the engine gives back for one room: means over each hour, in SI and kelvin."""

from dataclasses import dataclass

from solargain.physics.laws import Array


@dataclass(frozen=True, eq=False)
class WindowHours:
    """Arrays of [window, hour]. Powers are for the whole window, and positive into the room."""

    incident: Array  # W, after overhangs and fins, before shades
    direct: Array  # W of beam that comes through unscattered
    diffuse: Array  # W of sky, ground and scattered light that comes through
    reemitted: Array  # W of the sun absorbed in glass and shade that flows inwards
    conducted: Array  # W, the rest of the heat that glass, shade and frame give the room
    beam_normal: Array  # W/m² normal to the sun, behind a part of the glass that no overhang or fin shades
    glass_temperature: Array  # the room-side face of the innermost pane
    hottest_pane_temperature: Array
    room_side_temperature: Array  # of an inside shade while it is down, else of the glass
    shade_down: Array  # share of the hour


@dataclass(frozen=True, eq=False)
class RoomHours:
    """Arrays of [hour], unless they say otherwise. Powers are for one room."""

    air_temperature: Array
    humidity_ratio: Array  # kg of water per kg of dry air
    heating: Array  # W
    cooling: Array  # W, sensible, positive
    free_cooling: Array  # W removed by the economiser or opened windows
    unmet_heating: Array  # K below the setpoint
    unmet_cooling: Array  # K above the setpoint
    internal_gains: Array  # W
    air_exchange: Array  # W gained by infiltration and ventilation
    opaque_conduction: Array  # W gained from walls, ceiling, floor and furniture, through their faces
    solar_lost: Array  # W of transmitted sun that falls back on the windows, and is absorbed or let out there
    # [face, hour] in W/m²: the long-wave radiation that leaves each face, emitted and reflected. The faces are the
    # opaque parts of the six SIDES, then each window, frame included, as the room sees it (glass or drawn shade).
    radiosity: Array
    windows: WindowHours


@dataclass(frozen=True, eq=False)
class Sensor:
    """What a thermostat feels if it holds operative temperature at a seat, and not the air's.

    It reads `air_weight` of the air temperature, and the rest of the seat's radiant temperature, which is
    (Σ view factor × radiosity / σ)^¼ + Σ (beam × beam_normal + diffuse × WindowHours.diffuse + direct × .direct).
    """

    air_weight: float
    view_factors: Array  # [face], as in RoomHours.radiosity
    beam: Array  # [window, hour], K per W/m²
    diffuse: Array  # [window], K per W
    direct: Array  # [window], K per W
