"""A digest of all that a building's result rests on.

It is taken from the loaded scenario and not from its files, so no kind of file can be overlooked, no date is trusted,
and a file that changes during a run cannot be paired with the wrong result.
"""

import dataclasses
import hashlib
import pickle
from collections.abc import Mapping
from functools import cache
from importlib import metadata
from pathlib import PurePath
from typing import Any

import numpy as np

from solargain.scenario.model import Scenario
from solargain.study.portfolio.version import exact_version

NUMERICAL_LIBRARIES = ("numba", "numpy", "pvlib", "scipy", "tzdata")
_PLAIN = frozenset({type(None), bool, int, float, str, bytes})


def fingerprint(scenario: Scenario) -> str:
    return digest((exact_version(), _library_versions(), scenario))


def digest(value: object) -> str:
    """Equal in every process for equal values. That is not so of a pickle, whose sets come in any order."""
    return _digest(value, {}).hex()


@cache
def _library_versions() -> tuple[str, ...]:
    return tuple(found.version for name in NUMERICAL_LIBRARIES for found in metadata.distributions(name=name))


def _digest(value: object, seen: dict[int, tuple[object, bytes]]) -> bytes:
    """`seen` spares the work for an object that many windows share, and holds it so that its id stays its own."""
    if id(value) not in seen:
        seen[id(value)] = value, hashlib.sha256(f"{type(value).__name__}:".encode() + _content(value, seen)).digest()
    return seen[id(value)][1]


def _content(value: Any, seen: dict[int, tuple[object, bytes]]) -> bytes:
    if type(value) in _PLAIN or (type(value) in (tuple, list) and _PLAIN.issuperset(map(type, value))):
        return b"=" + ascii(value).encode()
    if isinstance(value, np.ndarray) and not value.dtype.hasobject:
        return f"{value.dtype}{value.shape}".encode() + value.tobytes()
    if isinstance(value, PurePath):
        return ascii(value.as_posix()).encode()
    if isinstance(value, set | frozenset):
        return b"".join(sorted(_digest(item, seen) for item in value))
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        value = [getattr(value, field.name) for field in dataclasses.fields(value)]
    elif isinstance(value, Mapping):
        value = list(value.items())
    if isinstance(value, tuple | list):
        return b"[" + b"".join(_digest(item, seen) for item in value)
    return pickle.dumps(value)  # at worst it differs needlessly, and a building is redone
