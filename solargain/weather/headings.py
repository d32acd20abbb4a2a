"""Reading a table whose columns are known by their headings."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from solargain.errors import InputError, Problem
from solargain.physics.laws import Array
from solargain.weather.quantities import QUANTITIES, convert, find_unit, squeeze
from solargain.weather.stamps import Stamps, make_stamps, parse_stamps
from solargain.weather.table import HEADER_LINES, NUMBER, Columns, Table

TIME_HEADINGS = {
    "stamp": "datetime timestamp dateandtime localtime timelocal timeutc datetimeutc timestamputc",
    "date": "date",
    "time": "time timeofday",
    "year": "year yr",
    "month": "month mo",
    "day": "day dy",
    "hour": "hour hr",
    "minute": "minute min",
}
NAMES = {heading: name for name, headings in TIME_HEADINGS.items() for heading in headings.split()} | {
    heading: name for name, quantity in QUANTITIES.items() for heading in quantity.headings.split()
}
BRACKETED = re.compile(r"([^(\[]*)[(\[]([^()\[\]]*)[)\]]\s*")


@dataclass(frozen=True, eq=False)
class Named:
    stamps: Stamps
    values: dict[str, Array]
    has_minutes: bool


def meaning(heading: str) -> tuple[str, str] | None:
    """What a heading names, and its unit or "": `GHI (W/m²)`, `temp_air_f`, `G(h)`."""
    if (whole := squeeze(heading)) in NAMES:
        return NAMES[whole], ""
    if (found := BRACKETED.fullmatch(heading)) and squeeze(found[1]) in NAMES:
        return NAMES[squeeze(found[1])], found[2]
    for cut in re.finditer(r"[\s_,/(\[]+", heading[:80]):
        name, unit = NAMES.get(squeeze(heading[: cut.start()]), ""), heading[cut.end() :]
        if name in QUANTITIES and find_unit(QUANTITIES[name].kind, unit):
            return name, unit
    return None


def find_headings(table: Table) -> int | None:
    """The line near the top that names the most columns, if any names two."""
    counts = [
        len({found[0] for cell in table.cells(index) if not NUMBER.fullmatch(cell) and (found := meaning(cell))})
        for index in range(min(HEADER_LINES, len(table.lines)))
    ]
    return counts.index(max(counts)) if max(counts) >= 2 else None


def read_named(
    table: Table, at: int, units: Mapping[str, str] | None = None, rename: Callable[[str], str] = str
) -> Named:
    """The table under the headings of line `at`. `units` gives those that a header states, by heading."""
    headings = [rename(cell) for cell in table.cells(at)]
    below = table.cells(at + 1)
    has_unit_row = bool(below) and not any(cell[:1].isdigit() for cell in below)
    stated = dict(zip(headings, below, strict=False)) if has_unit_row else units or {}
    positions, spellings = _positions(headings, stated, table.place(at))
    text_columns, number_columns = _time_columns(positions, headings, table.place(at))
    quantities = [name for name in positions if name in QUANTITIES]

    rows = _data_rows(table, at, at + 1 + has_unit_row, (text_columns or [positions["month"]])[0])
    table.check_width(rows, len(headings))
    columns = table.read(
        rows, {positions[name]: headings[positions[name]] for name in number_columns + quantities}, text_columns
    )
    numbers = {name: columns.numbers[positions[name]] for name in number_columns}
    stamps = _stamps(columns, text_columns, numbers)
    if any("utc" in squeeze(headings[column]) for column in text_columns):
        stamps = stamps.in_zone(0)
    values = convert({name: (columns.numbers[positions[name]], spellings[name]) for name in quantities}, columns.lines)
    return Named(stamps, values, "minute" in numbers)


def _positions(headings: list[str], stated: Mapping[str, str], place: str) -> tuple[dict[str, int], dict[str, str]]:
    positions: dict[str, int] = {}
    spellings, problems = {}, []
    for column, heading in enumerate(headings):
        if (found := meaning(heading)) is None:
            continue
        name, unit = found
        if name in positions:
            cause = f"{headings[positions[name]]!r} and {heading!r} name the same thing; remove or rename one"
            problems.append(Problem(cause, place=place))
        positions[name], spellings[name] = column, unit or stated.get(heading, "")
    if problems:
        raise InputError(*problems)
    return positions, spellings


def _time_columns(positions: Mapping[str, int], headings: list[str], place: str) -> tuple[list[int], list[str]]:
    """The columns that give the time as text, and the names of those that give it as numbers."""
    numbers = [name for name in ("year", "month", "day", "hour", "minute") if name in positions]
    if "stamp" in positions:
        return [positions["stamp"]], []
    if "date" in positions and "time" in positions:
        return [positions["date"], positions["time"]], []
    if {"month", "day", "hour"} <= positions.keys():
        return [], numbers
    if "date" in positions and "hour" in positions:
        clock = [name for name in numbers if name in ("hour", "minute")]
        return ([positions["date"]], clock) if "minute" in clock else ([positions["date"], positions["hour"]], [])
    if alone := [positions[name] for name in ("date", "time") if name in positions]:
        return alone, []
    if not headings[0]:  # as pandas writes an index
        return [0], []
    raise InputError(Problem("no column gives the time; add `time`, or `month`, `day` and `hour`", place=place))


def _stamps(columns: Columns, text_columns: list[int], numbers: Mapping[str, Array]) -> Stamps:
    if not numbers:
        return parse_stamps(*(columns.texts[column] for column in text_columns))
    with np.errstate(invalid="ignore", over="ignore"):
        hour = numbers["hour"] + numbers.get("minute", 0) / 60
    if text_columns:
        return parse_stamps(columns.texts[text_columns[0]], hour)
    return make_stamps(numbers.get("year", np.zeros(len(hour))), numbers["month"], numbers["day"], hour, columns.lines)


def _data_rows(table: Table, at: int, first: int, time_column: int) -> list[int]:
    """The lines of values: not comments, repeats of the headings, or a legend or totals below the table."""

    def is_footer(cells: list[str]) -> bool:
        has_time = re.search(r"\d", "".join(cells[time_column : time_column + 1]))
        return not (has_time and any(NUMBER.fullmatch(cell) for cell in cells))

    end = len(table.lines)
    while end > max(first + 1, len(table.lines) - HEADER_LINES) and is_footer(table.cells(end - 1)):
        end -= 1
    lines, headings = table.lines, table.lines[at]
    return [index for index in range(first, end) if lines[index] != headings and lines[index][0] != "#"]
