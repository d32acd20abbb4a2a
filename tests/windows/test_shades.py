"""Rollers, drapes and slats, alone and with glass, and their controls."""

from dataclasses import replace

import numpy as np
import pytest
from glassware import CLEAR_3, CLEAR_6, LOW_E, stack

from solargain.errors import InputError
from solargain.windows.assembly import COSINES, IN_PANES, IN_SHADE, PROFILE_ANGLES, SCATTERED, UNSCATTERED
from solargain.windows.build import assemble
from solargain.windows.control import shade_down
from solargain.windows.datasheets import with_shading_coefficient
from solargain.windows.products import Band, Control, Diffuser, Fabric, Pane, Shade, Slats
from solargain.windows.rating import rate
from solargain.windows.shades import SKY, diffuse, scatter, screen
from solargain.windows.weighting import BROADBAND

ONE_BAND = stack(replace(CLEAR_6, visible=CLEAR_6.solar))


def shade(transmittance, reflectance, form=None, position="inside"):
    cloth = Diffuser(transmittance, reflectance)
    return Shade("test", position, cloth, cloth, form or Fabric())


# ISO 15099's results for 16 mm slats 12 mm apart at 45°, as given in the EnergyPlus Engineering Reference.
@pytest.mark.parametrize(
    ("slat", "profile", "expected"),
    [
        ((0, 0.7), 0, (0.057, 0.141, 0.394)),
        ((0, 0.7), 60, (0, 0.073, 0.558)),
        ((0, 0.7), -60, (0.310, 0.288, 0.103)),
        ((0, 0.55), 0, (0.057, 0.090, 0.295)),
        ((0.4, 0.5), 0, (0.057, 0.373, 0.418)),
        ((0.4, 0.5), 60, (0, 0.277, 0.567)),
    ],
)
def test_slats_match_iso_15099(slat, profile, expected):
    shares = scatter(shade(*slat, Slats(45, 0.016, 0.012)), BROADBAND)
    assert [share[profile == PROFILE_ANGLES, 0, 0].item() for share in shares] == pytest.approx(expected, abs=0.01)


def test_slats_in_diffuse_and_long_wave_radiation_match_iso_15099():
    blind = shade(0, 0.7, Slats(45, 0.016, 0.012))
    shares, layer = scatter(blind, BROADBAND), screen(blind)
    assert diffuse(shares.unscattered + shares.scattered)[0] == pytest.approx(0.332, abs=0.005)
    assert (layer.infrared_transmittance, layer.emissivity) == pytest.approx((0.227, 0.729), abs=0.003)


@pytest.mark.parametrize(
    ("position", "blind", "expected"),
    [
        ("inside", (0.8, 45), (0.202, 0.332, 0.452)),
        ("outside", (0.8, 45), (0.178, 0.477, 0.229)),
        ("outside", (0.5, 0), (0.771, 0.070, 0.857)),
    ],
)
def test_a_blind_with_glass_matches_lbnl_window(position, blind, expected):
    """pywincalc 3.3.1, with flat diffusing slats of ten segments and a gap open on all sides."""
    rating = rate(ONE_BAND, None, shade(0, blind[0], Slats(blind[1]), position))
    assert (rating.solar_transmittance, rating.solar_reflectance_front, rating.shgc) == pytest.approx(
        expected, abs=0.005
    )


def test_sky_weights_integrate_the_upper_half_of_the_hemisphere():
    assert SKY.sum(axis=0) @ COSINES == pytest.approx(2 / 3, abs=0.002)
    assert SKY.sum(axis=1) @ np.sin(np.radians(PROFILE_ANGLES)) == pytest.approx(0.5, abs=0.002)


def test_slats_tilted_down_stop_the_sky_and_admit_the_ground():
    down, up = (assemble(ONE_BAND, None, shade(0, 0.5, Slats(angle))).shaded for angle in (45, -45))
    assert down.sky[SCATTERED] < down.ground[SCATTERED] / 3
    assert down.sky == pytest.approx(up.ground)


@pytest.mark.parametrize("form", [Slats(30), Slats(-90), Slats(0), Fabric(0.1), Fabric(0.1, 2)])
def test_a_shade_that_absorbs_nothing_loses_no_light(form):
    assert sum(scatter(shade(0.2, 0.8, form), BROADBAND)) == pytest.approx(1)


@pytest.mark.parametrize("position", ["inside", "outside"])
def test_diffuse_light_passes_glass_and_a_diffuser_equally_each_way(position):
    optics = assemble(stack(LOW_E, CLEAR_6), None, shade(0.2, 0.6, Fabric(0, 2), position)).shaded
    assert optics.sky[SCATTERED] == pytest.approx(optics.room[SCATTERED])


@pytest.mark.parametrize("position", ["inside", "outside"])
@pytest.mark.parametrize("form", [Fabric(0.1, 2), Slats(30)])
def test_glass_that_does_nothing_leaves_the_shade_as_it_is(position, form):
    nothing, blind = Band(1, 0, 0), shade(0.2, 0.5, form, position)
    head_on = assemble(stack(Pane("none", 0.004, nothing, nothing)), None, blind).shaded.beam[:, -1]
    unscattered, scattered, reflected = (share[:, -1, 0] for share in scatter(blind, BROADBAND))
    expected = np.transpose([unscattered, scattered, 1 - unscattered - scattered - reflected])
    assert head_on[:, :IN_PANES] == pytest.approx(expected, abs=1e-3)


def test_a_closed_roller_matches_the_closed_form():
    bare = assemble(ONE_BAND).bare
    glass_reflects = 1 - bare.room.sum()
    inside, outside = (assemble(ONE_BAND, None, shade(0.1, 0.6, None, side)).shaded for side in ("inside", "outside"))
    bounces = 1 / (1 - 0.6 * glass_reflects)
    assert inside.beam[0, :, SCATTERED] == pytest.approx(bare.beam[0, :, UNSCATTERED] * 0.1 * bounces)
    assert inside.beam[0, :, IN_SHADE] == pytest.approx(bare.beam[0, :, UNSCATTERED] * 0.3 * bounces)
    assert outside.beam[0, :, SCATTERED] == pytest.approx(0.1 * bounces * bare.sky[SCATTERED])


def test_holes_pass_the_beam_until_the_yarn_hides_them():
    unscattered, scattered, _ = (share[0, :, 0] for share in scatter(shade(0.12, 0.5, Fabric(0.05)), BROADBAND))
    assert (unscattered[-1], scattered[-1]) == pytest.approx((0.05, 0.07))
    assert not unscattered[np.cos(np.radians(66)) > COSINES].any()


def test_folds_trap_light_as_a_groove_does():
    """An opaque V-groove that sees its opening with view factor F reflects ρF / (1 - ρ(1 - F))."""
    assert scatter(shade(0, 0.6, Fabric(0, 2)), BROADBAND).reflected == pytest.approx(0.3 / 0.7)


@pytest.mark.parametrize(("position", "coefficient"), [("inside", 0.25), ("inside", 0.8), ("outside", 0.15)])
def test_a_shading_coefficient_is_reproduced(position, coefficient):
    found = with_shading_coefficient(shade(0, 0, None, position), coefficient, CLEAR_3)
    assert rate(stack(CLEAR_3), None, found).shading_coefficient == pytest.approx(coefficient, abs=0.001)
    assert "estimate" in found.notes[0]


def test_an_impossible_shading_coefficient_is_refused():
    with pytest.raises(InputError, match="shade and glass together"):
        with_shading_coefficient(shade(0, 0), 0.02, CLEAR_3)


# Two days, in June and July, of six steps each.
STEPS = {
    "hour": np.array([2, 6, 10, 14, 18, 22] * 2),
    "day": np.repeat([180, 181], 6),
    "month": np.repeat([6, 7], 6),
    "sun_up": np.array([0, 1, 1, 1, 1, 0] * 2, dtype=bool),
    "total": np.array([0, 250, 400, 200, 50, 0] * 2, dtype=float),
    "direct": np.array([0, 150, 300, 0, 0, 0, 0, 150, 0, 0, 0, 0], dtype=float),
    "occupied": np.array([0, 0, 1, 1, 0, 0] * 2, dtype=bool),
}


@pytest.mark.parametrize(
    ("control", "expected"),
    [
        (Control(), "111111 111111"),
        (Control(close_above=200), "011000 011000"),
        (Control(close_above=200, hours=(10, 14)), "001000 001000"),
        (Control(months=(7,)), "000000 111111"),
        (Control(months=(6,), hours=(10, 14)), "001100 000000"),
        (Control(night=True), "100001 100001"),
        (Control(night=True, hours=(10,)), "101001 101001"),
        (Control(night=True, close_above=300, months=(7,)), "000000 101001"),
        (Control(manual_above=50), "001111 000000"),
    ],
)
def test_controls(control, expected):
    assert shade_down(control, **STEPS).tolist() == [flag == "1" for flag in expected.replace(" ", "")]
