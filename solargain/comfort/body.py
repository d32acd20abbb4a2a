"""The body's heat balance, in watts.

The coefficients by posture, the sensible loss and the breathing losses are those of Çengel, Heat and Mass Transfer
(2007), after the ASHRAE Handbook of Fundamentals. The rest is ISO 7730's.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from solargain.comfort import fanger
from solargain.comfort.indices import AIR, CLOTHING, CONDITIONS, RADIANT, SPEED
from solargain.physics.constants import ATMOSPHERE, ZERO_CELSIUS
from solargain.physics.laws import AREA, NON_NEGATIVE, POSITIVE, Range, Values, law
from solargain.physics.moist_air import saturation_pressure

Movement: TypeAlias = Literal["seated", "standing", "walking", "treadmill"]

SKIN_AREA = 1.8  # m², of an average adult
PRESSURE = Range(30_000, 200_000, "Pa")
SWEAT_LATENT_HEAT = 2.43e6  # J/kg, at skin temperature
MOST_EVAPORATION = 0.3e-3  # kg/s
# h = factor × speed^exponent, or `still` below the speed `calm`: still, calm, factor, exponent.
CONVECTION: dict[Movement, tuple[float, float, float, float]] = {
    "seated": (3.1, 0.2, 8.3, 0.6),
    "standing": (4.0, 0.15, 14.8, 0.69),
    "walking": (0.0, 0.0, 8.6, 0.53),
    "treadmill": (0.0, 0.0, 6.5, 0.39),
}


@dataclass(frozen=True)
class HeatBalance:
    """Powers in W, with losses positive out of the body, and temperatures in K."""

    metabolism: Values
    convection: Values
    radiation: Values  # net of any sun that the radiant temperature includes
    skin_evaporation: Values
    breathing_sensible: Values
    breathing_latent: Values
    skin_temperature: Values
    clothing_temperature: Values

    @property
    def sensible(self) -> Values:
        return self.convection + self.radiation + self.breathing_sensible

    @property
    def latent(self) -> Values:
        return self.skin_evaporation + self.breathing_latent

    @property
    def surplus(self) -> Values:
        """What the body cannot shed while its skin stays comfortable: it must sweat it off, or warm up."""
        return self.metabolism - self.sensible - self.latent


def _density_factor(pressure: Values) -> Values:
    return (pressure / ATMOSPHERE) ** 0.55


@law(air_speed=SPEED, pressure=PRESSURE)
def convection_coefficient(posture: Movement, air_speed: Values, pressure: Values = ATMOSPHERE) -> Values:
    """W/m²K from a clothed body. For "walking" and "treadmill", `air_speed` is the pace."""
    if posture not in CONVECTION:
        raise ValueError(f"posture must be one of {', '.join(CONVECTION)}, but is {posture!r}")
    still, calm, factor, exponent = CONVECTION[posture]
    return np.where(air_speed < calm, still, factor * air_speed**exponent) * _density_factor(pressure)


@law(skin=AIR, operative=RADIANT, clo=CLOTHING, convection=NON_NEGATIVE, radiation=POSITIVE, area=AREA)
def sensible_loss(
    skin: Values, operative: Values, clo: Values, convection: Values, radiation: Values = 4.7, area: Values = SKIN_AREA
) -> Values:
    """W through the clothing, by hand: A (T_skin - T_operative) / (R_clothing + 1 / (h_convection + h_radiation))."""
    return area * (skin - operative) / (fanger.CLO * clo + 1 / (convection + radiation))


@law(evaporation=Range(0, unit="kg/s"))
def sweating_loss(evaporation: Values) -> Values:
    """W that sweat removes. Skin evaporates at most 0.3 g/s, and any more drips off."""
    return SWEAT_LATENT_HEAT * np.minimum(evaporation, MOST_EVAPORATION)


@law(metabolism=NON_NEGATIVE, air=AIR, vapour_pressure=NON_NEGATIVE)
def breathing_loss(metabolism: Values, air: Values, vapour_pressure: Values) -> tuple[Values, Values]:
    """Sensible 0.0014 M (34 °C - T_air) and latent 0.0173 M (5.87 kPa - p_vapour), in W. The pressure is in Pa."""
    return fanger.breathing_sensible(metabolism, air), _handbook_breathing_latent(metabolism, vapour_pressure)


def _handbook_breathing_latent(metabolism: Values, vapour: Values) -> Values:
    return 1.73e-5 * metabolism * (5870 - vapour)


@law(**CONDITIONS, pressure=PRESSURE, area=AREA)
def heat_balance(
    air: Values,
    radiant: Values,
    air_speed: Values,
    humidity: Values,
    met: Values,
    clo: Values,
    posture: Movement | None = None,
    pressure: Values = ATMOSPHERE,
    area: Values = SKIN_AREA,
) -> HeatBalance:
    """The losses of a body whose skin is at its comfortable temperature. The first six arguments are those of `pmv`.

    With no posture, at sea level, this is the balance behind PMV: its surplus is zero where PMV is. A posture takes
    convection from `convection_coefficient` and breathing from `breathing_loss`, in place of ISO 7730's.
    """
    return balance(air, radiant, air_speed, humidity * saturation_pressure(air), met, clo, posture, pressure, area)


def balance(
    air: Values,
    radiant: Values,
    air_speed: Values,
    vapour: Values,
    met: Values,
    clo: Values,
    posture: Movement | None,
    pressure: Values,
    area: Values = SKIN_AREA,
) -> HeatBalance:
    """`heat_balance` from the vapour pressure in Pa, at any temperature."""
    metabolism = area * fanger.MET * met
    if posture is None:
        film = fanger.Convection(*(part * _density_factor(pressure) for part in fanger.standard_convection(air_speed)))
        latent = fanger.breathing_latent(metabolism, vapour)
    else:
        film = fanger.Convection(convection_coefficient(posture, air_speed, pressure), 0.0)
        latent = _handbook_breathing_latent(metabolism, vapour)
    loss = fanger.dry_loss(air, radiant, film, met, clo)
    return HeatBalance(
        metabolism=metabolism,
        convection=area * loss.convection,
        radiation=area * loss.radiation,
        skin_evaporation=area * fanger.skin_evaporation(vapour, met),
        breathing_sensible=fanger.breathing_sensible(metabolism, air),
        breathing_latent=latent,
        skin_temperature=fanger.skin_temperature(met),
        clothing_temperature=loss.clothing_temperature,
    )


@law(outdoor=AIR)
def clothing_for_outdoors(outdoor: Values) -> Values:
    """The clo worn indoors on a day whose outdoor air is at `outdoor` K at 06:00 (ASHRAE 55): from 1 down to 0.46."""
    celsius = outdoor - ZERO_CELSIUS
    mild = np.where(celsius < 26, 10 ** (-0.1635 - 0.0066 * celsius), 0.46)
    return np.where(celsius < 5, np.minimum(0.818 - 0.0364 * celsius, 1.0), mild)
