"""Windows known only by their label."""

from dataclasses import replace

import pytest
from glassware import BRONZE_6, CLEAR_3, CLEAR_6, LOW_E, SILVER, stack

from solargain.windows.labels import Label, from_label
from solargain.windows.rating import angular_table, rate


@pytest.mark.parametrize("u_factor", [0.5, 1.1, 1.8, 2.8, 4.2, 5.0, 6.3])
@pytest.mark.parametrize("shgc", [0.1, 0.3, 0.6, 0.87])
def test_the_build_up_reproduces_the_label(u_factor, shgc):
    glazing = from_label("label", Label(u_factor, shgc))
    rating = rate(glazing)
    assert rating.u_factor == pytest.approx(u_factor, rel=0.002)
    assert rating.shgc == pytest.approx(shgc, abs=0.001)
    assert "estimate" in glazing.notes[0]


@pytest.mark.parametrize("panes", [1, 2, 3, 4])
@pytest.mark.parametrize("light", [0.05, 0.4, 0.7])
def test_a_pane_count_and_visible_transmittance_are_taken(panes, light):
    glazing = from_label("label", Label(3.3, 0.4, light, panes))
    rating = rate(glazing)
    assert len(glazing.panes) == panes
    assert (rating.u_factor, rating.shgc, rating.visible_transmittance) == pytest.approx((3.3, 0.4, light), abs=0.004)


@pytest.mark.parametrize(
    ("label", "normal", "at_60", "diffuse"),
    [(Label(2.9, 0.66, 0.72), 0.589, 0.485, 0.505), (Label(1.65, 0.28, 0.55), 0.192, 0.143, 0.156)],
)
def test_transmittance_follows_energyplus(label, normal, at_60, diffuse):
    """The figures of EnergyPlus 25.2's simple glazing system."""
    table = angular_table(from_label("label", label))
    assert table.solar_transmittance[0] == pytest.approx(normal, rel=0.01)
    assert (table.solar_transmittance[6], table.diffuse_solar_transmittance) == pytest.approx(
        (at_60, diffuse), rel=0.05
    )


@pytest.mark.parametrize("panes", [(CLEAR_6,), (BRONZE_6,), (CLEAR_3, CLEAR_3), (BRONZE_6, CLEAR_6), (LOW_E, CLEAR_6)])
def test_a_film_on_a_label_is_near_the_film_on_the_real_glass(panes):
    real = rate(stack(*panes))
    inferred = from_label("label", Label(real.u_factor, real.shgc, real.visible_transmittance))
    assert len(inferred.panes) == len(panes)
    assert rate(inferred, SILVER).shgc == pytest.approx(rate(stack(*panes), SILVER).shgc, abs=0.04)


def test_a_film_does_not_insulate_the_frame_in_a_label():
    glazing = from_label("label", Label(6.3, 0.8))
    assert rate(glazing, replace(SILVER, emissivity=0.84)).u_factor == pytest.approx(6.3, rel=0.002)


@pytest.mark.parametrize(
    ("label", "words"),
    [
        (Label(7, 0.8), "U-factor is taken as"),
        (Label(2.0, 0.8, panes=1), "single pane cannot"),
        (Label(0.48, 0.4), "Btu"),
        (Label(1.04, 0.82), "Btu"),
        (Label(1.6, 0.2, 0.75), "check both figures"),
    ],
)
def test_doubtful_labels_are_pointed_out(label, words):
    assert any(words in note for note in from_label("label", label).notes)
