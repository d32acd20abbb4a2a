"""Long horizontal cylinders in still air: a pipe, or a collector's tube in its glass cover.

The correlations are as given in Çengel, Heat and Mass Transfer (2007).
"""

import numpy as np

from solargain.physics.conduction import cylinder_resistance
from solargain.physics.constants import ATMOSPHERE
from solargain.physics.enclosures import two_surface_exchange
from solargain.physics.laws import EMISSIVITY, LENGTH, NON_NEGATIVE, POSITIVE, Range, Values, law, require
from solargain.physics.named_gases import GAS_TEMPERATURE, gas_rayleigh, gas_state
from solargain.physics.surfaces import net_gain


@law(rayleigh=Range(0, 1e12), prandtl=POSITIVE)
def horizontal_cylinder_nusselt_churchill_chu(rayleigh: Values, prandtl: Values) -> Values:
    """Nu = {0.6 + 0.387 Ra^(1/6)/[1 + (0.559/Pr)^(9/16)]^(8/27)}², both on the diameter, for Ra up to 1e12."""
    return (0.6 + 0.387 * rayleigh ** (1 / 6) / (1 + (0.559 / prandtl) ** (9 / 16)) ** (8 / 27)) ** 2


@law(rayleigh=NON_NEGATIVE, prandtl=POSITIVE, inner_diameter=LENGTH, outer_diameter=LENGTH)
def annulus_conductivity_ratio_raithby_hollands(
    rayleigh: Values, prandtl: Values, inner_diameter: Values, outer_diameter: Values
) -> Values:
    """k_eff/k between concentric cylinders: 0.386 [F Ra Pr/(0.861 + Pr)]^¼, and never below 1.

    Ra is on the gap L = (D_o − D_i)/2, and F = ln⁴(D_o/D_i)/[L³(D_i^−0.6 + D_o^−0.6)⁵]. It was fitted for Pr from
    0.7 to 6000 and holds for F Ra up to 1e7.
    """
    gap = _gap(inner_diameter, outer_diameter)
    shape = np.log(outer_diameter / inner_diameter) ** 4 / (gap**3 * (inner_diameter**-0.6 + outer_diameter**-0.6) ** 5)
    require(shape * rayleigh <= 1e7, "rayleigh times the annulus's shape factor must be at most 1e7")
    ratio: Values = np.maximum(0.386 * (shape * rayleigh * prandtl / (0.861 + prandtl)) ** 0.25, 1.0)
    return ratio


@law(temperature=GAS_TEMPERATURE, air_temperature=GAS_TEMPERATURE, diameter=LENGTH)
def cylinder_heat_loss(
    temperature: Values,
    air_temperature: Values,
    sky_temperature: Values,
    diameter: Values,
    emissivity: Values,
    pressure: Values = ATMOSPHERE,
) -> Values:
    """W/m lost by Churchill and Chu's convection to still air, and by radiation to the sky or other surroundings."""
    air = gas_state((temperature + air_temperature) / 2, pressure)
    rayleigh = gas_rayleigh(temperature, air_temperature, diameter, pressure)
    convection = horizontal_cylinder_nusselt_churchill_chu(rayleigh, air.prandtl) * air.conductivity / diameter
    return -np.pi * diameter * net_gain(0.0, 0.0, emissivity, temperature, sky_temperature, convection, air_temperature)


@law(
    inner_temperature=GAS_TEMPERATURE,
    outer_temperature=GAS_TEMPERATURE,
    inner_diameter=LENGTH,
    outer_diameter=LENGTH,
    inner_emissivity=EMISSIVITY,
    outer_emissivity=EMISSIVITY,
)
def annulus_heat_flow(
    inner_temperature: Values,
    outer_temperature: Values,
    inner_diameter: Values,
    outer_diameter: Values,
    inner_emissivity: Values,
    outer_emissivity: Values,
    pressure: Values = ATMOSPHERE,
) -> Values:
    """W/m outwards across the air between concentric cylinders, by Raithby and Hollands's convection and radiation."""
    air = gas_state((inner_temperature + outer_temperature) / 2, pressure)
    rayleigh = gas_rayleigh(inner_temperature, outer_temperature, _gap(inner_diameter, outer_diameter), pressure)
    ratio = annulus_conductivity_ratio_raithby_hollands(rayleigh, air.prandtl, inner_diameter, outer_diameter)
    resistance = cylinder_resistance(inner_diameter, outer_diameter, ratio * air.conductivity)
    areas = np.pi * inner_diameter, np.pi * outer_diameter
    radiation = two_surface_exchange(inner_temperature, outer_temperature, inner_emissivity, outer_emissivity, *areas)
    return (inner_temperature - outer_temperature) / resistance + radiation


def _gap(inner_diameter: Values, outer_diameter: Values) -> Values:
    require(outer_diameter > inner_diameter, "outer_diameter must be above inner_diameter")
    return (outer_diameter - inner_diameter) / 2
