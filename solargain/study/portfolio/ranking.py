"""Ranking options, only ever against others that are measured in the same way and the same currency."""

from collections.abc import Iterable

from solargain.study.portfolio.results import League, Row

MEASURES = ("npv", "annual_saving", "load_saved_kwh")  # an option is ranked by the first of these that it has


def rank(options: Iterable[Row]) -> list[League]:
    """Equal options share a rank, and keep the order that they came in."""
    groups: dict[tuple[int, str], list[Row]] = {}
    for row in options:
        measure = next(index for index, key in enumerate(MEASURES) if row.figures[key] is not None)
        groups.setdefault((measure, (row.heading.currency or "").upper()), []).append(row)
    return [_league(MEASURES[measure], rows) for (measure, _), rows in sorted(groups.items())]


def _league(key: str, rows: list[Row]) -> League:
    ordered = sorted(rows, key=lambda row: -row.figures[key])
    places: dict[float, int] = {}
    ranked = [(places.setdefault(row.figures[key], place), row) for place, row in enumerate(ordered, 1)]
    return League(key, rows[0].heading.currency, ranked)


def unlike_terms(leagues: Iterable[League]) -> list[str]:
    """A longer study or a lower discount rate lifts an NPV with no change to the building."""
    warnings = []
    for league in leagues:
        examples = {row.heading.terms: row.heading.scenario for _, row in reversed(league.rows)}
        if league.ranked_by == "npv" and len(examples) > 1:
            (one, first), (other, second) = min(examples.items()), max(examples.items())
            warnings.append(
                f"the NPVs in {league.currency} rest on different terms: {first} takes {_terms(*one)}, and "
                f"{second} {_terms(*other)}; give all the same [finance] for a fair ranking"
            )
    return warnings


def _terms(years: int, rate: float) -> str:
    return f"{years} years at {100 * rate:g}%"
