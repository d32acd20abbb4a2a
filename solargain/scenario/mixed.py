"""Figures that are valid but probably slips: bare numbers meant in inch-pound units, and a second currency."""

import re
from collections.abc import Iterator, Mapping
from math import inf
from typing import Any, NamedTuple

from solargain.scenario.base import Notes
from solargain.scenario.explain import label

MOST_WARNINGS = 5
TEXT_KEYS = ("name", "description", "source", "client", "author")
INCH_POUND = re.compile(r"""^R-?\d|^[\d.,$/ -]+(per |/)?(['"]|(ft|feet|foot|sq ?ft|sf|°?F)(?![a-z])|btu/h)""", re.I)
SIGNS = {"USD": "$", "EUR": "€", "GBP": "£", "¥": "¥"}
SIGNED = re.compile(r"([$€£¥]) ?\d|\d ?([$€£¥])")

Route = tuple[tuple[str, str | int | None], ...]  # keys, each with the item if it holds a list


class Slip(NamedTuple):
    si: str
    inch_pound: str
    least: float = 0  # a number outside these makes no sense in the other unit
    most: float = inf
    odd: float = inf  # above this it is doubted in any file


SLIPS = {
    **dict.fromkeys(("cost_per_area", "rebate_per_area", "upkeep_per_area"), Slip("per m2", "per ft2", most=40)),
    "below": Slip("C", "F", odd=15),
    "outdoor": Slip("C", "F", least=15),
    "u_factor": Slip("W/m2/K", "Btu/h/ft2/F", most=1.3),
    "resistance": Slip("m2 K/W", "h ft2 F/Btu", least=3, odd=10),
}


def doubt_mixed(document: Mapping[str, Any], inch_pound_report: bool, currency: str | None, notes: Notes) -> None:
    """For a document with no problems."""
    values = [found for found in _values(document, ()) if found[1] not in TEXT_KEYS]
    texts = [(route, value) for route, _, value in values if isinstance(value, str)]
    doubts = []
    mixed = inch_pound_report or any(INCH_POUND.match(text.strip()) for _, text in texts)
    for route, key, value in values:
        slip = SLIPS.get(key)
        if slip and isinstance(value, int | float) and (slip.least if mixed else slip.odd) < value <= slip.most:
            advice = f'write "{value:g} {slip.inch_pound}" if that was meant, or else "{value:g} {slip.si}"'
            doubts.append((route, f"a bare number is always SI; {advice}"))
    for route, text in texts if currency in SIGNS else ():
        found = SIGNED.search(text)
        if found and route[0][0] in ("prices", "options") and (sign := found[1] or found[2]) != SIGNS[currency or ""]:
            doubts.append((route, f"is in {sign}, but is counted as {currency}; nothing is converted"))
    for route, doubt in doubts[:MOST_WARNINGS]:
        place = notes
        for key, item in route:
            place = place.at(key, item)
        place.warn(doubt)


def _values(table: Mapping[str, Any], route: Route) -> Iterator[tuple[Route, str, object]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _values(value, (*route, (key, None)))
        elif isinstance(value, list):
            for index, item in enumerate(value):
                if isinstance(item, Mapping):
                    yield from _values(item, (*route, (key, label(item, index))))
        else:
            yield (*route, (key, None)), key, value
