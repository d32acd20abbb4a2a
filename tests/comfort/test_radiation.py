"""What a seat sees, and the sun on the body."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from made_up import room, still_night, window

from solargain import comfort
from solargain.comfort.exposure import exposure_of
from solargain.comfort.layout import layout_of
from solargain.comfort.model import Seat
from solargain.comfort.views import angle_factors, plane_factors
from solargain.room.geometry import Rectangle
from solargain.room.model import SIDES, Construction, Finish, Fins, Layer, Overhang
from solargain.windows.assembly import Frame

NIGHT = still_night(20)
BLACK = Construction("black", (Layer(1.0),), inside=Finish(solar_absorptance=1.0))
RISE = 0.7 / 0.95 / 6  # K per W/m², by SolarCal
SEAT = Seat("seat", 2.5, 1.0)
WHOLE_WALL = {"width": 5.0, "height": 3.0, "sill": 0.0, "left": 0.0}
WHOLE_ROOF = WHOLE_WALL | {"height": 4.0}
SAMPLING = 0.04  # of the body: about three of its sample points


def under_sun(of, seat, altitude, azimuth=180.0):
    up, around = np.radians([altitude, azimuth])
    sun = np.zeros((3, NIGHT.hours))
    sun[:, 0] = np.cos(up) * np.sin(around), np.cos(up) * np.cos(around), np.sin(up)
    return exposure_of(layout_of(of), seat, replace(NIGHT, sun=sun))


def test_solarcal_matches_ashrae_55(solarcal_row):
    row = solarcal_row
    keys = "altitude sharp direct_normal diffuse_horizontal transmittance sky_view_fraction sunlit_fraction"
    sun = comfort.solar_cal(*(row[key] for key in f"{keys} absorptance floor_reflectance posture".split()))
    assert sun.effective_radiant_field == pytest.approx(row["erf"], abs=row["tolerance"])
    assert sun.radiant_rise == pytest.approx(row["delta_mrt"], abs=row["tolerance"])


def test_view_factors_to_a_window(view_factors_row):
    row = view_factors_row
    half, far = row["width"] / 2, row["distance"]
    pane = [
        Rectangle(1, (row["offset"] - half, far, row["sill"]), (row["offset"] + half, far, row["sill"] + row["height"]))
    ]
    centre = np.array([0, 0, row["centre_height"]])
    for column, facing in (("angle_factor", None), ("facing", 0), ("side_on", 90)):
        assert angle_factors(pane, centre, row["posture"], facing) == pytest.approx([row[column]], abs=1e-3)
    if row["iso_7726_fit"]:
        assert angle_factors(pane, centre, "seated", None) == pytest.approx([row["iso_7726_fit"]], abs=row["tolerance"])
    assert plane_factors(pane, centre, 1, 1) == pytest.approx([row["plane_element"]], abs=1e-4)


@given(
    st.floats(1, 60), st.floats(1, 60), st.floats(0, 1), st.floats(0, 1), st.sampled_from(["seated", "standing"]),
    st.none() | st.floats(0, 360),
)  # fmt: skip
def test_a_persons_view_factors_sum_to_one(width, depth, east, north, posture, facing):
    layout = layout_of(room(window(width=width / 2, left=0.1), width=width, depth=depth))
    centre = layout.centre(Seat("seat", east * width, north * depth, posture))
    factors = angle_factors(layout.rectangles, centre, posture, facing)
    assert factors[:6].sum() == pytest.approx({"seated": 0.993, "standing": 0.987}[posture], abs=0.015)
    assert layout.to_faces(factors).sum() == pytest.approx(1)
    for axis, sign in ((0, 1), (1, -1), (2, 1)):
        assert plane_factors(layout.rectangles, centre, axis, sign)[:6].sum() == pytest.approx(1)


def test_a_wall_of_glass_leaves_no_wall_to_see():
    views = under_sun(room(window(**WHOLE_WALL)), SEAT, 30).sensor.view_factors
    assert views[SIDES.index("south")] == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize(("altitude", "distance"), [(5, 1), (20, 1), (30, 3), (45, 2), (70, 1.5)])
def test_sill_and_head_cut_the_beam_where_geometry_says(altitude, distance):
    drop = distance * np.tan(np.radians(altitude))
    lit = np.diff(np.clip([0.9 - drop, 2.4 - drop], 0, 1.3))[0] / 1.3
    exposure = under_sun(room(window(width=5.0, left=0.0)), replace(SEAT, y=distance), altitude)
    assert exposure.sunlit[0, 0] == pytest.approx(lit, abs=SAMPLING)


@pytest.mark.parametrize(
    ("changes", "altitude", "azimuth", "lit"),
    [
        ({}, 45, 180, 1),
        ({}, 45, 0, 0),
        ({}, -5, 180, 0),
        ({"frame": Frame(0.2, 3.0, 0.5)}, 45, 180, 0.8),
        ({"overhang": Overhang(1.35)}, 45, 180, 0.5),
        ({"reveal": 1.35}, 45, 180, 0.5),
        ({"overhang": Overhang(3.0)}, 45, 180, 0),
        ({"fins": Fins(1.5)}, 5, 225, 0.5),
        ({"fins": Fins(1.5)}, 5, 135, 0.5),
        ({"fins": Fins(1.5)}, 5, 180, 1),
    ],
)
def test_frames_and_plates_shade_the_body(changes, altitude, azimuth, lit):
    exposure = under_sun(room(window(**WHOLE_WALL, **changes)), SEAT, altitude, azimuth)
    assert exposure.sunlit[0, 0] == pytest.approx(lit, abs=SAMPLING)


@pytest.mark.parametrize(("wall", "turn"), [("south", 0), ("west", 90), ("north", 180), ("east", 270)])
def test_turning_the_room_is_the_same_as_using_another_wall(wall, turn):
    def beam(side, rotation, facing):
        square = room(window(side, left=0.5), width=4.0, rotation=rotation)
        return under_sun(square, Seat("seat", 2, 2, facing=facing), 25, 170 + turn).sensor.beam[0, 0]

    assert beam(wall, 0, 180 + turn) == pytest.approx(beam("south", turn, 180), rel=0.05)
    assert beam(wall, 0, 180 + turn) > 0.01


@pytest.mark.parametrize(("posture", "facing", "sharp"), [("seated", 180, 0), ("standing", 60, 120)])
def test_in_a_black_room_the_seat_gets_what_solarcal_says(posture, facing, sharp):
    seat = replace(SEAT, posture=posture, facing=facing)
    feel = under_sun(room(window(**WHOLE_WALL), construction=BLACK), seat, 30).sensor
    sky_view = 2 * feel.view_factors[-1]  # an even sky, and ground as bright, fill the window
    expected = comfort.solar_cal(30, sharp, 800, 160, 0.5, sky_view, 1, floor_reflectance=0, posture=posture)
    assert feel.beam[0, 0] * 400 + feel.diffuse[0] * 80 * 15 == pytest.approx(expected.radiant_rise, rel=1e-5)
    assert feel.direct[0] == 0


def test_an_evenly_lit_floor_reflects_by_its_view_factor():
    feel = under_sun(room(window("ceiling", **WHOLE_ROOF)), replace(SEAT, y=2.0), 90).sensor
    reflected = feel.beam[0, 0] / RISE - 0.177
    assert reflected == pytest.approx(0.4 * feel.view_factors[SIDES.index("floor")], rel=0.02)


def test_the_light_that_fills_the_room_is_absorbed_as_fast_as_it_is_fed():
    feel = under_sun(room(window()), SEAT, 30).sensor
    opaque, glass = 94 - 3, 3
    irradiance = feel.diffuse[0] / RISE - feel.view_factors[-1] / glass
    assert irradiance * (0.6 * opaque + glass) == pytest.approx(0.4 * opaque / 94)
