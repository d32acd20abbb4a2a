"""`solargain optimize`: which option goes on which windows."""

from pathlib import Path
from typing import Annotated

import typer

from solargain.cli import flags
from solargain.cli.console import JsonFlag, warn
from solargain.cli.progress import progress

WINNER_FILE = "best-mix.toml"


def command(
    scenario: Annotated[Path, typer.Argument(help="A scenario with prices, and options that have costs.")],
    budget: Annotated[str | None, typer.Option(metavar="SUM", help="The most installed cost, before rebates.")] = None,
    min_vt: Annotated[
        str | None, typer.Option(metavar="SHARE", help="The least visible transmittance, such as 0.4 or 40%.")
    ] = None,
    max_uncomfortable_hours: Annotated[
        int | None, typer.Option(min=0, max=8784, metavar="N", help="The most hours too warm or too cold, at any seat.")
    ] = None,
    no_thermal_stress: Annotated[
        bool, typer.Option("--no-thermal-stress", help="Make no change that brings a thermal-stress warning.")
    ] = False,
    one_per_facade: Annotated[
        bool, typer.Option("--one-per-facade", help="Treat all the windows that face one way alike.")
    ] = False,
    sweep: Annotated[
        str | None,
        typer.Option(metavar="KEY=VALUES", help="Try a number at several values: overhang.depth=0.3:1.5:0.3"),
    ] = None,
    sweep_option: Annotated[
        str | None, typer.Option(metavar="NAME", help="The option to sweep, if several fit.")
    ] = None,
    cost_follows: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY", help="A cost that is in proportion to the swept number: cost or cost_per_area."),
    ] = None,
    out: flags.OutFlag = None,
    as_json: JsonFlag = False,
    weather: Annotated[str | None, typer.Option(metavar="FILE", help="Use this weather instead.")] = None,
    threads: flags.ThreadsFlag = None,
    units: flags.UnitsFlag = None,
    language: flags.LanguageFlag = None,
    client: flags.ClientFlag = None,
    author: flags.AuthorFlag = None,
    logo: flags.LogoFlag = None,
    uncertainty: flags.UncertaintyFlag = False,
) -> None:
    """Find the mix of options with the best net present value.

    Each façade of each room gets one of the scenario's options, or nothing.
    """
    from solargain.cli.optimum import print_optimum, read_limits, read_sweep_flags, solver_kept_off_stdout
    from solargain.cli.running import run_and_report
    from solargain.scenario.load import load
    from solargain.study.optimise import optimise, scenario_text

    limits = read_limits(budget, min_vt, max_uncomfortable_hours, no_thermal_stress, one_per_facade)
    request = read_sweep_flags(sweep, sweep_option, cost_follows)
    loaded = load(scenario, weather=weather)
    with progress("room runs") as on_progress, solver_kept_off_stdout():
        optimum = optimise(loaded, limits, threads, on_progress, request)
    warn(optimum.notes)
    out = out or (None if as_json else Path("results", scenario.stem))
    run_and_report(
        optimum.scenario,
        out,
        as_json=as_json,
        threads=threads,
        files={WINNER_FILE: scenario_text(optimum, out, weather)} if out else None,
        units=units,
        language=language,
        client=client,
        author=author,
        logo=logo,
        uncertainty=uncertainty,
        optimum=optimum,
    )
    if not as_json:
        print_optimum(optimum, (units or loaded.report.units) == "ip")
