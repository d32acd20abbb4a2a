"""`solargain comfort`: one set of conditions."""

from enum import StrEnum
from typing import Annotated, Any

import typer

from solargain.cli.console import JsonFlag, print_json, print_table, warn
from solargain.errors import InputError, Problem


class Posture(StrEnum):
    seated = "seated"
    standing = "standing"
    walking = "walking"
    treadmill = "treadmill"


SENSATIONS = ("cold", "cool", "slightly cool", "neutral", "slightly warm", "warm", "hot")
POWERS = {
    "metabolism": "Metabolic heat",
    "convection": "Lost by convection",
    "radiation": "Lost by radiation",
    "skin_evaporation": "Lost by evaporation from the skin",
    "breathing_sensible": "Lost by breathing, sensible",
    "breathing_latent": "Lost by breathing, latent",
    "surplus": "Left over (warms the body if positive)",
}


def _option(text: str, metavar: str) -> Any:
    return typer.Option(help=text, metavar=metavar)


def command(
    air: Annotated[str, _option('Air temperature, in °C or with a unit, such as "77 F".', "TEMPERATURE")],
    radiant: Annotated[str | None, _option("Mean radiant temperature; the air's if not given.", "TEMPERATURE")] = None,
    speed: Annotated[str, _option("Air speed relative to the body, in m/s or with a unit.", "SPEED")] = "0.1",
    humidity: Annotated[str, _option("Relative humidity, in percent.", "PERCENT")] = "50",
    met: Annotated[str, _option("Activity; 1.2 is office work.", "MET")] = "1.2",
    clo: Annotated[str, _option("Clothing; 0.5 is for summer and 1 for winter.", "CLO")] = "0.5",
    posture: Annotated[
        Posture | None, typer.Option(help="Take the losses' convection by posture, in place of ISO 7730's.")
    ] = None,
    pressure: Annotated[str, _option("Air pressure for the losses, in Pa or with a unit.", "PRESSURE")] = "101325",
    as_json: JsonFlag = False,
) -> None:
    """Rate one set of conditions: PMV, PPD and heat losses."""
    from solargain import comfort
    from solargain.comfort.indices import limits_passed
    from solargain.physics.constants import ZERO_CELSIUS

    given = _read(air=air, radiant=radiant, speed=speed, humidity=humidity, met=met, clo=clo, pressure=pressure)
    surroundings = given["air"], given.get("radiant", given["air"]), given["speed"]
    conditions = (*surroundings, given["humidity"] / 100, given["met"], given["clo"])
    pmv = float(comfort.pmv(*conditions))
    balance = comfort.heat_balance(*conditions, posture.value if posture else None, given["pressure"])
    temperatures = {
        "operative": float(comfort.operative_temperature(*surroundings)) - ZERO_CELSIUS,
        "skin": float(balance.skin_temperature) - ZERO_CELSIUS,
        "clothing": float(balance.clothing_temperature) - ZERO_CELSIUS,
    }
    ppd, sensation = float(comfort.ppd(pmv)), SENSATIONS[min(max(round(pmv), -3), 3) + 3]
    beyond = [limit for limit, passed in limits_passed(*conditions).items() if passed]
    warnings = [f"{limit}, so this is beyond what ISO 7730 covers" for limit in beyond]
    if 0 < given["humidity"] <= 1:
        warnings.append(f"--humidity is in percent, and was read as {given['humidity']:g}%")
    warn(warnings)
    if as_json:
        print_json(
            {"pmv": pmv, "ppd": ppd, "sensation": sensation}
            | {f"{name}_temperature_c": value for name, value in temperatures.items()}
            | {f"{name}_w": float(getattr(balance, name)) for name in (*POWERS, "sensible", "latent")}
            | {"out_of_range": bool(beyond), "warnings": warnings}
        )
        return
    rows = [("Predicted mean vote (PMV)", f"{pmv:+z.2f}"), ("Dissatisfied (PPD)", f"{ppd:.0f}%")]
    rows += [(f"{name.capitalize()} temperature", f"{value:z.1f} °C") for name, value in temperatures.items()]
    rows += [(label, f"{getattr(balance, name):z.1f} W") for name, label in POWERS.items()]
    print_table(("Feels", sensation), rows)


def _read(**written: str | None) -> dict[str, float]:
    from solargain.scenario.measures import CELSIUS
    from solargain.scenario.units import Unit

    units = {
        "air": Unit(CELSIUS, -50, 70, slip="F,K"),
        "radiant": Unit(CELSIUS, -50, 150, slip="K"),
        "speed": Unit("m/s", 0, 10, slip="fpm"),
        "humidity": Unit("%", 0, 100),
        "met": Unit("", 0.5, 10),
        "clo": Unit("", 0, 5),
        "pressure": Unit("Pa", 30_000, 200_000, slip="kPa,hPa"),
    }
    values, problems = {}, []
    for name, text in written.items():
        try:
            if text is not None:
                values[name] = units[name].read(text)
        except ValueError as error:
            problems.append(Problem(str(error), place=f"--{name}"))
    if problems:
        raise InputError(*problems)
    return values
