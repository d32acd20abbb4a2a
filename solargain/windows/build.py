"""From a glazing, a film and a shade to the assembly that the heat balance runs on."""

import functools
from dataclasses import replace

import numpy as np

from solargain.physics.laws import Array
from solargain.windows.assembly import Assembly, Optics, Sheet
from solargain.windows.filming import filmed_panes
from solargain.windows.products import Band, Film, Glazing, Pane, Shade
from solargain.windows.shades import diffuse_weights, scatter, screen
from solargain.windows.slabs import basis_of, sampled
from solargain.windows.stack import as_scattered, faces, with_shade


@functools.lru_cache(maxsize=1024)
def assemble(glazing: Glazing, film: Film | None = None, shade: Shade | None = None) -> Assembly:
    """Layers and solar optics. The result is cached and shared, so its arrays must not be changed."""
    panes = filmed_panes(glazing, film)
    basis = basis_of(panes)
    front, back = faces(panes, basis)
    bare = _optics(front.beam[None], back.diffuse, basis.solar)
    if shade is None:
        return Assembly(sheets(panes), glazing.gaps, bare)
    shaded = _optics(*with_shade(front, back, scatter(shade, basis), shade.position), basis.solar)
    return Assembly(sheets(panes), glazing.gaps, bare, screen(shade), shaded)


def sheets(panes: tuple[Pane, ...]) -> tuple[Sheet, ...]:
    return tuple(Sheet(p.thickness / p.conductivity, p.emissivity_front, p.emissivity_back) for p in panes)


def _optics(beam: Array, room: Array, weights: Array) -> Optics:
    table = beam @ weights
    sky, ground = (as_scattered(np.einsum("pc,pcs->s", light, table)) for light in diffuse_weights(len(table)))
    return Optics(table, sky, ground, room @ weights)


def scaled(glazing: Glazing, factor: float) -> Glazing:
    """The glazing with its transmittance times `factor`, by making its outer pane absorb less or more.

    No band of that pane passes more than it leaves unreflected, so a large factor is not reached.
    """
    pane = glazing.panes[0]
    if pane.spectrum:
        basis = basis_of([pane])
        slab = sampled(pane, basis)
        slab = slab._replace(transmittance=np.clip(slab.transmittance * factor, 0, 1 - np.maximum(*slab[1:])))
        pane = replace(pane, solar=slab.band(basis.solar), visible=slab.band(basis.visible), spectrum=slab.spectrum())
    else:
        pane = replace(pane, solar=_scaled_band(pane.solar, factor), visible=_scaled_band(pane.visible, factor))
    return replace(glazing, panes=(pane, *glazing.panes[1:]))


def _scaled_band(band: Band, factor: float) -> Band:
    return band._replace(transmittance=min(max(band.transmittance * factor, 0), 1 - max(band[1:])))
