"""A year's comfort in one room under one option, as a few figures for each seat."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solargain.comfort import solarcal
from solargain.comfort.adaptive import Overheating, tm52
from solargain.comfort.body import SKIN_AREA, HeatBalance, balance
from solargain.comfort.exposure import exposure_of
from solargain.comfort.layout import Layout, layout_of
from solargain.comfort.model import ComfortSettings, Seat
from solargain.comfort.near_window import asymmetry_hours, draught_hours
from solargain.comfort.series import SeatHours, exposed_hours, occupied_hours
from solargain.comfort.zone import is_adaptive, seasons_of
from solargain.physics.laws import Array
from solargain.room.climate import Climate
from solargain.room.hours import RoomHours
from solargain.room.model import Room

DIRECT_SUN = 10.0  # W/m² over the body's silhouette, worth about a third of a kelvin of radiant temperature


@dataclass(frozen=True)
class Moment:
    """One hour at a seat, in SI and kelvin."""

    seat: Seat
    hour: int  # of the year; `Calendar.time` gives its date
    air_temperature: float
    radiant_temperature: float  # sun on the body included
    sun_rise: float  # K of that which is the sun's
    operative_temperature: float
    vapour_pressure: float
    pressure: float
    clothing: float  # clo
    pmv: float
    excess: float  # K of operative temperature beyond the comfort zone; negative inside it
    out_of_range: bool

    @property
    def balance(self) -> HeatBalance:
        """With convection for the seat's posture and air speed, at the site's pressure."""
        seat = self.seat
        conditions = self.air_temperature, self.radiant_temperature, seat.relative_air_speed, self.vapour_pressure
        return balance(*conditions, seat.activity, self.clothing, seat.posture, self.pressure)

    @property
    def sun_absorbed(self) -> float:
        """W of sunlight that skin and clothing absorb. `balance.radiation` is already net of its effect."""
        field = self.sun_rise * solarcal.RADIATION_COEFFICIENT * solarcal.RADIATING_SHARE[self.seat.posture]
        return field * solarcal.EMISSIVITY * SKIN_AREA


@dataclass(frozen=True)
class SeatComfort:
    """All counts are of occupied hours."""

    seat: Seat
    too_warm_hours: int
    too_cold_hours: int
    warm_degree_hours: float  # K·h of operative temperature above the comfort zone
    cold_degree_hours: float
    direct_sun_hours: int
    out_of_range_hours: int  # of the model that judges the room; they are judged like any other
    pmv_out_of_range_hours: int  # the same, unless the adaptive model is the judge
    warm_asymmetry_hours: int
    cold_asymmetry_hours: int
    downdraught_hours: int
    warmest: Moment | None  # furthest towards or past the zone's warm edge; None if no hour is on that side
    coldest: Moment | None
    overheating: Overheating | None  # TM52, where the adaptive model is the judge
    passes: bool  # within the allowed share of uncomfortable hours, and not overheating

    @property
    def uncomfortable_hours(self) -> int:
        return self.too_warm_hours + self.too_cold_hours

    @property
    def worst(self) -> Moment | None:
        """None only in a room that is never occupied."""
        return max(filter(None, (self.warmest, self.coldest)), key=lambda moment: moment.excess, default=None)


@dataclass(frozen=True)
class RoomComfort:
    standard: str  # in words, for the reader of a report
    occupied_hours: int
    allowed_hours: float  # uncomfortable ones, at a seat that passes
    seats: tuple[SeatComfort, ...]

    @property
    def too_warm_hours(self) -> int:
        """At the seat that is too warm most often."""
        return max((seat.too_warm_hours for seat in self.seats), default=0)

    @property
    def too_cold_hours(self) -> int:
        return max((seat.too_cold_hours for seat in self.seats), default=0)

    @property
    def worst_seat(self) -> SeatComfort:
        return max(self.seats, key=lambda seat: seat.uncomfortable_hours)

    @property
    def passes(self) -> bool:
        return all(seat.passes for seat in self.seats)


def assess(
    room: Room, seats: Sequence[Seat], settings: ComfortSettings, climate: Climate, hours: RoomHours
) -> RoomComfort:
    layout = layout_of(room)
    occupied = int(np.count_nonzero(occupied_hours(room.occupancy, climate)))
    allowed = settings.allowed_share * occupied
    results = (_seat_comfort(layout, room, seat, settings, climate, hours, allowed) for seat in seats)
    return RoomComfort(_standard(room, settings), occupied, allowed, tuple(results))


def _standard(room: Room, settings: ComfortSettings) -> str:
    if not is_adaptive(room, settings):
        return f"ISO 7730, PMV within ±{settings.pmv_limit:g}"
    band = f"category {settings.category}"
    if settings.adaptive_standard == "ASHRAE 55":
        band = f"{90 if settings.category == 'I' else 80}% acceptability"
    return f"{settings.adaptive_standard} adaptive, {band}, with CIBSE TM52"


def _seat_comfort(
    layout: Layout,
    room: Room,
    seat: Seat,
    settings: ComfortSettings,
    climate: Climate,
    hours: RoomHours,
    allowed: float,
) -> SeatComfort:
    series = exposed_hours(exposure_of(layout, seat, climate), room, seat, settings, climate, hours)
    occupied = series.occupied

    def count(flags: NDArray[np.bool_]) -> int:
        return int(np.count_nonzero(flags & occupied))

    warm, cold = (np.where(side & occupied, series.excess, -np.inf) for side in (series.warm_side, ~series.warm_side))
    too_warm, too_cold = count(warm > 0), count(cold > 0)
    overheating = None
    if is_adaptive(room, settings):
        seasons = seasons_of(climate)
        overheating = tm52(series.operative_temperature, seasons.running_mean, occupied & seasons.summer)
    warm_asymmetry, cold_asymmetry = asymmetry_hours(layout, seat, hours)
    return SeatComfort(
        seat=seat,
        too_warm_hours=too_warm,
        too_cold_hours=too_cold,
        warm_degree_hours=float(np.maximum(warm, 0).sum()),
        cold_degree_hours=float(np.maximum(cold, 0).sum()),
        direct_sun_hours=count(series.direct_sun > DIRECT_SUN),
        out_of_range_hours=count(series.out_of_range),
        pmv_out_of_range_hours=count(series.pmv_out_of_range),
        warm_asymmetry_hours=count(warm_asymmetry),
        cold_asymmetry_hours=count(cold_asymmetry),
        downdraught_hours=count(draught_hours(layout, seat, hours, series.pmv)),
        warmest=_peak(warm, seat, series, climate, hours),
        coldest=_peak(cold, seat, series, climate, hours),
        overheating=overheating,
        passes=too_warm + too_cold <= allowed and not (overheating and overheating.overheats),
    )


def _peak(excess: Array, seat: Seat, series: SeatHours, climate: Climate, hours: RoomHours) -> Moment | None:
    hour = int(excess.argmax())
    if excess[hour] == -np.inf:
        return None
    return Moment(
        seat=seat,
        hour=hour,
        air_temperature=float(hours.air_temperature[hour]),
        radiant_temperature=float(series.radiant_temperature[hour]),
        sun_rise=float(series.sun_rise[hour]),
        operative_temperature=float(series.operative_temperature[hour]),
        vapour_pressure=float(series.vapour_pressure[hour]),
        pressure=float(climate.pressure[hour]),
        clothing=float(series.clothing[hour]),
        pmv=float(series.pmv[hour]),
        excess=float(excess[hour]),
        out_of_range=bool(series.out_of_range[hour]),
    )
