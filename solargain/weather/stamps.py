"""Dates and times as files write them."""

import re
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from solargain.errors import InputError, Problem
from solargain.physics.laws import Array
from solargain.weather.table import Texts

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
LONGEST_MONTHS = np.array([31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
EXAMPLE = "write it as 2023-01-31 13:00"
CLOCK = re.compile(
    r"(?P<hour>\d\d?)(?::(?P<minute>\d\d)(?::(?P<second>\d\d(?:\.\d+)?))?)?\s*+(?:(?P<half>[ap])\.?m\.?)?\s*+"
    r"(?P<utc>z|utc|gmt)?\s*+(?:(?P<sign>[-+])(?P<zone_hour>\d\d?):?(?P<zone_minute>\d\d)?)?",
    re.IGNORECASE,
)
CLOCK_START = re.compile(r"(?<![\d:])\d\d?:\d\d")
COMPACT = re.compile(r"(\d{8})[:T _]?(\d\d)(\d\d)?(\d\d)?(Z?)")
SERIAL = re.compile(r"(\d{5}|\d{9,10})([.,]\d+)?")
SPREADSHEET_DAYS_TO_1970 = 25569


@dataclass(frozen=True, eq=False)
class Stamps:
    """What the file's clock reads in each row."""

    year: Array  # 0 where the file gives none
    month: Array
    day: Array
    hour: Array  # 0 to 24, with its fraction
    lines: NDArray[np.int64]
    utc_offset: Array | None = None  # hours; None for the site's own clock

    def only(self, kept: NDArray[np.bool_]) -> "Stamps":
        offset = None if self.utc_offset is None else self.utc_offset[kept]
        return Stamps(self.year[kept], self.month[kept], self.day[kept], self.hour[kept], self.lines[kept], offset)

    def in_zone(self, utc_offset: float) -> "Stamps":
        """The same readings, known to be of a certain zone's clock unless they name their own."""
        return self if self.utc_offset is not None else replace(self, utc_offset=np.full(len(self.hour), utc_offset))


def make_stamps(year: Array, month: Array, day: Array, hour: Array, lines: NDArray[np.int64]) -> Stamps:
    """Checked stamps. A 00:00 that follows 23:00 of the same date is that day's 24:00."""
    real_month = np.isin(month, np.arange(1, 13))
    longest = LONGEST_MONTHS[np.where(real_month, month, 1).astype(int) - 1]
    valid = real_month & (day >= 1) & (day <= longest) & (day == np.floor(day)) & (hour >= 0) & (hour <= 24)
    if not valid.all():
        row = np.argmin(valid)
        cause = f"month {month[row]:g}, day {day[row]:g}, hour {hour[row]:g} is not a date and time"
        raise InputError(Problem(cause.replace("nan", "blank"), place=f"row {lines[row]}"))
    closes_day = (hour == 0) & (np.roll(hour, 1) >= 23) & (day == np.roll(day, 1)) & (month == np.roll(month, 1))
    closes_day[0] = False
    return Stamps(np.where(abs(year) < 10_000, year, 0), month, day, np.where(closes_day, 24, hour), lines)


def parse_stamps(dates: Texts, times: Texts | Array | None = None) -> Stamps:
    """From one column of dates with times, or from dates and a second column of times or of hours."""
    parts = [_split(text) for text in dates.distinct]
    first_cell: dict[str, int] = {}
    for index, (date, _) in enumerate(parts):
        first_cell.setdefault(date, index)
    days = _days(first_cell, dates)
    year, month, day = np.array([days[date] for date, _ in parts], dtype=float)[dates.codes].T
    if isinstance(times, np.ndarray):
        return make_stamps(year, month, day, times, dates.lines)
    if times is None:
        hour, offset = _clocks([clock or "0" for _, clock in parts], dates)
    else:
        hour, offset = _clocks([_split(text)[1] or text for text in times.distinct], times)
    stamps = make_stamps(year, month, day, hour, dates.lines)
    naive = np.isnan(offset)
    if naive.any() and not naive.all():
        cause = "this time has no UTC offset, though others have one"
        raise InputError(Problem(cause, place=f"row {dates.lines[np.argmax(naive)]}"))
    return stamps if naive.all() else replace(stamps, utc_offset=offset)


def _split(text: str) -> tuple[str, str]:
    """A stamp's date and its time of day, which may be empty."""
    if (found := COMPACT.fullmatch(text)) and text.startswith(("19", "20")):
        return found[1], f"{found[2]}:{found[3] or '00'}:{found[4] or '00'}{found[5]}"
    if found := SERIAL.fullmatch(text):
        number, is_days = float(text.replace(",", ".")), len(found[1]) == 5  # a spreadsheet's days, or Unix time
        minutes = (number - SPREADSHEET_DAYS_TO_1970) * 1440 if is_days else number / 60
        date, clock = str(np.datetime64(round(minutes), "m")).split("T")
        return date, clock if is_days else f"{clock}Z"
    found = CLOCK_START.search(text)
    return (text[: found.start()].removesuffix("T"), text[found.start() :]) if found else (text, "")


def _days(first_cell: dict[str, int], texts: Texts) -> dict[str, tuple[int, int, int]]:
    """Each date's year, month and day. A whole year has days past the 12th, which show the order of the two."""
    days, unordered = {}, {}
    for date, index in first_cell.items():
        compact = re.fullmatch(r"(\d{4})(\d\d)(\d\d)\s*", date)
        digits = compact.groups() if compact else re.findall(r"\d{4}|\d\d?", date)
        numbers = [int(part) for part in digits]
        words = re.findall(r"[a-z]{3,}", date.lower())
        named = [month for month, name in enumerate(MONTHS, 1) if any(name.lower().startswith(word) for word in words)]
        if named and len(numbers) in (1, 2):
            day, year = sorted(numbers) if max(numbers) > 99 else [*numbers, 0][:2]
            days[date] = (year, named[0], day)
        elif len(numbers) == 3 and len(digits[0]) == 4:
            days[date] = (numbers[0], numbers[1], numbers[2])
        elif len(numbers) in (2, 3) and max(numbers[:2]) <= 31:
            unordered[date] = [*numbers, 0][:3]
        else:
            raise texts.refuse(index, f"is not a date; {EXAMPLE}")
    day_first = sum(first > 12 for first, _, _ in unordered.values()) > sum(
        second > 12 for _, second, _ in unordered.values()
    )
    for date, (first, second, year) in unordered.items():
        days[date] = (year, second, first) if day_first else (year, first, second)
    return days


def _clocks(clocks: list[str], texts: Texts) -> tuple[Array, Array]:
    """Each row's hour of the day, and its UTC offset or NaN."""
    known: dict[str, tuple[float, float]] = {}
    for index, clock in enumerate(clocks):
        if clock in known:
            continue
        found = CLOCK.fullmatch(clock)
        if not found or int(found["minute"] or 0) > 59 or int(found["zone_hour"] or 0) > 14:
            raise texts.refuse(index, f"has no time of day that can be read; {EXAMPLE}, with or without +01:00")
        hour = int(found["hour"])
        if found["half"]:
            hour = hour % 12 + 12 * (found["half"].lower() == "p")
        offset = 0.0 if found["utc"] else np.nan
        if found["sign"]:
            offset = (int(found["zone_hour"]) + int(found["zone_minute"] or 0) / 60) * int(found["sign"] + "1")
        known[clock] = (hour + int(found["minute"] or 0) / 60 + float(found["second"] or 0) / 3600, offset)
    hours, offsets = np.array([known[clock] for clock in clocks])[texts.codes].T
    return hours, offsets
