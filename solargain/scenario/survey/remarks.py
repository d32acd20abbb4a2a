"""What there is to say about a survey. Rows that share a remark are named together."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from solargain.errors import InputError, Problem

ROWS_NAMED = 8
MOST_REMARKS = 50

Said = dict[tuple[str, str], list[int]]  # the rows, by heading and cause


def name_rows(rows: list[int]) -> str:
    rows = sorted(set(rows))
    more = f" and {len(rows) - ROWS_NAMED} more" if len(rows) > ROWS_NAMED else ""
    return ", ".join(f"row {row}" for row in rows[:ROWS_NAMED]) + more


@dataclass
class Remarks:
    file: str
    _problems: Said = field(default_factory=dict)
    _warnings: Said = field(default_factory=dict)

    def problem(self, cause: str, *rows: int, heading: str = "") -> None:
        self._problems.setdefault((heading, cause), []).extend(rows)

    def warn(self, cause: str, *rows: int, heading: str = "") -> None:
        self._warnings.setdefault((heading, cause), []).extend(rows)

    @contextmanager
    def at(self, *rows: int, heading: str = "") -> Iterator[None]:
        """Notes a ValueError as a problem of these rows."""
        try:
            yield
        except ValueError as error:
            self.problem(str(error), *rows, heading=heading)

    def check(self) -> None:
        """Raises all the problems, if there are any."""
        if self._problems:
            problems = _listed(self._problems, self.file)
            if (more := len(problems) - MOST_REMARKS) > 0:
                problems[MOST_REMARKS:] = [Problem(f"has {more} more problems", self.file)]
            raise InputError(*problems)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(map(str, _listed(self._warnings, "")))


def _listed(said: Said, file: str) -> list[Problem]:
    return [
        Problem(cause, file, ": ".join(filter(None, (name_rows(rows), heading))))
        for (heading, cause), rows in said.items()
    ]
