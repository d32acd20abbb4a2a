"""Weather on its way in: the rows that a format's reader gives, and the hours that are made of them."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from solargain.physics.laws import Array
from solargain.weather.stamps import Stamps
from solargain.weather.sun import sun_directions
from solargain.weather.year import Location


@dataclass(frozen=True)
class Timing:
    """The moments that a row's light and air stand for, in lengths of a row after its stamp."""

    light: float
    air: float
    light_is_mean: bool = True
    light_delay: float = 0.0  # hours more
    assumed: bool = False  # the format does not fix the light's moment, so the sun may settle it


ENDING = Timing(light=-0.5, air=0)  # light is the mean before the stamp, and air is read at the stamp
STARTING = Timing(light=0.5, air=0.5)
INSTANT = Timing(light=0, air=0, light_is_mean=False)


@dataclass(frozen=True, eq=False)
class Rows:
    format: str
    location: Location | None  # its utc_offset is NaN where the file gives no local zone
    stamps: Stamps
    values: dict[str, Array]  # by the names of QUANTITIES, NaN where missing
    timing: Timing
    notes: tuple[str, ...] = ()


@dataclass(eq=False)
class Hours:
    """A year in local standard time, which the checks repair in place. The instants may lie outside their hour."""

    location: Location
    year: int
    values: dict[str, Array]
    lines: NDArray[np.int64]  # of the file; 0 where it has no row for the hour
    light_instant: float
    air_instant: float
    light_is_mean: bool
    notes: list[str] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.lines)

    def get(self, name: str) -> Array:
        """A quantity, which is NaN throughout if the file lacks it."""
        return self.values.get(name, np.full(len(self), np.nan))

    def sun_height(self) -> Array:
        """The sine of the sun's elevation at the moment that each hour's light stands for."""
        moments = light_moments(self.location, self.year, len(self), self.light_instant, self.light_is_mean)
        height: Array = sun_directions(self.location, self.year, moments)[2]
        return height


def light_moments(location: Location, year: int, hours: int, instant: float, is_mean: bool) -> Array:
    """Hours from New Year at which to place the sun. For a mean, that is the middle of the hour's sunlit part."""
    moments: Array = np.arange(hours, dtype=np.float64) + instant
    if is_mean:
        height = sun_directions(location, year, np.arange(hours + 1) + instant - 0.5)[2]
        crossing = np.flatnonzero(height[:-1] * height[1:] < 0)
        before, after = height[crossing], height[crossing + 1]
        share = before / (before - after)  # of the hour that has passed when the sun meets the horizon
        moments[crossing] += np.where(after > 0, share, share - 1) / 2
    return moments


def counted(count: int | np.integer, noun: str = "hour") -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
