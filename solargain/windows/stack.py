"""What becomes of light in a stack of panes, bare or with a shade, sample by sample.

Tables end in [share, sample], with the shares in the order of `assembly.Optics`.
"""

import functools
from typing import NamedTuple

import numpy as np

from solargain.physics.laws import Array
from solargain.windows.angular import HEMISPHERE, oblique
from solargain.windows.assembly import COSINES, IN_PANES, IN_SHADE, SCATTERED, UNSCATTERED
from solargain.windows.products import Pane, Side
from solargain.windows.shades import Scatter, diffuse
from solargain.windows.slabs import TINY, Slab, shares
from solargain.windows.weighting import Basis


class Face(NamedTuple):
    """The bare panes, lit from one side."""

    beam: Array  # [cosine, share, sample]
    diffuse: Array  # [share, sample]
    diffuse_reflectance: Array  # [sample]


@functools.lru_cache(maxsize=256)
def _tabulated(pane: Pane, basis: Basis) -> Slab:
    return oblique(pane, basis, COSINES)


def faces(panes: tuple[Pane, ...], basis: Basis) -> tuple[Face, Face]:
    """From outdoors, and from the room."""
    layers = [_tabulated(pane, basis) for pane in panes]
    front, back = shares(layers), shares([layer.flipped() for layer in reversed(layers)])
    return _face(front[0], front[1], front[2:]), _face(back[0], back[1], back[:1:-1])


def _face(transmitted: Array, reflected: Array, absorbed: Array) -> Face:
    beam = np.zeros((len(COSINES), IN_PANES + len(absorbed), transmitted.shape[-1]))
    beam[:, UNSCATTERED] = transmitted
    beam[:, IN_PANES:] = absorbed.swapaxes(0, 1)
    return Face(beam, as_scattered(np.einsum("c,csb->sb", HEMISPHERE, beam)), HEMISPHERE @ reflected)


def as_scattered(light: Array) -> Array:
    """[share, ...] for diffuse light, all of which counts as scattered."""
    result = light.copy()
    result[SCATTERED] += result[UNSCATTERED]
    result[UNSCATTERED] = 0
    return result


def with_shade(front: Face, back: Face, shade: Scatter, position: Side) -> tuple[Array, Array]:
    """[profile angle, cosine, share, sample] for a beam from outdoors, and [share, sample] for the room's light."""
    if position == "outside":
        return _shade_first(front, shade), as_scattered(diffuse(_glass_first(back, front, shade)))
    return _glass_first(front, back, shade), as_scattered(diffuse(_shade_first(back, shade)))


def _shade_first(glass: Face, shade: Scatter) -> Array:
    """A beam that the glass mirrors meets the shade from behind, as if at the opposite profile angle."""
    passed, turned = diffuse(shade.unscattered + shade.scattered), diffuse(shade.reflected)
    mirrored = shade.unscattered * (1 - glass.beam.sum(axis=1))
    scattered = shade.scattered + mirrored * shade.reflected[::-1]
    onto_glass = scattered / np.maximum(1 - turned * glass.diffuse_reflectance, TINY)
    onto_shade = onto_glass * glass.diffuse_reflectance
    absorbed = _absorbed(shade)
    table: Array = shade.unscattered[:, :, None] * glass.beam + onto_glass[:, :, None] * glass.diffuse
    table[:, :, IN_SHADE] = absorbed + mirrored * absorbed[::-1] + onto_shade * np.maximum(1 - passed - turned, 0)
    return table


def _glass_first(glass: Face, far_side: Face, shade: Scatter) -> Array:
    passed, turned = diffuse(shade.unscattered + shade.scattered), diffuse(shade.reflected)
    through = glass.beam[:, UNSCATTERED]
    onto_glass = through * shade.reflected / np.maximum(1 - turned * far_side.diffuse_reflectance, TINY)
    onto_shade = onto_glass * far_side.diffuse_reflectance
    table: Array = glass.beam + onto_glass[:, :, None] * far_side.diffuse
    table[:, :, UNSCATTERED] = through * shade.unscattered
    table[:, :, SCATTERED] = through * shade.scattered + onto_shade * passed
    table[:, :, IN_SHADE] = through * _absorbed(shade) + onto_shade * np.maximum(1 - passed - turned, 0)
    return table


def _absorbed(shade: Scatter) -> Array:
    return np.maximum(1 - shade.unscattered - shade.scattered - shade.reflected, 0)
