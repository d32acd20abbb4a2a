"""Equipment, tariffs and finance as plain objects. Energy is in kWh, demand in kW, and money in the user's currency."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from solargain.weather.schedule import Schedule

ELECTRICITY = "electricity"
ALL_MONTHS = frozenset(range(1, 13))
ALL_HOURS = frozenset(range(24))
LONGEST_YEARS = 100  # of a service life, a study period or a discounted payback


@dataclass(frozen=True)
class Equipment:
    """What turns fuel into heating or cooling."""

    fuel: str
    efficiency: float  # load met per unit of fuel: a COP, or an efficiency on the higher heating value
    curve: tuple[tuple[float, float], ...] = ()  # outdoor K and a factor on `efficiency`; held beyond its ends
    backup: "Backup | None" = None


@dataclass(frozen=True)
class Backup:
    """Equipment that takes over the whole load in the cold."""

    fuel: str
    efficiency: float
    below: float  # K outdoors


@dataclass(frozen=True)
class Period:
    """Some of the year's hours, by the civil clock."""

    months: frozenset[int] = ALL_MONTHS
    hours: frozenset[int] = ALL_HOURS
    weekdays: bool = True
    weekends: bool = True


@dataclass(frozen=True)
class Rate:
    price: float  # per kWh, or for a demand charge per kW of each month's peak within the period
    period: Period = Period()


@dataclass(frozen=True)
class Tariff:
    """A fuel's price per kWh. Where periods overlap, the later rate holds."""

    price: float
    rates: tuple[Rate, ...] = ()


@dataclass(frozen=True)
class Finance:
    """Rates are fractions a year. With no inflation they are real, and all money is in today's value."""

    discount_rate: float = 0.03
    years: int = 15  # the study period, the same for every option
    escalation: Mapping[str, float] = field(default_factory=dict)  # of each fuel's price; absent means `inflation`
    inflation: float = 0.0  # of upkeep and replacements


@dataclass(frozen=True, eq=False)
class Economics:
    """All that turns a building's loads into fuel, CO2 and money."""

    heating: Equipment
    cooling: Equipment
    co2: Mapping[str, float]  # kg per kWh of each fuel
    tariffs: Mapping[str, Tariff] = field(default_factory=dict)  # by fuel; empty without prices
    demand_charges: tuple[Rate, ...] = ()  # on electricity; they add up
    other_load: Schedule = Schedule.constant(0.0)  # W of electricity for all but these rooms' heating and cooling
    heating_months: frozenset[int] | None = None  # None leaves the seasons to the weather
    finance: Finance = Finance()
    currency: str | None = None
    file: str = ""  # the scenario, for messages

    @property
    def priced(self) -> bool:
        return bool(self.tariffs)


@dataclass(frozen=True)
class Investment:
    """What one change costs. Areas are m² of the windows changed, and upkeep is for a year."""

    cost_per_area: float = 0.0
    cost: float = 0.0
    rebate_per_area: float = 0.0
    rebate: float = 0.0
    rebate_cap: float | None = None
    upkeep_per_area: float = 0.0
    upkeep: float = 0.0
    life: int = 15  # years
    costed: bool = True  # False if no cost was given, which is not the same as a cost of nothing

    def installed_cost(self, area: float) -> float:
        return self.cost + self.cost_per_area * area

    def rebate_offered(self, area: float) -> float:
        offered = self.rebate + self.rebate_per_area * area
        return offered if self.rebate_cap is None else min(offered, self.rebate_cap)

    def rebate_paid(self, area: float) -> float:
        """No rebate pays more than the work costs."""
        return min(self.rebate_offered(area), self.installed_cost(area))

    def yearly_upkeep(self, area: float) -> float:
        return self.upkeep + self.upkeep_per_area * area
