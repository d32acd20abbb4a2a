"""Building a catalogue's entry by its section, for whatever must handle every kind."""

from collections.abc import Callable

from solargain.scenario.catalogue import BUILT_IN, SECTIONS, Catalogue
from solargain.scenario.fabric import construction, finish, frame
from solargain.scenario.glass.build import film, glazing, pane, shade
from solargain.scenario.uses import UseSpec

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


def check_entries(catalogue: Catalogue, libraries: bool) -> None:
    """Notes the problems of the file's own entries, used or not, and of those of its `libraries` if asked."""
    for section in SECTIONS:
        for name in catalogue.names(section) if libraries else catalogue.own_names(section):
            if catalogue.locate(section, name)[0].file != BUILT_IN:
                catalogue.notes.attempt(BUILDERS[section], catalogue, name)
