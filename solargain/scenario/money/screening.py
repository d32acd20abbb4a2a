"""The options of `solargain screen`, made into the inputs of the monthly method."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated

from pydantic import PlainValidator

from solargain.economics.bills import cold_months
from solargain.economics.model import ALL_MONTHS, ELECTRICITY
from solargain.economics.monthly import Season
from solargain.scenario.base import Notes
from solargain.scenario.money.costs import doubt_cost
from solargain.scenario.money.fuels import BURNT, Fuel, checked_price, is_per_kwh
from solargain.scenario.money.hvac import Cop, Efficiency, check_efficiency, doubt_cop, plain_efficiency, usual_cop
from solargain.scenario.money.options import (
    GlassArea,
    Latitude,
    OptionsSpec,
    ShadingCoefficient,
    Shgc,
    facing_name,
    gain_coefficient,
    parse_options,
    read_facing,
)
from solargain.scenario.money.values import MONTH_NAMES, Months, Sum, SumPerArea, read_months
from solargain.scenario.units import PriceValue, Unit
from solargain.weather.calendar import make_calendar
from solargain.weather.clear_day import GROUND_REFLECTANCE, clear_day_total

DAILY_SUN = Unit("kWh/m²", 0, 15, slip="Wh/m2,MJ/m2")
NORTHERN_SEASONS, SOUTHERN_SEASONS = ("6-9", "10-4"), ("12-3", "4-10")  # cooling and heating, as in the textbook


def _twelve(written: str) -> tuple[float, ...]:
    figures = written.split(";" if ";" in written else "," if "," in written else None)
    if len(figures) != 12:
        raise ValueError(f"has {len(figures)} figures; it needs 12, from January, in kWh/m² a day")
    return tuple(map(DAILY_SUN.read, figures))


class ScreenSpec(OptionsSpec):
    area: GlassArea
    shgc: Shgc | None = None
    sc: ShadingCoefficient | None = None
    new_shgc: Shgc | None = None
    new_sc: ShadingCoefficient | None = None
    daily_sun: Annotated[tuple[float, ...], PlainValidator(_twelve)] | None = None
    weather: str | None = None
    latitude: Latitude | None = None
    facing: Annotated[float | None, PlainValidator(read_facing)] = None
    cooling_months: Months | None = None
    heating_months: Months | None = None
    electricity: PriceValue | None = None
    cop: Cop | None = None
    fuel: PriceValue | None = None
    fuel_type: Fuel | None = None
    efficiency: Efficiency | None = None
    cost_per_area: SumPerArea | None = None
    cost: Sum | None = None
    currency: str = "USD"


@dataclass(frozen=True)
class Climate:
    daily_sun: tuple[float, ...]  # kWh/m², from January
    source: str
    cloudless: bool
    cooling_months: tuple[int, ...]  # the seasons to use if none are given
    heating_months: tuple[int, ...]


@dataclass(frozen=True)
class ScreenInputs:
    climate: Climate
    area: float
    shgc: float
    new_shgc: float
    cooling: Season
    heating: Season
    cost: float | None
    currency: str
    warnings: tuple[str, ...]


def read_screen(options: Mapping[str, object]) -> ScreenInputs:
    notes = Notes()
    spec = parse_options(ScreenSpec, options, notes)
    shgc = _needed_gain(spec.shgc, spec.sc, "--", notes)
    new_shgc = _needed_gain(spec.new_shgc, spec.new_sc, "--new-", notes)
    if new_shgc > shgc:
        notes.at("--new-shgc").warn("lets in more sun than the glass does today; are the two the right way round?")
    climate = notes.attempt(_climate, spec, notes)
    cooling_months, heating_months = _seasons(spec, climate, notes)
    cooling, heating = _cooling(spec, cooling_months, notes), _heating(spec, heating_months, notes)
    if spec.electricity or spec.fuel:
        for option, season in (("--electricity", cooling), ("--fuel", heating)):
            if season.months and season.price is None:
                notes.at(option).problem('is needed for the saving, unless its season\'s months are "none"')
    if spec.cost_per_area:
        doubt_cost(spec.cost_per_area, notes.at("--cost-per-area"))
    costed = spec.cost is not None or spec.cost_per_area is not None
    cost = (spec.cost or 0.0) + (spec.cost_per_area or 0.0) * spec.area if costed else None
    notes.check()
    assert climate is not None
    return ScreenInputs(
        climate, spec.area, shgc, new_shgc, cooling, heating, cost, spec.currency, tuple(notes.warnings)
    )


def _needed_gain(shgc: float | None, shading_coefficient: float | None, prefix: str, notes: Notes) -> float:
    place = notes.at(f"{prefix}shgc")
    gain = gain_coefficient(shgc, shading_coefficient, place)
    if gain is None:
        place.problem(f"is needed, or else {prefix}sc")
    return gain or 0.0


def _climate(spec: ScreenSpec, notes: Notes) -> Climate:
    if sum(source is not None for source in (spec.daily_sun, spec.weather, spec.latitude)) != 1:
        raise notes.error("give the sun in one way: --daily-sun, --weather or --latitude")
    faced = "facing" in spec.model_fields_set
    if faced == (spec.daily_sun is not None):
        cause = "is not used with --daily-sun, whose figures are already for the window"
        raise notes.at("--facing").error(cause if faced else "is needed with --weather or --latitude")
    if spec.weather is not None:
        return _measured(spec.weather, spec.facing, notes)
    cooling, heating = map(read_months, SOUTHERN_SEASONS if (spec.latitude or 0) < 0 else NORTHERN_SEASONS)
    if spec.latitude is None:
        return Climate(spec.daily_sun or (), "the twelve figures given", False, cooling, heating)
    sun = tuple(float(clear_day_total(spec.latitude, month, spec.facing).effective) / 1000 for month in range(1, 13))
    source = (
        f"cloudless days (ASHRAE clear-day model) at latitude {spec.latitude:g}°, facing {facing_name(spec.facing)}"
    )
    notes.at("--latitude").warn("every day is taken as cloudless, so real sun is less; --weather allows for cloud")
    return Climate(sun, source, True, cooling, heating)


def _measured(source: str, azimuth: float | None, notes: Notes) -> Climate:
    from solargain.weather.read import read_weather
    from solargain.weather.sky import plane_normal
    from solargain.weather.summary import hourly_light

    weather = read_weather(source)
    notes.warnings.extend(weather.warnings)
    calendar = make_calendar(weather.year, weather.location.utc_offset)
    normal = plane_normal(0, 0) if azimuth is None else plane_normal(azimuth)
    hourly = hourly_light(weather).on(normal, GROUND_REFLECTANCE).total
    sun = tuple(float(hourly[calendar.month == month].mean()) * 24 / 1000 for month in range(1, 13))
    cold = tuple((cold_months(calendar, weather.air_temperature).nonzero()[0] + 1).tolist())
    warm = tuple(sorted(ALL_MONTHS.difference(cold)))
    return Climate(sun, f"{weather.source}, facing {facing_name(azimuth)}", False, warm, cold)


def _seasons(spec: ScreenSpec, climate: Climate | None, notes: Notes) -> tuple[tuple[int, ...], tuple[int, ...]]:
    cooling, heating = spec.cooling_months, spec.heating_months
    if both := [MONTH_NAMES[month - 1] for month in cooling or () if month in (heating or ())]:
        notes.at("--heating-months").problem(f"shares {', '.join(both)} with --cooling-months")
    if climate is None:
        return cooling or (), heating or ()
    if None in (cooling, heating) and spec.weather is None:
        notes.warn("the seasons are those of a temperate climate; set them with --cooling-months and --heating-months")
    if cooling is None:
        cooling = tuple(month for month in climate.cooling_months if month not in (heating or ()))
    if heating is None:
        heating = tuple(month for month in climate.heating_months if month not in cooling)
    return cooling, heating


def _cooling(spec: ScreenSpec, months: tuple[int, ...], notes: Notes) -> Season:
    cop = spec.cop or usual_cop(notes)
    doubt_cop(cop, notes.at("--cop"))
    if spec.electricity is None:
        return Season(months, cop, None)
    return Season(
        months, cop, checked_price(ELECTRICITY, spec.electricity, None, None, spec.currency, notes.at("--electricity"))
    )


def _heating(spec: ScreenSpec, months: tuple[int, ...], notes: Notes) -> Season:
    pump = (spec.efficiency or 0) > 1 and (spec.fuel is None or is_per_kwh(spec.fuel))
    fuel = spec.fuel_type or (ELECTRICITY if pump else "gas")
    efficiency = spec.efficiency or plain_efficiency(fuel, notes)
    if fuel in BURNT:
        check_efficiency(efficiency, notes.at("--efficiency"))
    price = spec.fuel or (spec.electricity if fuel == ELECTRICITY else None)
    if price is None:
        return Season(months, efficiency, None)
    place = notes.at("--fuel" if spec.fuel_type else "--fuel (gas, unless --fuel-type is given)")
    return Season(months, efficiency, checked_price(fuel, price, None, spec.electricity, spec.currency, place))
