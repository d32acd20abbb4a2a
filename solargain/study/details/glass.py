"""What each option does to the windows themselves: their ratings, their daylight, and where their sun goes."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from solargain.room.model import Window
from solargain.study.results import OptionResult, WindowResult
from solargain.windows.products import Control, Film, Glazing, Shade
from solargain.windows.rating import Rating, rate


class BuildUp(NamedTuple):
    glazing: Glazing
    film: Film | None
    shade: Shade | None


class SunShares(NamedTuple):
    """Of the year's sun on the baseline's windows. They add up to 1, or to more if an option takes shading away."""

    shaded: float  # kept off by new overhangs and fins
    rejected: float  # reflected, or absorbed and lost outdoors
    absorbed: float  # and passed indoors as heat
    transmitted: float


@dataclass(frozen=True)
class Rated:
    build_up: BuildUp
    area: float  # m², in the whole building
    rating: Rating  # with any shade down


@dataclass(frozen=True)
class Glass:
    """For the baseline, all windows. For an option, those that it changes; but `sun` is always for all."""

    ratings: tuple[Rated, ...]  # the largest area first
    daylight_lost: float | None  # a share; None if those windows let in none before
    sun: SunShares | None  # None if no sun reaches a window


def build_up(window: Window) -> BuildUp:
    return BuildUp(window.glazing, window.film, window.shade)


@lru_cache(maxsize=1024)
def rating_of(layers: BuildUp) -> Rating:
    return rate(*layers)


def glass_of(baseline: OptionResult, option: OptionResult) -> Glass:
    pairs = [
        (count, old, new)
        for count, old, new in _pairs(baseline, option)
        if option is baseline or new.window != old.window
    ]
    areas: dict[BuildUp, float] = defaultdict(float)
    for count, _, new in pairs:
        areas[build_up(new.window)] += count * new.window.area
    largest_first = sorted(areas.items(), key=lambda item: -item[1])
    before = sum(count * _daylight(old) for count, old, _ in pairs)
    after = sum(count * _daylight(new) for count, _, new in pairs)
    return Glass(
        ratings=tuple(Rated(layers, area, rating_of(layers)) for layers, area in largest_first),
        daylight_lost=1 - after / before if before > 0 else None,
        sun=_sun_shares(baseline, option),
    )


def _pairs(baseline: OptionResult, option: OptionResult) -> Iterator[tuple[int, WindowResult, WindowResult]]:
    for before, after in zip(baseline.rooms, option.rooms, strict=True):
        for old, new in zip(before.windows, after.windows, strict=True):
            yield before.count, old, new


def _daylight(result: WindowResult) -> float:
    """The year's transmitted sun, which follows angles, shadows and a shade's control, weighted for the eye.

    The weight is the window's visible over its solar transmittance. Most of the light behind a shade that moves comes
    in while it is up, so that shade is left out of the weight.
    """
    layers = build_up(result.window)
    if layers.shade and layers.shade.control != Control():
        layers = layers._replace(shade=None)
    rating = rating_of(layers)
    if rating.solar_transmittance <= 0:
        return 0.0
    return result.transmitted_kwh * rating.visible_transmittance / rating.solar_transmittance


def _sun_shares(baseline: OptionResult, option: OptionResult) -> SunShares | None:
    whole, incident, transmitted = baseline.incident_kwh, option.incident_kwh, option.transmitted_kwh
    if whole <= 0:
        return None
    absorbed = sum(count * new.reemitted_kwh for count, _, new in _pairs(baseline, option))
    parts = whole - incident, incident - transmitted - absorbed, absorbed, transmitted
    return SunShares(*(max(part, 0.0) / whole for part in parts))
