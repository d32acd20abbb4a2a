"""Centre-of-glass ratings under NFRC 100 and 200: upright, 1 m high, with the sun at normal incidence."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solargain.physics.laws import Array
from solargain.windows.assembly import COSINES, IN_PANES, IN_SHADE, Assembly
from solargain.windows.build import assemble
from solargain.windows.filming import filmed_panes
from solargain.windows.products import Film, Glazing, Pane, Shade
from solargain.windows.shades import scatter
from solargain.windows.slabs import basis_of, sampled, shares
from solargain.windows.stack import faces, with_shade
from solargain.windows.steady import NFRC_SUMMER, NFRC_WINTER, steady_state
from solargain.windows.weighting import standard

REFERENCE_SHGC = 0.87  # of the 3 mm clear glass that has a shading coefficient of 1
TABLE_ANGLES = tuple(range(0, 91, 10))


@dataclass(frozen=True)
class NormalOptics:
    """Shares of a beam at normal incidence. Absorptances are of sun from outdoors."""

    solar_transmittance: float
    solar_reflectance_front: float
    solar_reflectance_back: float
    visible_transmittance: float
    visible_reflectance_front: float
    visible_reflectance_back: float
    solar_absorptance: float  # in all the panes, with their film
    pane_absorptance: tuple[float, ...]
    shade_absorptance: float


@dataclass(frozen=True)
class Rating(NormalOptics):
    u_factor: float  # W/m²K
    shgc: float
    shading_coefficient: float
    tser: float  # total solar energy rejected
    light_to_solar_gain: float | None  # None where no sun is gained
    glare_reduction: float  # the share of the bare glazing's light that the film and shade stop
    uv_transmittance: float | None  # None where unknown


@dataclass(frozen=True)
class AngularTable:
    """For sun in the upright plane through the window's normal, and for light from the whole hemisphere."""

    degrees: tuple[int, ...]
    solar_transmittance: tuple[float, ...]
    shgc: tuple[float, ...]
    diffuse_solar_transmittance: float
    diffuse_shgc: float


def normal_optics(glazing: Glazing, film: Film | None = None, shade: Shade | None = None) -> NormalOptics:
    """The optical part of a rating, which needs no heat balance."""
    panes = filmed_panes(glazing, film)
    basis = basis_of(panes)
    if shade is None:
        layers = [sampled(pane, basis) for pane in panes]
        front = np.insert(shares(layers), IN_SHADE, 0, axis=0)
        back_reflectance = shares([layer.flipped() for layer in reversed(layers)])[1]
    else:
        outdoors, room = faces(panes, basis)
        cloth = scatter(shade, basis)
        front = _head_on(with_shade(outdoors, room, cloth, shade.position)[0])
        turned_round = with_shade(room, outdoors, cloth, "inside" if shade.position == "outside" else "outside")
        back_reflectance = _head_on(turned_round[0])[1]
    solar, visible = (front @ basis.solar).tolist(), (front @ basis.visible).tolist()
    return NormalOptics(
        solar_transmittance=solar[0],
        solar_reflectance_front=solar[1],
        solar_reflectance_back=float(back_reflectance @ basis.solar),
        visible_transmittance=visible[0],
        visible_reflectance_front=visible[1],
        visible_reflectance_back=float(back_reflectance @ basis.visible),
        solar_absorptance=sum(solar[IN_PANES:]),
        pane_absorptance=tuple(solar[IN_PANES:]),
        shade_absorptance=solar[IN_SHADE],
    )


def _head_on(table: Array) -> Array:
    """Transmitted, reflected, then the absorbed shares, for a level beam along the normal."""
    light = table[len(table) // 2, -1]
    return np.array([light[:IN_SHADE].sum(axis=0), np.maximum(1 - light.sum(axis=0), 0), *light[IN_SHADE:]])


def u_factor(assembly: Assembly) -> float:
    """With any shade down."""
    lost = -steady_state(assembly, NFRC_WINTER, shade_down=True).heat_to_room
    return lost / (NFRC_WINTER.indoor_temperature - NFRC_WINTER.outdoor_temperature)


def solar_gains(assembly: Assembly, lights: Sequence[Array]) -> list[float]:
    """The solar heat gain coefficient for each set of shares, which are in the order of `Optics`."""
    dark = steady_state(assembly, NFRC_SUMMER, shade_down=True).heat_to_room
    gains = []
    for light in lights:
        lit = steady_state(assembly, NFRC_SUMMER, (light[IN_SHADE:] * NFRC_SUMMER.sun).tolist(), shade_down=True)
        gains.append(float(light[:IN_SHADE].sum()) + (lit.heat_to_room - dark) / NFRC_SUMMER.sun)
    return gains


def shgc(assembly: Assembly) -> float:
    """With any shade down."""
    beam = (assembly.shaded or assembly.bare).beam
    return solar_gains(assembly, [beam[len(beam) // 2, -1]])[0]


def rate(glazing: Glazing, film: Film | None = None, shade: Shade | None = None) -> Rating:
    """The rating of a glazing with a film on it and a shade down."""
    assembly = assemble(glazing, film, shade)
    optics, gain = normal_optics(glazing, film, shade), shgc(assembly)
    bare_light = normal_optics(glazing).visible_transmittance
    return Rating(
        **vars(optics),
        u_factor=u_factor(assembly),
        shgc=gain,
        shading_coefficient=gain / REFERENCE_SHGC,
        tser=1 - gain,
        light_to_solar_gain=optics.visible_transmittance / gain if gain > 1e-6 else None,
        glare_reduction=1 - optics.visible_transmittance / bare_light if bare_light > 0 else 0.0,
        uv_transmittance=None if shade else _ultraviolet(glazing.panes, film),
    )


def angular_table(glazing: Glazing, film: Film | None = None, shade: Shade | None = None) -> AngularTable:
    assembly = assemble(glazing, film, shade)
    optics = assembly.shaded or assembly.bare
    rows = [round((len(optics.beam) - 1) * (90 + angle) / 180) for angle in TABLE_ANGLES]
    lights = [
        np.array([np.interp(np.cos(np.radians(angle)), COSINES, share) for share in optics.beam[row].T])
        for angle, row in zip(TABLE_ANGLES, rows, strict=True)
    ]
    lights.append((optics.sky + optics.ground) / 2)
    *passed, diffuse_passed = (float(light[:IN_SHADE].sum()) for light in lights)
    *gains, diffuse_gain = solar_gains(assembly, lights)
    return AngularTable(TABLE_ANGLES, tuple(passed), tuple(gains), diffuse_passed, diffuse_gain)


def _ultraviolet(panes: tuple[Pane, ...], film: Film | None) -> float | None:
    """Glass cuts off so sharply in the ultraviolet that broadband figures of several panes cannot be multiplied.

    Where only the film's datasheet is known, it stands: other glass passes no more than the clear pane that it was on.
    """
    bare = panes[0].uv_transmittance if len(panes) == 1 else None
    if all(pane.spectrum for pane in panes):
        basis = standard()
        bare = float(shares([sampled(pane, basis) for pane in panes])[0] @ basis.ultraviolet)
    if film is None:
        return bare
    if film.uv_transmittance is None or bare is None or not film.measured_on.uv_transmittance:
        return film.uv_transmittance
    return min(film.uv_transmittance * bare / film.measured_on.uv_transmittance, 1)
