"""A quantity that follows the clock."""

from dataclasses import dataclass

import numpy as np

from solargain.physics.laws import Array
from solargain.weather.calendar import Calendar


@dataclass(frozen=True)
class Schedule:
    """24 values for each kind of day, the first for 00:00-01:00."""

    weekday: tuple[float, ...]
    weekend: tuple[float, ...]

    @classmethod
    def constant(cls, value: float) -> "Schedule":
        return cls((value,) * 24, (value,) * 24)

    def over(self, calendar: Calendar) -> Array:
        """The value in each hour of the year."""
        return np.array(self.weekday + self.weekend, dtype=np.float64)[calendar.hour + 24 * calendar.weekend]
