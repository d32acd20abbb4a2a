"""All that a report is made from."""

from collections.abc import Callable
from dataclasses import dataclass

from solargain.physics.laws import Array
from solargain.study.details.advice import Advice, advise, conditioned
from solargain.study.details.facades import Facade, facades_of
from solargain.study.details.glass import Glass, glass_of
from solargain.study.details.rooms import CloseUp, close_ups
from solargain.study.details.sun_path import Sky, skies, sun_tracks
from solargain.study.optimise.results import Optimum
from solargain.study.results import OptionResult, Study
from solargain.study.uncertainty.results import Ranges
from solargain.weather.summary import WeatherSummary, summarise


@dataclass(frozen=True, eq=False)
class Details:
    study: Study
    advice: Advice
    comfort_only: bool
    ranges: Ranges | None
    optimum: Optimum | None
    weather: WeatherSummary
    glass: dict[OptionResult, Glass]
    facades: tuple[Facade, ...]
    rooms: tuple[CloseUp, ...]  # the least comfortable first
    skies: tuple[Sky, ...]
    sun_tracks: dict[int, Array]


def gather(
    study: Study,
    comfort_only: bool = False,
    ranges: Ranges | None = None,
    optimum: Optimum | None = None,
    threads: int | None = None,
    on_progress: Callable[[int, int], None] = lambda done, due: None,
) -> Details:
    advice = advise(study, comfort_only=comfort_only, optimum=optimum)
    rooms = close_ups(study, advice, comfort_only, threads)
    saving = advice.featured if conditioned(study) and not comfort_only else ()
    return Details(
        study=study,
        advice=advice,
        comfort_only=comfort_only,
        ranges=ranges,
        optimum=optimum,
        weather=summarise(study.scenario.weather),
        glass={option: glass_of(study.options[0], option) for option in study.options},
        facades=facades_of(study, saving, threads, on_progress),
        rooms=rooms,
        skies=skies(study, rooms),
        sun_tracks=sun_tracks(study.scenario.weather),
    )
