"""The heat balance of each layer of a window (ISO 15099), shared by ratings and by the hourly engine.

The layers form a chain. `sweep_inwards` reduces it, from outdoors, to one conductance and one source at the room
side; once the room is solved, `sweep_outwards` recovers each temperature. Coefficients come from the temperatures
of the sweep before. A rating runs these functions on plain objects, and the engine on records of several options.
"""

from typing import Any, TypeAlias

import numpy as np

from solargain.physics.blackbody import emissive_power
from solargain.physics.constants import ATMOSPHERE, GRAVITY
from solargain.physics.enclosures import parallel_plates_emissivity, radiation_coefficient
from solargain.physics.gap_convection import gap_nusselt
from solargain.physics.gas_properties import (
    GASES,
    conductivity,
    density,
    gas_mixture,
    rayleigh_number,
    specific_heat,
    viscosity,
)
from solargain.physics.laws import step
from solargain.physics.surface_convection import window_nusselt
from solargain.windows.assembly import Assembly

Lanes: TypeAlias = Any  # a float, or in the engine one float for each option

NO_SHADE, INSIDE, OUTSIDE = range(3)
STILLEST_AIR = 0.1  # W/m²K: the floor on natural convection, whose correlations fall to 0
OPENING_CONTRACTION = 0.6
SEALED = 1e-12  # m²: an opening that lets nothing through


class GasRecord:
    """The fields of `physics.Gas`."""

    conductivity_base: Lanes
    conductivity_slope: Lanes
    viscosity_base: Lanes
    viscosity_slope: Lanes
    specific_heat_base: Lanes
    specific_heat_slope: Lanes
    molar_mass: Lanes


class PaneRecord(GasRecord):
    """A pane, and the gap behind it if there is one."""

    conductance: Lanes
    gap: Lanes
    gap_emissivity: Lanes
    absorbed: Lanes  # W/m² of sun
    front: Lanes  # K
    back: Lanes
    front_offset: Lanes  # a face's temperature is offset + weight × that of the next face inwards
    front_weight: Lanes
    back_offset: Lanes
    back_weight: Lanes


class WindowRecord(GasRecord):
    """The window as a whole, and its shade. The gas is air."""

    panes: int
    shade_position: int
    width: float
    height: float
    tilt: float  # degrees from horizontal
    emissivity_front: Lanes
    emissivity_back: Lanes
    shade_down: Lanes  # 1 or 0
    shade_gap: Lanes
    shade_emissivity: Lanes
    shade_transmittance: Lanes
    shade_flow_loss: Lanes  # velocity heads lost by air that flows through the gap
    shade_absorbed: Lanes
    shade: Lanes  # K
    gap_air: Lanes  # K, behind the shade
    gap_mixing: Lanes  # how far that air is from the mean of its walls towards the air that enters
    # Each of these temperatures is offset + by_irradiation × irradiation + by_air × room air (+ by_glass × glass).
    shade_offset: Lanes
    shade_by_irradiation: Lanes
    shade_by_air: Lanes
    shade_by_glass: Lanes
    glass_offset: Lanes
    glass_by_irradiation: Lanes
    glass_by_air: Lanes
    sun_inwards: Lanes  # W/m² of the absorbed sun that goes on to the room


def describe(assembly: Assembly, width: float, height: float) -> tuple[dict[str, float], list[dict[str, float]]]:
    """The fields of the window's record, and of each pane's, that its build-up fixes."""
    sheets, screen = assembly.sheets, assembly.screen
    window = vars(GASES["air"]) | {
        "emissivity_front": sheets[0].emissivity_front,
        "emissivity_back": sheets[-1].emissivity_back,
    }
    if screen:
        section = screen.gap * width
        opening = screen.open_edges * (section + screen.gap * height / 2) + screen.openness * width * height / 4
        window |= {
            "shade_gap": screen.gap,
            "shade_emissivity": screen.emissivity,
            "shade_transmittance": screen.infrared_transmittance,
            "shade_flow_loss": 1 + 2 * (section / (OPENING_CONTRACTION * opening + SEALED) - 1) ** 2,
        }
    panes = [{"conductance": 1 / sheet.resistance} for sheet in sheets]
    for pane, gap, outer, inner in zip(panes, assembly.gaps, sheets, sheets[1:], strict=False):
        emissivity = float(parallel_plates_emissivity(outer.emissivity_back, inner.emissivity_front))
        pane |= vars(gas_mixture(dict(gap.gases))) | {"gap": gap.thickness, "gap_emissivity": emissivity}
    return window, panes


def shade_position(assembly: Assembly) -> int:
    return {"inside": INSIDE, "outside": OUTSIDE}[assembly.screen.position] if assembly.screen else NO_SHADE


@step
def emission_line(temperature: Lanes) -> tuple[Lanes, Lanes]:
    """The tangent to σT⁴ at a temperature, as its value at 0 K and its slope."""
    return -3 * emissive_power(temperature), radiation_coefficient(1.0, temperature, temperature)


@step
def _still_gap(gas: Any, thickness: Lanes, window: WindowRecord, outer: Lanes, inner: Lanes) -> Lanes:
    """Conduction and convection across a sealed gap, W/m²K."""
    mean = 0.5 * (outer + inner)
    rayleigh = rayleigh_number(gas, mean, ATMOSPHERE, inner - outer, thickness)
    return gap_nusselt(rayleigh, window.height / thickness, window.tilt) * conductivity(gas, mean) / thickness


@step
def _room_convection(window: Any, surface: Lanes, air: Lanes, pressure: float) -> Lanes:
    film = air + 0.25 * (surface - air)
    nusselt = window_nusselt(rayleigh_number(window, film, pressure, air - surface, window.height), window.tilt)
    return np.maximum(nusselt * conductivity(window, film) * (1 / window.height), STILLEST_AIR)


@step
def _vented_gap(window: Any, glass: Lanes, air: Lanes) -> tuple[Lanes, Lanes]:
    """Buoyant flow behind a shade (clause 7.4): W/m²K between glass and shade, and from each to the air outside it."""
    gap, gap_air = window.shade_gap, window.gap_air
    heavy = density(window, gap_air, ATMOSPHERE)
    lift = heavy * (GRAVITY * window.height * np.sin(np.radians(window.tilt))) * abs(gap_air - air) / air
    friction = 12 * window.height * viscosity(window, gap_air) / gap**2
    speed = 2 * lift / (friction + np.sqrt(friction**2 + 2 * heavy * window.shade_flow_loss * lift)) + 1e-9
    inside = window.shade_position == INSIDE
    still = _still_gap(window, gap, window, glass if inside else window.shade, window.shade if inside else glass)
    wall = 2 * still + 4 * speed
    reach = heavy * specific_heat(window, gap_air) * gap * speed / (2 * window.height * wall)
    window.gap_mixing = reach * (1 - np.exp(-1 / reach))
    return 0.5 * wall * (1 - window.gap_mixing), wall * window.gap_mixing


@step
def _through_shade(
    window: WindowRecord, glass: Lanes, emissivity: Lanes, air: Lanes, convection: Lanes
) -> tuple[Lanes, Lanes, Lanes, Lanes, Lanes]:
    """Conductances glass-shade, glass-air and shade-air; then the emissivities that glass and shade show outwards.

    A shade that is up touches nothing but the air.
    """
    down = window.shade_down
    shade_emissivity = down * window.shade_emissivity
    transmittance = 1 - down * (1 - window.shade_transmittance)
    bounces = 1 / (1 - (1 - emissivity) * (1 - shade_emissivity - transmittance))
    across, vented = _vented_gap(window, glass, air)
    return (
        down * across + radiation_coefficient(emissivity * shade_emissivity * bounces, glass, window.shade),
        convection + down * (vented - convection),
        convection + down * vented,
        emissivity * transmittance * bounces,
        shade_emissivity * (1 + transmittance * (1 - emissivity) * bounces),
    )


@step
def _meet_shade(
    window: WindowRecord, between: Lanes, convection: Lanes, emissivity: Lanes, base: Lanes, slope: Lanes
) -> None:
    """Solve the shade's own balance for its temperature, in terms of the glass and of what lies beyond."""
    share = 1 / (between + convection + emissivity * slope)
    window.shade_offset = (window.shade_absorbed - emissivity * base) * share
    window.shade_by_irradiation = emissivity * share
    window.shade_by_air = convection * share
    window.shade_by_glass = between * share


@step
def exposed_temperature(window: WindowRecord, glass: Lanes, position: int) -> Lanes:
    """Of the layer that the air on one side touches: the shade if it hangs there and is down, else the glass."""
    return glass + window.shade_down * (window.shade - glass) if window.shade_position == position else glass


@step
def _outdoor_side(
    window: WindowRecord, glass: Lanes, air: float, irradiation: float, convection: Lanes
) -> tuple[Lanes, Lanes, Lanes]:
    """Heat reaches the outermost glass as source - conductance × its temperature. Also the sun's part of the source."""
    base, slope = emission_line(glass)
    if window.shade_position != OUTSIDE:
        emissivity = window.emissivity_front
        return convection + emissivity * slope, convection * air + emissivity * (irradiation - base), 0 * glass
    between, glass_air, shade_air, emissivity, shade_emissivity = _through_shade(
        window, glass, window.emissivity_front, air + 0 * glass, convection
    )
    shade_base, shade_slope = emission_line(window.shade)
    _meet_shade(window, between, shade_air, shade_emissivity, shade_base, shade_slope)
    shade = window.shade_offset + window.shade_by_irradiation * irradiation + window.shade_by_air * air
    return (
        glass_air + emissivity * slope + between * (1 - window.shade_by_glass),
        glass_air * air + emissivity * (irradiation - base) + between * shade,
        window.shade_absorbed * window.shade_by_glass,
    )


@step
def sweep_inwards(
    window: WindowRecord, panes: Any, air: float, irradiation: float, convection: Lanes
) -> tuple[Lanes, Lanes, Lanes]:
    """From outdoor air, long-wave irradiation and convection to (conductance, source, sun) at the innermost face."""
    conductance, source, sun = _outdoor_side(window, panes[0].front, air, irradiation, convection)
    for index in range(window.panes):
        pane = panes[index]
        half = 0.5 * pane.absorbed
        share = 1 / (conductance + pane.conductance)
        pane.front_offset, pane.front_weight = (source + half) * share, pane.conductance * share
        conductance = conductance * pane.front_weight
        source, sun = (source + half) * pane.front_weight + half, (sun + half) * pane.front_weight + half
        if index < window.panes - 1:
            inner = panes[index + 1].front
            across = _still_gap(pane, pane.gap, window, pane.back, inner)
            across = across + radiation_coefficient(pane.gap_emissivity, pane.back, inner)
            share = 1 / (conductance + across)
            pane.back_offset, pane.back_weight = source * share, across * share
            conductance, source, sun = conductance * pane.back_weight, source * pane.back_weight, sun * pane.back_weight
    return conductance, source, sun


class FaceRecord:
    """What a face gives the room, in W/m²: each is offset + by_irradiation × irradiation + by_air × room air."""

    radiated_offset: Lanes  # net long-wave
    radiated_by_irradiation: Lanes
    radiated_by_air: Lanes
    convected_offset: Lanes
    convected_by_irradiation: Lanes
    convected_by_air: Lanes


@step
def clear_face(face: FaceRecord, zero: Lanes) -> None:
    face.radiated_offset = face.radiated_by_irradiation = face.radiated_by_air = zero
    face.convected_offset = face.convected_by_irradiation = face.convected_by_air = zero


@step
def add_layer(
    face: FaceRecord, temperature: tuple[Lanes, Lanes, Lanes], line: tuple[Lanes, Lanes], emissivity: Lanes, film: Lanes
) -> None:
    """Add what one layer radiates and convects, given its temperature's three terms and its emission line."""
    offset, by_irradiation, by_air = temperature
    base, slope = line
    face.radiated_offset += emissivity * (base + slope * offset)
    face.radiated_by_irradiation += emissivity * (slope * by_irradiation - 1)
    face.radiated_by_air += emissivity * slope * by_air
    face.convected_offset += film * offset
    face.convected_by_irradiation += film * by_irradiation
    face.convected_by_air += film * (by_air - 1)


@step
def meet_room(
    window: WindowRecord,
    glass: Lanes,
    behind: tuple[Lanes, Lanes, Lanes],
    air: Lanes,
    pressure: float,
    face: FaceRecord,
    face_share: float,
) -> None:
    """Add the window to the room's `face`, of which it is `face_share`. `behind` is what `sweep_inwards` gave."""
    conductance, source, sun = behind
    glass_air = _room_convection(window, exposed_temperature(window, glass, INSIDE), air, pressure)
    emissivity, line = window.emissivity_back, emission_line(glass)
    shaded = window.shade_position == INSIDE
    between = shade_air = shade_emissivity = 0 * glass
    shade_line = emission_line(window.shade)
    load, by_irradiation, by_air, absorbed = conductance, between, between, sun
    if shaded:
        between, glass_air, shade_air, emissivity, shade_emissivity = _through_shade(
            window, glass, emissivity, air, glass_air
        )
        _meet_shade(window, between, shade_air, shade_emissivity, shade_line[0], shade_line[1])
        load, source = load + between * (1 - window.shade_by_glass), source + between * window.shade_offset
        by_irradiation, by_air = between * window.shade_by_irradiation, between * window.shade_by_air
        absorbed, sun = sun + window.shade_absorbed, sun + window.shade_absorbed * window.shade_by_glass
    share = 1 / (load + glass_air + emissivity * line[1])
    window.glass_offset = offset = (source - emissivity * line[0]) * share
    window.glass_by_irradiation = by_irradiation = (by_irradiation + emissivity) * share
    window.glass_by_air = by_air = (by_air + glass_air) * share
    window.sun_inwards = absorbed - conductance * sun * share
    add_layer(face, (offset, by_irradiation, by_air), line, face_share * emissivity, face_share * glass_air)
    if shaded:
        shade = (
            window.shade_offset + window.shade_by_glass * offset,
            window.shade_by_irradiation + window.shade_by_glass * by_irradiation,
            window.shade_by_air + window.shade_by_glass * by_air,
        )
        add_layer(face, shade, shade_line, face_share * shade_emissivity, face_share * shade_air)


@step
def _settle_shade(window: WindowRecord, glass: Lanes, air: Lanes, irradiation: Lanes) -> None:
    beyond = window.shade_by_irradiation * irradiation + window.shade_by_air * air
    window.shade = window.shade_offset + beyond + window.shade_by_glass * glass
    walls = 0.5 * (glass + window.shade)
    window.gap_air = walls + window.gap_mixing * (air - walls)


@step
def sweep_outwards(
    window: WindowRecord, panes: Any, air: Lanes, irradiation: Lanes, outdoor_air: float, outdoor_irradiation: float
) -> None:
    """Every layer's temperature, now that the room's air and its long-wave irradiation on the window are known."""
    face = window.glass_offset + window.glass_by_irradiation * irradiation + window.glass_by_air * air
    if window.shade_position == INSIDE:
        _settle_shade(window, face, air, irradiation)
    for index in range(window.panes - 1, -1, -1):
        pane = panes[index]
        pane.back = face if index == window.panes - 1 else pane.back_offset + pane.back_weight * face
        pane.front = face = pane.front_offset + pane.front_weight * pane.back
    if window.shade_position == OUTSIDE:
        _settle_shade(window, face, outdoor_air, outdoor_irradiation)


@step
def heat_to_room(face: FaceRecord, air: Lanes, irradiation: Lanes) -> Lanes:
    """W/m² that a face radiates and convects."""
    offset = face.radiated_offset + face.convected_offset
    by_irradiation = face.radiated_by_irradiation + face.convected_by_irradiation
    return offset + by_irradiation * irradiation + (face.radiated_by_air + face.convected_by_air) * air
