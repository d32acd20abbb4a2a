"""Which column of a survey gives what."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from solargain.scenario.names import quoted, suggestion
from solargain.scenario.survey.cells import Row
from solargain.scenario.survey.headings import SYNONYMS, UNITS, meaning, plain, take_unit
from solargain.scenario.survey.lengths import KINDS, LENGTH_UNITS
from solargain.scenario.survey.remarks import Remarks
from solargain.scenario.survey.values import BLANKS

SIZES = (*KINDS, "size", "room_size", "room_area")
_ALTERS_A_SIZE = re.compile(r"\b(?:total|combined|sum|yds?|yards?|dm)\b")


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    unit: str
    sure: bool  # the heading can mean nothing else
    inches_follow: bool = False  # it holds the feet, and the next column the inches

    def cell(self, row: Row) -> str:
        cell = row.cell(self.index)
        if self.inches_follow and plain(inches := row.cell(self.index + 1)) not in BLANKS:
            return f"{inches} in" if plain(cell) in BLANKS else f"{cell} ft {inches} in"
        return cell


def lacking(keys: set[str]) -> list[str]:
    return [key for key in (("facing",) if "size" in keys else ("facing", "width", "height")) if key not in keys]


def find_columns(headings: tuple[str, ...], number: int, rows: tuple[Row, ...], remarks: Remarks) -> dict[str, Column]:
    """By the keys of SYNONYMS, and "size". `number` is the row of the headings."""
    columns: dict[str, Column] = {}
    inches: set[int] = set()
    known = [(index, heading, found) for index, heading in enumerate(headings) if (found := meaning(heading))]
    for index, heading, found in sorted(known, key=lambda each: not each[2].sure):
        if index in inches:
            continue
        if key := next((key for key in found.keys if key not in columns), None):
            paired = key in KINDS and found.unit == "ft" and _holds_inches(headings[index + 1 :], found.keys)
            columns[key] = Column(index, heading, found.unit, found.sure, paired)
            inches |= {index + 1} if paired else set()
            if key in SIZES and _ALTERS_A_SIZE.search(found.aside):
                remarks.problem(f"give the size of one, in {', '.join(LENGTH_UNITS)}", number, heading=heading)
            elif key in KINDS and found.aside and not found.unit:
                remarks.warn(f"{quoted(found.aside)} is not a known unit, and is passed over", heading=heading)
        elif found.sure and found.keys != ("label",):
            both = f"{quoted(columns[found.keys[0]].heading)} and {quoted(heading)}"
            remarks.problem(f"{both} both give the {found.keys[0]}; remove or rename one", number)
    if "width" in columns and "height" in columns:
        columns.pop("size", None)
        _share_unit(columns, remarks)
    _settle_doubtful(columns, rows, remarks)
    if "facing" in columns and re.search(r"from s|0\W*= ?s|\bs(outh)? ?= ?0", plain(columns["facing"].heading)):
        remarks.problem("bearings must be clockwise from north", number, heading=columns["facing"].heading)
    for key in lacking(set(columns)):
        seen = ", ".join(quoted(heading, 30) for heading in headings if heading)
        remarks.problem(f"no column gives the {key}; head one {key!r}. The headings are {seen}", number)

    filled = {index for row in rows for index, cell in enumerate(row.cells) if cell}
    for index in sorted(filled - inches - {column.index for column in columns.values()}):
        heading = headings[index] if index < len(headings) else ""
        near = suggestion(heading, (key.replace("_", " ") for key in SYNONYMS if key not in columns))
        name = quoted(heading) if heading else f"{index + 1}, which has no heading,"
        remarks.warn(f"the column {name} is not used{near if 'did you mean' in near else ''}")
    return columns


def _holds_inches(following: tuple[str, ...], keys: tuple[str, ...]) -> bool:
    """Whether the first of these headings is "in", or such as "Width (in)" after "Width (ft)"."""
    heading = following[0] if following else ""
    rest, unit = take_unit(plain(heading))
    found = meaning(heading)
    return unit == "in" and (found.keys == keys if found else not any(map(str.isalnum, rest)))


def _share_unit(columns: dict[str, Column], remarks: Remarks) -> None:
    """In "Width (ft), Height", a height of 2 is not metres."""
    for key, other in (("width", columns["height"]), ("height", columns["width"])):
        if not columns[key].unit and other.unit in ("ft", "in"):
            columns[key] = replace(columns[key], unit=other.unit)
            cause = f"names no unit, so a bare number is taken in {other.unit}, as under {quoted(other.heading)}"
            remarks.warn(cause, heading=columns[key].heading)


def _settle_doubtful(columns: dict[str, Column], rows: tuple[Row, ...], remarks: Remarks) -> None:
    """ "No." may count windows or number them, and "Units" may count them or measure them."""
    if column := columns.pop("unit", None):
        cells = [cell for row in rows if (cell := row.cell(column.index))]
        if any(take_unit(plain(cell))[1] in UNITS for cell in cells):
            columns["unit"] = column
        elif plain(column.heading) == "units":
            columns.setdefault("number", column)
    if (column := columns.pop("number", None)) and "count" not in columns:
        numbers = [int(cell) for row in rows if (cell := row.cell(column.index)).isdecimal() and len(cell) < 9]
        rising = len(numbers) > 2 and all(first < second for first, second in pairwise(numbers))
        if plain(column.heading) in ("windows", "panes") or (numbers and column.index and not rising):
            columns["count"] = column
            remarks.warn(f"the column {quoted(column.heading)} is taken as the count of windows")
        else:
            columns.setdefault("label", column)
            remarks.warn(
                f"the column {quoted(column.heading)} is taken to number the rows; head it 'count' if it counts"
            )
