"""Bills and appraisals taken apart into linear pieces, so that thousands of cases can be priced at once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from solargain.economics.bills import Bill, bill, fuel_drawn, hours_within, other_load_kw
from solargain.economics.finance import Appraisal, Purchase, appraise
from solargain.economics.model import ELECTRICITY, Economics, Tariff
from solargain.physics.laws import Array
from solargain.room.climate import Climate


@dataclass(frozen=True, eq=False)
class Peak:
    """One demand charge in one month."""

    price: float  # per kW
    hours: NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Pricing:
    """Loads are [heating or cooling, hour] in W. The economics must have prices."""

    economics: Economics
    climate: Climate

    @property
    def fuels(self) -> tuple[str, ...]:
        """Electricity first, and then the others that have a price."""
        return tuple(dict.fromkeys([ELECTRICITY, *self.economics.tariffs]))

    def energy_charges(self, loads: Array) -> Array:
        """A year's, for each of `fuels`. A fuel with no price, which the rooms as stated never use, is left out."""
        costs = self._bill(loads).costs
        assert costs
        return np.array([costs.by_fuel.get(fuel, 0.0) for fuel in self.fuels])

    def electric_kw(self, loads: Array) -> Array:
        """What heating and cooling draw in each hour."""
        total = np.zeros(self.climate.hours)
        for equipment, load in zip((self.economics.heating, self.economics.cooling), loads, strict=True):
            draws = fuel_drawn(equipment, self.climate.air_temperature, load)
            total += sum(kw for fuel, kw in draws if fuel == ELECTRICITY)
        return total

    def other_kw(self) -> Array:
        return other_load_kw(self.economics.other_load, self.climate.calendar)

    def peaks(self) -> list[Peak]:
        calendar = self.climate.calendar
        peaks = (
            Peak(rate.price, np.flatnonzero(hours_within(rate.period, calendar) * (calendar.month == month)))
            for rate in self.economics.demand_charges
            for month in range(1, 13)
        )
        return [peak for peak in peaks if peak.price and len(peak.hours)]

    def present_worths(self) -> Array:
        """For each of `fuels`, the NPV of saving 1 a year at today's prices."""
        idle = self._idle()
        assert idle.costs
        spending = (replace(idle, costs=replace(idle.costs, total=1.0, by_fuel={fuel: 1.0})) for fuel in self.fuels)
        return np.array([appraise(self.economics, [], before, idle).npv for before in spending])

    def outlay(self, purchases: Sequence[Purchase]) -> Appraisal:
        """Purchases that save nothing: their NPV adds to that of any saving."""
        idle = self._idle()
        return appraise(self.economics, purchases, idle, idle)

    def _idle(self) -> Bill:
        return self._bill(np.zeros((2, self.climate.hours)))

    def _bill(self, loads: Array) -> Bill:
        tariffs = dict.fromkeys(self.economics.co2, Tariff(0.0)) | dict(self.economics.tariffs)
        energy_only = replace(self.economics, tariffs=tariffs, demand_charges=())
        return bill(energy_only, self.climate.calendar, self.climate.air_temperature, *loads)


def demand_charges(peaks: Sequence[Peak], kw: Array) -> Array:
    """A year's charges on the whole meter's [..., hour]."""
    return sum((peak.price * kw[..., peak.hours].max(axis=-1) for peak in peaks), np.zeros(kw.shape[:-1]))
