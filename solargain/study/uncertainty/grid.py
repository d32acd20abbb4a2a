"""The building's hourly loads over a small grid of the two physical inputs, and the weights that interpolate them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from solargain.physics.laws import Array
from solargain.room.model import Room
from solargain.scenario.model import Uncertainty
from solargain.study.compare import loads_of
from solargain.study.results import OptionResult, Study
from solargain.study.runner import Job, run_jobs
from solargain.windows.build import scaled

WIDE = 0.4  # a half-range above this takes five points, and not three

_scaled = lru_cache(maxsize=1024)(scaled)


@dataclass(frozen=True)
class Grid:
    """Factors on the stated values. Three of each leave eight points to run, which is one batch of the engine."""

    gains: tuple[float, ...]
    glass: tuple[float, ...]

    @property
    def points(self) -> list[tuple[float, float]]:
        return [(gains, glass) for gains in self.gains for glass in self.glass]

    def weights(self, gains: Array, glass: Array) -> Array:
        """[case, point], for the polynomial through all the points."""
        both = _lagrange(self.gains, gains)[:, :, None] * _lagrange(self.glass, glass)[:, None, :]
        return both.reshape(len(gains), -1)


def grid_for(settings: Uncertainty) -> Grid:
    def factors(half_range: float) -> tuple[float, ...]:
        steps = (-1, -0.5, 0, 0.5, 1) if half_range > WIDE else (-1, 0, 1)
        return tuple(dict.fromkeys(1 + step * half_range for step in steps))

    return Grid(factors(settings.internal_gains), factors(settings.glass))


def _lagrange(nodes: Sequence[float], at: Array) -> Array:
    weights = np.ones((len(at), len(nodes)))
    for column, node in enumerate(nodes):
        for other in nodes:
            if other != node:
                weights[:, column] *= (at - other) / (node - other)
    return weights


def doubted(room: Room, gains: float, glass: float) -> Room:
    """The room with its internal gains, and the transmittance of the glass that is there today, times these factors."""
    sources = (replace(gain, power=gain.power * gains, latent_power=gain.latent_power * gains) for gain in room.gains)
    windows = (
        window if glass == 1 else replace(window, glazing=_scaled(window.glazing, glass)) for window in room.windows
    )
    return replace(room, gains=tuple(sources), windows=tuple(windows))


def grid_loads(
    study: Study, results: Sequence[OptionResult], grid: Grid, threads: int | None, on_room: Callable[[], None]
) -> Array:
    """[option, point, heating or cooling, hour] for the whole building. The study has the middle point already."""
    points, spaces = grid.points, study.scenario.spaces
    middle = points.index((1, 1))
    others = [index for index in range(len(points)) if index != middle]
    loads = np.zeros((len(results), len(points), 2, study.climate.hours))
    loads[:, middle] = [(result.account.heating, result.account.cooling) for result in results]
    if not others:
        return loads

    def job(index: int) -> Job[Array]:
        rooms = [doubted(spaces[index].room, *points[other]) for other in others]
        return Job([result.option.applied(index, room) for result in results for room in rooms], loads_of)

    for space, kept in zip(spaces, run_jobs(map(job, range(len(spaces))), study.climate, threads), strict=True):
        for place, room_loads in enumerate(kept):
            option, other = divmod(place, len(others))
            loads[option, others[other]] += space.count * room_loads
        on_room()
    return loads
