"""The site and its weather."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self, TypeAlias
from zoneinfo import ZoneInfo, available_timezones

from pydantic import AfterValidator, Field, PlainValidator, WithJsonSchema, model_validator

from solargain.room.model import Site
from solargain.scenario.base import AnyCase, NameOr, Notes, Source, Spec, about
from solargain.scenario.document import is_file, resolve_path
from solargain.scenario.names import fold, quoted, suggestion
from solargain.scenario.units import Fraction, Unit
from solargain.weather.read import BUNDLED, read_weather, weather_from_frame
from solargain.weather.year import Location, Weather

if TYPE_CHECKING:
    import pandas as pd

    OtherWeather: TypeAlias = str | PathLike[str] | pd.DataFrame | Weather

MAX_HORIZON_POINTS = 720
AZIMUTH, ALTITUDE = Unit("°", 0, 360), Unit("°", 0, 90)
MOST_CLOCK_SHIFT = 2  # hours between a time zone and its weather


def _horizon(written: object) -> tuple[tuple[float, float], ...]:
    if not isinstance(written, list | tuple):
        return tuple((azimuth, ALTITUDE.read(written)) for azimuth in (0.0, 180.0))
    if len(written) > MAX_HORIZON_POINTS:
        raise ValueError(f"has {len(written)} points, and the limit is {MAX_HORIZON_POINTS}")
    if not all(isinstance(point, list | tuple) and len(point) == 2 for point in written):
        raise ValueError("must be one angle, or [azimuth, altitude] pairs such as [[240, 0], [250, 25], [300, 0]]")
    points = [(AZIMUTH.read(azimuth), ALTITUDE.read(altitude)) for azimuth, altitude in written]
    return tuple(sorted(points, key=lambda point: point[0]))


def _time_zone(name: str) -> str:
    known = {fold(zone): zone for zone in available_timezones()} if not _is_zone(name) else {fold(name): name}
    if fold(name) not in known:
        hint = suggestion(name, known.values()) or ', such as "America/New_York"'
        raise ValueError(f"{quoted(name)} is not an IANA time zone{hint}")
    return known[fold(name)]


def _is_zone(name: str) -> bool:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        return False
    return True


_ANGLE = {"type": ["number", "string"]}
_POINTS = {"type": "array", "items": {"type": "array", "items": _ANGLE, "minItems": 2, "maxItems": 2}}
Horizon = Annotated[
    tuple[tuple[float, float], ...],
    PlainValidator(_horizon),
    WithJsonSchema({"anyOf": [_ANGLE, _POINTS]}),
    about("The skyline: one altitude all round, or [azimuth, altitude] pairs in degrees from true north."),
]


Latitude = Annotated[float, Unit("°", -90, 90), about("North is positive.")]
Longitude = Annotated[float, Unit("°", -180, 180), about("East is positive.")]
UtcOffset = Annotated[float, Unit("h", -12, 14), about("Of local standard time.")]
Elevation = Annotated[float, Unit("m", -500, 9000), about("Above sea level.")]


class LocationSpec(Spec):
    """Where weather that a program passes in is from."""

    latitude: Latitude
    longitude: Longitude
    utc_offset: UtcOffset
    elevation: Elevation = 0.0


class WeatherSpec(Spec):
    """A place to fetch a typical year for, or a file and the place that it does not name."""

    file: str | None = None
    latitude: Latitude | None = None
    longitude: Longitude | None = None
    utc_offset: UtcOffset | None = None
    elevation: Elevation | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        given = self.model_fields_set
        if self.file is None and given - {"latitude", "longitude"}:
            raise ValueError("takes utc_offset and elevation only with a file; a fetched year brings its own")
        needed = ["latitude", "longitude"] + (["utc_offset"] if self.file is not None else [])
        if given != {"file"} and (missing := [key for key in needed if getattr(self, key) is None]):
            raise ValueError(f"needs {' and '.join(missing)}")
        return self


class SoilSpec(Spec):
    """The ground under a floor."""

    conductivity: Annotated[float, Unit("W/mK", 0.1, 10), Source("ISO 13370, for unknown soil")] = (
        Site.soil_conductivity
    )
    heat_capacity: Annotated[float, Unit("J/m³/K", 1e5, 1e7, slip="MJ/m3/K"), Source("ISO 13370, for unknown soil")] = (
        Site.soil_heat_capacity
    )


class SiteSpec(Spec):
    """Where the building stands."""

    weather: (
        Annotated[NameOr[WeatherSpec], about('A file, "greensboro", "miami", "sand-point", or a table.')] | None
    ) = None
    ground_reflectance: Annotated[Fraction, Source("An assumption: grass or paving, with no snow")] = 0.2
    terrain: Annotated[Literal["open", "suburban", "city"], AnyCase, Source("An assumption")] = "suburban"
    time_zone: Annotated[str, Field(max_length=60), AfterValidator(_time_zone), about("An IANA name.")] | None = None
    horizon: Horizon = ()
    soil: SoilSpec | None = None


def build_site(spec: SiteSpec, on_ground: bool, notes: Notes) -> Site:
    notes.record(spec)
    soil = spec.soil or SoilSpec()
    if on_ground:
        notes.at("soil").record(soil)
    if spec.time_zone is None:
        notes.default("time_zone", "none", "", "Schedules keep the weather's standard time, with no daylight saving")
    return Site(spec.ground_reflectance, spec.terrain, spec.time_zone, soil.conductivity, soil.heat_capacity)


def build_weather(given: str | WeatherSpec | None, folder: Path, notes: Notes) -> Weather | None:
    """The weather that a site names. Nothing is fetched for a scenario that is already at fault."""
    if given is None:
        raise notes.error(f"is missing; give a weather file, or one of {', '.join(map(quoted, BUNDLED))}")
    if isinstance(given, str):
        return weather_from(given, folder, notes)
    if given.latitude is None or given.longitude is None:
        return weather_from(given.file or "", folder, notes)
    if given.file is None:
        from solargain.weather.pvgis import fetch_weather

        return None if notes.problems else fetch_weather(given.latitude, given.longitude)
    elevation = notes.default("elevation", 0.0, "m", "Sea level") if given.elevation is None else given.elevation
    location = Location(Path(given.file).stem, given.latitude, given.longitude, given.utc_offset or 0.0, elevation)
    return weather_from(given.file, folder, notes, location)


def other_weather(given: "OtherWeather", location: Mapping[str, Any] | None) -> Weather:
    """Weather that a command or a program gives in place of the site's."""
    if isinstance(given, Weather):
        return given
    notes, place = Notes("location"), None
    if location is not None and (spec := notes.parse(LocationSpec, dict(location))):
        place = Location("", spec.latitude, spec.longitude, spec.utc_offset, spec.elevation)
    notes.check()
    if isinstance(given, str | PathLike):
        return weather_from(fspath(given), Path(), Notes("weather"), place)
    import pandas as pd

    if not isinstance(given, pd.DataFrame):
        raise TypeError(f"weather must be a path, a name or a DataFrame, not a {type(given).__name__}")
    if place is None:
        raise notes.error("is needed with a DataFrame: a mapping of latitude, longitude and utc_offset")
    return weather_from_frame(given, place)


def weather_from(written: str, folder: Path, notes: Notes, location: Location | None = None) -> Weather:
    if fold(written) in BUNDLED:
        return read_weather(fold(written), location)
    path = resolve_path(written, folder)
    if not is_file(path):
        hint = "" if path.suffix else suggestion(written, BUNDLED)
        raise notes.error(f"no such file: {quoted(str(path), 300)}{hint}")
    return read_weather(path, location)


def check_clock(site: Site, weather: Weather, notes: Notes) -> None:
    """Warns of a time zone that belongs to another part of the world than the weather."""
    if site.time_zone:
        moment = datetime(weather.year, 1, 15, tzinfo=ZoneInfo(site.time_zone))
        offset = ((moment.utcoffset() or timedelta()) - (moment.dst() or timedelta())) / timedelta(hours=1)
        if abs(offset - weather.location.utc_offset) >= MOST_CLOCK_SHIFT:
            notes.at("time_zone").warn(
                f"is UTC{offset:+g}, and the weather is for UTC{weather.location.utc_offset:+g}, "
                "so schedules are shifted against the sun"
            )
