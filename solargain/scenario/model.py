"""A checked scenario: the plain objects that a study runs on."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from solargain.comfort.model import ComfortSettings, Seat
from solargain.economics.model import Economics, Investment
from solargain.room.model import Room, Site, Window
from solargain.scenario.base import Input
from solargain.weather.year import Weather

__all__ = ["Change", "Input", "Option", "ReportSettings", "Scenario", "Space", "Uncertainty"]


@dataclass(frozen=True)
class Space:
    """A room, how many like it there are, and who sits in it."""

    room: Room
    count: int
    seats: tuple[Seat, ...]
    use: str | None


@dataclass(frozen=True, eq=False)
class Change:
    """New values for some fields of some windows, and what that costs."""

    fields: Mapping[str, Any]  # of Window: film, shade, glazing, frame, overhang, fins
    windows: frozenset[tuple[int, int]]  # the index of the space, and of the window in its room
    investment: Investment

    def applied(self, window: Window) -> Window:
        return replace(window, **self.fields)


@dataclass(frozen=True, eq=False)
class Option:
    """A way to change the baseline. Most have one change; a mix has several, on different windows."""

    name: str
    changes: tuple[Change, ...]

    def applied(self, index: int, room: Room) -> Room:
        """The room of space `index` under this option."""
        windows = list(room.windows)
        for change in self.changes:
            for position, window in enumerate(windows):
                if (index, position) in change.windows:
                    windows[position] = change.applied(window)
        return replace(room, windows=tuple(windows))


@dataclass(frozen=True)
class ReportSettings:
    client: str = ""
    author: str = ""
    logo: Path | None = None  # an existing PNG, JPEG or SVG file
    units: Literal["si", "ip"] = "si"
    language: Literal["en", "es"] = "en"


@dataclass(frozen=True)
class Uncertainty:
    """How the range of outcomes is sampled. Each doubt is a half-range, as a share of the stated value."""

    samples: int = 1024
    seed: int = 0
    cooling_efficiency: float = 0.2
    heating_efficiency: float = 0.1
    energy_prices: float = 0.2
    installed_cost: float = 0.15
    internal_gains: float = 0.3
    glass: float = 0.1


@dataclass(frozen=True, eq=False)
class Scenario:
    """What `load` returns. It holds all that a run needs, the weather included, and can be pickled."""

    name: str
    site: Site
    weather: Weather
    spaces: tuple[Space, ...]
    options: tuple[Option, ...]
    economics: Economics
    comfort: ComfortSettings
    inputs: tuple[Input, ...]
    warnings: tuple[str, ...]  # what was inferred or looks doubtful; the weather keeps its own
    document: Mapping[str, Any]  # the file as written
    path: Path | None
    folder: Path = Path()  # what the document's paths are relative to
    report: ReportSettings = ReportSettings()
    uncertainty: Uncertainty = Uncertainty()
