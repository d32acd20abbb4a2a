"""results.xlsx: the tables of summary.json, under the same headings and in the same SI units."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from itertools import accumulate, chain
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from solargain.study.results import Study
from solargain.study.summary import Document

NAME_WIDTH = 28  # in characters
CASH_FLOW = ("option", "year", "saving", "upkeep", "capital", "net", "discounted", "cumulative")


def write_workbook(study: Study, summary: Document, path: Path) -> None:
    options = summary["options"]
    sheets: dict[str, Iterable[Document]] = {
        "Summary": ({"option": option["name"], "currency": summary["currency"]} | _flat(option) for option in options),
        "Monthly": _monthly(options),
        "Rooms": ({"option": o["name"], "room": room["name"]} | _flat(room) for o in options for room in o["rooms"]),
        "Windows": _windows(study, options),
        "Cash flow": _cash_flow(study),
    }
    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        _add_sheet(book, title, iter(rows))
    book.save(path)


def _flat(table: Document) -> Document:
    """Its single figures. Those that are null in some rows and tables in others are left out of all."""
    nested = ("name", "monthly_cost", "cash_flow", "equal_comfort")
    return {key: value for key, value in table.items() if key not in nested and not isinstance(value, list | dict)}


def _monthly(options: list[Document]) -> Iterator[Document]:
    for option in options:
        for month in range(12):
            costs = option["monthly_cost"]
            yield {
                "option": option["name"],
                "month": month + 1,
                "heating_kwh": option["monthly_heating_kwh"][month],
                "cooling_kwh": option["monthly_cooling_kwh"][month],
                "energy_cost": costs and costs[month],
            }


def _windows(study: Study, options: list[Document]) -> Iterator[Document]:
    for result, option in zip(study.options, options, strict=True):
        for room, figures in zip(result.rooms, option["rooms"], strict=True):
            for each, numbers in zip(room.windows, figures["windows"], strict=True):
                window = each.window
                products = {key: getattr(getattr(window, key), "name", None) for key in ("glazing", "film", "shade")}
                place = {"option": result.name, "room": room.room.name, "count": room.count, "window": window.name}
                yield place | {"wall": window.wall, "area_m2": window.area} | products | _flat(numbers)


def _cash_flow(study: Study) -> Iterator[Document]:
    for option in study.options[1:]:
        if flow := option.account.appraisal.cash_flow:
            for year, figures in enumerate(zip(*asdict(flow).values(), accumulate(flow.net), strict=True)):
                yield dict(zip(CASH_FLOW, (option.name, year, *figures), strict=True))


def _add_sheet(book: Workbook, title: str, rows: Iterator[Document]) -> None:
    sheet = book.create_sheet(title)
    first = next(rows, None)
    if first is None:
        sheet.append(["None in this study."])
        return

    def cell(value: Any, bold: bool = False) -> Any:
        if not isinstance(value, str | float):
            return value
        made = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", value) if isinstance(value, str) else value)
        if isinstance(value, str):
            made.data_type = "s"  # or a name such as "=1+1" would be a formula
        else:
            made.number_format = "#,##0" if abs(value) >= 100 else "0.00"
        if bold:
            made.font = Font(bold=True)
        return made

    for index, (heading, value) in enumerate(first.items(), 1):
        width = NAME_WIDTH if isinstance(value, str) and heading not in ("currency", "wall") else len(heading) + 3
        sheet.column_dimensions[get_column_letter(index)].width = max(width, 10)
    sheet.freeze_panes = "B2"
    sheet.append([cell(heading, bold=True) for heading in first])
    for row in chain([first], rows):
        sheet.append([cell(value) for value in row.values()])
