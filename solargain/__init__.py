"""Solar gain and comfort in buildings: what a film or shade does to bills and people.

    result = solargain.simulate(solargain.load("office.toml"))

The public API is what `__all__` lists here, in `solargain.physics` and in `solargain.comfort`.
"""

import importlib
from typing import TYPE_CHECKING, Any

from solargain.errors import InputError

if TYPE_CHECKING:
    from solargain.scenario.load import load
    from solargain.study.api import Result, simulate

__version__ = "0.1.0"
__all__ = ["InputError", "Result", "__version__", "load", "simulate"]

# Imported on first use, so that the command starts at once.
_HOMES = {"load": "scenario.load", "Result": "study.api", "simulate": "study.api"}


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(importlib.import_module(f"solargain.{_HOMES[name]}"), name)
    if name in ("physics", "comfort"):
        return importlib.import_module(f"solargain.{name}")
    raise AttributeError(f"module 'solargain' has no attribute {name!r}")
