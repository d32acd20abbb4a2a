"""When a shade is down."""

import numpy as np
from numpy.typing import NDArray

from solargain.physics.laws import Array
from solargain.windows.products import Control

Flags = NDArray[np.bool_]
Whole = NDArray[np.integer]


def shade_down(
    control: Control,
    *,
    total: Array,
    direct: Array,
    sun_up: Flags,
    month: Whole,
    hour: Whole,
    day: Whole,
    occupied: Flags,
) -> Flags:
    """Whether the shade is down in each time step.

    Every array has a value per step, in order of time: `total` and `direct` sun on the window in W/m², `month` 1-12,
    the civil `hour` 0-23, and the `day` of the year.
    """
    in_hours = np.ones(len(total), dtype=bool) if control.hours is None else np.isin(hour, control.hours)
    follows_sun = control.close_above is not None or control.manual_above is not None
    by_clock = not follows_sun and (control.hours is not None or not control.night)
    down: Flags = in_hours & by_clock
    if control.close_above is not None:
        down |= in_hours & (total > control.close_above)
    if control.manual_above is not None:
        down |= _for_rest_of_day(in_hours & (occupied > 0) & (direct > control.manual_above), day)
    if control.night:
        down |= np.logical_not(sun_up)
    return down if control.months is None else down & np.isin(month, control.months)


def _for_rest_of_day(pulled: Flags, day: Whole) -> Flags:
    last_pull = np.maximum.accumulate(np.where(pulled, np.arange(len(pulled)), -1))
    down: Flags = (last_pull >= 0) & (day[last_pull] == day)
    return down
