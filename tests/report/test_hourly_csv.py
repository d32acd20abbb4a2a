import io

import numpy as np
import pandas as pd
import pytest

from solargain.report.hourly_csv import HourlyWriter
from solargain.study.hourly import HourlyBlock
from solargain.weather.calendar import make_calendar


def written(option, values):
    file = io.BytesIO()
    HourlyWriter(file)(HourlyBlock(option, "Café", make_calendar(2018, 5.5), {"heating_w": values, "pmv": values}))
    return pd.read_csv(io.BytesIO(file.getvalue()))


def test_numbers_read_back_to_their_decimals():
    draw = np.random.default_rng(0)
    values = draw.normal(size=8760) * 10.0 ** draw.integers(-4, 9, 8760)
    values[:4] = 0, -0.001, 9.999, -0.05
    table = written("baseline", values)
    assert table["heating_w"].to_numpy() == pytest.approx(values, abs=0.00501, rel=0)
    assert table["pmv"].to_numpy() == pytest.approx(values, abs=0.000501, rel=0)
    assert table.loc[8759, ["time", "room"]].tolist() == ["2018-12-31T23:00:00+05:30", "Café"]


@pytest.mark.parametrize(("name", "cell"), [('Film, "dark"', 'Film, "dark"'), ("=1+1", "'=1+1"), ("a\nb", "a\nb")])
def test_names_stay_text(name, cell):
    assert written(name, np.zeros(8760))["option"].unique().tolist() == [cell]
