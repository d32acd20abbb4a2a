"""How much of each face of the room a person sees, and a small plane at their place."""

from collections.abc import Sequence

import numpy as np

from solargain.comfort.model import Posture
from solargain.comfort.solarcal import projected_towards
from solargain.physics.laws import Array
from solargain.physics.view_factors import point_to_parallel_rectangle, point_to_perpendicular_rectangle
from solargain.room.geometry import Rectangle

NODES, WEIGHTS = np.polynomial.legendre.leggauss(12)


def _relative(rectangles: Sequence[Rectangle], point: Array) -> tuple[Array, Array]:
    """[part, end, rectangle] from the point, and each part's unit vector as [part, xyz, rectangle].

    The parts are along the rectangle's normal, then along the next two axes in turn.
    """
    axes = (np.array([rectangle.axis for rectangle in rectangles]) + np.arange(3)[:, None]) % 3
    ends = np.array([(rectangle.low, rectangle.high) for rectangle in rectangles]) - point
    return ends[np.arange(len(rectangles)), :, axes].transpose(0, 2, 1), np.eye(3)[axes].transpose(0, 2, 1)


def _nodes(ends: Array) -> tuple[Array, Array]:
    """Gauss's nodes and weights between ends[0] and ends[1], along a new first axis."""
    half = (ends[1] - ends[0]) / 2
    return ends[0] + np.multiply.outer(NODES + 1, half), np.multiply.outer(WEIGHTS, half)


def angle_factors(rectangles: Sequence[Rectangle], centre: Array, posture: Posture, facing: float | None) -> Array:
    """(1/π) ∫ f_p dΩ over each rectangle, from the middle of a person. Fanger's table makes a whole room about 0.99.

    The integral is over angles, so that its accuracy does not depend on how near or large a rectangle is.
    """
    ((normal, _), across, along), (to_normal, to_across, to_along) = _relative(rectangles, centre)
    turn, turn_weights = _nodes(np.arctan(across / abs(normal)))
    reach = normal / np.cos(turn)
    lift, lift_weights = _nodes(np.arctan(along[:, None] / abs(reach)))
    level = np.cos(turn) * np.sign(normal) * to_normal[:, None] + np.sin(turn) * to_across[:, None]
    directions = np.cos(lift) * level[:, None] + np.sin(lift) * to_along[:, None, None]
    seen = projected_towards(directions, posture, facing) * np.cos(lift) * lift_weights * turn_weights
    return np.asarray(seen.sum(axis=(0, 1)) / np.pi)


def plane_factors(rectangles: Sequence[Rectangle], point: Array, axis: int, sign: int) -> Array:
    """The exact view factor to each rectangle from a small plane that looks along `sign` of an axis."""
    ((normal, _), first, second), (is_normal, is_first, _) = _relative(rectangles, point)
    facing = point_to_parallel_rectangle(tuple(first), tuple(second), abs(normal)) * (normal * sign > 0)
    away, along = np.where(is_first[axis], first, second), np.where(is_first[axis], second, first)
    beside = point_to_perpendicular_rectangle(tuple(along), tuple(np.sort(sign * away, axis=0)), abs(normal))
    return np.where(is_normal[axis], facing, beside)
