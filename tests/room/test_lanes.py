import numpy as np
import pytest

from solargain.room.jit import compiled
from solargain.room.records import in_lanes, vectors


@compiled
def apply(given, answers):
    values, results = in_lanes(given), in_lanes(answers)
    for index in range(len(values)):
        x = values[index]
        results[0, index] = np.cbrt(x)
        results[1, index] = np.log(x)
        results[2, index] = np.exp(-np.sqrt(x))
        results[3, index] = x**0.4134
        results[4, index] = np.where(x > 1, x**4, -abs(2 - x) / 3)


def test_vector_maths_agrees_with_numpy():
    given, x = vectors(500)
    answers, results = vectors(5, 500)
    x[:] = np.geomspace(1e-12, 1e5, x.size).reshape(x.shape)
    apply(given, answers)
    expected = [np.cbrt(x), np.log(x), np.exp(-np.sqrt(x)), x**0.4134, np.where(x > 1, x**4, -abs(2 - x) / 3)]
    for got, want in zip(results, expected, strict=True):
        assert got == pytest.approx(want, rel=1e-9, abs=0)
