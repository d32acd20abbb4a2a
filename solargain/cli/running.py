"""What `run` does with a loaded scenario. Other commands that end in a study do the same."""

import json
from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from solargain.cli.console import print_json, print_paragraph, print_table, say, warn
from solargain.cli.flags import Language, ReportKind, UnitSystem
from solargain.cli.progress import progress
from solargain.report.folder import staged
from solargain.report.logo import logo_uri
from solargain.scenario.model import Scenario
from solargain.study.compare import run_study
from solargain.study.results import Study
from solargain.study.summary import Document, summary_document

if TYPE_CHECKING:
    from solargain.study.optimise import Optimum
    from solargain.study.uncertainty import Ranges

REPORT = "report.html"


def run_and_report(
    scenario: Scenario,
    out: Path | None,
    *,
    as_json: bool,
    threads: int | None,
    files: Mapping[str, str] | None = None,
    units: UnitSystem | None = None,
    language: Language | None = None,
    report: ReportKind = ReportKind.FULL,
    client: str | None = None,
    author: str | None = None,
    logo: Path | None = None,
    uncertainty: bool = False,
    optimum: "Optimum | None" = None,
) -> None:
    """With `out`, the results are written there, and with them any other `files`, by name and text."""
    flagged: dict[str, Any] = {"units": units, "language": language, "client": client, "author": author, "logo": logo}
    settings = replace(scenario.report, **{key: value for key, value in flagged.items() if value is not None})
    scenario, comfort_only = replace(scenario, report=settings), report is ReportKind.COMFORT
    picture = logo_uri(settings.logo) if out and settings.logo else ""
    with ExitStack() as stack:
        folder = stack.enter_context(staged(out)) if out else None
        study = _run(scenario, threads, folder)
        ranges = _ranges(study, threads) if uncertainty or (out and not comfort_only) else None
        summary = _summary(study, ranges if uncertainty else None, optimum)
        if folder:
            from solargain.report.page import render_page
            from solargain.report.workbook import write_workbook
            from solargain.study.details.gather import gather

            with progress("rooms, façade by façade") as on_progress:
                details = gather(study, comfort_only, ranges, optimum, threads, on_progress)
            texts = {REPORT: render_page(details, picture), "summary.json": json.dumps(summary, indent=1) + "\n"}
            for name, text in {**texts, **(files or {})}.items():
                (folder / name).write_text(text, encoding="utf-8", errors="replace")
            write_workbook(study, summary, folder / "results.xlsx")
    warn(study.warnings)
    if as_json:
        print_json(summary)
    else:
        _print_comparison(study, comfort_only, optimum)
    if out:
        (say if as_json else print)(f"The report is {out / REPORT}")


def _run(scenario: Scenario, threads: int | None, folder: Path | None) -> Study:
    with progress("rooms") as on_progress:
        if folder is None:
            return run_study(scenario, threads=threads, on_progress=on_progress)
        from solargain.report.hourly_csv import HourlyWriter

        with (folder / "hourly.csv").open("wb") as file:
            return run_study(scenario, threads=threads, on_hourly=HourlyWriter(file), on_progress=on_progress)


def _ranges(study: Study, threads: int | None) -> "Ranges":
    from solargain.study.uncertainty import outcome_ranges

    with progress("runs for the range of outcomes") as on_progress:
        return outcome_ranges(study, threads, on_progress)


def _summary(study: Study, ranges: "Ranges | None", optimum: "Optimum | None") -> Document:
    summary = summary_document(study)
    if ranges:
        from solargain.study.uncertainty import ranges_document

        summary["uncertainty"] = ranges_document(ranges)
    if optimum:
        from solargain.study.optimise import optimum_document

        summary["optimum"] = optimum_document(optimum)
    return summary


def _print_comparison(study: Study, comfort_only: bool, optimum: "Optimum | None") -> None:
    from solargain.report.terminal import plain_tables
    from solargain.report.verdict import answer
    from solargain.report.words import Words
    from solargain.study.details.advice import advise

    words = Words("en", study.scenario.report.units, study.scenario.economics.currency)
    advice = advise(study, comfort_only=comfort_only, optimum=optimum)
    for table in plain_tables(study, advice, words):
        print_table(*table)
    headline, sentences = answer(study, advice, words)
    print_paragraph(" ".join([f"{headline}.", *sentences]))
