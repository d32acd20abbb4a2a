"""Telling a weather file's format by its content, and what each format says of its site, clock and units.

pvlib's readers stop at spreadsheet-saved rows, commas in names and fractional zones, ignore an EPW's minutes and take
up to fifty times as long, so the rows are parsed here. The tests hold the results to pvlib's.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta
from math import nan
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np

from solargain.errors import InputError, Problem
from solargain.physics.laws import Array
from solargain.weather.headings import find_headings, meaning, read_named
from solargain.weather.quantities import LIGHT, QUANTITIES, convert, squeeze
from solargain.weather.rows import ENDING, INSTANT, STARTING, Rows, Timing
from solargain.weather.stamps import Stamps, make_stamps
from solargain.weather.table import HEADER_LINES, NUMBER, Table, header_number
from solargain.weather.timeline import zone_of
from solargain.weather.year import TYPICAL_YEAR, Location

FORMATS = (
    "EPW, TMY3, TMY2, PVGIS CSV, SAM or NSRDB CSV, NASA POWER hourly CSV, Open-Meteo CSV, "
    "or a CSV with headings such as time, temp_air, ghi, dni and dhi"
)
EPW_STAMP = {0: "year", 1: "month", 2: "day", 3: "hour"}
EPW_COLUMNS = {
    6: "air", 7: "dew", 8: "humidity", 9: "pressure", 12: "infrared", 13: "ghi", 14: "dni", 15: "dhi",
    20: "direction", 21: "wind", 22: "total_cover", 23: "opaque_cover",
}  # fmt: skip
# Each field's first character, its width, and how many of its steps make one of the unit.
TMY2_FIELDS = {
    "year": (1, 2, 1), "month": (3, 2, 1), "day": (5, 2, 1), "hour": (7, 2, 1),
    "ghi": (17, 4, 1), "dni": (23, 4, 1), "dhi": (29, 4, 1), "total_cover": (59, 2, 1), "opaque_cover": (63, 2, 1),
    "air": (67, 4, 10), "dew": (73, 4, 10), "humidity": (79, 3, 1), "pressure": (84, 4, 1),
    "direction": (90, 3, 1), "wind": (95, 3, 10),
}  # fmt: skip
TMY2_WIDTH = 98
TMY2_SITE = re.compile(
    r" ?\d{5} (?P<name>.{1,40}?) (?P<zone>[-+]?\d\d?) +(?P<north>[NS]) *(?P<latitude>\d\d?)"
    r" +(?P<latitude_minutes>\d\d?) +(?P<east>[EW]) *(?P<longitude>\d{1,3}) +(?P<longitude_minutes>\d\d?)"
    r" +(?P<elevation>-?\d{1,4})\s*"
)
STATED_UNITS = {"pressure": "mbar", "humidity": "%", "total_cover": "tenths", "opaque_cover": "tenths"}
SAM_SITE = {
    "latitude": ("latitude", "lat"),
    "longitude": ("longitude", "lon", "long", "lng"),
    "time zone": ("timezone", "tz", "utcoffset"),
    "elevation": ("elevation", "elev", "el", "siteelevation", "altitude"),
}
FIGURE = r"\s*([-+]?\d+(?:[.,]\d+)?)"


def read_rows(text: str) -> Rows:
    """The rows of a file in any of the `FORMATS`."""
    table = Table(text)
    return _reader(table)(table)


def _reader(table: Table) -> Callable[[Table], Rows]:
    first, second = ([squeeze(cell) for cell in table.cells(index)] for index in (0, 1))
    opening = squeeze(table.lines[0])
    if first[:1] == ["location"] and any(squeeze(line).startswith("dataperiod") for line in table.lines[:12]):
        return _read_epw
    if TMY2_SITE.fullmatch(table.lines[0]):
        return _read_tmy2
    if second[:2] == ["datemmddyyyy", "timehhmm"]:
        return _read_tmy3
    if opening.startswith("latitudedecimaldegrees"):
        return _read_pvgis
    if opening == "beginheader":
        return _read_nasa_power
    if "utcoffsetseconds" in first:
        return _read_open_meteo
    if {*first} & {*SAM_SITE["latitude"]} and {*first} & {*SAM_SITE["longitude"]} and find_headings(table):
        return _read_sam
    return read_plain


def _site(name: str, figures: list[str]) -> Location:
    """From latitude, longitude, zone and elevation as a header writes them."""
    labels = ("latitude", "longitude", "time zone", "elevation")
    if len(figures) < len(labels):
        raise InputError(
            Problem("the site's line should give latitude, longitude, time zone and elevation", place="header")
        )
    return Location(name, *map(header_number, figures, labels))


def _site_figures(cells: list[str], first: int) -> list[str]:
    """A site line's four closing numbers. Commas in names push them past `first`, and more cells may follow them."""
    fours = [cells[start : start + 4] for start in range(first, len(cells) - 3)]
    numeric = [four for four in fours if all(map(NUMBER.fullmatch, four))]
    # A station's number may stand just before them, and is too large for a latitude or a zone.
    return next((four for four in numeric if abs(header_number(four[0], "site")) <= 90), cells[first : first + 4])


def _name(*parts: str) -> str:
    return ", ".join(part for part in parts if squeeze(part) not in ("", "unknown", "na"))


def _header_figure(header: str, label: str, name: str, default: float | None = None) -> float:
    if found := re.search(label + FIGURE, header, re.IGNORECASE):
        return header_number(found[1], name)
    if default is None:
        raise InputError(Problem(f"the {name} is not given", place="header"))
    return default


def _headings_line(table: Table) -> int:
    if (at := find_headings(table)) is None:
        raise InputError(Problem(f"has no table of weather that can be recognised. These are read: {FORMATS}"))
    return at


def _read_epw(table: Table) -> Rows:
    first = next(index for index, line in enumerate(table.lines) if squeeze(line).startswith("dataperiod")) + 1
    header, site = "\n".join(table.lines[:first]), table.cells(0)
    location = _site(_name(*site[1:4]), _site_figures(site, 6))
    labels = {column: QUANTITIES[name].label for column, name in EPW_COLUMNS.items()}
    columns = table.read(range(first, len(table.lines)), EPW_STAMP | labels)
    year, month, day, hour = (columns.numbers[column] for column in EPW_STAMP)

    notes = []
    if hour[0] == 0 and not (hour == 24).any():
        hour = hour + 1
        notes.append(
            f"The hours are numbered 0 to 23, not 1 to 24. Hour 0 was read as 00:00-01:00 in all {len(hour)} rows."
        )
    stamps = make_stamps(year, month, day, hour, columns.lines)
    stamps = replace(stamps, hour=stamps.hour - _time_left_in_hour(hour))

    timing = ENDING
    # PVGIS gives instants. Its offset is counted from UTC, and only the fraction is the same in every zone.
    if not np.isnan(offset := _header_figure(header, r"Irradiance Time Offset \(h\):", "offset", nan)):
        timing = _pvgis_timing(offset % 1)
    elif "ECMWF/ERA" in site:
        timing = replace(ENDING, light_is_mean=False, assumed=True)
    units = STATED_UNITS | {"pressure": ""}  # often not in Pa, as it should be
    written = {name: (columns.numbers[column], units.get(name, "")) for column, name in EPW_COLUMNS.items()}
    return Rows("EPW", location, stamps, convert(written, columns.lines), timing, tuple(notes))


def _time_left_in_hour(hour: Array) -> Array:
    """Hours from each row's end to the end of its numbered hour. Order tells, since writers differ on the minutes."""
    starts = np.flatnonzero(np.r_[True, hour[1:] != hour[:-1]])
    counts = np.diff(starts, append=len(hour))
    per_hour = int(np.median(counts))
    rank = (np.arange(len(hour)) - np.repeat(starts, counts)) % per_hour
    left: Array = 1 - (rank + 1) / per_hour
    return left


def _read_tmy3(table: Table) -> Rows:
    site = table.cells(0)
    figures = _site_figures(site, 3)
    location = _site(_name(*site[1:3]), figures[1:3] + figures[:1] + figures[3:])
    named = read_named(table, 1)
    return Rows("TMY3", location, named.stamps, named.values, ENDING)


def _read_tmy2(table: Table) -> Rows:
    site = TMY2_SITE.fullmatch(table.lines[0])
    assert site is not None
    latitude = (int(site["latitude"]) + int(site["latitude_minutes"]) / 60) * (1 if site["north"] == "N" else -1)
    longitude = (int(site["longitude"]) + int(site["longitude_minutes"]) / 60) * (1 if site["east"] == "E" else -1)
    location = Location(
        " ".join(site["name"].split()), latitude, longitude, float(site["zone"]), float(site["elevation"])
    )
    if len(table.lines) < 2:
        raise InputError(Problem("has no rows of weather"))
    lines = table.line_numbers[1:]
    block = "".join([line[:TMY2_WIDTH].ljust(TMY2_WIDTH) for line in table.lines[1:]]).encode("ascii", "replace")
    characters = np.frombuffer(block, np.uint8).reshape(-1, TMY2_WIDTH)
    fields = {}
    for name, (start, width, steps) in TMY2_FIELDS.items():
        cells = characters[:, start : start + width]
        is_digit, is_minus, is_space = (cells >= ord("0")) & (cells <= ord("9")), cells == ord("-"), cells == ord(" ")
        if not (readable := (is_digit | is_minus | is_space).all(axis=1)).all():
            cause = f"characters {start + 1} to {start + width} are not a number; TMY2's columns are fixed"
            raise InputError(Problem(cause, place=f"row {lines[np.argmin(readable)]}"))
        size = np.where(is_digit, cells - ord("0"), 0) @ 10.0 ** np.arange(width - 1, -1, -1)
        fields[name] = np.where(is_digit[:, -1], np.where(is_minus.any(axis=1), -size, size) / steps, np.nan)
    stamps = make_stamps(fields.pop("year") + 1900, fields.pop("month"), fields.pop("day"), fields.pop("hour"), lines)
    written = {name: (values, STATED_UNITS.get(name, "")) for name, values in fields.items()}
    return Rows("TMY2", location, stamps, convert(written, lines), ENDING)


def _pvgis_timing(offset: float) -> Timing:
    """Satellite values are instants. Those of the ERA5 reanalysis are means, with an offset of half an hour."""
    return replace(INSTANT, light_delay=offset, light_is_mean=offset == 0.5)


def _read_pvgis(table: Table) -> Rows:
    at = _headings_line(table)
    header = "\n".join(table.lines[:at])
    latitude, longitude = (
        _header_figure(header, rf"{name} \(decimal degrees\):", name) for name in ("latitude", "longitude")
    )
    location = Location("", latitude, longitude, nan, _header_figure(header, r"Elevation \(m\):", "elevation"))
    offset = _header_figure(header, r"Irradiance Time Offset \(h\):", "offset", nan)
    if abs(offset) > 24:
        raise InputError(Problem(f"an irradiance time offset of {offset:g} hours is impossible", place="header"))
    timing = replace(INSTANT, assumed=True) if np.isnan(offset) else _pvgis_timing(offset)
    named = read_named(table, at)
    return Rows("PVGIS CSV", location, named.stamps.in_zone(0), named.values, timing)


def _read_sam(table: Table) -> Rows:
    site = dict(zip(map(squeeze, table.cells(0)), table.cells(1), strict=False))
    figures = [next((site[key] for key in keys if key in site), "") for keys in SAM_SITE.values()]
    location = _site(_name(*(site.get(key, "") for key in ("city", "state", "country"))), figures)
    at = _headings_line(table)
    units = {heading: site.get(squeeze(heading) + "units", "") for heading in table.cells(at)}
    named = read_named(table, at, units)
    stamps = named.stamps
    if (local := header_number(site.get("localtimezone") or figures[2], "local time zone")) != location.utc_offset:
        _check_offset(location.utc_offset)
        stamps, location = stamps.in_zone(location.utc_offset), replace(location, utc_offset=local)
    if "month" not in {found[0] for cell in table.cells(at) if (found := meaning(cell))}:  # SAM's has that column
        return Rows("CSV", location, stamps, named.values, _plain_timing(stamps))
    timing = INSTANT if named.has_minutes else STARTING if stamps.hour.max() < 24 else ENDING
    return Rows("NSRDB CSV" if "localtimezone" in site else "SAM CSV", location, stamps, named.values, timing)


def _read_nasa_power(table: Table) -> Rows:
    at = _headings_line(table)
    if "HR" not in table.cells(at):
        raise InputError(Problem("is not hourly; download NASA POWER's hourly data", place=table.place(at)))
    described = [" ".join(table.cells(index)) for index in range(at)]
    header = "\n".join(described)
    latitude, longitude = (_header_figure(header, name, name) for name in ("latitude", "longitude"))
    location = Location("", latitude, longitude, nan, _header_figure(header, "region =", "elevation", 0))
    units = {line.split()[0]: found[1] for line in described if (found := re.search(r"\(([^()]*)\)$", line))}
    named = read_named(table, at, units)
    stamps = named.stamps.in_zone(0 if re.search(r"\bUTC\b", header) else zone_of(longitude))
    return Rows("NASA POWER CSV", location, stamps, named.values, STARTING)


def _read_open_meteo(table: Table) -> Rows:
    site = dict(zip(table.cells(0), table.cells(1), strict=False))
    if "location_id" in site and table.cells(2)[:1] == ["1"]:
        raise InputError(Problem("holds several places; download one at a time"))
    elevation = site.get("elevation", "").replace("NaN", "0")
    location = _site("", [*(site.get(key, "") for key in ("latitude", "longitude", "utc_offset_seconds")), elevation])
    _check_offset(offset := location.utc_offset / 3600)
    top = range(2, min(HEADER_LINES, len(table.lines)))
    at = next(
        (index for index in top if any(_is_light(cell.replace("_instant", "")) for cell in table.cells(index))), None
    )
    at = _headings_line(table) if at is None else at
    has_means = any(map(_is_light, table.cells(at)))
    named = read_named(table, at, rename=lambda heading: heading if has_means else heading.replace("_instant", ""))
    location = replace(location, utc_offset=_standard_offset(site.get("timezone", ""), offset))
    return Rows(
        "Open-Meteo CSV", location, named.stamps.in_zone(offset), named.values, ENDING if has_means else INSTANT
    )


def _is_light(heading: str) -> bool:
    found = meaning(heading)
    return found is not None and found[0] in (*LIGHT, "beam_horizontal")


def _standard_offset(zone_name: str, offset: float) -> float:
    """Open-Meteo's one offset may be that of summer time. GMT is its default, and says nothing of the place."""
    if "/" in zone_name and not zone_name.startswith("Etc/"):
        try:
            zone = ZoneInfo(zone_name)
        except (ZoneInfoNotFoundError, ValueError, OSError):
            return offset
        offsets = [zone.utcoffset(datetime(TYPICAL_YEAR, month, 1)) or timedelta() for month in (1, 7)]
        standard = min(offsets) / timedelta(hours=1)
        return standard if offset - standard == 1 else offset
    return offset or nan


def _check_offset(offset: float) -> None:
    if abs(offset) > 14:
        raise InputError(Problem(f"a time zone of {offset:g} hours is impossible", place="header"))


def read_plain(table: Table) -> Rows:
    """Named columns and no site."""
    named = read_named(table, _headings_line(table))
    return Rows("CSV", None, named.stamps, named.values, _plain_timing(named.stamps))


def _plain_timing(stamps: Stamps) -> Timing:
    """Where the stamps start suggests what they mark, and the sun then checks it."""
    dates = (stamps.year * 12 + stamps.month) * 31 + stamps.day
    newest_first = np.median(np.diff(stamps.hour, append=0)) < 0
    opening = np.sort(stamps.hour[dates == dates[-1 if newest_first else 0]])
    if len(opening) > 1 and np.isclose(3 * opening[0], opening[1]):
        timing = Timing(light=0, air=0)  # 00:30, 01:30: the middle of each row
    elif stamps.hour.max() == 24 or (len(opening) > 1 and np.isclose(2 * opening[0], opening[1])):
        timing = ENDING
    else:
        timing = STARTING
    return replace(timing, assumed=True)
