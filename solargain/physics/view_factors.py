"""View factors of rectangles, exact and vectorised. Each is the share of diffuse radiation that leaves the first
surface and reaches the second. Lengths are in any one unit, and a span is a (low, high) pair.

The closed forms are those of Çengel, Heat and Mass Transfer (2007), table 13-1, rearranged so that no two large
terms cancel.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from solargain.physics.laws import FINITE, NON_NEGATIVE, POSITIVE, Range, Values, law

Span: TypeAlias = tuple[Values, Values]


@law(distance=POSITIVE)
def parallel_rectangles_offset(x1: Span, y1: Span, x2: Span, y2: Span, distance: Values) -> Values:
    """Between rectangles of any size and place in facing planes, with their edges along shared x and y axes."""
    x1, y1, x2, y2 = _span("x1", x1), _span("y1", y1), _span("x2", x2), _span("y2", y2)
    exchange = sum(
        x_sign * y_sign * _parallel_exchange(x / distance, y / distance)
        for x_sign, x in _offsets(x1, x2)
        for y_sign, y in _offsets(y1, y2)
    )
    return np.clip(exchange * distance**2 / (4 * _width(x1) * _width(y1)), 0.0, 1.0)


@law()
def perpendicular_rectangles_offset(along1: Span, away1: Span, along2: Span, away2: Span) -> Values:
    """Between rectangles of any size and place in perpendicular planes.

    `along` is a rectangle's span along the line where the planes meet, and `away` its span of distances from it.
    """
    along1, along2 = _span("along1", along1), _span("along2", along2)
    away1, away2 = _span("away1", away1, NON_NEGATIVE), _span("away2", away2, NON_NEGATIVE)
    exchange = sum(
        sign * first_sign * second_sign * _perpendicular_exchange(edge, first, second)
        for sign, edge in _offsets(along1, along2)
        for first_sign, first in zip((-1, 1), away1, strict=True)
        for second_sign, second in zip((-1, 1), away2, strict=True)
    )
    return np.clip(exchange / (2 * _width(along1) * _width(away1)), 0.0, 1.0)


@law(distance=POSITIVE)
def point_to_parallel_rectangle(x: Span, y: Span, distance: Values) -> Values:
    """From a small plane element to a rectangle that it faces. `x` and `y` are measured from the element's normal."""

    def corner(x: Values, y: Values) -> Values:
        to_x, to_y = np.hypot(x, distance), np.hypot(y, distance)
        return (x / to_x * np.arctan(y / to_x) + y / to_y * np.arctan(x / to_y)) / (2 * np.pi)

    return _over_corners(corner, _span("x", x), _span("y", y))


@law(distance=POSITIVE)
def point_to_perpendicular_rectangle(along: Span, away: Span, distance: Values) -> Values:
    """From a small plane element to a rectangle in a perpendicular plane `distance` from it.

    Both spans are measured from the element: `away` along its normal, and `along` across it. The part of the
    rectangle behind the element, where `away` is negative, is not seen.
    """

    def corner(along: Values, away: Values) -> Values:
        slant = np.hypot(np.maximum(away, 0.0), distance)
        return -distance / slant * np.arctan(along / slant) / (2 * np.pi)

    return _over_corners(corner, _span("along", along), _span("away", away))


@law(distance=POSITIVE)
def rectangle_solid_angle(x: Span, y: Span, distance: Values) -> Values:
    """The solid angle of a rectangle in sr, which over 4π is the view factor from a small sphere.

    `x` and `y` are measured from the foot of the perpendicular from the point to the rectangle's plane.
    """

    def corner(x: Values, y: Values) -> Values:
        return np.arctan(x * y / (distance * np.sqrt(x**2 + y**2 + distance**2)))

    return _over_corners(corner, _span("x", x), _span("y", y))


def _span(name: str, span: Span, valid: Range = FINITE) -> Span:
    low, high = (valid.check(name, end) for end in span)
    POSITIVE.check(f"the high end of {name} less its low end", high - low)
    return low, high


def _width(span: Span) -> Values:
    return span[1] - span[0]


def _offsets(first: Span, second: Span) -> list[tuple[int, Values]]:
    """The signed widths of the aligned pairs whose superposition is twice this offset pair."""
    return [(1 if i != j else -1, abs(second[j] - first[i])) for i in (0, 1) for j in (0, 1)]


def _over_corners(corner: Callable[[Values, Values], Values], x: Span, y: Span) -> Values:
    return np.maximum(corner(x[1], y[1]) - corner(x[0], y[1]) - corner(x[1], y[0]) + corner(x[0], y[0]), 0.0)


def _parallel_exchange(x: Values, y: Values) -> Values:
    """Area times view factor for aligned x by y rectangles a unit apart."""

    def edge(x: Values, y: Values) -> Values:
        slant = np.hypot(1, y)
        excess = y**2 / (slant + 1)
        return x * (excess * np.arctan(x / slant) - np.arctan(x * excess / (slant + x**2)))

    return (np.log1p((x * y) ** 2 / (1 + x**2 + y**2)) + 2 * edge(x, y) + 2 * edge(y, x)) / np.pi


def _perpendicular_exchange(edge: Values, first: Values, second: Values) -> Values:
    """Area times view factor for rectangles that reach `first` and `second` from a common edge. Any may be 0."""
    present = (edge > 0) & (first > 0) & (second > 0)
    scale = np.where(present, edge, 1.0)
    short = np.where(present, np.minimum(first, second), 1.0) / scale
    long = np.where(present, np.maximum(first, second), 1.0) / scale
    slant = np.hypot(short, long)
    excess = short**2 / (slant + long)
    angles = short * np.arctan(1 / short) + long * np.arctan(excess / (1 + long * slant))
    angles -= excess * np.arctan(1 / slant)
    diagonal = 1 + slant**2
    logarithms = (
        np.log1p((short * long) ** 2 / diagonal)
        - short**2 * np.log1p((long / short) ** 2 / diagonal)
        - long**2 * np.log1p((short / long) ** 2 / diagonal)
    )
    return present * scale**2 * (angles + logarithms / 4) / np.pi
