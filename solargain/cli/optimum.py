"""What `optimize` needs around the search: reading its limits, and printing what was found."""

import contextlib
import ctypes
import os
import sys
from collections.abc import Iterator

from solargain.cli.console import print_table
from solargain.errors import InputError, Problem
from solargain.report.units import AREA, Unit, input_unit
from solargain.scenario.base import Notes
from solargain.scenario.money.options import OptionsSpec, parse_options
from solargain.scenario.money.values import Sum
from solargain.scenario.units import Fraction
from solargain.study.optimise import Limits, Mix, Optimum, SweepRequest, read_sweep

STDOUT, STDERR = 1, 2


class _WrittenLimits(OptionsSpec):
    budget: Sum | None = None
    min_vt: Fraction | None = None


def read_limits(budget: str | None, min_vt: str | None, hours: int | None, no_stress: bool, matched: bool) -> Limits:
    written = parse_options(_WrittenLimits, {"budget": budget, "min_vt": min_vt}, Notes())
    return Limits(written.budget, written.min_vt, hours, no_stress, matched)


def read_sweep_flags(sweep: str | None, option: str | None, cost_follows: list[str] | None) -> SweepRequest | None:
    if sweep is not None:
        return read_sweep(sweep, option, cost_follows or ())
    if option is not None or cost_follows:
        raise InputError(Problem("needs --sweep", place="--cost-follows" if cost_follows else "--sweep-option"))
    return None


@contextlib.contextmanager
def solver_kept_off_stdout() -> Iterator[None]:
    """HiGHS, as scipy ships it, now and then prints a line of its own from C, which would spoil the JSON."""
    kept = os.dup(STDOUT)
    os.dup2(STDERR, STDOUT)
    try:
        yield
    finally:
        ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush(None)
        os.dup2(kept, STDOUT)
        os.close(kept)


def print_optimum(optimum: Optimum, inch_pound: bool) -> None:
    currency, best = optimum.scenario.economics.currency, optimum.best
    figures = (f"Cost, {currency}", f"Saving, {currency}/year", f"NPV, {currency}", "Uncomfortable hours")
    if sweep := optimum.sweep:
        swept = input_unit(sweep.unit) if inch_pound else Unit(sweep.unit)
        rows = (
            [f"{swept.of(point.value):.4g}{' (best of these)' * (point is sweep.best)}", *_figures(point.mix)]
            for point in sweep.points
        )
        print_table((f"{sweep.key}, {swept.symbol}", *figures), rows, f"{sweep.option}, on all its windows")
    if len(optimum.frontier) > 1:
        rows = ([_outline(mix) + " (chosen)" * (mix is best), *_figures(mix)] for mix in optimum.frontier)
        print_table(("Mix", *figures), rows, "What comfort costs (hours are summed over all rooms)")
    else:
        print("No mix that costs more is more comfortable.")
    if not best.placements:
        within = " within the limits" if optimum.limits != Limits() else ""
        print(f"Do nothing: no mix of these options{within} has an NPV above zero.")
        return
    area = AREA.ip if inch_pound else AREA.si
    rows = (
        [
            each.room + f" × {each.count}" * (each.count > 1),
            each.facade,
            ", ".join(each.windows),
            each.option,
            f"{area.of(each.area):,.1f}",
        ]
        for each in best.placements
    )
    print_table(("Room", "Facing", "Windows", "Option", f"Area, {area.symbol}"), rows, "The best mix", text_columns=4)
    cost, saving, npv, _ = _figures(best)
    print(f"It costs {cost} {currency}, saves {saving} a year, and has an NPV of {npv}.")
    if best.npv < 0:
        print("It loses money: it is the mix that loses least while it keeps the limit on uncomfortable hours.")


def _figures(mix: Mix) -> list[str]:
    return [f"{value:z,.0f}" for value in (mix.installed_cost, mix.annual_saving, mix.npv, mix.uncomfortable_hours)]


def _outline(mix: Mix) -> str:
    """Each option, with its façades and how many rooms take it."""
    parts = []
    for option in dict.fromkeys(each.option for each in mix.placements):
        placed = [each for each in mix.placements if each.option == option]
        rooms = sum({each.room: each.count for each in placed}.values())
        facades = ", ".join(dict.fromkeys(each.facade for each in placed))
        parts.append(f"{option} on {facades}" + f" in {rooms} rooms" * (rooms > 1))
    return "; ".join(parts) or "Do nothing"
