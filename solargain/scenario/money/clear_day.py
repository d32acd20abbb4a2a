"""The options of `solargain clear-day`, and the table that they ask for."""

from collections.abc import Mapping
from dataclasses import astuple, dataclass
from typing import Annotated

import numpy as np
from pydantic import Field, PlainValidator

from solargain.physics.laws import Array
from solargain.scenario.base import Notes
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
from solargain.scenario.money.values import read_month
from solargain.weather.clear_day import clear_day_total, clear_sun

SOLAR_HOURS = np.arange(24.0)
ALL_FACINGS = (*range(0, 360, 45), None)


class ClearDaySpec(OptionsSpec):
    latitude: Latitude
    month: Annotated[int, PlainValidator(read_month)]
    facing: list[Annotated[float | None, PlainValidator(read_facing)]] = Field(default_factory=list, max_length=100)
    area: list[GlassArea] = Field(default_factory=list)
    shgc: Shgc | None = None
    sc: ShadingCoefficient | None = None


@dataclass(frozen=True)
class Day:
    hourly: tuple[float, ...]  # at each solar hour from midnight, in W or W/m²
    daily: float  # Wh or Wh/m²


@dataclass(frozen=True)
class Surface:
    facing: str
    area: float
    direct: Day
    diffuse: Day
    effective: Day  # less what glass loses at oblique angles
    gain: Day | None  # through `area` of window, if its SHGC is known


@dataclass(frozen=True)
class ClearDayTable:
    latitude: float
    month: int
    shgc: float | None
    direct_normal: Day
    surfaces: tuple[Surface, ...]
    total_gain: Day | None  # if areas were given


def read_clear_day(options: Mapping[str, object]) -> ClearDayTable:
    notes = Notes()
    spec = parse_options(ClearDaySpec, options, notes)
    shgc = gain_coefficient(spec.shgc, spec.sc, notes.at("--shgc"))
    if spec.area and len(spec.area) != len(spec.facing):
        notes.at("--area").problem(f"needs one for each --facing; there are {len(spec.area)} for {len(spec.facing)}")
    if spec.area and shgc is None:
        notes.at("--area").problem("needs --shgc or --sc to give a window's gain")
    notes.check()

    facings = spec.facing or ALL_FACINGS
    surfaces, total = [], np.zeros(25)
    for azimuth, area in zip(facings, spec.area or [1.0] * len(facings), strict=True):
        _, direct, diffuse, effective = _sun(spec, azimuth)
        gain = None if shgc is None else effective * shgc * area
        total += 0.0 if gain is None else gain
        days = _day(direct), _day(diffuse), _day(effective)
        surfaces.append(Surface(facing_name(azimuth), area, *days, None if gain is None else _day(gain)))
    direct_normal = _day(_sun(spec, None)[0])
    return ClearDayTable(
        spec.latitude, spec.month, shgc, direct_normal, tuple(surfaces), _day(total) if spec.area else None
    )


def _sun(spec: ClearDaySpec, azimuth: float | None) -> Array:
    """A row for each part of `ClearSun`: its 24 hours, and then the day's total."""
    hourly = astuple(clear_sun(spec.latitude, spec.month, azimuth, SOLAR_HOURS))
    return np.column_stack([np.array(hourly), astuple(clear_day_total(spec.latitude, spec.month, azimuth))])


def _day(row: Array) -> Day:
    return Day(tuple(row[:-1].tolist()), float(row[-1]))
