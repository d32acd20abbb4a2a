"""Panes, stacks and their tables."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from glassware import BRONZE_6, CLEAR_3, CLEAR_6, LOW_E, SILVER, films, glazings, shades, stack
from hypothesis import given
from hypothesis import strategies as st

from solargain.windows.angular import HEMISPHERE, oblique
from solargain.windows.assembly import COSINES, IN_PANES, UNSCATTERED
from solargain.windows.build import assemble, scaled
from solargain.windows.filming import filmed_panes
from solargain.windows.products import Band, Pane
from solargain.windows.rating import angular_table, normal_optics, rate
from solargain.windows.slabs import shares, split
from solargain.windows.weighting import BROADBAND, SHORT, SHORT_SHARE, standard


def flat(pane):
    return replace(pane, visible=pane.solar)


# LBNL WINDOW's engine (pywincalc 3.3.1), which stacks broadband panes in one band: U, SHGC, solar transmittance at
# 0, 30, 50, 60, 70 and 80 degrees.
WINDOW = [
    (stack(CLEAR_3), None, 5.9125, 0.8607, [0.834, 0.8271, 0.7965, 0.7483, 0.6361, 0.3874]),
    (stack(BRONZE_6), None, 5.8176, 0.6285, [0.486, 0.4667, 0.4249, 0.3849, 0.3133, 0.1754]),
    (stack(CLEAR_3), SILVER, 5.3628, 0.2154, [0.118, 0.1154, 0.1093, 0.1002, 0.0817, 0.0491]),
    (stack(flat(CLEAR_6), flat(CLEAR_6)), None, 2.6888, 0.7016, [0.5974, 0.5822, 0.5327, 0.4693, 0.3474, 0.1517]),
]


@pytest.mark.parametrize(("glazing", "film", "u_factor", "shgc", "passed"), WINDOW)
def test_ratings_match_lbnl_window(glazing, film, u_factor, shgc, passed):
    rating, table = rate(glazing, film), angular_table(glazing, film)
    assert rating.u_factor == pytest.approx(u_factor, rel=0.002)
    assert rating.shgc == pytest.approx(shgc, abs=0.001)
    assert [table.solar_transmittance[row] for row in (0, 3, 5, 6, 7, 8)] == pytest.approx(passed, abs=0.002)
    assert table.solar_transmittance[-1] == pytest.approx(0, abs=1e-9)


def test_derived_figures_follow_their_definitions():
    bare, filmed = rate(stack(CLEAR_3)), rate(stack(CLEAR_3), SILVER)
    assert filmed.tser == pytest.approx(1 - 0.2154, abs=0.001)
    assert filmed.shading_coefficient == pytest.approx(0.2154 / 0.87, abs=0.001)
    assert filmed.light_to_solar_gain == pytest.approx(0.169 / 0.2154, abs=0.005)
    assert (bare.glare_reduction, filmed.glare_reduction) == pytest.approx((0, 1 - 0.169 / 0.899))


def test_a_clear_sheet_follows_fresnel():
    """n = 1.53 without absorption passes 0.9159 at 0° and 0.8412 at 60°, by the closed form."""
    band = Band(0.9159, 0.0841, 0.0841)
    beam = assemble(stack(Pane("ideal", 0.004, band, band))).bare.beam[0]
    assert beam[COSINES == 0.5, UNSCATTERED] == pytest.approx(0.8412, abs=1e-4)
    assert beam[:, IN_PANES] == pytest.approx(0, abs=1e-6)


def test_two_panes_match_the_closed_form():
    (t1, f1, b1), (t2, f2, _) = LOW_E.solar, CLEAR_6.solar
    bounces = 1 / (1 - b1 * f2)
    optics = normal_optics(stack(flat(LOW_E), flat(CLEAR_6)))
    assert optics.solar_transmittance == pytest.approx(t1 * t2 * bounces)
    assert optics.solar_reflectance_front == pytest.approx(f1 + t1**2 * f2 * bounces)
    assert optics.pane_absorptance[1] == pytest.approx(t1 * (1 - t2 - f2) * bounces)


def test_light_from_the_room_meets_the_stack_turned_round():
    forwards = assemble(stack(LOW_E, BRONZE_6)).bare
    backwards = assemble(stack(BRONZE_6.flipped(), LOW_E.flipped())).bare
    assert forwards.room[:IN_PANES] == pytest.approx(backwards.sky[:IN_PANES])
    assert forwards.room[IN_PANES:] == pytest.approx(backwards.sky[IN_PANES:][::-1])


def test_diffuse_weights_integrate_the_cosine():
    assert pytest.approx(2 / 3) == HEMISPHERE @ COSINES


def test_the_short_band_holds_its_share_of_the_standard_sun():
    basis = standard()
    assert basis.solar[basis.part == SHORT].sum() == pytest.approx(SHORT_SHARE, abs=1e-5)
    assert basis.visible @ basis.wavelengths == pytest.approx(0.557, abs=0.003)  # the eye's centre


@given(glazings())
def test_two_bands_keep_the_solar_figures_and_stay_possible(glazing):
    pane = glazing.panes[0]
    slab = split(pane.solar, pane.visible, BROADBAND)
    assert slab.band(BROADBAND.solar) == pytest.approx(pane.solar, abs=1e-9)
    assert np.array(slab) == pytest.approx(np.array(slab.bounded()), abs=1e-9)


@given(glazings(), st.none() | films())
def test_every_stack_conserves_energy_at_every_angle(glazing, film):
    layers = [oblique(pane, BROADBAND, COSINES) for pane in filmed_panes(glazing, film)]
    for side in (layers, [layer.flipped() for layer in reversed(layers)]):
        assert shares(side).sum(axis=0) == pytest.approx(1, abs=1e-6)


@given(glazings(), st.none() | films(), shades())
def test_no_shaded_stack_makes_energy(glazing, film, shade):
    optics = assemble(glazing, film, shade).shaded
    for light in (optics.beam, optics.sky, optics.ground, optics.room):
        assert light.min() >= 0
        assert light.sum(axis=-1).max() <= 1 + 1e-9


def test_scaling_changes_the_transmittance_and_stops_at_the_possible():
    glazing = stack(BRONZE_6, CLEAR_6)
    before = normal_optics(glazing).solar_transmittance
    assert normal_optics(scaled(glazing, 1.05)).solar_transmittance == pytest.approx(1.05 * before)
    assert normal_optics(scaled(stack(CLEAR_3), 2)).solar_transmittance == pytest.approx(1 - 0.075)


def test_products_survive_pickling_as_cache_keys():
    glazing = stack(CLEAR_3, LOW_E)
    assert assemble(*pickle.loads(pickle.dumps((glazing, SILVER)))) is assemble(glazing, SILVER)
