"""`solargain check`: find a file's mistakes without running it."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from solargain.cli.console import JsonFlag, print_json, print_table, warn

if TYPE_CHECKING:
    from solargain.scenario.model import Scenario


def command(
    file: Annotated[Path, typer.Argument(help="A scenario, or a library file.")],
    weather: Annotated[str | None, typer.Option(help="Use this weather instead.", metavar="FILE")] = None,
    inputs: Annotated[bool, typer.Option("--inputs", help="List every input, and where each default is from.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Check a scenario or library file without running it."""
    from solargain.scenario.library import check_library, is_library
    from solargain.scenario.load import load

    if is_library(file):
        entries, warnings = check_library(file)
        warn(warnings)
        if as_json:
            print_json({"entries": entries, "warnings": warnings})
        else:
            counts = ", ".join(f"{section}: {len(names)}" for section, names in entries.items())
            print(f"{file} is a valid library file ({counts}). It has no rooms to run.")
        return
    scenario = load(file, weather=weather)
    read = _outline(scenario)
    warn(read["warnings"])
    if as_json:
        print_json(read | {"inputs": [asdict(each) for each in scenario.inputs]})
        return
    if inputs:
        rows = ((each.place, each.value, each.source if each.default else "Written") for each in scenario.inputs)
        print_table(("Input", "Value", "From"), rows, text_columns=3)
    print_table(
        ("Room", "Use", "Count", "Floor m²", "Windows", "Window m²"), map(_cells, read["rooms"]), text_columns=2
    )
    if read["options"]:
        print_table(("Option", "Window m² changed"), map(_cells, read["options"]))
    print(f"{file} is valid. Weather: {read['weather']}.")


def _outline(scenario: "Scenario") -> dict[str, Any]:
    spaces = scenario.spaces
    rooms = [
        {
            "name": space.room.name,
            "use": space.use,
            "count": space.count,
            "floor_area_m2": space.room.floor_area,
            "windows": len(space.room.windows),
            "window_area_m2": float(sum(window.area for window in space.room.windows)),
        }
        for space in spaces
    ]
    options = []
    for option in scenario.options:
        changed = sorted({position for change in option.changes for position in change.windows})
        area = sum(spaces[room].count * spaces[room].room.windows[window].area for room, window in changed)
        options.append({"name": option.name, "window_area_m2": float(area)})
    warnings = [*scenario.warnings, *scenario.weather.warnings]
    weather = scenario.weather.source
    return {"name": scenario.name, "weather": weather, "rooms": rooms, "options": options, "warnings": warnings}


def _cells(row: dict[str, Any]) -> list[str]:
    return [
        f"{value:.1f}" if isinstance(value, float) else "-" if value is None else str(value) for value in row.values()
    ]
