"""A study as the plain document of summary.json. Its keys are a promise: add to them, and never change one."""

from typing import Any

from solargain.comfort.assess import Moment, SeatComfort
from solargain.physics.constants import ZERO_CELSIUS
from solargain.study.results import Account, OptionResult, RoomResult, Study, WindowResult

FORMAT = 1

Document = dict[str, Any]

_APPRAISAL = (
    "annual_saving",
    "installed_cost",
    "simple_payback_years",
    "npv",
    "cooling_saving",
    "heating_penalty",
    "demand_saving",
    "rebate",
    "discounted_payback_years",
    "pays_within_life",
    "sir",
    "break_even_cost",
    "break_even_cost_per_area",
)


def summary_document(study: Study) -> Document:
    return {
        "format": FORMAT,
        "name": study.scenario.name,
        "currency": study.scenario.economics.currency,
        "options": [_option(study, option) for option in study.options],
        "warnings": list(study.warnings),
    }


def option_figures(option: OptionResult) -> Document:
    """An option's name and single numbers: one row of a table."""
    account = option.account
    costs = account.bill.costs
    return {
        "name": option.name,
        "heating_kwh": account.heating_kwh,
        "cooling_kwh": account.cooling_kwh,
        "peak_heating_w": account.peak_w("heating"),
        "peak_cooling_w": account.peak_w("cooling"),
        "solar_incident_kwh": float(option.incident_kwh),
        "solar_transmitted_kwh": float(option.transmitted_kwh),
        "energy_cost": account.bill.energy_cost,
        **{key: getattr(account.appraisal, key) for key in _APPRAISAL},
        "irr": account.appraisal.irr,
        "heating_season_cost": costs.heating_season if costs else None,
        "cooling_season_cost": costs.cooling_season if costs else None,
        "co2_kg": account.bill.co2_kg,
        "peak_demand_kw": account.bill.peak_demand_kw,
        "changed_area_m2": float(option.changed_area),
        "too_warm_hours": max(room.comfort.too_warm_hours for room in option.rooms),
        "too_cold_hours": max(room.comfort.too_cold_hours for room in option.rooms),
    }


def _option(study: Study, option: OptionResult) -> Document:
    account = option.account
    costs, cash_flow = account.bill.costs, account.appraisal.cash_flow
    return option_figures(option) | {
        "monthly_heating_kwh": study.monthly_kwh(account.heating).tolist(),
        "monthly_cooling_kwh": study.monthly_kwh(account.cooling).tolist(),
        "monthly_cost": costs.by_month.tolist() if costs else None,
        "fuel_kwh": dict(account.bill.fuel_kwh),
        "cash_flow": list(cash_flow.net) if cash_flow else None,
        "equal_comfort": _equal_comfort(option.equal_comfort) if option.equal_comfort else None,
        "warnings": list(option.warnings),
        "rooms": [_room(study, room) for room in option.rooms],
    }


def _equal_comfort(account: Account) -> Document:
    return {
        "heating_kwh": account.heating_kwh,
        "cooling_kwh": account.cooling_kwh,
        "energy_cost": account.bill.energy_cost,
        **{key: getattr(account.appraisal, key) for key in ("annual_saving", "simple_payback_years", "npv")},
    }


def _room(study: Study, room: RoomResult) -> Document:
    return {
        "name": room.room.name,
        "count": room.count,
        "air_temperature_min_c": room.air_temperature_min - ZERO_CELSIUS,
        "air_temperature_max_c": room.air_temperature_max - ZERO_CELSIUS,
        "air_temperature_mean_c": room.air_temperature_mean - ZERO_CELSIUS,
        "occupied_hours": room.comfort.occupied_hours,
        "too_warm_hours": room.comfort.too_warm_hours,
        "too_cold_hours": room.comfort.too_cold_hours,
        "unmet_heating_hours": room.unmet_heating_hours,
        "unmet_cooling_hours": room.unmet_cooling_hours,
        "heating_kwh_each": room.heating_kwh,
        "cooling_kwh_each": room.cooling_kwh,
        "free_cooling_kwh_each": room.free_cooling_kwh,
        "comfort_standard": room.comfort.standard,
        "comfortable": room.comfort.passes,
        "seats": [_seat(study, seat) for seat in room.comfort.seats],
        "windows": [_window(window) for window in room.windows],
    }


def _seat(study: Study, seat: SeatComfort) -> Document:
    hours = ("too_warm", "too_cold", "warm_degree", "cold_degree", "direct_sun", "out_of_range")
    local = ("warm_asymmetry", "cold_asymmetry", "downdraught")
    return {
        "name": seat.seat.name,
        **{f"{kind}_hours": getattr(seat, f"{kind}_hours") for kind in hours + local},
        "overheats": seat.overheating.overheats if seat.overheating else None,
        "worst_hour": _moment(study, seat.worst) if seat.worst else None,
    }


def _moment(study: Study, moment: Moment) -> Document:
    body = moment.balance
    flows = ("metabolism", "convection", "radiation", "skin_evaporation", "breathing_sensible", "breathing_latent")
    return {
        "time": study.climate.calendar.time(moment.hour).isoformat(),
        "air_temperature_c": moment.air_temperature - ZERO_CELSIUS,
        "radiant_temperature_c": moment.radiant_temperature - ZERO_CELSIUS,
        "operative_temperature_c": moment.operative_temperature - ZERO_CELSIUS,
        "pmv": moment.pmv,
        **{f"{flow}_w": float(getattr(body, flow)) for flow in flows},
        "sun_absorbed_w": moment.sun_absorbed,
        "skin_temperature_c": float(body.skin_temperature) - ZERO_CELSIUS,
        "clothing_temperature_c": float(body.clothing_temperature) - ZERO_CELSIUS,
    }


def _window(window: WindowResult) -> Document:
    return {
        "name": window.window.name,
        "solar_incident_kwh": window.incident_kwh,
        "solar_transmitted_kwh": window.transmitted_kwh,
        "solar_absorptance": window.breakage.absorptance,
        "thermal_stress_risk": window.breakage.at_risk,
        "peak_glass_temperature_c": window.peak_glass_temperature - ZERO_CELSIUS,
        "condensation_hours": window.condensation_hours,
        "shade_down_hours": window.shade_down_hours,
    }
