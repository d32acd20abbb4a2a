"""`simulate` and its result, as Python programs use them."""

from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from solargain.scenario.model import Scenario
from solargain.study.compare import run_study
from solargain.study.hourly import HourlyBlock
from solargain.study.results import Study
from solargain.study.summary import option_figures, summary_document


class Result:
    """What `simulate` returns."""

    def __init__(self, study: Study, threads: int | None) -> None:
        self._study, self._threads = study, threads

    @cached_property
    def summary(self) -> pd.DataFrame:
        """A row for each option, the baseline first, with the single numbers of summary.json. Its null is NaN here."""
        table = pd.DataFrame([option_figures(option) for option in self._study.options])
        unknown = [name for name in table if name != "pays_within_life" and table[name].dtype == object]
        return table.astype({name: float for name in unknown if name != "name"})

    @cached_property
    def hourly(self) -> pd.DataFrame:
        """The table of hourly.csv. A study does not hold its hours, so the first use of this runs it again."""
        blocks: list[HourlyBlock] = []
        run_study(self._study.scenario, threads=self._threads, on_hourly=blocks.append)
        hours = self._study.climate.hours
        times = pd.date_range(self._study.climate.calendar.start, periods=hours, freq="h")
        labels = {
            "time": times.take(np.tile(np.arange(hours), len(blocks))),
            "option": pd.Index([block.option for block in blocks]).repeat(hours),
            "room": pd.Index([block.room for block in blocks]).repeat(hours),
        }
        values = {name: np.concatenate([block.columns[name] for block in blocks]) for name in blocks[0].columns}
        return pd.DataFrame(labels | values)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Repairs to the weather, what was inferred, and each option's risks."""
        return self._study.warnings

    def to_dict(self) -> dict[str, Any]:
        """The whole of summary.json."""
        return summary_document(self._study)


def simulate(scenario: Scenario, *, threads: int | None = None) -> Result:
    """Run the baseline and every option through the year, by default on all cores."""
    if not isinstance(scenario, Scenario):
        raise TypeError(f"simulate takes what solargain.load returns, not a {type(scenario).__name__}")
    if threads is not None and threads < 1:
        raise ValueError(f"threads must be at least 1, but is {threads}")
    return Result(run_study(scenario, threads=threads), threads)
