"""Fanger's heat balance as ISO 7730 writes it, per m² of skin. Unchecked: `body` and `indices` check for users.

Temperatures are in K, vapour pressure in Pa, activity in met and clothing in clo. No external work is done.
"""

from typing import NamedTuple

import numpy as np

from solargain.physics.constants import ZERO_CELSIUS
from solargain.physics.laws import Values

MET = 58.15  # W/m²
CLO = 0.155  # m²K/W
# W/m²K⁴. The standard's 3.96e-8 goes with 0 °C rounded to 273 K, which the second factor undoes near 300 K.
RADIATION = 3.96e-8 * (1 - 0.15 / 300) ** 3
SETTLED = 0.03  # K: a Newton step this small leaves an error below 0.001 K
MOST_STEPS = 50


class Convection(NamedTuple):
    """h = max(forced, natural × |ΔT|^¼), in W/m²K."""

    forced: Values
    natural: Values

    def coefficient(self, difference: Values) -> Values:
        size = np.abs(difference)
        if np.all(self.natural * np.max(size, initial=0) ** 0.25 <= self.forced):  # as it mostly is, all year
            return self.forced
        return np.maximum(self.forced, self.natural * np.sqrt(np.sqrt(size)))


class DryLoss(NamedTuple):
    clothing_temperature: Values
    convection: Values
    radiation: Values


def standard_convection(air_speed: Values) -> Convection:
    return Convection(12.1 * np.sqrt(air_speed), 2.38)


def skin_temperature(met: Values) -> Values:
    """Of a person who is comfortable at this activity."""
    return ZERO_CELSIUS + 35.7 - 0.028 * MET * met


def skin_evaporation(vapour: Values, met: Values) -> Values:
    """Diffusion through the skin, and the sweating of a person who is comfortable at this activity."""
    return 3.05e-3 * (5733 - 6.99 * MET * met - vapour) + 0.42 * MET * np.maximum(met - 1, 0)


def breathing_sensible(metabolism: Values, air: Values) -> Values:
    return 0.0014 * metabolism * (ZERO_CELSIUS + 34 - air)


def breathing_latent(metabolism: Values, vapour: Values) -> Values:
    return 1.7e-5 * metabolism * (5867 - vapour)


def heat_to_shed(air: Values, vapour: Values, met: Values) -> Values:
    """What is left of the metabolic heat for convection and radiation to remove."""
    heat = MET * met
    return heat - skin_evaporation(vapour, met) - breathing_sensible(heat, air) - breathing_latent(heat, vapour)


def vote_per_watt(met: Values) -> Values:
    return 0.303 * np.exp(-0.036 * MET * met) + 0.028


def clothed_area(clo: Values) -> Values:
    """Per unit area of skin."""
    return np.where(clo <= 0.078 / CLO, 1 + 1.29 * CLO * clo, 1.05 + 0.645 * CLO * clo)


def dry_loss(air: Values, radiant: Values, film: Convection, met: Values, clo: Values) -> DryLoss:
    """Convection and radiation, at the clothing temperature where they equal what the clothing conducts."""
    area, skin = clothed_area(clo), skin_temperature(met)
    resistance = CLO * clo * area
    received = RADIATION * np.square(radiant * radiant)
    # The first guess takes radiation as linear, at 4.3 W/m²K.
    surface = (skin + resistance * (film.forced * air + 4.3 * radiant)) / (1 + resistance * (film.forced + 4.3))
    for _ in range(MOST_STEPS):
        difference = surface - air
        coefficient = film.coefficient(difference)
        cube = RADIATION * surface * surface * surface
        convection, radiation = coefficient * difference, cube * surface - received
        convection_slope, radiation_slope = (
            np.where(coefficient > film.forced, 1.25 * coefficient, coefficient),
            4 * cube,
        )
        step = (skin - surface - resistance * (convection + radiation)) / (
            1 + resistance * (convection_slope + radiation_slope)
        )
        surface = surface + step
        if np.all(abs(step) < SETTLED):
            break
    return DryLoss(surface, area * (convection + convection_slope * step), area * (radiation + radiation_slope * step))


def vote(to_shed: Values, air: Values, radiant: Values, air_speed: Values, met: Values, clo: Values) -> Values:
    """The predicted mean vote, given `heat_to_shed`."""
    loss = dry_loss(air, radiant, standard_convection(air_speed), met, clo)
    return vote_per_watt(met) * (to_shed - loss.convection - loss.radiation)


def radiant_for_vote(target: float, to_shed: Values, air: Values, air_speed: float, met: float, clo: Values) -> Values:
    """The radiant temperature at which the vote is `target`, or 0 K where even that is too warm.

    The vote fixes the dry loss, and that the clothing's temperature, so this needs no iteration.
    """
    loss = to_shed - target / vote_per_watt(met)
    surface = skin_temperature(met) - CLO * clo * loss
    difference = surface - air
    radiation = loss / clothed_area(clo) - standard_convection(air_speed).coefficient(difference) * difference
    return np.sqrt(np.sqrt(np.maximum(np.square(surface * surface) - radiation / RADIATION, 0)))
