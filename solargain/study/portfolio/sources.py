"""From the command's arguments to the buildings of a portfolio."""

import glob
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from solargain.errors import InputError, Problem
from solargain.scenario.document import is_file
from solargain.scenario.library import is_library

SUFFIX = ".toml"


@dataclass(frozen=True, slots=True)
class Building:
    """One scenario in one climate."""

    label: str  # no other scenario has it
    path: Path
    weather: str | None  # in place of the scenario's own


def find_buildings(scenarios: Sequence[str], weathers: Sequence[str] = ()) -> tuple[list[Building], list[str]]:
    """Every scenario in every climate, a climate at a time, and a warning for each file that is passed over."""
    paths, warnings = {}, []
    for place, path in _distinct([path for written in scenarios for path in _scenario_files(written)]).items():
        if _holds_no_building(path):
            warnings.append(f"{path}: is a library with no rooms, so it has no rows of its own")
        else:
            paths[place] = path
    if not paths:
        raise InputError(Problem("holds libraries, but no scenario", ", ".join(scenarios)))
    climates: list[str | None] = list(dict.fromkeys(name for written in weathers for name in _expanded(written)))
    labelled = sorted(zip(_labels(list(paths)), paths.values(), strict=True))
    return [Building(label, path, weather) for weather in climates or [None] for label, path in labelled], warnings


def _expanded(written: str) -> list[str]:
    """Windows shells leave wildcards to the program. A name that exists is never a pattern."""
    if os.path.lexists(written) or not any(mark in written for mark in "*?"):
        return [written]
    # As on Windows, brackets are plain characters: "offices [2025]/*.toml".
    found = sorted(glob.glob(written.replace("[", "[[]"), recursive=True))  # noqa: PTH207
    if not found:
        raise InputError(Problem("no file fits this pattern", written))
    return found


def _scenario_files(written: str) -> list[Path]:
    """A file that is named but missing stays, to be reported among the buildings that failed."""
    files = []
    for name in _expanded(written):
        files += _in_folder(Path(name)) if os.path.isdir(name) else [Path(name)]  # noqa: PTH112
    if not files:
        raise InputError(Problem(f'holds no {SUFFIX} file; to look in folders within, give "**/*{SUFFIX}"', written))
    return files


def _in_folder(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if path.suffix.lower() == SUFFIX and path.name[0] != ".")
    except OSError as error:
        raise InputError(Problem(f"cannot be read: {error.strerror}", str(folder))) from None


def _distinct(paths: list[Path]) -> dict[Path, Path]:
    """By where each lies. Links to one file stay apart, as each finds its weather beside itself."""
    places: dict[Path, Path] = {}
    for path in paths:
        places.setdefault(Path(os.path.realpath(path.parent), path.name), path)
    return places


def _holds_no_building(path: Path) -> bool:
    try:
        return is_file(path) and is_library(path)
    except InputError:  # loading it will say what is wrong
        return False


def _labels(places: list[Path]) -> list[str]:
    """Each file's path from the folder that holds them all, without its suffix."""
    try:
        root = os.path.commonpath([place.parent for place in places])
        names = [place.relative_to(root).as_posix() for place in places]
    except ValueError:  # on different drives
        names = [place.as_posix() for place in places]
    short = [name[: -len(SUFFIX)] if name.lower().endswith(SUFFIX) else name for name in names]
    return short if len(set(short)) == len(short) else names
