"""Compiling with numba: compiled code may call any `@law` or `@step`, and is cached on disk."""

import hashlib
import logging
from collections.abc import Callable
from pathlib import Path
from types import FunctionType
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import overload

from solargain.physics.laws import BODIES

Function = TypeVar("Function", bound=Callable[..., Any])

# With no runtime, compiled code cannot allocate, and counts no references.
_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_registered: set[Callable[..., Any]] = set()


class _Notice(event.Listener):  # type: ignore[misc]
    given = False

    def on_start(self, started: Any) -> None:
        if not self.given and started.data["dispatcher"].py_func.__module__.startswith("solargain."):
            self.given = True
            logging.getLogger("solargain").warning("Compiling the engine for this computer. This happens only once.")

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _Notice())


def _register(function: Callable[..., Any]) -> None:
    if function not in _registered:
        _registered.add(function)
        overload(function, strict=False, jit_options=_OPTIONS | {"forceinline": True})(
            lambda *arguments: BODIES[function]
        )


def _reach(body: Any, files: set[str], constants: set[str], seen: set[Any]) -> None:
    """Register all that a function calls, and gather the files and constants that its compiled form rests on."""
    files.add(body.__code__.co_filename)
    for name in body.__code__.co_names:
        value = body.__globals__.get(name)
        if isinstance(value, int | float):
            constants.add(f"{name}={value!r}")
        elif isinstance(value, FunctionType) and value in BODIES and value not in seen:
            seen.add(value)
            _register(value)
            _reach(BODIES[value], files, constants, seen)


def compiled(function: Function) -> Function:
    """Compile on first call, releasing the GIL. Define it after all that it calls. It must not allocate."""
    files = {str(Path(__file__).with_name(name)) for name in ("jit.py", "lanes.py", "records.py")}
    constants: set[str] = set()
    _reach(function, files, constants, set())
    # numba checks its cache against one file only, so the name under which it is kept covers the others.
    sources = b"".join(Path(file).read_bytes() for file in sorted(files)) + "".join(sorted(constants)).encode()
    function.__qualname__ += "_" + hashlib.sha256(sources).hexdigest()[:12]
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, **_OPTIONS)(function))
    except RuntimeError:  # no folder can be written
        return cast(Function, numba.njit(nogil=True, **_OPTIONS)(function))
