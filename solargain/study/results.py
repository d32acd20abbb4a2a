"""What a study finds. Energies are kWh a year, powers W, and temperatures kelvin."""

from dataclasses import dataclass

import numpy as np

from solargain.comfort.assess import RoomComfort
from solargain.economics.bills import Bill
from solargain.economics.finance import Appraisal
from solargain.physics.laws import Array
from solargain.room.climate import Climate
from solargain.room.model import Room, Window
from solargain.scenario.model import Option, Scenario
from solargain.windows.risks import BreakageRisk

BASELINE = "baseline"


def kwh(hourly_watts: Array) -> float:
    return float(hourly_watts.sum()) / 1000


@dataclass(frozen=True)
class WindowResult:
    """For one window of one room."""

    window: Window  # as the option leaves it
    incident_kwh: float
    transmitted_kwh: float
    reemitted_kwh: float
    conducted_kwh: float
    peak_glass_temperature: float  # the hottest pane's hottest hour
    condensation_hours: int  # in which the inside of the glass is below the room's dew point
    shade_down_hours: float
    breakage: BreakageRisk


@dataclass(frozen=True)
class RoomResult:
    """For one room, whatever its count."""

    room: Room  # as the option leaves it
    count: int
    heating_kwh: float
    cooling_kwh: float
    free_cooling_kwh: float
    peak_heating: float
    peak_cooling: float
    air_temperature_min: float
    air_temperature_max: float
    air_temperature_mean: float
    unmet_heating_hours: int
    unmet_cooling_hours: int
    comfort: RoomComfort
    windows: tuple[WindowResult, ...]


@dataclass(frozen=True, eq=False)
class Account:
    """The whole building's hourly loads, and what they cost."""

    heating: Array
    cooling: Array
    bill: Bill
    appraisal: Appraisal  # against the baseline's account of the same kind

    @property
    def heating_kwh(self) -> float:
        return kwh(self.heating)

    @property
    def cooling_kwh(self) -> float:
        return kwh(self.cooling)

    def load_kwh(self, service: str) -> float:
        """Of "heating" or "cooling"."""
        return kwh(getattr(self, service))

    def peak_w(self, service: str) -> float:
        return float(getattr(self, service).max())


@dataclass(frozen=True, eq=False)
class OptionResult:
    option: Option  # the baseline is an option with no changes
    account: Account
    equal_comfort: Account | None  # with each thermostat holding operative temperature at the room's first seat
    rooms: tuple[RoomResult, ...]
    changed_area: float  # m² of window, in the whole building
    warnings: tuple[str, ...]

    @property
    def name(self) -> str:
        return self.option.name

    @property
    def incident_kwh(self) -> float:
        return sum(room.count * window.incident_kwh for room in self.rooms for window in room.windows)

    @property
    def transmitted_kwh(self) -> float:
        return sum(room.count * window.transmitted_kwh for room in self.rooms for window in room.windows)


@dataclass(frozen=True, eq=False)
class Study:
    scenario: Scenario
    climate: Climate
    options: tuple[OptionResult, ...]  # the baseline first

    @property
    def warnings(self) -> tuple[str, ...]:
        of_options = (f"{option.name}: {warning}" for option in self.options for warning in option.warnings)
        return (*self.scenario.weather.warnings, *self.scenario.warnings, *of_options)

    def monthly_kwh(self, hourly_watts: Array) -> Array:
        return np.add.reduceat(hourly_watts, np.searchsorted(self.climate.calendar.month, np.arange(1, 13))) / 1000
