from math import pi

import numpy as np
import pytest
from scipy.integrate import quad

from solargain import physics as ph


def test_a_wall_with_its_films():
    layers = [ph.film_resistance(10, 2), ph.plane_resistance(0.144, 0.72, 2), ph.film_resistance(5, 2)]
    wall = ph.series_flow(layers, 300, [250, 300])
    assert wall.heat == pytest.approx([200, 0])
    assert pytest.approx(np.array([[300, 290, 270, 250], [300] * 4])) == wall.temperatures.T


def test_a_cylinder_is_a_stack_of_thin_shells():
    shells = quad(lambda radius: 1 / (0.04 * 2 * pi * radius * 3), 0.025, 0.1)[0]
    assert ph.cylinder_resistance(0.05, 0.2, 0.04, 3) == pytest.approx(shells)
    assert ph.cylinder_resistance(1, 1 + 2**-40, 1) == pytest.approx(
        ph.plane_resistance(2**-41, 1, pi), abs=0, rel=1e-9
    )


def test_insulation_loses_most_at_the_critical_radius():
    outer = 2 * 0.15 / 12 * np.array([0.99, 1, 1.01])
    total = ph.series_resistance([ph.cylinder_resistance(0.003, outer, 0.15), ph.film_resistance(12, pi * outer)])
    assert total.argmin() == 1


def test_parallel_paths_add_their_conductances():
    paths = [ph.plane_resistance(0.1, 0.12, 0.25), ph.plane_resistance(0.1, 0.04, 0.75)]
    assert ph.parallel_resistance(paths) == pytest.approx(ph.plane_resistance(0.1, 0.06))
