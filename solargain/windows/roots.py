"""Finding the one free figure that reproduces a rating. SciPy takes longer to import than a whole study to run."""

from collections.abc import Callable

import numpy as np

from solargain.physics.laws import Array

MOST_STEPS = 60


def nearest_root(miss: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    """Where `miss` is within `tolerance` of zero, by the Illinois method; the better end if it never crosses zero."""
    at_low, at_high = miss(low), miss(high)
    if at_low * at_high >= 0:
        return low if abs(at_low) <= abs(at_high) else high
    for _ in range(MOST_STEPS):
        guess = (low * at_high - high * at_low) / (at_high - at_low)
        at_guess = miss(guess)
        if abs(at_guess) < tolerance:
            break
        if at_guess * at_high < 0:
            low, at_low = high, at_high
        else:
            at_low /= 2
        high, at_high = guess, at_guess
    return guess


def along(path: Array, place: float) -> list[float]:
    """The row of `path` at a fractional index, so that one free figure can steer several."""
    return [float(np.interp(place, range(len(path)), column)) for column in path.T]
