"""Thermal comfort, for scalars or arrays.

Temperatures are in kelvin, relative humidity runs from 0 to 1, activity is in met and clothing in clo. An impossible
argument raises ValueError; conditions outside a standard's range are worked out all the same.
"""

from solargain.comfort.adaptive import adaptive_limits, running_mean, tm52
from solargain.comfort.body import (
    breathing_loss,
    clothing_for_outdoors,
    convection_coefficient,
    heat_balance,
    sensible_loss,
    sweating_loss,
)
from solargain.comfort.indices import operative_temperature, pmv, pmv_out_of_range, ppd
from solargain.comfort.local import ankle_draught_dissatisfied, asymmetry_dissatisfied, downdraught
from solargain.comfort.solarcal import projected_area_factor, solar_cal

__all__ = [
    "adaptive_limits",
    "ankle_draught_dissatisfied",
    "asymmetry_dissatisfied",
    "breathing_loss",
    "clothing_for_outdoors",
    "convection_coefficient",
    "downdraught",
    "heat_balance",
    "operative_temperature",
    "pmv",
    "pmv_out_of_range",
    "ppd",
    "projected_area_factor",
    "running_mean",
    "sensible_loss",
    "solar_cal",
    "sweating_loss",
    "tm52",
]
