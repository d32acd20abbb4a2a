"""Black-body emission. Temperatures are in K and wavelengths in µm.

The equations are those of Çengel, Heat and Mass Transfer (2007), chapter 12.
"""

import numpy as np

from solargain.physics.constants import STEFAN_BOLTZMANN
from solargain.physics.laws import ABSOLUTE, FLUX, Values, law


@law(temperature=ABSOLUTE)
def emissive_power(temperature: Values) -> Values:
    """What a black body emits, in W/m², by the Stefan-Boltzmann law: E = σT⁴."""
    return STEFAN_BOLTZMANN * temperature**4


@law(flux=FLUX)
def radiant_temperature(flux: Values) -> Values:
    """The temperature of a black body that emits `flux` W/m²: T = (E/σ)^¼."""
    return np.sqrt(np.sqrt(flux / STEFAN_BOLTZMANN))
