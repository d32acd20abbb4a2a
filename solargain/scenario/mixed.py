"""Figures that are valid but probably slips: bare numbers meant in inch-pound units, and a second currency."""

import re
from collections.abc import Iterator, Mapping
from math import inf
from typing import Any, NamedTuple

from solargain.scenario.base import Notes
from solargain.scenario.explain import join, label
from solargain.scenario.money.prices import CURRENCY_SIGNS

MOST_WARNINGS = 5
TEXT_KEYS = ("name", "description", "source", "client", "author")
INCH_POUND = re.compile(r"""^R-?\d|^[\d.,$/ -]+(per |/)?(['"]|(ft|feet|foot|sq ?ft|sf|°?F)(?![a-z])|btu/h)""", re.I)
SIGNS = {"USD": "$"} | {currency: sign for sign, currency in CURRENCY_SIGNS.items()}
SIGNED = re.compile(r"([$€£¥]) ?\d|\d ?([$€£¥])")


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
    values = [found for found in _values(document, "") if found[1] not in TEXT_KEYS]
    texts = [(place, value) for place, _, value in values if isinstance(value, str)]
    doubts = []
    mixed = inch_pound_report or any(INCH_POUND.match(text.strip()) for _, text in texts)
    for place, key, value in values:
        slip = SLIPS.get(key)
        if slip and isinstance(value, int | float) and (slip.least if mixed else slip.odd) < value <= slip.most:
            advice = f'write "{value:g} {slip.inch_pound}" if that was meant, or else "{value:g} {slip.si}"'
            doubts.append((place, f"a bare number is always SI; {advice}"))
    expected = SIGNS.get(currency or "")
    for place, text in texts if expected else ():
        found = SIGNED.search(text)
        if found and place.startswith(("prices", "options")) and (sign := found[1] or found[2]) != expected:
            doubts.append((place, f"is in {sign}, but is counted as {currency}; nothing is converted"))
    for place, doubt in doubts[:MOST_WARNINGS]:
        notes.moved(notes.file, place).warn(doubt)


def _values(table: Mapping[str, Any], place: str) -> Iterator[tuple[str, str, object]]:
    """Each single value, after its place and its key."""
    for key, value in table.items():
        inner = join(place, key)
        if isinstance(value, Mapping):
            yield from _values(value, inner)
        elif isinstance(value, list):
            for index, item in enumerate(value):
                if isinstance(item, Mapping):
                    yield from _values(item, join(inner, label(item, index), listed=True))
        else:
            yield inner, key, value
