"""Finding the table of windows in a file: its sheet, its headings and its rows."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest
from pathlib import Path

from solargain.errors import InputError, Problem
from solargain.files import read_bytes
from solargain.scenario.names import fold, quoted, suggestion
from solargain.scenario.survey.cells import HEADER_ROWS, MAX_BYTES, Row, Sheet
from solargain.scenario.survey.columns import Column, find_columns, lacking
from solargain.scenario.survey.delimited import read_delimited
from solargain.scenario.survey.headings import known_headings, meaning, plain, take_unit
from solargain.scenario.survey.remarks import Remarks
from solargain.scenario.survey.workbook import is_workbook, read_workbook

FEWEST_HEADINGS = 2
EXAMPLE = "room, facing, width, height, count, glazing"
_UNIT_NOTE = re.compile(r"\b(?:dimensions?|sizes?|measurements?|lengths?|units?)\b\W{0,3}((?:\w+ ){0,3}\w+)")


@dataclass(frozen=True)
class Table:
    columns: dict[str, Column]  # by the keys of headings.SYNONYMS, and "size"
    rows: tuple[Row, ...]  # below the headings
    unit: str  # of lengths, if a title says "All sizes in inches"

    def cell(self, row: Row, key: str) -> str:
        return self.columns[key].cell(row) if key in self.columns else ""


@dataclass(frozen=True)
class _Header:
    sheet: Sheet
    last: int  # the index of its last row
    headings: tuple[str, ...]

    @property
    def number(self) -> int:
        return self.sheet.rows[self.last].number


def read_table(path: Path, sheet: str | None, remarks: Remarks) -> Table:
    content = read_bytes(path, MAX_BYTES)
    try:
        header = _chosen(read_workbook(content) if is_workbook(content) else [read_delimited(content)], sheet)
    except InputError as error:
        raise InputError(*(replace(problem, file=str(path)) for problem in error.problems)) from None
    for warning in header.sheet.warnings:
        remarks.warn(warning)
    rows = header.sheet.rows[header.last + 1 :]
    columns = find_columns(header.headings, header.number, rows, remarks)
    for row in rows if header.sheet.delimiter == "," else ():
        # A spreadsheet pads every row to one width, so a row that is wider than its headings has a stray comma.
        if len(row.cells) > len(header.headings) and row.width > header.sheet.rows[header.last].width:
            cause = f"has more cells than the {len(header.headings)} headings; put a value with a comma in quotes"
            remarks.problem(cause, row.number)
    remarks.check()
    titles = (plain(cell[:500]) for row in header.sheet.rows[: header.last] for cell in row.cells)
    units = {
        take_unit(re.sub(r"\bin\b(?= \w)", "", found[1]))[1] for text in titles for found in _UNIT_NOTE.finditer(text)
    }
    units &= {"mm", "cm", "m", "in", "ft"}
    return Table(columns, rows, units.pop() if len(units) == 1 else "")


def _chosen(sheets: list[Sheet], wanted: str | None) -> _Header:
    names = [sheet.name for sheet in sheets]
    if wanted is not None and not (sheets := [sheet for sheet in sheets if fold(sheet.name) == fold(wanted)]):
        raise InputError(Problem(f"has no sheet called {quoted(wanted)}{suggestion(wanted, filter(None, names))}"))
    if not any(sheet.rows for sheet in sheets):
        raise InputError(Problem("is empty"))
    headers = [header for sheet in sheets if (header := _header(sheet))]
    if not headers:
        raise InputError(Problem(f"has no row of headings in its first {HEADER_ROWS} rows, such as: {EXAMPLE}"))
    whole = [header for header in headers if not lacking(_keys(header.headings))]
    if len(whole) > 1:
        listed = ", ".join(quoted(header.sheet.name) for header in whole)
        raise InputError(Problem(f"has windows on several sheets ({listed}); choose one with --sheet, or join them"))
    return whole[0] if whole else max(headers, key=lambda header: known_headings(header.headings))


def _header(sheet: Sheet) -> _Header | None:
    """The row, or the pair of rows, that names the most columns."""
    top = sheet.rows[:HEADER_ROWS]
    found = [_Header(sheet, index, row.cells) for index, row in enumerate(top)]
    for index, (upper, lower) in enumerate(pairwise(top), 1):
        if lower.number == upper.number + 1 and not any(cell[:1].isdigit() for cell in lower.cells):
            found.append(_Header(sheet, index, _stacked(upper, lower)))

    def worth(header: _Header) -> tuple[int, int]:
        meanings = filter(None, map(meaning, header.headings))
        return known_headings(header.headings), sum(bool(each.unit) for each in meanings)

    best = max(found, key=worth, default=None)
    return best if best and known_headings(best.headings) >= FEWEST_HEADINGS else None


def _stacked(upper: Row, lower: Row) -> tuple[str, ...]:
    """Headings over two rows: a row of units below, or a row of groups above, as in "Room" over "Width", "Depth"."""
    headings, group = [], ""
    for above, below in zip_longest(upper.cells, lower.cells, fillvalue=""):
        group = above or group
        rest, unit = take_unit(plain(group))
        ways = [f"{group} {below}", f"{re.sub(r'size|dimensions', '', rest)} {below} {unit}", below] if below else []
        headings.append(next((way for way in ways if meaning(way)), above or below).strip())
    return tuple(headings)


def _keys(headings: tuple[str, ...]) -> set[str]:
    return {key for heading in headings if (found := meaning(heading)) for key in found.keys}
