"""Rows out of CSV text, whichever mark parts its cells."""

import csv
import io
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from solargain.errors import InputError, Problem
from solargain.files import code_page_guessed, decode
from solargain.scenario.survey.cells import HEADER_ROWS, MAX_COLUMNS, Row, Sheet, add_row, tidy
from solargain.scenario.survey.headings import known_headings

DELIMITERS = ",;\t|"
CELLS_IN_A_ROW = 4  # at the least


def read_delimited(content: bytes) -> Sheet:
    text = decode(content, "")
    delimiter = max(DELIMITERS, key=lambda mark: _most_headings(text, mark))
    rows: list[Row] = []
    for number, cells in _records(text, delimiter):
        if any(_holds_rows(cell, delimiter) for cell in cells):
            cause = "a quotation mark is not closed, so a cell runs on into the next row"
            raise InputError(Problem(cause, place=f"row {number}"))
        add_row(rows, number, [tidy(cell) for cell in cells])
    warning = "the file is not UTF-8, and was read as Windows-1252; if names look wrong, save it as CSV UTF-8"
    return Sheet("", tuple(rows), delimiter, (warning,) if code_page_guessed(content) else ())


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Those that hold something, each with its number."""
    number = 0
    try:
        for number, cells in enumerate(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), 1):
            if any(cells):
                yield number, cells
    except csv.Error:
        cause = "has a cell that is far too long; is a quotation mark not closed?"
        raise InputError(Problem(cause, place=f"row {number + 1}")) from None


def _most_headings(text: str, delimiter: str) -> int:
    most = 0
    with suppress(InputError):
        for _, cells in islice(_records(text, delimiter), HEADER_ROWS):
            most = max(most, known_headings(cells[:MAX_COLUMNS]))
    return most


def _holds_rows(cell: str, delimiter: str) -> bool:
    """A note may have several lines and commas, but does not have figures between bare delimiters."""
    if "\n" not in cell:
        return False
    lines = [line.split(delimiter) for line in cell.split("\n")]
    return any(
        len(parts) >= CELLS_IN_A_ROW and sum(part.strip()[:1].isdigit() for part in parts) > 1 for parts in lines
    )
