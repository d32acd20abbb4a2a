"""What the user chooses beside the spreadsheet, as a scenario's tables. Each choice is named for its flag."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solargain.scenario.base import Notes
from solargain.scenario.survey.products import Products

USUAL_USE = "office"
SHORTLIST = ("silver-20", "dual-reflective-30", "neutral-35", "ceramic-50", "selective-70", "low-e-50")
PRICES = ("electricity", "gas", "oil", "propane", "demand", "currency")
# The flag behind each place in the scenario.
FLAGS = {f"prices.{key}": f"--{key}" for key in PRICES} | {
    "site.weather": "--weather",
    "hvac.cooling": "--cop",
    "hvac.heating.type": "--heating",
    "hvac.heating": "--efficiency",
    "].cost_per_area": "--cost-per-area",
    "].cost": "--cost",
}


@dataclass(frozen=True)
class Choices:
    weather: str
    films: Sequence[str] = ()
    shades: Sequence[str] = ()
    libraries: Sequence[Path] = ()
    sheet: str | None = None
    size_unit: str = ""
    glazing: str | None = None
    use: str | None = None
    electricity: str | None = None
    gas: str | None = None
    oil: str | None = None
    propane: str | None = None
    demand: str | None = None
    currency: str | None = None
    cop: str | None = None
    heating: str | None = None
    efficiency: str | None = None
    costs_per_area: Sequence[str] = ()  # one for all the options, or one each
    cost: str | None = None


def named(products: Products, section: str, text: str, notes: Notes) -> str:
    """The library's name for what a flag says. A problem is noted."""
    try:
        return products.match(section, text)
    except ValueError as error:
        notes.problem(str(error))
        return text


def option_tables(choices: Choices, products: Products, notes: Notes) -> list[dict[str, Any]]:
    films = choices.films or (() if choices.shades else SHORTLIST)
    wanted = [("film", text) for text in films] + [("shade", text) for text in choices.shades]
    costs: Sequence[str | None] = choices.costs_per_area or [None]
    if len(costs) not in (1, len(wanted)):
        cause = f"is given {len(costs)} times for {len(wanted)} options; give it once, or once for each film and shade"
        notes.at("--cost-per-area").problem(cause)
    options: dict[str, dict[str, Any]] = {}
    for index, (key, text) in enumerate(wanted):
        name = named(products, f"{key}s", text, notes.at(f"--{key}"))
        option = {"name": name, key: name, **_written(cost_per_area=costs[index % len(costs)], cost=choices.cost)}
        if options.setdefault(name, option) != option:
            notes.at(f"--{key}").problem(f"{name!r} is given twice, in different ways")
    return list(options.values())


def money_tables(choices: Choices) -> dict[str, Any]:
    cooling, heating = _written(cop=choices.cop), _written(type=choices.heating, efficiency=choices.efficiency)
    hvac = {key: table for key, table in (("cooling", cooling), ("heating", heating)) if table}
    prices = _written(**{key: getattr(choices, key) for key in PRICES})
    return {key: table for key, table in (("hvac", hvac), ("prices", prices)) if table}


def _written(**flags: str | None) -> dict[str, Any]:
    """Those that were given, with plain numbers as numbers."""
    return {
        key: float(text) if text.isascii() and text.replace(".", "", 1).isdigit() else text
        for key, text in flags.items()
        if text is not None
    }
