"""How one function serves both users and the engine.

`@law` checks a function's arguments when Python calls it. The compiled engine, whose inputs are already
checked, calls the same body without the checks. `@step` marks an unchecked helper that the engine may call too.
A body that the engine calls must not branch on its values: it uses arithmetic, `abs`, `**`, `np.sqrt`, `np.cbrt`,
`np.exp`, `np.log`, `np.minimum`, `np.maximum` and `np.where`, so that it runs on several options at once.
"""

import functools
import inspect
import math
from collections.abc import Callable
from dataclasses import dataclass, is_dataclass, replace
from typing import Any, ParamSpec, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Values: TypeAlias = float | Array

P = ParamSpec("P")
R = TypeVar("R")

# Each function that compiled code may call, with the body that it runs there.
BODIES: dict[Callable[..., Any], Callable[..., Any]] = {}


@dataclass(frozen=True)
class Range:
    """The values that an argument may take. NaN is never among them, and infinity only if `infinite`."""

    low: float = -math.inf
    high: float = math.inf
    unit: str = ""
    low_open: bool = False
    infinite: bool = False

    def holds(self, value: Any) -> Any:
        above = value > self.low if self.low_open else value >= self.low
        return above & (value <= self.high) & (self.infinite | (abs(value) < math.inf))

    def check(self, name: str, value: Any) -> Values:
        """The value as a float or an array of floats, or a ValueError that gives the valid range."""
        if isinstance(value, int | float) and self.holds(value):
            return float(value)
        values = np.asarray(value, dtype=np.float64)
        valid = self.holds(values)
        if not valid.all():
            raise ValueError(f"{name} must be {self}, but is {values[~valid].flat[0]:g}")
        return values

    def __str__(self) -> str:
        bounds = [f"{'above' if self.low_open else 'at least'} {self.low:g}"] if self.low > -math.inf else []
        bounds += [f"at most {self.high:g}"] if self.high < math.inf else []
        return f"{' and '.join(bounds)} {self.unit}".strip() if bounds else "a finite number"


FINITE = Range()
POSITIVE = Range(0, low_open=True)
NON_NEGATIVE = Range(0)
FRACTION = Range(0, 1)
EMISSIVITY = Range(0, 1, low_open=True)
KELVIN = Range(0, unit="K", low_open=True)
ABSOLUTE = Range(0, unit="K")  # for radiation, where surroundings at 0 K are a useful limit
LENGTH = Range(0, unit="m", low_open=True)
AREA = Range(0, unit="m²", low_open=True)
FLUX = Range(0, unit="W/m²")
PRESSURE = Range(0, unit="Pa", low_open=True)
COEFFICIENT = Range(0, unit="W/m²K", low_open=True)
FROM_NORMAL = Range(0, math.pi / 2, unit="rad")


def require(condition: Any, message: str) -> None:
    """Raise a ValueError unless a condition that ties several arguments together holds everywhere."""
    if not np.all(condition):
        raise ValueError(message)


def _plain(result: Any) -> Any:
    """A result with numpy's scalars, its own or its fields', made floats."""
    if is_dataclass(result) and not isinstance(result, type):
        return replace(result, **{name: _plain(value) for name, value in vars(result).items()})
    return result.item() if isinstance(result, np.ndarray | np.generic) and result.ndim == 0 else result


def step(function: Callable[P, R]) -> Callable[P, R]:
    """Let the compiled engine call a plain Python function."""
    BODIES[function] = function
    return function


def law(**ranges: Range) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Check the named arguments against their ranges, take lists as arrays, and give scalars back as floats."""

    def decorate(body: Callable[P, R]) -> Callable[P, R]:
        names = list(inspect.signature(body).parameters)
        if unknown := set(ranges) - set(names):
            raise TypeError(f"{body.__name__} has no argument {unknown}")

        def checked_value(name: str, value: Any) -> Any:
            return ranges[name].check(name, value) if name in ranges else value

        @functools.wraps(body)
        def checked(*args: Any, **kwargs: Any) -> Any:
            given = [checked_value(name, value) for name, value in zip(names, args, strict=False)]
            named = {name: checked_value(name, value) for name, value in kwargs.items()}
            result = cast(Any, body)(*given, *args[len(names) :], **named)
            return _plain(result)

        BODIES[checked] = body
        return checked

    return decorate
