"""Small scenario documents, loaded without reading any weather."""

from functools import cache

import numpy as np
import pytest

from solargain.errors import InputError
from solargain.scenario.load import load
from solargain.weather.year import Location, Weather

K = 273.15


@cache
def calm():
    hours = np.ones(8760)
    return Weather(
        Location("nowhere", 36, -80, -5, 0), "calm", 2018, 0 * hours, 0 * hours, 0 * hours, 0.5,
        290 * hours, 280 * hours, 350 * hours, 101325 * hours, hours, None, 1.0,
    )  # fmt: skip


def window(**keys):
    return {"wall": "south", "width": 2, "height": 1.5, "glazing": "double-clear-6"} | keys


def room(**keys):
    """8 × 5 × 3 m: 40 m² and 120 m³."""
    return {"name": "a", "width": 8, "depth": 5, "height": 3, "windows": [window()]} | keys


def loaded(*rooms, folder=None, **keys):
    return load({"rooms": list(rooms) or [room()]} | keys, weather=calm(), folder=folder)


def built(**keys):
    return loaded(room(**keys)).spaces[0].room


def problems(*rooms, **keys):
    """Each problem as "place: cause"."""
    with pytest.raises(InputError) as raised:
        loaded(*rooms, **keys)
    return [f"{problem.place}: {problem.cause}" for problem in raised.value.problems]


def problem(*rooms, **keys):
    (only,) = problems(*rooms, **keys)
    return only
