"""Clear layers as arrays over samples of sunlight, and the light that bounces between them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solargain.physics.laws import Array
from solargain.windows.products import Band, Pane, Spectrum
from solargain.windows.weighting import BROADBAND, SHORT_SHARE, Basis, standard

TINY = 1e-12  # keeps two perfect mirrors, or an opaque layer, from dividing by zero


class Slab(NamedTuple):
    """One or more layers. The last axis of each array runs over the samples of a basis."""

    transmittance: Array
    reflectance_front: Array
    reflectance_back: Array

    def flipped(self) -> "Slab":
        return Slab(self.transmittance, self.reflectance_back, self.reflectance_front)

    def bounded(self) -> "Slab":
        """The nearest figures that make no energy."""
        transmittance = np.clip(self.transmittance, 0, 1)
        return Slab(transmittance, *(np.clip(reflectance, 0, 1 - transmittance) for reflectance in self[1:]))

    def band(self, weights: Array) -> Band:
        return Band(*(float(values @ weights) for values in self))

    def spectrum(self) -> Spectrum:
        return Spectrum(*(tuple(values.tolist()) for values in self))


def basis_of(panes: Sequence[Pane]) -> Basis:
    return standard() if any(pane.spectrum for pane in panes) else BROADBAND


def sampled(pane: Pane, basis: Basis) -> Slab:
    """A pane at normal incidence. Only a spectral basis can sample a pane that has a spectrum."""
    return Slab(*np.array(pane.spectrum)) if pane.spectrum else split(pane.solar, pane.visible, basis)


def split(solar: Band, visible: Band, basis: Basis) -> Slab:
    """Broadband figures as two bands: 400-700 nm takes the visible ones, and the rest of the sun makes up the total.

    Where that would leave either band impossible, the two move together just far enough, and the total still holds.
    """
    short, rest = _two_bands(solar.transmittance, visible.transmittance, 1, 1)
    front, back = (_two_bands(solar[side], visible[side], 1 - short, 1 - rest) for side in (1, 2))
    return Slab(*np.array([(short, rest, visible[0]), (*front, visible[1]), (*back, visible[2])])[:, basis.part])


def _two_bands(total: float, visible: float, most_short: float, most_rest: float) -> tuple[float, float]:
    short = min(max(visible, (total - (1 - SHORT_SHARE) * most_rest) / SHORT_SHARE), total / SHORT_SHARE, most_short)
    return short, max((total - SHORT_SHARE * short) / (1 - SHORT_SHARE), 0)


def joined(front: Slab, back: Slab) -> Slab:
    """Two layers as one, with every reflection between them."""
    bounces = 1 / np.maximum(1 - front.reflectance_back * back.reflectance_front, TINY)
    return Slab(
        front.transmittance * back.transmittance * bounces,
        front.reflectance_front + front.transmittance**2 * back.reflectance_front * bounces,
        back.reflectance_back + back.transmittance**2 * front.reflectance_back * bounces,
    )


def behind(front: Slab, whole: Slab) -> Slab:
    """The layer that makes `whole` when joined to the back of `front`. Its figures need not be possible ones."""
    through = np.maximum(front.transmittance, TINY)
    returned = (whole.reflectance_front - front.reflectance_front) / through**2
    bounces = np.maximum(1 + front.reflectance_back * returned, TINY)
    transmittance = whole.transmittance / (through * bounces)
    return Slab(
        transmittance, returned / bounces, whole.reflectance_back - transmittance**2 * front.reflectance_back * bounces
    )


def shares(layers: Sequence[Slab]) -> Array:
    """What becomes of light on the front: transmitted, reflected, then absorbed in each layer, along the first axis."""
    remainders = [layers[-1]]
    for layer in layers[-2::-1]:
        remainders.insert(0, joined(layer, remainders[0]))
    arriving: Array | float = 1.0
    absorbed = []
    for index, (transmittance, front, back) in enumerate(layers):
        beyond = remainders[index + 1].reflectance_front if index + 1 < len(layers) else 0.0
        leaving = arriving * transmittance / np.maximum(1 - back * beyond, TINY)
        absorbed.append(arriving * (1 - transmittance - front) + leaving * beyond * (1 - transmittance - back))
        arriving = leaving
    return np.maximum([remainders[0].transmittance, remainders[0].reflectance_front, *absorbed], 0)
