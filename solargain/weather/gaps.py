"""Which gaps in a year may be filled, and how."""

from collections.abc import Mapping
from datetime import datetime, timedelta

import numpy as np
from numpy.typing import NDArray

from solargain.errors import InputError, Problem
from solargain.physics.laws import Array
from solargain.weather.rows import Hours
from solargain.weather.stamps import MONTHS

LONGEST_GAP = 23  # hours in a row
MOST_MISSING = 0.05  # of the year
NEARBY_DAYS = 3  # either side, whose same hour gives a gap its shape

Mask = NDArray[np.bool_]


def longest_gap(missing: Mask) -> tuple[int, int]:
    """The first hour and the length of the longest run, which may go round New Year."""
    known = np.flatnonzero(~missing)
    if not known.size:
        return 0, len(missing)
    lengths = np.diff(known, append=known[0] + len(missing)) - 1
    return int(known[np.argmax(lengths)] + 1) % len(missing), int(lengths.max())


def can_fill(missing: Mask) -> bool:
    return longest_gap(missing)[1] <= LONGEST_GAP and missing.mean() <= MOST_MISSING


def check_gaps(hours: Hours, missing_by_label: Mapping[str, Mask]) -> None:
    """Refuse what lacks too many hours to be filled."""
    problems = []
    for label, missing in missing_by_label.items():
        if not missing.any() or can_fill(missing):
            continue
        start, length = longest_gap(missing)
        if length > LONGEST_GAP:
            cause = f"{length} hours in a row from {date_of(hours, start)} have no {label}"
            cause += "; a whole year is needed, and only gaps shorter than a day are filled"
        else:
            cause = f"{missing.sum()} hours have no {label}; at most {MOST_MISSING:.0%} of a year is filled"
        line, before = hours.lines[start], hours.lines[start - 1]
        problems.append(Problem(cause, place=f"row {line}" if line else f"after row {before}" if before else ""))
    if problems:
        raise InputError(*problems)


def date_of(hours: Hours, index: int) -> str:
    moment = datetime(hours.year, 1, 1) + timedelta(hours=index)
    return f"{moment.day} {MONTHS[moment.month - 1]}"


def interpolate(values: Array) -> Array:
    """Straight lines across the NaNs, round New Year too."""
    known = np.flatnonzero(~np.isnan(values))
    line: Array = np.interp(np.arange(len(values)), known, values[known], period=len(values))
    return line


def fill_air(values: Array) -> Array:
    """Gaps follow the daily course of the nearby days, moved to meet the values at their two ends."""
    usual = _usual(values)
    return np.where(np.isnan(values), usual + interpolate(values - usual), values)


def fill_light(values: Array) -> Array:
    """Gaps follow the daily course of the nearby days, scaled by how bright the hours at their two ends are."""
    usual = _usual(values)
    brightness = np.where(usual > 0.2 * usual.max(), values / np.maximum(usual, 1), np.nan)
    scale = 1 if np.isnan(brightness).all() else interpolate(brightness)
    ceiling = np.fmax(np.fmax.reduce(_nearby(values)), usual)
    return np.where(np.isnan(values), np.minimum(usual * scale, ceiling), values)


def _nearby(values: Array) -> Array:
    return np.array([np.roll(values, 24 * days) for days in range(-NEARBY_DAYS, NEARBY_DAYS + 1) if days])


def _usual(values: Array) -> Array:
    """The mean of the same hour on the nearby days."""
    nearby = _nearby(values)
    counts = np.count_nonzero(~np.isnan(nearby), axis=0)
    means = np.divide(np.nansum(nearby, axis=0), counts, out=values.copy(), where=counts > 0)
    return interpolate(means)
