"""`solargain clear-day`: the hand method's hourly table of sun and window gain."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from solargain.cli.console import JsonFlag, print_json, print_table

if TYPE_CHECKING:
    from solargain.scenario.money.clear_day import ClearDayTable, Day


def command(
    latitude: Annotated[str, typer.Option(metavar="DEGREES", help="South is negative.")],
    month: Annotated[str, typer.Option(metavar="1-12", help="Its number or name; the day is the 21st.")],
    facing: Annotated[
        list[str] | None, typer.Option(metavar="WAY", help="W, degrees from north, or horizontal. Repeat for more.")
    ] = None,
    area: Annotated[list[str] | None, typer.Option(metavar="M2", help="Of glass: one for each --facing.")] = None,
    shgc: Annotated[str | None, typer.Option(metavar="0-1", help="The windows' SHGC, to show their gain.")] = None,
    sc: Annotated[str | None, typer.Option(metavar="0-1", help="Or their shading coefficient.")] = None,
    json: JsonFlag = False,
) -> None:
    """Show the sun and window gain of a cloudless day, by the hour."""
    from solargain.scenario.money.clear_day import read_clear_day

    table = read_clear_day(
        {"latitude": latitude, "month": month, "facing": facing, "area": area, "shgc": shgc, "sc": sc}
    )
    if json:
        print_json({"cloudless": True, **asdict(table)})
    else:
        _print(table)


def _print(table: "ClearDayTable") -> None:
    from solargain.scenario.money.values import MONTH_NAMES

    print(f"A cloudless 21 {MONTH_NAMES[table.month - 1]} at latitude {table.latitude:g}° (ASHRAE clear-day model)")
    hours = [hour for hour, sun in enumerate(table.direct_normal.hourly) if sun > 0]
    if not hours:
        print("The sun does not rise.")
        return
    print("Hours are solar time. The last row is the whole day, in Wh.\n")

    def show(title: str, columns: list[tuple[str, "Day"]]) -> None:
        rows = [[f"{hour}:00", *(f"{day.hourly[hour]:.0f}" for _, day in columns)] for hour in hours]
        rows.append(["Day", *(f"{day.daily:.0f}" for _, day in columns)])
        print(title)
        print_table(["Hour", *(name.replace("horizontal", "Flat") for name, _ in columns)], rows)

    surfaces = table.surfaces
    show("Direct sun, W/m²", [*((each.facing, each.direct) for each in surfaces), ("Normal", table.direct_normal)])
    show("Diffuse sun from sky and ground, W/m²", [(each.facing, each.diffuse) for each in surfaces])
    show(
        "Both, less what glass loses at oblique angles, W/m² (times SHGC, this is the gain)",
        [(each.facing, each.effective) for each in surfaces],
    )
    if table.total_gain is not None:
        gains = [(f"{each.facing}, {each.area:g} m²", each.gain) for each in surfaces if each.gain]
        show(f"Window gain at SHGC {table.shgc:.3g}, W", [*gains, ("Total", table.total_gain)])
    elif table.shgc is not None:
        show(
            f"Window gain at SHGC {table.shgc:.3g}, W/m²", [(each.facing, each.gain) for each in surfaces if each.gain]
        )
