"""Expected ratings are LBNL WINDOW's (pywincalc 3.3.1), for IGDB 102, 103 and 3267."""

from dataclasses import replace

import pytest

from solargain import physics
from solargain.windows.assembly import Assembly, Gap, Screen, Sheet
from solargain.windows.steady import NFRC_SUMMER, NFRC_WINTER, steady_state

SINGLE = Assembly((Sheet(0.003048, 0.84, 0.84),), (), None)
LOW_E = Assembly(
    (Sheet(0.005613, 0.84, 0.025), Sheet(0.005715, 0.84, 0.84)), (Gap(0.0127, (("argon", 0.9), ("air", 0.1))),), None
)


@pytest.mark.parametrize(("assembly", "u_factor"), [(SINGLE, 5.9125), (LOW_E, 1.3674)])
def test_u_factor_is_that_of_lbnl_window(assembly, u_factor):
    assert -steady_state(assembly, NFRC_WINTER).heat_to_room / 39 == pytest.approx(u_factor, rel=1e-3)


def test_face_temperatures_are_those_of_lbnl_window():
    faces = steady_state(SINGLE, NFRC_WINTER).face_temperatures
    assert [face - 273.15 for face in faces] == pytest.approx([-10.13, -9.43], abs=0.01)


@pytest.mark.parametrize("transmittance", [0.0, 0.3])
def test_the_sun_absorbed_behind_an_inside_shade_all_leaves(transmittance):
    shaded = replace(LOW_E, screen=Screen("inside", 0.05, 0.6, transmittance, 0.0))
    state = steady_state(shaded, NFRC_SUMMER, [200, 80, 40], shade_down=True)
    front, outdoors = state.face_temperatures[0], NFRC_SUMMER.outdoor_temperature
    lost = 15 * (front - outdoors) + 0.84 * (physics.emissive_power(front) - physics.emissive_power(outdoors))
    assert state.heat_to_room + lost == pytest.approx(320, abs=0.01)


@pytest.mark.parametrize("position", ["inside", "outside"])
def test_a_close_fitting_shade_insulates_unless_it_is_up(position):
    shaded = replace(SINGLE, screen=Screen(position, 0.015, 0.85, 0.0, 0.0))
    bare = steady_state(SINGLE, NFRC_WINTER).heat_to_room
    assert steady_state(shaded, NFRC_WINTER).heat_to_room == pytest.approx(bare)
    assert bare < steady_state(shaded, NFRC_WINTER, shade_down=True).heat_to_room < 0.3 * bare


def test_a_shade_in_sealed_tracks_insulates_as_a_second_pane_does():
    sealed = replace(SINGLE, screen=Screen("inside", 0.03, 0.84, 0.0, 0.0, open_edges=0.0))
    double = Assembly((*SINGLE.sheets, Sheet(1e-7, 0.84, 0.84)), (Gap(0.03),), None)
    expected = steady_state(double, NFRC_WINTER).heat_to_room
    assert steady_state(sealed, NFRC_WINTER, shade_down=True).heat_to_room == pytest.approx(expected, rel=1e-4)
