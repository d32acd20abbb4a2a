"""A plausible build-up for a window known only by its U-factor and SHGC.

The U-factor sets the gaps and coatings. The solar transmittance is that of Arasteh, Kohler and Griffith (2009), as
given in the EnergyPlus Engineering Reference, and the panes absorb what it takes to make up the SHGC.
"""

import functools
from dataclasses import dataclass, replace

import numpy as np

from solargain.errors import InputError, Problem
from solargain.physics.laws import Array
from solargain.windows.assembly import Assembly, Gap
from solargain.windows.build import assemble, sheets
from solargain.windows.products import GLASS_EMISSIVITY, Band, Glazing, Pane
from solargain.windows.rating import normal_optics, shgc, solar_gains, u_factor
from solargain.windows.roots import along, nearest_root
from solargain.windows.slabs import Slab, joined, sampled, shares, split
from solargain.windows.weighting import BROADBAND, REST

CLEAR = Pane("inferred", 0.003, Band(0.834, 0.075, 0.075), Band(0.899, 0.083, 0.083))  # IGDB 102
SINGLE_ABOVE = 4.5  # W/m²K: Arasteh, Kohler and Griffith take such windows as single glazing
LOW_E_BELOW = 2.4  # W/m²K: about the best that two uncoated panes reach
DARKEST_INNER, PALEST_INNER = 0.3, 1.2  # times the transmittance of clear glass
SHGC_TOLERANCE = 0.005
U_TOLERANCE = 0.01  # relative

# Ever better insulation: gap in m, emissivity of the coatings, argon, krypton, and added resistance in m²K/W.
INSULATION = np.array(
    [
        (0.0001, GLASS_EMISSIVITY, 0, 0, 0),
        (0.0127, GLASS_EMISSIVITY, 0, 0, 0),
        (0.0127, 0.03, 0, 0, 0),
        (0.0127, 0.03, 1, 0, 0),
        (0.0090, 0.03, 0, 1, 0),
        (0.0090, 0.03, 0, 1, 3),
    ]
)


@dataclass(frozen=True)
class Label:
    u_factor: float  # W/m²K
    shgc: float
    visible_transmittance: float | None = None
    panes: int | None = None


def typical_solar_transmittance(u: float, gain: float) -> float:
    """The correlation of Arasteh, Kohler and Griffith: one curve for single glazing, and one for several panes."""
    single = 0.939998 * gain**2 + 0.20332 * gain if gain < 0.7206 else 1.30415 * gain - 0.30515
    several = 0.41040 * gain if gain <= 0.15 else 0.085775 * gain**2 + 0.963954 * gain - 0.084958
    return float(np.interp(u, (3.4, SINGLE_ABOVE), (several, single)))


def from_label(name: str, label: Label) -> Glazing:
    """A glazing that rates as the label does, with notes on what was assumed."""
    count = label.panes or _likely_panes(label)
    light = _likely_light(label, count) if label.visible_transmittance is None else label.visible_transmittance
    glazing = _tinted(_insulated(name, label.u_factor, count), label, light)

    assembly, optics = assemble(glazing), normal_optics(glazing)
    notes = [f"known only by its label, so its build-up is an estimate: {_described(glazing)}"]
    if label.visible_transmittance is None:
        notes.append(f"a visible transmittance of {optics.visible_transmittance:.2f} was assumed")
    elif abs(optics.visible_transmittance - light) > SHGC_TOLERANCE:
        notes.append(f"its visible transmittance could only be made {optics.visible_transmittance:.2f}")
    if abs((reached := u_factor(assembly)) / label.u_factor - 1) > U_TOLERANCE:
        notes.append(f"its U-factor is taken as {reached:.2f} W/m²K, the nearest that such glass can have")
    if abs(shgc(assembly) - label.shgc) > SHGC_TOLERANCE:
        raise InputError(Problem(f"no build-up of {count} panes has an SHGC of {label.shgc:.2f} at this U-factor"))
    return replace(glazing, notes=tuple(f"glazing {name}: {note}" for note in notes + _doubts(label, count, light)))


def _doubts(label: Label, count: int, light: float) -> list[str]:
    """Figures that no real window combines."""
    u, doubts = label.u_factor, []
    if u < 0.6 or label.shgc > 0.35 + 0.3 * u:
        doubts.append(
            f"hardly any window has a U-factor of {u:.2f} W/m²K with this SHGC; for a North American label write "
            f'"{u:.2f} Btu/h/ft2/F"'
        )
    if count == 1 and u < 3.2:
        doubts.append(f"a single pane cannot have a U-factor of {u:.2f} W/m²K; check `panes`")
    if light > 2.7 * label.shgc:
        doubts.append(f"no glass passes {light:.0%} of the light with an SHGC of {label.shgc:.2f}; check both figures")
    return doubts


def _likely_panes(label: Label) -> int:
    """Like EnergyPlus, take low-gain windows as triple below 1.42 W/m²K; high-gain ones only where they must be."""
    if label.u_factor > SINGLE_ABOVE:
        return 1
    return 3 if label.u_factor < (1.42 if label.shgc < 0.4 else 0.9) else 2


def _falls_off_like_clear(label: Label, count: int) -> bool:
    """The gains from which EnergyPlus gives a label the angular curve of clear glazing, or one as flat."""
    return label.shgc >= (0.625 if count == 1 else 0.525 if 1.55 < label.u_factor < 3.9 else 0.4)


def _likely_light(label: Label, count: int) -> float:
    """An assumption: low-e glass is selective, and other glass passes a little more light than heat."""
    selective = min(2 * label.shgc, 0.5 + label.shgc / 2) if label.u_factor < LOW_E_BELOW else 0
    return max(min(max(selective, 1.08 * label.shgc), CLEAR.visible.transmittance**count), label.shgc)


def _insulated(name: str, u: float, count: int) -> Glazing:
    """Clear panes with the gaps and emissivities that give the U-factor."""
    optics = assemble(Glazing(name, (CLEAR,))).bare  # the U-factor is rated in the dark

    def glazing(level: float) -> Glazing:
        if count == 1:
            # Below 0, a face that radiates more than glass stands for a metal frame; above, resistance for a good one.
            emissivity = GLASS_EMISSIVITY - min(level, 0) * (1 - GLASS_EMISSIVITY)
            pane = replace(_resisting(max(level, 0)), emissivity_back=emissivity)
            return Glazing(name, (pane,), estimated=True)
        gap, emissivity, argon, krypton, resistance = along(INSULATION, level)
        gases = (("air", 1 - argon - krypton), ("argon", argon), ("krypton", krypton))
        coated = replace(CLEAR, emissivity_back=emissivity)
        panes = (replace(_resisting(resistance), emissivity_back=emissivity), *[coated] * (count - 2), CLEAR)
        gaps = (Gap(gap, tuple(gas for gas in gases if gas[1] > 1e-9)),) * (count - 1)
        return Glazing(name, panes, gaps, estimated=True)

    def miss(level: float) -> float:
        trial = glazing(level)
        return u / u_factor(Assembly(sheets(trial.panes), trial.gaps, optics)) - 1

    if count == 1:
        return glazing(nearest_root(miss, *((-1, 0) if miss(0) > 0 else (0, 4)), 5e-4))
    last_gas = len(INSULATION) - 2
    return glazing(nearest_root(miss, *((0, last_gas) if miss(last_gas) > 0 else (last_gas, last_gas + 1)), 5e-4))


def _resisting(added: float) -> Pane:
    return replace(CLEAR, conductivity=CLEAR.thickness / (CLEAR.thickness / CLEAR.conductivity + added))


def _tinted(clear: Glazing, label: Label, light: float) -> Glazing:
    """The same build-up with the optics that give the SHGC.

    Along one path the gain only rises. The transmittance grows to the typical one; the inner panes turn from low-iron
    to clear; the outer pane turns from a mirror into the absorber that is usual for its kind; the innermost pane
    darkens; the outer pane stops reflecting altogether; and last, the transmittance grows beyond the typical one.
    """
    typical = typical_solar_transmittance(label.u_factor, label.shgc)
    usual = 0.5 if label.u_factor < LOW_E_BELOW and len(clear.panes) > 1 else 0.0
    path = np.array(
        [
            (0, 1, PALEST_INNER),
            (typical, 1, PALEST_INNER),
            (typical, 1, 1),
            (typical, usual, 1),
            (typical, usual, DARKEST_INNER),
            (typical, 0, DARKEST_INNER),
            (label.shgc, 0, DARKEST_INNER),
        ]
    )
    thermal, like_clear = assemble(clear), _falls_off_like_clear(label, len(clear.panes))

    def glazing(place: float) -> Glazing:
        passed, mirror, tint = along(path, place)
        wanted = split(Band(passed, 0, 0), Band(light, 0, 0), BROADBAND).transmittance
        panes = [
            replace(pane, solar=slab.band(BROADBAND.solar), visible=slab.band(BROADBAND.visible))
            for pane, slab in zip(clear.panes, _layers(wanted, len(clear.panes), mirror, tint), strict=True)
        ]
        coated = like_clear or mirror > 0.05 or panes[0].emissivity_back < 0.8
        panes[0] = replace(panes[0], coated=coated, clear_curve=like_clear)
        return replace(clear, panes=tuple(panes))

    def miss(place: float) -> float:
        passed, _, *absorbed = shares([sampled(pane, BROADBAND) for pane in glazing(place).panes]) @ BROADBAND.solar
        return solar_gains(thermal, [np.array([passed, 0, 0, *absorbed])])[0] - label.shgc

    end = next((end for end in range(1, len(path)) if miss(end) >= 0), len(path) - 1)
    return glazing(nearest_root(miss, end - 1, end, 2e-4))


def _layers(wanted: Array, count: int, mirror: float, tint: float) -> list[Slab]:
    """Panes that together pass `wanted` of each sample.

    The innermost is clear glass times `tint`, or as near as lets enough through. The outermost makes up the rest, and
    reflects the share `mirror` of the invisible sun that it would otherwise absorb, and half that share of the light.
    """
    glass = sampled(CLEAR, BROADBAND)
    each = wanted ** (1 / count)
    # More light than ordinary glass can pass implies faces that reflect less.
    faces = np.minimum(glass.reflectance_front, (1 - each) / (1 if count == 1 else 3))
    clear = np.clip(glass.transmittance * max(tint, 1), each, 1 - faces)

    def plain(passed: Array, mirrored: Array | float = 0.0) -> Slab:
        reflected = faces * (0.57 + 0.43 * np.minimum(passed / clear, 1) ** 2)  # a dark pane hides its far face
        reflected += mirrored * (1 - passed - reflected)
        return Slab(passed, reflected, reflected)

    mirrored = np.where(BROADBAND.part == REST, mirror, mirror / 2)
    if count == 1:
        return [plain(wanted, mirrored)]
    darkest = wanted / ((1 - faces) * clear ** (count - 2))
    inner = [plain(clear)] * (count - 2) + [plain(np.minimum(np.maximum(darkest, tint * clear), clear))]
    behind = functools.reduce(joined, inner)
    outer = plain(wanted, mirrored)
    for _ in range(4):
        passed = wanted * (1 - outer.reflectance_back * behind.reflectance_front) / behind.transmittance
        outer = plain(np.minimum(passed, 1 - faces), mirrored)
    return [outer, *inner]


def _described(glazing: Glazing) -> str:
    count = len(glazing.panes)
    coating = " with low-e coating" if glazing.panes[0].emissivity_back < 0.5 else ""
    passed = normal_optics(glazing).solar_transmittance
    return f"{count} pane{'s' if count > 1 else ''}{coating}, solar transmittance {passed:.2f}"
