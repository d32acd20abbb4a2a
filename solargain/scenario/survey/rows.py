"""Telling the rows of windows from totals, notes and repeated headings, and filling in what they carry down."""

import re
from dataclasses import dataclass

from solargain.scenario.names import fold, quoted
from solargain.scenario.survey.headings import known_headings, plain
from solargain.scenario.survey.remarks import Remarks
from solargain.scenario.survey.table import Table
from solargain.scenario.survey.values import BLANKS, DITTOS, names_a_floor

OF_A_WINDOW = ("facing", "width", "height", "size", "count", "glazing")
PLACES = ("building", "floor", "room")
_TOTAL = r"(?:(?:grand|sub)[ -]?)?totals?|sum|summe|gesamt\w*|suma|totale|totaal"


@dataclass(frozen=True)
class Record:
    """A row of windows: the cells that hold something, by their columns' keys."""

    row: int
    cells: dict[str, str]


def window_records(table: Table, remarks: Remarks) -> tuple[list[Record], Record | None]:
    """The rows of windows, and the row of totals if there is just one and it comes after them."""
    records: list[Record] = []
    totals: list[Record] = []
    above: dict[str, str] = {}  # the last room and where it is
    for row in table.rows:
        cells = {key: cell for key in table.columns if fold(cell := table.cell(row, key)) not in BLANKS}
        first = next(filter(None, row.cells))
        described = [key for key in OF_A_WINDOW if key in cells]
        if _is_total(row.cells, first, cells):
            totals.append(Record(row.number, cells))
        elif not any(letter.isalnum() for cell in row.cells for letter in cell) or _is_heading(row.cells, cells):
            continue
        elif not described or sum(map(bool, row.cells)) == 1:
            if names_a_floor(first):
                above = {key: above[key] for key in above if key == "building"} | {"floor": first}
            else:
                above = _placed(cells, above)
                remarks.warn(f"{quoted(first, 40)} describes no window, and is passed over", row.number)
        else:
            for key in [key for key, cell in cells.items() if fold(cell) in DITTOS]:
                cells[key] = records[-1].cells.get(key, "") if records else ""
            if "room" in table.columns and "room" not in cells and "room" in above:
                remarks.warn("no room is named, so it is taken to be the room above", row.number)
            above = _placed(cells, above)
            records.append(Record(row.number, {key: cell for key, cell in (cells | above).items() if cell}))
    whole = len(totals) == 1 and records and totals[0].row > records[-1].row
    return records, totals[0] if whole else None


def _placed(cells: dict[str, str], above: dict[str, str]) -> dict[str, str]:
    """A building, floor or room holds until another is named. A new building or floor needs its room named."""
    place = above | {key: cells[key] for key in PLACES if key in cells}
    moved = any(fold(place.get(key, "")) != fold(above.get(key, "")) for key in ("building", "floor"))
    if moved and "room" not in cells:
        place.pop("room", None)
    return place


def _is_total(row: tuple[str, ...], first: str, cells: dict[str, str]) -> bool:
    if re.fullmatch(rf"(?:{_TOTAL})\W*", plain(first)):
        return True
    # "Total Fitness" may be a room, and then it faces somewhere.
    return "facing" not in cells and any(re.search(rf"\b(?:{_TOTAL})\b", plain(cell)) for cell in row)


def _is_heading(row: tuple[str, ...], cells: dict[str, str]) -> bool:
    sizes = "".join(cells.get(key, "") for key in ("width", "height", "size"))
    return not any(map(str.isdigit, sizes)) and known_headings(row) > 2
