"""What `run` does with a loaded scenario. Other commands that end in a study do the same."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from solargain.cli.console import print_json, print_table, say, warn
from solargain.cli.flags import Language, ReportKind, UnitSystem
from solargain.cli.progress import progress
from solargain.report.folder import staged
from solargain.scenario.model import Scenario
from solargain.study.compare import run_study
from solargain.study.summary import summary_document

if TYPE_CHECKING:
    from solargain.study.optimise import Optimum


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
    if out is None:
        with progress("rooms") as on_progress:
            study = run_study(scenario, threads=threads, on_progress=on_progress)
    else:
        from solargain.report.hourly_csv import HourlyWriter

        with staged(out) as folder:
            with progress("rooms") as on_progress, (folder / "hourly.csv").open("wb") as file:
                study = run_study(scenario, threads=threads, on_hourly=HourlyWriter(file), on_progress=on_progress)
            summary = json.dumps(summary_document(study), indent=1, allow_nan=False)
            for name, text in {"summary.json": summary + "\n", **(files or {})}.items():
                (folder / name).write_text(text, encoding="utf-8")
    warn(study.warnings)
    if as_json:
        print_json(summary_document(study))
    else:
        rows = summary_document(study)["options"]
        keys = ("heating_kwh", "cooling_kwh", "too_warm_hours")
        print_table(["option", *keys], [[row["name"], *(f"{row[key]:,.0f}" for key in keys)] for row in rows])
    if out is not None:
        say(f"Results are in {out}")
