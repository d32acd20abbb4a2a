"""Checking a file's clock against the sun. Half an hour of error moves east and west sun by a tenth or more.

With all three components, the right time is the one at which GHI = DNI cos z + DHI closes. With fewer, it is the one
that centres each day's light on solar noon, which is coarser, since clouds need not be symmetric.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solargain.physics.laws import Array
from solargain.weather.gaps import Mask, date_of
from solargain.weather.quantities import LIGHT
from solargain.weather.rows import Hours
from solargain.weather.sun import sun_directions

NOTICEABLE = 19 / 60  # hours: 20 minutes, less the error of the estimate
NOTICEABLE_IF_ASSUMED = 4 / 60
UNMISTAKABLE = 1.5  # hours: more than clouds can move the middle of the day's light
CLOSED = 5.0  # W/m² RMS. Good files leave about 2, and running their months as one year adds a little.
ROUGHLY_CLOSED = 15.0
BRIGHT = 50.0  # W/m² of GHI; dimmer hours may have the sun up for only a part
STEPS_PER_HOUR = 12
SEARCH_HOURS = 2  # either side of where the light centres
SUMMER_DAYS = (90, 275)  # the shortest and longest daylight saving looked for

Leads = NDArray[np.complex128]
Misfit = Callable[[float], Array]  # from a shift in hours to each day's share of the mean squared error


@dataclass(frozen=True, eq=False)
class Fit:
    shift: float  # hours by which the light is later than stamped
    error: float  # RMS
    summer: Mask | None = None  # days on which the clock is a further hour ahead


def check_clock(hours: Hours, assumed: bool) -> None:
    """Move the year to where the sun shows it to be, or warn. `assumed` says that the format left the timing open."""
    if closure := _closure(hours):
        _check_by_closure(hours, closure, assumed)
    else:
        _check_by_centring(hours, assumed)


def _check_by_closure(hours: Hours, misfit: Misfit, assumed: bool) -> None:
    least = NOTICEABLE_IF_ASSUMED if assumed else NOTICEABLE
    stamped = _error(misfit, 0)
    if stamped <= ROUGHLY_CLOSED and stamped <= min(_error(misfit, least), _error(misfit, -least)):
        return
    fit = _search(misfit, _centre(_daily_leads(hours)))
    if abs(fit.shift) < least and fit.summer is None:
        return
    evidence = f"the error in GHI = DNI cos z + DHI falls from {stamped:.1f} to {fit.error:.1f} W/m²"
    closes = fit.error <= min(CLOSED, stamped / 2)
    is_plain = fit.error <= stamped / 4 or abs(fit.shift) >= UNMISTAKABLE
    # A format's own timing gives way only to proof. A mere assumption gives way to the better fit.
    if closes or is_plain or (assumed and abs(fit.shift) >= NOTICEABLE):
        _repair(hours, fit, evidence)
    elif abs(fit.shift) >= NOTICEABLE or fit.summer is not None:
        _doubt(hours, fit, f"{evidence}, which is still too large to be sure")


def _check_by_centring(hours: Hours, assumed: bool) -> None:
    leads = _daily_leads(hours)
    weights = abs(leads)
    if weights.sum() == 0:
        return
    offsets = np.angle(leads) * 12 / np.pi

    def misfit(shift: float) -> Array:
        return np.asarray(weights * ((offsets - shift + 12) % 24 - 12) ** 2 / weights.sum())

    fit = _search(misfit, _centre(leads))
    if abs(fit.shift) < NOTICEABLE and fit.summer is None:
        return
    evidence = "judged by the middle of each day's light"
    if assumed or fit.summer is not None or abs(fit.shift) >= UNMISTAKABLE:
        shift = round(2 * fit.shift) / 2 if abs(fit.shift) >= NOTICEABLE else 0
        _repair(hours, Fit(shift, fit.error, fit.summer), evidence)
    else:
        _doubt(hours, fit, evidence)


def _closure(hours: Hours) -> Misfit | None:
    """None where the file lacks a component, or has too little beam to show where the sun is."""
    ghi, dni, dhi = map(hours.get, LIGHT)
    used = np.flatnonzero((ghi > BRIGHT) & ~np.isnan(dni + dhi))
    if np.count_nonzero(dni[used] > BRIGHT) < 100:
        return None
    beam, horizontal, day = dni[used], (ghi - dhi)[used], used // 24
    moments = np.add(used, hours.light_instant, dtype=np.float64)

    def misfit(shift: float) -> Array:
        height = sun_directions(hours.location, hours.year, moments + shift)[2]
        squares = (beam * np.maximum(height, 0) - horizontal) ** 2
        return np.asarray(np.bincount(day, squares, len(hours) // 24) / len(used))

    return misfit


def _error(misfit: Misfit, shift: float) -> float:
    return float(np.sqrt(misfit(shift).sum()))


def _daily_leads(hours: Hours) -> Leads:
    """For each day, a number whose angle is how far its light leads the sun, and whose size is how clearly."""
    light = hours.get("ghi" if "ghi" in hours.values else "dhi")
    moments = np.arange(len(hours), dtype=np.float64) + hours.light_instant
    east, north, up = sun_directions(hours.location, hours.year, moments)
    latitude = np.radians(hours.location.latitude)
    before_noon = np.arctan2(east, up * np.cos(latitude) - north * np.sin(latitude))
    # The root gives weight to dawn and dusk, which clouds move least.
    turns = np.sqrt(np.fmax(light, 0)) * np.exp(1j * before_noon)
    leads: Leads = turns.reshape(-1, 24).sum(axis=1)
    return leads


def _centre(leads: Leads) -> float:
    return float(np.angle(leads.sum()) * 12 / np.pi)


def _search(misfit: Misfit, centre: float) -> Fit:
    """The best single shift, or a shift with daylight saving if that halves the error."""
    reach = SEARCH_HOURS * STEPS_PER_HOUR
    shifts = (round(centre * STEPS_PER_HOUR) + np.arange(-reach, reach + 1)) / STEPS_PER_HOUR
    daily = np.array([misfit(shift) for shift in shifts])
    single = _refine(lambda shift: float(misfit(shift).sum()), shifts[np.argmin(daily.sum(axis=1))])

    # For each winter shift, find the run of days (round New Year too) that gains most from being an hour earlier.
    winter, gain = daily[STEPS_PER_HOUR:], daily[STEPS_PER_HOUR:] - daily[:-STEPS_PER_HOUR]
    days = daily.shape[1]
    running = np.cumsum(np.c_[np.zeros(len(gain)), gain, gain], axis=1)
    best, choice = np.inf, (0, 0, 0)
    for length in range(*SUMMER_DAYS):
        left = winter.sum(axis=1, keepdims=True) - (running[:, length : length + days] - running[:, :days])
        if left.min() < best:
            step, start = divmod(int(left.argmin()), days)
            best, choice = left.min(), (step, start, length)
    step, start, length = choice
    summer = (np.arange(days) - start) % days < length
    seasonal = _refine(
        lambda shift: float(np.where(summer, misfit(shift - 1), misfit(shift)).sum()), shifts[STEPS_PER_HOUR + step]
    )
    return Fit(seasonal.shift, seasonal.error, summer) if seasonal.error < single.error / 2 else single


def _refine(squared_error: Callable[[float], float], near: float) -> Fit:
    """The best whole minute. Within two of a half hour it is that half hour, as zones and conventions are."""
    shift = min((near + minutes / 60 for minutes in range(-3, 4)), key=squared_error)
    if abs(shift - round(2 * shift) / 2) < 2.5 / 60:
        shift = round(2 * shift) / 2
    return Fit(float(shift), float(np.sqrt(squared_error(shift))))


def _finding(hours: Hours, fit: Fit) -> str:
    findings = []
    if abs(fit.shift) >= NOTICEABLE_IF_ASSUMED:
        side = "later" if fit.shift > 0 else "earlier"
        findings.append(f"the sunlight belongs {abs(fit.shift) * 60:.0f} minutes {side} than its time stamps suggest")
    if fit.summer is not None:
        first, last = (24 * int(np.argmax(fit.summer & ~np.roll(fit.summer, side))) for side in (1, -1))
        findings.append(
            f"the stamps follow daylight saving from about {date_of(hours, first)} to {date_of(hours, last)}"
        )
    return ", and ".join(findings)


def _doubt(hours: Hours, fit: Fit, evidence: str) -> None:
    hours.notes.append(
        f"It may be that {_finding(hours, fit)} ({evidence}). Nothing was moved. "
        "Half an hour changes the sun on east and west windows by about a tenth, so compare with another file."
    )


def _repair(hours: Hours, fit: Fit, evidence: str) -> None:
    moved = len(hours) if abs(fit.shift) >= NOTICEABLE_IF_ASSUMED or fit.summer is None else 24 * fit.summer.sum()
    hours.notes.append(f"The clock is off: {_finding(hours, fit)} ({evidence}). {moved} hours were moved to match.")
    if fit.summer is not None:
        source = (np.arange(len(hours)) + np.repeat(fit.summer, 24)) % len(hours)
        hours.values = {name: values[source] for name, values in hours.values.items()}
        hours.lines = hours.lines[source]
    # Whole hours are the clock's error, and so the air's too. The rest is how the light alone was sampled.
    whole = float(np.trunc(fit.shift + np.copysign(0.25, fit.shift)))
    hours.air_instant += fit.shift if hours.air_instant == hours.light_instant else whole
    hours.light_instant += fit.shift
