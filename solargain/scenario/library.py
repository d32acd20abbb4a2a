"""A catalogue's entries of every kind: checking them, and listing them with their main figures."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solargain.errors import InputError, Problem
from solargain.room.model import Construction, Finish
from solargain.scenario.catalogue import SECTIONS, STUDY_KEYS, Catalogue, load_catalogue
from solargain.scenario.document import read_document
from solargain.scenario.fabric import construction, finish, frame
from solargain.scenario.glass.build import film, glazing, pane, shade
from solargain.scenario.names import fold, quoted, suggestion
from solargain.scenario.uses import UseSpec
from solargain.windows.assembly import Frame
from solargain.windows.products import Film, Glazing, Pane, Shade
from solargain.windows.rating import rate

BUILDERS: dict[str, Callable[[Catalogue, str], object]] = {
    "glazings": glazing,
    "films": film,
    "shades": shade,
    "panes": pane,
    "frames": frame,
    "constructions": construction,
    "finishes": finish,
    "uses": lambda catalogue, name: catalogue.find("uses", name, UseSpec),
}


@dataclass(frozen=True)
class Listed:
    section: str
    name: str
    file: str
    folder: Path
    table: dict[str, Any]  # as written
    figures: dict[str, float]  # in SI


def check_entries(catalogue: Catalogue) -> None:
    """Notes the problems of the file's own entries, whether they are used or not."""
    for section in SECTIONS:
        for name in catalogue.own_names(section):
            catalogue.notes.attempt(BUILDERS[section], catalogue, name)


def is_library(path: Path) -> bool:
    """Whether a file holds entries, and nothing that belongs to a study."""
    keys = read_document(path).keys()
    return not keys.isdisjoint(SECTIONS) and keys.isdisjoint(STUDY_KEYS)


def check_library(path: Path) -> tuple[dict[str, list[str]], list[str]]:
    """The names in each section of a library file, and its warnings. Raises InputError."""
    catalogue = load_catalogue(path)
    check_entries(catalogue)
    catalogue.notes.check()
    return {each: names for each in SECTIONS if (names := catalogue.own_names(each))}, catalogue.notes.warnings


def section_called(word: str) -> str | None:
    """The section that `word` names, in the singular or the plural."""
    return next((section for section, one in SECTIONS.items() if fold(word) in (section, one)), None)


def look_up(catalogue: Catalogue, name: str, section: str | None = None) -> list[Listed]:
    """The entries called `name`, in one section or in any."""
    if section:
        return listing(catalogue, [(section, name)])
    names = [(each, known) for each in SECTIONS for known in catalogue.names(each)]
    if found := [(each, known) for each, known in names if fold(known) == fold(name)]:
        return listing(catalogue, found)
    hint = suggestion(name, [*SECTIONS, *(known for _, known in names)]) or suggestion(name, SECTIONS)
    raise InputError(Problem(f"the library has no section or entry called {quoted(name)}{hint}"))


def listing(catalogue: Catalogue, wanted: list[tuple[str, str]]) -> list[Listed]:
    """Checked entries, each given by its section and name. Raises InputError."""
    found = []
    for section, name in wanted:
        shelf, name, table = catalogue.locate(section, name)
        if made := catalogue.notes.attempt(BUILDERS[section], catalogue, name):
            found.append(Listed(section, name, shelf.file, shelf.folder, table, _figures(made)))
    catalogue.notes.check()
    return found


def _figures(made: object) -> dict[str, float]:
    match made:
        case Glazing():
            rating = rate(made)
            return {key: getattr(rating, key) for key in ("u_factor", "shgc", "visible_transmittance")}
        case Film() | Pane() | Shade():
            return {
                "solar_transmittance": made.solar[0],
                "solar_reflectance": made.solar[1],
                "visible_transmittance": made.visible[0],
            }
        case Construction():
            return {
                "resistance": sum(layer.resistance for layer in made.layers),
                "heat_capacity": sum(layer.heat_capacity for layer in made.layers),
            }
        case Frame() | Finish():
            return dict(vars(made))
    return {}
