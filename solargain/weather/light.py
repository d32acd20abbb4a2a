"""Making the three components of sunlight whole, and checking them against each other and the sun."""

import numpy as np

from solargain.errors import InputError, Problem
from solargain.physics.laws import Array
from solargain.weather.clock import BRIGHT
from solargain.weather.gaps import Mask, date_of, fill_light, longest_gap
from solargain.weather.quantities import LIGHT
from solargain.weather.rows import Hours, counted
from solargain.weather.sky import SOLAR_CONSTANT

LOW_SUN = 0.065  # the least cos z to divide by, as in pvlib's decomposition models
STRONGEST_BEAM = 1100.0  # W/m², for a beam that is worked out and not read
YEARLY_GHI = (300, 3200)  # kWh/m²; no place on Earth comes near either
TRACE = 0.005  # of the year's beam, which rounding and refraction can leave below the horizon
MOST_SURPLUS = 0.03  # of the year's GHI, beyond what reaches the top of the atmosphere
HIGH_SUN = 0.2  # cos z above which even the thickest cloud lets some light through
DEAD_DAYS = (3, 7)  # with no light at all: above these, warned of and refused. Published years can have two.
DIMMEST_YEAR = 0.4  # of the light above the air, in the clearest hundredth of the hours; a clear sky passes about 0.75
DISAGREEMENT = (0.05, 0.25)  # between GHI and its parts, as shares of GHI: warned of, and refused


def choose_components(values: dict[str, Array]) -> dict[str, Array]:
    """The values with a horizontal beam turned into GHI or DHI, and without components that are zero all year."""
    values = {name: column for name, column in values.items() if name not in LIGHT or (column > 0).any()}
    if (beam := values.pop("beam_horizontal", None)) is not None:
        if "dhi" in values:
            values.setdefault("ghi", values["dhi"] + beam)
        elif "ghi" in values:
            values["dhi"] = np.maximum(values["ghi"] - beam, 0)
    return values


def has_light(values: dict[str, Array]) -> bool:
    return "ghi" in values or ("dni" in values and "dhi" in values)


def check_dead_days(hours: Hours, height: Array) -> None:
    """Loggers and spreadsheets write zeros for a gap. A day with the sun well up and no light at all is one."""
    light = np.array([hours.values[name] for name in LIGHT if name in hours.values])
    dead = (light <= 0).all(axis=0).reshape(-1, 24).all(axis=1) & (height.reshape(-1, 24).max(axis=1) > HIGH_SUN)
    if dead.sum() <= DEAD_DAYS[0]:
        return
    start, days = longest_gap(dead)
    finding = (
        f"zero irradiance throughout {dead.sum()} days (the longest run is {days}, from {date_of(hours, 24 * start)})"
    )
    if dead.sum() > DEAD_DAYS[1]:
        line = hours.lines[24 * start]
        cause = f"has {finding}, which must be gaps; a whole year is needed"
        raise InputError(Problem(cause, place=f"row {line}" if line else ""))
    hours.notes.append(f"The file has {finding}. They were left dark, so the sun is understated.")


def missing_light(hours: Hours, height: Array) -> Mask:
    """Hours that need filling: too few components are known, and the sun is up or the blank runs on through a day."""
    given = [name for name in LIGHT if name in hours.values]
    known = np.sum([~np.isnan(hours.values[name]) for name in given], axis=0)
    missing = known < (2 if len(given) > 1 else 1)
    run = np.cumsum(~missing)
    daylight = np.bincount(run, missing & (height > LOW_SUN))[run]
    # Loggers often leave nights blank, so a run with no daylight in it is not a gap.
    needed: Mask = missing & (daylight > 0)
    return needed


def complete_light(hours: Hours, height: Array) -> float:
    """Leave finite GHI, DNI and DHI in every hour. Returns the beam dropped for being below the horizon, in Wh/m²."""
    given = [name for name in LIGHT if name in hours.values]
    if negative := np.count_nonzero(np.any([hours.values[name] < 0 for name in given], axis=0)):
        hours.notes.append(f"Irradiance is slightly below zero in {counted(negative)}, and was set to zero.")
    blank = np.any([np.isnan(hours.values[name]) for name in given], axis=0)
    dark = height <= LOW_SUN
    for name in given:
        values = hours.values[name]
        hours.values[name] = np.where(np.isnan(values) & dark, 0, np.maximum(values, 0))
    if (blank & dark).any():
        count = counted(np.count_nonzero(blank & dark))
        hours.notes.append(
            f"Irradiance is missing in {count} with the sun down or on the horizon, and was set to zero."
        )
    incomplete = blank & ~dark
    cosine = np.maximum(height, 0)

    if len(given) > 1:
        _close(hours, cosine)
    if incomplete.any():
        for name in ("ghi",) if len(given) == 1 else ("dni", "dhi"):
            hours.values[name] = fill_light(hours.values[name])
        how = "the other components where they are known, or else from " if len(given) == 3 else ""
        hours.notes.append(
            f"Irradiance is missing in {counted(incomplete.sum())} of daylight. "
            f"It was filled from {how}the nearby hours and days."
        )
    if len(given) == 1:
        _split(hours, height)
    elif incomplete.any():
        _close(hours, cosine)
    _check_totals(hours, height)
    return _drop_night_beam(hours, height)


def _close(hours: Hours, cosine: Array) -> None:
    """Where one component is missing, get it from GHI = DNI cos z + DHI."""
    ghi, dni, dhi = map(hours.get, LIGHT)
    beam = np.clip((ghi - dhi) / np.maximum(cosine, LOW_SUN), 0, STRONGEST_BEAM) * (cosine > 0)
    derived = (dni * cosine + dhi, beam, np.maximum(ghi - dni * cosine, 0))
    for name, read, worked_out in zip(LIGHT, (ghi, dni, dhi), derived, strict=True):
        hours.values[name] = np.where(np.isnan(read), worked_out, read)


def _split(hours: Hours, height: Array) -> None:
    """GHI into beam and diffuse by DIRINT (Perez et al., 1992), as pvlib gives it."""
    import pandas as pd
    from pvlib import atmosphere, irradiance

    ghi = hours.values["ghi"]
    times = pd.date_range(f"{hours.year}-01-01", periods=len(hours), freq="h")
    zenith = pd.Series(np.degrees(np.arccos(np.clip(height, -1, 1))), times)
    with np.errstate(all="ignore"):
        beam = irradiance.dirint(pd.Series(ghi, times), zenith, times, atmosphere.alt2pres(hours.location.elevation))
    most = np.minimum(ghi / np.maximum(height, LOW_SUN), STRONGEST_BEAM) * (height > 0)
    hours.values["dni"] = np.clip(np.nan_to_num(beam.to_numpy()), 0, most)
    _close(hours, np.maximum(height, 0))
    hours.notes.append(
        f"The file has only global irradiance. All {len(hours)} hours were split into direct and diffuse by the "
        "DIRINT model, so the sun on each wall is less certain."
    )


def _check_totals(hours: Hours, height: Array) -> None:
    ghi, dni, dhi = map(hours.get, LIGHT)
    total = ghi.sum()
    if not YEARLY_GHI[0] <= total / 1000 <= YEARLY_GHI[1]:
        cause = f"the year's global irradiance of {total / 1000:.4g} kWh/m² is impossible; the values should be in W/m²"
        raise InputError(Problem(cause))
    high = height > HIGH_SUN
    if (clearest := np.quantile(ghi[high] / (SOLAR_CONSTANT * height[high]), 0.99)) < DIMMEST_YEAR:
        hours.notes.append(
            f"Even the clearest hours have only {clearest:.0%} of the light above the air, where a clear sky passes "
            "about 75%. Nothing was changed; check that the irradiance is in W/m²."
        )
    check = "check the latitude and longitude (north and east are positive)"
    if (surplus := np.maximum(ghi - SOLAR_CONSTANT * np.maximum(height, 0), 0).sum() / total) > MOST_SURPLUS:
        cause = f"{surplus:.0%} of its light is more than the sun can give at that place and time"
        raise InputError(Problem(f"{cause}; {check} and the dates"))
    difference = abs(dni * np.maximum(height, 0) + dhi - ghi)
    share = difference.sum() / total
    finding = f"GHI differs from DNI cos z + DHI by {share:.0%} on average"
    if share > DISAGREEMENT[1]:
        raise InputError(Problem(f"{finding}; {check}, and that DNI is normal to the sun, not horizontal"))
    if share > DISAGREEMENT[0]:
        count = counted(np.count_nonzero(difference > BRIGHT))
        hours.notes.append(f"{finding}, and by over {BRIGHT:g} W/m² in {count}. DNI and DHI were used; {check}.")


def _drop_night_beam(hours: Hours, height: Array) -> float:
    dni = hours.values["dni"]
    at_night = np.where(height <= 0, dni, 0)
    if at_night.sum() <= TRACE * dni.sum():
        return 0.0
    hours.values["dni"] = dni - at_night
    hours.notes.append(
        f"The file has direct sun in {counted(np.count_nonzero(at_night))} when the sun is below the horizon "
        f"({at_night.sum() / 1000:.0f} kWh/m²). It was dropped."
    )
    return float(at_night.sum())
