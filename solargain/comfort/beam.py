"""Where the sun's beam reaches: on a person, and on the floor and walls that the person sees.

Rays go from sample points towards the sun. A point is lit if its ray leaves through the window and meets no plate.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from solargain.comfort.layout import Layout, Opening
from solargain.comfort.model import Posture, Seat
from solargain.comfort.solarcal import projected_towards
from solargain.physics.laws import Array
from solargain.room.geometry import AXES, Rectangle
from solargain.room.model import SIDES

Points: TypeAlias = NDArray[np.float32]  # single precision halves the cost of the only large arrays here

# For its shadows the body is taken as an upright cylinder that stands on the floor.
BODY_HEIGHT: dict[Posture, float] = {"seated": 1.3, "standing": 1.75}  # m
BODY_RADIUS: dict[Posture, float] = {"seated": 0.25, "standing": 0.2}  # m
BODY_POINTS = 80
SIGHT_LINES = 256
GRAZING = 1e-3  # the cosine of incidence below which no beam is traced
INWARD = -np.array([AXES[side][2] for side in SIDES], dtype=np.float64)
BODY = len(SIDES)  # numbered after the sides


def _spiral(count: int) -> tuple[Array, Array]:
    """Even steps from 0 to 1, and with each a level unit vector that has turned by the golden angle."""
    steps = np.arange(count) + 0.5
    angle = steps * np.pi * (3 - np.sqrt(5))
    return steps / count, np.stack([np.cos(angle), np.sin(angle)])


def _unit_cylinder() -> Array:
    height, around = _spiral(BODY_POINTS)
    return np.vstack([around * np.sqrt((np.arange(BODY_POINTS) + 0.5) * np.sqrt(2) % 1), height])


def _unit_sphere() -> Array:
    share, around = _spiral(SIGHT_LINES)
    return np.vstack([around * 2 * np.sqrt(share * (1 - share)), 2 * share - 1])


CYLINDER, SPHERE = _unit_cylinder(), _unit_sphere()


@dataclass(frozen=True, eq=False)
class Rays:
    """The hours in which the sun is in front of one window, and what in them does not depend on the seat's place."""

    opening: Opening
    hours: NDArray[np.intp]
    drift: Points  # [xyz, hour]: how far a ray moves for each metre that it nears the window's plane
    catch: Array  # [side, then the body; hour]: irradiance per unit of beam


@dataclass(frozen=True, eq=False)
class Targets:
    """Sample points on the surfaces that a person sees, and on the person."""

    points: Points  # [xyz, point]
    part: NDArray[np.intp]  # the side that each is on, or BODY; in rising order
    weights: Points  # view factor × reflectance, or share of the body


def rays_through(opening: Opening, sun: Array, seat: Seat) -> Rays:
    incidence = opening.outward * sun[opening.rectangle.axis]
    hours = np.flatnonzero((incidence > GRAZING) & (sun[2] > 0))
    sun = sun[:, hours]
    catch = np.vstack([np.maximum(INWARD @ sun, 0), projected_towards(sun, seat.posture, seat.facing)])
    return Rays(opening, hours, (sun / incidence[hours]).astype(np.float32), catch)


def targets_of(layout: Layout, seat: Seat) -> Targets:
    centre, size = layout.centre(seat)[:, None], layout.size[:, None]
    radius = BODY_RADIUS[seat.posture]
    body = CYLINDER * [[radius], [radius], [BODY_HEIGHT[seat.posture]]] + centre * [[1], [1], [0]]

    lengths = (np.where(SPHERE > 0, size, 0) - centre) / SPHERE
    axis = lengths.argmin(axis=0)
    seen = (centre + lengths.min(axis=0) * SPHERE).astype(np.float32)
    side = (INWARD[:, axis] * SPHERE[axis, np.arange(SIGHT_LINES)]).argmin(axis=0)
    view = projected_towards(SPHERE, seat.posture, seat.facing)
    reflecting = layout.reflectances[side] * view / view.sum()
    for opening in layout.openings:
        first, second = (_between(opening.rectangle, along, seen[along]) for along in _across(opening.rectangle))
        reflecting[(side == opening.side) & first & second] = 0

    order = side.argsort()
    return Targets(
        np.hstack([seen[:, order], np.clip(body, 0, size)]).astype(np.float32),
        np.append(side[order], np.full(BODY_POINTS, BODY)),
        np.append(reflecting[order], np.full(BODY_POINTS, 1 / BODY_POINTS)).astype(np.float32),
    )


def reach(rays: Rays, targets: Targets) -> tuple[Array, Array]:
    """For each of the rays' hours: the share of the body in the beam, and the body's mean irradiance per unit of beam.

    The irradiance is the beam itself and its first reflection. A frame takes its share of both.
    """
    opening, pane = rays.opening, rays.opening.rectangle
    # The sun lights nothing above the window's head, nor the side that the window is in.
    wanted = (targets.points[2] < pane.high[2]) & (targets.part != opening.side)
    points = targets.points[:, wanted]
    distance = abs(pane.low[pane.axis] - points[pane.axis])
    lit = np.ones((len(distance), len(rays.hours)), dtype=np.bool_)
    for axis in _across(pane):
        offset = np.multiply.outer(distance, rays.drift[axis])
        lit &= offset > pane.low[axis] - points[axis, :, None]
        lit &= offset < pane.high[axis] - points[axis, :, None]
    if opening.plates:
        passing = np.flatnonzero(lit)
        point = passing // len(rays.hours)
        hour = passing - point * len(rays.hours)
        drift = rays.drift.take(hour, axis=1)
        exits = points.take(point, axis=1) + distance.take(point) * drift
        lit.put(passing[np.any([_meets(plate, exits, drift) for plate in opening.plates], axis=0)], False)
    weighted = lit * targets.weights[wanted, None]
    ends = np.searchsorted(targets.part[wanted], np.arange(BODY + 2))
    shares = opening.glass_share * np.array([weighted[start:end].sum(axis=0) for start, end in pairwise(ends)])
    return shares[BODY], (shares * rays.catch).sum(axis=0)


def _across(rectangle: Rectangle) -> tuple[int, int]:
    return (rectangle.axis + 1) % 3, (rectangle.axis + 2) % 3


def _between(rectangle: Rectangle, axis: int, places: Points) -> NDArray[np.bool_]:
    return (places >= rectangle.low[axis]) & (places <= rectangle.high[axis])


def _meets(plate: Rectangle, starts: Points, directions: Points) -> NDArray[np.bool_]:
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):  # a ray along the plate misses it
        length = (plate.low[plate.axis] - starts[plate.axis]) / directions[plate.axis]
        first, second = (_between(plate, axis, starts[axis] + length * directions[axis]) for axis in _across(plate))
    return np.asarray((length > 0) & first & second)
