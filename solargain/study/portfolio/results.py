"""What a portfolio finds."""

from dataclasses import dataclass
from typing import Any

from solargain.errors import Problem

FORMAT = 1


@dataclass(frozen=True, slots=True)
class Heading:
    """What the options of one scenario in one climate share."""

    scenario: str
    weather: str
    currency: str | None  # None without prices
    terms: tuple[int, float]  # of its NPV: the years and the discount rate
    warnings: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Row:
    heading: Heading
    option: str
    figures: dict[str, Any]  # the summary's single numbers, and load_saved_kwh
    warnings: tuple[str, ...]  # of this option alone


@dataclass(frozen=True)
class League:
    """Rows that can fairly be compared, the best first, each with its rank."""

    ranked_by: str  # a key of the figures
    currency: str | None
    rows: list[tuple[int, Row]]


@dataclass(frozen=True)
class Failure:
    scenario: str
    weather: str | None  # if it was given in place of the scenario's own
    problems: tuple[Problem, ...]
    bad_input: bool


@dataclass(frozen=True)
class Portfolio:
    leagues: list[League]
    baselines: list[Row]  # one for each building that has a result
    failures: list[Failure]
    warnings: list[str]  # of the whole, where a row has its own
    reused: int  # buildings that were not run, as their results had been kept

    def records(self) -> list[dict[str, Any]]:
        """The rows of portfolio.csv. The keys are a promise: add to them, and never change one."""
        ranked = [_record(row, rank, league.ranked_by) for league in self.leagues for rank, row in league.rows]
        return ranked + [_record(row, None, None) for row in self.baselines]

    def document(self) -> dict[str, Any]:
        failures = [
            {"scenario": failure.scenario, "weather": failure.weather, "errors": list(map(str, failure.problems))}
            for failure in self.failures
        ]
        return {"format": FORMAT, "rows": self.records(), "failures": failures, "warnings": self.warnings}


def _record(row: Row, rank: int | None, ranked_by: str | None) -> dict[str, Any]:
    heading = row.heading
    return {
        "scenario": heading.scenario,
        "option": row.option,
        "weather": heading.weather,
        "currency": heading.currency,
        "rank": rank,
        "ranked_by": ranked_by,
        **row.figures,
        "warnings": [*row.warnings, *heading.warnings],
    }
