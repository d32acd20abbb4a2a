"""Sampling the doubtful inputs, and summing up the outcomes."""

import math
from collections.abc import Callable
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from solargain.physics.laws import Array
from solargain.scenario.model import Uncertainty
from solargain.study.results import Study
from solargain.study.uncertainty.outcomes import Cases, Outcomes, outcomes
from solargain.study.uncertainty.results import INPUTS, Influence, OptionRanges, Ranges, Spread

STEPS = np.linspace(-1, 1, 17)  # along one input's range, while the others stay as stated
NOISE = 1e-9  # a swing that is this small a share of the outcome is rounding


def outcome_ranges(
    study: Study, threads: int | None = None, on_progress: Callable[[int, int], None] | None = None
) -> Ranges:
    """Each input is uniform over its range, and independent of the others. The same seed gives the same figures."""
    stated = study.scenario.uncertainty
    settings = replace(stated, samples=1 << (stated.samples - 1).bit_length())  # Sobol points balance in powers of 2
    baseline, *names = (option.name for option in study.options)
    if not (names and study.scenario.economics.priced):
        return Ranges(settings, tuple(map(OptionRanges, (baseline, *names))))
    found = zip(names, outcomes(study, _cases(settings), threads, on_progress), strict=True)
    return Ranges(settings, (OptionRanges(baseline), *(_summed_up(*pair, settings.samples) for pair in found)))


def _half_ranges(settings: Uncertainty) -> dict[str, float]:
    return {key: getattr(settings, "energy_prices" if key.endswith("_price") else key) for key in INPUTS}


def _cases(settings: Uncertainty) -> Cases:
    """The samples, and after them each input's STEPS."""
    from scipy.stats import qmc

    samples = 2 * qmc.Sobol(len(INPUTS), rng=settings.seed).random(settings.samples) - 1
    offsets = np.vstack([samples, np.kron(np.eye(len(INPUTS)), STEPS[:, None])])
    return {
        key: 1 + half * column for (key, half), column in zip(_half_ranges(settings).items(), offsets.T, strict=True)
    }


def _summed_up(name: str, found: Outcomes, samples: int) -> OptionRanges:
    def spread(values: Array | None) -> Spread | None:
        if values is None:
            return None
        # Picks samples and never averages two, so that "never" can be one of them.
        return Spread(*np.quantile(values[:samples], (0.1, 0.5, 0.9), method="inverted_cdf").tolist())

    chance = None if found.pays_within_life is None else float(found.pays_within_life[:samples].mean())
    along = (found.saving if found.npv is None else found.npv)[samples:].reshape(len(INPUTS), len(STEPS))
    return OptionRanges(
        name, spread(found.saving), spread(found.payback), spread(found.npv), chance, _influences(along)
    )


def _influences(along: Array) -> tuple[Influence, ...]:
    variances = ((along[:, 1:] + along[:, :-1]) / 2).var(axis=1)  # the midpoint rule
    moving = np.ptp(along, axis=1) > NOISE * max(abs(along).max(), 1.0)
    influences = (
        Influence(key, float(variance / variances[moving].sum()), float(row[0]), float(row[-1]))
        for key, variance, row, moves in zip(INPUTS, variances, along, moving, strict=True)
        if moves
    )
    return tuple(sorted(influences, key=lambda influence: -influence.share))


def ranges_document(ranges: Ranges) -> list[dict[str, Any]]:
    """Ready for JSON: an entry for each option in the study's order. A payback of null is "never"."""

    def percentiles(spread: Spread | None) -> dict[str, float | None] | None:
        return {key: value if value < math.inf else None for key, value in asdict(spread).items()} if spread else None

    return [
        {
            "name": option.name,
            "annual_saving": percentiles(option.saving),
            "simple_payback_years": percentiles(option.payback),
            "npv": percentiles(option.npv),
            "chance_pays_within_life": option.chance_pays_within_life,
            "influences": [asdict(influence) for influence in option.influences],
        }
        for option in ranges.options
    ]
