"""Steady one-dimensional conduction as a network of thermal resistances, in K/W.

The laws are Fourier's and Newton's, with constant conductivities in W/m·K and coefficients in W/m²K. With the default
area or length, resistances and heat flows are those of one square metre of wall or one metre of pipe.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solargain.physics.laws import AREA, COEFFICIENT, KELVIN, LENGTH, Array, Range, Values, law, require

CONDUCTIVITY = Range(0, unit="W/m·K", low_open=True)
RESISTANCE = Range(0, unit="K/W", low_open=True)


@dataclass(frozen=True)
class SeriesFlow:
    """Watts from the first end to the second, and the temperatures from end to end along the first axis."""

    heat: Values
    temperatures: Array


@law(thickness=LENGTH, conductivity=CONDUCTIVITY, area=AREA)
def plane_resistance(thickness: Values, conductivity: Values, area: Values = 1.0) -> Values:
    """A plane layer: L/kA."""
    return thickness / (conductivity * area)


@law(inner_diameter=LENGTH, outer_diameter=LENGTH, conductivity=CONDUCTIVITY, length=LENGTH)
def cylinder_resistance(
    inner_diameter: Values, outer_diameter: Values, conductivity: Values, length: Values = 1.0
) -> Values:
    """A cylindrical layer: ln(D_outer/D_inner)/2πkL."""
    require(outer_diameter > inner_diameter, "outer_diameter must be above inner_diameter")
    return np.log1p((outer_diameter - inner_diameter) / inner_diameter) / (2 * np.pi * conductivity * length)


@law(coefficient=COEFFICIENT, area=AREA)
def film_resistance(coefficient: Values, area: Values = 1.0) -> Values:
    """A surface film: 1/hA. The area of a metre of pipe is πD."""
    return 1 / (coefficient * area)


@law()
def series_resistance(resistances: Sequence[Values]) -> Values:
    """Layers that heat crosses in turn: ΣR."""
    return sum(_checked(resistances))


@law()
def parallel_resistance(resistances: Sequence[Values]) -> Values:
    """Paths side by side, each with its own area and no heat passing between them: 1/Σ(1/R)."""
    return 1 / sum(1 / resistance for resistance in _checked(resistances))


@law(first_temperature=KELVIN, second_temperature=KELVIN)
def series_flow(resistances: Sequence[Values], first_temperature: Values, second_temperature: Values) -> SeriesFlow:
    """The heat through resistances in series, Q = (T₁ − T₂)/ΣR, and the temperature at each end and interface."""
    return SeriesFlow(*through_resistances(_checked(resistances), first_temperature, second_temperature))


def through_resistances(resistances: Sequence[Values], first: Values, second: Values) -> tuple[Values, Array]:
    """The flow along a chain between two potentials, which are temperatures or emissive powers, and each node's."""
    total = sum(resistances)
    crossed = [sum(resistances[:node]) / total for node in range(len(resistances) + 1)]
    return (first - second) / total, np.array([first * (1 - share) + second * share for share in crossed])


def _checked(resistances: Sequence[Values]) -> list[Values]:
    require(np.iterable(resistances) and len(resistances) > 0, "resistances must be a list of at least one")
    return [RESISTANCE.check("each resistance", resistance) for resistance in resistances]
