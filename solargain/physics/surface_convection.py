"""Convection at the faces of a building, in W/m²K. The forms are those of the EnergyPlus Engineering Reference."""

import numpy as np

from solargain.physics.laws import FINITE, NON_NEGATIVE, POSITIVE, Range, Values, law, step


@law(difference=FINITE, upward=Range(-1, 1))
def natural_convection_walton(difference: Values, upward: Values) -> Values:
    """A face `difference` kelvin warmer than still air (Walton, 1983; "TARP").

    `upward` is the upward part of its normal: 1 for a floor, 0 for a wall, -1 for a ceiling. h = 9.482 |ΔT|^⅓ /
    (7.238 - |upward|) where buoyancy carries the air away, and 1.810 |ΔT|^⅓ / (1.382 + |upward|) where it holds it.
    """
    factor = np.where(difference * upward > 0, 9.482 / (7.238 - np.abs(upward)), 1.810 / (1.382 + np.abs(upward)))
    coefficient: Values = factor * np.cbrt(np.abs(difference))
    return coefficient


@law(speed=NON_NEGATIVE, windward=Range(0, 1))
def wind_convection_yazdanian_klems(speed: Values, windward: Values) -> Values:
    """Wind of `speed` m/s on smooth glass (MoWiTT): 3.26 V^0.89 where `windward` is 1, 3.55 V^0.617 where it is 0."""
    return windward * 3.26 * speed**0.89 + (1 - windward) * 3.55 * speed**0.617


@law(natural=NON_NEGATIVE, forced=NON_NEGATIVE, roughness=Range(1, 2.2))
def outdoor_convection_doe2(natural: Values, forced: Values, roughness: Values) -> Values:
    """h = h_n + R (√(h_n² + h_f²) - h_n). `roughness` is 1 for glass, 1.52 for concrete and 2.17 for stucco."""
    coefficient: Values = natural + roughness * (np.sqrt(natural**2 + forced**2) - natural)
    return coefficient


@step
def _falling_away_nusselt(rayleigh: Values, tilt: float) -> Values:
    """Cold glass from 15° to vertical: laminar, and turbulent beyond a Rayleigh number that grows with the tilt."""
    sine = np.sin(np.radians(tilt))
    critical = 2.5e5 * (np.exp(0.72 * tilt) / sine) ** 0.2
    laminar = 0.56 * np.sqrt(np.sqrt(np.minimum(rayleigh, critical) * sine))
    nusselt: Values = laminar + 0.13 * np.maximum(np.cbrt(rayleigh) - np.cbrt(critical), 0.0)
    return nusselt


@law(rayleigh=FINITE, tilt=Range(0, 90, "degrees"))
def window_nusselt(rayleigh: Values, tilt: float) -> Values:
    """The room side of a window at any one `tilt` from horizontal (ISO 15099, clause 8.3.2).

    Both numbers are on the window's height. `rayleigh` is positive if the glass is colder than the room.
    """
    size = np.abs(rayleigh)
    if tilt == 90:
        return _falling_away_nusselt(size, 90.0)
    cold = 0.13 * np.cbrt(size) if tilt < 15 else _falling_away_nusselt(size, tilt)
    warm = 0.58 * size**0.2 if tilt < 1 else 0.56 * np.sqrt(np.sqrt(size * np.sin(np.radians(tilt))))
    return np.where(rayleigh > 0, cold, warm)


@law(height=NON_NEGATIVE, exponent=POSITIVE, layer=POSITIVE)
def wind_speed_ratio(height: Values, exponent: Values, layer: Values) -> Values:
    """Wind at `height` m over that at a 10 m mast in open country (ASHRAE): (270/10)^0.14 (z/δ)^α.

    The terrain's `exponent` α and boundary `layer` δ are 0.14 and 270 m in the open, 0.22 and 370 m in suburbs, and
    0.33 and 460 m in cities.
    """
    ratio: Values = (270 / 10) ** 0.14 * (height / layer) ** exponent
    return ratio
