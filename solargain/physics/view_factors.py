"""View factors of rectangles, exact and vectorised. Each is the share of diffuse radiation that leaves the first
surface and reaches the second. Lengths are in any one unit, and a span is a (low, high) pair.

The closed forms are those of Çengel, Heat and Mass Transfer (2007), chapter 13, rearranged so that no two large
terms cancel.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from solargain.physics.laws import FINITE, NON_NEGATIVE, POSITIVE, Array, Range, Values, law, require

Span: TypeAlias = tuple[Values, Values]
Rectangle: TypeAlias = tuple[Span, Span]

# The most that rounding may add to a superposed view factor from the smaller rectangle of a pair.
ROUNDING_LIMIT = 1e-9
SIDE = Range(1e-30, 1e30)


@law(width=SIDE, height=SIDE, distance=SIDE)
def parallel_rectangles(width: Values, height: Values, distance: Values) -> Values:
    """Between equal rectangles directly opposite each other. With X and Y the sides over the distance,

    F = (2/πXY)[½ ln((1 + X²)(1 + Y²)/(1 + X² + Y²)) + g(X, Y) + g(Y, X)], where
    g(X, Y) = X√(1 + Y²) atan(X/√(1 + Y²)) − X atan X.
    """
    x, y = width / distance, height / distance
    return np.minimum(_parallel_exchange(x, y) / (x * y), 1.0)


@law(edge=SIDE, first=SIDE, second=SIDE)
def perpendicular_rectangles(edge: Values, first: Values, second: Values) -> Values:
    """Between rectangles at a right angle that reach `first` and `second` from a common edge.

    With W and H those reaches over the edge and R² = W² + H², F = [g(W) + g(H) − g(R)]/πW, where
    g(X) = X atan(1/X) + ¼[X² ln X² + (1 − X²) ln(1 + X²)].
    """
    return _perpendicular_exchange(edge, first, second) / (edge * first)


@law(distance=POSITIVE)
def parallel_rectangles_offset(x1: Span, y1: Span, x2: Span, y2: Span, distance: Values) -> Values:
    """Between rectangles of any size and place in facing planes, with their edges along shared x and y axes.

    It superposes 16 aligned pairs, and is within 1e-9 of the true factor from the smaller rectangle.
    """
    first, second = (_span("x1", x1), _span("y1", y1)), (_span("x2", x2), _span("y2", y2))
    terms = [
        x_sign * y_sign * _parallel_exchange(x / distance, y / distance) * distance**2 / 4
        for x_sign, x in _offsets(first[0], second[0])
        for y_sign, y in _offsets(first[1], second[1])
    ]
    return _superpose(terms, first, second, _parallel_mean, distance)


@law()
def perpendicular_rectangles_offset(along1: Span, away1: Span, along2: Span, away2: Span) -> Values:
    """Between rectangles of any size and place in perpendicular planes.

    `along` is a rectangle's span along the line where the planes meet, and `away` its span of distances from it.
    It superposes 16 pairs with a common edge, and is within 1e-9 of the true factor from the smaller rectangle.
    """
    first = _span("along1", along1), _span("away1", away1, NON_NEGATIVE)
    second = _span("along2", along2), _span("away2", away2, NON_NEGATIVE)
    terms = [
        sign * first_sign * second_sign * _perpendicular_exchange(edge, first_reach, second_reach) / 2
        for sign, edge in _offsets(first[0], second[0])
        for first_sign, first_reach in zip((-1, 1), first[1], strict=True)
        for second_sign, second_reach in zip((-1, 1), second[1], strict=True)
    ]
    return _superpose(terms, first, second, _perpendicular_mean)


@law(distance=POSITIVE)
def point_to_parallel_rectangle(x: Span, y: Span, distance: Values) -> Values:
    """From a small plane element to a rectangle that it faces. `x` and `y` are measured from the element's normal."""

    def corner(x: Values, y: Values) -> Values:
        to_x, to_y = np.hypot(x, distance), np.hypot(y, distance)
        return (x / to_x * np.arctan(y / to_x) + y / to_y * np.arctan(x / to_y)) / (2 * np.pi)

    return _over_corners(corner, _ends("x", x), _ends("y", y))


@law(distance=POSITIVE)
def point_to_perpendicular_rectangle(along: Span, away: Span, distance: Values) -> Values:
    """From a small plane element to a rectangle in a perpendicular plane `distance` from it.

    Both spans are measured from the element: `away` along its normal, and `along` across it. The part of the
    rectangle behind the element, where `away` is negative, is not seen.
    """

    def corner(along: Values, away: Values) -> Values:
        slant = np.hypot(np.maximum(away, 0.0), distance)
        return -distance / slant * np.arctan(along / slant) / (2 * np.pi)

    return _over_corners(corner, _ends("along", along), _ends("away", away))


@law(distance=POSITIVE)
def rectangle_solid_angle(x: Span, y: Span, distance: Values) -> Values:
    """The solid angle of a rectangle in sr, which over 4π is the view factor from a small sphere.

    `x` and `y` are measured from the foot of the perpendicular from the point to the rectangle's plane.
    """

    def corner(x: Values, y: Values) -> Values:
        return np.arctan(x * y / (distance * np.sqrt(x**2 + y**2 + distance**2)))

    return _over_corners(corner, _ends("x", x), _ends("y", y))


def _ends(name: str, span: Span, valid: Range = FINITE) -> Span:
    require(np.iterable(span) and len(span) == 2, f"{name} must be a (low, high) pair")
    low, high = (valid.check(name, end) for end in span)
    require(low <= high, f"the low end of {name} must be at most its high end")
    return low, high


def _span(name: str, span: Span, valid: Range = FINITE) -> Span:
    low, high = _ends(name, span, valid)
    require(low < high, f"the low end of {name} must be below its high end")
    return low, high


def _area(rectangle: Rectangle) -> Values:
    (left, right), (bottom, top) = rectangle
    return (right - left) * (top - bottom)


def _superpose(
    terms: list[Values], first: Rectangle, second: Rectangle, mean: Callable[..., float], *distance: Values
) -> Values:
    """The view factor from signed exchange areas.

    A speck or a sliver is lost in their rounding, so there the point factor's `mean` over it is taken instead.
    """
    exchange = np.array(sum(terms))
    rounding = np.finfo(float).eps * sum(np.abs(term) for term in terms)
    lost = rounding > ROUNDING_LIMIT * np.minimum(_area(first), _area(second))

    def at(index: tuple[int, ...], *values: Values) -> list[float]:
        return [float(np.broadcast_to(value, exchange.shape)[index]) for value in values]

    for index in map(tuple, np.argwhere(lost)):
        pair = [((a, b), (c, d)) for a, b, c, d in (at(index, *x, *y) for x, y in (first, second))]
        small, large = sorted(pair, key=lambda rectangle: float(_area(rectangle)))
        exchange[index] = _area(small) * mean(small, large, *at(index, *distance))
    factor: Values = np.clip(exchange / _area(first), 0.0, 1.0)
    return factor


def _parallel_mean(source: Rectangle, target: Rectangle, distance: float) -> float:
    (x, x_weights), (y, y_weights) = _samples(source[0], target[0]), _samples(source[1], target[1])
    return float(x_weights @ point_to_parallel_rectangle((x[0][:, None], x[1][:, None]), y, distance) @ y_weights)


def _perpendicular_mean(source: Rectangle, target: Rectangle) -> float:
    (along, along_weights), ((line, _), away_weights) = _samples(source[0], target[0]), _samples(source[1], (0, 0))
    factors = point_to_perpendicular_rectangle((along[0][:, None], along[1][:, None]), target[1], -line)
    return float(along_weights @ factors @ away_weights)


def _samples(source: Span, target: Span) -> tuple[tuple[Array, Array], Array]:
    """The target's span as measured from points across the source's, and the points' weights in a mean.

    These are tanh-sinh points, which crowd at the edges of both spans, where the view changes fastest.
    """
    width, low, high = (end - source[0] for end in (source[1], *target))
    cuts = np.unique(np.clip([0, width, low, high], 0, width))
    panels = np.diff(cuts)[:, None]
    steps = np.linspace(-3, 3, 129)
    stretched = np.pi / 2 * np.sinh(steps)
    points = (cuts[:-1, None] + panels / (1 + np.exp(-2 * stretched))).ravel()
    weights = (panels * np.cosh(steps) / np.cosh(stretched) ** 2).ravel()
    return (low - points, high - points), weights / weights.sum()


def _offsets(first: Span, second: Span) -> list[tuple[int, Values]]:
    """The signed widths of the aligned pairs whose superposition is twice this offset pair."""
    return [(1 if i != j else -1, np.abs(second[j] - first[i])) for i in (0, 1) for j in (0, 1)]


def _over_corners(corner: Callable[[Values, Values], Values], x: Span, y: Span) -> Values:
    return np.maximum(corner(x[1], y[1]) - corner(x[0], y[1]) - corner(x[1], y[0]) + corner(x[0], y[0]), 0.0)


def _parallel_exchange(x: Values, y: Values) -> Values:
    """Area times view factor for aligned x by y rectangles a unit apart."""

    def edge(x: Values, y: Values) -> Values:
        slant = np.hypot(1, y)
        excess = y**2 / (slant + 1)
        angles: Values = excess * np.arctan(x / slant) - np.arctan(x * excess / (slant + x**2))
        return x * angles

    logarithm: Values = np.log1p((x * y) ** 2 / (1 + x**2 + y**2))
    return (logarithm + 2 * edge(x, y) + 2 * edge(y, x)) / np.pi


def _perpendicular_exchange(edge: Values, first: Values, second: Values) -> Values:
    """Area times view factor for rectangles that reach `first` and `second` from a common edge. Any may be 0."""
    # Offsets that differ only by rounding can be small enough to overflow the ratios below, and add nothing.
    present = np.minimum(edge, np.minimum(first, second)) > 1e-70 * (edge + first + second)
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
    return np.where(present, scale**2 * (angles + logarithms / 4) / np.pi, 0.0)
