import numpy as np
import pytest

from solargain import comfort
from solargain.comfort import fanger
from solargain.physics.moist_air import saturation_pressure

K = 273.15


def test_pmv_and_ppd_match_the_standards(pmv_row):
    row = pmv_row
    surroundings = K + row["air_temperature"], K + row["radiant_temperature"], row["air_speed"]
    vote = comfort.pmv(*surroundings, row["relative_humidity"] / 100, row["met"], row["clo"])
    assert vote == pytest.approx(row["pmv"], abs=row["pmv_tolerance"])
    assert comfort.ppd(vote) == pytest.approx(row["ppd"], abs=row["ppd_tolerance"])


@pytest.mark.slow
def test_pmv_is_within_a_hundredth_of_pythermalcomfort(conditions):
    from pythermalcomfort.models import pmv_ppd_iso

    air, radiant, speed, humidity, met, clo = conditions
    peer = pmv_ppd_iso(air - K, radiant - K, speed, 100 * humidity, met, clo, limit_inputs=False, round_output=False)
    assert comfort.pmv(*conditions) == pytest.approx(peer.pmv, abs=0.01)


def test_scalars_lists_and_grids_agree():
    grid = comfort.pmv([[295.0], [300.0]], 298.0, [0.0, 0.1, 0.5], 0.5, 1.2, 0.5)
    assert grid.shape == (2, 3)
    assert grid[1, 0] == pytest.approx(comfort.pmv(300, 298, 0, 0.5, 1.2, 0.5), abs=1e-4)
    assert comfort.pmv([], 298, 0.1, 0.5, 1.2, 0.5).shape == (0,)


def test_beyond_the_standard_pmv_goes_on_rising_and_is_flagged():
    radiant = K + np.array([25, 39, 41, 70, 150])
    assert np.all(np.diff(comfort.pmv(K + 22, radiant, 0.1, 0.5, 1.2, 0.5)) > 0)
    assert comfort.pmv_out_of_range(K + 22, radiant, 0.1, 0.5, 1.2, 0.5).tolist() == [False, False, True, True, True]
    assert comfort.pmv_out_of_range(K + 25, K + 25, 1.5, 0.5, 1.2, 0.5) is True


@pytest.mark.parametrize(("position", "value"), [(0, 25), (1, np.nan), (2, -1), (3, 50), (4, 0), (5, -0.1)])
def test_celsius_percent_and_nonsense_are_refused(position, value):
    arguments = [298, 298, 0.1, 0.5, 1.2, 0.5]
    arguments[position] = value
    with pytest.raises(ValueError, match="must be"):
        comfort.pmv(*arguments)


@pytest.mark.parametrize("target", [-0.5, 0.7])
@pytest.mark.parametrize(("speed", "met", "clo"), [(0.0, 1.0, 0.0), (0.16, 1.2, 1.0), (0.8, 2.0, 0.5)])
def test_the_direct_solution_for_a_vote_inverts_the_iteration(target, speed, met, clo):
    air = K + np.linspace(-10, 35, 46)
    to_shed = fanger.heat_to_shed(air, 0.4 * saturation_pressure(air), met)
    radiant = fanger.radiant_for_vote(target, to_shed, air, speed, met, clo)
    assert comfort.pmv(air, radiant, speed, 0.4, met, clo) == pytest.approx(target, abs=1e-3)


def test_ppd_is_even_and_runs_from_5_to_100():
    assert comfort.ppd([0, -1.3, 30]) == pytest.approx([5, comfort.ppd(1.3), 100])


def test_operative_temperature_leans_to_the_air_as_it_moves():
    assert comfort.operative_temperature(300, 330, [0, 0.1, 0.4]) == pytest.approx([315, 315, 310])
