"""Opaque surfaces under sun and sky, as in Çengel, Heat and Mass Transfer (2007), chapter 12."""

import difflib
import functools
import tomllib
from dataclasses import dataclass

import numpy as np

from solargain.files import shipped
from solargain.physics.blackbody import emissive_power, radiant_temperature
from solargain.physics.enclosures import radiation_coefficient
from solargain.physics.laws import ABSOLUTE, FLUX, FRACTION, KELVIN, Range, Values, law, require

CONVECTION = Range(0, unit="W/m²K")


@dataclass(frozen=True)
class Finish:
    """How a surface takes up sunlight, and how it emits near room temperature."""

    solar_absorptance: float
    emissivity: float
    source: str

    @property
    def selectivity(self) -> float:
        """α/ε: well above 1 for a solar collector, and well below it for a cool roof."""
        return self.solar_absorptance / self.emissivity


def finish(name: str) -> Finish:
    """A finish from the built-in table, such as "red-brick" or "black-chrome"."""
    table = _finishes()
    if name not in table:
        hint = "".join(f" Did you mean {near!r}?" for near in difflib.get_close_matches(name, table, n=1))
        raise ValueError(f"there is no finish {name!r}.{hint} The finishes are {', '.join(table)}")
    return table[name]


@functools.cache
def _finishes() -> dict[str, Finish]:
    entries = tomllib.loads((shipped("data") / "finishes.toml").read_text(encoding="utf-8"))["finishes"]
    return {name: Finish(**entry) for name, entry in entries.items()}


@law(solar=FLUX, absorptance=FRACTION, emissivity=FRACTION, surface_temperature=ABSOLUTE, sky_temperature=ABSOLUTE)
def net_radiation(
    solar: Values, absorptance: Values, emissivity: Values, surface_temperature: Values, sky_temperature: Values
) -> Values:
    """W/m² gained by a surface that sees only sky, with `solar` W/m² falling on it: αG + εσ(T_sky⁴ − T⁴)."""
    return absorptance * solar + emissivity * (emissive_power(sky_temperature) - emissive_power(surface_temperature))


@law(convection=CONVECTION, surface_temperature=ABSOLUTE, air_temperature=KELVIN)
def net_gain(
    solar: Values,
    absorptance: Values,
    emissivity: Values,
    surface_temperature: Values,
    sky_temperature: Values,
    convection: Values,
    air_temperature: Values,
) -> Values:
    """`net_radiation` and h(T_air − T), in W/m²: the useful heat of an unglazed collector."""
    radiation = net_radiation(solar, absorptance, emissivity, surface_temperature, sky_temperature)
    return radiation + convection * (air_temperature - surface_temperature)


@law(
    solar=FLUX,
    absorptance=FRACTION,
    emissivity=FRACTION,
    sky_temperature=ABSOLUTE,
    convection=CONVECTION,
    air_temperature=KELVIN,
)
def equilibrium_temperature(
    solar: Values,
    absorptance: Values,
    emissivity: Values,
    sky_temperature: Values,
    convection: Values,
    air_temperature: Values,
) -> Values:
    """The temperature at which `net_gain` is zero, which a surface insulated behind settles at."""
    require((emissivity > 0) | (convection > 0), "emissivity or convection must be above 0, or no heat can leave")
    supply = net_gain(solar, absorptance, emissivity, 0.0, sky_temperature, convection, air_temperature)
    # Shedding the supply by radiation or by convection alone overestimates by at most 40%, and from there Newton's
    # method on this convex balance falls to the root in under eight steps.
    least = 1e-100
    by_radiation = radiant_temperature(supply / np.maximum(emissivity, least))
    temperature: Values = np.minimum(by_radiation, supply / np.maximum(convection, least))
    for _ in range(8):
        gain = net_gain(solar, absorptance, emissivity, temperature, sky_temperature, convection, air_temperature)
        slope = convection + radiation_coefficient(emissivity, temperature, temperature)
        temperature = temperature + gain / np.maximum(slope, least)
    return temperature


@law(dew_point=Range(150, 330, "K"), cloud_cover=FRACTION)
def sky_emissivity_clark_allen(dew_point: Values, cloud_cover: Values) -> Values:
    """The sky's long-wave radiation over that of a black body at the air's temperature.

    ε = (0.787 + 0.764 ln(T_dew/273))(1 + 0.0224N − 0.0035N² + 0.00028N³), with N the opaque cover in tenths: Clark
    and Allen (1978) with Walton's (1983) cloud factor, as given in the EnergyPlus Engineering Reference.
    `cloud_cover` is from 0 to 1. As in EnergyPlus the result is not capped: it passes 1 under full cloud at dew
    points above about 30 °C.
    """
    tenths = 10 * cloud_cover
    return (0.787 + 0.764 * np.log(dew_point / 273)) * (1 + tenths * (0.0224 + tenths * (0.00028 * tenths - 0.0035)))


@law(air_temperature=KELVIN, dew_point=KELVIN)
def sky_temperature(air_temperature: Values, dew_point: Values, cloud_cover: Values = 0.0) -> Values:
    """The temperature of a black sky that radiates as the real one does: ε^¼ T_air, with Clark and Allen's ε.

    A dew point above the air's temperature is taken as saturation.
    """
    emissivity = sky_emissivity_clark_allen(np.minimum(dew_point, air_temperature), cloud_cover)
    return air_temperature * np.sqrt(np.sqrt(emissivity))
