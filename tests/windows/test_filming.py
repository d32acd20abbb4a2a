"""Films moved to other glass, completed from datasheets, and the risk that they bring."""

from dataclasses import replace

import numpy as np
import pytest
from glassware import BRONZE_6, CLEAR_3, CLEAR_6, LOW_E, SILVER, films, stack
from hypothesis import given

from solargain.errors import InputError
from solargain.windows.build import scaled
from solargain.windows.datasheets import Datasheet, Printed, film_from
from solargain.windows.filming import filmed
from solargain.windows.labels import Label, from_label
from solargain.windows.products import Band, Film
from solargain.windows.rating import normal_optics, rate
from solargain.windows.risks import breakage_risk
from solargain.windows.slabs import Slab, behind, joined, sampled
from solargain.windows.spectra import read_pane
from solargain.windows.weighting import standard

# 3M's own WINDOW results, as read from figure 3 of NREL's ComStock window film report.
NIGHT_VISION = Film("2728", CLEAR_3, "inside", Band(0.1242, 0.4098, 0.148), Band(0.1336, 0.3675, 0.0867), 0.782)
MAKERS = [((CLEAR_6,), 0.28), ((BRONZE_6,), 0.31), ((CLEAR_6, CLEAR_6), 0.40), ((BRONZE_6, CLEAR_6), 0.32)]

# The silver film on its pane, by LBNL WINDOW's engine.
SHGC, U_FACTOR = 0.2154, 5.3628
SHEET = Datasheet(CLEAR_3, "inside", Printed(*SILVER.solar), Printed(*SILVER.visible), SILVER.emissivity)


@given(films())
def test_on_its_own_pane_a_film_gives_back_its_datasheet(film):
    optics = normal_optics(stack(film.measured_on), film)
    solar = optics.solar_transmittance, optics.solar_reflectance_front, optics.solar_reflectance_back
    assert solar == pytest.approx(film.solar, abs=1e-9)
    assert optics.visible_transmittance == pytest.approx(film.visible.transmittance)


def test_on_nearly_its_own_pane_it_gives_nearly_its_datasheet():
    pane = scaled(stack(CLEAR_3), 0.9999).panes[0]
    assert filmed(pane, NIGHT_VISION).solar == pytest.approx(NIGHT_VISION.solar, abs=2e-4)


@pytest.mark.parametrize(("panes", "shgc"), MAKERS)
def test_a_moved_film_matches_its_maker(panes, shgc):
    assert rate(stack(*panes), NIGHT_VISION).shgc == pytest.approx(shgc, abs=0.025)


def test_an_outside_film_is_an_inside_one_turned_round():
    outside = replace(SILVER, side="outside", solar=SILVER.solar.flipped(), visible=SILVER.visible.flipped())
    turned, straight = filmed(LOW_E.flipped(), outside).flipped(), filmed(LOW_E, SILVER)
    assert turned.solar == pytest.approx(straight.solar)
    assert (turned.emissivity_front, turned.emissivity_back) == (0.84, 0.66)


@pytest.mark.reference
@pytest.mark.parametrize("side", ["inside", "outside"])
@pytest.mark.parametrize("outer", ["CSR42_3.afg", "VE348.VIR", "LOW-E_6.LOF"])
def test_a_selective_datasheet_on_low_e_glass_matches_full_spectra(reference, side, outer):
    """A silver coating on clear glass stands in for a selective film whose spectrum is known."""
    coated, clear, low_e = (
        read_pane(reference / "glazing" / "spectra" / name, name) for name in ("CSR42_3.afg", "CLEAR_3.DAT", outer)
    )
    low_e = low_e.flipped() if low_e.emissivity_front < 0.5 else low_e
    basis = standard()
    if side == "inside":
        exact, sheet = stack(low_e, coated), coated
    else:
        sheet = coated.flipped()
        face = Slab(*np.array([[0.957], [0.043], [0.043]]))
        layer = behind(behind(face, sampled(clear, basis)).flipped(), sampled(coated, basis)).flipped()
        slab = joined(layer, behind(face, sampled(low_e, basis))).bounded()
        exact = stack(replace(low_e, spectrum=slab.spectrum(), emissivity_front=sheet.emissivity_front), clear)
    film = Film("sheet", replace(clear, spectrum=None), side, sheet.solar, sheet.visible, coated.emissivity_back)
    for glazing in (stack(low_e, clear), stack(replace(low_e, spectrum=None), replace(clear, spectrum=None))):
        assert rate(glazing, film).shgc == pytest.approx(rate(exact).shgc, abs=0.025)


def test_a_complete_datasheet_needs_no_note():
    assert film_from("2704", replace(SHEET, shgc=SHGC, u_factor=U_FACTOR)) == SILVER


def test_emissivity_is_recovered_from_the_u_factor():
    film = film_from("f", replace(SHEET, emissivity=None, u_factor=U_FACTOR))
    assert film.emissivity == pytest.approx(0.66, abs=0.005)
    assert "inferred from its U-factor" in film.notes[0]


@pytest.mark.parametrize(
    ("solar", "shgc"),
    [
        (Printed(transmittance=0.118, absorptance=0.355), None),
        (Printed(reflectance_front=0.527, absorptance=0.355), None),
        (Printed(transmittance=0.118), SHGC),
        (Printed(reflectance_front=0.527), SHGC),
        (Printed(absorptance=0.355), SHGC),
    ],
)
def test_missing_solar_figures_are_recovered(solar, shgc):
    film = film_from("f", replace(SHEET, solar=solar, shgc=shgc))
    assert film.solar[:2] == pytest.approx(SILVER.solar[:2], abs=0.003)
    assert len(film.notes) == 2


def test_an_shgc_alone_is_reproduced_and_called_an_estimate():
    film = film_from("f", Datasheet(CLEAR_3, "inside", Printed(), Printed(0.35), shgc=0.45))
    assert rate(stack(CLEAR_3), film).shgc == pytest.approx(0.45, abs=0.001)
    assert any("estimate" in note for note in film.notes)


def test_too_few_figures_are_refused():
    with pytest.raises(InputError, match="two of solar"):
        film_from("f", replace(SHEET, solar=Printed(0.118)))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"shgc": 0.35}, "give an SHGC of 0.22"),
        ({"u_factor": 3.5}, "U-factor of 5.36"),
        ({"solar": Printed(*SILVER.solar, absorptance=0.5)}, "add up to 114%"),
        ({"visible": Printed(0.7, 0.1, 0.1)}, "swapped"),
        ({"solar": Printed(0.92, 0.07, 0.07)}, "above that of its bare pane"),
    ],
)
def test_contradictions_are_pointed_out(change, words):
    (note,) = film_from("f", replace(SHEET, **change)).notes
    assert words in note


def test_ultraviolet_is_given_only_where_known():
    clear, bronze = replace(CLEAR_3, uv_transmittance=0.7), replace(BRONZE_6, uv_transmittance=0.21)
    film = replace(SILVER, measured_on=clear, uv_transmittance=0.01)
    assert rate(stack(bronze), film).uv_transmittance == pytest.approx(0.003)
    assert rate(stack(clear, clear), film).uv_transmittance == 0.01
    assert rate(stack(clear, clear)).uv_transmittance is None
    assert rate(stack(clear), SILVER).uv_transmittance is None


def test_the_half_absorbed_rule():
    safe, risky = breakage_risk(stack(CLEAR_3), SILVER), breakage_risk(stack(BRONZE_6), SILVER)
    assert (safe.absorptance, safe.at_risk, safe.warning) == (pytest.approx(1 - 0.118 - 0.527), False, "")
    assert risky.at_risk
    assert "may crack" in risky.warning
    assert not breakage_risk(stack(replace(BRONZE_6, heat_treated=True)), SILVER).at_risk


def test_a_label_that_may_hide_tinted_glass_is_warned_of():
    risk = breakage_risk(from_label("label", Label(2.7, 0.7)), SILVER)
    assert not risk.at_risk
    assert "estimated" in risk.warning
