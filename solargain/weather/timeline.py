"""Laying a file's rows out as one year of hours in local standard time."""

from calendar import isleap
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solargain.errors import InputError, Problem
from solargain.physics.laws import Array
from solargain.weather.gaps import LONGEST_GAP, check_gaps
from solargain.weather.quantities import LIGHT
from solargain.weather.rows import Hours, Rows, counted
from solargain.weather.stamps import LONGEST_MONTHS, Stamps
from solargain.weather.year import TYPICAL_YEAR, Location

TYPICAL_LEAP_YEAR = 2024  # 366 days from a Monday
DAYS_BEFORE = np.cumsum(LONGEST_MONTHS) - LONGEST_MONTHS  # each month of a leap year
LEAP_DAY_NOON = 59.5 * 24
FARTHEST_ZONE = 3.5  # hours from mean solar time; western China is 3.1 ahead
SITE_RANGES = {"latitude": (-90, 90), "longitude": (-180, 180), "utc_offset": (-12, 14), "elevation": (-500, 9000)}


def zone_of(longitude: float) -> float:
    """The offset from UTC of the 15° band that a longitude lies in."""
    return float(np.floor(longitude / 15 + 0.5))


def check_site(**figures: float) -> None:
    """Refuse a latitude, longitude, utc_offset or elevation that no place has."""
    problems = [
        Problem(f"the {name.replace('utc_', 'UTC ')} must be from {low} to {high}, but is {figures[name]:g}")
        for name, (low, high) in SITE_RANGES.items()
        if name in figures and not low <= figures[name] <= high
    ]
    if problems:
        raise InputError(*problems)


def make_hours(rows: Rows, location: Location) -> Hours:
    notes = list(rows.notes)
    per_hour = _rows_per_hour(rows.stamps)
    rows = _one_year(rows, per_hour, notes)
    clock, year = _clock(rows.stamps, per_hour)
    count = 8784 if isleap(year) else 8760
    location, stamp_offset = _zones(location, rows.stamps, count, notes)
    if rows.stamps.utc_offset is None:
        clock = _without_summer_time(clock, per_hour, notes)

    timing = rows.timing
    # The moment of each row's light, in lengths of a row from New Year.
    moments = (clock - stamp_offset + location.utc_offset + timing.light_delay) * per_hour + timing.light
    phase = float(np.round(np.quantile(np.round(moments, 6) % 1, 0.5, method="lower"), 6))
    slots = np.rint(moments - phase).astype(np.int64) % (count * per_hour)
    kept = _without_repeats(rows, slots, notes)
    hour = slots[kept] // per_hour

    lines = np.zeros(count, dtype=np.int64)
    lines[hour[::-1]] = rows.stamps.lines[kept][::-1]
    values = {name: _hourly(name, column[kept], hour, count) for name, column in rows.values.items()}
    light_instant = (phase + (per_hour - 1) / 2) / per_hour
    air_instant = light_instant - timing.light_delay + (timing.air - timing.light) / per_hour
    hours = Hours(
        location, year, values, lines, light_instant, air_instant, timing.light_is_mean or per_hour > 1, notes
    )
    check_gaps(hours, {f"rows (the file covers {np.count_nonzero(lines)} of the year's {count} hours)": lines == 0})
    if per_hour > 1:
        whole = np.logical_and.reduce(
            [~np.isnan(rows.values[name][kept]) for name in ("air", *LIGHT) if name in values]
        )
        found = np.bincount(hour[whole], minlength=count)
        if partial := np.count_nonzero((found > 0) & (found < per_hour)):
            notes.append(f"Some rows are missing in {counted(partial)}. The rest of each hour's rows were averaged.")
    return hours


def _leap_clock(stamps: Stamps) -> Array:
    """Hours from New Year, as if every year were a leap year."""
    clock: Array = (DAYS_BEFORE[stamps.month.astype(int) - 1] + stamps.day - 1) * 24 + stamps.hour
    return clock


def _rows_per_hour(stamps: Stamps) -> int:
    steps = np.diff(np.sort(_leap_clock(stamps)))
    steps = steps[steps > 1e-4]
    step = float(np.median(steps)) if steps.size else 1.0
    per_hour = round(1 / step)
    if per_hour > 60 or abs(per_hour * step - 1) > 0.02:
        apart = f"{step:.3g} hours" if step > 1 else f"{60 * step:.3g} minutes"
        raise InputError(
            Problem(f"its rows are {apart} apart; a year with 1 to 60 evenly spaced rows an hour is needed")
        )
    return per_hour


def _one_year(rows: Rows, per_hour: int, notes: list[str]) -> Rows:
    """The rows of the latest whole year, where dates come round again. A typical year's mixed months never do."""
    stamps, clock = rows.stamps, _leap_clock(rows.stamps)
    order = np.argsort(clock, kind="stable")
    if not ((np.diff(clock[order]) == 0) & (np.diff(stamps.year[order]) != 0)).any():
        return rows
    years, counts = np.unique(stamps.year, return_counts=True)
    lacking = np.array([8784 if isleap(int(year)) else 8760 for year in years]) - counts / per_hour
    whole = years[lacking <= 0] if (lacking <= 0).any() else years[lacking <= LONGEST_GAP + 1]
    span = f"{years[0]:.0f} to {years[-1]:.0f}"
    if not whole.size:
        raise InputError(
            Problem(f"has dates from {span}, some of them twice, but no whole calendar year; keep twelve months")
        )
    kept = stamps.year == whole[-1]
    left_out = counted(-(-np.count_nonzero(~kept) // per_hour))
    notes.append(f"The file runs from {span}. The year {whole[-1]:.0f} was used, and {left_out} left out.")
    return replace(rows, stamps=stamps.only(kept), values={name: column[kept] for name, column in rows.values.items()})


def _clock(stamps: Stamps, per_hour: int) -> tuple[Array, int]:
    """Hours from New Year on the file's clock, and the year that they run as.

    A change of zone or a midnight written as 00:00 can put a few rows on a 29 February that the year does not have.
    """
    clock = _leap_clock(stamps)
    leap_day = (stamps.month == 2) & (stamps.day == 29)
    if np.count_nonzero(leap_day) <= 12 * per_hour:
        return np.where(clock > LEAP_DAY_NOON, clock - 24, clock), TYPICAL_YEAR
    year = int(stamps.year[leap_day][0])
    is_real = 1900 < year < 2200 and isleap(year) and np.mean(stamps.year == year) > 0.99
    return clock, year if is_real else TYPICAL_LEAP_YEAR


def _zones(location: Location, stamps: Stamps, count: int, notes: list[str]) -> tuple[Location, Array | float]:
    """The site with a local zone that suits its longitude, and the offset from UTC of the file's stamps."""
    given = location.utc_offset
    check_site(latitude=location.latitude, longitude=location.longitude, elevation=location.elevation)
    band = zone_of(location.longitude)
    stamp_offset = given if stamps.utc_offset is None else stamps.utc_offset
    if np.isnan(given) and stamps.utc_offset is not None:
        cause = "The file gives no local time zone"
    else:
        check_site(utc_offset=given)
        if abs((given - location.longitude / 15 + 12) % 24 - 12) <= FARTHEST_ZONE:
            return location, stamp_offset
        cause = f"UTC{given:+g} is not a local time at longitude {location.longitude:g}° (east is positive)"
    notes.append(f"{cause}. All {count} hours were put in UTC{band:+g}, from the longitude; local clocks may differ.")
    return replace(location, utc_offset=band), stamp_offset


def _without_summer_time(clock: Array, per_hour: int, notes: list[str]) -> Array:
    """Undo daylight saving where the stamps show it: an hour skipped one night, and one repeated months away."""
    surplus = np.round(np.diff(clock) - 1 / per_hour, 3)
    at_night = (clock[1:] + 1) % 24 <= 5.5
    forward, back = (np.flatnonzero((surplus == jump) & at_night) for jump in (1, -1))
    if len(forward) != 1 or len(back) != 1 or abs(clock[forward[0]] - clock[back[0]]) < 90 * 24:
        return clock
    index = np.arange(len(clock))
    summer = (index > forward[0]) ^ (index > back[0]) ^ (back[0] < forward[0])
    notes.append(
        f"The stamps follow daylight saving. {counted(summer.sum() // per_hour)} were put back to standard time."
    )
    standard: Array = clock - summer
    return standard


def _without_repeats(rows: Rows, slots: NDArray[np.int64], notes: list[str]) -> NDArray[np.intp]:
    """The rows to use, in order of time. A row may be repeated, but one moment cannot have two sets of values."""
    order = np.argsort(slots, kind="stable")
    repeats = np.flatnonzero(np.diff(slots[order]) == 0)
    if not repeats.size:
        return order
    first, second = order[repeats], order[repeats + 1]
    table = np.nan_to_num(np.array(list(rows.values.values())), nan=np.inf)
    if (differ := (table[:, first] != table[:, second]).any(axis=0)).any():
        earlier, later = (rows.stamps.lines[which[np.argmax(differ)]] for which in (first, second))
        cause = f"has the same time as row {earlier} but other values ({counted(differ.sum(), 'such row')}); keep one"
        raise InputError(Problem(cause, place=f"row {later}"))
    notes.append(f"Left out {counted(repeats.size, 'row')} that only repeated another.")
    return np.delete(order, repeats + 1)


def _hourly(name: str, values: Array, hour: NDArray[np.int64], count: int) -> Array:
    """The mean of each hour's known values, or NaN."""
    if len(hour) == count and (np.diff(hour) == 1).all():
        return values
    if name == "direction":
        east, north = (_hourly("", part(np.radians(values)), hour, count) for part in (np.sin, np.cos))
        bearing: Array = np.degrees(np.arctan2(east, north)) % 360
        return bearing
    known = ~np.isnan(values)
    sums, counts = np.bincount(hour[known], values[known], count), np.bincount(hour[known], minlength=count)
    means: Array = np.divide(sums, counts, out=np.full(count, np.nan), where=counts > 0)
    return means
