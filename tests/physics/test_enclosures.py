from math import inf, pi

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solargain import physics as ph

emissivities = st.floats(0.01, 1)
temperatures = st.floats(100, 2000)


def random_enclosure(seed, count):
    random = np.random.default_rng(seed)
    exchange = random.random((count, count))
    exchange += exchange.T
    areas = exchange.sum(axis=1)
    return areas, random.uniform(0.05, 1, count), exchange / areas[:, None], random.uniform(250, 1500, count)


enclosures = st.builds(random_enclosure, st.integers(0, 1000), st.integers(2, 12))


@given(enclosures)
def test_net_heat_matches_following_every_bounce_and_sums_to_zero(enclosure):
    areas, emissivity, factors, temperature = enclosure
    emitted = areas * emissivity * ph.emissive_power(temperature)
    expected, travelling = emitted.copy(), emitted
    for _ in range(600):
        arriving = travelling @ factors
        expected -= emissivity * arriving
        travelling = (1 - emissivity) * arriving
    heat = ph.solve_enclosure(*enclosure).net_heat
    assert heat == pytest.approx(expected, abs=1e-10 * emitted.sum())
    assert abs(heat.sum()) < 1e-12 * emitted.sum()


@given(enclosures)
def test_known_heat_flows_give_back_their_temperatures(enclosure):
    *geometry, temperature = enclosure
    heat = ph.solve_enclosure(*enclosure).net_heat
    unknown = [None] * (len(heat) - 1)
    found = ph.solve_enclosure(*geometry, [temperature[0], *unknown], [None, *heat[1:]])
    assert found.temperatures == pytest.approx(temperature)


def test_rounded_factors_still_conserve_energy():
    factors = [[0, 0.38, 0.62], [0.38, 0, 0.61], [0.31, 0.3, 0.38]]
    assert ph.solve_enclosure([pi, pi, 2 * pi], 0.8, factors, [700, 500, 400]).net_heat.sum() == pytest.approx(
        0, abs=1e-9
    )


def test_a_small_body_whose_room_is_said_not_to_see_it():
    expected = 0.01 * 0.8 * ph.STEFAN_BOLTZMANN * (400**4 - 300**4)
    room = ph.solve_enclosure([0.01, 1e4], [0.8, 0.5], [[0, 1], [0, 1]], [400, 300])
    assert room.net_heat == pytest.approx([expected, -expected], rel=1e-5)
    assert ph.two_surface_exchange(400, 300, 0.8, 0.5, 0.01, inf) == pytest.approx(expected)


def test_a_perfect_reflector_acts_as_a_reradiating_wall():
    factors = (1 - np.eye(3)) / 2
    mirror = ph.solve_enclosure([1, 1, 1], [1, 1, 0], factors, [600, 300, 1000])
    heat = 0.75 * ph.STEFAN_BOLTZMANN * (600**4 - 300**4)
    assert mirror.net_heat == pytest.approx([heat, -heat, 0], abs=1e-9)


@given(emissivities, emissivities, temperatures, temperatures, st.floats(1, 100))
def test_two_surfaces_agree_with_the_network(first, second, hot, cold, outer):
    network = ph.solve_enclosure([1, outer], [first, second], [[0, 1], [1 / outer, 1 - 1 / outer]], [hot, cold])
    assert ph.two_surface_exchange(hot, cold, first, second, 1, outer) == pytest.approx(network.net_heat[0], abs=1e-8)
    linear = ph.radiation_coefficient(ph.parallel_plates_emissivity(first, second), hot, cold)
    assert linear * (hot - cold) == pytest.approx(ph.two_surface_exchange(hot, cold, first, second))


@given(emissivities, st.integers(0, 20))
def test_equal_shields_divide_the_flow_and_the_emissive_power_evenly(emissivity, count):
    shielded = ph.shielded_exchange(800, 300, emissivity, emissivity, [ph.Shield(emissivity, emissivity)] * count)
    assert shielded.heat == pytest.approx(ph.two_surface_exchange(800, 300, emissivity, emissivity) / (count + 1))
    assert shielded.temperatures**4 == pytest.approx(np.linspace(800.0**4, 300.0**4, count + 2))


def test_a_cylindrical_shield_passes_on_what_it_receives():
    shielded = ph.shielded_exchange([800, 400], 300, 0.7, 0.4, [ph.Shield(0.1, 0.6, area=2)], 1, 3)
    shield = shielded.temperatures[1]
    assert ph.two_surface_exchange([800, 400], shield, 0.7, 0.1, 1, 2) == pytest.approx(shielded.heat)
    assert ph.two_surface_exchange(shield, 300, 0.6, 0.4, 2, 3) == pytest.approx(shielded.heat)
