"""`solargain survey`: run a spreadsheet of windows."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from solargain.cli import flags
from solargain.cli.console import JsonFlag, say, warn


class SizeUnit(StrEnum):
    M = "m"
    CM = "cm"
    MM = "mm"
    FT = "ft"
    IN = "in"


def command(
    file: Annotated[
        Path, typer.Argument(help="CSV or XLSX, with columns room, facing, width, height, count, glazing.")
    ],
    weather: Annotated[str, typer.Option(metavar="FILE", help="A weather file, or greensboro, miami or sand-point.")],
    film: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A film to try; repeat it. [default: a shortlist]")
    ] = None,
    shade: Annotated[list[str] | None, typer.Option(metavar="NAME", help="A shade to try; repeat it.")] = None,
    library: Annotated[list[Path] | None, typer.Option(metavar="FILE", help="A file of your own products.")] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="Which sheet of a workbook.")] = None,
    size_unit: Annotated[SizeUnit | None, typer.Option(case_sensitive=False, help="Of sizes that have none.")] = None,
    glazing: Annotated[str | None, typer.Option(metavar="NAME", help="For rows that give none.")] = None,
    use: Annotated[str | None, typer.Option(metavar="NAME", help="For rooms that have none. [default: office]")] = None,
    electricity: Annotated[str | None, typer.Option(metavar="PRICE", help="Per kWh.")] = None,
    gas: Annotated[str | None, typer.Option(metavar="PRICE", help='Per kWh, or such as "1.20 per therm".')] = None,
    oil: Annotated[str | None, typer.Option(metavar="PRICE", help='Such as "3.80 per gallon".')] = None,
    propane: Annotated[str | None, typer.Option(metavar="PRICE", help='Such as "0.75 per litre".')] = None,
    demand: Annotated[str | None, typer.Option(metavar="PRICE", help="Per kW of each month's peak.")] = None,
    currency: Annotated[str | None, typer.Option(metavar="CODE", help="A label for money. [default: USD]")] = None,
    cop: Annotated[str | None, typer.Option(metavar="X", help="Of the cooling.")] = None,
    heating: Annotated[
        str | None, typer.Option(metavar="TYPE", help="boiler, furnace, resistance or heat-pump.")
    ] = None,
    efficiency: Annotated[str | None, typer.Option(metavar="X", help="Of the heating; a heat pump's COP.")] = None,
    cost_per_area: Annotated[
        list[str] | None,
        typer.Option(metavar="PRICE", help='Installed, per m² or as "5.50 per ft2". Once, or once for each option.'),
    ] = None,
    cost: Annotated[str | None, typer.Option(metavar="SUM", help="A fixed sum, added to each option's cost.")] = None,
    out: flags.OutFlag = None,
    as_json: JsonFlag = False,
    threads: flags.ThreadsFlag = None,
    units: flags.UnitsFlag = None,
    language: flags.LanguageFlag = None,
    report: flags.ReportFlag = flags.ReportKind.FULL,
    client: flags.ClientFlag = None,
    author: flags.AuthorFlag = None,
    logo: flags.LogoFlag = None,
    uncertainty: flags.UncertaintyFlag = False,
) -> None:
    """Try some films on a spreadsheet of windows.

    It writes the report, and a scenario to edit.
    """
    from solargain.scenario.survey.build import load_survey
    from solargain.scenario.survey.choices import Choices
    from solargain.scenario.survey.written import NAME, scenario_files

    choices = Choices(
        weather=weather,
        films=film or (),
        shades=shade or (),
        libraries=library or (),
        sheet=sheet,
        size_unit=size_unit.value if size_unit else "",
        glazing=glazing,
        use=use,
        electricity=electricity,
        gas=gas,
        oil=oil,
        propane=propane,
        demand=demand,
        currency=currency,
        cop=cop,
        heating=heating,
        efficiency=efficiency,
        costs_per_area=cost_per_area or (),
        cost=cost,
    )
    survey = load_survey(file, choices)
    warn(survey.warnings)
    say(survey.outline)
    out = out or (None if as_json else Path("results", file.stem))
    files = scenario_files(survey.text(out), out) if out else {}

    from solargain.cli.running import run_and_report

    run_and_report(
        survey.scenario,
        out,
        as_json=as_json,
        threads=threads,
        files=files,
        units=units,
        language=language,
        report=report,
        client=client,
        author=author,
        logo=logo,
        uncertainty=uncertainty,
    )
    if out:
        say(f"The assumptions are in {out / NAME}. Correct them there, and use `solargain run` on it.")
        for copy in files.keys() - {NAME}:
            say(f"The edited scenario that was there is kept as {out / copy}.")
    if not survey.scenario.economics.tariffs:
        say("For savings and payback, give your prices: --electricity, --gas (or another fuel) and --cost-per-area.")
    elif not (cost_per_area or cost):
        say("For payback, give the installed price with --cost-per-area.")
