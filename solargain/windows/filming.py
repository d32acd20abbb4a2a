"""Moving a film from the pane that its datasheet was measured on to another.

The face of a pane is taken as a surface that reflects 4.3%. Taking that surface off the reference pane leaves its
body; the film is the layer that turns this body into the datasheet; and that layer goes on the body of the new pane.
"""

import functools
from dataclasses import replace

import numpy as np

from solargain.windows.products import GLASS_EMISSIVITY, Film, Glazing, Pane
from solargain.windows.slabs import Slab, basis_of, behind, joined, sampled, split

FACE_REFLECTANCE = 0.043  # of glass with a refractive index of 1.52


def filmed_panes(glazing: Glazing, film: Film | None) -> tuple[Pane, ...]:
    """The glazing's panes, with the film on the innermost or the outermost."""
    if film is None:
        return glazing.panes
    if glazing.estimated and film.side == "inside":
        # Emissivity above that of glass stands for a metal frame's losses, which no film covers.
        excess = glazing.panes[-1].emissivity_back - GLASS_EMISSIVITY
        film = replace(film, emissivity=min(film.emissivity + excess, 1))
    if film.side == "inside":
        return (*glazing.panes[:-1], filmed(glazing.panes[-1], film))
    return (filmed(glazing.panes[0], film), *glazing.panes[1:])


@functools.lru_cache(maxsize=1024)
def filmed(pane: Pane, film: Film) -> Pane:
    """The pane with the film on it. The film adds no thickness, and its emissivity replaces that of the face."""
    covered = replace(
        pane,
        solar=film.solar,
        visible=film.visible,
        emissivity_front=film.emissivity if film.side == "outside" else pane.emissivity_front,
        emissivity_back=film.emissivity if film.side == "inside" else pane.emissivity_back,
        coated=True,
        clear_curve=False,
        uv_transmittance=None,
        spectrum=None,
    )
    reference = film.measured_on
    if (pane.solar, pane.visible) == (reference.solar, reference.visible):
        return covered
    basis = basis_of([pane])
    given = sampled(pane, basis), split(reference.solar, reference.visible, basis), sampled(covered, basis)
    result = _moved(*given) if film.side == "inside" else _moved(*(slab.flipped() for slab in given)).flipped()
    spectrum = result.spectrum() if pane.spectrum else None
    return replace(covered, solar=result.band(basis.solar), visible=result.band(basis.visible), spectrum=spectrum)


def _moved(pane: Slab, reference: Slab, datasheet: Slab) -> Slab:
    """For a film on the back.

    A datasheet from clearer glass than the reference implies a layer that makes energy; it is dimmed until it does not.
    """
    layer = np.maximum(behind(_body(reference), datasheet), 0)
    layer /= np.maximum(layer[0] + layer[1:].max(axis=0), 1)
    return joined(_body(pane), Slab(*layer)).bounded()


def _body(pane: Slab) -> Slab:
    """A pane without its back face."""
    face = np.minimum(FACE_REFLECTANCE, pane.reflectance_back)
    return behind(Slab(1 - face, face, face), pane.flipped()).flipped()
