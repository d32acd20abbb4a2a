"""What every command prints with. Results go to standard output, and all else to standard error."""

import json
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import Annotated, Any

import typer

from solargain.errors import InputError

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        say(f"warning: {message}")


def fail(error: InputError) -> None:
    for problem in error.problems:
        say(f"error: {problem}")


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=1, allow_nan=False))


def print_paragraph(text: str) -> None:
    print(textwrap.fill(text, min(shutil.get_terminal_size().columns, 100)), end="\n\n")


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], title: str = "", text_columns: int = 1) -> None:
    """A table whose cells stay plain text. Columns after the first `text_columns` are set to the right."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(title=Text(title, style="bold") if title else None, title_justify="left", box=box.SIMPLE_HEAD)
    for index, heading in enumerate(headings):
        table.add_column(Text(heading), justify="left" if index < text_columns else "right", overflow="fold")
    for row in rows:
        table.add_row(*map(Text, row))
    Console(width=None if sys.stdout.isatty() else 160).print(table)
