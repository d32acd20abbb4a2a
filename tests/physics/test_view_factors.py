from math import log, pi, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solargain import physics as ph

sizes = st.floats(-8, 8).map(lambda power: 10**power)
lengths = st.floats(0.5, 2)
spans = st.tuples(st.floats(-2, 2), lengths).map(lambda pair: (pair[0], pair[0] + pair[1]))
reaches = st.tuples(lengths, lengths).map(lambda pair: (pair[0], pair[0] + pair[1]))


def close(expected, rel=1e-9):
    return pytest.approx(expected, rel=rel, abs=0)


def integral(function, *limits, order=20):
    """Gauss-Legendre over a box."""
    nodes, weights = np.polynomial.legendre.leggauss(order)
    grids = np.meshgrid(*(low + (high - low) * (nodes + 1) / 2 for low, high in limits), indexing="ij", sparse=True)
    total = function(*grids)
    for low, high in reversed(limits):
        total = total @ weights * (high - low) / 2
    return total


def area(x, y):
    return (x[1] - x[0]) * (y[1] - y[0])


@given(spans, spans, spans, spans, st.floats(1, 3))
def test_parallel_rectangles_match_integration_and_reciprocity(x1, y1, x2, y2, z):
    exchange = integral(lambda a, b, c, d: z**2 / (pi * ((a - c) ** 2 + (b - d) ** 2 + z**2) ** 2), x1, y1, x2, y2)
    assert ph.parallel_rectangles_offset(x1, y1, x2, y2, z) * area(x1, y1) == close(exchange)
    assert ph.parallel_rectangles_offset(x2, y2, x1, y1, z) * area(x2, y2) == close(exchange)


@given(spans, reaches, spans, reaches)
def test_perpendicular_rectangles_match_integration_and_reciprocity(x1, y, x2, z):
    exchange = integral(lambda a, b, c, d: b * d / (pi * ((a - c) ** 2 + b**2 + d**2) ** 2), x1, y, x2, z)
    assert ph.perpendicular_rectangles_offset(x1, y, x2, z) * area(x1, y) == close(exchange)
    assert ph.perpendicular_rectangles_offset(x2, z, x1, y) * area(x2, z) == close(exchange)


@given(spans, reaches, st.floats(1, 3))
def test_point_factors_match_integration(x, y, z):
    parallel = integral(lambda a, b: z**2 / (pi * (a**2 + b**2 + z**2) ** 2), x, y)
    perpendicular = integral(lambda a, b: b * z / (pi * (a**2 + b**2 + z**2) ** 2), x, y)
    assert ph.point_to_parallel_rectangle(x, y, z) == close(parallel)
    assert ph.point_to_perpendicular_rectangle(x, y, z) == close(perpendicular)
    assert ph.rectangle_solid_angle(x, y, z) == close(integral(lambda a, b: z / (a**2 + b**2 + z**2) ** 1.5, x, y))


def test_an_element_does_not_see_behind_itself():
    around = (-1, 1)
    ahead, side = (
        ph.point_to_parallel_rectangle(around, around, 1),
        ph.point_to_perpendicular_rectangle(around, around, 1),
    )
    assert ahead + 4 * side == close(1)
    assert ph.point_to_perpendicular_rectangle(around, (-2, -1), 1) == 0


@given(sizes, sizes, sizes)
def test_a_box_of_any_proportions_sums_to_one(x, y, z):
    sides = ph.perpendicular_rectangles(x, y, z) + ph.perpendicular_rectangles(y, x, z)
    assert ph.parallel_rectangles(x, y, z) + 2 * sides == close(1, rel=1e-13)


@given(st.floats(-12, 0), st.floats(-12, 0), st.sampled_from([0, 0.3, 1]))
def test_a_speck_or_sliver_anywhere_on_a_floor_sums_to_one(width, depth, place):
    x, y = ((place * (room - size), place * (room - size) + size) for room, size in ((5, 10**width), (4, 10**depth)))
    total = ph.parallel_rectangles_offset(x, y, (0, 5), (0, 4), 3)
    for along, away, wall, room in ((x, y, 5, 4), (y, x, 4, 5)):
        for reach in (away, (max(room - away[1], 0), room - away[0])):
            total += ph.perpendicular_rectangles_offset(along, reach, (0, wall), (0, 3))
    assert total == pytest.approx(1, abs=5e-9)


def test_specks_among_ordinary_rectangles_in_one_call():
    side = np.array([1, 1e-7])
    to_wall = ph.parallel_rectangles_offset((0, side), (0, side), (0, 1), (0, 1), 1)
    assert to_wall == close([ph.parallel_rectangles(1, 1, 1), ph.point_to_parallel_rectangle((0, 1), (0, 1), 1)], 1e-6)
    assert ph.parallel_rectangles_offset((0, 1), (0, 1), (0, side), (0, side), 1) == close(to_wall * side**2)


def test_rectangles_tend_to_points_and_to_strips():
    assert ph.parallel_rectangles(1e-9, 2e-9, 1) == close(2e-18 / pi)
    assert ph.parallel_rectangles(1e12, [1e-6, 1, 1e3], 1) == close(ph.parallel_strips(*[[1e-6, 1, 1e3]] * 2, 1))
    assert ph.perpendicular_rectangles(1e15, 1, [1e-9, 1, 1e3]) == close(ph.perpendicular_strips(1, [1e-9, 1, 1e3]))
    assert ph.perpendicular_rectangles(1e-9, 1, 1) == close(1e-9 / (2 * pi) * (1.5 + log(1e9 / sqrt(2))))


@given(lengths, lengths, st.floats(1, 3))
def test_disks_match_integration(first, second, z):
    def kernel(r, s, turn):
        return 4 * r * s * z**2 / (r**2 + s**2 - 2 * r * s * np.cos(turn) + z**2) ** 2

    exchange = integral(kernel, (0, first), (0, second), (0, pi), order=40)
    assert ph.coaxial_disks(first, second, z) * pi * first**2 == close(exchange)


@given(st.floats(1.5, 4), lengths)
def test_finite_concentric_cylinders_match_integration(outer, length):
    def kernel(turn, apart):
        cosines = (outer * np.cos(turn) - 1) * (outer - np.cos(turn))
        return 4 * (1 - apart / length) * cosines / (pi * (1 + outer**2 - 2 * outer * np.cos(turn) + apart**2) ** 2)

    assert ph.concentric_cylinders(outer, 1, length) == close(
        integral(kernel, (0, np.arccos(1 / outer)), (0, length), order=40)
    )


def test_round_shapes_at_their_limits():
    assert ph.coaxial_disks([1e-9, 1e-9, 1], [1e-9, 1, 1], [1, 1, 1e-12]) == close([1e-18, 0.5, 1])
    assert ph.concentric_cylinders(2, 1) == 0.5
    assert ph.concentric_cylinders(2, 1, 1e12) == close(0.5)
    assert ph.concentric_cylinders(2, 1, 1e-12) == close(1e-6 * ph.concentric_cylinders(2, 1, 1e-6))
    assert ph.concentric_spheres(2, 1) == 0.25
    assert ph.parallel_cylinders(1, [0, 1e12]) == close([0.5 - 1 / pi, 1e-12 / (2 * pi)])
    assert ph.plane_to_tube_row([1, 1e-12], 1) == close([1, 1e-12 * pi / 2])


@given(st.floats(1.2, 10))
def test_tubes_match_the_shadows_that_they_cast(pitch):
    # At θ from the normal a row of unit tubes stops min(1, 1/(pitch cos θ)) of the rays.
    closed = np.arccos(1 / pitch)
    stopped = closed / pitch + integral(np.cos, (closed, pi / 2))
    assert ph.plane_to_tube_row(1, pitch) == close(stopped)
    # Of the parallel rays that leave one tube at θ from the line of centres, 1 − pitch sin θ meet the other.
    met = integral(lambda angle: 1 - pitch * np.sin(angle), (0, np.arcsin(1 / pitch))) / pi
    assert ph.parallel_cylinders(1, pitch - 1) == close(met)


@given(spans, spans, st.floats(1, 3))
def test_crossed_strings_match_integration(first, second, z):
    exchange = integral(lambda a, b: z**2 / (2 * ((a - b) ** 2 + z**2) ** 1.5), first, second)
    for direction in (1, -1):
        factor = ph.crossed_strings([(x, 0) for x in first], [(x, z) for x in second[::direction]])
        assert factor * (first[1] - first[0]) == close(exchange)


@given(sizes, sizes, sizes)
def test_parallel_strips_of_any_proportions_match_crossed_strings(first, second, z):
    strings = ph.crossed_strings(((-first / 2, 0), (first / 2, 0)), ((-second / 2, z), (second / 2, z)))
    assert ph.parallel_strips(first, second, z) == close(strings)


@given(lengths, lengths, st.floats(0.01, 3.1))
def test_inclined_strips_are_two_sides_of_a_triangle(first, second, angle):
    tip = (second * np.cos(angle), second * np.sin(angle))
    factor = ph.inclined_strips(first, second, angle)
    assert ph.crossed_strings(((0, 0), (first, 0)), ((0, 0), tip)) == close(factor)
    assert ph.three_sided_duct(first, second, np.hypot(tip[0] - first, tip[1])) == close(factor)
    assert ph.inclined_strips(first, first, angle) == close(1 - np.sin(angle / 2))


def test_the_rules_give_what_the_closed_forms_do():
    wall = ph.perpendicular_rectangles(4, 5, 3)
    assert ph.reciprocal_view_factor(wall, 20, 12) == close(ph.perpendicular_rectangles(4, 3, 5))
    parts = ph.perpendicular_rectangles_offset((0, 4), ([0, 1], [1, 5]), (0, 4), (0, 3))
    assert ph.combined_view_factor(parts, [4, 16]) == close(wall)
    other = ph.perpendicular_rectangles(5, 4, 3)
    assert ph.remaining_view_factor([wall, wall, other, other]) == close(ph.parallel_rectangles(4, 5, 3))
