"""`solargain glazing`: rate glazings, bare and with films and shades."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from solargain.cli.console import JsonFlag, print_json, print_table, warn
from solargain.cli.flags import UnitSystem

if TYPE_CHECKING:
    from solargain.scenario.glass.ratings import Rated

HEAT = ("Heat", "U", "SHGC", "SC", "TSER", "T", "R", "A")
LIGHT = ("Light", "T", "R out", "R in", "Glare\ncut", "Light\n/gain", "UV T")
KEY = """Centre of glass, under NFRC 100 and 200. U is in {}.
T transmitted, R reflected, A absorbed in the glass, - not known."""


def _names(text: str) -> Any:
    return typer.Option(metavar="NAME", help=f"{text} May be repeated.")


def command(
    file: Annotated[
        Path | None, typer.Argument(help="A scenario or library file; its own entries are rated.", metavar="FILE")
    ] = None,
    glazing: Annotated[list[str] | None, _names("Rate this glazing instead.")] = None,
    film: Annotated[list[str] | None, _names("Use this film instead.")] = None,
    shade: Annotated[list[str] | None, _names("Also rate with this shade down.")] = None,
    angles: Annotated[bool, typer.Option("--angles", help="Also show the table over angles of incidence.")] = False,
    units: Annotated[
        UnitSystem, typer.Option("--units", case_sensitive=False, help="SI or inch-pound, for the table's U-factor.")
    ] = UnitSystem.SI,
    as_json: JsonFlag = False,
) -> None:
    """Rate glazings and films: U-factor, SHGC, light and more."""
    from solargain.report.units import U_FACTOR
    from solargain.scenario.glass.ratings import rate_file

    rows, warnings = rate_file(file, glazing or (), film or (), shade or (), angles=angles or as_json)
    warn(warnings)
    if as_json:
        print_json({"glazings": [_document(row) for row in rows], "warnings": warnings})
        return
    unit = U_FACTOR.ip if units is UnitSystem.IP else U_FACTOR.si
    for name in dict.fromkeys(row.glazing for row in rows):
        own = [row for row in rows if row.glazing == name]
        print_table(HEAT, (_heat(row, unit.size) for row in own), name + (" (an estimate)" if own[0].estimated else ""))
        print_table(LIGHT, map(_light, own))
        for row in own:
            _print_angles(row)
    print(KEY.format(unit.symbol))
    if any(row.breakage_risk for row in rows):
        print("! Absorbs half the sun or more: annealed glass may crack. Ask the film's maker first.")


def _document(row: "Rated") -> dict[str, object]:
    names = {"name": row.glazing, "film": row.film, "shade": row.shade}
    flags = {"estimated": row.estimated, "breakage_risk": row.breakage_risk}
    return names | asdict(row.rating) | flags | {"angular": row.angular and asdict(row.angular)}


def _change(row: "Rated") -> str:
    return row.film or row.shade or "bare"


def _heat(row: "Rated", u_unit: float) -> list[str]:
    rating = row.rating
    return [
        _change(row),
        *(f"{value:.2f}" for value in (rating.u_factor / u_unit, rating.shgc, rating.shading_coefficient)),
        *(f"{value:.0%}" for value in (rating.tser, rating.solar_transmittance, rating.solar_reflectance_front)),
        f"{'!' if row.breakage_risk else ''}{rating.solar_absorptance:.0%}",
    ]


def _light(row: "Rated") -> list[str]:
    rating = row.rating
    return [
        _change(row),
        f"{rating.visible_transmittance:.0%}",
        f"{rating.visible_reflectance_front:.0%}",
        f"{rating.visible_reflectance_back:.0%}",
        f"{rating.glare_reduction:.0%}",
        "-" if rating.light_to_solar_gain is None else f"{rating.light_to_solar_gain:.2f}",
        "-" if rating.uv_transmittance is None else f"{rating.uv_transmittance:.0%}",
    ]


def _print_angles(row: "Rated") -> None:
    if table := row.angular:
        angles = (*(f"{angle}°" for angle in table.degrees), "diffuse")
        passed = (*table.solar_transmittance, table.diffuse_solar_transmittance)
        columns = zip(angles, passed, (*table.shgc, table.diffuse_shgc), strict=True)
        lines = ([angle, f"{through:.3f}", f"{gain:.3f}"] for angle, through, gain in columns)
        print_table(("Incidence", "Solar T", "SHGC"), lines, f"{row.glazing}, {_change(row)}")
