"""Radiation from water vapour and carbon dioxide in a clear gas such as nitrogen, at one temperature throughout.

The emissivities are Leckner's (1972) correlation in the form of Modest's Radiative Heat Transfer, which the
auxi-mpp library also follows. Beam lengths and the exchange with walls follow Çengel, Heat and Mass Transfer (2007),
chapter 13. Soot and other gases are not modelled.
"""

import numpy as np

from solargain.physics.blackbody import emissive_power
from solargain.physics.laws import ABSOLUTE, AREA, FRACTION, LENGTH, PRESSURE, Range, Values, law, require

FITTED_TEMPERATURE = Range(300, 2500, "K")
GAS = {
    "temperature": FITTED_TEMPERATURE,
    "pressure": PRESSURE,
    "water": FRACTION,
    "carbon_dioxide": FRACTION,
    "beam_length": LENGTH,
}
BAR = 1e5  # Pa
LONGEST_PATH = 1000  # bar·cm of either gas

# ln ε at 1 bar and vanishing partial pressure. Rows are powers of log₁₀(pL/bar·cm), and columns of T/1000 K.
WATER = (
    (-2.2118, -1.1987, 0.035596),
    (0.85667, 0.93048, -0.14391),
    (-0.10838, -0.17156, 0.045915),
)
CARBON_DIOXIDE = (
    (-3.9893, 2.7669, -2.1081, 0.39163),
    (1.2710, -1.1090, 1.0195, -0.21897),
    (-0.23678, 0.19731, -0.19544, 0.044644),
)

BEAM_LENGTHS = {"sphere": 0.65, "long-cylinder": 0.95, "square-cylinder": 0.60, "slab": 1.80, "cube": 0.66}


@law(volume=Range(0, unit="m³", low_open=True), area=AREA)
def mean_beam_length(volume: Values, area: Values) -> Values:
    """For a gas of any shape radiating to all its walls, in m: 3.6 V/A."""
    return 3.6 * volume / area


@law(size=LENGTH)
def shape_beam_length(shape: str, size: Values) -> Values:
    """The tabulated mean beam length of a shape radiating to all its walls, in m.

    `size` is the diameter of a "sphere", a "long-cylinder" or a "square-cylinder" (one as high as it is wide), the
    thickness of a "slab", or the side of a "cube".
    """
    require(shape in BEAM_LENGTHS, f"shape must be one of {', '.join(BEAM_LENGTHS)}, but is {shape!r}")
    return BEAM_LENGTHS[shape] * size


@law(**GAS)
def gas_emissivity_leckner(
    temperature: Values, pressure: Values, water: Values, carbon_dioxide: Values, beam_length: Values
) -> Values:
    """ε = ε_water + ε_CO₂ − Δε, each gas corrected for pressure broadening, and Δε the overlap of their bands.

    `pressure` is the total in Pa, and `water` and `carbon_dioxide` are mole fractions. It holds from 300 to 2500 K
    and up to 1000 bar·cm of either gas. The fit for the overlap does not vary with temperature.
    """
    apart, overlap = _emissivities(temperature, pressure, water, carbon_dioxide, beam_length)
    return apart - overlap


@law(**GAS, wall_temperature=FITTED_TEMPERATURE)
def gas_absorptivity_leckner(
    temperature: Values,
    pressure: Values,
    water: Values,
    carbon_dioxide: Values,
    beam_length: Values,
    wall_temperature: Values,
) -> Values:
    """The share of a wall's radiation that the gas absorbs: α = √(T/T_wall)(ε_water + ε_CO₂) − Δε.

    The emissivities and the overlap are taken at the wall's temperature, over a path of L·T_wall/T.
    """
    ratio = temperature / wall_temperature
    apart, overlap = _emissivities(wall_temperature, pressure, water, carbon_dioxide, beam_length / ratio)
    absorptivity = np.sqrt(ratio) * apart - overlap
    require(absorptivity <= 1, "wall_temperature must be nearer the gas's: this far below it the rule gives α above 1")
    return absorptivity


@law(
    gas_temperature=ABSOLUTE,
    wall_temperature=ABSOLUTE,
    gas_emissivity=FRACTION,
    gas_absorptivity=FRACTION,
    area=AREA,
    wall_emissivity=Range(0.7, 1),
)
def gas_wall_exchange(
    gas_temperature: Values,
    wall_temperature: Values,
    gas_emissivity: Values,
    gas_absorptivity: Values,
    area: Values = 1.0,
    wall_emissivity: Values = 1.0,
) -> Values:
    """Watts from a gas to its walls: ½(ε_wall + 1)Aσ(ε_gas T_gas⁴ − α_gas T_wall⁴).

    It is exact for black walls, and Hottel's approximation for grey ones with an emissivity of 0.7 or more.
    """
    black = gas_emissivity * emissive_power(gas_temperature) - gas_absorptivity * emissive_power(wall_temperature)
    return (wall_emissivity + 1) / 2 * area * black


def _emissivities(
    temperature: Values, pressure: Values, water: Values, carbon_dioxide: Values, beam_length: Values
) -> tuple[Values, Values]:
    """The sum of the two gases' own emissivities, and their overlap."""
    require(water + carbon_dioxide <= 1 + 1e-9, "water and carbon_dioxide must sum to at most 1")
    kilokelvin, bars = temperature / 1000, pressure / BAR
    water_path, dioxide_path = (share * bars * beam_length * 100 for share in (water, carbon_dioxide))
    require(
        np.maximum(water_path, dioxide_path) <= LONGEST_PATH,
        f"each gas's partial pressure times beam_length must be at most {LONGEST_PATH} bar·cm",
    )
    from_water = _unbroadened(WATER, kilokelvin, water_path) * _broadening(
        bars * (1 + 2.56 * water / np.sqrt(kilokelvin)),
        water_path / (13.2 * kilokelvin**2),
        a=1.888 - 2.053 * np.log10(np.maximum(kilokelvin, 0.75)),
        b=1.10 / kilokelvin**1.4,
        c=0.5,
    )
    from_dioxide = _unbroadened(CARBON_DIOXIDE, kilokelvin, dioxide_path) * _broadening(
        bars * (1 + 0.28 * carbon_dioxide),
        dioxide_path / np.where(kilokelvin < 0.7, 0.054 / kilokelvin**2, 0.225 * kilokelvin**2),
        a=1 + 0.1 / kilokelvin**1.45,
        b=0.23,
        c=1.47,
    )
    # Bands cannot share more than the weaker gas emits, though the fit leaves a trace where one gas is absent.
    overlap = np.minimum(_overlap(water_path, dioxide_path), np.minimum(from_water, from_dioxide))
    return from_water + from_dioxide, overlap


def _unbroadened(coefficients: tuple[tuple[float, ...], ...], kilokelvin: Values, path: Values) -> Values:
    decades = _decades(path)
    return np.exp(sum(c * decades**i * kilokelvin**j for i, row in enumerate(coefficients) for j, c in enumerate(row)))


def _broadening(effective_bars: Values, relative_path: Values, a: Values, b: Values, c: float) -> Values:
    """The pressure correction, which is greatest where the relative path is 1."""
    greatest = (a - 1) * (effective_bars - 1) / (a + b - 1 + effective_bars)
    return 1 + greatest * np.exp(-c * _decades(relative_path) ** 2)


def _overlap(water_path: Values, dioxide_path: Values) -> Values:
    both = np.maximum(water_path + dioxide_path, 1.0)  # there is none below 1 bar·cm
    wet = water_path / both
    return (wet / (10.7 + 101 * wet) - 0.0089 * wet**10.4) * np.log10(both) ** 2.76


def _decades(path: Values) -> Values:
    """log₁₀, with an absent gas so far down that its emissivity is zero."""
    return np.log10(np.maximum(path, np.finfo(float).tiny))
