import numpy as np
import pytest

from solargain import comfort

K = 273.15


def test_the_published_cases(adaptive_row):
    row = adaptive_row
    category = {80: "II", 90: "I"}.get(row["category"], row["category"])
    band = comfort.adaptive_limits(K + row["outdoor_mean"], row["standard"], category, row["air_speed"])
    assert band.out_of_range == (row["acceptable"] == "")
    if row["acceptable"]:
        expected = K + np.array([row["comfort_temperature"], row["lower"], row["upper"]])
        assert [band.neutral, band.lower, band.upper] == pytest.approx(expected, abs=row["tolerance"])
        air, radiant = K + row["air_temperature"], K + row["radiant_temperature"]
        operative = comfort.operative_temperature(air, radiant, row["air_speed"])
        assert (band.lower <= operative <= band.upper) == (row["acceptable"] == "true")


def test_beyond_its_range_the_band_stays_as_at_the_end():
    band = comfort.adaptive_limits(K + np.array([0, 30, 38]))
    assert band.upper - K == pytest.approx([25.1, 31.7, 31.7])
    assert band.out_of_range.tolist() == [True, False, True]


def test_a_breeze_raises_only_the_upper_limit():
    band = comfort.adaptive_limits(K + 20, air_speed=[0.5, 0.6, 0.9, 2])
    assert band.upper - K == pytest.approx([28.4, 29.6, 30.2, 30.6])
    assert band.lower - K == pytest.approx(21.4)


def test_the_running_mean_lags_a_day_and_wraps_round_the_year():
    days = np.full(365, 280.0)
    days[-2] = 290
    means = comfort.running_mean(days)
    assert means[[-2, -1, 0, 1]] == pytest.approx([280, 282, 281.6, 281.28])


@pytest.mark.parametrize(
    ("hot_hours", "broken"),
    [
        ([0.49] * 24, (False, False, False)),
        ([0.51] * 6, (False, False, False)),
        ([0.51] * 7, (False, True, False)),
        ([0.51] * 8, (True, True, False)),
        ([4.4], (False, False, False)),
        ([4.6], (False, False, True)),
        ([4.6, 2], (False, True, True)),
    ],
)
def test_tm52_rounds_to_whole_degrees_and_needs_two_criteria(hot_hours, broken):
    operative = np.full(240, K + 22)
    operative[24 : 24 + len(hot_hours)] = K + 28.4 + np.array(hot_hours)
    result = comfort.tm52(operative, K + 20)
    assert (result.broken, result.overheats) == (broken, sum(broken) >= 2)
    assert comfort.tm52(operative, K + 20, np.arange(240) >= 48).peak == 0


def test_bad_arguments_are_explained():
    with pytest.raises(ValueError, match="24 values"):
        comfort.tm52([300] * 25, 293)
    with pytest.raises(ValueError, match="ASHRAE 55"):
        comfort.adaptive_limits(293, "ISO 7730")
    with pytest.raises(ValueError, match="at least one day"):
        comfort.running_mean([])
