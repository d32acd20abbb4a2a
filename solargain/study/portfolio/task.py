"""What goes to a worker, what the worker does with it, and what comes back."""

import io
import json
import pickle
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from solargain.errors import InputError, Problem
from solargain.study.portfolio.version import exact_version

if TYPE_CHECKING:
    from solargain.scenario.model import Scenario


@dataclass(frozen=True)
class Task:
    number: int  # the building's place in the portfolio
    parcel: bytes  # from `pack`


@dataclass(frozen=True)
class Fault:
    """Why a building has no result."""

    problems: tuple[Problem, ...]
    bad_input: bool = False

    @classmethod
    def of(cls, error: Exception) -> "Fault":
        if isinstance(error, InputError):
            return cls(error.problems, bad_input=True)
        return cls((Problem(f"solargain failed on it with {type(error).__name__}: {error}"),))


class OtherVersionError(Exception):
    """The worker's solargain is not the sender's. Its one argument is the worker's version."""


Reply = str | Fault  # JSON: each option's figures and warnings, and the warnings that hold for all of them


class _PortablePickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        # A WindowsPath cannot be unpickled on Linux, nor a PosixPath on Windows.
        return (Path, (value.as_posix(),)) if isinstance(value, Path) else NotImplemented


def pack(scenario: "Scenario") -> bytes:
    """Bytes pass through a scheduler unopened, and are opened only by a worker of the right version."""
    parcel = io.BytesIO()
    _PortablePickler(parcel, protocol=5).dump(scenario)
    return parcel.getvalue()


def perform(parcel: bytes, version: str, threads: int = 1) -> Reply:
    if version != exact_version():
        raise OtherVersionError(exact_version())
    try:
        return _simulate(pickle.loads(parcel), threads)
    except Exception as error:  # whatever one building does, the others go on
        return Fault.of(error)


def _simulate(scenario: "Scenario", threads: int) -> str:
    from solargain.study.compare import run_study
    from solargain.study.summary import option_figures

    study = run_study(scenario, threads=threads)
    of_options = {f"{option.name}: {warning}" for option in study.options for warning in option.warnings}
    document = {
        "options": [option_figures(option) | {"warnings": option.warnings} for option in study.options],
        "warnings": [warning for warning in study.warnings if warning not in of_options],
    }
    return json.dumps(document, allow_nan=False)
