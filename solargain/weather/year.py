"""A year of weather, as every reader hands it on."""

from dataclasses import dataclass

from solargain.physics.laws import Array

TYPICAL_YEAR = 2018  # 365 days from a Monday


@dataclass(frozen=True)
class Location:
    name: str
    latitude: float  # degrees north
    longitude: float  # degrees east
    utc_offset: float  # hours, of local standard time
    elevation: float  # m


@dataclass(frozen=True, eq=False)
class Weather:
    """One checked year in local standard time: a finite value for each hour from 1 January 00:00.

    Light and air are not always measured at the same moment, so each says how many hours after the start of its
    row it stands for: 0.5 for the hour's mean, 1 for a reading at its end.
    """

    location: Location
    source: str  # the file's name and format, for the report
    year: int  # TYPICAL_YEAR for 8760 hours; a leap year for 8784
    global_horizontal: Array  # W/m²
    direct_normal: Array  # W/m²
    diffuse_horizontal: Array  # W/m²
    light_instant: float
    air_temperature: Array  # K
    dew_point: Array  # K
    sky_infrared: Array  # W/m² on the horizontal
    pressure: Array  # Pa
    wind_speed: Array  # m/s at 10 m
    wind_direction: Array | None  # degrees clockwise from north that it blows from, where the file says
    air_instant: float
    warnings: tuple[str, ...] = ()
    light_is_mean: bool = True  # over the hour around `light_instant`, and not a reading at that instant
    beam_dropped: float = 0.0  # Wh/m² of the file's direct normal that came with the sun below the horizon
    sky_estimated: bool = False  # the file has no infrared, so it comes from the air, the dew point and the cloud

    @property
    def hours(self) -> int:
        return len(self.air_temperature)
