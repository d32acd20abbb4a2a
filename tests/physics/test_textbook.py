"""The worked figures of Çengel, Heat and Mass Transfer (2007), and of course notes on the same subjects.

Each was recomputed from its inputs without the book's rounding, charts and misprints, and holds to 0.1%.
"""

from math import cos, inf, pi, radians

import pytest
from scipy.optimize import brentq

from solargain import physics as ph

SUN = 400 * cos(radians(20)) + 300
SMALL_PATCH = (5e-4, 0.75, radians(40))
CHROME = (600, 0.87, 0.09)

FIGURES = {
    "black body": (lambda: ph.emissive_power(800), 23226),
    "Planck": (lambda: ph.spectral_emissive_power(3, 800), 3845.9),
    "fractions": (
        lambda: ph.band_fraction(0, [2, 2.898, 5.2, 11.5, 15], 1000),
        [0.06673, 0.25011, 0.65795, 0.93892, 0.96893],
    ),
    "visible": (lambda: ph.band_fraction(0.4, 0.76, 2500), 0.05179),
    "steps at 800 K": (lambda: ph.stepped_total([0.3, 0.8, 0.1], [3, 7], 800), 0.5206),
    "steps at 1000 K": (lambda: ph.stepped_total([0.4, 0.7, 0.3], [2, 6], 1000), 0.5751),
    "one step": (lambda: ph.stepped_total([0.15, 0.9], [5], [5800, 300]), [0.1539, 0.8904]),
    "glass": (lambda: ph.stepped_total([0, 0.9, 0], [0.3, 3], [5800, 1000]), [0.8517, 0.2459]),
    "solid angle": (lambda: ph.solid_angle(*SMALL_PATCH), 6.809e-4),
    "intercepted": (lambda: ph.intensity(600) * 3e-4 * cos(radians(55)) * ph.solid_angle(*SMALL_PATCH), 2.741e-4),
    "net radiation": (
        lambda: ph.net_radiation(SUN, [0.9, 0.1, 0.9, 0.1], [0.9, 0.1, 0.1, 0.9], 320, 260),
        [306.4, 34.04, 574.7, -234.3],
    ),
    "chrome": (lambda: ph.net_gain(*CHROME, 343.15, 288.15, 10, 298.15), 36.42),
    "slab": (lambda: ph.absorbing_slab([0, radians(60)], 1.53, 0, 0.003).transmittance, [0.9159, 0.8412]),
    "Beer": (lambda: ph.beer_transmittance([4, 30], 0.005), [0.9802, 0.8607]),
    "cube, opposite": (lambda: ph.parallel_rectangles(1, 1, 1), 0.19982),
    "cube, adjacent": (lambda: ph.perpendicular_rectangles(1, 1, 1), 0.20004),
    "disks": (lambda: ph.coaxial_disks([1, 10, 10], [1, 5, 8], [1, 10, 10]), [0.38197, 0.11722, 0.27005]),
    "strings": (lambda: ph.crossed_strings(((0, 0), (12, 0)), ((0, 6), (5, 6))), 0.25030),
    "cube, to sides": (lambda: black_exchange(500, 4 * ph.perpendicular_rectangles(5, 5, 5)), 393.7e3),
    "cube, to top": (lambda: black_exchange(1500, ph.parallel_rectangles(5, 5, 5)), -1318.0e3),
    "plates": (lambda: ph.two_surface_exchange(800, 500, 0.2, 0.7), 3625.6),
    "shield": (lambda: ph.shielded_exchange(800, 500, 0.2, 0.7, [ph.Shield(0.1, 0.1)]).heat, 805.7),
    "sensor": (lambda: ph.true_fluid_temperature(650, 400, 0.6, 80), 715.03),
    "Hollands": (lambda: ph.inclined_gap_nusselt_hollands([30000, 1000], 45), [2.758, 1]),
    "Churchill-Chu": (lambda: ph.horizontal_cylinder_nusselt_churchill_chu(2.054e6, 0.7275), 17.885),
    "Raithby-Hollands": (
        lambda: ph.annulus_conductivity_ratio_raithby_hollands(3.246e4, 0.726, 0.0508, 0.1016),
        2.6367,
    ),
    "gas to walls": (lambda: ph.gas_wall_exchange(1200, 600, 0.45, 0.64, 117.8), 5.68e6),
}


def black_exchange(temperature, view_factor):
    return ph.two_surface_exchange(800, temperature, 1, 1, 25, inf, view_factor)


def kelvin(fahrenheit):
    return (fahrenheit + 459.67) / 1.8


@pytest.mark.parametrize("name", FIGURES)
def test_figure(name):
    calculate, expected = FIGURES[name]
    assert calculate() == pytest.approx(expected, rel=1e-3)


def test_equilibrium_temperatures():
    assert ph.equilibrium_temperature(400, 0.85, 0.65, 250, 6, 298.15) == pytest.approx(316.88, abs=0.01)
    assert ph.equilibrium_temperature(*CHROME, 288.15, 10, 298.15) == pytest.approx(346.51, abs=0.01)


def test_cylindrical_furnace():
    across = ph.coaxial_disks(1, 1, 1)
    side = 1 - across
    factors = [[0, across, side], [across, 0, side], [side / 2, side / 2, across]]
    furnace = ph.solve_enclosure([pi, pi, 2 * pi], [0.8, 0.4, 1], factors, [700, 500, 400])
    assert furnace.net_heat == pytest.approx([27570, -2156, -25420], rel=1e-3)


def test_duct_with_a_reradiating_side():
    factors = [[0, 0.5, 0.5], [0.5, 0, 0.5], [0.5, 0.5, 0]]
    duct = ph.solve_enclosure([1, 1, 1], [0.7, 1, 0.5], factors, [600, 1000, None], [None, None, 0])
    assert duct.net_heat == pytest.approx([-28010, 28010, 0], rel=1e-3)


def test_collector_tube_in_its_cover_is_within_2_fahrenheit():
    absorbed = 30 * 0.29307107 / 0.3048
    cover = brentq(lambda t: ph.cylinder_heat_loss(t, kelvin(70), kelvin(50), 0.1016, 0.9) - absorbed, 280, 400)
    tube = brentq(lambda t: ph.annulus_heat_flow(t, cover, 0.0508, 0.1016, 0.95, 0.9) - absorbed, 280, 400)
    assert [cover, tube] == pytest.approx([kelvin(78), kelvin(112)], abs=2 / 1.8)


def test_combustion_gas_to_the_two_figures_given():
    gas = (1200, 2 * ph.ATMOSPHERE, 0.08, 0.05, 3)
    assert ph.gas_emissivity_leckner(*gas) == pytest.approx(0.42, abs=0.005)
    assert ph.gas_absorptivity_leckner(*gas, 600) == pytest.approx(0.56, abs=0.005)


def test_beam_lengths():
    shapes = ["sphere", "long-cylinder", "square-cylinder", "slab", "cube"]
    assert [ph.shape_beam_length(shape, 10) for shape in shapes] == pytest.approx([6.5, 9.5, 6, 18, 6.6])
    assert ph.mean_beam_length(pi / 4 * 5**3, 1.5 * pi * 5**2) == pytest.approx(3)


@pytest.mark.parametrize(
    ("name", "absorptance", "emissivity"),
    [
        ("aluminium-polished", 0.09, 0.03),
        ("aluminium-anodized", 0.14, 0.84),
        ("aluminium-foil", 0.15, 0.05),
        ("copper-polished", 0.18, 0.03),
        ("copper-tarnished", 0.65, 0.75),
        ("black-nickel-oxide", 0.92, 0.08),
        ("black-chrome", 0.87, 0.09),
        ("concrete", 0.60, 0.88),
        ("white-marble", 0.46, 0.95),
        ("red-brick", 0.63, 0.93),
        ("asphalt", 0.90, 0.90),
        ("black-paint", 0.97, 0.97),
        ("white-paint", 0.14, 0.93),
        ("snow", 0.28, 0.97),
        ("skin", 0.62, 0.97),
    ],
)
def test_finishes(name, absorptance, emissivity):
    finish = ph.finish(name)
    assert (finish.solar_absorptance, finish.emissivity) == (absorptance, emissivity)
