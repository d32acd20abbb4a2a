"""A window's build-up as the heat balance needs it: layers, and optics tabulated over angle."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from solargain.physics.laws import Array

COSINES = np.linspace(0, 1, 41)  # of the angle of incidence
PROFILE_ANGLES = np.linspace(-90, 90, 37)  # degrees above the window's normal, seen from the side
MAX_PANES = 4


@dataclass(frozen=True)
class Sheet:
    """A pane, with any film on it, as heat meets it. It is opaque to long-wave radiation."""

    resistance: float  # m²K/W
    emissivity_front: float
    emissivity_back: float


@dataclass(frozen=True)
class Gap:
    thickness: float  # m
    gases: tuple[tuple[str, float], ...] = (("air", 1.0),)  # shares by volume


@dataclass(frozen=True)
class Screen:
    """A drawn shade as heat meets it: a thin layer, with air flowing between it and the glass."""

    position: Literal["inside", "outside"]
    gap: float  # m
    emissivity: float  # of the layer as a whole, holes included; the same on both sides
    infrared_transmittance: float
    openness: float  # share of its area that air can pass
    open_edges: float = 1.0  # share of the gap that is open, alike at the top, bottom and sides


@dataclass(frozen=True, eq=False)
class Optics:
    """What becomes of sunlight. The last axis of every array is the same:

    transmitted unscattered, transmitted scattered, absorbed in the shade (0 without one), then absorbed in each pane
    from outside to inside. The rest is reflected. Diffuse light counts as scattered.
    """

    beam: Array  # [profile angle, cosine, share]; one row unless slats make the profile angle matter
    sky: Array
    ground: Array
    room: Array  # diffuse light that arrives from the room


UNSCATTERED, SCATTERED, IN_SHADE, IN_PANES = range(4)


@dataclass(frozen=True, eq=False)
class Assembly:
    """Glazing, film and shade together."""

    sheets: tuple[Sheet, ...]
    gaps: tuple[Gap, ...]
    bare: Optics  # with no shade, or with the shade up
    screen: Screen | None = None
    shaded: Optics | None = None


@dataclass(frozen=True)
class Frame:
    share: float  # of the window's area
    u_factor: float  # W/m²K, surface films included
    absorptance: float
