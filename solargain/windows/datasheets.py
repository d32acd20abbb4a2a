"""Completing a film or a shade from the figures that its maker prints, and checking them against each other."""

from dataclasses import dataclass, replace

import numpy as np

from solargain.errors import InputError, Problem
from solargain.windows.build import assemble
from solargain.windows.labels import SINGLE_ABOVE, typical_solar_transmittance
from solargain.windows.products import GLASS_EMISSIVITY, Band, Diffuser, Film, Glazing, Pane, Shade, Side
from solargain.windows.rating import REFERENCE_SHGC, shgc, u_factor
from solargain.windows.roots import along, nearest_root
from solargain.windows.weighting import SHORT_SHARE

# How far printed figures may disagree before it is worth a warning: more than rounding and differences of method.
SUM_TOLERANCE = 0.02
SHGC_TOLERANCE = 0.03
U_TOLERANCE = 0.05  # relative
LEAST_REFLECTANCE = 0.04  # of one bare face
LEAST_EMISSIVITY = 0.02

# Transmittance and reflectance of ever more open cloth: an assumption, by way of a light blind and a mid-grey one.
CLOTHS = np.array([(0, 0.95), (0.05, 0.6), (0.25, 0.3), (1, 0)])


@dataclass(frozen=True)
class Printed:
    """Solar or visible figures, any of which may be missing."""

    transmittance: float | None = None
    reflectance_front: float | None = None
    reflectance_back: float | None = None
    absorptance: float | None = None

    def balanced(self) -> "Printed":
        """With the transmittance or the front reflectance that the other two of the three imply."""
        if self.absorptance is not None and self.transmittance is None and self.reflectance_front is not None:
            return replace(self, transmittance=max(1 - self.reflectance_front - self.absorptance, 0))
        if self.absorptance is not None and self.reflectance_front is None and self.transmittance is not None:
            return replace(self, reflectance_front=max(1 - self.transmittance - self.absorptance, 0))
        return self


@dataclass(frozen=True)
class Datasheet:
    """Of a film on the pane `measured_on`."""

    measured_on: Pane
    side: Side
    solar: Printed
    visible: Printed
    emissivity: float | None = None
    u_factor: float | None = None  # W/m²K, in winter
    shgc: float | None = None
    uv_transmittance: float | None = None


def film_from(name: str, sheet: Datasheet) -> Film:
    """The film, with a note of each figure that was inferred and of each contradiction."""
    notes: list[str] = []
    light = sheet.visible.balanced()
    if light.transmittance is None:
        raise InputError(Problem("needs its visible transmittance"))
    pane = sheet.measured_on
    film = Film(name, pane, sheet.side, pane.solar, pane.visible, GLASS_EMISSIVITY, sheet.uv_transmittance)
    film = replace(film, emissivity=_emissivity(film, sheet, notes))
    passed, front = _solar_from_outdoors(film, sheet, notes)
    visible = _visible(light.transmittance, light, front / max(1 - passed, 1e-9), notes)
    back = sheet.solar.reflectance_back
    if back is None:
        back = _within(front + visible.reflectance_back - visible.reflectance_front, passed)
        notes.append(f"its solar reflectance from indoors, {back:.2f}, was inferred from the other reflectances")
    film = replace(film, solar=Band(passed, front, back), visible=visible)
    notes += _contradictions(film, sheet)
    return replace(film, notes=tuple(f"film {name}: {note}" for note in notes))


def _own_glazing(pane: Pane) -> Glazing:
    return Glazing(pane.name, (pane,))


def _within(reflectance: float, transmittance: float) -> float:
    return min(max(reflectance, LEAST_REFLECTANCE), 1 - transmittance)


def _emissivity(film: Film, sheet: Datasheet, notes: list[str]) -> float:
    """Wind governs an outside face, so the U-factor says next to nothing of an outside film's emissivity."""
    if sheet.emissivity is not None:
        return sheet.emissivity
    if (wanted := sheet.u_factor) is None or film.side == "outside":
        notes.append(f"its emissivity was assumed to be that of glass, {GLASS_EMISSIVITY}")
        return GLASS_EMISSIVITY
    glazing = _own_glazing(film.measured_on)
    emissivity = nearest_root(
        lambda trial: u_factor(assemble(glazing, replace(film, emissivity=trial))) - wanted, LEAST_EMISSIVITY, 1, 1e-4
    )
    notes.append(f"its emissivity, {emissivity:.2f}, was inferred from its U-factor")
    return emissivity


def _solar_from_outdoors(film: Film, sheet: Datasheet, notes: list[str]) -> tuple[float, float]:
    """Transmittance and front reflectance. The SHGC makes up for one that is missing."""
    given = sheet.solar.balanced()
    passed, front, absorbed, gain = given.transmittance, given.reflectance_front, given.absorptance, sheet.shgc
    if passed is not None and front is not None:
        if given != sheet.solar:
            found = f"transmittance, {passed:.2f}" if sheet.solar.transmittance is None else f"reflectance, {front:.2f}"
            notes.append(f"its solar {found}, was inferred from its absorptance")
        return passed, front
    if gain is None:
        raise InputError(
            Problem("needs two of solar transmittance, reflectance and absorptance, or else its shgc, tser or SC")
        )
    if passed is None and front is None and absorbed is None:
        passed = typical_solar_transmittance(SINGLE_ABOVE, gain)
        notes.append(f"its solar transmittance, {passed:.2f}, is an estimate: the typical one for its SHGC")

    def figures(share: float) -> tuple[float, float]:
        if passed is not None:
            return passed, share * (1 - passed)
        if front is not None:
            return share * (1 - front), front
        return share * (1 - (absorbed or 0)), (1 - share) * (1 - (absorbed or 0))

    def miss(share: float) -> float:
        through, turned = figures(share)
        return shgc(assemble(_own_glazing(film.measured_on), replace(film, solar=Band(through, turned, turned)))) - gain

    through, turned = figures(nearest_root(miss, 0, 1, 1e-5))
    inferred = [f"transmittance {through:.2f}"] * (passed is None) + [f"reflectance {turned:.2f}"] * (front is None)
    notes.append(f"its SHGC was used to infer a solar {' and '.join(inferred)}")
    return through, turned


def _visible(passed: float, light: Printed, reflected_share: float, notes: list[str]) -> Band:
    """`reflected_share` is the part of the stopped sun that is reflected."""
    given = [side for side in (light.reflectance_front, light.reflectance_back) if side is not None]
    if not given:
        given = [_within(reflected_share * (1 - passed), passed)]
        notes.append(f"its visible reflectance, {given[0]:.2f}, was inferred from the solar one")
    elif len(given) == 1:
        notes.append("its one visible reflectance was assumed for both sides")
    return Band(passed, given[0], given[-1])


def _contradictions(film: Film, sheet: Datasheet) -> list[str]:
    found = []
    for kind, band, printed in (("solar", film.solar, sheet.solar), ("visible", film.visible, sheet.visible)):
        total = band.transmittance + band.reflectance_front + (printed.absorptance or 0)
        if printed.absorptance is not None and abs(total - 1) > SUM_TOLERANCE:
            found.append(f"its {kind} figures add up to {total:.0%}, so its absorptance was set aside")
        if band.transmittance > getattr(film.measured_on, kind).transmittance + 0.05:
            found.append(f"its {kind} transmittance is above that of its bare pane; check `measured_on`")
    if SHORT_SHARE * film.visible.transmittance > film.solar.transmittance + SUM_TOLERANCE:
        found.append("its solar transmittance is less than its visible light alone would carry; are the two swapped?")
    if sheet.shgc is None and sheet.u_factor is None:
        return found
    assembly = assemble(_own_glazing(film.measured_on), film)
    if sheet.shgc is not None and abs((gain := shgc(assembly)) - sheet.shgc) > SHGC_TOLERANCE:
        found.append(
            f"its figures contradict each other: the solar ones, which are used, give an SHGC of {gain:.2f} on "
            f"{film.measured_on.name}, where the datasheet says {sheet.shgc:.2f}"
        )
    if sheet.u_factor is not None and abs((u := u_factor(assembly)) / sheet.u_factor - 1) > U_TOLERANCE:
        found.append(
            f"its figures contradict each other: the emissivity that is used gives a U-factor of {u:.2f} W/m²K on "
            f"{film.measured_on.name}, where the datasheet says {sheet.u_factor:.2f}"
        )
    return found


def with_shading_coefficient(shade: Shade, coefficient: float, pane: Pane) -> Shade:
    """The shade made of a plain cloth that gives this shading coefficient together with `pane`."""

    def trial(place: float) -> Shade:
        cloth = Diffuser(*along(CLOTHS, place))
        return replace(shade, solar=cloth, visible=cloth)

    def rated(place: float) -> float:
        return shgc(assemble(_own_glazing(pane), None, trial(place))) / REFERENCE_SHGC

    last = len(CLOTHS) - 1
    place = nearest_root(lambda place: rated(place) - coefficient, 0, last, 1e-4)
    if abs(rated(place) - coefficient) > 0.01:
        raise InputError(
            Problem(
                f"an {shade.position} shade with {pane.name} has a shading coefficient from {rated(0):.2f} to "
                f"{rated(last):.2f}, not {coefficient:g}; give the figure for shade and glass together"
            )
        )
    found = trial(place)
    note = (
        f"shade {shade.name}: known only by its shading coefficient, so it is an estimate: a plain cloth of "
        f"transmittance {found.solar.transmittance:.2f} and reflectance {found.solar.reflectance:.2f}"
    )
    return replace(found, notes=(note,))
