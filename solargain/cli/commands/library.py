"""`solargain library`: list and show the named entries."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from solargain.cli.console import JsonFlag, print_json, print_table, warn
from solargain.errors import InputError, Problem

if TYPE_CHECKING:
    from solargain.scenario.library import Listed

COLUMNS = {  # a heading, and what the figure is divided by
    "u_factor": ("U\nW/m²K", 1),
    "shgc": ("SHGC", 1),
    "visible_transmittance": ("Light\npassed", 1),
    "solar_transmittance": ("Sun\npassed", 1),
    "solar_reflectance": ("Sun\nreflected", 1),
    "resistance": ("Resistance\nm²K/W", 1),
    "heat_capacity": ("Capacity\nkJ/m²K", 1000),
    "share": ("Share", 1),
    "absorptance": ("Sun\nabsorbed", 1),
    "solar_absorptance": ("Sun\nabsorbed", 1),
    "emissivity": ("Emissivity", 1),
}


def command(
    what: Annotated[
        str | None, typer.Argument(help="A section, such as films, or an entry's name.", metavar="SECTION")
    ] = None,
    name: Annotated[str | None, typer.Argument(help="An entry of that section.", metavar="NAME")] = None,
    file: Annotated[
        Path | None, typer.Option("--file", metavar="FILE", help="Add the entries of this library file or scenario.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """List the built-in glazings, films, shades and more.

    Given a name, it shows that entry with its source.
    """
    from solargain.scenario import library
    from solargain.scenario.catalogue import SECTIONS, Catalogue, load_catalogue
    from solargain.scenario.names import quoted, suggestion

    catalogue = Catalogue() if file is None else load_catalogue(file)
    if what in ("list", "show"):  # `library show silver-20` reads naturally, so it works
        what, name = name, None
    if what is None and not as_json:
        rows = ((section, ", ".join(catalogue.names(section))) for section in SECTIONS)
        print_table(("Section", "Names"), rows, text_columns=2)
        print("For figures: solargain library films\nFor one entry and its source: solargain library silver-20")
        return
    section = library.section_called(what or "")
    if what and name and not section:
        raise InputError(Problem(f"the library has no section called {quoted(what)}{suggestion(what, SECTIONS)}"))
    if wanted := (name if section else what):
        entries = library.look_up(catalogue, wanted, section)
        warn(catalogue.notes.warnings)
    else:
        sections = [section] if section else SECTIONS
        entries = library.listing(catalogue, [(each, known) for each in sections for known in catalogue.names(each)])
    if as_json:
        keys = ("section", "name", "file", "figures", "table")
        print_json({"entries": [{key: getattr(entry, key) for key in keys} for entry in entries]})
    elif wanted:
        print("\n".join(map(_as_toml, entries)), end="")
    else:
        _print_list(entries)


def _figures(entry: "Listed") -> list[str]:
    return [f"{value / COLUMNS[key][1]:.2f}" for key, value in entry.figures.items()]


def _print_list(entries: "list[Listed]") -> None:
    headings = ("Name", "What it is", *(COLUMNS[key][0] for key in entries[0].figures))
    rows = ((entry.name, str(entry.table.get("description", "")), *_figures(entry)) for entry in entries)
    print_table(headings, rows, text_columns=2)
    if entries[0].section == "films":
        print("A film's figures include the pane that it was measured on. `solargain glazing` puts it on other glass.")


def _as_toml(entry: "Listed") -> str:
    """The entry as it can be pasted into a scenario."""
    from solargain.scenario.write import to_toml

    figures = ", ".join(f"{key} {value:.3g}" for key, value in entry.figures.items())
    return to_toml({entry.section: {entry.name: entry.table}}, entry.folder, Path(), f"From: {entry.file}\n{figures}")
