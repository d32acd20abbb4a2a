"""The `[hvac]` table: equipment as it is rated on its label."""

from typing import Annotated, Literal

import numpy as np
from numpy.polynomial.polynomial import polyval, polyval2d
from pydantic import Field

from solargain.economics.model import ELECTRICITY, Backup, Equipment
from solargain.physics.constants import ZERO_CELSIUS
from solargain.physics.laws import Array
from solargain.scenario.base import AnyCase, Notes, Spec
from solargain.scenario.measures import BTU, HOUR
from solargain.scenario.money.fuels import BURNT, Fuel
from solargain.scenario.money.values import Months
from solargain.scenario.units import Temperature, Unit

BTU_PER_WH = HOUR / BTU
DOUBTFUL_COP = 8.0
LOWEST_RATINGS = {"eer": 5.5, "hspf": 5.5, "seer": 8.5}  # Btu/Wh; European labels reach about these in W per W

# Electricity per unit of load, from EnergyPlus's example air-to-air heat pump (the curves HPACEIRFT and
# HPACHeatEIRFT), in °C. Cooling is a polynomial in the room's wet bulb (rows) and the outdoor air (columns).
COOLING_INPUT = np.array([[0.342414409, 0.004977216, 0.000437951], [0.034885008, -0.000728028, 0], [-0.0006237, 0, 0]])
HEATING_INPUT = np.array([1.19248, -0.0300438, 0.00103745, -0.000023328])
COOLING_RANGE, HEATING_RANGE = np.linspace(18, 46, 29), np.linspace(-20, 20, 21)
ROOM_WET_BULB, COOLING_RATED_AT, SEER_RATED_AT, HEATING_RATED_AT = 19.4, 35.0, 27.8, 8.3  # 67, 95, 82 and 47 °F
CURVE_SOURCE = "EnergyPlus's example air-to-air heat pump"

Cop = Annotated[float, Unit("", 0.1, 20)]
Efficiency = Annotated[float, Unit("", 0.1, 10, slip="%")]
BtuRating = Annotated[float, Unit("Btu/Wh", 1, 70)]


class PointSpec(Spec):
    outdoor: Temperature = Field(description="The outdoor air's temperature.")
    efficiency: Cop = Field(description="The COP or efficiency at that temperature.")


class EquipmentSpec(Spec):
    fuel: Fuel | None = Field(None, description="What it runs on.")
    cop: Cop | None = Field(None, description="Heat moved per unit of fuel.")
    curve: list[PointSpec] | None = Field(
        None, min_length=2, max_length=200, description="Its efficiency by outdoor temperature, in place of a rating."
    )
    follows_weather: bool | None = Field(None, description="Vary the rating as an air-to-air unit's does.")


class CoolingSpec(EquipmentSpec):
    eer: BtuRating | None = Field(None, description="Energy efficiency ratio, in Btu per Wh.")
    seer: BtuRating | None = Field(None, description="Seasonal energy efficiency ratio, in Btu per Wh.")


class BackupSpec(Spec):
    fuel: Fuel = Field(description="What it runs on.")
    efficiency: Efficiency | None = Field(None, description="Heat delivered per unit of fuel.")
    below: Temperature = Field(description="It takes the whole load when it is colder than this outdoors.")


class HeatingSpec(EquipmentSpec):
    type: Annotated[Literal["boiler", "furnace", "resistance", "heat-pump", "district"], AnyCase] | None = Field(
        None, description="The kind of equipment, which gives the defaults of fuel and efficiency."
    )
    efficiency: Efficiency | None = Field(None, description="Heat delivered per unit of fuel, such as an AFUE.")
    hspf: BtuRating | None = Field(None, description="Heating seasonal performance factor, in Btu per Wh.")
    backup: BackupSpec | None = Field(None, description="What takes over from a heat pump in the cold.")


class HvacSpec(Spec):
    cooling: CoolingSpec | None = Field(None, description="The cooling equipment.")
    heating: HeatingSpec | None = Field(None, description="The heating equipment.")
    heating_months: Months | None = Field(None, description='The heating season, such as "10-4", for reports.')
    co2: dict[Fuel, Annotated[float, Unit("kg/kWh", 0, 5, slip="g/kWh")]] = Field(
        default_factory=dict, description="kg of CO2 for each kWh of a fuel."
    )


def build_cooling(spec: CoolingSpec, notes: Notes) -> Equipment:
    fuel = _fuel(spec, ELECTRICITY, notes)
    rating = _rating(spec, {"cop": spec.cop, "eer": spec.eer, "seer": spec.seer}, notes)
    if spec.curve:
        return _from_curve(fuel, spec.curve, notes.at("curve"))
    if rating is None and fuel == "district_cooling":
        rating = notes.default("cop", 1.0, "", "Chilled water is metered as cooling")
    elif rating is None:
        if fuel != ELECTRICITY:
            notes.problem(f"cooling by {fuel} needs a cop")
        rating = usual_cop(notes)
    if not spec.follows_weather:
        return Equipment(fuel, rating)
    if fuel != ELECTRICITY:
        notes.at("follows_weather").problem("is for electric cooling; give other equipment a curve")
    outdoors = np.append(COOLING_RANGE, SEER_RATED_AT if spec.seer else COOLING_RATED_AT)
    inputs = polyval2d(np.full_like(outdoors, ROOM_WET_BULB), outdoors, COOLING_INPUT)
    return _following(rating, outdoors, np.asarray(inputs), notes)


def build_heating(spec: HeatingSpec, usual_fuel: str, notes: Notes) -> Equipment:
    """`usual_fuel` is what a boiler or furnace burns if the table does not say."""
    pump = spec.type == "heat-pump" or bool(spec.cop or spec.hspf or spec.follows_weather)
    fuel = _fuel(spec, _heating_fuel(spec, pump, usual_fuel), notes)
    wanted = {"resistance": ELECTRICITY, "district": "district_heating"}.get(spec.type or "", fuel)
    if fuel != wanted or fuel == "district_cooling":
        notes.at("fuel").problem(f"{spec.type or 'this'} heating cannot run on {fuel}")
    if spec.hspf and fuel != ELECTRICITY:
        notes.at("hspf").problem(f"rates an electric heat pump; for {fuel}, give an efficiency such as the AFUE")
    rating = _rating(spec, {"efficiency": spec.efficiency, "cop": spec.cop, "hspf": spec.hspf}, notes)
    if spec.curve:
        equipment = _from_curve(fuel, spec.curve, notes.at("curve"))
    elif rating is None and pump:
        cop, when = (3.3, "at its rating point") if spec.follows_weather else (2.5, "over a season")
        equipment = Equipment(fuel, notes.default("cop", cop, "", f"An assumption: an air-source heat pump {when}"))
    else:
        equipment = Equipment(fuel, rating or plain_efficiency(fuel, notes))
    if spec.type in ("boiler", "furnace", "resistance") or (fuel != ELECTRICITY and not pump):
        check_efficiency(equipment.efficiency, notes)
    if spec.follows_weather and not spec.curve:
        if fuel != ELECTRICITY or spec.hspf or equipment.efficiency <= 1:
            notes.at("follows_weather").problem("needs an electric heat pump's cop at 8.3 °C (47 °F); or give a curve")
        outdoors = np.append(HEATING_RANGE, HEATING_RATED_AT)
        equipment = _following(equipment.efficiency, outdoors, polyval(outdoors, HEATING_INPUT), notes)
    return Equipment(fuel, equipment.efficiency, equipment.curve, _backup(spec.backup, notes.at("backup")))


def usual_cop(notes: Notes) -> float:
    return notes.default("cop", 3.0, "", "An assumption: an air-cooled packaged unit")


def plain_efficiency(fuel: str, notes: Notes) -> float:
    if fuel in BURNT:
        return notes.default("efficiency", 0.8, "", "An assumption: a boiler or furnace that does not condense")
    source = (
        "Resistance heat; give a cop for a heat pump" if fuel == ELECTRICITY else "District heat is metered as heat"
    )
    return notes.default("efficiency", 1.0, "", source)


def check_efficiency(efficiency: float, notes: Notes) -> None:
    if efficiency > 1:
        notes.problem(
            f"an efficiency of {efficiency:g} is for a heat pump alone; a boiler's or furnace's is on the higher "
            "heating value, and at most 1"
        )


def doubt_cop(cop: float, notes: Notes) -> None:
    if cop > DOUBTFUL_COP:
        notes.warn(f"a COP of {cop:g} is very high; an EER, SEER or HSPF of {cop:g} is a COP of {cop / BTU_PER_WH:.2f}")


def _fuel(spec: EquipmentSpec, usual: str, notes: Notes) -> str:
    return notes.default("fuel", usual, "", "An assumption") if spec.fuel is None else spec.fuel


def _heating_fuel(spec: HeatingSpec, pump: bool, usual: str) -> str:
    if pump or spec.type == "resistance":
        return ELECTRICITY
    if spec.type == "district":
        return "district_heating"
    return usual if usual in BURNT or spec.type is None else "gas"


def _rating(spec: EquipmentSpec, ratings: dict[str, float | None], notes: Notes) -> float | None:
    """The one rating that was given, as a COP or efficiency."""
    given = {key: value for key, value in ratings.items() if value is not None}
    if len(keys := [*given, *(["curve"] if spec.curve else [])]) > 1:
        notes.problem(f"has {' and '.join(keys)}; give only one")
    if not given:
        return None
    key, value = given.popitem()
    if key in ("cop", "efficiency"):
        doubt_cop(value, notes.at(key))
        return value
    if value < LOWEST_RATINGS[key]:
        notes.at(key).warn(f"{value:g} Btu per Wh is very low; a ratio in W per W, as on European labels, is a cop")
    return value / BTU_PER_WH


def _backup(spec: BackupSpec | None, notes: Notes) -> Backup | None:
    if spec is None:
        return None
    efficiency = spec.efficiency or plain_efficiency(spec.fuel, notes)
    check_efficiency(efficiency, notes)
    return Backup(spec.fuel, efficiency, spec.below)


def _from_curve(fuel: str, curve: list[PointSpec], notes: Notes) -> Equipment:
    points = {point.outdoor: point.efficiency for point in curve}
    if len(points) < len(curve):
        notes.problem("has the same outdoor temperature twice")
    best = max(points.values())
    doubt_cop(best, notes)
    return Equipment(fuel, best, tuple((outdoors, points[outdoors] / best) for outdoors in sorted(points)))


def _following(cop: float, celsius: Array, inputs: Array, notes: Notes) -> Equipment:
    """Electric equipment whose last `inputs` is at its rating point."""
    notes.default("curve", f"rated at {celsius[-1]:g} °C outdoors", "", CURVE_SOURCE)
    points = zip((celsius[:-1] + ZERO_CELSIUS).tolist(), (inputs[-1] / inputs[:-1]).tolist(), strict=True)
    return Equipment(ELECTRICITY, cop, tuple(points))
