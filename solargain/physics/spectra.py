"""Total emissivity, absorptance, reflectance or transmittance from a spectrum, with wavelengths in µm.

A total is the spectral property's mean, weighted by a source: ∫x(λ)E(λ)dλ / ∫E(λ)dλ (Çengel, Heat and Mass Transfer,
2007, chapter 12). For an emissivity, `source` is the surface's own temperature in K. For the others it is the
temperature of the black or grey body that shines on the surface, or "sun": the ASTM G173 global spectrum at air
mass 1.5, from 0.28 to 4 µm.
"""

import functools
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from solargain.physics.blackbody import band_fraction
from solargain.physics.laws import FRACTION, KELVIN, Array, Range, Values, law, require

Source: TypeAlias = Values | Literal["sun"]

WAVELENGTH = Range(0, unit="µm", low_open=True)
# The share of the source that a table may miss without saying what lies there. 0.3 to 2.5 µm misses 0.8% of the sun.
UNCOVERED_LIMIT = 0.02
SUBDIVISIONS = 4000


@law()
def stepped_total(values: ArrayLike, steps: ArrayLike, source: Source) -> Values:
    """The total of a property that is constant between `steps`. The first and last values reach to 0 and infinity."""
    levels, edges = np.atleast_1d(FRACTION.check("values", values)), _rising("steps", steps)
    require(levels.shape == (edges.size + 1,), f"values must hold {edges.size + 1} numbers, one more than steps")
    total: Values = np.minimum(_shares(edges, source) @ levels, 1.0)
    return total


@law()
def tabulated_total(
    wavelengths: ArrayLike, values: ArrayLike, source: Source, beyond: tuple[float, float] | None = None
) -> Values:
    """The total of a property that is linear between the rows of a table.

    `beyond` is the property below and above the table. Without it the end rows' values are held, and a table that
    misses more than 2% of the source is refused, since its total would be a guess.
    """
    rows, levels = _rising("wavelengths", wavelengths), np.atleast_1d(FRACTION.check("values", values))
    require(rows.size >= 2 and levels.shape == rows.shape, "wavelengths and values must be as long, and at least 2")
    if beyond is None:
        missed = 1 - _shares(rows[[0, -1]], source)[..., 1].min()
        require(
            missed <= UNCOVERED_LIMIT,
            f"wavelengths must cover at least {1 - UNCOVERED_LIMIT:.0%} of the source, but miss {missed:.1%}; "
            "give the values below and above the table as beyond=(below, above)",
        )
    ends = np.asarray(FRACTION.check("beyond", levels[[0, -1]] if beyond is None else beyond))
    require(ends.shape == (2,), "beyond must be a (below, above) pair")
    edges = np.union1d(rows, np.geomspace(rows[0], rows[-1], SUBDIVISIONS))
    middles = np.interp((edges[:-1] + edges[1:]) / 2, rows, levels)
    return stepped_total([ends[0], *middles, ends[1]], edges, source)


def _rising(name: str, wavelengths: ArrayLike) -> Array:
    edges: Array = np.atleast_1d(WAVELENGTH.check(name, wavelengths))
    require(edges.ndim == 1 and np.all(np.diff(edges) > 0), f"{name} must be a list that rises from each to the next")
    return edges


def _shares(edges: Array, source: Source) -> Array:
    """The source's share below, between and above the edges, along the last axis."""
    bounds = np.concatenate([[0.0], edges, [np.inf]])
    if isinstance(source, str):
        require(source == "sun", f'source must be a temperature in K or "sun", but is {source!r}')
        return np.asarray(np.diff(np.interp(bounds, *_sun_below())))
    temperature = np.asarray(KELVIN.check("source", source))
    return np.asarray(band_fraction(bounds[:-1], bounds[1:], temperature[..., None]))


@functools.cache
def _sun_below() -> tuple[Array, Array]:
    """Wavelengths, and the share of sunlight below each."""
    from pvlib.spectrum import get_reference_spectra

    spectrum = get_reference_spectra()["global"]
    wavelengths, power = spectrum.index.to_numpy() / 1000, spectrum.to_numpy()
    below = np.concatenate([[0.0], np.cumsum((power[:-1] + power[1:]) * np.diff(wavelengths))])
    return wavelengths, below / below[-1]
