"""Rating the glazings of a file or of the library, with each film and shade."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from solargain.scenario.catalogue import Catalogue, load_catalogue
from solargain.scenario.glass import build
from solargain.windows.products import Film, Glazing, Shade
from solargain.windows.rating import AngularTable, Rating, angular_table, rate
from solargain.windows.risks import breakage_risk

T = TypeVar("T")

MOST_RATINGS = 20_000


@dataclass(frozen=True)
class Rated:
    glazing: str
    film: str | None
    shade: str | None
    rating: Rating
    angular: AngularTable | None
    estimated: bool
    breakage_risk: bool


def rate_file(
    path: Path | None,
    glazings: Sequence[str] = (),
    films: Sequence[str] = (),
    shades: Sequence[str] = (),
    *,
    angles: bool = False,
) -> tuple[list[Rated], list[str]]:
    """Each glazing bare, then with each film, then with each shade; and the warnings.

    Where no glazings or no films are named, they are the file's own. A file with films but no glazings has each
    film's own pane rated.
    """
    catalogue = Catalogue() if path is None else load_catalogue(path)
    notes = catalogue.notes

    def built(builder: Callable[[Catalogue, str], T], names: Sequence[str]) -> list[T]:
        return list(dict.fromkeys(made for name in names if (made := notes.attempt(builder, catalogue, name))))

    built(build.pane, catalogue.own_names("panes"))
    glass = built(build.glazing, glazings or catalogue.own_names("glazings"))
    filmed = built(build.film, films or catalogue.own_names("films"))
    shaded = built(build.shade, shades)
    notes.check()
    glass = glass or list(dict.fromkeys(Glazing(film.measured_on.name, (film.measured_on,)) for film in filmed))
    if not glass:
        raise notes.error("there is no glazing to rate: give a file with [glazings.*], or --glazing double-clear-6")
    changes: list[tuple[Film | None, Shade | None]] = [(None, None)]
    changes += [(film, None) for film in filmed] + [(None, shade) for shade in shaded]
    if (count := len(glass) * len(changes)) > MOST_RATINGS:
        raise notes.error(
            f"that makes {count} ratings, and the limit is {MOST_RATINGS}; choose with --glazing or --film"
        )
    rows = [
        Rated(
            glazing.name,
            film.name if film else None,
            shade.name if shade else None,
            rate(glazing, film, shade),
            angular_table(glazing, film, shade) if angles else None,
            glazing.estimated,
            shade is None and breakage_risk(glazing, film).at_risk,
        )
        for glazing in glass
        for film, shade in changes
    ]
    return rows, notes.warnings
