"""A spreadsheet as rows of text, and the limits on its size."""

import unicodedata
from dataclasses import dataclass

from solargain.errors import InputError, Problem

MAX_BYTES = 10_000_000
MAX_UNPACKED_BYTES = 40_000_000
MAX_ROWS = 20_000
MAX_COLUMNS = 200
HEADER_ROWS = 50  # filled rows among which the headings must be


class Exact(str):
    """A number that a workbook stored as one, so that its point is surely a decimal point."""


@dataclass(frozen=True)
class Row:
    number: int  # as a spreadsheet program shows it
    cells: tuple[str, ...]  # up to the last that holds something
    width: int  # with the empty ones after it

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    name: str  # empty for a text file
    rows: tuple[Row, ...]  # only those that hold something
    delimiter: str = ""
    warnings: tuple[str, ...] = ()


def tidy(text: str) -> str:
    """On one line, with single spaces and nothing invisible."""
    text = " ".join(text.split())
    if text.isprintable():
        return text
    return "".join(letter for letter in text if unicodedata.category(letter) not in ("Cc", "Cf", "Cs")).strip()


def add_row(rows: list[Row], number: int, cells: list[str]) -> None:
    """Keeps a row that holds something, without the empty cells at its end."""
    width = len(cells)
    while cells and not cells[-1]:
        cells.pop()
    if len(cells) > MAX_COLUMNS:
        raise InputError(Problem(f"has more than the limit of {MAX_COLUMNS} columns", place=f"row {number}"))
    if cells:
        rows.append(Row(number, tuple(cells), width))
    if len(rows) > MAX_ROWS:
        raise InputError(Problem(f"has more than the limit of {MAX_ROWS:,} rows"))
