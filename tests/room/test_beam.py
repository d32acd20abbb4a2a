from dataclasses import replace

import numpy as np
import pytest
from made_up import greensboro, room, window

from solargain.room import beam
from solargain.room.exposure import horizon_altitude, window_exposure, window_sky_seen
from solargain.room.geometry import AXES, shading_plates, window_rectangle
from solargain.room.model import SIDES, Fins, Overhang

LONG = 1e4


def southern_suns():
    """Directions in front of a south wall, with how far a shadow runs sideways and drops for each metre out."""
    altitude, bearing = (np.radians(grid.ravel()) for grid in np.mgrid[1:89:4, -85:86:5])
    sun = np.stack([np.cos(altitude) * np.sin(bearing), -np.cos(altitude) * np.cos(bearing), np.sin(altitude)])
    return sun, np.abs(np.tan(bearing)), np.tan(altitude) / np.cos(bearing)


def sunlit(opening, sun):
    return beam.window_sunlit(room(opening), opening, sun)


def test_a_long_overhang_shades_down_to_the_profile_angle():
    sun, _, drop = southern_suns()
    opening = window(overhang=Overhang(0.8, gap=0.3, extend_left=LONG, extend_right=LONG))
    assert sunlit(opening, sun) == pytest.approx(1 - np.clip(0.8 * drop - 0.3, 0, 1.5) / 1.5, abs=1e-8)


def test_tall_fins_shade_across_by_the_bearing():
    sun, run, _ = southern_suns()
    opening = window(fins=Fins(0.6, gap=0.1, extend_above=LONG))
    assert sunlit(opening, sun) == pytest.approx(1 - np.clip(0.6 * run - 0.1, 0, 2) / 2, abs=1e-8)


def test_a_reveal_leaves_a_rectangle_lit():
    sun, run, drop = southern_suns()
    lit = np.clip(1 - 0.25 * run / 2, 0, 1) * np.clip(1 - 0.25 * drop / 1.5, 0, 1)
    assert sunlit(window(reveal=0.25), sun) == pytest.approx(lit, abs=1e-9)


def test_shadows_that_overlap_count_once_and_fall_on_the_wall():
    sun, _, drop = southern_suns()
    first = window(left=0.2, overhang=Overhang(1.0, gap=0.6, extend_left=LONG, extend_right=LONG))
    second = replace(first, left=2.6, overhang=replace(first.overhang, depth=0.7))
    on_windows = np.clip(drop - 0.6, 0, 1.5) * 4
    assert beam.window_sunlit(room(first, second), second, sun) == pytest.approx(1 - on_windows / 6, abs=1e-8)
    wall = 1 - (5 * np.minimum(drop, 3) - on_windows) / 9
    assert beam.wall_sunlit(room(first, second), "south", sun) == pytest.approx(wall, abs=1e-8)


def _crossing(points, direction, rectangle):
    distance = (rectangle.low[rectangle.axis] - points[:, rectangle.axis]) / direction[rectangle.axis]
    at = points + distance[:, None] * direction
    return (distance > 1e-9) & np.all(
        (at >= np.array(rectangle.low) - 1e-9) & (at <= np.array(rectangle.high) + 1e-9), 1
    )


@pytest.mark.parametrize("wall", ["north", "east", "south", "west", "ceiling"])
def test_the_beam_lands_where_traced_rays_do(wall):
    devices = {} if wall == "ceiling" else {"overhang": Overhang(0.5, 0.1, 0.2), "fins": Fins(0.3, 0.1), "reveal": 0.1}
    opening = window(wall, **devices)
    others = [window(side, sill=0.1, left=0.3, width=3.0) for side in SIDES[:4] if side != wall]
    space, random = room(opening, *others), np.random.default_rng(1)
    box = window_rectangle(space, opening)
    points = random.uniform(box.low, box.high, (40_000, 3))
    for _ in range(8):
        sun = np.array(AXES[wall][2]) + random.uniform((-0.9, -0.9, 0.05), 0.9)
        lit = np.ones(len(points), dtype=bool)
        for plate in shading_plates(space, opening):
            lit &= ~_crossing(points, sun, plate)
        travel = (points[lit] - np.where(sun > 0, 0, (5, 4, 3))) / sun
        face = np.where(sun > 0, (3, 2, 5), (1, 0, 4))[travel.argmin(axis=1)]
        for index, other in enumerate(others, len(SIDES) + 1):
            face[_crossing(points[lit], -sun, window_rectangle(space, other))] = index
        share, landing = beam.window_beam(space, opening, sun[:, None])
        assert share[0] == pytest.approx(lit.mean(), abs=0.01)
        assert landing[0] == pytest.approx(np.bincount(face, minlength=landing.shape[1]) / lit.sum(), abs=0.015)


def test_a_long_overhang_hides_the_sky_that_crossed_strings_give():
    opening = window(overhang=Overhang(1.0, extend_left=LONG, extend_right=LONG))
    to_overhang = (1.5 + 1.0 - np.hypot(1.5, 1.0)) / (2 * 1.5)
    assert window_sky_seen(room(opening), opening)[0] == pytest.approx(1 - to_overhang / 0.5, abs=0.002)


def test_an_even_horizon_hides_a_ring_of_sky_and_the_low_sun():
    skylight, wall = window("ceiling"), window("west")
    space, angle = room(skylight, wall, horizon=((0, 25),)), np.radians(25)
    assert window_sky_seen(space, skylight)[0] == pytest.approx(np.cos(angle) ** 2, abs=0.002)
    assert window_sky_seen(space, wall) == pytest.approx((1 - (2 * angle + np.sin(2 * angle)) / np.pi, 0), abs=0.002)
    open_air, hemmed_in = (window_exposure(r, wall, greensboro()) for r in (room(wall), space))
    high = greensboro().steps.light.sun[2] > np.sin(angle)
    assert hemmed_in.light.direct == pytest.approx(open_air.light.direct * high)
    assert hemmed_in.sky_share == pytest.approx(open_air.sky_share * window_sky_seen(space, wall)[0])


def test_a_horizon_runs_round_through_north_and_may_step():
    space = room(horizon=((10, 20), (90, 20), (90, 0), (350, 0)))
    bearings = np.radians([0, 89, 91, 200])
    assert horizon_altitude(space, np.sin(bearings), np.cos(bearings)) == pytest.approx([10, 20, 0, 0])
