"""Comfort in rooms without cooling, where people's limits follow the weather: EN 16798-1, ASHRAE 55 and CIBSE TM52."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solargain.comfort.indices import AIR, SPEED, STILL_AIR
from solargain.comfort.model import AdaptiveStandard, Category
from solargain.physics.constants import ZERO_CELSIUS
from solargain.physics.laws import KELVIN, Array, Values, law

COLDEST_MEAN = ZERO_CELSIUS + 10  # of outdoor air, for both standards
MEMORY = 0.8  # yesterday's weight in the running mean


class _Line(NamedTuple):
    slope: float
    intercept: float  # °C
    warmest_mean: float  # °C
    bands: dict[Category, tuple[float, float]]  # K below and above the line


_LINES: dict[AdaptiveStandard, _Line] = {
    "EN 16798-1": _Line(0.33, 18.8, 30.0, {"I": (3, 2), "II": (4, 3), "III": (5, 4)}),
    "ASHRAE 55": _Line(0.31, 17.8, 33.5, {"I": (2.5, 2.5), "II": (3.5, 3.5), "III": (3.5, 3.5)}),
}


@dataclass(frozen=True)
class AdaptiveLimits:
    """Operative temperatures in K."""

    neutral: Values
    lower: Values
    upper: Values
    out_of_range: bool | NDArray[np.bool_]  # the standard does not cover this outdoor mean


@dataclass(frozen=True)
class Overheating:
    """CIBSE TM52's three criteria, on how far the operative temperature passes its threshold in whole K."""

    share_of_hours: float  # that pass it; at most 0.03
    worst_day: float  # K·h; at most 6
    peak: float  # K; at most 4

    @property
    def broken(self) -> tuple[bool, bool, bool]:
        return self.share_of_hours > 0.03, self.worst_day > 6, self.peak > 4

    @property
    def overheats(self) -> bool:
        return sum(self.broken) >= 2


def running_mean(daily_means: ArrayLike) -> Array:
    """For each day, 0.8 of yesterday's value and 0.2 of yesterday's mean. The last day precedes the first."""
    days = np.asarray(AIR.check("daily_means", daily_means))
    if days.ndim != 1 or not days.size:
        raise ValueError("daily_means must be a list of at least one day")
    weights = MEMORY ** np.arange(len(days))
    mean, means = float(weights @ days[::-1] / weights.sum()), []
    for day in days.tolist():
        means.append(mean)
        mean = MEMORY * mean + (1 - MEMORY) * day
    return np.array(means)


@law(outdoor_mean=AIR, air_speed=SPEED)
def adaptive_limits(
    outdoor_mean: Values,
    standard: AdaptiveStandard = "EN 16798-1",
    category: Category = "II",
    air_speed: Values = STILL_AIR,
) -> AdaptiveLimits:
    """The comfortable band for a running mean of outdoor air, in K. Beyond the standard's range it stays as at the end.

    For ASHRAE 55, category "I" is the band that 90% accept, and the others the band for 80%. An upper limit of 25 °C or
    more rises by 1.2, 1.8 and 2.2 K from air speeds of 0.6, 0.9 and 1.2 m/s.
    """
    if standard not in _LINES or category not in _LINES[standard].bands:
        raise ValueError(f"standard must be {' or '.join(_LINES)}, and category I, II or III")
    line = _LINES[standard]
    below, above = line.bands[category]
    covered = np.clip(outdoor_mean, COLDEST_MEAN, ZERO_CELSIUS + line.warmest_mean)
    neutral = _neutral(line, covered)
    breeze = np.array([0, 1.2, 1.8, 2.2])[np.searchsorted([0.6, 0.9, 1.2], air_speed, side="right")]
    upper = neutral + above + breeze * (neutral + above >= ZERO_CELSIUS + 25)
    return AdaptiveLimits(neutral, neutral - below, upper, covered != outdoor_mean)


def _neutral(line: _Line, outdoor_mean: Values) -> Values:
    return ZERO_CELSIUS + line.intercept + line.slope * (outdoor_mean - ZERO_CELSIUS)


def tm52(operative: ArrayLike, outdoor_mean: ArrayLike, counted: ArrayLike = True) -> Overheating:
    """CIBSE TM52, from hourly operative temperatures and running means in K, in whole days from midnight.

    `counted` marks the occupied hours of the summer. The threshold is the top of EN 16798-1's category II.
    """
    line = _LINES["EN 16798-1"]
    threshold = _neutral(line, AIR.check("outdoor_mean", outdoor_mean)) + line.bands["II"][1]
    over = np.maximum(np.floor(KELVIN.check("operative", operative) - threshold + 0.5), 0)
    if over.ndim != 1 or not over.size or over.size % 24:
        raise ValueError("operative must hold 24 values for each day")
    chosen = np.broadcast_to(np.asarray(counted, dtype=np.bool_), over.shape)
    over *= chosen
    share = np.count_nonzero(over > 0) / max(int(np.count_nonzero(chosen)), 1)
    return Overheating(float(share), float(over.reshape(-1, 24).sum(axis=1).max()), float(over.max()))
