"""A room as the engine takes it: plain, checked, in SI and kelvin.

Room coordinates start at the floor's south-west corner: x runs east, y north and z up, before `rotation`.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from solargain.weather.schedule import Schedule
from solargain.windows.assembly import Frame
from solargain.windows.products import Film, Glazing, Shade

Side: TypeAlias = Literal["north", "east", "south", "west", "ceiling", "floor"]
Boundary: TypeAlias = Literal["outdoors", "sheltered", "interior", "ground"]
Terrain: TypeAlias = Literal["open", "suburban", "city"]

SIDES: tuple[Side, ...] = ("north", "east", "south", "west", "ceiling", "floor")
WALL_AZIMUTHS: dict[Side, float] = {"north": 0.0, "east": 90.0, "south": 180.0, "west": 270.0}
HEATING_OFF, COOLING_OFF = 0.0, 1000.0  # K: setpoints that are never reached


@dataclass(frozen=True)
class Site:
    ground_reflectance: float
    terrain: Terrain
    time_zone: str | None = None  # IANA name; without one, schedules keep standard time
    soil_conductivity: float = 2.0  # W/mK; with the next, ISO 13370's figures for unknown soil
    soil_heat_capacity: float = 2.0e6  # J/m³K


@dataclass(frozen=True)
class Layer:
    resistance: float  # m²K/W
    heat_capacity: float = 0.0  # J/m²K


@dataclass(frozen=True)
class Finish:
    solar_absorptance: float = 0.6
    emissivity: float = 0.9


@dataclass(frozen=True)
class Construction:
    name: str
    layers: tuple[Layer, ...]  # from outside to inside
    outside: Finish = Finish()
    inside: Finish = Finish()


@dataclass(frozen=True)
class Surface:
    construction: Construction
    boundary: Boundary  # "ground" is for floors only


@dataclass(frozen=True)
class Overhang:
    depth: float
    gap: float = 0.0
    extend_left: float = 0.0
    extend_right: float = 0.0


@dataclass(frozen=True)
class Fins:
    depth: float
    gap: float = 0.0
    extend_above: float = 0.0
    extend_below: float = 0.0


@dataclass(frozen=True)
class Window:
    """A window in a wall, or a skylight if `wall` is "ceiling".

    A skylight is placed as on a plan: `left` from the west wall, `sill` from the south wall, `width` running east
    and `height` north. It has no overhang, fins or reveal, and its glass may slope by `tilt` towards `slope_azimuth`.
    """

    name: str
    wall: Side
    width: float
    height: float
    sill: float
    left: float  # from the wall's left edge, seen from outside
    glazing: Glazing
    film: Film | None = None
    shade: Shade | None = None
    frame: Frame | None = None
    overhang: Overhang | None = None
    fins: Fins | None = None
    reveal: float = 0.0  # how far the glass is set back from the wall's outer face
    tilt: float = 0.0  # degrees from horizontal
    slope_azimuth: float = 180.0  # degrees clockwise from the room's north

    @property
    def area(self) -> float:
        return self.width * self.height

    @property
    def glass_area(self) -> float:
        return self.area * (1 - self.frame.share) if self.frame else self.area


@dataclass(frozen=True)
class Gain:
    name: str
    power: float  # sensible W
    radiant_fraction: float
    schedule: Schedule
    latent_power: float = 0.0  # W, as moisture


@dataclass(frozen=True)
class Ventilation:
    air_changes: float  # per hour, at outdoor density
    schedule: Schedule


@dataclass(frozen=True)
class FreeCooling:
    """Outdoor air let in, up to a limit, while it helps: an economiser, or opened windows."""

    air_changes: float  # the most, per hour
    schedule: Schedule  # multiplies that
    above: float | None  # K of room air that it tries to hold; None is the cooling setpoint
    outdoor_min: float  # K: colder air is kept out
    outdoor_max: float  # K: warmer air is kept out


@dataclass(frozen=True)
class Furniture:
    """Mass spread through the room, as a slab that the room reaches from both sides."""

    area: float  # m² of exposed surface
    construction: Construction


@dataclass(frozen=True)
class Room:
    name: str
    width: float
    depth: float
    height: float
    surfaces: tuple[Surface, ...]  # in the order of SIDES
    windows: tuple[Window, ...] = ()
    elevation: float = 0.0
    rotation: float = 0.0  # degrees clockwise
    heating_setpoint: Schedule = Schedule.constant(HEATING_OFF)
    cooling_setpoint: Schedule = Schedule.constant(COOLING_OFF)
    heating_capacity: float | None = None  # W
    cooling_capacity: float | None = None  # W, sensible
    infiltration: float = 0.0  # air changes per hour, at outdoor density
    ventilation: Ventilation | None = None
    free_cooling: FreeCooling | None = None
    gains: tuple[Gain, ...] = ()
    furniture: Furniture | None = None
    occupancy: Schedule = Schedule.constant(1.0)  # an hour above 0 is occupied
    horizon: tuple[tuple[float, float], ...] = ()  # (true azimuth, altitude) in degrees, joined by straight lines

    @property
    def floor_area(self) -> float:
        return self.width * self.depth

    @property
    def volume(self) -> float:
        return self.floor_area * self.height

    @property
    def cooled(self) -> bool:
        return min(self.cooling_setpoint.weekday + self.cooling_setpoint.weekend) < COOLING_OFF

    @property
    def heated(self) -> bool:
        return max(self.heating_setpoint.weekday + self.heating_setpoint.weekend) > HEATING_OFF

    def wall_length(self, side: Side) -> float:
        return self.depth if side in ("east", "west") else self.width
