import csv
from pathlib import Path

import pytest


def _value(text):
    try:
        return float(text)
    except ValueError:
        return text


def pytest_generate_tests(metafunc):
    """An argument such as `solarcal_row` takes each row of tables/solarcal.csv."""
    for name in metafunc.fixturenames:
        if name.endswith("_row"):
            table = Path(__file__).parent / "tables" / f"{name.removesuffix('_row').replace('_', '-')}.csv"
            rows = csv.DictReader(table.read_text(encoding="utf-8").splitlines())
            metafunc.parametrize(name, [{key: _value(text) for key, text in row.items()} for row in rows])


@pytest.fixture(scope="session")
def conditions():
    """A seeded sample of the arguments of `pmv`, reaching past ISO 7730's range as sunny seats do."""
    import numpy as np

    low, high = (283.15, 283.15, 0, 0.05, 0.8, 0), (308.15, 333.15, 1.2, 0.9, 4, 2)
    return np.random.default_rng(7730).uniform(low, high, (3000, 6)).T
