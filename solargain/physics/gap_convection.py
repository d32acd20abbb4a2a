"""Natural convection across a gap between two flat plates (ISO 15099, clause 5.3.3).

The Rayleigh and Nusselt numbers are on the gap's thickness, `aspect` is its height over its thickness, and `tilt`
is in degrees from horizontal.
"""

import numpy as np

from solargain.physics.laws import FINITE, NON_NEGATIVE, POSITIVE, Range, Values, law, step

STILL = 1e-9  # a Rayleigh number at which nothing moves, and whose logarithm is finite


@law(rayleigh=NON_NEGATIVE, tilt=Range(0, 75, "degrees"))
def inclined_gap_nusselt_hollands(rayleigh: Values, tilt: Values) -> Values:
    """A wide gap heated from below (Hollands et al., 1976), for Ra up to 1e5 and an aspect above 12.

    Nu = 1 + 1.44 [1 - 1708/R]⁺ (1 - 1708 sin^1.6(1.8 θ) / R) + [(R/5830)^⅓ - 1]⁺, with R = Ra cos θ.
    """
    driving = np.maximum(rayleigh * np.cos(np.radians(tilt)), 1708.0)
    cells = 1.44 * (1 - 1708 / driving) * (1 - 1708 * np.sin(np.radians(1.8 * tilt)) ** 1.6 / driving)
    nusselt: Values = 1 + cells + np.maximum(np.cbrt(driving / 5830) - 1, 0.0)
    return nusselt


@law(rayleigh=NON_NEGATIVE, aspect=POSITIVE)
def vertical_gap_nusselt_wright(rayleigh: Values, aspect: Values) -> Values:
    """A vertical gap (Wright, 1996), for Ra up to 1e6: the larger of 0.242 (Ra/A)^0.272 and a curve in three parts.

    These are 1 + 1.7596678e-10 Ra^2.2984755 up to 1e4, 0.028154 Ra^0.4134 up to 5e4, and 0.0673838 Ra^⅓ beyond.
    """
    rayleigh = np.maximum(rayleigh, STILL)
    slow, fast = rayleigh <= 1e4, rayleigh > 5e4
    factor = np.where(slow, 1.7596678e-10, np.where(fast, 0.0673838, 0.028154))
    exponent = np.where(slow, 2.2984755, np.where(fast, 1 / 3, 0.4134))
    tall = np.where(slow, 1.0, 0.0) + factor * rayleigh**exponent
    nusselt: Values = np.maximum(tall, 0.242 * (rayleigh / aspect) ** 0.272)
    return nusselt


@step
def _nusselt_at_60_degrees(rayleigh: Values, aspect: Values) -> Values:
    """ElSherbiny et al. (1982)."""
    rayleigh = np.maximum(rayleigh, STILL)
    onset = 0.5 / (1 + (rayleigh / 3160) ** 20.6) ** 0.1
    tall = (1 + (0.0936 * rayleigh**0.314 / (1 + onset)) ** 7) ** (1 / 7)
    nusselt: Values = np.maximum(tall, (0.104 + 0.175 / aspect) * rayleigh**0.283)
    return nusselt


@law(rayleigh=FINITE, aspect=POSITIVE, tilt=Range(0, 90, "degrees"))
def gap_nusselt(rayleigh: Values, aspect: Values, tilt: float) -> Values:
    """A glazing's gap at any one `tilt`. `rayleigh` is positive if the lower plate is the warmer, else negative.

    Heated from below it is Hollands's under 60°, and from there runs straight to the vertical value. Heated from
    above it is 1 + (Nu_vertical - 1) sin θ.
    """
    vertical = vertical_gap_nusselt_wright(np.abs(rayleigh), aspect)
    if tilt == 90:
        return vertical
    if tilt < 60:
        rising = inclined_gap_nusselt_hollands(np.abs(rayleigh), tilt)
    else:
        rising = vertical + (_nusselt_at_60_degrees(np.abs(rayleigh), aspect) - vertical) * ((90 - tilt) / 30)
    return np.where(rayleigh > 0, rising, 1 + (vertical - 1) * np.sin(np.radians(tilt)))
