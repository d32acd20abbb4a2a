"""Finding named entries: in the file, then in the user's library files, then in the built-in library.

def glazing(catalogue: Catalogue, name: str) -> Glazing:
    return catalogue.build("glazings", name, GlazingSpec, _glazing)   # built once; raises InputError

def _glazing(entry: Entry[GlazingSpec]) -> Glazing:
    first = pane(entry.catalogue, entry.spec.layers[0].pane)   # from the entry's own level downwards
    spectrum = entry.path(entry.spec.file)                     # relative to the file that holds the entry
    entry.notes.warn("is an estimate")                         # or .problem, .default, raise entry.notes.error(...)

The built-in entries of a section are the tables `[section.name]` of data/section.toml.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any, Generic, TypeVar, cast

from solargain.errors import InputError, Problem
from solargain.files import shipped
from solargain.scenario.base import Notes, Spec
from solargain.scenario.document import read_document, resolve_path
from solargain.scenario.explain import join
from solargain.scenario.names import fold, quoted, suggestion

T = TypeVar("T")
SpecT = TypeVar("SpecT", bound=Spec)

SECTIONS = {
    "glazings": "glazing",
    "films": "film",
    "shades": "shade",
    "panes": "pane",
    "frames": "frame",
    "constructions": "construction",
    "finishes": "finish",
    "uses": "use",
}
LIBRARY_KEYS = ("format", "name", *SECTIONS)
STUDY_KEYS = ("libraries", "site", "rooms", "options", "hvac", "prices", "finance", "comfort", "report", "uncertainty")
BUILT_IN = "built-in library"
MAX_LIBRARIES = 50
MAX_ENTRIES = 5000  # in one section of one file


@dataclass(frozen=True, eq=False)
class Shelf:
    """The entries of one file, by section and folded name, each with its name as written."""

    file: str
    folder: Path
    sections: Mapping[str, Mapping[str, tuple[str, Any]]]


@dataclass(frozen=True)
class Entry(Generic[SpecT]):
    name: str  # as its own file writes it
    spec: SpecT
    file: str  # BUILT_IN, or a path
    folder: Path
    catalogue: "Catalogue"  # for the names that it refers to
    notes: Notes  # placed at the entry

    def path(self, written: str) -> Path:
        return resolve_path(written, self.folder)


@dataclass(frozen=True, eq=False)
class Catalogue:
    """`Catalogue()` is the built-in library alone. Warnings and inputs gather in `notes`."""

    notes: Notes = field(default_factory=Notes)
    own: Shelf | None = None
    libraries: tuple[Shelf, ...] = ()
    _built: dict[tuple[object, ...], Any] = field(default_factory=dict)

    def names(self, section: str) -> list[str]:
        """Every name that can be found."""
        found: dict[str, str] = {}
        for shelf in (*self._users_shelves(), _built_in(section)):
            found |= {key: name for key, (name, _) in shelf.sections.get(section, {}).items() if key not in found}
        return list(found.values())

    def own_names(self, section: str) -> list[str]:
        """The names that the file itself defines, in its order."""
        return [name for name, _ in self.own.sections.get(section, {}).values()] if self.own else []

    def locate(self, section: str, name: str) -> tuple[Shelf, str, Any]:
        """An entry's file, its name there and its unchecked table."""
        key = fold(name)
        holders = (shelf for shelf in self._users_shelves() if key in shelf.sections.get(section, {}))
        shelf = next(holders, None) or _built_in(section)
        if key not in shelf.sections[section]:
            hint = suggestion(name, self.names(section)) or f"; `solargain library {section}` lists those built in"
            raise InputError(Problem(f"unknown {SECTIONS[section]} {quoted(name)}{hint}"))
        return shelf, *shelf.sections[section][key]

    def find(self, section: str, name: str, kind: type[SpecT]) -> Entry[SpecT]:
        """A checked entry, whose figures are listed among the inputs. Raises InputError."""
        shelf, name, table = self.locate(section, name)
        notes = self.notes.moved(shelf.file, join(section, name))
        trial = Notes(notes.file, notes.place)
        spec = trial.parse(kind, table)
        trial.check()
        assert spec is not None
        if shelf is self.own:
            below = self
        elif shelf.file == BUILT_IN:
            below = replace(self, own=None, libraries=())
        else:
            below = replace(self, own=None, libraries=(shelf, *(each for each in self.libraries if each is not shelf)))
        if section != "uses":  # a room lists what it takes from its use
            notes.record(spec, None if shelf is self.own else getattr(spec, "source", "") or shelf.file)
        return Entry(name, spec, shelf.file, shelf.folder, below, notes)

    def build(self, section: str, name: str, kind: type[SpecT], builder: Callable[[Entry[SpecT]], T]) -> T:
        """What `builder` makes of an entry: the same object each time. Raises InputError, placed at the entry."""
        shelf, name, _ = self.locate(section, name)
        key = (shelf, section, name)
        if key not in self._built:
            trial = Notes(shelf.file, join(section, name))
            made = trial.attempt(lambda: builder(self.find(section, name, kind)))
            self._built[key] = made, trial
        made, trial = self._built[key]
        trial.check()
        return cast(T, made)

    def _users_shelves(self) -> tuple[Shelf, ...]:
        return (self.own, *self.libraries) if self.own else self.libraries


def load_catalogue(path: Path) -> Catalogue:
    """The entries of a scenario or a library file. After using them, call `catalogue.notes.check()`."""
    notes, document = Notes(str(path)), read_document(path)
    refuse_other_keys(document, (*STUDY_KEYS, *LIBRARY_KEYS), notes)
    catalogue = make_catalogue(document, path.parent, notes)
    notes.check()
    return catalogue


def make_catalogue(document: Mapping[str, Any], folder: Path, notes: Notes) -> Catalogue:
    """The catalogue of a document whose paths are relative to `folder`. Problems are noted."""
    paths = document.get("libraries", [])
    if not isinstance(paths, list | tuple) or not all(isinstance(path, str | Path) for path in paths):
        notes.at("libraries").problem('must be a list of paths, such as ["films.toml"]')
        paths = []
    if len(paths) > MAX_LIBRARIES:
        raise notes.at("libraries").error(f"has {len(paths)} files, and the limit is {MAX_LIBRARIES}")
    found = [notes.attempt(_read_library, resolve_path(str(path), folder), notes) for path in paths]
    return Catalogue(notes, _shelve(document, folder, notes), tuple(filter(None, found)))


def _read_library(path: Path, notes: Notes) -> Shelf:
    document, notes = read_document(path), notes.moved(str(path), "")
    refuse_other_keys(document, LIBRARY_KEYS, notes)
    return _shelve(document, path.parent, notes)


def refuse_other_keys(document: Mapping[str, Any], known: tuple[str, ...], notes: Notes) -> None:
    for key in [key for key in document if key not in known][:20]:
        notes.at(key).problem("unknown key" + suggestion(key, known))


def _shelve(document: Mapping[str, Any], folder: Path, notes: Notes) -> Shelf:
    sections: dict[str, dict[str, tuple[str, Any]]] = {}
    for section in SECTIONS:
        tables = document.get(section, {})
        entries = sections[section] = {}
        if not isinstance(tables, Mapping):
            notes.at(section).problem(f"must hold named tables, such as [{section}.my-{SECTIONS[section]}]")
            continue
        if len(tables) > MAX_ENTRIES:
            raise notes.at(section).error(f"has {len(tables)} entries, and the limit is {MAX_ENTRIES}")
        for name, table in tables.items():
            key = fold(str(name))
            if key in entries:
                notes.at(section).at(str(name)).problem(f"has the same name as {quoted(entries[key][0])}")
            elif key == "none":
                notes.at(section).at(name).problem("cannot be called that: 'none' is how an option removes something")
            else:
                entries[key] = str(name), table
    return Shelf(notes.file, folder, sections)


@cache
def _built_in(section: str) -> Shelf:
    folder = shipped("data")
    return _shelve(read_document(folder / f"{section}.toml"), folder, Notes(BUILT_IN))
