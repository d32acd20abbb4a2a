"""What the clock on the wall says in each hour of the year, for schedules and tariffs."""

from dataclasses import dataclass
from datetime import datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

SATURDAY = 5


@dataclass(frozen=True, eq=False)
class Calendar:
    """A value for each hour of local standard time. `hour` and `weekend` follow the civil clock."""

    start: datetime
    month: NDArray[np.int64]  # 1 to 12
    hour: NDArray[np.int64]  # 0 to 23
    weekend: NDArray[np.bool_]

    def time(self, index: int) -> datetime:
        """The start of an hour, in local standard time."""
        return self.start + timedelta(hours=index)


def make_calendar(year: int, utc_offset: float, time_zone: str | None = None) -> Calendar:
    """The year's hours. With an IANA `time_zone` the civil clock is that zone's, daylight saving included."""
    start = datetime(year, 1, 1, tzinfo=timezone(timedelta(hours=utc_offset)))
    stamps = np.arange(f"{year}-01-01", f"{year + 1}-01-01", dtype="datetime64[h]")
    civil = np.arange(len(stamps))
    if time_zone is not None:
        civil += _hours_ahead(start, len(stamps), ZoneInfo(time_zone))
    month = stamps.astype("datetime64[M]").astype(np.int64) % 12 + 1
    return Calendar(start, month, civil % 24, (civil // 24 + start.weekday()) % 7 >= SATURDAY)


def _hours_ahead(start: datetime, hours: int, zone: ZoneInfo) -> NDArray[np.int64]:
    """Whole hours by which the zone's clock leads the weather's, judged at the middle of each hour."""
    middles = (start + timedelta(hours=hour + 0.5) for hour in range(hours))
    leads = [moment.astimezone(zone).replace(tzinfo=None) - moment.replace(tzinfo=None) for moment in middles]
    return np.array([(lead + timedelta(minutes=30)) // timedelta(hours=1) for lead in leads], dtype=np.int64)
