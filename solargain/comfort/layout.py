"""The part of a room that decides what a seat sees. No film, shade or glazing is in it, so options can share it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solargain.comfort.model import WALL_CLEARANCE, Posture, Seat
from solargain.physics.laws import Array
from solargain.room.geometry import Rectangle, shading_plates, side_rectangle, window_rectangle
from solargain.room.model import SIDES, Room

CENTRE_HEIGHT: dict[Posture, float] = {"seated": 0.6, "standing": 1.0}  # m


@dataclass(frozen=True)
class Opening:
    side: int  # in SIDES
    rectangle: Rectangle
    glass_share: float
    plates: tuple[Rectangle, ...]

    @property
    def outward(self) -> int:
        """Which way along its axis the outdoors lies."""
        return 1 if self.rectangle.low[self.rectangle.axis] > 0 else -1

    @property
    def in_wall(self) -> bool:
        return self.rectangle.axis != 2


@dataclass(frozen=True)
class Layout:
    shell: Room  # its size, rotation and surfaces alone
    openings: tuple[Opening, ...]

    @property
    def size(self) -> Array:
        return np.array([self.shell.width, self.shell.depth, self.shell.height], dtype=np.float64)

    @property
    def reflectances(self) -> Array:
        """Of the opaque part of each side, for sunlight."""
        return np.array([1 - surface.construction.inside.solar_absorptance for surface in self.shell.surfaces])

    @cached_property
    def rectangles(self) -> list[Rectangle]:
        """The six whole sides, then the windows."""
        return [side_rectangle(self.shell, side) for side in SIDES] + [opening.rectangle for opening in self.openings]

    def to_faces(self, amounts: Array) -> Array:
        """Amounts for `rectangles`, with each window's taken from its side's, as shares that add up to 1."""
        faces = amounts.copy()
        for index, opening in enumerate(self.openings, len(SIDES)):
            faces[opening.side] -= amounts[index]
        faces = np.maximum(faces, 0)
        return np.asarray(faces / faces.sum())

    def centre(self, seat: Seat) -> Array:
        """The middle of the person."""
        margin = np.minimum(WALL_CLEARANCE, self.size / 2)
        return np.asarray(np.clip((seat.x, seat.y, CENTRE_HEIGHT[seat.posture]), margin, self.size - margin))


def layout_of(room: Room) -> Layout:
    openings = (
        Opening(
            SIDES.index(window.wall),
            window_rectangle(room, window),
            window.glass_area / window.area,
            tuple(shading_plates(room, window)),
        )
        for window in room.windows
    )
    return Layout(Room("", room.width, room.depth, room.height, room.surfaces, rotation=room.rotation), tuple(openings))
