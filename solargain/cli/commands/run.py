"""solargain run"""

from pathlib import Path
from typing import Annotated

import typer

from solargain.cli import flags
from solargain.cli.console import JsonFlag


def command(
    scenario: Annotated[Path, typer.Argument(help="A scenario file; `solargain init` writes one.")],
    out: flags.OutFlag = None,
    as_json: JsonFlag = False,
    weather: Annotated[str | None, typer.Option(metavar="FILE", help="Use this weather instead.")] = None,
    threads: flags.ThreadsFlag = None,
    units: flags.UnitsFlag = None,
    language: flags.LanguageFlag = None,
    report: flags.ReportFlag = flags.ReportKind.FULL,
    client: flags.ClientFlag = None,
    author: flags.AuthorFlag = None,
    logo: flags.LogoFlag = None,
    uncertainty: flags.UncertaintyFlag = False,
) -> None:
    """Simulate a scenario's options, and write the report."""
    from solargain.scenario.load import load

    loaded = load(scenario, weather=weather)

    from solargain.cli.running import run_and_report

    run_and_report(
        loaded,
        out or (None if as_json else Path("results", scenario.stem)),
        as_json=as_json,
        threads=threads,
        units=units,
        language=language,
        report=report,
        client=client,
        author=author,
        logo=logo,
        uncertainty=uncertainty,
    )
