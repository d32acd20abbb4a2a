"""The monthly hand method for a window film, from Çengel, Heat and Mass Transfer (2007), chapter 12.

All the sun that is kept out in the cooling months counts as cooling saved, and all that is kept out in the heating
months as heating added. There is no room, thermostat, stored heat or change of U-factor.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from solargain.economics.finance import simple_payback

DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


@dataclass(frozen=True)
class Season:
    months: Collection[int]  # 1 to 12
    efficiency: float  # or COP
    price: float | None  # per kWh of fuel

    def cost(self, load_kwh: float) -> float | None:
        if not self.months:
            return 0.0
        return None if self.price is None else load_kwh / self.efficiency * self.price


@dataclass(frozen=True)
class Screening:
    """Money is for a year, and None where a price that it needs was not given."""

    kept_out_kwh: tuple[float, ...]  # by month
    cooling_saved_kwh: float
    heating_added_kwh: float
    cooling_saving: float | None
    heating_penalty: float | None
    annual_saving: float | None
    installed_cost: float | None
    simple_payback_years: float | None  # also None where it never pays back


def screen(
    daily_sun: Sequence[float], area: float, shgc_drop: float, cooling: Season, heating: Season, cost: float | None
) -> Screening:
    """`daily_sun` is twelve figures from January, in kWh a day on each m² of the `area` of glass."""
    kept_out = tuple(sun * days * area * shgc_drop for sun, days in zip(daily_sun, DAYS, strict=True))
    saved, added = (sum((kept_out[month - 1] for month in season.months), 0.0) for season in (cooling, heating))
    saving, penalty = cooling.cost(saved), heating.cost(added)
    net = None if saving is None or penalty is None else saving - penalty
    payback = None if net is None or cost is None else simple_payback(cost, net)
    return Screening(kept_out, saved, added, saving, penalty, net, cost, payback)
