"""Turning pydantic's errors into a place in the user's file and a cause in plain words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from solargain.scenario.names import quoted, suggestion

MAX_FAULTS = 200  # from one table

CAUSES = {
    "missing": "is missing",
    "model_type": "must be a table, such as {{ key = value }}",
    "dict_type": "must be a table, such as {{ key = value }}",
    "list_type": "must be a list, in square brackets",
    "tuple_type": "must be a list, in square brackets",
    "string_type": "must be text, in quotes",
    "finite_number": "must be a finite number, not {input}",
    "greater_than": "must be above {gt}, not {input}",
    "greater_than_equal": "must be at least {ge}, not {input}",
    "less_than": "must be below {lt}, not {input}",
    "less_than_equal": "must be at most {le}, not {input}",
    "too_long": "has {actual_length} items, and the limit is {max_length}",
    "too_short": "has {actual_length} items, and needs at least {min_length}",
    "string_too_short": "cannot be empty",
    "string_too_long": "is longer than the limit of {max_length} characters",
    "int_from_float": "must be a whole number, not {input}",
    "int_parsing": "must be a whole number, not {input}",
    "int_type": "must be a whole number, not {input}",
    "literal_error": "must be {expected}, not {input}",
    "value_error": "{error}",
}


@dataclass(frozen=True)
class UnknownKey:
    """Stands in for the value of an unknown key, so that the error can tell which keys were possible."""

    known: tuple[str, ...]


@dataclass(frozen=True)
class Unusable:
    """Stands in for a value that pydantic would take, and should not."""

    cause: str


@dataclass(frozen=True)
class Fault:
    path: tuple[str | int, ...]
    place: str
    cause: str


def join(place: str, key: str | int, listed: bool = False) -> str:
    """A place further in. An item of a list goes by its name, or by its number counted from 1."""
    if isinstance(key, int):
        return f"{place}[{key + 1}]"
    shown = key if key.isprintable() and len(key) <= 200 else quoted(key)
    return f"{place}[{shown}]" if listed else f"{place}.{shown}" if place and key else place or shown


def label(item: object, index: int) -> str | int:
    """What an item of a list is called in a place."""
    name = item.get("name") if isinstance(item, Mapping) else None
    return name if isinstance(name, str) and name else index


def explain(error: ValidationError, table: object, place: str) -> list[Fault]:
    details = error.errors(include_url=False)[:MAX_FAULTS]
    return list(dict.fromkeys(Fault(*_locate(detail, table, place), _cause(detail)) for detail in details))


def without(table: Any, faults: Sequence[Fault], depth: int = 0) -> Any:
    """A copy of `table` that lacks the keys at fault."""
    deeper = [fault for fault in faults if len(fault.path) > depth]
    if not deeper:
        return table
    if isinstance(table, Mapping):
        dropped = {fault.path[depth] for fault in deeper if len(fault.path) == depth + 1}
        return {key: _inside(value, key, deeper, depth) for key, value in table.items() if key not in dropped}
    return [_inside(item, index, deeper, depth) for index, item in enumerate(table)] if type(table) is list else table


def _inside(value: Any, key: str | int, faults: Sequence[Fault], depth: int) -> Any:
    return without(value, [fault for fault in faults if fault.path[depth] == key], depth + 1)


def _locate(detail: ErrorDetails, table: Any, place: str) -> tuple[tuple[str | int, ...], str]:
    """Follows the error into the table, passing over the steps that only name a member of a union."""
    path: list[str | int] = []
    for count, step in enumerate(detail["loc"], 1):
        if isinstance(table, Mapping) and step in table:
            table, place = table[step], join(place, str(step))
        elif isinstance(table, list | tuple) and isinstance(step, int) and step < len(table):
            table, place = table[step], join(place, label(table[step], step), listed=True)
        elif detail["type"] == "missing" and count == len(detail["loc"]):
            place = join(place, step)
        else:
            continue
        path.append(step)
    return tuple(path), place


def _cause(detail: ErrorDetails) -> str:
    given = detail["input"]
    if isinstance(given, UnknownKey):
        return "unknown key" + suggestion(str(detail["loc"][-1]), given.known)
    if isinstance(given, Unusable):
        return given.cause
    if template := CAUSES.get(detail["type"]):
        return template.format(**detail.get("ctx", {}), input=quoted(given) if "{input}" in template else "")
    return detail["msg"].replace("Input should be", "must be")
