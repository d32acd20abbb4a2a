"""A scenario's inputs, grouped and worded for a reader."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from solargain.report.blocks import Entry, Group, Inputs
from solargain.report.units import INCH, Unit, input_unit
from solargain.report.words import SPACE, Words
from solargain.scenario.model import Input, Scenario

ORDER = ("site", "hvac", "prices", "finance", "options", "survey", "comfort", "uncertainty", "rooms")
PRODUCTS = ("glazings", "films", "shades", "frames", "panes", "constructions", "finishes", "uses")
MOST_OPEN_ROOMS = 8
THIN = ("thickness", "slat_width", "slat_spacing")  # in inches and not feet
PART = re.compile(r"([^.\[]+)(?:\[(.*?)\](?=\.|$))?")
NAMED_PRODUCT = re.compile(r"(\w+)\.(.+?)\.(?=[a-z_]+(?:[.\[]|$))(.*)")  # a name may hold dots
HOURLY_VALUE = re.compile(r"(?<= h: )(?:-?[\d.]+(?:e[-+]\d+)?|off)")


def listed_inputs(scenario: Scenario, say: Words) -> Inputs:
    grouped: dict[tuple[str, str], list[Input]] = defaultdict(list)
    for each in scenario.inputs:
        kind, name, rest = _split(each.place)
        grouped[kind, "" if kind == "survey" else name].append(replace(each, place=rest))
    shared = _shared_by_rooms(grouped, say)
    sources: dict[str, int] = {}
    groups, rooms = [], 0
    order = {kind: place for place, kind in enumerate(ORDER + PRODUCTS)}
    for (kind, name), inputs in sorted(grouped.items(), key=lambda item: order.get(item[0][0], len(order))):
        if kind == "rooms" and not rooms:
            groups += [Group(title, list(_entries(common, say, sources))) for title, common in shared.items()]
        rooms += kind == "rooms"
        title = say(f"group.{kind}") if say.knows(f"group.{kind}") else kind
        entries = list(_entries(inputs, say, sources))
        groups.append(
            Group(f"{title}: {name}" if name else title, entries, kind == "rooms" and rooms > MOST_OPEN_ROOMS)
        )
    return Inputs(groups, list(sources))


def input_label(place: str, say: Words) -> str:
    """In words: "windows[1].overhang.depth" is "Windows 1, overhang, depth"."""
    parts = (
        " ".join(filter(None, [say(f"key.{key}") if say.knows(f"key.{key}") else key.replace("_", " "), name]))
        for key, name in PART.findall(place)
    )
    return ", ".join(parts)


def _split(place: str) -> tuple[str, str, str]:
    """The table, the name of the entry in it if it has entries, and the rest."""
    if (found := NAMED_PRODUCT.fullmatch(place)) and found[1] in PRODUCTS:
        return found[1], found[2], found[3]
    first = PART.match(place)
    return (first[1], first[2] or "", place[first.end() + 1 :]) if first else (place, "", "")


def _shared_by_rooms(grouped: dict[tuple[str, str], list[Input]], say: Words) -> dict[str, list[Input]]:
    """Takes out of each room what all the rooms of its use have alike, so that it is listed once."""
    by_use: dict[str, list[list[Input]]] = defaultdict(list)
    for (kind, _), inputs in grouped.items():
        if kind == "rooms":
            by_use[next((each.value for each in inputs if each.place == "use"), "")].append(inputs)
    shared = {}
    for use, rooms in by_use.items():
        alike = {
            each
            for each in set(rooms[0]).intersection(*rooms[1:])
            if each.place != "use" and "windows[" not in each.place
        }
        if len(rooms) > 1 and alike:
            shared[say("group.use", use=use) if use else say("group.no_use")] = [e for e in rooms[0] if e in alike]
            for inputs in rooms:
                inputs[:] = [each for each in inputs if each not in alike]
    return shared


def _entries(inputs: Sequence[Input], say: Words, sources: dict[str, int]) -> Iterator[Entry]:
    """Neighbours that belong to one thing, and come from one source, share a line."""

    def line(each: Input) -> tuple[str, bool, str]:
        return each.place.rpartition(".")[0] or each.place, each.default, each.source

    for (parent, default, source), found in groupby(inputs, line):
        alike = list(found)
        number = sources.setdefault(source, len(sources) + 1) if default and source else None
        if len(alike) == 1 or not parent:
            for each in alike:
                yield Entry(_capital(input_label(each.place, say)), _value(each, say), default, number)
        else:
            values = (f"{input_label(each.place.rpartition('.')[2], say)} {_value(each, say)}" for each in alike)
            yield Entry(_capital(input_label(parent, say)), "; ".join(values), default, number)


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _value(each: Input, say: Words) -> str:
    unit = Unit(each.unit)
    if say.inch_pound and each.place != "other_load":  # electricity is in watts everywhere
        unit = INCH if each.unit == "m" and each.place.endswith(THIN) else input_unit(each.unit)
    symbol = say(f"word.{unit.symbol}") if say.knows(f"word.{unit.symbol}") else unit.symbol
    symbol = symbol if symbol in ("", "°") else SPACE + symbol.replace("per ", f"{say('word.per')} ")

    def number(value: float) -> str:
        return say.plain(unit.of(value), 6 if unit.size == 1 else 3)

    if each.number is not None:
        return number(each.number) + symbol
    if HOURLY_VALUE.search(each.value):
        text = each.value.removesuffix(f" {each.unit}")
        text = HOURLY_VALUE.sub(lambda found: say("word.off") if found[0] == "off" else number(float(found[0])), text)
        return re.sub("weekdays|weekends", lambda found: say(f"word.{found[0]}"), text) + symbol
    return say(f"word.{each.value}") if say.knows(f"word.{each.value}") else each.value
