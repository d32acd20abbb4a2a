"""View factors of round and of long shapes, and the rules that give one factor from others.

Each is from the first surface to the second, with lengths in any one unit. A strip is infinitely long. The closed
forms are those of Çengel, Heat and Mass Transfer (2007), chapter 13, rearranged so that no two large terms cancel.
"""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from solargain.physics.laws import FINITE, FRACTION, NON_NEGATIVE, POSITIVE, Range, Values, law, require

Point: TypeAlias = tuple[Values, Values]

ROUNDING = 1e-9


@law(first_radius=POSITIVE, second_radius=POSITIVE, distance=POSITIVE)
def coaxial_disks(first_radius: Values, second_radius: Values, distance: Values) -> Values:
    """F = ½[S − √(S² − 4r₂²/r₁²)], with S = 1 + (L² + r₂²)/r₁²."""
    root: Values = np.hypot(distance, first_radius - second_radius) * np.hypot(distance, first_radius + second_radius)
    return np.minimum(2 * second_radius**2 / (first_radius**2 + second_radius**2 + distance**2 + root), 1.0)


@law(outer_radius=POSITIVE, inner_radius=POSITIVE)
def concentric_spheres(outer_radius: Values, inner_radius: Values) -> Values:
    """From the outer sphere to the inner: (r_inner/r_outer)². The inner sees only the outer."""
    require(outer_radius > inner_radius, "outer_radius must be above inner_radius")
    return (inner_radius / outer_radius) ** 2


@law(outer_radius=POSITIVE, inner_radius=POSITIVE)
def concentric_cylinders(outer_radius: Values, inner_radius: Values, length: Values | None = None) -> Values:
    """From the outer cylinder to the inner: r_inner/r_outer if they are infinitely long, as with no `length`.

    For a finite length, with R and L the outer radius and the length over the inner radius, A = L² + R² − 1 and
    B = L² − R² + 1, πRF = acos(−B/A) + [√(A² + 4L²) acos(B/RA) + B asin(1/R) − πA/2]/2L.
    """
    require(outer_radius > inner_radius, "outer_radius must be above inner_radius")
    if length is None:
        return inner_radius / outer_radius
    long = POSITIVE.check("length", length) / inner_radius
    ring = (outer_radius - inner_radius) * (outer_radius + inner_radius) / inner_radius**2
    tangent, a, b = np.sqrt(ring), long**2 + ring, long**2 - ring
    root = np.hypot(a, 2 * long)
    excess = 4 * long**2 / (root + a)
    ends = (
        excess * np.arctan2(tangent * root, b)
        + long**2 * np.arctan2(tangent * (excess + 2 * ring), ring * root + b)
        - ring * np.arctan2(tangent * (excess + 2 * long**2), ring * root - b)
    )
    from_inner: Values = (2 * np.arctan(long / tangent) + ends / (2 * long)) / np.pi
    return from_inner * inner_radius / outer_radius


@law(first_width=POSITIVE, second_width=POSITIVE, distance=POSITIVE)
def parallel_strips(first_width: Values, second_width: Values, distance: Values) -> Values:
    """With their midlines opposite: F = [√((w₁ + w₂)² + 4L²) − √((w₂ − w₁)² + 4L²)]/2w₁."""
    crossed: Values = np.hypot((first_width + second_width) / 2, distance)
    uncrossed: Values = np.hypot((second_width - first_width) / 2, distance)
    return second_width / (crossed + uncrossed)


@law(first_width=POSITIVE, second_width=POSITIVE, angle=Range(0, np.pi, "rad", low_open=True))
def inclined_strips(first_width: Values, second_width: Values, angle: Values) -> Values:
    """With a common edge, `angle` radians apart: `three_sided_duct` of their triangle, or 1 − sin(α/2) if equal."""
    opening = np.hypot(first_width - second_width, 2 * np.sqrt(first_width * second_width) * np.sin(angle / 2))
    factor: Values = 2 * second_width * np.cos(angle / 2) ** 2 / (first_width + second_width + opening)
    return factor


def perpendicular_strips(first_width: Values, second_width: Values) -> Values:
    """With a common edge, at a right angle: F = ½[1 + w₂/w₁ − √(1 + w₂²/w₁²)]."""
    return inclined_strips(first_width, second_width, np.pi / 2)


@law(first_width=POSITIVE, second_width=POSITIVE, third_width=POSITIVE)
def three_sided_duct(first_width: Values, second_width: Values, third_width: Values) -> Values:
    """Between two of three flat or convex sides: F = (w₁ + w₂ − w₃)/2w₁."""
    shorter, longer = np.minimum(first_width, second_width), np.maximum(first_width, second_width)
    exchange = (shorter + (longer - third_width)) / 2
    require(abs(exchange / shorter - 0.5) <= 0.5 + ROUNDING, "each width must be at most the sum of the other two")
    return np.clip(exchange / first_width, 0.0, 1.0)


@law(diameter=POSITIVE, gap=NON_NEGATIVE)
def parallel_cylinders(diameter: Values, gap: Values) -> Values:
    """Long and equal, `gap` apart at their nearest: F = [√(X² − 1) + asin(1/X) − X]/π, with X = 1 + gap/D."""
    ratio = gap / diameter
    root = np.sqrt(ratio * (2 + ratio))
    factor: Values = (np.arctan2(1, root) - 1 / (1 + ratio + root)) / np.pi
    return factor


@law(diameter=POSITIVE, pitch=POSITIVE)
def plane_to_tube_row(diameter: Values, pitch: Values) -> Values:
    """From a plane to an endless row of tubes `pitch` between centres: F = 1 − √(1 − X²) + X acos X, X = D/pitch."""
    require(pitch >= diameter, "pitch must be at least diameter")
    ratio = diameter / pitch
    factor: Values = ratio**2 / (1 + np.sqrt(1 - ratio**2)) + ratio * np.arccos(ratio)
    return factor


@law()
def crossed_strings(first: tuple[Point, Point], second: tuple[Point, Point]) -> Values:
    """Between flat strips, each given by its two (x, y) ends: F = (Σ crossed − Σ uncrossed strings)/2w₁ (Hottel).

    Nothing may stand between them, and each must lie wholly to one side of the other's plane.
    """
    ends = [FINITE.check("x", x) + 1j * np.asarray(FINITE.check("y", y)) for x, y in (*first, *second)]
    require(len(first) == len(second) == 2, "first and second must each be two (x, y) ends")
    a, b, c, d = ends
    require((a != b) & (c != d), "the two ends of a strip must differ")
    for start, end, others in ((a, b, (c, d)), (c, d, (a, b))):
        one, other = (np.sin(np.angle((point - start) * np.conj(end - start))) for point in others)
        facing = (one * other >= 0) | (np.minimum(abs(one), abs(other)) < ROUNDING)
        require(facing, "each strip must lie to one side of the other's plane; split it where it crosses")

    # A difference of two strings is the difference of their squares over their sum, which stays exact far away.
    u, v, from_a, from_b = b - a, d - c, abs(c - a) + abs(d - a), abs(c - b) + abs(d - b)
    growth = sum((np.conj(u) * ((a - end) + (b - end))).real / (abs(a - end) + abs(b - end)) for end in (c, d))
    strings = (np.conj(v) * (((c - a) + (d - b)) * growth + u * (from_a + from_b))).real / (from_a * from_b)
    factor: Values = np.minimum(abs(strings) / (2 * abs(u)), 1.0)
    return factor


@law(view_factor=FRACTION, first_area=POSITIVE, second_area=POSITIVE)
def reciprocal_view_factor(view_factor: Values, first_area: Values, second_area: Values) -> Values:
    """Reciprocity: F₂₁ = A₁F₁₂/A₂."""
    reverse = view_factor * first_area / second_area
    require(reverse <= 1 + ROUNDING, "view_factor must be at most second_area/first_area")
    return np.minimum(reverse, 1.0)


@law()
def remaining_view_factor(view_factors: Sequence[Values]) -> Values:
    """Summation: the factor to the rest of an enclosure, 1 − ΣF."""
    seen = sum(FRACTION.check("view_factors", factor) for factor in view_factors)
    require(seen <= 1 + ROUNDING, "view_factors must sum to at most 1")
    return np.maximum(1.0 - seen, 0.0)


@law()
def combined_view_factor(view_factors: Sequence[Values], areas: Sequence[Values]) -> Values:
    """Superposition: from several surfaces together to one target, ΣAF/ΣA. Factors *to* several surfaces just add."""
    require(len(view_factors) == len(areas) > 0, "view_factors and areas must be as long, and at least 1")
    sizes = [POSITIVE.check("areas", area) for area in areas]
    factors = [FRACTION.check("view_factors", factor) for factor in view_factors]
    return sum(size * factor for size, factor in zip(sizes, factors, strict=True)) / sum(sizes)
