"""solargain run"""

from pathlib import Path
from typing import Annotated

import typer

from solargain.cli.console import JsonFlag


def command(
    scenario: Annotated[Path, typer.Argument(help="A scenario file; `solargain init` writes one.")],
    out: Annotated[Path | None, typer.Option(help="The folder for results. [default: results/SCENARIO]")] = None,
    as_json: JsonFlag = False,
    weather: Annotated[str | None, typer.Option(metavar="FILE", help="Use this weather instead.")] = None,
    threads: Annotated[int | None, typer.Option(min=1, help="How many cores to use. [default: all]")] = None,
) -> None:
    """Simulate a scenario's baseline and options, and write the report."""
    from solargain.scenario.load import load

    loaded = load(scenario, weather=weather)

    from solargain.cli.running import run_and_report

    run_and_report(
        loaded, out or (None if as_json else Path("results", scenario.stem)), as_json=as_json, threads=threads
    )
