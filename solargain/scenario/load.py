"""From a scenario file, or a document like one, to a checked `Scenario`."""

from collections.abc import Mapping
from dataclasses import replace
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypeVar

from solargain.errors import InputError
from solargain.scenario.base import Name, Notes, Spec, about
from solargain.scenario.catalogue import LIBRARY_KEYS, STUDY_KEYS, Catalogue, make_catalogue, refuse_other_keys
from solargain.scenario.document import copy_document, read_document
from solargain.scenario.library import check_entries
from solargain.scenario.mixed import doubt_mixed
from solargain.scenario.model import Scenario
from solargain.scenario.money import FinanceSpec, HvacSpec, PricesSpec, build_economics
from solargain.scenario.names import fold
from solargain.scenario.options import build_options
from solargain.scenario.rooms import BuiltRoom, Setting, build_room
from solargain.scenario.seats import ComfortSpec, build_comfort
from solargain.scenario.settings import ReportSpec, UncertaintySpec, build_report, build_uncertainty
from solargain.scenario.site import SiteSpec, build_site, build_weather, check_clock, other_weather
from solargain.weather.year import Weather

if TYPE_CHECKING:
    from solargain.scenario.site import OtherWeather

SpecT = TypeVar("SpecT", bound=Spec)

MAX_ROOMS = 2000
MAX_ALL_WINDOWS = 10_000


class HeadSpec(Spec):
    format: Annotated[Literal[1], about("The version of the file format.")] = 1
    name: Annotated[Name, about("The title of the report.")] = ""


def load(
    source: str | PathLike[str] | Mapping[str, Any],
    *,
    weather: "OtherWeather | None" = None,
    location: Mapping[str, Any] | None = None,
    folder: str | PathLike[str] | None = None,
) -> Scenario:
    """Reads and checks a scenario. Raises `InputError`, which lists every problem that was found.

    `source` is a TOML file, or a mapping laid out like one, whose paths are then relative to `folder`.
    `weather` takes the place of the site's: a file, the name of a bundled year, or a DataFrame with a year of rows.
    A DataFrame, or a file that names no place, needs a `location`: `latitude`, `longitude`, `utc_offset` and, unless
    it is at sea level, `elevation`.
    """
    if isinstance(source, Mapping):
        path, document, notes = None, copy_document(source, ""), Notes()
    else:
        path = Path(source)
        notes = Notes(str(path))
        document = read_document(path, notes.warn)
    base = Path(folder) if folder is not None else path.parent if path else Path()
    try:
        return _build(document, path, base, weather, location, notes)
    except InputError as error:  # a limit stops the reading, but what was found before it still counts
        raise InputError(*dict.fromkeys([*notes.problems, *error.problems])) from None


def _build(
    document: dict[str, Any],
    path: Path | None,
    folder: Path,
    other: "OtherWeather | None",
    location: Mapping[str, Any] | None,
    notes: Notes,
) -> Scenario:
    def section(key: str, kind: type[SpecT]) -> SpecT | None:
        return notes.at(key).parse(kind, document[key]) if key in document else None

    refuse_other_keys(document, (*LIBRARY_KEYS, *STUDY_KEYS), notes)
    head = notes.parse(HeadSpec, {key: document[key] for key in HeadSpec.model_fields if key in document})
    catalogue = make_catalogue(document, folder, notes)
    place = section("site", SiteSpec) or SiteSpec()
    people = section("comfort", ComfortSpec) or ComfortSpec()
    rooms, whole = _rooms(document.get("rooms", []), Setting(catalogue, place.horizon, people), notes)
    spaces = tuple(room.space for room in rooms if room.space)
    options = build_options(document.get("options", []), rooms, whole, catalogue, notes)

    known = len(notes.problems)
    money = section("hvac", HvacSpec), section("prices", PricesSpec), section("finance", FinanceSpec)
    # What is left of a faulty table would only raise false alarms.
    economics = build_economics(*money, notes if len(notes.problems) == known else Notes())
    comfort = build_comfort(people, notes.at("comfort"))
    report = build_report(section("report", ReportSpec) or ReportSpec(), folder, notes.at("report"))
    doubts = build_uncertainty(section("uncertainty", UncertaintySpec) or UncertaintySpec(), notes.at("uncertainty"))
    on_ground = any(surface.boundary == "ground" for space in spaces for surface in space.room.surfaces)
    weather = None if other is None else notes.attempt(other_weather, other, location)
    if other is not None:
        named = fspath(other) if isinstance(other, str | PathLike) else weather and weather.source
        place = place.model_copy(update={"weather": named})
    elif location is not None:
        notes.at("location").problem("is only for a `weather` that is given with it")
    site = build_site(place, on_ground, notes.at("site"))

    _check_unused(catalogue)
    at_weather = notes.at("site").at("weather")
    if other is None and (place.weather or not notes.at("site").faulty()):
        weather = at_weather.attempt(build_weather, place.weather, folder, at_weather)
    notes.check()
    assert head and isinstance(weather, Weather)
    check_clock(site, weather, notes.at("site"))
    doubt_mixed(document, report.units == "ip", economics.currency, notes)
    return Scenario(
        name=head.name or (path.stem if path else "Scenario"),
        site=site,
        weather=weather,
        spaces=spaces,
        options=options,
        economics=economics,
        comfort=comfort,
        inputs=tuple(notes.inputs.values()),
        warnings=tuple(dict.fromkeys(notes.warnings)),
        document=document,
        path=path,
        folder=folder.absolute(),
        report=report,
        uncertainty=doubts,
    )


def _check_unused(catalogue: Catalogue) -> None:
    """An entry that nothing uses must still be valid, but it adds no inputs and no warnings."""
    apart = Notes(catalogue.notes.file, problems=catalogue.notes.problems)
    check_entries(replace(catalogue, notes=apart))


def _rooms(tables: object, setting: Setting, notes: Notes) -> tuple[list[BuiltRoom], bool]:
    """The rooms, and whether every window in them could be told by name."""
    if tables == []:
        notes.at("rooms").problem("are missing; a scenario needs at least one [[rooms]] table")
    rooms: list[BuiltRoom] = []
    names, windows = set(), 0
    for table, place in notes.each("rooms", tables, MAX_ROOMS):
        room = build_room(table, len(rooms) + 1, setting, place)
        if room.name and fold(room.name) in names:
            place.at("name").problem("is the name of another room")
        names.add(fold(room.name))
        rooms.append(room)
        if (windows := windows + len(room.openings)) > MAX_ALL_WINDOWS:
            raise notes.at("rooms").error(f"have more than the limit of {MAX_ALL_WINDOWS} windows")
    return rooms, bool(rooms) and all(room.whole for room in rooms)
