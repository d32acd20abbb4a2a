"""A portfolio from start to end: load each building, reuse or run it, keep its result, and rank them all."""

import contextlib
import json
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from solargain.study.portfolio.cluster import run_on_cluster
from solargain.study.portfolio.fingerprint import fingerprint
from solargain.study.portfolio.loading import Loader, placeless
from solargain.study.portfolio.local import run_locally
from solargain.study.portfolio.ranking import rank, unlike_terms
from solargain.study.portfolio.results import Failure, Heading, Portfolio, Row
from solargain.study.portfolio.sources import Building, find_buildings
from solargain.study.portfolio.store import Store
from solargain.study.portfolio.task import Fault, Reply, Task, pack
from solargain.study.runner import available_cores


def run_portfolio(
    scenarios: Sequence[str],
    out: Path,
    *,
    weathers: Sequence[str] = (),
    scheduler: str | None = None,
    cores: int | None = None,
    on_progress: Callable[[int, int], None] | None = None,
) -> Portfolio:
    """Results are kept under `out` as they come. A building that fails is listed, and raises nothing."""
    buildings, warnings = find_buildings(scenarios, weathers)
    store = Store(out)
    ledger = _Ledger(buildings, store, on_progress)
    if scheduler is None:
        replies = run_locally(ledger.tasks(), len(buildings), cores or available_cores())
    else:
        replies = run_on_cluster(ledger.tasks(), scheduler)
    with contextlib.closing(replies):
        for number, reply in replies:
            ledger.enter(number, reply)

    finished = [rows for _, rows in sorted(ledger.rows.items())]
    leagues = rank(row for rows in finished for row in rows[1:])
    warnings += [*unlike_terms(leagues), *filter(None, [store.warning])]
    failures = [failure for _, failure in sorted(ledger.failures.items())]
    return Portfolio(leagues, [rows[0] for rows in finished], failures, warnings, ledger.reused)


class _Ledger:
    """What has become of each building, by its number."""

    def __init__(self, buildings: list[Building], store: Store, on_progress: Callable[[int, int], None] | None) -> None:
        self._buildings, self._store, self._on_progress = buildings, store, on_progress
        self._sent: dict[int, tuple[str, Heading]] = {}
        self.rows: dict[int, list[Row]] = {}  # the baseline first
        self.failures: dict[int, Failure] = {}
        self.reused = 0

    def tasks(self) -> Iterator[Task]:
        """The buildings that must be run. Each is loaded only when a worker is about to need it."""
        loader = Loader()
        for number, building in enumerate(self._buildings):
            try:
                scenario, weather = loader.load(building)
                bare = placeless(scenario)
                key = fingerprint(bare)
            except Exception as error:  # whatever one building does, the others go on
                self._fail(number, Fault.of(error))
                continue
            economics = scenario.economics
            terms = economics.finance.years, economics.finance.discount_rate
            heading = Heading(building.label, weather, economics.currency, terms, scenario.warnings)
            if kept := self._store.get(key):
                self.reused += 1
                self._finish(number, heading, kept)
            else:
                self._sent[number] = key, heading
                yield Task(number, pack(bare))

    def enter(self, number: int, reply: Reply) -> None:
        key, heading = self._sent.pop(number)
        if isinstance(reply, Fault):
            self._fail(number, reply)
        else:
            self._store.put(key, reply)
            self._finish(number, heading, reply)

    def _finish(self, number: int, heading: Heading, result: str) -> None:
        # Keys and warnings recur in every building, and are held once.
        document = json.loads(result, object_pairs_hook=lambda pairs: {sys.intern(key): item for key, item in pairs})
        heading = replace(heading, warnings=(*map(sys.intern, document["warnings"]), *heading.warnings))
        baseline, rows = document["options"][0], []
        for figures in document["options"]:
            name, warnings = figures.pop("name"), tuple(map(sys.intern, figures.pop("warnings")))
            figures["load_saved_kwh"] = sum(baseline[key] - figures[key] for key in ("heating_kwh", "cooling_kwh"))
            rows.append(Row(heading, name, figures, warnings))
        self.rows[number] = rows
        self._tick()

    def _fail(self, number: int, fault: Fault) -> None:
        building = self._buildings[number]
        problems = tuple(replace(problem, file=problem.file or str(building.path)) for problem in fault.problems)
        self.failures[number] = Failure(building.label, building.weather, problems, fault.bad_input)
        self._tick()

    def _tick(self) -> None:
        if self._on_progress:
            self._on_progress(len(self.rows) + len(self.failures), len(self._buildings))
