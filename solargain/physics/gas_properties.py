"""Air and the gases between panes, near room temperature (ISO 15099, clause 5.1 and annex B)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from solargain.physics.constants import GAS_CONSTANT, GRAVITY
from solargain.physics.laws import Values, step

MIXING_TEMPERATURES = (263.0, 313.0)  # K: a mixture's properties are drawn as straight lines through these


@dataclass(frozen=True)
class Gas:
    """Each property is `base + slope × T`, with T in kelvin, from about 230 to 370 K."""

    conductivity_base: float  # W/mK
    conductivity_slope: float
    viscosity_base: float  # Pa·s
    viscosity_slope: float
    specific_heat_base: float  # J/kgK
    specific_heat_slope: float
    molar_mass: float  # kg/kmol


GASES = {
    "air": Gas(2.873e-3, 7.760e-5, 3.723e-6, 4.940e-8, 1002.737, 1.2324e-2, 28.97),
    "argon": Gas(2.285e-3, 5.149e-5, 3.379e-6, 6.451e-8, 521.9285, 0.0, 39.948),
    "krypton": Gas(9.443e-4, 2.826e-5, 2.213e-6, 7.777e-8, 248.0907, 0.0, 83.80),
    "xenon": Gas(4.538e-4, 1.723e-5, 1.069e-6, 7.414e-8, 158.3397, 0.0, 131.30),
}


@step
def conductivity(gas: Gas, temperature: Values) -> Values:
    return gas.conductivity_base + gas.conductivity_slope * temperature


@step
def viscosity(gas: Gas, temperature: Values) -> Values:
    return gas.viscosity_base + gas.viscosity_slope * temperature


@step
def specific_heat(gas: Gas, temperature: Values) -> Values:
    return gas.specific_heat_base + gas.specific_heat_slope * temperature


@step
def density(gas: Gas, temperature: Values, pressure: Values) -> Values:
    return pressure * gas.molar_mass / (GAS_CONSTANT * temperature)


@step
def rayleigh_number(gas: Gas, temperature: Values, pressure: Values, difference: Values, length: Values) -> Values:
    """Ra = ρ² L³ g c_p ΔT / (T μ k) of an ideal gas. It has the sign of `difference`."""
    buoyancy = density(gas, temperature, pressure) ** 2 * length**3 * GRAVITY * specific_heat(gas, temperature)
    return buoyancy * difference / (temperature * viscosity(gas, temperature) * conductivity(gas, temperature))


def gas_mixture(shares: Mapping[str, float]) -> Gas:
    """The gas that `GASES` make when mixed in these shares by volume, which must sum to 1."""
    if (
        not set(shares) <= set(GASES)
        or min(shares.values(), default=-1) < 0
        or not abs(sum(shares.values()) - 1) < 0.01
    ):
        raise ValueError(f"shares must be of {', '.join(GASES)}, at least 0 and sum to 1, but are {dict(shares)}")
    gases = [GASES[name] for name in shares]
    if len(gases) == 1:
        return gases[0]
    volumes = np.array(list(shares.values())) / sum(shares.values())
    masses = np.array([gas.molar_mass for gas in gases])
    ratio = masses[:, None] / masses
    unlike = 1 + 2.41 * (ratio - 1) * (ratio - 0.142) / (ratio + 1) ** 2

    def mixed(temperature: float) -> list[float]:
        mu, k, heat = (
            np.array([of(gas, temperature) for gas in gases]) for of in (viscosity, conductivity, specific_heat)
        )
        # The standard's factors for viscosity and for conductivity are equal, as translational k is ∝ μ / M.
        hindrance = (1 + np.sqrt(mu[:, None] / mu) * ratio**-0.25) ** 2 / np.sqrt(8 * (1 + ratio))
        weights = volumes / (hindrance @ volumes)
        translational = 3.75 * GAS_CONSTANT / masses * mu
        mixed_k = translational @ (volumes / ((hindrance * unlike) @ volumes)) + (k - translational) @ weights
        return [mixed_k, mu @ weights, (volumes * masses) @ heat / (volumes @ masses)]

    cold, warm = MIXING_TEMPERATURES
    at_cold = np.array(mixed(cold))
    slopes = (mixed(warm) - at_cold) / (warm - cold)
    lines = np.column_stack([at_cold - slopes * cold, slopes]).ravel().tolist()
    return Gas(*lines, float(volumes @ masses))  # type: ignore[call-arg]
