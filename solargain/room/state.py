"""The records that the kernel works on. Temperatures are in kelvin, and fluxes in W/m²."""

from solargain.windows.heat import FaceRecord, Lanes, WindowRecord

EXPOSED, MIRRORED, GROUNDED = range(3)  # what a wall's far face meets
SKY, GROUND, ROOM = range(3)  # the rows of a window's table for diffuse light
NONE = -1  # in place of an index


class Weather:
    """Outdoors, in one step."""

    air: float
    air_emission: float
    sky_infrared: float
    pressure: float
    humidity: float
    density: float  # kg of dry air in a m³


class Outside:
    """What one outside face meets in one step."""

    direct: float
    sky: float
    ground: float
    wind_convection: float


class Beam:
    """The sun on one window in one step. Its places in the window's table have a whole part and a fraction."""

    landing: int  # row of the table of where it lands, or NONE
    normal: float  # W/m² normal to the sun
    cosine_place: float
    profile_place: float


class Hour:
    """The room's schedules."""

    radiant_gains: Lanes  # W
    convective_gains: Lanes
    moisture_gains: Lanes  # kg/s
    heating_setpoint: float
    cooling_setpoint: float
    air_flow: float  # m³/s
    free_flow: float  # m³/s, the most for free cooling
    free_setpoint: float
    ground: float


class Air:
    """The room's air, and what conditions it."""

    temperature: Lanes
    humidity: Lanes
    volume: float
    surface_area: float
    heating_capacity: float
    cooling_capacity: float
    free_outdoor_min: float
    free_outdoor_max: float
    sensor_air_weight: float


class Face(FaceRecord):
    """A part of the room's inside that has one irradiation."""

    solar_absorptance: Lanes  # what it does not reflect
    sunlight: Lanes
    irradiation: Lanes  # long-wave
    radiosity: Lanes
    radiosity_offset: Lanes  # radiosity is offset + by_air × room air
    radiosity_by_air: Lanes
    magnification: Lanes  # the change of irradiation that goes with a unit change of radiosity
    earlier: Lanes  # its irradiation a day before, during the warm-up
    area: float
    sensor_view: float


class Wall:
    """An opaque part of a face: a side of the room, a window's frame, or the furniture."""

    inside: Lanes
    outside: Lanes
    inside_memory: Lanes  # the flux into each face that the past accounts for
    outside_memory: Lanes
    outside_offset: Lanes  # outside is offset + weight × inside
    outside_weight: Lanes
    inside_offset: Lanes  # inside is offset + by_irradiation × irradiation + by_air × room air
    inside_by_irradiation: Lanes
    inside_by_air: Lanes
    face: int
    face_share: float
    window: int  # whose frame it is, or NONE
    boundary: int
    exposure: int  # its row of `Outside`, or NONE if sheltered
    first_mode: int
    end_mode: int
    conductance: float
    instant_inside: float
    instant_across: float
    instant_outside: float
    inside_absorptance: float
    inside_emissivity: float
    outside_absorptance: float
    outside_emissivity: float
    upward: float  # of the outside face's normal
    sky_share: float
    roughness: float


class Mode:
    state: Lanes
    decay: float
    inside_drive: float
    outside_drive: float
    inside_effect: float
    outside_effect: float


class Opening(WindowRecord):
    """A window in its room."""

    direct: Lanes  # W that enter in this step
    diffuse: Lanes
    beam_normal: Lanes
    face: int
    area: float
    glass_share: float
    shade_row: int  # of the table of when shades are down
    sky_share: float
    upward: float
    frame_absorptance: float
    sensor_diffuse: float
    sensor_direct: float


class RoomTotals:
    """Sums over an hour's steps, named as in `RoomHours`."""

    air_temperature: Lanes
    humidity_ratio: Lanes
    heating: Lanes
    cooling: Lanes
    free_cooling: Lanes
    unmet_heating: Lanes
    unmet_cooling: Lanes
    air_exchange: Lanes
    opaque_conduction: Lanes
    solar_lost: Lanes


class WindowTotals:
    """Likewise, as in `WindowHours`."""

    direct: Lanes
    diffuse: Lanes
    reemitted: Lanes
    conducted: Lanes
    beam_normal: Lanes
    glass_temperature: Lanes
    hottest_pane_temperature: Lanes
    room_side_temperature: Lanes
    shade_down: Lanes
