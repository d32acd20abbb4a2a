"""`solargain weather`: what was read from a weather file."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from solargain.cli.console import JsonFlag, print_json, print_table, warn
from solargain.errors import InputError, Problem

if TYPE_CHECKING:
    from solargain.weather.summary import WeatherSummary
    from solargain.weather.year import Weather

FILE_HELP = (
    "EPW, TMY3, TMY2, or a CSV from PVGIS, SAM, NSRDB, NASA POWER, Open-Meteo or yourself, also in a .zip or .gz; "
    "or greensboro, miami or sand-point. Without it, the PVGIS typical year at --latitude and --longitude."
)


def command(
    file: Annotated[str | None, typer.Argument(metavar="FILE", help=FILE_HELP)] = None,
    latitude: Annotated[float | None, typer.Option(help="Degrees north, for a file that gives no site.")] = None,
    longitude: Annotated[float | None, typer.Option(help="Degrees east; the Americas are negative.")] = None,
    utc_offset: Annotated[float | None, typer.Option(help="Hours of local standard time ahead of UTC.")] = None,
    elevation: Annotated[float | None, typer.Option(help="Metres above the sea; 0 if not given.")] = None,
    json: JsonFlag = False,
) -> None:
    """Check a weather file, and say what was read and repaired."""
    from solargain.weather.summary import summarise

    summary = summarise(_load(file, latitude, longitude, utc_offset, elevation))
    warn(summary.warnings)
    if json:
        print_json(asdict(summary))
    else:
        print_table(("Weather", summary.source), _rows(summary), text_columns=2)


def _load(
    file: str | None, latitude: float | None, longitude: float | None, utc_offset: float | None, elevation: float | None
) -> "Weather":
    from solargain.weather.pvgis import fetch_weather
    from solargain.weather.read import read_weather
    from solargain.weather.year import Location

    if file is None:
        if latitude is None or longitude is None or utc_offset is not None or elevation is not None:
            raise InputError(Problem("give a weather file, or only --latitude and --longitude to fetch a typical year"))
        return fetch_weather(latitude, longitude)
    if (latitude, longitude, utc_offset, elevation) == (None,) * 4:
        return read_weather(file)
    if latitude is None or longitude is None or utc_offset is None:
        raise InputError(Problem("a site needs all of --latitude, --longitude and --utc-offset", file))
    return read_weather(file, Location("", latitude, longitude, utc_offset, elevation or 0.0))


def _rows(summary: "WeatherSummary") -> list[tuple[str, str]]:
    north, east = "N" if summary.latitude >= 0 else "S", "E" if summary.longitude >= 0 else "W"
    air = f"{summary.air_temperature_min_c:.1f} to {summary.air_temperature_max_c:.1f}"
    sky = "estimated from air, dew point and cloud" if summary.sky_estimated else "from the file's infrared"
    sums = {
        "Global horizontal": summary.ghi_kwh_m2,
        "Direct normal": summary.dni_kwh_m2,
        "Diffuse horizontal": summary.dhi_kwh_m2,
    } | {f"Sun on the {side} wall": total for side, total in summary.facades_kwh_m2.items()}
    return [
        *([("Place", summary.name)] if summary.name else []),
        (
            "Position",
            f"{abs(summary.latitude):.3f}° {north}, {abs(summary.longitude):.3f}° {east}, {summary.elevation:.0f} m",
        ),
        ("Time", f"{summary.hours} hours in UTC{summary.utc_offset:+g}"),
        ("Air temperature", f"{summary.air_temperature_mean_c:.1f} °C mean, {air}"),
        ("Sky temperature", f"{summary.sky_temperature_mean_c:.1f} °C mean, {sky}"),
        *((label, f"{total:4.0f} kWh/m² a year") for label, total in sums.items()),
    ]
