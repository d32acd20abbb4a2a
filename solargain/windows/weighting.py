"""The samples of sunlight that a stack is solved at, and how they add up to solar, visible and ultraviolet figures."""

import functools
import tomllib
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solargain.files import shipped
from solargain.physics.laws import Array

SOLAR_RANGE = (0.3, 2.5)  # µm
ULTRAVIOLET_RANGE = (0.31, 0.38)
SHORT_BAND = (0.4, 0.7)  # the part of the sun that takes a layer's visible figures
SHORT_SHARE = 0.39293  # of the standard sun's energy

# A layer known by broadband figures has three values: in the short band, in the rest of the sun, and to the eye.
SHORT, REST, EYE = range(3)


@dataclass(frozen=True, eq=False)
class Basis:
    """Weights that sum to 1 over the samples. Those that carry solar weight carry no visible weight."""

    solar: Array
    visible: Array
    part: NDArray[np.intp]  # which broadband value each sample takes


@dataclass(frozen=True, eq=False)
class SpectralBasis(Basis):
    ultraviolet: Array
    wavelengths: Array  # µm


BROADBAND = Basis(np.array([SHORT_SHARE, 1 - SHORT_SHARE, 0]), np.array([0.0, 0, 1]), np.array([SHORT, REST, EYE]))


@functools.cache
def standard() -> SpectralBasis:
    """NFRC 300: trapezoids over the wavelengths of the ASTM E891 direct sun, then over D65 times the 1931 observer."""
    tables = tomllib.loads((shipped("data") / "tables" / "nfrc300.toml").read_text(encoding="utf-8"))
    sun, eye = tables["solar"], tables["visible"]
    solar = np.array(sun["wavelengths"], dtype=float)
    irradiance = np.array(sun["irradiance"], dtype=float)
    visible = np.array(eye["wavelengths"], dtype=float)
    light = np.multiply(eye["illuminant"], eye["observer"])
    in_short_band = (solar >= SHORT_BAND[0]) & (solar < SHORT_BAND[1])
    return SpectralBasis(
        solar=np.pad(_trapezoid_weights(solar, irradiance, *SOLAR_RANGE), (0, len(visible))),
        visible=np.pad(_trapezoid_weights(visible, light, visible[0], visible[-1]), (len(solar), 0)),
        part=np.concatenate([np.where(in_short_band, SHORT, REST), np.full(len(visible), EYE)]),
        ultraviolet=np.pad(_trapezoid_weights(solar, irradiance, *ULTRAVIOLET_RANGE), (0, len(visible))),
        wavelengths=np.concatenate([solar, visible]),
    )


def _trapezoid_weights(wavelengths: Array, source: Array, low: float, high: float) -> Array:
    widths = np.diff(wavelengths) * ((wavelengths[:-1] >= low) & (wavelengths[1:] <= high))
    weights: Array = source * (np.pad(widths, (1, 0)) + np.pad(widths, (0, 1)))
    return weights / float(weights.sum())
