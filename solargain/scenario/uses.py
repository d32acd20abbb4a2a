"""The keys that say how a room is used. A room may write them, or take them from a named use."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solargain.room.model import COOLING_OFF, HEATING_OFF
from solargain.scenario.base import UNLISTED, AnyCase, EntrySpec, Name, NameOr, ShareSchedule, Spec, about, schedule_of
from solargain.scenario.measures import CELSIUS
from solargain.scenario.units import Fraction, Temperature, Unit
from solargain.weather.schedule import Schedule

MAX_AIR_CHANGES = 200
MAX_GAINS = 50

AirChanges = Annotated[float, Unit("1/h", 0, MAX_AIR_CHANGES), about("Room volumes of outdoor air an hour.")]
Watts = Annotated[float, Unit("W", 0, 1e8)]
WattsPerArea = Annotated[float, Unit("W/m²", 0, 2000), about("For each m² of floor.")]
WattsPerPerson = Annotated[float, Unit("W", 0, 2000), about("For each person.")]
HeatingSetpoint = Annotated[Schedule, *schedule_of(Unit(CELSIUS, -30, 40, slip="F,K"), HEATING_OFF)]
CoolingSetpoint = Annotated[Schedule, *schedule_of(Unit(CELSIUS, -30, 50, slip="F,K"), COOLING_OFF)]


def _at_most_one(spec: Spec, *keys: str) -> None:
    if len(given := [key for key in keys if getattr(spec, key) is not None]) > 1:
        raise ValueError(f"has {' and '.join(given)}; give only one of them")


class GainSpec(Spec):
    """Heat given off inside the room."""

    name: Annotated[Name, UNLISTED, about("A gain with the name of one of the use's takes its place.")] = ""
    power: Annotated[Watts, about("Sensible heat.")] | None = None
    power_per_area: WattsPerArea | None = None
    power_per_person: WattsPerPerson | None = None
    latent_power: Annotated[Watts, about("Heat given off as moisture.")] | None = None
    latent_per_area: WattsPerArea | None = None
    latent_per_person: WattsPerPerson | None = None
    radiant_fraction: Annotated[Fraction, about("Share of the sensible heat that goes to the surfaces.")] | None = None
    schedule: ShareSchedule | None = None

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        _at_most_one(self, "power", "power_per_area", "power_per_person")
        _at_most_one(self, "latent_power", "latent_per_area", "latent_per_person")
        return self


class VentilationSpec(Spec):
    """Outdoor air that is let in on a schedule. The amounts add up."""

    air_changes: AirChanges | None = None
    flow: Annotated[float, Unit("m³/s", 0, 1000)] | None = None
    flow_per_person: Annotated[float, Unit("m³/s", 0, 0.2, slip="L/s,cfm")] | None = None
    flow_per_area: Annotated[float, Unit("m³/s/m²", 0, 0.05, slip="L/s/m2,cfm/ft2")] | None = None
    schedule: ShareSchedule | None = None


class FreeCoolingSpec(Spec):
    """Outdoor air that is let in while it helps to cool the room."""

    type: Annotated[Literal["economiser", "economizer", "windows", "none"], AnyCase]
    air_changes: AirChanges | None = None
    schedule: ShareSchedule | None = None
    above: Annotated[Temperature, about("The room air temperature at which it starts.")] | None = None
    outdoor_min: Annotated[Temperature, about("Colder air is kept out.")] | None = None
    outdoor_max: Annotated[Temperature, about("Warmer air is kept out.")] | None = None


class FurnitureSpec(Spec):
    """Mass spread through the room, as a slab that is exposed on both sides."""

    area: Annotated[float, Unit("m²", 0, 1e6), about("Of exposed surface, both sides counted.")] | None = None
    area_per_floor_area: Annotated[float, Unit("", 0, 20)] | None = None
    construction: str | None = None

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        _at_most_one(self, "area", "area_per_floor_area")
        return self


class LoadsSpec(Spec):
    heating_setpoint: Annotated[HeatingSetpoint, about('A schedule of air temperatures, or "off".')] | None = None
    cooling_setpoint: Annotated[CoolingSetpoint, about('A schedule of air temperatures, or "off".')] | None = None
    people: Annotated[float, Unit("", 0, 100_000), about("How many there are when the room is full.")] | None = None
    area_per_person: Annotated[float, Unit("m²", 0.2, 10_000), about("In place of people.")] | None = None
    occupancy: Annotated[ShareSchedule, about("Share of the people present. Comfort counts above 0.")] | None = None
    gains: Annotated[list[GainSpec], Field(max_length=MAX_GAINS)] | None = None
    infiltration: AirChanges | None = None
    ventilation: VentilationSpec | None = None
    free_cooling: Annotated[NameOr[FreeCoolingSpec], about('"economiser", "windows", "none" or a table.')] | None = None
    furniture: Annotated[NameOr[FurnitureSpec], about('A table, or "none".')] | None = None

    @model_validator(mode="after")
    def _one_count(self) -> Self:
        _at_most_one(self, "people", "area_per_person")
        return self


class UseSpec(EntrySpec, LoadsSpec):
    """The people, gains, air and setpoints of a kind of room."""
