"""The options shared by the commands that end in a report. Each is passed on to `run_and_report` under its own name."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class UnitSystem(StrEnum):
    SI = "si"
    IP = "ip"


class Language(StrEnum):
    EN = "en"
    ES = "es"


class ReportKind(StrEnum):
    FULL = "full"
    COMFORT = "comfort"


OutFlag = Annotated[
    Path | None, typer.Option("--out", metavar="DIR", help="The folder for results. [default: results/FILE]")
]
ThreadsFlag = Annotated[
    int | None, typer.Option("--threads", min=1, metavar="N", help="How many cores to use. [default: all]")
]
UnitsFlag = Annotated[
    UnitSystem | None,
    typer.Option("--units", case_sensitive=False, help="SI or inch-pound, for tables and the report. [default: si]"),
]
LanguageFlag = Annotated[
    Language | None,
    typer.Option("--language", case_sensitive=False, help="English or Spanish, for the report. [default: en]"),
]
ReportFlag = Annotated[
    ReportKind, typer.Option("--report", case_sensitive=False, help="The whole report, or comfort alone.")
]
ClientFlag = Annotated[str | None, typer.Option("--client", metavar="NAME", help="Whom the report is for.")]
AuthorFlag = Annotated[str | None, typer.Option("--author", metavar="NAME", help="Whom the report is from.")]
LogoFlag = Annotated[
    Path | None, typer.Option("--logo", metavar="FILE", help="A PNG, JPEG or SVG picture for the report's head.")
]
UncertaintyFlag = Annotated[
    bool, typer.Option("--uncertainty", help="Add the range of outcomes to the JSON; the report always has it.")
]
