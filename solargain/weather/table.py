"""Columns of numbers and text out of delimited lines, however a spreadsheet saved them."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from solargain.errors import InputError, Problem
from solargain.physics.laws import Array

if TYPE_CHECKING:
    import pandas as pd

ROW_LIMIT = 1_200_000  # two years of one-minute rows
LINE_LIMIT = 20_000  # characters
HEADER_LINES = 100  # how far from either end of a file its table may start or stop
BLANKS = frozenset({"", "-", "--", "---", "?", "m", "na", "n/a", "#n/a", "nan", "null", "none", "missing", "\\n"})
NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?", re.ASCII | re.IGNORECASE)
GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}([{mark}]\d{{3}})+([^{mark}\d]\d*)?") for mark in ",."}
PLAIN_SIGNS = str.maketrans({"−": "-", **dict.fromkeys(" \t\xa0\u2009\u202f'’")})


@dataclass(frozen=True, eq=False)
class Texts:
    """A column of text as its distinct cells, so that each is parsed once."""

    distinct: list[str]
    codes: NDArray[np.intp]  # which of them each row holds
    lines: NDArray[np.int64]

    def refuse(self, index: int, cause: str) -> InputError:
        """An error about one of the distinct cells, at the first row that holds it."""
        line = self.lines[np.argmax(self.codes == index)]
        return InputError(Problem(f"{self.distinct[index][:40]!r} {cause}", place=f"row {line}"))


@dataclass(frozen=True, eq=False)
class Columns:
    """The columns that were asked for, by their position in the row."""

    numbers: dict[int, Array]  # NaN where blank
    texts: dict[int, Texts]
    lines: NDArray[np.int64]  # each row's line in the file


class Table:
    """The lines of a file that hold anything, with their numbers and the mark that parts their cells."""

    def __init__(self, text: str, first_line: int = 1) -> None:
        if text.count("\n") > ROW_LIMIT:
            raise InputError(Problem(f"has more than the limit of {ROW_LIMIT:,} rows"))
        lines = text.split("\n")
        if max(map(len, lines)) > LINE_LIMIT:
            raise InputError(Problem(f"is not a weather table: it has a line of more than {LINE_LIMIT:,} characters"))
        kept = [index for index, line in enumerate(lines) if line.lstrip(',;|" \t\xa0\x1a\ufeff')]
        if not kept:
            raise InputError(Problem("is empty"))
        self.lines = [lines[index] for index in kept]
        self.line_numbers = np.array(kept) + first_line
        sample = self.lines[len(kept) // 2 :][:5]
        # Commas come last, since they may be decimal marks.
        self.delimiter = next((mark for mark in "\t;|" if all(line.count(mark) > 1 for line in sample)), ",")

    def cells(self, index: int) -> list[str]:
        """One line's cells, without empty ones at its end."""
        lines = self.lines[index : index + 1]
        cells = [
            cell.strip() for row in csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True) for cell in row
        ]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def place(self, index: int) -> str:
        return f"row {self.line_numbers[index]}"

    def check_width(self, rows: Sequence[int], width: int) -> None:
        """Refuse a row with more cells than there are headings: its values would be in the wrong columns."""
        for index in rows:
            line = self.lines[index].rstrip(self.delimiter)
            if line.count(self.delimiter) >= width and (count := len(self.cells(index))) > width:
                cause = f"has {count} cells under {width} headings; is there a '{self.delimiter}' inside a value?"
                raise InputError(Problem(cause, place=self.place(index)))

    def read(self, rows: Sequence[int], numbers: Mapping[int, str], texts: Sequence[int] = ()) -> Columns:
        """The columns of some lines. `numbers` gives each numeric column's name, for messages."""
        if not rows:
            raise InputError(Problem("has no rows of weather"))
        lines = self.line_numbers[rows]
        content = "\n".join([self.lines[index] for index in rows]).encode(errors="replace")
        try:
            frame = self._parse(content, dict.fromkeys(numbers, np.float64) | dict.fromkeys(texts, object))
        except ValueError:
            frame = None
        if frame is not None and len(frame) == len(rows):
            values = {column: frame[column].to_numpy() for column in numbers}
        else:
            frame = self._parse_as_text(content, rows, [*numbers, *texts])
            values = _spelled_numbers({column: _texts(frame[column], lines) for column in numbers}, numbers)
        return Columns(values, {column: _texts(frame[column], lines) for column in texts}, lines)

    def _parse(self, content: bytes, types: Mapping[int, Any]) -> "pd.DataFrame":
        import pandas as pd

        # A first row of the full width lets every other row be shorter or longer.
        headings = self.delimiter.join(map(str, range(max(types) + 1))).encode()
        frame = pd.read_csv(
            io.BytesIO(headings + b"\n" + content),
            sep=self.delimiter,
            usecols=list(types),
            dtype={str(column): kind for column, kind in types.items()},
            index_col=False,
            skipinitialspace=True,
        )
        frame.columns = pd.Index(sorted(types))
        return frame

    def _parse_as_text(self, content: bytes, rows: Sequence[int], columns: list[int]) -> "pd.DataFrame":
        try:
            frame = self._parse(content, dict.fromkeys(columns, object))
            if len(frame) == len(rows):
                return frame
        except ValueError:
            pass
        place = next((self.place(index) for index in rows if self.lines[index].count('"') % 2), "")
        raise InputError(
            Problem("a quotation mark is not closed on its line; no cell may hold a line break", place=place)
        )


def header_number(cell: str, name: str) -> float:
    """A figure about the site, from above the table."""
    plain = cell.translate(PLAIN_SIGNS)
    if not NUMBER.fullmatch(plain):
        raise InputError(Problem(f"the {name} should be a number, but is {cell[:40]!r}", place="header"))
    return float(plain.replace(",", "."))


def _texts(column: "pd.Series[Any]", lines: NDArray[np.int64]) -> Texts:
    codes, distinct = column.factorize(use_na_sentinel=False)
    return Texts([cell.strip() if isinstance(cell, str) else "" for cell in distinct.tolist()], codes, lines)


def _spelled_numbers(columns: Mapping[int, Texts], names: Mapping[int, str]) -> dict[int, Array]:
    """Numbers with decimal commas, grouped thousands or words for a blank. One decimal mark serves the whole table."""
    plain = {column: [cell.translate(PLAIN_SIGNS) for cell in texts.distinct] for column, texts in columns.items()}
    cells = [cell for column in plain.values() for cell in column]
    votes = {mark: sum(mark in cell and not GROUPED[mark].fullmatch(cell) for cell in cells) for mark in ",."}
    decimal, thousands = ",." if votes[","] > votes["."] else ".,"
    numbers = {}
    problems: list[Problem] = []
    for column, texts in columns.items():
        values = np.full(len(texts.distinct), np.nan)
        for index, cell in enumerate(plain[column]):
            if thousands in cell and GROUPED[thousands].fullmatch(cell):
                cell = cell.replace(thousands, "")
            if NUMBER.fullmatch(cell):
                values[index] = float(cell.replace(decimal, ".").replace(thousands, "."))
            elif cell.lower() not in BLANKS:
                problems.extend(texts.refuse(index, f"is not a number ({names[column]})").problems)
                break
        numbers[column] = values[texts.codes]
    if problems:
        raise InputError(*problems)
    return numbers
