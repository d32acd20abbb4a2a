"""A plan as one more option in the scenario's own document, so that what is reported is what a file reproduces."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

from solargain.errors import InputError, Problem
from solargain.scenario.document import copy_document
from solargain.scenario.load import load
from solargain.scenario.model import Scenario
from solargain.scenario.names import fold
from solargain.scenario.write import to_toml
from solargain.study.optimise.choices import Choices, Plan
from solargain.study.optimise.results import Optimum
from solargain.weather.read import BUNDLED

WINNER = "Best mix"


def change_tables(option: Mapping[str, Any]) -> list[dict[str, Any]]:
    """A copy of the table of each of an option's changes."""
    return [{key: value for key, value in table.items() if key != "name"} for table in option.get("changes", [option])]


def reloaded(scenario: Scenario, document: Mapping[str, Any]) -> Scenario:
    try:
        return load(document, weather=scenario.weather, folder=scenario.folder)
    except InputError as error:
        file = str(scenario.path or "")
        raise InputError(*(replace(each, file=each.file or file) for each in error.problems)) from None


def with_winner(scenario: Scenario, choices: Choices, plan: Plan) -> Scenario:
    """`choices` may be among more options than the scenario's: those of a sweep."""
    offered, spaces = choices.scenario.document, scenario.spaces
    document = copy_document({"name": scenario.name, **scenario.document}, "")
    taken, tables = choices.windows_taken(list(enumerate(plan))), []
    for (option, number), windows in taken.items():
        table = change_tables(offered["options"][option - 1])[number]
        if windows != choices.options[option].changes[number].windows:
            table.pop("rooms", None)
            table["windows"] = [f"{spaces[i].room.name}/{spaces[i].room.windows[w].name}" for i, w in sorted(windows)]
        if option > len(scenario.options) and (shade := table.get("shade")) in offered.get("shades", {}):
            document.setdefault("shades", {})[shade] = offered["shades"][shade]
        tables.append(table)
    document["options"].append({"name": _free_name(scenario, "" if taken else " (do nothing)"), "changes": tables})
    winner = reloaded(scenario, document).options[-1]
    for change, windows, table in zip(winner.changes, taken.values(), tables, strict=True):
        if change.windows != windows:
            cause = f"one of {', '.join(table['windows'][:10])} names other windows too; give it a name of its own"
            raise InputError(Problem(cause, str(scenario.path or ""), "rooms"))
    return replace(scenario, options=(*scenario.options, winner), document=document)


def _free_name(scenario: Scenario, ending: str) -> str:
    taken = {fold(option.name) for option in scenario.options}
    names = (f"{WINNER}{f' {number}' if number > 1 else ''}{ending}" for number in count(1))
    return next(name for name in names if fold(name) not in taken)


def scenario_text(optimum: Optimum, folder: Path, weather: str | None = None) -> str:
    """The scenario with the winner, for a file in `folder`. `weather` is any that was used in place of the site's."""
    scenario = optimum.scenario
    document = dict(scenario.document)
    if weather is not None:
        written = weather if fold(weather) in BUNDLED else Path(weather).expanduser().resolve().as_posix()
        document["site"] = {**document.get("site", {}), "weather": written}
    return to_toml(document, scenario.folder, folder, "The last option is the mix that `solargain optimize` found.")
