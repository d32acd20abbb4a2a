"""`solargain portfolio`: many scenarios or many climates, ranked in one table."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from solargain.cli import flags
from solargain.cli.console import JsonFlag, print_json, print_table, say, warn
from solargain.cli.progress import progress
from solargain.errors import InputError, Problem

if TYPE_CHECKING:
    from solargain.report.units import Unit
    from solargain.study.portfolio.results import League, Portfolio, Row

ROWS_SHOWN = 25  # of each table
NAMES_SHOWN = 3  # of the buildings that share a message
BAD_INPUT, OTHER_FAULT = 2, 1
MARK = " (!)"


def command(
    scenarios: Annotated[
        list[str], typer.Argument(metavar="SCENARIO", help="Scenario files, folders of them, or wildcards.")
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for results. Give it again to resume.")],
    weather: Annotated[
        list[str] | None,
        typer.Option(metavar="FILE", help="Run every scenario in this weather instead. Repeat it for more climates."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster, and not on this machine.")
    ] = None,
    as_json: JsonFlag = False,
    threads: flags.ThreadsFlag = None,
    units: flags.UnitsFlag = None,
) -> None:
    """Rank the options of many scenarios, or many climates."""
    if scheduler is not None and threads is not None:
        raise InputError(Problem("is for this machine; with --scheduler, all the workers are used", place="--threads"))

    from solargain.report.portfolio_csv import CSV_FILE, write_portfolio
    from solargain.study.portfolio.run import run_portfolio

    try:
        with progress("buildings") as on_progress:
            portfolio = run_portfolio(
                scenarios, out, weathers=weather or (), scheduler=scheduler, cores=threads, on_progress=on_progress
            )
    except KeyboardInterrupt:
        say(f"Stopped before {CSV_FILE} was written. Finished buildings are kept, and the same command resumes.")
        raise
    document = portfolio.document()
    write_portfolio(document, out)
    if as_json:
        print_json(document)
    else:
        _print_tables(portfolio, units == flags.UnitSystem.IP, out / CSV_FILE)
    _say_outcome(portfolio, len(weather or ()) > 0, out)
    if portfolio.failures:
        raise typer.Exit(BAD_INPUT if all(failure.bad_input for failure in portfolio.failures) else OTHER_FAULT)


def _print_tables(portfolio: "Portfolio", inch_pound: bool, file: Path) -> None:
    from solargain.report.units import ENERGY

    energy = ENERGY.ip if inch_pound else ENERGY.si
    climates = len({row.heading.weather for row in portfolio.baselines}) > 1
    place = ["Scenario", "Weather"][: 1 + climates]

    def where(row: "Row") -> list[str]:
        return [row.heading.scenario, row.heading.weather][: len(place)]

    def show(title: str, texts: list[str], figures: list[str], rows: list[list[str]], count: int) -> None:
        print_table([*texts, *figures], rows, title, text_columns=len(texts))
        if count > len(rows):
            print(f"{count - len(rows):,} more are in {file}")

    marked = False
    for league in portfolio.leagues:
        shown = league.rows[:ROWS_SHOWN]
        marked |= any(row.warnings for _, row in shown)
        cells = [_figures(league, row, energy) for _, row in shown]
        rows = [
            [str(rank), *where(row), row.option + MARK * bool(row.warnings), *figures.values()]
            for (rank, row), figures in zip(shown, cells, strict=True)
        ]
        show(_title(league), ["Rank", *place, "Option"], list(cells[0]), rows, len(league.rows))
    if marked:
        print(f"{MARK.strip()} marks an option that has a warning.")

    ranked = {row.heading.scenario for league in portfolio.leagues for _, row in league.rows}
    if bare := [row for row in portfolio.baselines if row.heading.scenario not in ranked]:
        rows = [[*where(row), *_loads(row, energy)] for row in bare[:ROWS_SHOWN]]
        headings = [f"Heating, {energy.symbol}/year", f"Cooling, {energy.symbol}/year", "Energy cost a year"]
        show("With no options to rank", place, headings, rows, len(bare))


def _title(league: "League") -> str:
    return {
        "npv": f"By net present value, in {league.currency}",
        "annual_saving": f"With no cost given: by saving, in {league.currency}",
        "load_saved_kwh": "With no prices: by heating and cooling saved",
    }[league.ranked_by]


def _figures(league: "League", row: "Row", energy: "Unit") -> dict[str, str]:
    """By their headings."""
    figures = row.figures
    cells = {f"Load saved, {energy.symbol}/year": f"{energy.of(figures['load_saved_kwh']):z,.0f}"}
    if league.currency:
        cells["Saving a year"] = f"{figures['annual_saving']:z,.0f}"
    if league.ranked_by == "npv":
        years = figures["simple_payback_years"]
        cells["Cost"] = f"{figures['installed_cost']:z,.0f}"
        cells["Payback, years"] = "never" if years is None else f"{years:,.1f}"
        cells["NPV"] = f"{figures['npv']:z,.0f}"
    return cells


def _loads(row: "Row", energy: "Unit") -> list[str]:
    cost = row.figures["energy_cost"]
    loads = [f"{energy.of(row.figures[key]):z,.0f}" for key in ("heating_kwh", "cooling_kwh")]
    return [*loads, "no prices" if cost is None else f"{cost:z,.0f} {row.heading.currency}"]


def _say_outcome(portfolio: "Portfolio", climates: bool, out: Path) -> None:
    def name(scenario: str, weather: str | None) -> str:
        return f"{scenario} in {weather}" if climates else scenario

    def warnings() -> Iterator[tuple[str, str]]:
        for row in (*portfolio.baselines, *(row for league in portfolio.leagues for _, row in league.rows)):
            building = name(row.heading.scenario, row.heading.weather)
            yield from ((building, warning) for warning in row.heading.warnings)
            yield from ((building, f"{row.option}: {warning}") for warning in row.warnings)

    warn([*_gathered(warnings()), *portfolio.warnings])
    errors = (
        (name(each.scenario, each.weather), str(problem)) for each in portfolio.failures for problem in each.problems
    )
    for message in _gathered(errors):
        say(f"error: {message}")
    finished, failed = len(portfolio.baselines), len(portfolio.failures)
    tally = f"{finished - portfolio.reused:,} run, {portfolio.reused:,} unchanged, {failed:,} failed"
    say(f"Buildings: {tally}{' and left out' * bool(failed)}. Results are in {out}")


def _gathered(messages: Iterable[tuple[str, str]]) -> Iterator[str]:
    """Each message once, behind the buildings that it is about: a thousand may share one weather file."""
    about: dict[str, dict[str, None]] = {}
    for building, message in messages:
        about.setdefault(message, {})[building] = None
    for message, buildings in about.items():
        more = len(buildings) - NAMES_SHOWN
        yield ", ".join(list(buildings)[:NAMES_SHOWN]) + f" and {more:,} more" * (more > 0) + f": {message}"
