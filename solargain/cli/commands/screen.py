"""`solargain screen`: the monthly hand method."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any

import typer

from solargain.cli.console import JsonFlag, print_json, print_table, warn

if TYPE_CHECKING:
    from solargain.economics.monthly import Screening
    from solargain.scenario.money.screening import ScreenInputs


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


def command(
    context: typer.Context,
    area: Annotated[str, _option("M2", 'The area of glass: m², or such as "430 sq ft".')],
    shgc: Annotated[str | None, _option("0-1", "The SHGC of the glass today.")] = None,
    new_shgc: Annotated[str | None, _option("0-1", "Its SHGC with the film.")] = None,
    sc: Annotated[str | None, _option("0-1", "The shading coefficient, in place of --shgc.")] = None,
    new_sc: Annotated[str | None, _option("0-1", "The shading coefficient, in place of --new-shgc.")] = None,
    daily_sun: Annotated[str | None, _option("12 FIGURES", "kWh/m² a day on the window, from January.")] = None,
    weather: Annotated[str | None, _option("FILE", "Or a weather file, or greensboro, miami or sand-point.")] = None,
    latitude: Annotated[str | None, _option("DEGREES", "Or cloudless days at a latitude; south is negative.")] = None,
    facing: Annotated[str | None, _option("WAY", "W, south-east, degrees from north, or horizontal.")] = None,
    cooling_months: Annotated[str | None, _option("MONTHS", "Such as 6-9, jun-sep or none.")] = None,
    heating_months: Annotated[str | None, _option("MONTHS", "Such as 10-4, oct-apr or none.")] = None,
    electricity: Annotated[str | None, _option("PRICE", "The price of electricity, per kWh.")] = None,
    cop: Annotated[str | None, _option("NUMBER", "The COP of cooling; 3 if not given.")] = None,
    fuel: Annotated[str | None, _option("PRICE", 'Heating fuel: per kWh, or such as "0.50 per therm".')] = None,
    fuel_type: Annotated[str | None, _option("FUEL", "gas, oil, propane, electricity or district-heating.")] = None,
    efficiency: Annotated[str | None, _option("NUMBER", "Of heating, or a heat pump's COP; 0.8 for gas.")] = None,
    cost_per_area: Annotated[str | None, _option("PRICE", 'Installed: per m², or such as "6 per ft2".')] = None,
    cost: Annotated[str | None, _option("SUM", "A fixed sum, added to the cost per area.")] = None,
    currency: Annotated[str | None, _option("NAME", "A label for the money; USD if not given.")] = None,
    json: JsonFlag = False,
) -> None:
    """Estimate a film's saving by the monthly hand method.

    It counts all summer sun as cooling and all winter sun as heating, so use `run` before spending money.
    For the hand method's hourly table of sun and window gain, see `clear-day`.
    """
    from solargain.economics.monthly import screen
    from solargain.scenario.money.screening import read_screen

    given = read_screen({name: value for name, value in context.params.items() if name != "json"})
    result = screen(
        given.climate.daily_sun, given.area, given.shgc - given.new_shgc, given.cooling, given.heating, given.cost
    )
    warn(given.warnings)
    if json:
        print_json(_document(given, result))
    else:
        _print_months(given, result)
        _print_money(given, result)


def _document(given: "ScreenInputs", result: "Screening") -> dict[str, object]:
    return {
        **asdict(result),
        "currency": given.currency,
        "daily_sun_kwh_m2": given.climate.daily_sun,
        "sun_source": given.climate.source,
        "cloudless": given.climate.cloudless,
        "cooling_months": given.cooling.months,
        "heating_months": given.heating.months,
        "cop": given.cooling.efficiency,
        "efficiency": given.heating.efficiency,
        "warnings": given.warnings,
    }


def _print_months(given: "ScreenInputs", result: "Screening") -> None:
    from solargain.scenario.money.values import MONTH_NAMES

    print(f"The monthly hand method: {given.area:,.6g} m² of glass, SHGC {given.shgc:.3g} to {given.new_shgc:.3g}")
    print(f"Sun: {given.climate.source}")
    rows = []
    for month, (name, sun, kwh) in enumerate(
        zip(MONTH_NAMES, given.climate.daily_sun, result.kept_out_kwh, strict=True), 1
    ):
        counted = [f"{kwh:z,.0f}" if month in season.months else "" for season in (given.cooling, given.heating)]
        rows.append([name, f"{sun:.2f}", *counted])
    rows.append(["Year", "", f"{result.cooling_saved_kwh:z,.0f}", f"{result.heating_added_kwh:z,.0f}"])
    print_table(["Month", "Sun, kWh/m² a day", "Cooling saved, kWh", "Heating added, kWh"], rows)


def _print_money(given: "ScreenInputs", result: "Screening") -> None:
    if result.annual_saving is None:
        print("Give --electricity and --fuel to see the money.")
        return
    sums = {
        f"Cooling saved, at a COP of {given.cooling.efficiency:g}": result.cooling_saving,
        f"Heating added, at an efficiency of {given.heating.efficiency:g}": result.heating_penalty,
        "Saving a year": result.annual_saving,
        "Installed cost": result.installed_cost,
    }
    rows = [[name, "not given" if amount is None else f"{amount:z,.2f}"] for name, amount in sums.items()]
    if result.installed_cost is not None:
        years = result.simple_payback_years
        rows.append(["Simple payback", "never pays back" if years is None else f"{years:,.1f} years"])
    print_table(["", given.currency], rows)
