"""Radiation between opaque, diffuse, grey surfaces, as in Çengel, Heat and Mass Transfer (2007), chapter 13."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solargain.physics.blackbody import emissive_power, radiant_temperature
from solargain.physics.conduction import SeriesFlow, through_resistances
from solargain.physics.constants import STEFAN_BOLTZMANN
from solargain.physics.laws import (
    ABSOLUTE,
    AREA,
    COEFFICIENT,
    EMISSIVITY,
    FRACTION,
    KELVIN,
    Range,
    Values,
    law,
    require,
)

TWO_SURFACES = {
    "first_temperature": ABSOLUTE,
    "second_temperature": ABSOLUTE,
    "first_emissivity": EMISSIVITY,
    "second_emissivity": EMISSIVITY,
    "first_area": AREA,
}


@dataclass(frozen=True)
class Shield:
    """A thin sheet between two surfaces. Its front faces the first of them. `area` is in m²."""

    front_emissivity: Values
    back_emissivity: Values
    area: Values = 1.0


@law(emissivity=FRACTION, first_temperature=ABSOLUTE, second_temperature=ABSOLUTE)
def radiation_coefficient(emissivity: Values, first_temperature: Values, second_temperature: Values) -> Values:
    """The linearised coefficient in W/m²K, h = εσ(T₁² + T₂²)(T₁ + T₂), so that h(T₁ − T₂) = εσ(T₁⁴ − T₂⁴) exactly."""
    squares = first_temperature**2 + second_temperature**2
    return emissivity * STEFAN_BOLTZMANN * squares * (first_temperature + second_temperature)


@law(first=EMISSIVITY, second=EMISSIVITY)
def parallel_plates_emissivity(first: Values, second: Values) -> Values:
    """The effective emissivity of two large parallel plates, from that of each: 1/(1/ε₁ + 1/ε₂ − 1)."""
    return first * second / (first + second - first * second)


@law(
    **TWO_SURFACES,
    second_area=Range(0, unit="m²", low_open=True, infinite=True),
    view_factor=Range(0, 1, low_open=True),
)
def two_surface_exchange(
    first_temperature: Values,
    second_temperature: Values,
    first_emissivity: Values,
    second_emissivity: Values,
    first_area: Values = 1.0,
    second_area: Values = 1.0,
    view_factor: Values = 1.0,
) -> Values:
    """Watts from the first to the second of two surfaces that form an enclosure.

    Q = σ(T₁⁴ − T₂⁴)/[(1 − ε₁)/A₁ε₁ + 1/A₁F₁₂ + (1 − ε₂)/A₂ε₂]. The defaults give W/m² between large parallel plates.
    For concentric cylinders or spheres give both areas, the inner first; for a small body in a large room, an
    infinite second area.
    """
    require(
        first_area * view_factor <= second_area * (1 + 1e-9), "second_area must be at least first_area × view_factor"
    )
    resistance = _resistance(first_emissivity, second_emissivity, first_area, second_area, view_factor)
    difference = first_temperature - second_temperature
    return radiation_coefficient(1.0, first_temperature, second_temperature) * difference / resistance


@law(**TWO_SURFACES, second_area=AREA)
def shielded_exchange(
    first_temperature: Values,
    second_temperature: Values,
    first_emissivity: Values,
    second_emissivity: Values,
    shields: Sequence[Shield],
    first_area: Values = 1.0,
    second_area: Values = 1.0,
) -> SeriesFlow:
    """Radiation across shields, each gap being a two-surface enclosure, and the temperature of every sheet.

    The default areas give W/m² between parallel plates. For concentric cylinders or spheres, list from the inside
    out and give every area.
    """
    backs = [first_emissivity, *(EMISSIVITY.check("back_emissivity", shield.back_emissivity) for shield in shields)]
    fronts = [*(EMISSIVITY.check("front_emissivity", shield.front_emissivity) for shield in shields), second_emissivity]
    areas = [first_area, *(AREA.check("a shield's area", shield.area) for shield in shields), second_area]
    gaps = []
    for back, front, inner, outer in zip(backs, fronts, areas[:-1], areas[1:], strict=True):
        require(inner <= outer, "each area must be at least the one before it, from first_area to second_area")
        gaps.append(_resistance(back, front, inner, outer, 1.0))
    heat, powers = through_resistances(gaps, emissive_power(first_temperature), emissive_power(second_temperature))
    return SeriesFlow(heat, np.asarray(radiant_temperature(powers)))


@law(reading=KELVIN, wall_temperature=ABSOLUTE, emissivity=FRACTION, convection=COEFFICIENT)
def true_fluid_temperature(reading: Values, wall_temperature: Values, emissivity: Values, convection: Values) -> Values:
    """The temperature of a gas whose thermometer also radiates to the walls: T_read + εσ(T_read⁴ − T_wall⁴)/h."""
    radiation = radiation_coefficient(emissivity, reading, wall_temperature)
    fluid = reading + radiation * (reading - wall_temperature) / convection
    require(fluid > 0, "reading must be higher: with these walls, only a gas below 0 K would give it")
    return fluid


def _resistance(first: Values, second: Values, first_area: Values, second_area: Values, view_factor: Values) -> Values:
    """The two surface resistances and the space resistance between them, per m², from emissivities and areas."""
    return (1 - first) / (first_area * first) + 1 / (first_area * view_factor) + (1 - second) / (second_area * second)
