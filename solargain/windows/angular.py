"""A pane at oblique incidence, from its figures at normal incidence, as LBNL WINDOW and EnergyPlus do it."""

import numpy as np
from numpy.polynomial.polynomial import polyvander

from solargain.physics.laws import Array
from solargain.physics.optics import absorbing_slab
from solargain.windows.assembly import COSINES
from solargain.windows.products import Pane
from solargain.windows.slabs import TINY, Slab, sampled
from solargain.windows.weighting import Basis

CLEAR_ABOVE = 0.645  # solar transmittance above which a coated pane follows clear glass, and not bronze

# Transmittance and reflectance curves in powers of the cosine (EnergyPlus Engineering Reference).
CLEAR = np.array([[-0.0015, 3.355, -3.840, 1.460, 0.0288], [0.999, -0.563, 2.043, -2.532, 1.054]])
BRONZE = np.array([[-0.002, 2.813, -2.341, -0.05725, 0.599], [0.997, -1.868, 6.513, -7.862, 3.225]])

# Simpson's rule for 2 cos θ d(cos θ): the share of diffuse light that each of COSINES stands for.
HEMISPHERE = COSINES * np.r_[1, np.resize([4, 2], len(COSINES) - 2), 1]
HEMISPHERE /= HEMISPHERE.sum()


def oblique(pane: Pane, basis: Basis, cosines: Array) -> Slab:
    """The pane's figures as arrays of [cosine, sample]."""
    normal = sampled(pane, basis)
    if pane.coated:
        like_clear = pane.clear_curve or pane.solar.transmittance > CLEAR_ABOVE
        return _coated(normal, CLEAR if like_clear else BRONZE, cosines)
    return _uncoated(normal, cosines[:, None])


def _coated(normal: Slab, curves: Array, cosines: Array) -> Slab:
    """T = T₀ τ and R = R₀ (1 - ρ) + ρ. The fits miss their ends by up to 1%, so the ends are set."""
    passed, total = curves @ polyvander(cosines, 4).T
    ends = (cosines == 0) | (cosines == 1)
    passed = np.where(ends, cosines, np.clip(passed, 0, 1))[:, None]
    turned = np.clip(np.where(ends, 1, total)[:, None] - passed, 0, 1 - passed)
    return Slab(normal.transmittance * passed, *(side + (1 - side) * turned for side in normal[1:]))


def _uncoated(normal: Slab, cosines: Array) -> Slab:
    """A uniform absorbing sheet whose index and absorption give the normal figures, by Fresnel's equations."""
    transmittance = normal.transmittance
    reflectance = (normal.reflectance_front + normal.reflectance_back) / 2
    beta = transmittance**2 - reflectance**2 + 2 * reflectance + 1
    root = np.sqrt(np.maximum(beta**2 - 4 * (2 - reflectance) * reflectance, 0))
    face = np.clip((beta - root) / (2 * (2 - reflectance)), 1e-6, 1 - 1e-6)
    bulk = 2 * transmittance / ((1 - face) ** 2 + np.sqrt((1 - face) ** 4 + (2 * face * transmittance) ** 2))
    index = (1 + np.sqrt(face)) / (1 - np.sqrt(face))

    sheet = absorbing_slab(np.arccos(cosines), index, -np.log(np.clip(bulk, TINY, 1)), 1.0)
    through = np.asarray(sheet.transmittance)
    gained = (sheet.reflectance - reflectance) / np.maximum(1 - reflectance, TINY)
    return Slab(through, *(np.clip(side + (1 - side) * gained, 0, 1 - through) for side in normal[1:]))
