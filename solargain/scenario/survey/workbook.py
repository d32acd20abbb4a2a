"""Rows out of an XLSX workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date
from typing import Any

from solargain.errors import InputError, Problem
from solargain.scenario.survey.cells import MAX_COLUMNS, MAX_ROWS, MAX_UNPACKED_BYTES, Exact, Row, Sheet, add_row, tidy
from solargain.scenario.survey.remarks import name_rows

ZIP_MARK, OLD_OFFICE_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
MAX_PARTS = 2000
MAX_CELLS = 1_000_000  # in all sheets, merged ones included
LAST_ROW = 1_048_576  # of any workbook
UNCALCULATED = "a formula with no saved value"
_MERGED = re.compile(rb"<(?:\w+:)?mergeCell [^>]{0,50}?ref=.([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})")
_HIDDEN = re.compile(rb"<(?:\w+:)?row (?=[^>]{0,300}?hidden=.[1t])[^>]{0,300}?\br=.(\d{1,7})")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
_SHOWN_UNIT = re.compile(r"""[0#?][\\ ]*(?:" ?(mm|cm|m|in|ft|') ?"|\\(["']))$""")


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP_MARK, OLD_OFFICE_MARK))


def read_workbook(content: bytes) -> list[Sheet]:
    """The sheets that are not hidden."""
    if content.startswith(OLD_OFFICE_MARK):
        raise InputError(Problem("is an old .xls workbook, or has a password; save it as .xlsx or CSV, with none"))
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and drawings, which are not read
            _check_archive(archive)
            return list(_sheets(content, archive))
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        cause = f"is a damaged workbook ({type(error).__name__}); open it and save it again, or save it as CSV"
        raise InputError(Problem(cause)) from None


def _check_archive(archive: zipfile.ZipFile) -> None:
    parts = archive.infolist()
    if len(parts) > MAX_PARTS:
        raise InputError(Problem(f"holds more than the limit of {MAX_PARTS} parts"))
    if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        raise InputError(Problem(f"unpacks to more than the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB"))
    usual = all(part.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts)
    if not usual or not any(re.fullmatch(r"xl/workbook\w*\.xml", part.filename) for part in parts):
        raise InputError(Problem("is not an XLSX workbook; save the survey as .xlsx or CSV"))
    tags = 0
    for part in parts:
        with archive.open(part) as file:  # in pieces, as a part may be larger than it claims
            tags += sum(piece.count(b"<") for piece in iter(lambda: file.read(1 << 20), b""))
    if tags > 4 * MAX_CELLS:  # a cell with a value has four
        raise InputError(Problem(f"has more than the limit of {MAX_CELLS:,} cells"))


def _sheets(content: bytes, archive: zipfile.ZipFile) -> Iterator[Sheet]:
    from openpyxl import load_workbook

    def opened(values: bool) -> Any:
        return load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)

    for sheet in opened(values=True).worksheets:
        if sheet.sheet_state != "visible":
            continue
        # Reading a row at a time bounds the memory, but then only the XML tells of merged cells and hidden rows.
        xml = archive.read(sheet._worksheet_path)
        grid: dict[int, dict[int, str]] = {}
        valued = set()
        for cell in _cells(sheet):
            if cell.data_type != "n":  # a formula may give empty text
                valued.add((cell.row, cell.column))
            if text := _text(cell):
                grid.setdefault(cell.row, {})[cell.column] = text
            if len(grid) > MAX_ROWS:
                break
        for cell in _cells(opened(values=False)[sheet.title]) if _FORMULA.search(xml) else ():
            if cell.data_type == "f" and (cell.row, cell.column) not in valued:
                grid.setdefault(cell.row, {}).setdefault(cell.column, UNCALCULATED)
        _fill_merged(grid, xml)
        rows: list[Row] = []
        for number, cells in sorted(grid.items()):
            add_row(rows, number, [cells.get(column, "") for column in range(1, max(cells) + 1)])
        hidden = [number for number in map(int, _HIDDEN.findall(xml)) if number in grid]
        remarks = (f"{name_rows(hidden)}: hidden in the workbook, and read like the rest",) if hidden else ()
        yield Sheet(sheet.title, tuple(rows), warnings=remarks)


def _cells(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # some programs write them wrongly
    missing = None  # openpyxl gives one and the same tuple for every row that the file leaves out
    for row in sheet.iter_rows(max_row=LAST_ROW, max_col=MAX_COLUMNS + 1):
        if row is not missing:
            cells = [cell for cell in row if hasattr(cell, "row")]
            missing = missing if cells else row
            yield from cells


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        shown = _SHOWN_UNIT.search(cell.number_format or "")  # as in 0 "mm"
        return Exact(f"{value:.12g} {shown[1] or shown[2]}" if shown else f"{value:.12g}")
    return f"{value:%Y-%m-%d}" if isinstance(value, date) else tidy(str(value))


def _fill_merged(grid: dict[int, dict[int, str]], xml: bytes) -> None:
    """A cell that is merged downwards holds for each of its rows."""
    from openpyxl.utils import range_boundaries

    filled = 0
    for found in _MERGED.findall(xml):
        column, top, _, bottom = (edge or 0 for edge in range_boundaries(found.decode()))
        if text := grid.get(top, {}).get(column):
            if (filled := filled + bottom - top) > MAX_CELLS:
                raise InputError(Problem(f"has more than the limit of {MAX_CELLS:,} cells"))
            for row in range(top + 1, bottom + 1):
                if row in grid:
                    grid[row].setdefault(column, text)
