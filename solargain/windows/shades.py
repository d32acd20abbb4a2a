"""A drawn shade by itself: what its holes, folds or slats let through, scatter and reflect."""

import math
from typing import NamedTuple

import numpy as np

from solargain.physics.laws import Array
from solargain.windows.angular import HEMISPHERE
from solargain.windows.assembly import COSINES, PROFILE_ANGLES, Screen
from solargain.windows.products import Band, Fabric, Shade, Slats
from solargain.windows.slabs import TINY, split
from solargain.windows.weighting import Basis

STRIPS = 10  # that each face of a slat is cut into


class Scatter(NamedTuple):
    """Shares of a beam, as arrays that broadcast to [profile angle, cosine, sample]. A shade is alike on both sides."""

    unscattered: Array
    scattered: Array
    reflected: Array


def _sky_weights() -> Array:
    """The share of an even sky's light on an upright window that each [profile angle, cosine] stands for.

    With ψ the angle out of the profile's plane, cos θ = cos ψ cos φ, and the weight is cos²ψ cos φ dψ dφ.
    """
    profile = np.radians(PROFILE_ANGLES)[:, None]
    aside = (np.arange(45) + 0.5) * np.pi / 90
    weight = np.cos(aside) ** 2 * np.cos(profile) * (1 + np.sign(profile))
    place = np.cos(aside) * np.cos(profile) * (len(COSINES) - 1)
    below = place.astype(int)
    index = (below + len(COSINES) * np.arange(len(profile))[:, None]).ravel()
    size = len(profile) * len(COSINES)
    table = np.bincount(index, (weight * (below + 1 - place)).ravel(), size)
    table += np.bincount(index + 1, (weight * (place - below)).ravel(), size)
    return np.reshape(table / table.sum(), (len(profile), -1))


SKY = _sky_weights()


def diffuse_weights(profiles: int) -> tuple[Array, Array]:
    """The weights of sky light and of ground light, for a table with that many profile angles."""
    return (HEMISPHERE[None], HEMISPHERE[None]) if profiles == 1 else (SKY, SKY[::-1])


def diffuse(table: Array) -> Array:
    """The mean of [profile angle, cosine, ...] under light from the whole hemisphere."""
    sky, ground = diffuse_weights(len(table))
    weights = (sky + ground) / 2
    if table.shape[1] == 1:
        weights = weights.sum(axis=1, keepdims=True)
    return np.asarray(np.einsum("pc,pc...->...", weights, table))


def scatter(shade: Shade, basis: Basis) -> Scatter:
    """In sunlight."""
    holes = shade.form.openness if isinstance(shade.form, Fabric) else 0.0
    solar, visible = (
        Band(*(share / (1 - holes) for share in (transmittance - holes, reflectance, reflectance)))
        for transmittance, reflectance in (shade.solar, shade.visible)
    )
    material = split(solar, visible, basis)
    return _scatter(shade.form, material.transmittance, material.reflectance_front)


def screen(shade: Shade) -> Screen:
    """In long-wave radiation, and to the air."""
    passed = shade.infrared_transmittance
    shares = _scatter(shade.form, np.array([passed]), np.array([1 - shade.emissivity - passed]))
    through = diffuse(shares.unscattered + shares.scattered).item()
    emissivity = 1 - through - diffuse(shares.reflected).item()
    return Screen(shade.position, shade.gap, emissivity, through, _openness(shade.form), shade.open_edges)


def _openness(form: Fabric | Slats) -> float:
    """Between slats, air passes through the narrowest part of the passage."""
    if isinstance(form, Fabric):
        return form.openness
    angle, width = math.radians(abs(form.angle)), form.width / form.spacing
    return math.hypot(math.cos(angle), max(math.sin(angle) - width, 0))


def _scatter(form: Fabric | Slats, transmittance: Array, reflectance: Array) -> Scatter:
    if isinstance(form, Fabric):
        return _fabric(form, transmittance, reflectance)
    return _slats(form, transmittance, reflectance)


def _fabric(form: Fabric, transmittance: Array, reflectance: Array) -> Scatter:
    """Light that misses the holes meets yarn, a perfect diffuser. A drape hangs in V-shaped folds.

    Each side of a fold sees the opening with a view factor of 1 / fullness, and the facing side with the rest.
    """
    holes = _through_holes(form.openness, COSINES / form.fullness)[None, :, None]
    open_to_diffuse = HEMISPHERE @ _through_holes(form.openness, COSINES)
    facing = 1 - 1 / form.fullness
    passed = facing * (open_to_diffuse + (1 - open_to_diffuse) * transmittance)
    turned = facing * (1 - open_to_diffuse) * reflectance
    total = (reflectance + transmittance) / (1 - turned - passed)
    difference = (reflectance - transmittance) / (1 - turned + passed)
    struck = (1 - holes) / (2 * form.fullness)
    return Scatter(holes, struck * (total - difference), struck * (total + difference))


def _through_holes(openness: float, cosines: Array) -> Array:
    """Yarn hides the holes as the angle grows: Kotey, Wright and Collins (2009), as given in EnergyPlus."""
    closed = math.cos(openness * math.pi / 2)
    cut_off = math.radians(90 - 25 * closed)
    angles = np.arccos(cosines)
    narrowing = np.maximum(np.cos(np.pi / 2 * angles / cut_off), 0) ** (0.6 * closed**0.3)
    return np.where(angles < cut_off, openness * narrowing, 0.0)


def _slats(form: Slats, transmittance: Array, reflectance: Array) -> Scatter:
    """Thin, flat, diffusing slats: a radiosity balance of the passage between two (the method of ISO 15099).

    Lengths are in spacings. The strips of the lower slat's top come first, then those of the upper slat's underside.
    """
    tilt, width = math.radians(form.angle), form.width / form.spacing
    profile = np.radians(PROFILE_ANGLES)
    # How much of the opening a whole slat's shadow would cover; positive if the beam lands on top.
    shadow = width * np.sin(profile + tilt) / np.maximum(np.cos(profile), TINY)
    reach = np.abs(shadow)[:, None] * np.linspace(0, 1, STRIPS + 1)
    landing = np.diff(np.minimum(reach, 1), axis=1)
    beam = np.hstack([landing * (shadow > 0)[:, None], landing * (shadow <= 0)[:, None]])

    between, outwards, inwards = _passage_views(tilt, width)
    same, other = np.eye(2 * STRIPS), np.roll(np.eye(2 * STRIPS), STRIPS, axis=0)
    leaving = reflectance[:, None, None] * same + transmittance[:, None, None] * other
    sent = np.linalg.solve(same - leaving @ between, leaving)  # [sample, from strip, lit strip]
    scattered, reflected = ((beam @ (view @ sent).T)[:, None] for view in (inwards, outwards))
    return Scatter(np.maximum(1 - np.abs(shadow), 0)[:, None, None], scattered, reflected)


def _passage_views(tilt: float, width: float) -> tuple[Array, Array, Array]:
    """View factors by crossed strings from each strip: to each strip, to the outer opening and to the inner one."""
    strip = width / STRIPS
    edges = np.arange(STRIPS + 1) * strip
    strings = np.hypot(edges[:, None] - edges - math.sin(tilt), math.cos(tilt))  # [lower edge, upper edge]
    upwards = np.abs(np.diff(np.diff(strings, axis=0), axis=1)) / (2 * strip)
    nothing = np.zeros_like(upwards)
    between = np.block([[nothing, upwards], [upwards.T, nothing]])
    outwards = (strip - np.r_[np.diff(strings[:, 0]), np.diff(strings[0])]) / (2 * strip)
    return between, outwards, np.maximum(1 - outwards - between.sum(axis=1), 0)
